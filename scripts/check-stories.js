// Opens every story and docs page of a built Storybook in the test browser, and fails if any has a fault.
//
//   node scripts/check-stories.js [folder] [filter] [--globals 'scheme:dark;direction:rtl'] [--forced-colors]
//                                 [--pictures folder]
//
// The filter is a regular expression for ids, such as `cairn-map--`. Only a file whose name begins with `missing` may
// be absent. A story's `parameters` say what else is expected:
//
//   fails      the code of a `cairn-error` that it must fire
//   mayFail    the code of one that depends on the machine or on timing
//   staysBusy  it shows a loading state that never ends
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { launch, LOW_RESOLUTION, openTablet, serve } from '../test/e2e/support.js';
import { scrambledText } from '../test/support/scrambled-text.js';
import { CONCURRENCY } from './lib/jobs.js';
import { installProbe } from './lib/story-probe.js';

/** How long a story may take to settle. Only a faulty one is waited for that long. */
const TIMEOUT_MS = Number(process.env.CAIRN_TIMEOUT_MS ?? 60_000);
const LIMIT_MS = TIMEOUT_MS + 120_000;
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
let failed = 0;

/** Opens a page in a new profile. Its errors and its requests to other hosts are added to `faults`. */
async function openPage(path, faults) {
  const page = await openTablet(browser, {
    ...(!options.pictures && LOW_RESOLUTION),
    viewport: { width: 480, height: 520 },
    reducedMotion: 'reduce',
    forcedColors: options['forced-colors'] ? 'active' : 'none',
  });
  page.setDefaultTimeout(LIMIT_MS);
  page.on('pageerror', (error) => faults.push(`Uncaught: ${error.message}`));
  page.on('console', (message) => {
    const [text, { url }] = [message.text(), message.location()];
    const isExpected =
      /\/missing[^/]*$/.test(url.split('?')[0]) || /\(404\) was received when fetching the script/.test(text);
    if (message.type() === 'error' && !isExpected && !url.endsWith('/favicon.ico'))
      faults.push(`Console: ${text} ${url}`);
  });
  page.context().on('request', (request) => {
    const url = request.url();
    if (/^https?:/.test(url) && !url.startsWith(site.url)) faults.push(`Request to another host: ${url}`);
  });
  await page.goto(site.url + SUB_PATH + path);
  return page;
}

async function openPreview(faults) {
  const page = await openPage('iframe.html', faults);
  await page.addScriptTag({ path: createRequire(import.meta.url).resolve('axe-core/axe.min.js') });
  await page.waitForFunction(() => window.__STORYBOOK_PREVIEW__?.storyStoreValue);
  await page.addScriptTag({ content: `window.scrambledText = ${scrambledText}` });
  await page.evaluate(installProbe, { timeout: TIMEOUT_MS, entries: all, globals });
  return page;
}

/** Runs `work`, then prints and empties `faults`. Returns whether the work finished. */
async function check(name, faults, work) {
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
  faults.length = 0;
  return finished;
}

async function checkSidebar() {
  const faults = [];
  await check('the sidebar and toolbar', faults, async () => {
    const page = await openPage('', faults);
    await page.frameLocator('#storybook-preview-iframe').locator('#storybook-docs h1').waitFor({ state: 'attached' });
    await page.context().close();
  });
}

/** The stories of one title stay together, so that each follows the same story in every run. */
const waitingTitles = [...new Set(entries.map(({ title }) => title))];

/** Shows stories in one page until none are waiting. Several of these run side by side. */
async function checkStories() {
  const faults = [];
  let page;
  while (waitingTitles.length) {
    const title = waitingTitles.shift();
    for (const entry of entries.filter((each) => each.title === title)) {
      const finished = await check(entry.id, faults, async () => {
        page ??= await openPreview(faults);
        const found = await page.evaluate((entry) => window.probeStory(entry), entry);
        faults.push(...found);
        if (options.pictures) await page.screenshot({ path: join(options.pictures, `${entry.id}.png`) });
      });
      if (finished) continue;
      // A page that hangs or has crashed would fail every later story too.
      await page?.context().close();
      page = undefined;
    }
  }
  await page?.context().close();
}

try {
  await Promise.all([filter || checkSidebar(), ...Array.from({ length: CONCURRENCY }, checkStories)]);
} finally {
  await browser.close();
  await site.stop();
}

if (failed) stop(`${failed} failed.`);
console.log(`All ${entries.length} stories and pages passed.`);
