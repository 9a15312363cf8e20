import { CairnError, invalidArgument } from '../../core/errors.js';
import { fetchFile } from '../../core/fetch.js';
import { msg } from '../../core/message.js';
import type { ValidFix } from '../../formats/fix.js';
import { defaultIdentifier } from './identifier.js';
import { PROTOCOLS, type Protocol } from './protocols.js';

const TIMEOUT_MS = 30_000;

interface ServerOptions {
  url?: string;
  protocol: Protocol;
  identifier?: string;
  /** The name of the device, if it is an emulated one. */
  emulated?: string;
  /** Sends without reading the answer. */
  unconfirmed?: boolean;
}

function basicAuthorization({ username, password }: URL): string {
  // A URL has its UTF-8 bytes as %XX, and btoa wants one character for each byte.
  const bytes = `${username}:${password}`.replace(/%([\da-f]{2})/gi, (_, hex) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  return `Basic ${btoa(bytes)}`;
}

function sendError(thrown: unknown, host: string, id: string): CairnError {
  const { code = 'unreachable', details } = thrown instanceof CairnError ? thrown : ({} as Partial<CairnError>);
  const status = Number(details?.status);
  const error = (key: string): CairnError =>
    new CairnError(code, msg(key, { host, id, status }), { cause: thrown, details });
  if (status === 400) return error('{host} refused the report. Check that it knows the device “{id}”.');
  if (status === 401 || status === 403) return error('{host} refused the login. Check the name and password.');
  if (code === 'http') return error('{host} answered {status}. Positions wait on this device.');
  if (code === 'cors')
    return error('{host} hides its answers from this site. Have it allow CORS, or set “unconfirmed”.');
  if (code === 'insecure') return error('An HTTPS page cannot send to an http: address. Use https:.');
  if (code === 'offline') return error('This device is offline. Positions wait on it.');
  return error('{host} did not answer. Positions wait on this device.');
}

/** The HTTP client for a Traccar or OwnTracks server. `Outbox` sends fixes through it. */
export class TrackingServer {
  readonly host: string;
  readonly identifier: string;
  /** Identifies the queue. It has no password in it, so the queue survives a change of password. */
  readonly key: string[];
  readonly #url: URL;
  readonly #options: ServerOptions;
  readonly #headers: Record<string, string> = {};

  constructor(options: ServerOptions) {
    const { url = '', protocol, unconfirmed } = options;
    const address = url.trim() && URL.canParse(url, location.href) ? new URL(url, location.href) : undefined;
    if (!address?.protocol.startsWith('http'))
      throw invalidArgument('Set url to the web address of a tracking server.');
    if (!Object.hasOwn(PROTOCOLS, protocol))
      throw invalidArgument('Set protocol to traccar or owntracks, not “{protocol}”.', { protocol });
    this.identifier = String(options.identifier ?? '').trim() || defaultIdentifier(address, protocol, options.emulated);
    if (address.username) {
      if (unconfirmed)
        throw invalidArgument('A browser sends no login with unconfirmed reports. Have the server allow CORS.');
      this.#headers.authorization = basicAuthorization(address);
    }
    address.username = address.password = '';
    this.#url = address;
    this.#options = options;
    this.host = address.host;
    this.key = [address.origin + address.pathname, protocol, this.identifier];
  }

  /** Resolves once the server has the fix. */
  async send(fix: ValidFix): Promise<void> {
    const { identifier } = this;
    const { protocol, unconfirmed } = this.#options;
    const { url, type, body } = PROTOCOLS[protocol](new URL(this.#url), identifier, fix);
    const headers = { ...this.#headers, 'content-type': type };
    const init = { method: 'POST', headers, body, signal: AbortSignal.timeout(TIMEOUT_MS) };
    try {
      const response = await (unconfirmed ? fetch(url, { ...init, mode: 'no-cors' }) : fetchFile(url, init));
      await response.body?.cancel().catch(() => {});
      // A redirect turns a POST into a GET with no body, and usually leads to a page for signing in.
      if (response.redirected) throw new CairnError('http', '', { details: { status: 302 } });
    } catch (thrown) {
      throw sendError(thrown, this.host, identifier);
    }
  }
}
