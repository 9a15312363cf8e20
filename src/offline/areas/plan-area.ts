import { CairnError, invalidArgument } from '../../core/errors.js';
import { assertArea, intersects, wrapArea, type Area } from '../../geo/area.js';
import { isArchiveAddress, isTileServerAddress } from '../../tiles/address.js';
import type { AreaRecord } from '../../tiles/area-database.js';
import { findBasemapSources, type BasemapSources } from '../../tiles/basemap-sources.js';
import { localArchive, remoteArchive, type ArchiveSource } from './archive-source.js';
import type { Extent, DownloadPlan } from './download-plan.js';
import { assertMayBeSaved } from './errors.js';
import { planArchive } from './plan-archive.js';
import { planTileServer, planStyle, type Samples } from './plan-tile-server.js';

export interface AreaRequest extends Partial<Extent> {
  basemap: string | Blob;
}

type Sources = Omit<BasemapSources, 'archives'> & { archives: ArchiveSource[] };

/** The sources and the zoom range of a basemap. */
export interface BasemapInfo extends Sources, Extent {
  /** The size of the whole basemap, if it can be saved whole. */
  wholeBytes?: number;
  /** The top zoom that is saved unless another is asked for. */
  defaultMaxZoom: number;
  samples: Samples;
}

export interface AreaPlan extends Extent, Pick<AreaRecord, 'archives' | 'files' | 'templates' | 'sourceMaxZoom'> {
  sourcePlans: DownloadPlan[];
  bytes: number;
}

/** Each raster zoom is four times the size of the last, and few people need more detail than this. */
const DEFAULT_MAX_ZOOM = 16;

const outsideMap = (): CairnError =>
  new CairnError('outside-data', 'The basemap has nothing in that area. Move the map to where it has.');

async function sourcesOf(basemap: string | Blob, signal?: AbortSignal): Promise<Sources> {
  if (typeof basemap !== 'string') return { archives: [await localArchive(basemap)], servers: [], files: [] };
  assertMayBeSaved(basemap);
  try {
    if (!isTileServerAddress(basemap))
      return { archives: [await remoteArchive(basemap, signal)], servers: [], files: [] };
  } catch (error) {
    if ((error as CairnError).code !== 'not-an-archive' || isArchiveAddress(basemap)) throw error;
  }
  const sources = await findBasemapSources(basemap, assertMayBeSaved, { signal, cache: 'no-store' });
  const archives = await Promise.all([...new Set(sources.archives)].map((url) => remoteArchive(url, signal)));
  return { ...sources, archives };
}

export async function inspectBasemap(basemap: string | Blob, signal?: AbortSignal): Promise<BasemapInfo> {
  const sources = await sourcesOf(basemap, signal);
  const { archives, servers } = sources;
  const all = [...archives, ...servers];
  if (!all.length) throw new CairnError('unsupported-archive', 'This basemap has no tiles to save.');
  const maxZoom = Math.max(...all.map((source) => source.maxZoom));
  return {
    ...sources,
    minZoom: Math.min(...all.map((source) => source.minZoom)),
    maxZoom,
    samples: new Map(),
    defaultMaxZoom: Math.min(maxZoom, DEFAULT_MAX_ZOOM),
    wholeBytes: servers.length ? undefined : archives.reduce((sum, { size }) => sum + size, 0),
  };
}

function extentOf(request: AreaRequest, info: BasemapInfo): Extent {
  if (!request.area || typeof request.basemap !== 'string') {
    if (info.wholeBytes) return { minZoom: info.minZoom, maxZoom: info.maxZoom };
    throw invalidArgument('A tile server cannot be saved whole. Give an area.');
  }
  assertArea(request.area);
  const { west, south, east, north } = wrapArea(request.area);
  const area: Area = { west, south, east, north };
  const { minZoom = info.minZoom, maxZoom = Math.max(minZoom, info.defaultMaxZoom) } = request;
  if (!Number.isInteger(minZoom) || !Number.isInteger(maxZoom) || minZoom > maxZoom || maxZoom < info.minZoom) {
    const values = { min: info.minZoom, max: info.maxZoom, from: String(minZoom), to: String(maxZoom) };
    throw invalidArgument('Give whole zooms from {min} to {max}, the lower first, not {from} and {to}.', values);
  }
  if ([...info.archives, ...info.servers].every((source) => source.area && !intersects(source.area, area))) {
    throw outsideMap();
  }
  const top = Math.min(maxZoom, info.maxZoom);
  return { area, minZoom: Math.max(Math.min(minZoom, top), info.minZoom), maxZoom: top };
}

/** Plans the download of an area. It reads an archive's directories, or a sample of a server's tiles. */
export async function planArea(request: AreaRequest, signal?: AbortSignal, known?: BasemapInfo): Promise<AreaPlan> {
  const info = known ?? (await inspectBasemap(request.basemap, signal));
  const extent = extentOf(request, info);
  const sourcePlans: DownloadPlan[] = [];
  for (const file of info.archives) sourcePlans.push(await planArchive(file, extent, signal));
  for (const server of info.servers) {
    sourcePlans.push(await planTileServer(server, { ...extent, area: extent.area! }, info.samples, signal));
  }
  // A server that has moved its tiles answers 404 for each.
  if (!sourcePlans.some(({ bytes }) => bytes)) throw outsideMap();
  const style = await planStyle({ ...info, archives: [] }, info.samples, signal);
  sourcePlans.push(style);
  return {
    ...extent,
    sourceMaxZoom: info.maxZoom,
    sourcePlans,
    bytes: sourcePlans.reduce((sum, { bytes }) => sum + bytes, 0),
    archives: info.archives.map(({ url, size, edition }) => ({ url, size, edition })),
    files: style.files,
    templates: [...info.servers.flatMap(({ templates }) => templates), ...style.templates],
  };
}
