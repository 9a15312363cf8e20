// Opens every story and docs page of a built Storybook in the test browser, and fails if any has a fault.
//
//   node scripts/check-stories.js [folder] [filter] [--globals 'scheme:dark;direction:rtl'] [--forced-colors]
//                                 [--pictures folder]
//
// The filter is a regular expression for ids, such as `cairn-map--`. Only a file whose name begins with `missing` may
// be absent. A story's `parameters` say what else is meant:
//
//   fails      the code of a `cairn-error` that it must fire
//   mayFail    the code of one that depends on the machine or on timing
//   staysBusy  it shows a loading state that never ends
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { launch, openTablet, serve } from '../test/e2e/support.js';
import { scrambledText } from '../test/support/scrambled-text.js';
import { installProbe } from './lib/story-probe.js';

/** How long a story may take to settle. Only a faulty one is waited for that long. */
const PATIENCE_MS = Number(process.env.CAIRN_PATIENCE_MS ?? 60_000);
const LIMIT_MS = PATIENCE_MS + 120_000;
const SUB_PATH = 'some/folder/';

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    globals: { type: 'string', default: '' },
    'forced-colors': { type: 'boolean' },
    pictures: { type: 'string' },
  },
});
const [folder = 'dist/storybook', filter = ''] = positionals;
const globals = Object.fromEntries(
  options.globals
    .split(';')
    .filter(Boolean)
    .map((pair) => pair.split(':')),
);

function stop(message) {
  console.error(message);
  process.exit(1);
}

if (!existsSync(join(folder, 'index.json'))) stop(`${folder} holds no Storybook. Run “npm run build:storybook”.`);
const all = Object.values(JSON.parse(readFileSync(join(folder, 'index.json'), 'utf8')).entries);
const entries = all.filter(({ id }) => new RegExp(filter).test(id));
if (!entries.length) stop(`No id matches “${filter}”.`);

const site = await serve({ [`/${SUB_PATH}`]: folder }, { headers: { 'cache-control': 'max-age=3600' } });
const browser = await launch();
let faults = [];
let failed = 0;

async function openPage(path) {
  const page = await openTablet(browser, {
    viewport: { width: 480, height: 520 },
    reducedMotion: 'reduce',
    forcedColors: options['forced-colors'] ? 'active' : 'none',
  });
  page.setDefaultTimeout(LIMIT_MS);
  page.on('pageerror', (error) => faults.push(`Uncaught: ${error.message}`));
  page.on('console', (message) => {
    const [text, { url }] = [message.text(), message.location()];
    const isMeant =
      /\/missing[^/]*$/.test(url.split('?')[0]) || /\(404\) was received when fetching the script/.test(text);
    if (message.type() === 'error' && !isMeant && !url.endsWith('/favicon.ico')) faults.push(`Console: ${text} ${url}`);
  });
  page.context().on('request', (request) => {
    const url = request.url();
    if (/^https?:/.test(url) && !url.startsWith(site.url)) faults.push(`Request to another host: ${url}`);
  });
  await page.goto(site.url + SUB_PATH + path);
  return page;
}

async function openPreview() {
  const page = await openPage('iframe.html');
  await page.addScriptTag({ path: createRequire(import.meta.url).resolve('axe-core/axe.min.js') });
  await page.waitForFunction(() => window.__STORYBOOK_PREVIEW__?.storyStoreValue);
  await page.addScriptTag({ content: `window.scrambledText = ${scrambledText}` });
  await page.evaluate(installProbe, { patience: PATIENCE_MS, entries: all, globals });
  return page;
}

async function check(name, work) {
  const start = Date.now();
  let timer;
  const late = new Promise((_, reject) => (timer = setTimeout(reject, LIMIT_MS, new Error('It did not finish.'))));
  const finished = await Promise.race([work(), late]).then(
    () => true,
    (error) => void faults.push(error.message),
  );
  clearTimeout(timer);
  console.log(`${faults.length ? '✗' : '✓'} ${name} (${((Date.now() - start) / 1000).toFixed(1)} s)`);
  for (const fault of new Set(faults)) console.log(`    ${fault}`);
  if (faults.length) failed++;
  faults = [];
  return finished;
}

try {
  if (!filter) {
    await check('the sidebar and toolbar', async () => {
      const page = await openPage('');
      await page.frameLocator('#storybook-preview-iframe').locator('#storybook-docs h1').waitFor({ state: 'attached' });
      await page.context().close();
    });
  }
  let page;
  for (const entry of entries) {
    const finished = await check(entry.id, async () => {
      page ??= await openPreview();
      const found = await page.evaluate((entry) => window.probeStory(entry), entry);
      faults.push(...found);
      if (options.pictures) await page.screenshot({ path: join(options.pictures, `${entry.id}.png`) });
    });
    if (finished) continue;
    // A page that hangs or has crashed would fail every later story too.
    await page?.context().close();
    page = undefined;
  }
} finally {
  await browser.close();
  await site.stop();
}

if (failed) stop(`${failed} failed.`);
console.log(`All ${entries.length} stories and pages hold.`);
