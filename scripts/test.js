// Runs tests side by side: `node scripts/test.js [--e2e | --quick] [--no-build] [file or folder]…`
//
//   --e2e       only the end-to-end tests
//   --quick     the type check, the tests that need no browser, and one field page in a browser
//   --no-build  use the build that is already in dist/
import { build } from 'esbuild';
import { rmSync } from 'node:fs';
import { relative } from 'node:path';
import { parseArgs } from 'node:util';
import { assetImports } from './lib/asset-imports.js';
import { browserOptions } from './lib/browser.js';
import { runJobs } from './lib/jobs.js';
import { isEndToEndTest, isUnitTest, needsBrowser, testFiles, withSlashes } from './lib/test-files.js';

const SMOKE_TEST = 'test/e2e/field-page.e2e.js';
/** These start before the other end-to-end files, so that no core is left with a long file at the end. */
const SLOW_TESTS = /\/(demo|docs|lifecycle|offline|saved)/;
const NODE = [process.execPath, '--test-reporter=spec'];

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { e2e: { type: 'boolean' }, quick: { type: 'boolean' }, 'no-build': { type: 'boolean' } },
});

function chooseFiles() {
  const all = testFiles()
    .filter((file) => !options.e2e || isEndToEndTest(file))
    .filter((file) => !options.quick || file === SMOKE_TEST || !needsBrowser(file));
  const named = positionals.flatMap((name) => {
    const path = withSlashes(relative('.', name));
    const found = all.filter((file) => file === path || file.startsWith(`${path}/`));
    if (found.length) return found;
    console.error(`${name} has no tests that this command runs.`);
    process.exit(2);
  });
  return named.length ? [...new Set(named)] : all;
}

/** Node cannot read TypeScript, so each file is bundled first. */
async function nodeUnitJob(files) {
  const outdir = `${process.env.CAIRN_DIST ?? 'dist'}/unit-tests`;
  rmSync(outdir, { recursive: true, force: true });
  await build({
    entryPoints: files,
    outbase: 'test',
    outdir,
    bundle: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
    sourcemap: true,
    plugins: [assetImports(outdir)],
    logLevel: 'warning',
  });
  const bundles = files.map((file) => file.replace(/^test/, outdir).replace(/ts$/, 'js'));
  const flags = ['--test', '--enable-source-maps', '--import=./test/support/node-globals.js'];
  return { name: 'unit tests in Node', command: [...NODE, ...flags, ...bundles] };
}

const browserUnitJob = (files) => ({
  name: 'unit tests in the browser',
  command: [process.execPath, 'node_modules/@web/test-runner/dist/bin.js', ...files],
});

// Otherwise Playwright records every request of a service worker, which fetches the whole kit in each offline test.
process.env.PLAYWRIGHT_DISABLE_SERVICE_WORKER_NETWORK = '1';
const browsers = [];

/** Each slot keeps one browser, to which its end-to-end files connect in turn. One that has crashed is replaced. */
async function shareBrowser(slot) {
  const { chromium } = await import('playwright-core');
  const running = browsers[slot]?.process();
  if (!running || running.exitCode !== null || running.signalCode) {
    browsers[slot] = await chromium.launchServer({ ...(await browserOptions()), host: '127.0.0.1' });
  }
  return { CAIRN_BROWSER: browsers[slot].wsEndpoint() };
}

const endToEndJob = (file) => ({
  name: file,
  command: [...NODE, file],
  prepare: needsBrowser(file) ? shareBrowser : undefined,
});

const files = chooseFiles();
const select = (isKind, inBrowser) => files.filter((file) => isKind(file) && needsBrowser(file) === inBrowser);
const [nodeUnits, browserUnits] = [select(isUnitTest, false), select(isUnitTest, true)];

if (files.some(isEndToEndTest) && !options['no-build']) await import('./build.js');
// The packaged browser is unpacked once, before several jobs can ask for it at the same time.
if (files.some(needsBrowser)) await browserOptions();

try {
  await runJobs([
    ...(options.quick ? [{ name: 'types', command: ['npm run -s types'], shell: true }] : []),
    ...(nodeUnits.length ? [await nodeUnitJob(nodeUnits)] : []),
    ...select(isEndToEndTest, false).map(endToEndJob),
    ...(browserUnits.length ? [browserUnitJob(browserUnits)] : []),
    ...select(isEndToEndTest, true)
      .sort((a, b) => SLOW_TESTS.test(b) - SLOW_TESTS.test(a))
      .map(endToEndJob),
  ]);
} finally {
  await Promise.all(browsers.map((browser) => browser.close()));
}
