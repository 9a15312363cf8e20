import type { StyleSpecification } from 'maplibre-gl';
import { CairnError } from '../../core/errors.js';
import { archiveUrlOf, isArchiveAddress, isServed, isTemplate, resolveTemplate } from '../../tiles/address.js';
import { OSM_CREDIT } from './credits.js';
import { Delivery } from './delivery.js';
import { inForeignStyle } from './foreign-style.js';
import { inOwnStyle } from './own-style.js';
import { archiveTileset, fetchJson, notABasemap, serverTileset, templateTileset, type TileJson } from './tileset.js';
import type { Basemap, OpenBasemapOptions } from './types.js';
import { openWorld } from './world.js';

export { protocols } from './protocol.js';

/** The services that are known by name, with the credits that their terms ask for. */
const SERVICES = new Map([
  ['osm', { url: 'https://tile.openstreetmap.org/{z}/{x}/{y}.png', credits: [OSM_CREDIT] }],
  [
    'openfreemap',
    {
      url: 'https://tiles.openfreemap.org/planet',
      isJson: true,
      credits: [
        { text: 'OpenFreeMap', href: 'https://openfreemap.org/' },
        { text: '© OpenMapTiles', href: 'https://openmaptiles.org/' },
        OSM_CREDIT,
      ],
    },
  ],
]);

async function openJson(url: string, delivery: Delivery): Promise<Basemap> {
  const [json, base] = await fetchJson(url, delivery.signal);
  const { layers, sources, tiles } = (json ?? {}) as Partial<StyleSpecification & TileJson>;
  try {
    if (Array.isArray(layers) && sources) {
      return await inForeignStyle(json as StyleSpecification, base, delivery);
    }
    if (tiles?.length) return inOwnStyle(serverTileset(json as TileJson, base, delivery), delivery);
  } catch (error) {
    delivery.signal.throwIfAborted();
    // Anything else means that the JSON has the wrong shape.
    if (error instanceof CairnError) throw error;
  }
  throw notABasemap(url, 'a PMTiles archive, a MapLibre style or TileJSON');
}

async function openAddress(address: string, delivery: Delivery): Promise<Basemap> {
  if (isTemplate(address)) return inOwnStyle(await templateTileset(address, delivery), delivery);
  const url = resolveTemplate(archiveUrlOf(address), document.baseURI);
  if (!isServed(url)) {
    // An archive is tried first, since asking for its first bytes is cheap and asking for all of it is not.
    try {
      return inOwnStyle(await archiveTileset(url, delivery), delivery);
    } catch (error) {
      const mayBeJson = (error as CairnError).code === 'not-an-archive' && !isArchiveAddress(address);
      if (!mayBeJson) throw error;
    }
  }
  return openJson(url, delivery);
}

/** Opens whatever a map's `basemap` may be. With no source, it is the built-in world. */
export async function openBasemap(source: string | Blob | undefined, options: OpenBasemapOptions): Promise<Basemap> {
  options.signal.throwIfAborted();
  const given = typeof source === 'string' ? source.trim() : source;
  if (!given) return openWorld(options);
  const delivery = new Delivery(options);
  if (typeof given !== 'string') return inOwnStyle(await archiveTileset(given, delivery), delivery);
  const service = SERVICES.get(given.toLowerCase());
  if (!service) return openAddress(given, delivery);
  return { ...(await (service.isJson ? openJson : openAddress)(service.url, delivery)), credits: service.credits };
}
