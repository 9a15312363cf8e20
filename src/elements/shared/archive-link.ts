import type { ReactiveControllerHost } from 'lit';
import { needFile } from '../../core/needed-files.js';
import type { MapContext } from '../../map/map-context.js';
import { archiveUrlOf, isTileServerAddress, resolveTemplate } from '../../tiles/address.js';
import { WhileConnected } from './while-connected.js';
import type { MapLink } from './map-link.js';

type Host = ReactiveControllerHost & HTMLElement & { archive?: string | Blob };

/** Public basemap services. Their servers are for display, and must not be read in bulk. */
const PUBLIC_SERVICES = /^(osm|openfreemap)$/i;

/**
 * A Blob or an absolute URL, which can be sent to a worker and be an input of `WhileConnected`. It is `undefined` if
 * the element has no `archive` and its map is missing, shows the built-in world or uses a public service.
 */
export function archiveOf(
  { archive, baseURI }: HTMLElement & { archive?: string | Blob },
  map: MapContext | undefined,
): string | Blob | undefined {
  const given = archive || map?.lifecycle.source;
  if (typeof given !== 'string') return given;
  const address = archiveUrlOf(given);
  if (!address || PUBLIC_SERVICES.test(address)) return undefined;
  return URL.canParse(address, baseURI) ? resolveTemplate(address, baseURI) : address;
}

/**
 * Finds the tiles for `<cairn-search>` and `<cairn-route>`: its own `archive`, or else its map's basemap. The host is
 * updated whenever the answer changes.
 */
export class ArchiveLink {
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

  get archive(): string | Blob | undefined {
    return archiveOf(this.#host, this.#link.context);
  }

  #watch(signal: AbortSignal): void {
    const { archive } = this;
    if (this.#host.archive && typeof archive === 'string' && !isTileServerAddress(archive))
      needFile(archive, 'archive');
    this.#link.context?.lifecycle.changed.on(() => this.archive === archive || this.#host.requestUpdate(), signal);
  }
}
