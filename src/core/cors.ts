// Browsers throw the same TypeError whatever stopped a request, so its cause is found with simpler requests.
import { msg, type KeyedMessage } from './message.js';

/**
 * - `no-answer`: the server cannot be reached.
 * - `no-header`: it has never been seen to send Access-Control-Allow-Origin.
 * - `this-reply`: it sends that header with other replies. Many servers leave it out of their errors.
 * - `redirect`: it leads to an address that cannot be read.
 * - `preflight`: it sends the header, but does not allow this request's method or headers.
 * - `credentials`: it sends the header, but does not allow cookies.
 * - `passed`: the same request works now.
 */
export type CorsProblem =
  'no-answer' | 'no-header' | 'this-reply' | 'redirect' | 'preflight' | 'credentials' | 'passed';

/** The headers, and their values, that a page may send to another origin without a preflight. */
const SAFELISTED: Record<string, RegExp> = {
  accept: /^/,
  'accept-language': /^/,
  'content-language': /^/,
  'content-type': /^(text\/plain|application\/x-www-form-urlencoded|multipart\/form-data)\b/i,
  range: /^bytes=\d+-\d*$/,
};

const readableOrigins = new Set<string>();

/** Records that a reply from this URL's origin could be read, so that no error asks it for the header that it sends. */
export function markReadable(url: string | URL): void {
  readableOrigins.add(new URL(url).origin);
}

/** The method and the headers of a request that a preflight must allow. */
function preflightedParts({ method = 'GET', headers }: RequestInit): string[] {
  const names = [...new Headers(headers)].flatMap(([name, value]) => (SAFELISTED[name]?.test(value) ? [] : name));
  return /^(GET|HEAD|POST)$/i.test(method) ? names : [method, ...names];
}

/**
 * Finds why a request to another origin failed. It requests `url` up to twice with no body, headers or cookies, so pass
 * a URL that is safe to repeat. `init` is that of the request that failed.
 */
export async function findCorsProblem(url: URL, init: RequestInit): Promise<CorsProblem> {
  const { signal, method = 'GET', credentials } = init;
  const probe = async (options: RequestInit): Promise<Response | undefined> => {
    const reply = await fetch(url, { credentials: 'omit', cache: 'no-store', signal, ...options }).catch(() => {});
    signal?.throwIfAborted();
    void reply?.body?.cancel().catch(() => {});
    return reply ?? undefined;
  };
  if (!(await probe({ method: 'HEAD', mode: 'no-cors' }))) return 'no-answer';
  // A storage bucket may allow GET alone.
  const plain = await probe({ method: method === 'GET' ? 'GET' : 'HEAD', redirect: 'manual' });
  if (!plain) return readableOrigins.has(url.origin) ? 'this-reply' : 'no-header';
  markReadable(url);
  if (preflightedParts(init).length > 0) return 'preflight';
  if (plain.type === 'opaqueredirect') return 'redirect';
  return credentials === 'include' ? 'credentials' : 'passed';
}

/** Words a problem, and its cure, as the `why` of an error. */
export function describeCorsProblem(problem: CorsProblem, { host }: URL, init: RequestInit): KeyedMessage {
  switch (problem) {
    case 'no-answer':
      return msg('{host} did not answer. Check the address and the connection.', { host });
    case 'passed':
      return msg('{host} failed for a moment. Try again.', { host });
    case 'no-header':
      return msg(
        '{host} does not let other sites read it (CORS). Have it send Access-Control-Allow-Origin, or put a copy beside this page.',
        { host },
      );
    case 'this-reply':
      return msg(
        '{host} lets this site read other replies, but not this one (CORS), which is probably an error. Check the address and its key, or try again later.',
        { host },
      );
    case 'redirect':
      return msg('{host} redirects to an address that this site may not read (CORS), such as a sign-in page.', {
        host,
      });
    case 'preflight':
      return msg(
        '{host} lets this site read it, but refuses the CORS preflight. Have it answer OPTIONS requests and allow {parts}.',
        { host, parts: preflightedParts(init).join(', ') },
      );
    case 'credentials':
      return msg(
        '{host} lets this site read it, but not with cookies (CORS). Have it name this site in place of * and allow credentials.',
        { host },
      );
  }
}
