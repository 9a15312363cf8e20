import type { SourceSpecification } from 'maplibre-gl';
import { CairnError } from '../../../core/errors.js';
import { fileNameOf } from '../../../core/fetch.js';
import { msg, type KeyedMessage } from '../../../core/message.js';
import { needFile } from '../../../core/needed-files.js';
import { areaAround, centerOf, isArea, lonSpan, type Area } from '../../../geo/area.js';
import { readTemplate, resolveTemplate, VECTOR_ENDING } from '../../../tiles/address.js';
import { openArchive, type Archive } from '../../../tiles/archive.js';
import { isText } from '../../../tiles/detect-error-page.js';
import { download, gunzipped } from '../../../tiles/download.js';
import { layerNamesOf } from '../../../tiles/layer-names.js';
import { tileAt } from '../../../tiles/tile.js';
import { coverageOfArea, coverageOfTiles } from '../coverage/covered-areas.js';
import { isMissing, type TileLoader } from './tile-loader.js';
import type { TileReply } from './tile-protocol.js';
import type { Coverage } from '../types.js';
import { VectorLayers } from './vector-layer-names.js';

/** Tiles from an archive or a server, ready for a style to draw. */
export interface Tileset {
  type: 'vector' | 'raster';
  /** The kit cannot read vector tiles in this encoding itself, nor add layers to them. */
  isMlt: boolean;
  layers: VectorLayers;
  /**
   * Set if its layers are unknown, so that only an external style can draw it. The built-in style throws this error.
   */
  unknownLayersError?: CairnError;
  minzoom: number;
  /** What it covers, if that is less than the world. */
  area?: Area;
  coverage(): Promise<Coverage | undefined>;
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
 * Every vector source is sparse, so that a missing tile is drawn from a coarser one, as a missing raster tile always
 * is. An area that was saved with less detail than its source has depends on that.
 */
const SPARSE = { sparse: true };

/** Tiles of this zoom are about two kilometres wide, which is fine enough for the edge of a map. */
const COVERAGE_ZOOM = 14;

/** MapLibre would ask for no tile at all within bounds that cross the antimeridian. */
function boundsOf(area: Area | undefined): number[] | undefined {
  const isPlain = area && area.west < area.east && area.west >= -180 && area.east <= 180;
  return isPlain ? [area.west, area.south, area.east, area.north] : undefined;
}

/** The area, unless it is invalid or is roughly the whole world. */
function regionOf(area: Partial<Area> | undefined): Area | undefined {
  return isArea(area) && (lonSpan(area) < 350 || area.north - area.south < 120) ? area : undefined;
}

/** Drops empty fields, because MapLibre rejects a field that is present but undefined. */
function withoutEmptyFields(fields: object): SourceSpecification {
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

export function notABasemap(url: string, what: string): CairnError {
  const message = msg('Could not read {file}: it is not {what}. Check the address.', { file: fileNameOf(url), what });
  return new CairnError('not-a-basemap', message);
}

/** An archive does not record the size of its raster tiles, so one is measured. */
async function tileSizeOf(archive: Archive): Promise<number> {
  const { minZoom, centerLat: lat, centerLon: lon } = archive.header;
  for (const point of [{ lat, lon }, archive.area && centerOf(archive.area)]) {
    const data = point && (await archive.tile(tileAt(point, minZoom)));
    if (!data) continue;
    const image = await createImageBitmap(new Blob([data])).catch(() => {
      const message = msg('Could not read {file}: this browser cannot show its tiles.', { file: archive.name });
      throw new CairnError('unsupported-archive', message);
    });
    const { width } = image;
    image.close();
    return width >= 512 ? 512 : 256;
  }
  return 256;
}

/** An archive's coverage according to its directories, or to its header if they cannot be read. */
async function coverageOfArchive(archive: Archive): Promise<Coverage | undefined> {
  const bounds = regionOf(archive.area);
  const { numAddressedTiles, maxZoom } = archive.header;
  // An archive with this many tiles covers the world, even if it leaves out the sea.
  if (!bounds && numAddressedTiles > 4 ** maxZoom / 10) return undefined;
  const found = coverageOfTiles(await archive.listTiles(COVERAGE_ZOOM).catch(() => []), bounds);
  if (bounds) return found ?? coverageOfArea(bounds);
  return found && regionOf(areaAround(found.areas)) && found;
}

function unlistedLayers(file: string): CairnError {
  const why = 'it does not list its vector layers, and none could be read from its tiles. Add vector_layers to it.';
  return new CairnError('unknown-schema', msg('Could not draw {file}: {why}', { file, why }));
}

export async function archiveTileset(file: string | Blob, loader: TileLoader): Promise<Tileset> {
  const archive = await openArchive(file, loader.signal);
  if (typeof file === 'string') needFile(file, 'archive');
  const { format, attribution, header } = archive;
  const bounds = regionOf(archive.area);
  const type = format === 'raster' ? 'raster' : 'vector';
  const layers = new VectorLayers(archive.layers);
  const template = loader.serve(async (tile, signal) => {
    const data = await archive.tile(tile, signal);
    return data && { data: format === 'mvt' ? await layers.prepare(data, tile, header.maxZoom, bounds) : data };
  }, header.minZoom);
  const fields = {
    type,
    minzoom: header.minZoom,
    maxzoom: header.maxZoom,
    bounds: boundsOf(bounds),
    ...(format === 'raster' ? { tileSize: await tileSizeOf(archive) } : { encoding: format, ...SPARSE }),
  };
  let covered: Promise<Coverage | undefined> | undefined;
  const coverage = (): Promise<Coverage | undefined> => (covered ??= coverageOfArchive(archive));
  const area = bounds ?? areaAround((await coverage())?.areas ?? []);
  const source = (): SourceSpecification => withoutEmptyFields({ ...fields, tiles: [template()] });
  const unknownLayersError =
    type === 'vector' && archive.layers.length === 0 ? unlistedLayers(archive.name) : undefined;
  const isMlt = format === 'mlt';
  return { type, isMlt, layers, unknownLayersError, area, coverage, attribution, minzoom: header.minZoom, source };
}

/** Makes a download's error name the tile server, since a file name such as 5.png would tell people nothing. */
function namingHost(error: CairnError, host: string): CairnError {
  const { code, key, values, details } = error;
  if (!key || !values?.file) return error;
  const repeatsHost = code === 'unreachable' && !!(values.why as KeyedMessage).values?.host;
  const why = repeatsHost ? { why: 'it did not answer. Check the address and the connection.' } : undefined;
  const message = msg(key, { ...values, ...why, file: msg('map tiles from {host}', { host }) });
  return new CairnError(code, message, { cause: error, details });
}

async function fetchTile(url: string, signal: AbortSignal): Promise<TileReply> {
  // OpenStreetMap's servers require a Referer, whatever the page's own policy.
  const referrerPolicy = url.startsWith('https://tile.openstreetmap.org/') ? 'strict-origin' : undefined;
  const { response, bytes } = await download(url, { signal, referrerPolicy }).catch((error) => {
    throw error instanceof CairnError ? namingHost(error, new URL(url).host) : error;
  });
  if (await isText(new Blob([bytes]))) throw notABasemap(url, 'a map tile');
  // Static hosts often serve gzipped tiles without saying so.
  const data = await gunzipped(bytes.buffer);
  return { data, cacheControl: response.headers.get('cache-control'), expires: response.headers.get('expires') };
}

/** A tile server that TileJSON or a style's source describes. For a bare XYZ template, pass `templateLayers`. */
export function serverTileset(
  json: TileJson,
  base: string,
  loader: TileLoader,
  templateLayers?: VectorLayers,
): Tileset {
  const { minzoom = 0, bounds, scheme, encoding, attribution } = json;
  const urls = json.tiles.map((url) => resolveTemplate(url, base));
  const listed = json.vector_layers?.map(({ id }) => id) ?? [];
  const looksVector = listed.length > 0 || json.format === 'pbf' || VECTOR_ENDING.test(urls[0]!);
  const type = json.type === 'vector' || (looksVector && !json.type?.startsWith('raster')) ? 'vector' : 'raster';
  const layers = templateLayers ?? new VectorLayers(listed);
  const maxzoom = (): number | undefined => (templateLayers ? (layers.schema?.maxZoom ?? 14) : json.maxzoom);
  const isMlt = encoding === 'mlt';
  const [west, south, east, north] = Array.isArray(bounds) ? bounds : [];
  const area = regionOf({ west, south, east, north });
  const template = loader.serve(async (tile, signal, url) => {
    const reply = await fetchTile(url, signal);
    const bytes = new Uint8Array(reply.data);
    if (type === 'raster' && layerNamesOf(bytes)?.length) {
      const why = 'it is a vector tile, where a picture was expected. Name a TileJSON file that has "format": "pbf".';
      throw new CairnError('not-a-basemap', msg('Could not read {file}: {why}', { file: fileNameOf(url), why }));
    }
    if (type === 'raster' || isMlt) return reply;
    return { ...reply, data: await layers.prepare(reply.data, tile, maxzoom() ?? Infinity, area) };
  }, minzoom);
  const fields = {
    type,
    minzoom,
    bounds: boundsOf(area),
    scheme,
    encoding,
    ...(type === 'raster' ? { tileSize: json.tileSize ?? 256 } : SPARSE),
  };
  const source = (): SourceSpecification =>
    withoutEmptyFields({ ...fields, maxzoom: maxzoom(), tiles: urls.map((url) => template() + url) });
  const coverage = async (): Promise<Coverage | undefined> => area && coverageOfArea(area);
  const unknownLayersError = isMlt && listed.length === 0 ? unlistedLayers(fileNameOf(base)) : undefined;
  return { type, isMlt, layers, unknownLayersError, area, coverage, attribution, minzoom, source };
}

/**
 * The tiles of an XYZ template. Unless the extension says that they are raster, the tile at zoom 0 tells their type.
 */
export async function templateTileset(template: string, loader: TileLoader): Promise<Tileset> {
  const base = document.baseURI;
  const { top, ...json } = readTemplate(template);
  let names: string[] | undefined;
  if (top) {
    const reply = await fetchTile(resolveTemplate(top, base), loader.signal).catch((error) => {
      if (!isMissing(error)) throw error;
    });
    if (reply?.data.byteLength) names = layerNamesOf(new Uint8Array(reply.data));
    // A server of one region may have no tile at zoom 0.
    else if (VECTOR_ENDING.test(template)) names = [];
  }
  if (!names) return serverTileset({ ...json, type: 'raster', maxzoom: 19 }, base, loader);
  return serverTileset({ ...json, type: 'vector' }, base, loader, new VectorLayers(names));
}
