// Plans a download from a tile server. Each tile and style file is stored under the URL that the map requests.
import { CairnError } from '../../core/errors.js';
import { msg } from '../../core/message.js';
import { resolveTemplate } from '../../tiles/address.js';
import { tileUrl, type BasemapSources, type TileServer } from '../../tiles/basemap-sources.js';
import { inParallel, type Extent, type DownloadTask, type DownloadPlan } from './download-plan.js';
import { assertMayBeSaved } from './errors.js';
import { fileTask, isBinaryFile, isRefusal } from './fetch-file-task.js';
import { tilesToSave } from './tiles-to-save.js';

const MAX_TILES = 50_000;
const MAX_SAMPLES_PER_ZOOM = 12;
const GOLDEN_RATIO = 1.618;
/** A server that refuses this many samples and sends none is assumed to refuse everything. */
const FIRST_SAMPLES = 12;

/** The glyph ranges that labels use: Latin to Georgian, more Latin and symbols, and Arabic presentation forms. */
const GLYPH_BLOCKS = [...Array(17).keys(), 30, 31, 32, 33, 251, 252, 253, 254];
const DEFAULT_FONTS = ['Open Sans Regular', 'Arial Unicode MS Regular'];

/** The samples fetched so far, by URL. All estimates for one basemap share them, so none is fetched twice. */
export type Samples = Map<string, { bytes: number; refusal?: unknown }>;

/** Picks up to `limit` items, one from each part of the list. Equal steps could all land on one row of a grid. */
function pickEvenly<T>(items: T[], limit: number): T[] {
  const count = Math.min(limit, items.length);
  return Array.from({ length: count }, (_, index) => {
    const within = (0.5 + index * GOLDEN_RATIO) % 1;
    return items[Math.floor(((index + within) * items.length) / count)]!;
  });
}

function takeSamples(tasks: DownloadTask[], samples: Samples, signal?: AbortSignal): Promise<void> {
  return inParallel(tasks, 4, async (task) => {
    if (samples.has(task.url)) return;
    try {
      samples.set(task.url, { bytes: (await task.fetch(signal)).data?.size ?? 0 });
    } catch (error) {
      if (!task.isOptional || !isRefusal(error)) throw error;
      samples.set(task.url, { bytes: 0, refusal: error });
    }
  });
}

const samplesOf = (group: DownloadTask[]): DownloadTask[] =>
  pickEvenly(group, Math.min(MAX_SAMPLES_PER_ZOOM, Math.ceil(group.length / 2)));

/** Estimates the size of each group of similar tasks from a sample of it. */
async function estimatePlan(groups: DownloadTask[][], samples: Samples, signal?: AbortSignal): Promise<DownloadPlan> {
  const chosen = groups.map(samplesOf);
  await takeSamples(chosen.flat(), samples, signal);
  const sizeOf = ({ url }: DownloadTask): number => samples.get(url)?.bytes ?? 0;
  const meanOf = (tasks: DownloadTask[]): number =>
    tasks.reduce((sum, task) => sum + sizeOf(task), 0) / (tasks.length || 1);
  const bytes = groups.reduce((sum, { length }, index) => sum + length * meanOf(chosen[index]!), 0);
  const tasks = groups.flat();
  return { tasks, bytes: Math.round(bytes), knownGoodTask: tasks.findLast(sizeOf) };
}

export async function planTileServer(
  server: TileServer,
  wanted: Required<Extent>,
  samples: Samples,
  signal?: AbortSignal,
): Promise<DownloadPlan> {
  const byZoom: DownloadTask[][] = [];
  for (const tile of tilesToSave(wanted.area, wanted, server, MAX_TILES)) {
    const url = tileUrl(server, tile);
    if (url.includes('{')) {
      const why = 'its addresses are not those of a grid of tiles. Use a template with {z}, {x} and {y}.';
      const text = msg('An area cannot be saved from {host}: {why}', { host: new URL(url).host, why });
      throw new CairnError('unsupported-archive', text);
    }
    (byZoom[tile.z] ??= []).push(fileTask(url));
  }
  const groups = byZoom.filter(Boolean);

  // The coarsest tile is the likeliest to exist, and some hosts answer 403 for every tile that does not.
  const candidates = groups.flatMap(samplesOf);
  const first = [...candidates.slice(0, 1), ...pickEvenly(candidates.slice(1), FIRST_SAMPLES - 1)];
  await takeSamples(first, samples, signal);
  const results = first.map(({ url }) => samples.get(url)!);
  const refused = results.find(({ refusal }) => refusal);
  if (refused && !results.some(({ bytes }) => bytes)) throw refused.refusal;
  return estimatePlan(groups, samples, signal);
}

/** Finds font stacks, which are lists of names that may be nested in an expression. Operators are in lower case. */
function findFontStacks(value: unknown): string[] {
  if (!value || typeof value !== 'object') return [];
  const isNames = Array.isArray(value) && value.length && value.every((name) => typeof name === 'string');
  if (isNames) return /^[a-z-]+$/.test(value[0]!) ? [] : [value.join()];
  return Object.values(value).flatMap(findFontStacks);
}

/** Plans the download of everything but the tiles: the style, TileJSON, sprites and glyphs. */
export async function planStyle(
  { files, style, servers }: BasemapSources,
  samples: Samples,
  signal?: AbortSignal,
): Promise<DownloadPlan & { files: string[]; templates: string[] }> {
  const { glyphs, sprite = [], layers = [] } = style?.json ?? {};
  const base = style?.base;
  const sprites = (typeof sprite === 'string' ? [{ url: sprite }] : sprite).flatMap(({ url }) =>
    ['.json', '.png', '@2x.json', '@2x.png'].map((ending) => resolveTemplate(url, base).replace(/(?=\?)|$/, ending)),
  );
  const templates = glyphs ? [resolveTemplate(glyphs, base)] : [];
  const labels = layers.flatMap(({ layout }) => (layout?.['text-field'] ? [layout['text-font'] ?? DEFAULT_FONTS] : []));
  const fonts = templates.flatMap((template) =>
    [...new Set(labels.flatMap(findFontStacks))].flatMap((stack) =>
      GLYPH_BLOCKS.map((block) =>
        template.replace('{fontstack}', stack).replace('{range}', `${block * 256}-${block * 256 + 255}`),
      ),
    ),
  );
  [...sprites, ...templates].forEach(assertMayBeSaved);
  const whole = [...files, ...sprites];
  const names = { files: whole, templates: servers.flatMap((server) => server.templates) };
  const fileTasks = [...new Set(whole)].map((url) => ({
    ...fileTask(url, isBinaryFile(url, names)),
    isOptional: !files.includes(url),
  }));
  const groups = [...fileTasks.map((task) => [task]), [...new Set(fonts)].map((url) => fileTask(url))];
  return { ...(await estimatePlan(groups, samples, signal)), files: whole, templates };
}
