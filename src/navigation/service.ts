import { markReadable } from '../core/cors.js';
import { CairnError, invalidArgument } from '../core/errors.js';
import { fetchFailure } from '../core/fetch.js';
import { msg } from '../core/message.js';

const DEFAULT_TIMEOUT_MS = 15_000;

export interface ServiceOptions {
  /** How long to wait for a whole reply, in milliseconds. 15,000 by default. */
  timeout?: number;
  /** Sent with every request, as for a key. */
  headers?: Record<string, string>;
}

interface ServiceRequest extends ServiceOptions {
  /** The kind of service, for messages: “Photon”. */
  service: string;
  /** Posted as JSON. Without it the request is a GET. */
  body?: unknown;
  signal?: AbortSignal;
}

interface ServiceReply<Body> {
  /** 400 is a reply too, since services explain in its body why they have no answer. */
  status: number;
  /** Parsed JSON, which is an object or an array. Its shape is for the caller to check. */
  body: Body;
}

type Parameters = Record<string, string | number | boolean | readonly string[] | undefined>;

const HINTS: Record<number, string> = {
  401: 'It needs a key or a login.',
  403: 'It does not allow this site to use it.',
  404: 'Check the address.',
  429: 'It is asked too often. Try again later.',
};

/** The address of `path` under the one that the author gave, whose own query, such as a key, is kept. */
export function serviceUrl(base: string | URL, path: string, parameters: Parameters = {}): URL {
  const page = globalThis.document?.baseURI ?? globalThis.location?.href;
  const url = base && URL.canParse(base, page) ? new URL(base, page) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw invalidArgument('Give the web address of the service, not “{url}”. There is no default.', {
      url: `${base ?? ''}`,
    });
  }
  if (path) url.pathname = `${url.pathname.replace(/\/+$/, '')}/${path}`;
  for (const [name, value] of Object.entries(parameters)) {
    for (const item of [value ?? []].flat()) url.searchParams.append(name, String(item));
  }
  return url;
}

/** The error for a reply that is not what such a service sends. */
export function badReplyError(service: string, url: URL): CairnError {
  const message = msg('The reply from {host} is not from {service}. Check the address.', { host: url.host, service });
  return new CairnError('bad-reply', message);
}

function parse(text: string): object | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return value && typeof value === 'object' ? value : undefined;
  } catch {
    return undefined;
  }
}

/**
 * One JSON request. It fails with `timeout`, `offline`, `insecure`, `cors`, `unreachable`, `bad-reply`, or `http` with
 * `details.status` and any JSON in `details.body`.
 */
export async function requestJson<Body>(url: URL, request: ServiceRequest): Promise<ServiceReply<Body>> {
  const { service, body, headers, timeout = DEFAULT_TIMEOUT_MS } = request;
  const host = msg('{service} at {host}', { service, host: url.host });
  const deadline = new AbortController();
  const signal = request.signal ? AbortSignal.any([request.signal, deadline.signal]) : deadline.signal;
  const tooSlow = msg('{host} did not answer in time. Try again later.', { host });
  const timer = setTimeout(() => deadline.abort(new CairnError('timeout', tooSlow)), timeout);
  // The JSON type causes a CORS preflight, which Valhalla fails. It reads a body of any type.
  const canSkipPreflight =
    globalThis.location && url.origin !== globalThis.origin && !Object.keys(headers ?? {}).length;
  const type = canSkipPreflight ? 'text/plain' : 'application/json';
  const init: RequestInit =
    body === undefined
      ? { headers }
      : { method: 'POST', body: JSON.stringify(body), headers: { 'content-type': type, ...headers } };
  try {
    const response = await fetch(url, { ...init, signal });
    if (response.type === 'cors' && !response.redirected) markReadable(url);
    const { ok, status } = response;
    const json = parse(await response.text());
    if (json && (ok || status === 400)) return { status, body: json as Body };
    if (ok) throw badReplyError(service, url);
    const cure = HINTS[status] ?? (status >= 500 ? 'Try again later.' : '');
    const message = msg('{host} answered {status}. {cure}', { host, status, cure });
    throw new CairnError('http', message, { details: { status, body: json } });
  } catch (cause) {
    signal.throwIfAborted();
    throw cause instanceof CairnError ? cause : await fetchFailure(url, signal, cause, service, init);
  } finally {
    clearTimeout(timer);
  }
}
