// Serves the tiles, styles, glyphs and sprites of saved areas. Their archives are read in the page, by src/tiles.
import { AREAS_CHANNEL, areaRecords, readFile, type AreaRecord } from '../../tiles/saved-store.js';
import { READER_ACCEPT, templatePattern } from '../../tiles/served.js';
import { isEmpty, isText } from '../../tiles/text-reply.js';
import { isServerTrouble } from './files.js';
import { attempt, isHtml, readBody } from './network.js';
import type { FetchEvent, Route } from './scope.js';
import { tileRoute } from './tiles.js';

let areas: (AreaRecord & { patterns: RegExp[] })[] = [];
let channel: BroadcastChannel | undefined;

export async function loadAreas(): Promise<void> {
  channel ??= Object.assign(new BroadcastChannel(AREAS_CHANNEL), { onmessage: () => loadAreas().catch(() => {}) });
  const records = (await areaRecords()).filter(({ complete, basemap }) => complete && basemap);
  areas = records.map((record) => ({ ...record, patterns: record.templates.map(templatePattern) }));
}

/** Whether the page need not be warned that an archive is not kept: it is saved whole, or in part and out of reach. */
export async function isSavedInstead(url: string, code: string): Promise<boolean> {
  await loadAreas().catch(() => {});
  return areas.some(
    ({ area, archives }) => archives.some((each) => each.url === url) && (!area || code !== 'too-large'),
  );
}

interface Copy {
  /** Absent if the server had no such file. */
  data?: Blob;
  /** The server refused it when the area was saved. */
  isMissing?: boolean;
}

/** The newest copy with something in it, or else the newest word that there is nothing. */
async function copyOf(url: string, holders: AreaRecord[], isTile: boolean): Promise<Copy | undefined> {
  let best: Copy | undefined;
  for (const { id } of holders) {
    const piece = await readFile(id, url).catch(() => undefined);
    if (!piece) continue;
    const { data, failed } = piece;
    // Earlier versions of the kit stored error messages as tiles.
    if (data ? isTile && (await isText(data).catch(() => true)) : failed) best ??= { isMissing: true };
    else if (data?.size) return { data };
    else if (!best || best.isMissing) best = { data };
  }
  return best;
}

const replyOf = ({ data }: Copy): Response => new Response(data, { status: data ? 200 : 404 });

/** A style or the like: the server's if it has it, and otherwise the one that goes with the saved tiles. */
async function answerFile(event: FetchEvent, url: string, holders: AreaRecord[], isTile: boolean): Promise<Response> {
  let isUsable = false;
  const { finished, promptly } = attempt(url, async (alive, signal) => {
    const response = await fetch(event.request, { signal });
    const body = await readBody(response.clone(), alive);
    const isWrongKind = isTile ? await isText(body) : isHtml(response);
    isUsable = response.ok && !isWrongKind && !(await isEmpty(body));
    return response;
  });
  const fresh = await promptly;
  if (fresh && isUsable) return fresh;
  const copy = await copyOf(url, holders, isTile);
  return copy ? replyOf(copy) : finished;
}

async function isRefused(response: Response): Promise<boolean> {
  return response.ok ? isText(await response.clone().blob()) : response.status >= 400 && response.status !== 404;
}

async function answerTile(event: FetchEvent, url: string, holders: AreaRecord[]): Promise<Response> {
  const copy = await copyOf(url, holders, true);
  if (copy && !copy.isMissing) return replyOf(copy);
  const asking = tileRoute(event)?.() ?? fetch(event.request);
  // Search and routing must know that they lack a tile. They go on without one whose server is out of order.
  if (event.request.headers.get('accept') === READER_ACCEPT) {
    return (await isRefused(await asking)) ? new Response(null, { status: 503 }) : asking;
  }
  // A map fills a tile that is not there from a coarser one.
  const fresh = await asking.catch(() => undefined);
  return !fresh || isServerTrouble(fresh) || (copy && (await isRefused(fresh))) ? replyOf({}) : fresh;
}

export const areaRoute: Route = (event) => {
  const url = event.request.url.split('#')[0]!;
  // Saving itself asks with no-store, and must get the server's answer or none.
  if (event.request.cache === 'no-store') return undefined;
  const withFile = areas.filter(({ files }) => files.includes(url));
  const withTile = areas.filter(({ patterns }) => patterns.some((pattern) => pattern.test(url)));
  // The top tile of a template is both: the map tells by it what the tiles are.
  if (withFile.length) return () => answerFile(event, url, withFile, withTile.length > 0);
  return withTile.length ? () => answerTile(event, url, withTile) : undefined;
};
