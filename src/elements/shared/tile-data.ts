import type { ReactiveControllerHost } from 'lit';
import { needFile } from '../../core/needed-files.js';
import { archiveUrlOf } from '../../tiles/address.js';
import { WhileConnected } from './connection.js';
import type { MapLink } from './map-link.js';

type Host = ReactiveControllerHost & HTMLElement & { archive?: string | Blob };

/** Basemaps that are known by name. Their servers are for drawing, not for being read tile after tile. */
const PUBLIC_SERVICES = /^(osm|openfreemap)$/i;

/**
 * Finds the tiles that an element searches or routes on: its own `archive`, or else its map's basemap. The host is
 * updated whenever the answer changes.
 */
export class TileData {
  readonly #host: Host;
  readonly #link: MapLink;

  constructor(host: Host, link: MapLink) {
    this.#host = host;
    this.#link = link;
    new WhileConnected(
      host,
      () => [link.context, this.archive],
      (signal) => this.#watch(signal),
    );
  }

  /**
   * A Blob or an absolute URL, fit to send to a worker and to be an input of `WhileConnected`. `undefined` if there is
   * none: no `archive`, and no map, the built-in world or a public service as the basemap.
   */
  get archive(): string | Blob | undefined {
    const given = this.#host.archive || this.#link.context?.lifecycle.source;
    if (typeof given !== 'string') return given;
    const address = archiveUrlOf(given);
    if (!address || PUBLIC_SERVICES.test(address)) return undefined;
    const { baseURI } = this.#host;
    // A template's placeholders must not be escaped.
    return URL.canParse(address, baseURI)
      ? new URL(address, baseURI).href.replace(/%7B([\w-]+)%7D/gi, '{$1}')
      : address;
  }

  #watch(signal: AbortSignal): void {
    const { archive } = this;
    if (this.#host.archive && typeof archive === 'string' && !/\{z\}|\.json($|[?#])/i.test(archive)) {
      needFile(archive, 'archive');
    }
    this.#link.context?.lifecycle.changed.on(() => this.archive === archive || this.#host.requestUpdate(), signal);
  }
}
