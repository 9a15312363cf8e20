import { CairnError, invalidArgument } from '../../core/errors.js';
import { fetchFailure } from '../../core/fetch.js';
import { msg } from '../../core/message.js';
import type { ValidFix } from '../../formats/fix.js';
import { atSeaLevel } from '../../formats/sea-level.js';
import { defaultIdentifier } from './identifier.js';
import { PROTOCOLS, type Protocol, type Report } from './protocols.js';
import type { QueueKey } from './queue.js';
import { assertAccepted } from './reply.js';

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

/** The HTTP client for a Traccar, OwnTracks or TrackMe server. `Outbox` sends fixes through it. */
export class TrackingServer {
  readonly host: string;
  readonly identifier: string;
  /** Identifies the queue. It has no password in it, so the queue survives a change of password. */
  readonly key: QueueKey;
  readonly #url: URL;
  readonly #options: ServerOptions;
  readonly #headers: Record<string, string> = {};
  /** The content type with which the server last took a JSON report. */
  #workingType?: string;

  constructor(options: ServerOptions) {
    const { url = '', protocol, unconfirmed } = options;
    const address = url.trim() && URL.canParse(url, location.href) ? new URL(url, location.href) : undefined;
    if (!address?.protocol.startsWith('http'))
      throw invalidArgument('Set url to the web address of a tracking server.');
    if (!Object.hasOwn(PROTOCOLS, protocol))
      throw invalidArgument('Set protocol to traccar, owntracks or trackme, not “{protocol}”.', { protocol });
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

  /**
   * Resolves once the server has the fix, with whether its reply could be read. `wasReadable` is whether an earlier
   * reply could be. An error's `details` have the `status`, and any `retryAfter` in milliseconds.
   */
  async send(fix: ValidFix, wasReadable = false): Promise<boolean> {
    const report = PROTOCOLS[this.#options.protocol](new URL(this.#url), this.identifier, await atSeaLevel(fix));
    try {
      const response = await this.#deliver(report);
      if (response.type === 'opaque') return false;
      await assertAccepted(response);
      return true;
    } catch (thrown) {
      throw this.#explain(thrown, wasReadable);
    }
  }

  /**
   * JSON needs a CORS preflight, which the OwnTracks Recorder fails, and it reads plain text just as well. Other
   * servers ignore a body of any other type, so plain text is used only once JSON has been blocked twice running.
   */
  async #deliver(report: Report): Promise<Response> {
    const hasChoice = report.type === 'application/json' && !this.#headers.authorization;
    if (!hasChoice) return this.#request(report);
    const types = this.#workingType ? [this.#workingType] : [report.type, report.type, 'text/plain'];
    for (;;) {
      const type = types.shift();
      try {
        const response = await this.#request({ ...report, type });
        this.#workingType = response.ok ? type : undefined;
        return response;
      } catch (thrown) {
        if (!types.length || !(thrown instanceof CairnError) || thrown.code !== 'cors') throw thrown;
      }
    }
  }

  async #request({ url, type, body }: Report): Promise<Response> {
    const signal = AbortSignal.timeout(TIMEOUT_MS);
    const init: RequestInit = {
      method: type ? 'POST' : 'GET',
      headers: { ...this.#headers, ...(type && { 'content-type': type }) },
      body,
      signal,
      cache: 'no-store',
      ...(this.#options.unconfirmed ? { mode: 'no-cors' } : { redirect: 'manual' }),
    };
    try {
      return await fetch(url, init);
    } catch (cause) {
      // The diagnosis requests the address again, and Traccar takes a request of any method with a query as a report.
      const error = await fetchFailure(new URL(this.key[0]), signal, cause, undefined, init);
      throw this.#options.unconfirmed && error.code === 'cors' ? cause : error;
    }
  }

  #explain(thrown: unknown, wasReadable: boolean): CairnError {
    const { code = 'unreachable', details } = thrown instanceof CairnError ? thrown : ({} as Partial<CairnError>);
    const status = Number(details?.status);
    const error = (key: string): CairnError =>
      new CairnError(code, msg(key, { host: this.host, id: this.identifier, status }), { cause: thrown, details });
    if (status === 400 || code === 'refused')
      return error('{host} refused the report. Check that it knows the device “{id}”.');
    if (status === 401 || status === 403) return error('{host} refused the login. Check the name and password.');
    if (code === 'http') return error('{host} answered {status}. Positions wait on this device.');
    if (code === 'bad-reply')
      return error(
        '{host} answered with a web page. Check the address, or sign in to the network. Positions wait on this device.',
      );
    if (code === 'cors' && wasReadable)
      return error(
        '{host} hid its answer from this site, which probably means an error. Positions wait on this device.',
      );
    if (code === 'cors' && this.#headers.authorization)
      return error(
        '{host} does not let this site log in (CORS). Have it answer OPTIONS requests and allow the Authorization header.',
      );
    if (code === 'cors')
      return error('{host} hides its answers from this site. Have it allow CORS, or set “unconfirmed”.');
    if (code === 'insecure') return error('An HTTPS page cannot send to an http: address. Use https:.');
    if (code === 'offline') return error('This device is offline. Positions wait on it.');
    return error('{host} did not answer. Positions wait on this device.');
  }
}
