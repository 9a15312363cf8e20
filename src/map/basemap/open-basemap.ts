import type { StyleSpecification } from 'maplibre-gl';
import { CairnError } from '../../core/errors.js';
import {
  archiveUrlOf,
  isArchiveAddress,
  isTileServerAddress,
  isTemplate,
  resolveTemplate,
} from '../../tiles/address.js';
import { OSM_CREDIT } from './attribution.js';
import { TileLoader } from './loading/tile-loader.js';
import { externalStyleBasemap } from './style/external-style.js';
import { builtInStyleBasemap } from './style/built-in-style.js';
import {
  archiveTileset,
  fetchJson,
  notABasemap,
  serverTileset,
  templateTileset,
  type TileJson,
} from './loading/tileset.js';
import type { Basemap, OpenBasemapOptions } from './types.js';
import { openWorld } from './built-in-world.js';

export { protocols } from './loading/tile-protocol.js';

const OPENFREEMAP_CREDITS = [
  { text: 'OpenFreeMap', href: 'https://openfreemap.org/' },
  { text: '© OpenMapTiles', href: 'https://openmaptiles.org/' },
  OSM_CREDIT,
];

/** The services that are known by name, with the credits that their terms ask for. */
const SERVICES = new Map([
  ['osm', { url: 'https://tile.openstreetmap.org/{z}/{x}/{y}.png', open: openAddress, credits: [OSM_CREDIT] }],
  ['openfreemap', { url: 'https://tiles.openfreemap.org/planet', open: openJson, credits: OPENFREEMAP_CREDITS }],
]);

async function openJson(url: string, loader: TileLoader): Promise<Basemap> {
  const [json, base] = await fetchJson(url, loader.signal);
  const { layers, sources, tiles } = (json ?? {}) as Partial<StyleSpecification & TileJson>;
  try {
    if (Array.isArray(layers) && sources) {
      return await externalStyleBasemap(json as StyleSpecification, base, loader);
    }
    if (tiles?.length) return builtInStyleBasemap(serverTileset(json as TileJson, base, loader), loader);
  } catch (error) {
    loader.signal.throwIfAborted();
    // Any other exception means that the JSON has the wrong shape.
    if (error instanceof CairnError) throw error;
  }
  throw notABasemap(url, 'a PMTiles archive, a MapLibre style or TileJSON');
}

async function openAddress(address: string, loader: TileLoader): Promise<Basemap> {
  if (isTemplate(address)) return builtInStyleBasemap(await templateTileset(address, loader), loader);
  const url = resolveTemplate(archiveUrlOf(address), document.baseURI);
  if (!isTileServerAddress(url)) {
    // An archive is tried first, since asking for its first bytes is cheap and asking for all of it is not.
    try {
      return builtInStyleBasemap(await archiveTileset(url, loader), loader);
    } catch (error) {
      const mayBeJson = (error as CairnError).code === 'not-an-archive' && !isArchiveAddress(address);
      if (!mayBeJson) throw error;
    }
  }
  return openJson(url, loader);
}

/** Opens any value of a map's `basemap`. With none, it opens the built-in world. `loadBasemap` imports this lazily. */
export async function openBasemap(source: string | Blob | undefined, options: OpenBasemapOptions): Promise<Basemap> {
  options.signal.throwIfAborted();
  const given = typeof source === 'string' ? source.trim() : source;
  if (!given) return openWorld(options);
  const loader = new TileLoader(options);
  if (typeof given !== 'string') return builtInStyleBasemap(await archiveTileset(given, loader), loader);
  const service = SERVICES.get(given.toLowerCase());
  if (!service) return openAddress(given, loader);
  return { ...(await service.open(service.url, loader)), credits: service.credits };
}
