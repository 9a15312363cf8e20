import { describeCorsProblem, findCorsProblem, markReadable } from './cors.js';
import { CairnError } from './errors.js';
import { msg, type Text } from './message.js';

/** The last part of a URL's path, or its host: what a person would call the file. */
export function fileNameOf(url: string): string {
  if (/^(blob|data):/.test(url)) return 'the file';
  try {
    const { pathname, host } = new URL(url, globalThis.location?.href);
    return decodeURIComponent(pathname.split('/').pop() ?? '') || host;
  } catch {
    return url;
  }
}

const HINTS: Record<number, string> = {
  401: 'It needs a login.',
  403: 'The server does not allow access to it.',
  404: 'Check the address.',
  429: 'The server is asked too often. Try again later.',
};

/**
 * Works out why `fetch` threw, since browsers give the same TypeError for every cause. The message names the file, or
 * `service` if that is given, such as “OSRM”. `init` is that of the request that failed.
 */
export async function fetchFailure(
  url: URL,
  signal: AbortSignal | null | undefined,
  cause: unknown,
  service?: string,
  init: RequestInit = {},
): Promise<CairnError> {
  const { protocol } = url;
  const fail = (code: string, why: Text): CairnError => {
    const message = service
      ? msg('Could not ask {service}: {why}', { service, why })
      : msg('Could not load {file}: {why}', { file: fileNameOf(url.href), why });
    return new CairnError(code, message, { cause });
  };
  if (!/^https?:$/.test(protocol)) {
    return fail('unreachable', msg('a page cannot read this {protocol} address.', { protocol }));
  }
  if (globalThis.navigator?.onLine === false) return fail('offline', 'this device is offline and has no saved copy.');
  const page = globalThis.location;
  if (page?.protocol === 'https:' && protocol === 'http:') {
    return fail('insecure', 'an HTTPS page cannot read an http: address. Use https:.');
  }
  const isCrossOrigin = page && url.origin !== globalThis.origin;
  const problem = isCrossOrigin ? await findCorsProblem(url, { ...init, signal }) : 'no-answer';
  const code = problem === 'no-answer' || problem === 'passed' ? 'unreachable' : 'cors';
  return fail(code, describeCorsProblem(problem, url, init));
}

/**
 * Fetches a URL that the page or a document gave. Resolves only with a 2xx or 304 response. Otherwise it rejects with
 * `invalid-url`, `offline`, `insecure`, `cors`, `unreachable` or `http` (with `details.status`).
 */
export async function fetchFile(address: string | URL, init: RequestInit = {}): Promise<Response> {
  let url: URL;
  try {
    url = new URL(address, globalThis.location?.href);
  } catch (cause) {
    throw new CairnError('invalid-url', msg('“{url}” is not a web address.', { url: String(address) }), { cause });
  }
  let response: Response;
  try {
    response = await fetch(url, init);
  } catch (cause) {
    init.signal?.throwIfAborted();
    throw await fetchFailure(url, init.signal, cause, undefined, init);
  }
  if (response.type === 'cors' && !response.redirected) markReadable(url);
  const { ok, status } = response;
  if (ok || status === 304) return response;
  void response.body?.cancel().catch(() => {});
  const message = msg('Could not load {file}: the server answered {status}. {cure}', {
    file: fileNameOf(url.href),
    status,
    cure: HINTS[status] ?? '',
  });
  throw new CairnError('http', message, { details: { status } });
}
