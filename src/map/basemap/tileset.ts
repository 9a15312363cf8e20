import type { SourceSpecification } from 'maplibre-gl';
import { CairnError } from '../../core/errors.js';
import { fileNameOf } from '../../core/fetch.js';
import { needFile } from '../../core/needed-files.js';
import { centerOf, isArea, lonSpan, type Area } from '../../geo/area.js';
import { readTemplate, resolveTemplate, VECTOR_ENDING } from '../../tiles/address.js';
import { openArchive, type Archive } from '../../tiles/archive.js';
import { download } from '../../tiles/download.js';
import { layerNamesOf } from '../../tiles/layer-names.js';
import { schemaOf } from '../../tiles/schema.js';
import { tileAt } from '../../tiles/tile.js';
import { withCover } from './cover.js';
import { isMissing, type Delivery } from './delivery.js';
import type { TileReply } from './protocol.js';

/** Tiles from an archive or a server, ready for a style to draw. */
export interface Tileset {
  type: 'vector' | 'raster';
  /** The names of its vector layers, as far as they are known. */
  layers: string[];
  minzoom: number;
  /** What it covers, if that is less than the world. */
  area?: Area;
  attribution?: string;
  source(): SourceSpecification;
}

/** The fields of TileJSON that matter here. A source in a style has the same ones. */
export interface TileJson {
  tiles: string[];
  type?: string;
  format?: string;
  encoding?: string;
  scheme?: string;
  minzoom?: number;
  maxzoom?: number;
  tileSize?: number;
  bounds?: number[];
  attribution?: string;
  vector_layers?: { id: string }[];
}

/**
 * Every vector source is sparse, so that a missing tile is drawn from a coarser one, as a missing picture always is. An
 * area that was saved with less detail than its source has depends on that.
 */
const SPARSE = { sparse: true };

function regionOf(area: Partial<Area> | undefined): Area | undefined {
  return isArea(area) && (lonSpan(area) < 350 || area.north - area.south < 120) ? area : undefined;
}

/** MapLibre takes a field that is present and undefined for a wrong one. */
function sourceOf(fields: object): SourceSpecification {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value != null)) as SourceSpecification;
}

/** Returns the parsed file, if it is JSON, and the URL that its own addresses are relative to. */
export async function fetchJson(url: string, signal: AbortSignal): Promise<[json: unknown, base: string]> {
  const { response, bytes } = await download(url, { signal });
  needFile(url);
  const base = /^https?:/.test(url) ? response.url || url : document.baseURI;
  try {
    return [JSON.parse(new TextDecoder().decode(bytes)), base];
  } catch {
    return [undefined, base];
  }
}

export function notABasemap(url: string, expected: string): CairnError {
  return new CairnError(
    'not-a-basemap',
    `Could not read ${fileNameOf(url)}: it is not ${expected}. Check the address.`,
  );
}

/** An archive does not record the size of its pictures, so one is measured. */
async function tileSizeOf(archive: Archive): Promise<number> {
  const { minZoom, centerLat: lat, centerLon: lon } = archive.header;
  for (const point of [{ lat, lon }, archive.area && centerOf(archive.area)]) {
    const data = point && (await archive.tile(tileAt(point, minZoom)));
    if (!data) continue;
    const picture = await createImageBitmap(new Blob([data])).catch(() => {
      throw new CairnError(
        'unsupported-archive',
        `Could not read ${archive.name}: this browser cannot show its tiles.`,
      );
    });
    const { width } = picture;
    picture.close();
    return width >= 512 ? 512 : 256;
  }
  return 256;
}

export async function archiveTileset(file: string | Blob, delivery: Delivery): Promise<Tileset> {
  const archive = await openArchive(file, delivery.signal);
  if (typeof file === 'string') needFile(file, 'archive');
  const { format, layers, attribution, header } = archive;
  const area = regionOf(archive.area);
  const type = format === 'raster' ? 'raster' : 'vector';
  const template = delivery.serve(async (tile, signal) => {
    const data = await archive.tile(tile, signal);
    return data && { data: format === 'mvt' ? withCover(data, tile, area) : data };
  }, header.minZoom);
  const fields = {
    type,
    minzoom: header.minZoom,
    maxzoom: header.maxZoom,
    bounds: area && area.west < area.east ? [area.west, area.south, area.east, area.north] : undefined,
    ...(format === 'raster' ? { tileSize: await tileSizeOf(archive) } : { encoding: format, ...SPARSE }),
  };
  const source = (): SourceSpecification => sourceOf({ ...fields, tiles: [template()] });
  return { type, layers, area, attribution, minzoom: header.minZoom, source };
}

async function fetchTile(url: string, signal: AbortSignal): Promise<TileReply> {
  // OpenStreetMap's servers require a Referer, whatever the page's own policy.
  const referrerPolicy = url.startsWith('https://tile.openstreetmap.org/') ? 'strict-origin' : undefined;
  const { response, bytes } = await download(url, { signal, referrerPolicy }).catch((error) => {
    if (!(error instanceof CairnError)) throw error;
    // A name such as 5.png would tell people nothing.
    const { host } = new URL(url);
    const message = error.message
      .replace(`: ${host} did`, ': it did')
      .replace(`load ${fileNameOf(url)}`, () => `load map tiles from ${host}`);
    throw new CairnError(error.code, message, { cause: error, details: error.details });
  });
  let data = bytes.buffer;
  if (bytes[0] === 0x3c) throw notABasemap(url, 'a map tile');
  // Static hosts often serve gzipped tiles without saying so.
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) {
    data = await new Response(new Blob([data]).stream().pipeThrough(new DecompressionStream('gzip'))).arrayBuffer();
  }
  return { data, cacheControl: response.headers.get('cache-control'), expires: response.headers.get('expires') };
}

/** The tiles of a server that TileJSON, or a source in a style, describes. */
export function serverTileset(json: TileJson, base: string, delivery: Delivery): Tileset {
  const { minzoom = 0, maxzoom, bounds, scheme, encoding, attribution } = json;
  const urls = json.tiles.map((url) => resolveTemplate(url, base));
  const layers = json.vector_layers?.map(({ id }) => id) ?? [];
  const looksVector = layers.length > 0 || json.format === 'pbf' || VECTOR_ENDING.test(urls[0]!);
  const type = json.type === 'vector' || (looksVector && !json.type?.startsWith('raster')) ? 'vector' : 'raster';
  const [west, south, east, north] = Array.isArray(bounds) ? bounds : [];
  const area = regionOf({ west, south, east, north });
  const template = delivery.serve(async (tile, signal, url) => {
    const reply = await fetchTile(url, signal);
    return type === 'vector' && encoding !== 'mlt' ? { ...reply, data: withCover(reply.data, tile, area) } : reply;
  }, minzoom);
  const fields = {
    type,
    minzoom,
    maxzoom,
    bounds,
    scheme,
    encoding,
    ...(type === 'raster' ? { tileSize: json.tileSize ?? 256 } : SPARSE),
  };
  const source = (): SourceSpecification => sourceOf({ ...fields, tiles: urls.map((url) => template() + url) });
  return { type, layers, area, attribution, minzoom, source };
}

/** The tiles of an XYZ template. Unless its ending says that they are pictures, the top tile tells what they are. */
export async function templateTileset(template: string, delivery: Delivery): Promise<Tileset> {
  const base = document.baseURI;
  const { top, ...json } = readTemplate(template);
  let layers: string[] | undefined;
  if (top) {
    const reply = await fetchTile(resolveTemplate(top, base), delivery.signal).catch((error) => {
      if (!isMissing(error)) throw error;
    });
    if (reply?.data.byteLength) layers = layerNamesOf(new Uint8Array(reply.data));
    // A server of one region may have no top tile. Most are OpenMapTiles.
    else if (VECTOR_ENDING.test(template)) layers = ['transportation'];
  }
  if (!layers) return serverTileset({ ...json, type: 'raster', maxzoom: 19 }, base, delivery);
  const maxzoom = schemaOf(layers)?.maxZoom ?? 14;
  return { ...serverTileset({ ...json, type: 'vector', maxzoom }, base, delivery), layers };
}
