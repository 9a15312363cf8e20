// Finds the tile sources of a template, a TileJSON file or a style, so they can be read or saved without a map.
import { fileNameOf } from '../core/fetch.js';
import { isArea, type Area } from '../geo/area.js';
import { archiveUrlOf, isArchiveAddress, isTemplate, readTemplate, resolveTemplate, VECTOR_ENDING } from './address.js';
import { isText, errorPageError } from './detect-error-page.js';
import { download, downloadIfExists, gunzipped, readError } from './download.js';
import { layerNamesOf } from './layer-names.js';
import { schemaOf } from './schema.js';
import type { TileId } from './tile.js';

export interface TileServer {
  templates: string[];
  isTms: boolean;
  isVector: boolean;
  layers: string[];
  minZoom: number;
  maxZoom: number;
  area?: Area;
}

export interface BasemapSources {
  /** The URLs of PMTiles archives. */
  archives: string[];
  servers: TileServer[];
  /** The URLs of the style, the TileJSON and any other files that the basemap requires. */
  files: string[];
  style?: { json: SourceJson; base: string };
}

/** The fields of TileJSON, of a style and of a source in a style. */
interface SourceJson {
  type?: string;
  url?: string;
  data?: unknown;
  tiles?: string[];
  scheme?: string;
  format?: string;
  minzoom?: number;
  maxzoom?: number;
  bounds?: number[];
  vector_layers?: { id: string }[];
  sources?: Record<string, SourceJson>;
  layers?: { layout?: Record<string, unknown> }[];
  glyphs?: string;
  sprite?: string | { url: string }[];
}

/** The Accept header of search and routing. The service worker uses it to tell their requests from a map's. */
export const DATA_TILE_ACCEPT = 'application/vnd.mapbox-vector-tile, */*';

/** Tiles of every known schema have streets by this zoom. */
const DEEPEST_SAMPLE_ZOOM = 10;

/** The address at which MapLibre asks for a tile. */
export function tileUrl({ templates, isTms }: Pick<TileServer, 'templates' | 'isTms'>, { z, x, y }: TileId): string {
  const digit = (level: number): number => ((x >> (z - 1 - level)) & 1) + 2 * ((y >> (z - 1 - level)) & 1);
  const values: Record<string, string | number> = {
    z,
    x,
    y: isTms ? 2 ** z - 1 - y : y,
    ratio: globalThis.devicePixelRatio > 1 ? '@2x' : '',
    prefix: (x % 16).toString(16) + (y % 16).toString(16),
    quadkey: Array.from({ length: z }, (_, level) => digit(level)).join(''),
  };
  return templates[(x + y) % templates.length]!.replace(/\{(\w+)\}/g, (all, name) => String(values[name] ?? all));
}

/** Matches every address that a template of tiles or glyphs can stand for. */
export function templatePattern(template: string): RegExp {
  const parts = template.split(/\{[\w-]+\}/).map((part) => part.replace(/[^\w/]/g, '\\$&'));
  return new RegExp(`^${parts.join('[^/]*')}$`);
}

/** A tile's bytes, or `undefined` where the server has none. It fails with `bad-reply` for an error page. */
export async function fetchTile(url: string, init: RequestInit): Promise<ArrayBuffer | undefined> {
  const bytes = (await downloadIfExists(url, init))?.bytes;
  if (!bytes?.length) return undefined;
  if (await isText(new Blob([bytes]))) throw errorPageError(url);
  return gunzipped(bytes.buffer);
}

/**
 * Finds the layers of a server that does not list them. Tile 0/0/0 of a small region may have too few to detect the
 * schema, so this descends through its children, with at most four requests a zoom, until there are enough.
 */
async function findLayers(
  server: Pick<TileServer, 'templates' | 'isTms'>,
  topLayers: string[],
  init: RequestInit,
): Promise<string[]> {
  const layers = new Set(topLayers);
  let parent: TileId | undefined = { z: 0, x: 0, y: 0 };
  while (parent && parent.z < DEEPEST_SAMPLE_ZOOM && !schemaOf([...layers])) {
    const { z, x, y }: TileId = parent;
    parent = undefined;
    for (let corner = 0; corner < 4 && !parent; corner++) {
      const child: TileId = { z: z + 1, x: 2 * x + (corner & 1), y: 2 * y + (corner >> 1) };
      // When the device is offline, only the tiles of saved areas can be fetched.
      const bytes = await fetchTile(tileUrl(server, child), init).catch(() => init.signal?.throwIfAborted());
      const names = (bytes && layerNamesOf(new Uint8Array(bytes))) || [];
      for (const name of names) layers.add(name);
      if (names.length) parent = child;
    }
  }
  return [...layers];
}

/** Finds the sources at an address. `allow` is called before each URL is requested, and throws to forbid it. */
export async function findBasemapSources(
  address: string,
  allow: (url: string) => void,
  init: RequestInit,
): Promise<BasemapSources> {
  const sources: BasemapSources = { archives: [], servers: [], files: [] };
  const resolve = (url: string, base?: string): string => {
    const resolved = resolveTemplate(url, base ?? globalThis.location?.href);
    allow(resolved);
    return resolved;
  };
  const read = async (url: string): Promise<[SourceJson, base: string]> => {
    const { response, bytes } = await download(url, init);
    sources.files.push(url);
    try {
      return [(JSON.parse(new TextDecoder().decode(bytes)) as SourceJson | null) ?? {}, response.url || url];
    } catch {
      return [{}, url];
    }
  };
  const addServer = (json: SourceJson, base: string): void => {
    if (!Array.isArray(json.tiles) || !json.tiles.length) {
      const why = 'it is not a PMTiles archive, a MapLibre style or TileJSON. Check the address.';
      throw readError('not-an-archive', fileNameOf(base), why);
    }
    const templates = json.tiles.map((url) => resolve(url, base));
    const layers = json.vector_layers?.map(({ id }) => id) ?? [];
    const looksVector = layers.length > 0 || json.format === 'pbf' || VECTOR_ENDING.test(templates[0]!);
    const [west, south, east, north] = Array.isArray(json.bounds) ? json.bounds : [];
    const bounds = { west, south, east, north };
    const area = isArea(bounds) ? bounds : undefined;
    const isVector = json.type === 'vector' || (looksVector && !json.type?.startsWith('raster'));
    const { minzoom: minZoom = 0, maxzoom: maxZoom = isVector ? (schemaOf(layers)?.maxZoom ?? 14) : 19 } = json;
    sources.servers.push({ templates, isTms: json.scheme === 'tms', isVector, layers, minZoom, maxZoom, area });
  };

  if (isTemplate(address)) {
    const template = readTemplate(address);
    const tiles = template.tiles.map((url) => resolve(url));
    let layers: string[] | undefined;
    if (template.top) {
      // The map detects the format from tile 0/0/0, so every saved area needs that tile.
      const top = resolve(template.top);
      const bytes = await fetchTile(top, init);
      sources.files.push(top);
      if (bytes) layers = layerNamesOf(new Uint8Array(bytes));
      else if (VECTOR_ENDING.test(address)) layers = ['transportation'];
      layers &&= await findLayers({ templates: tiles, isTms: template.scheme === 'tms' }, layers, init);
    }
    const vector_layers = layers?.map((id) => ({ id }));
    addServer({ tiles, scheme: template.scheme, type: layers ? 'vector' : 'raster', vector_layers }, tiles[0]!);
    return sources;
  }

  const [json, base] = await read(resolve(address));
  if (!json.sources || !Array.isArray(json.layers)) {
    addServer(json, base);
    return sources;
  }
  sources.style = { json, base };
  for (const source of Object.values(json.sources)) {
    const named = source.url ?? source.tiles?.[0] ?? '';
    if (!/^(vector|raster)/.test(source.type ?? '')) {
      for (const url of [source.url, source.data]) if (typeof url === 'string') sources.files.push(resolve(url, base));
    } else if (isArchiveAddress(named)) {
      sources.archives.push(resolve(archiveUrlOf(named), base));
    } else {
      const [tileJson, from] = source.url ? await read(resolve(source.url, base)) : [{}, base];
      addServer({ ...tileJson, ...source }, from);
    }
  }
  return sources;
}
