// Saving from a tile server: each tile, and each file of the style, under the address at which the map asks for it.
import { CairnError } from '../../core/errors.js';
import type { Area } from '../../geo/area.js';
import { resolveTemplate } from '../../tiles/address.js';
import { tileUrl, type Served, type TileServer } from '../../tiles/served.js';
import { assertMayBeSaved } from './failures.js';
import { tilesOf } from './grid.js';
import { inParallel, type Extent, type Job, type Share } from './job.js';
import { fileJob, isBinaryFile, isRefusal } from './server-file.js';

const MOST_TILES = 50_000;
const MOST_SAMPLES_A_ZOOM = 12;
const GOLDEN_RATIO = 1.618;
/** A server that refuses this many samples, and sends none, is taken to refuse everything. */
const FIRST_SAMPLES = 12;

/** The blocks of 256 letters that labels use: Latin to Georgian, more Latin and signs, and joined Arabic. */
const GLYPH_BLOCKS = [...Array(17).keys(), 30, 31, 32, 33, 251, 252, 253, 254];
const DEFAULT_FONTS = ['Open Sans Regular', 'Arial Unicode MS Regular'];

/** What the server has answered so far, by URL. Estimates of one basemap share it, so that no sample is fetched twice. */
export type Samples = Map<string, { bytes: number; refusal?: unknown }>;

/** Up to `most` of the items, one from each stretch of the list. Equal steps could all land on one row of a grid. */
function spread<T>(items: T[], most: number): T[] {
  const count = Math.min(most, items.length);
  return Array.from({ length: count }, (_, index) => {
    const within = (0.5 + index * GOLDEN_RATIO) % 1;
    return items[Math.floor(((index + within) * items.length) / count)]!;
  });
}

function takeSamples(jobs: Job[], samples: Samples, signal?: AbortSignal): Promise<void> {
  return inParallel(jobs, 4, async (job) => {
    if (samples.has(job.url)) return;
    try {
      samples.set(job.url, { bytes: (await job.fetch(signal)).data?.size ?? 0 });
    } catch (error) {
      if (!job.isOptional || !isRefusal(error)) throw error;
      samples.set(job.url, { bytes: 0, refusal: error });
    }
  });
}

const samplesOf = (group: Job[]): Job[] => spread(group, Math.min(MOST_SAMPLES_A_ZOOM, Math.ceil(group.length / 2)));

/** Judges the size of each group of like jobs by a few of them. */
async function shareOf(groups: Job[][], samples: Samples, signal?: AbortSignal): Promise<Share> {
  const chosen = groups.map(samplesOf);
  await takeSamples(chosen.flat(), samples, signal);
  const sizeOf = ({ url }: Job): number => samples.get(url)?.bytes ?? 0;
  const meanOf = (jobs: Job[]): number => jobs.reduce((sum, job) => sum + sizeOf(job), 0) / (jobs.length || 1);
  const bytes = groups.reduce((sum, { length }, index) => sum + length * meanOf(chosen[index]!), 0);
  const jobs = groups.flat();
  return { jobs, bytes: Math.round(bytes), served: jobs.findLast(sizeOf) };
}

export async function serverShare(
  server: TileServer,
  wanted: Extent & { area: Area },
  samples: Samples,
  signal?: AbortSignal,
): Promise<Share> {
  const byZoom: Job[][] = [];
  for (const tile of tilesOf(wanted.area, wanted, server, MOST_TILES)) {
    const url = tileUrl(server, tile);
    if (url.includes('{')) {
      const why = 'its addresses are not those of a grid of tiles. Use a template with {z}, {x} and {y}.';
      throw new CairnError('unsupported-archive', `An area cannot be saved from ${new URL(url).host}: ${why}`);
    }
    (byZoom[tile.z] ??= []).push(fileJob(url));
  }
  const groups = byZoom.filter(Boolean);

  // The coarsest tile is the likeliest to exist, and some hosts answer 403 for every tile that does not.
  const candidates = groups.flatMap(samplesOf);
  const first = [...candidates.slice(0, 1), ...spread(candidates.slice(1), FIRST_SAMPLES - 1)];
  await takeSamples(first, samples, signal);
  const answers = first.map(({ url }) => samples.get(url)!);
  const refused = answers.find(({ refusal }) => refusal);
  if (refused && !answers.some(({ bytes }) => bytes)) throw refused.refusal;
  return shareOf(groups, samples, signal);
}

/** A font stack is a list of names, which may be deep in an expression. Operators are in small letters. */
function stacksIn(value: unknown): string[] {
  if (!value || typeof value !== 'object') return [];
  const isNames = Array.isArray(value) && value.length && value.every((name) => typeof name === 'string');
  if (isNames) return /^[a-z-]+$/.test(value[0]!) ? [] : [value.join()];
  return Object.values(value).flatMap(stacksIn);
}

/** All that a basemap needs beside its tiles. */
export async function styleShare(
  { files, style, servers }: Served,
  samples: Samples,
  signal?: AbortSignal,
): Promise<Share & { files: string[]; templates: string[] }> {
  const { glyphs, sprite = [], layers = [] } = style?.json ?? {};
  const base = style?.base;
  const sprites = (typeof sprite === 'string' ? [{ url: sprite }] : sprite).flatMap(({ url }) =>
    ['.json', '.png', '@2x.json', '@2x.png'].map((ending) => resolveTemplate(url, base).replace(/(?=\?)|$/, ending)),
  );
  const templates = glyphs ? [resolveTemplate(glyphs, base)] : [];
  const labels = layers.flatMap(({ layout }) => (layout?.['text-field'] ? [layout['text-font'] ?? DEFAULT_FONTS] : []));
  const fonts = templates.flatMap((template) =>
    [...new Set(labels.flatMap(stacksIn))].flatMap((stack) =>
      GLYPH_BLOCKS.map((block) =>
        template.replace('{fontstack}', stack).replace('{range}', `${block * 256}-${block * 256 + 255}`),
      ),
    ),
  );
  [...sprites, ...templates].forEach(assertMayBeSaved);
  const whole = [...files, ...sprites];
  const names = { files: whole, templates: servers.flatMap((server) => server.templates) };
  const fileJobs = [...new Set(whole)].map((url) => ({
    ...fileJob(url, isBinaryFile(url, names)),
    isOptional: !files.includes(url),
  }));
  const groups = [...fileJobs.map((job) => [job]), [...new Set(fonts)].map((url) => fileJob(url))];
  return { ...(await shareOf(groups, samples, signal)), files: whole, templates };
}
