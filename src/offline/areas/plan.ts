import { CairnError, invalidArgument } from '../../core/errors.js';
import { assertArea, intersects, wrapArea, type Area } from '../../geo/area.js';
import { isArchiveAddress, isServed } from '../../tiles/address.js';
import type { AreaRecord } from '../../tiles/saved-store.js';
import { describeServed, type Served } from '../../tiles/served.js';
import { localArchive, remoteArchive, type ArchiveFile } from './archive-file.js';
import { archiveShare } from './archive-share.js';
import { assertMayBeSaved } from './failures.js';
import type { Extent, Share } from './job.js';
import { serverShare, styleShare, type Samples } from './server-share.js';

export interface Wish extends Partial<Extent> {
  basemap: string | Blob;
}

/** What a basemap is made of. */
export interface Survey extends Omit<Served, 'archives'>, Extent {
  archives: ArchiveFile[];
  /** The size of all of it, if it can be saved whole. */
  wholeBytes?: number;
  /** The top zoom that is saved unless another is asked for. */
  usualZoom: number;
  samples: Samples;
}

export interface Plan extends Extent, Pick<AreaRecord, 'archives' | 'files' | 'templates' | 'sourceMaxZoom'> {
  shares: Share[];
  bytes: number;
}

/** Each zoom of pictures is four times the last, and few people need them closer than this. */
const USUAL_TOP_ZOOM = 16;

const outsideMap = (): CairnError =>
  new CairnError('outside-data', 'The basemap has nothing in that area. Move the map to where it has.');

async function sourcesOf(
  basemap: string | Blob,
  signal?: AbortSignal,
): Promise<Omit<Served, 'archives'> & Pick<Survey, 'archives'>> {
  if (typeof basemap !== 'string') return { archives: [await localArchive(basemap)], servers: [], files: [] };
  assertMayBeSaved(basemap);
  try {
    if (!isServed(basemap)) return { archives: [await remoteArchive(basemap, signal)], servers: [], files: [] };
  } catch (error) {
    if ((error as CairnError).code !== 'not-an-archive' || isArchiveAddress(basemap)) throw error;
  }
  const served = await describeServed(basemap, assertMayBeSaved, { signal, cache: 'no-store' });
  const archives = await Promise.all([...new Set(served.archives)].map((url) => remoteArchive(url, signal)));
  return { ...served, archives };
}

export async function surveyOf(basemap: string | Blob, signal?: AbortSignal): Promise<Survey> {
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
    usualZoom: Math.min(maxZoom, USUAL_TOP_ZOOM),
    wholeBytes: servers.length ? undefined : archives.reduce((sum, { size }) => sum + size, 0),
  };
}

function extentOf(wish: Wish, survey: Survey): Extent {
  if (!wish.area || typeof wish.basemap !== 'string') {
    if (survey.wholeBytes) return { minZoom: survey.minZoom, maxZoom: survey.maxZoom };
    throw invalidArgument('A tile server cannot be saved whole. Give an area.');
  }
  assertArea(wish.area);
  const { west, south, east, north } = wrapArea(wish.area);
  const area: Area = { west, south, east, north };
  const { minZoom = survey.minZoom, maxZoom = Math.max(minZoom, survey.usualZoom) } = wish;
  if (!Number.isInteger(minZoom) || !Number.isInteger(maxZoom) || minZoom > maxZoom || maxZoom < survey.minZoom) {
    const range = `${survey.minZoom} to ${survey.maxZoom}`;
    throw invalidArgument(`Give whole zooms from ${range}, the lower first, not ${minZoom} and ${maxZoom}.`);
  }
  if ([...survey.archives, ...survey.servers].every((source) => source.area && !intersects(source.area, area))) {
    throw outsideMap();
  }
  const top = Math.min(maxZoom, survey.maxZoom);
  return { area, minZoom: Math.max(Math.min(minZoom, top), survey.minZoom), maxZoom: top };
}

/** Works out all that is to be fetched. It reads an archive's directories, and a few of a server's tiles. */
export async function planOf(wish: Wish, signal?: AbortSignal, known?: Survey): Promise<Plan> {
  const survey = known ?? (await surveyOf(wish.basemap, signal));
  const extent = extentOf(wish, survey);
  const shares: Share[] = [];
  for (const file of survey.archives) shares.push(await archiveShare(file, extent, signal));
  for (const server of survey.servers) {
    shares.push(await serverShare(server, { ...extent, area: extent.area! }, survey.samples, signal));
  }
  // A server that has moved its tiles answers 404 for each.
  if (!shares.some(({ bytes }) => bytes)) throw outsideMap();
  const style = await styleShare({ ...survey, archives: [] }, survey.samples, signal);
  shares.push(style);
  return {
    ...extent,
    sourceMaxZoom: survey.maxZoom,
    shares,
    bytes: shares.reduce((sum, { bytes }) => sum + bytes, 0),
    archives: survey.archives.map(({ url, size, edition }) => ({ url, size, edition })),
    files: style.files,
    templates: [...survey.servers.flatMap(({ templates }) => templates), ...style.templates],
  };
}
