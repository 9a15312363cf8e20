import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { test } from 'node:test';
import { build as bundle } from 'esbuild';
import { build as vite } from 'vite';
import {
  get,
  host,
  html,
  kitFiles,
  kitText,
  ready,
  stateIs,
  stopWorkers,
  tablet,
  TAG,
  visit,
} from './offline-support.js';
import { DIST, KIT } from './support.js';

const cacheNames = (page) => page.evaluate(() => caches.keys());
const kitCaches = async (page) => (await cacheNames(page)).filter((name) => name.includes(' kit '));
const tapReload = (page) =>
  Promise.all([page.waitForEvent('load'), page.getByRole('button', { name: 'Reload' }).tap()]);

/** The routes of a release of the kit, in which `geo.js` names its version and has a lazy chunk of its own. */
function release(number, folder = '/cairn/') {
  const chunk = `chunk-VERSION${number}.js`;
  const listing = JSON.stringify({ version: `v${number}`, files: [...kitFiles(), chunk] });
  const routes = Object.fromEntries(kitFiles().map((name) => [folder + name, { file: `${DIST}/cdn/${name}` }]));
  return {
    ...routes,
    [`${folder}geo.js`]: `export const version = ${number}, lazy = () => import("./${chunk}");`,
    [folder + chunk]: `export default ${number};`,
    '/cairn-sw.js': kitText('cairn-sw.js').replace(/\{version:"\w+",files:\[.*?\]\}/, listing),
    '/index.html': html(TAG, folder),
  };
}

function deploy(routes, next) {
  for (const path of Object.keys(routes)) delete routes[path];
  Object.assign(routes, next);
}

const versionsOf = (page, folder = '/cairn/') =>
  page.evaluate(async (url) => {
    const { version, lazy } = await import(url);
    return [version, (await lazy()).default];
  }, `${folder}geo.js`);

test('a new kit waits, reloads only the tab that asks, never mixes with the old, and leaves stored data', async (t) => {
  const routes = release(1);
  const site = await host(t, routes);
  const first = await tablet(t);
  await visit(first, site.url);
  await first.evaluate(() => caches.open('mine').then(() => localStorage.setItem('note', 'kept')));

  deploy(routes, release(2));
  const second = await first.context().newPage();
  await second.goto(site.url);
  await Promise.all([stateIs(first, 'update'), stateIs(second, 'update')]);
  assert.deepEqual(await versionsOf(second), [1, 1]);
  await site.stop();
  await tapReload(second);
  assert.equal((await ready(second)).state, 'offline');
  assert.deepEqual(await versionsOf(second), [2, 2]);
  await stopWorkers(second);
  assert.deepEqual(await versionsOf(first), [1, 1]);

  await tapReload(first);
  await ready(first);
  assert.deepEqual(await versionsOf(first), [2, 2]);
  assert.deepEqual(await kitCaches(first), ['cairn-1 / kit v2']);
  assert.ok((await cacheNames(first)).includes('mine'));
  assert.equal(await first.evaluate(() => localStorage.getItem('note')), 'kept');
});

test('a release that is only half on the server does not install', async (t) => {
  const routes = release(1);
  const site = await host(t, routes);
  const page = await tablet(t);
  await visit(page, site.url);
  const update = async () => {
    const registration = await (await navigator.serviceWorker.getRegistration()).update();
    const worker = registration.installing ?? registration.waiting;
    while (worker?.state === 'installing') await new Promise((done) => (worker.onstatechange = done));
    return Boolean(worker && worker.state !== 'redundant');
  };
  const badChunks = [undefined, '', '<h1>Back soon</h1>', 'export const a = [1,'];
  const faults = badChunks.map((body) => ({ '/cairn/chunk-VERSION2.js': body }));
  for (const fault of [...faults, { '/cairn/geo.js': release(1)['/cairn/geo.js'] }]) {
    deploy(routes, { ...release(2), ...fault });
    assert.equal(await page.evaluate(update), false);
  }
  assert.deepEqual(await versionsOf(page), [1, 1]);
  deploy(routes, release(2));
  await page.reload();
  await stateIs(page, 'update');
});

test('a new kit in a new folder is taken up too', async (t) => {
  const routes = release(1, '/kit@1/');
  const site = await host(t, routes);
  const page = await tablet(t);
  await visit(page, site.url);
  deploy(routes, release(2, '/kit@2/'));
  await visit(page, site.url);
  await stateIs(page, 'update');
  await tapReload(page);
  assert.deepEqual(await ready(page), { state: 'ready', warnings: [] });
  await site.stop();
  await visit(page, site.url);
  assert.deepEqual(await versionsOf(page, '/kit@2/'), [2, 2]);
});

test('two sites on one origin, one inside the other, each keep their own', async (t) => {
  const inner = { '/b/index.html': html(`<h1>B</h1>${TAG}`, '/cairn/'), '/b/cairn-sw.js': release(1)['/cairn-sw.js'] };
  const routes = { ...release(1), ...inner };
  const site = await host(t, routes);
  const page = await tablet(t);
  await visit(page, site.url);
  await visit(page, `${site.url}b/`);
  deploy(routes, { ...release(2), ...inner });
  await page.goto(site.url);
  await stateIs(page, 'update');
  await tapReload(page);
  await ready(page);
  await site.stop();
  assert.equal((await visit(page, `${site.url}b/`)).state, 'offline');
  assert.equal(await page.textContent('h1'), 'B');
  assert.deepEqual(await versionsOf(page), [1, 1]);
});

test('a Vite build with a worker of its own has its lazy chunks offline, and keeps its requests', async (t) => {
  const root = resolve(DIST, 'offline-site');
  mkdirSync(root, { recursive: true });
  writeFileSync(`${root}/index.html`, '<script type="module" src="main.js"></script><body>');
  writeFileSync(`${root}/lazy.js`, `export default new URL('./data.bin', import.meta.url).href;`);
  writeFileSync(`${root}/data.bin`, 'x'.repeat(9000));
  writeFileSync(
    `${root}/main.js`,
    `import '../lib/element-offline.js';
    window.later = () => import('./lazy.js');
    navigator.serviceWorker.register('sw.js?build=1', { type: 'module' }).then(() => {
      document.body.innerHTML = '<cairn-offline worker="sw.js"></cairn-offline>';
    });`,
  );
  await vite({ root, configFile: false, logLevel: 'error' });
  const contents = `import { serveOffline } from '../lib/service-worker.js';
    serveOffline({ files: [{ url: 'listed.txt' }] });
    addEventListener('fetch', (event) => event.request.url.endsWith('/mine') && event.respondWith(new Response('own')));`;
  const { outputFiles } = await bundle({
    stdin: { contents, resolveDir: root },
    bundle: true,
    minify: true,
    write: false,
  });
  const site = await host(t, { '/': `${root}/dist`, '/sw.js': outputFiles[0].text, '/listed.txt': 'listed' });
  const page = await tablet(t);
  await page.goto(site.url);
  await stateIs(page, 'ready');
  await site.stop();
  await page.reload();
  await stateIs(page, 'offline');
  await stopWorkers(page);
  assert.equal(await get(page, 'mine'), 'own');
  assert.equal(await get(page, 'listed.txt'), 'listed');
  assert.equal((await get(page, await page.evaluate(async () => (await window.later()).default))).length, 9000);
  for (const name of readdirSync(`${root}/dist/assets`)) assert.notEqual(await get(page, `assets/${name}`), 'failed');
  assert.match(await page.evaluate(() => navigator.serviceWorker.controller.scriptURL), /sw\.js\?build=1$/);
});

test('the service worker entry can be imported in Node', async () => {
  assert.deepEqual(Object.keys(await import(resolve(DIST, 'lib/service-worker.js'))), ['serveOffline']);
});

test('a worker that is missing, broken, misplaced, not Cairn’s or in the way is each named as such', async (t) => {
  const tag = (worker) => html(`<cairn-offline worker="${worker}"></cairn-offline>`, '/cairn/');
  const site = await host(t, {
    ...KIT,
    '/missing/index.html': tag('nowhere.js'),
    '/broken/index.html': tag('sw.js'),
    '/broken/sw.js': 'throw new Error();',
    '/misplaced/index.html': tag('/cairn/cairn-sw.js'),
    '/own/index.html': tag('sw.js'),
    '/own/sw.js': '// The site’s own.',
    '/own/other.html': tag('cairn-sw.js'),
    '/own/cairn-sw.js': KIT['/cairn-sw.js'],
  });
  const page = await tablet(t);
  const codes = [];
  for (const path of ['missing/', 'broken/', 'misplaced/']) codes.push((await visit(page, site.url + path)).code);
  await page.goto(`${site.url}own/`);
  await page.evaluate(() => navigator.serviceWorker.ready.then(() => {}));
  const other = await page.context().newPage();
  for (const { code } of await Promise.all([ready(page), visit(other, `${site.url}own/other.html`)])) codes.push(code);
  assert.deepEqual(codes, ['worker-missing', 'worker-failed', 'worker-scope', 'worker-wrong', 'worker-conflict']);
  assert.match(await page.evaluate(async () => (await navigator.serviceWorker.ready).active.scriptURL), /own\/sw\.js$/);
});

test('what format 1 stored is served', async (t) => {
  const site = await host(t, { ...KIT, '/blank.html': '' });
  const fixture = readFileSync('test/offline/stored-v1.json', 'utf8').replaceAll('https://site.example/', site.url);
  const page = await tablet(t);
  await page.goto(`${site.url}blank.html`);
  await page.evaluate(async (stored) => {
    for (const [name, url, type, body] of stored) {
      const text = typeof body === 'string' ? body : JSON.stringify(body);
      await (await caches.open(name)).put(url, new Response(text, { headers: { 'content-type': type } }));
    }
    await navigator.serviceWorker.register('cairn-sw.js');
    await navigator.serviceWorker.ready;
  }, JSON.parse(fixture));
  await site.stop();
  await page.goto(site.url);
  assert.equal(await page.textContent('h1'), 'Survey');
  assert.equal(await get(page, 'plots.kml'), '<kml/>');
  assert.equal(await get(page, 'city.pmtiles', { headers: { range: 'bytes=2-6' } }), 'Tiles');
});
