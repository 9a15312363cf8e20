// Rows of results, and the Markdown that is made of them.
import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, totalmem, type } from 'node:os';
import { format, resolveConfig } from 'prettier';
import { median } from './median.js';

const DOCS = 'docs/performance.md';
const MARKERS = /(<!-- results -->)[^]*(<!-- \/results -->)/;

const digits = (value) => value.toLocaleString('en', { maximumSignificantDigits: 3 });
export const time = (ms) => (ms < 1000 ? `${digits(ms)} ms` : `${digits(ms / 1000)} s`);
export const bytes = (count) => (count < 1e6 ? `${digits(count / 1e3)} kB` : `${digits(count / 1e6)} MB`);

/** A row that compares the medians of `key` in two lists of samples. The target is `faster` times, or `within` times. */
export function compare(work, against, [ours, theirs], { key = 'ms', unit = time, faster, within }) {
  const [kit, other] = [ours, theirs].map((samples) => median(samples.map((sample) => sample[key])));
  const row = { work, kit: unit(kit), against: `${against}: ${unit(other)}` };
  const isFaster = faster || (!within && kit < other);
  const ratio = isFaster ? `${digits(other / kit)}× faster` : `${digits(kit / other)}× as much`;
  if (faster)
    return { ...row, ratio, target: faster === 1 ? 'faster' : `${faster}× faster`, met: other / kit >= faster };
  return within ? { ...row, ratio, target: `at most ${within}×`, met: kit / other <= within } : { ...row, ratio };
}

export function formatTable(rows) {
  const lines = rows.map(({ work, kit, against = '', ratio = '', target = '', met }) => {
    return [work, kit, against, ratio, target, target && (met ? 'yes' : '**no**')];
  });
  const head = ['Work', 'Cairn', 'Against', 'Ratio', 'Target', 'Met'];
  return [head, head.map(() => '---'), ...lines].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

export function describeRun(browser) {
  const machine = `${availableParallelism()} cores of ${cpus()[0].model.trim()}, ${Math.round(totalmem() / 2 ** 30)} GB`;
  const peers = ['ol', '@tmcw/togeojson', 'dexie', 'geojson-path-finder', 'maplibre-gl'].map(
    (name) => `${name} ${JSON.parse(readFileSync(`node_modules/${name}/package.json`, 'utf8')).version}`,
  );
  return `${machine}, ${type()}. Headless Chromium ${browser.version()} with software WebGL.\nPeers: ${peers.join(', ')}.`;
}

export async function writeIntoDocs(report) {
  const page = readFileSync(DOCS, 'utf8');
  if (!MARKERS.test(page)) throw new Error(`${DOCS} has lost the two comments that the results go between.`);
  const filled = page.replace(MARKERS, (_, open, close) => `${open}\n\n${report}\n\n${close}`);
  writeFileSync(DOCS, await format(filled, { ...(await resolveConfig(DOCS)), filepath: DOCS }));
}
