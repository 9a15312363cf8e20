// Serves the tiles, styles, glyphs and sprites of saved areas. Their archives are read in the page, by src/tiles.
import { AREAS_CHANNEL, areaRecords, readFile, type AreaRecord } from '../../tiles/area-database.js';
import { isEmpty, isText } from '../../tiles/detect-error-page.js';
import { DATA_TILE_ACCEPT, templatePattern } from '../../tiles/basemap-sources.js';
import { findFileProblem } from '../checks/file-check.js';
import type { FetchEvent, Route } from './global-scope.js';
import { withTimeout, isServerError, readBody } from './network.js';
import { tileRoute } from './tile-cache.js';

let areas: (AreaRecord & { patterns: RegExp[] })[] = [];
let channel: BroadcastChannel | undefined;

export async function loadAreas(): Promise<void> {
  channel ??= Object.assign(new BroadcastChannel(AREAS_CHANNEL), { onmessage: () => loadAreas().catch(() => {}) });
  const records = (await areaRecords()).filter(({ complete, basemap }) => complete && basemap);
  areas = records.map((record) => ({ ...record, patterns: record.templates.map(templatePattern) }));
}

/** How much of an archive is in the saved areas. */
export async function savedPartOf(url: string): Promise<'all' | 'areas' | 'none'> {
  await loadAreas().catch(() => {});
  const saved = areas.filter(({ archives }) => archives.some((each) => each.url === url));
  return saved.some(({ area }) => !area) ? 'all' : saved.length > 0 ? 'areas' : 'none';
}

interface Copy {
  /** Absent if the server had no such file. */
  data?: Blob;
  /** The server refused it when the area was saved. */
  isMissing?: boolean;
}

/** Returns the newest copy that has data, or else the newest record that the file is empty or absent. */
async function findCopy(url: string, records: AreaRecord[], isTile: boolean): Promise<Copy | undefined> {
  let best: Copy | undefined;
  for (const { id } of records) {
    const chunk = await readFile(id, url).catch(() => undefined);
    if (!chunk) continue;
    const { data, failed } = chunk;
    // Earlier versions of the kit stored error messages as tiles.
    if (data ? isTile && (await isText(data).catch(() => true)) : failed) best ??= { isMissing: true };
    else if (data?.size) return { data };
    else if (!best || best.isMissing) best = { data };
  }
  return best;
}

const toResponse = ({ data }: Copy): Response => new Response(data, { status: data ? 200 : 404 });

/** Serves a style or a similar file from the network, and falls back on the copy that was saved with the tiles. */
async function handleFile(event: FetchEvent, url: string, records: AreaRecord[], isTile: boolean): Promise<Response> {
  const copy = await findCopy(url, records, isTile);
  if (!copy) return fetch(event.request);
  const transfer = withTimeout(url, async (onData, signal) => {
    const response = await fetch(event.request, { signal });
    const body = await readBody(response.clone(), onData);
    if (!response.ok || (await isEmpty(body)) || (isTile && (await isText(body)))) return undefined;
    return (await findFileProblem(body, copy.data ?? new Blob())) ? undefined : response;
  });
  const { value: fresh } = await transfer.inTime();
  if (!fresh) transfer.abort();
  return fresh ?? toResponse(copy);
}

async function isRefused(response: Response): Promise<boolean> {
  return response.ok ? isText(await response.clone().blob()) : response.status >= 400 && response.status !== 404;
}

async function handleTile(event: FetchEvent, url: string, records: AreaRecord[]): Promise<Response> {
  const copy = await findCopy(url, records, true);
  if (copy && !copy.isMissing) return toResponse(copy);
  const fetching = tileRoute(event)?.() ?? fetch(event.request);
  // Search and routing must learn that a tile is unavailable. A 503 makes them continue without it.
  if (event.request.headers.get('accept') === DATA_TILE_ACCEPT) {
    return (await isRefused(await fetching)) ? new Response(null, { status: 503 }) : fetching;
  }
  // After a 404, the map fills the gap from a tile of a lower zoom.
  const fresh = await fetching.catch(() => undefined);
  return !fresh || isServerError(fresh) || (copy && (await isRefused(fresh))) ? toResponse({}) : fresh;
}

export const areaRoute: Route = (event) => {
  const url = event.request.url.split('#')[0]!;
  // Requests that save an area use no-store, and must get the server's answer or none.
  if (event.request.cache === 'no-store') return undefined;
  const withFile = areas.filter(({ files }) => files.includes(url));
  const withTile = areas.filter(({ patterns }) => patterns.some((pattern) => pattern.test(url)));
  // A template's zoom 0 tile is both a file and a tile, because the map reads it to detect the format.
  if (withFile.length) return () => handleFile(event, url, withFile, withTile.length > 0);
  return withTile.length ? () => handleTile(event, url, withTile) : undefined;
};
