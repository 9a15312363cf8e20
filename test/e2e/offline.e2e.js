import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  archive,
  declare,
  get,
  host,
  html,
  kitFiles,
  ready,
  stopWorkers,
  tablet,
  TAG,
  visit,
} from './offline-support.js';
import { DIST, KIT, screenColors } from './support.js';

const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"/>';
const READY = { state: 'ready', warnings: [] };
const OFFLINE = { state: 'offline', warnings: [] };
const redirect = (location) => (_, response) => response.writeHead(302, { location }).end();
const range = (from, to) => ({ headers: { range: `bytes=${from}-${to}` } });

async function assertWholeKit(page, folder) {
  const fetchAll = (urls) =>
    Promise.all(
      urls.map((url) =>
        fetch(url).then(
          ({ ok }) => ok || url,
          () => url,
        ),
      ),
    );
  const results = await page.evaluate(
    fetchAll,
    kitFiles().map((name) => folder + name),
  );
  assert.deepEqual(
    results.filter((result) => result !== true),
    [],
  );
}

test('after one visit a page under a sub-path loads with the server stopped, however its address is spelt', async (t) => {
  const site = await host(t, {
    '/go': redirect('/field/'),
    '/field/index.html': html(`<link rel="stylesheet" href="a.css"><link rel="manifest" href="manifest.json">
      <script type="module" src="app.js"></script><img src="photo.svg">${TAG}`),
    '/field/a.css': '@import "b.css"; @font-face { font-family: Unused; src: url(unused.woff2) }',
    '/field/b.css': 'body { color: rgb(1, 2, 3) }',
    '/field/unused.woff2': 'font',
    '/field/manifest.json': '{ "icons": [{ "src": "icon.svg" }] }',
    '/field/icon.svg': SVG,
    '/field/photo.svg': SVG,
    '/field/app.js': 'window.later = () => import("./later.js");',
    '/field/later.js': 'export default 7;',
    '/field/cairn/': KIT['/cairn/'],
    '/field/cairn-sw.js': KIT['/cairn-sw.js'],
  });
  const page = await tablet(t);
  assert.deepEqual(await visit(page, `${site.url}go`), READY);
  await site.stop();
  await stopWorkers(page);
  for (const address of ['field/', 'field/index.html#here', 'field/?plot=4']) {
    assert.deepEqual(await visit(page, site.url + address), OFFLINE);
  }
  const look = async () => [
    getComputedStyle(document.body).color,
    document.images[0].naturalWidth,
    (await window.later()).default,
  ];
  assert.deepEqual(await page.evaluate(look), ['rgb(1, 2, 3)', 8, 7]);
  assert.deepEqual([await get(page, 'unused.woff2'), await get(page, 'icon.svg')], ['font', SVG]);
  await assertWholeKit(page, 'cairn/');
  assert.deepEqual(page.errors, []);
});

test('a kit and a style sheet from other origins are kept through a one-line worker, under a strict policy', async (t) => {
  const cdn = await host(t, { '/kit/': `${DIST}/cdn` }, { headers: { 'access-control-allow-origin': '*' } });
  const closed = await host(t, { '/a.css': 'body { color: rgb(1, 2, 3) }' });
  const routes = {
    '/index.html': html(`<link rel="stylesheet" href="${closed.url}a.css">${TAG}`, `${cdn.url}kit/`),
    '/cairn-sw.js': `importScripts('${cdn.url}kit/cairn-sw.js');`,
  };
  const headers = { 'content-security-policy': `default-src 'self' ${cdn.url} ${closed.url}` };
  const site = await host(t, routes, { headers });
  const page = await tablet(t);
  assert.deepEqual(await visit(page, site.url), READY);
  await Promise.all([site.stop(), cdn.stop(), closed.stop()]);
  assert.deepEqual(await visit(page, site.url), OFFLINE);
  assert.equal(await page.evaluate(() => getComputedStyle(document.body).color), 'rgb(1, 2, 3)');
  await assertWholeKit(page, `${cdn.url}kit/`);
});

test('a declared file is fresh online, and its copy stands in when the server fails, hangs or is a portal', async (t) => {
  const routes = { ...KIT, '/index.html': html(), '/plots.kml': 'first' };
  const site = await host(t, routes);
  const page = await tablet(t);
  await visit(page, site.url);
  await declare(page, 'plots.kml');
  await declare(page, 'missing.kml');
  const { state, warnings } = await ready(page);
  assert.equal(state, 'ready');
  assert.deepEqual(
    warnings.map(({ code }) => code),
    ['not-kept'],
  );
  assert.match(warnings[0].message, /missing\.kml.*404/);

  routes['/plots.kml'] = 'fresh';
  assert.equal(await get(page, 'plots.kml'), 'fresh');
  const held = new Promise((resolve) => (routes['/plots.kml'] = (_, response) => resolve(response)));
  assert.equal(await get(page, 'plots.kml'), 'fresh');
  (await held).end('second');
  const copy = () => page.evaluate(async () => (await caches.match('plots.kml')).text());
  while ((await copy()) !== 'second') t.signal.throwIfAborted();
  const troubles = [
    (_, response) => response.writeHead(503).end(),
    (_, response) => response.writeHead(200, { 'content-type': 'text/html' }).end('Sign in'),
    (_, response) => response.writeHead(200, { 'content-type': 'text/xml', 'cache-control': 'no-store' }).write('thi'),
    () => {},
  ];
  for (const trouble of troubles) {
    routes['/plots.kml'] = trouble;
    assert.equal(await get(page, 'plots.kml'), 'second');
  }
  routes['/index.html'] = () => {};
  assert.deepEqual(await visit(page, site.url), OFFLINE);
});

test('ready waits for a tag whose code comes late, and holds after a hard reload', async (t) => {
  const routes = { ...KIT, '/index.html': html(`<cairn-slow></cairn-slow>${TAG}`), '/slow.kml': 'slow' };
  const site = await host(t, routes);
  const page = await tablet(t);
  await page.goto(site.url);
  const outcome = ready(page);
  await page.waitForFunction(() => document.querySelector('cairn-offline').state && navigator.serviceWorker.controller);
  await page.evaluate(async () => {
    while (!(await caches.match(location.href))) await new Promise((resolve) => setTimeout(resolve, 50));
    const detail = { url: new URL('slow.kml', location).href, kind: 'file' };
    class Slow extends HTMLElement {
      connectedCallback() {
        dispatchEvent(new CustomEvent('cairn-needed-file', { detail }));
      }
    }
    customElements.define('cairn-slow', Slow);
  });
  assert.deepEqual(await outcome, READY);
  assert.ok(site.requests.includes('/slow.kml'));

  routes['/index.html'] = html(`<h1>Edited</h1>${TAG}`);
  const client = await page.context().newCDPSession(page);
  await Promise.all([page.waitForEvent('load'), client.send('Page.reload', { ignoreCache: true })]);
  assert.deepEqual(await ready(page), READY);
  await site.stop();
  assert.equal(await get(page, 'slow.kml'), 'slow');
  await page.reload();
  assert.equal(await page.textContent('h1'), 'Edited');
});

test('a small archive is kept whole and a large one is not fetched, also from a host that tells no size', async (t) => {
  const stream = (bytes) => (_, response) => response.writeHead(200).end(bytes);
  const site = await host(t, {
    ...KIT,
    '/index.html': html('<cairn-offline archive-limit="100000"></cairn-offline>'),
    '/small.pmtiles': archive(50_000, 'a'),
    '/tiny.pmtiles': stream(archive(300, 'b')),
    '/large.pmtiles': archive(200_000, 'c'),
    '/endless.pmtiles': (_, response) => response.writeHead(200).write(archive(200_000, 'd').subarray(0, 30_000)),
  });
  const page = await tablet(t);
  await visit(page, site.url);
  for (const name of ['small', 'tiny', 'large', 'endless']) await declare(page, `${name}.pmtiles`, 'archive');
  assert.deepEqual(
    (await ready(page)).warnings.map(({ code }) => code),
    ['too-large', 'too-large'],
  );
  assert.equal(site.requests.filter((path) => /large|endless/.test(path)).length, 2);
  await site.stop();
  await page.reload();
  assert.equal(await get(page, 'small.pmtiles', range(40_000, 40_002)), 'aaa');
  assert.equal(await get(page, 'tiny.pmtiles', range(298, 16_383)), 'bb');
  assert.equal(await get(page, 'tiny.pmtiles', range(300, 400)), 416);
});

test('when an archive changes, an open page goes on reading the old bytes and a new page reads the new', async (t) => {
  const routes = { ...KIT, '/index.html': html(), '/city.pmtiles': archive(50_000, 'a') };
  const site = await host(t, routes);
  const read = (page) => get(page, 'city.pmtiles', range(40_000, 40_002));
  const keep = (page) => declare(page, 'city.pmtiles', 'archive').then(() => ready(page));
  const first = await tablet(t);
  await visit(first, site.url);
  await keep(first);
  assert.equal(await read(first), 'aaa');

  routes['/city.pmtiles'] = archive(50_000, 'b');
  const second = await first.context().newPage();
  await visit(second, site.url);
  assert.equal(await read(second), 'bbb');
  await keep(second);
  await site.stop();
  await stopWorkers(second);
  assert.deepEqual([await read(first), await read(second)], ['aaa', 'bbb']);
  await visit(first, site.url);
  assert.equal(await read(first), 'bbb');
});

test('viewed tiles are kept as their headers allow, and calls to a service never are', async (t) => {
  const reply = (control) => (_, response) => response.writeHead(200, { 'cache-control': control }).end('\0data');
  const site = await host(t, {
    ...KIT,
    '/index.html': html(`<script>fetch('api/me')</script>${TAG}`),
    '/api/me': reply('no-cache'),
    '/api/12/5/3': reply('no-cache'),
    '/t/3/1/1.png': reply('max-age=0'),
    '/t/3/1/2.png': reply('no-store'),
    '/t/3/1/3.png': reply('max-age=0, must-revalidate'),
  });
  const urls = ['t/3/1/1.png', 't/3/1/2.png', 't/3/1/3.png', 'api/me', 'api/12/5/3'];
  const page = await tablet(t);
  await visit(page, site.url);
  for (const url of urls) assert.equal(await get(page, url), '\0data');
  while (!(await page.evaluate(async () => Boolean(await caches.match('t/3/1/1.png')))));
  await site.stop();
  assert.deepEqual(await Promise.all(urls.map((url) => get(page, url))), [
    '\0data',
    'failed',
    'failed',
    'failed',
    'failed',
  ]);
  assert.equal(await get(page, 'index.html', { method: 'POST' }), 'failed');
  assert.equal(site.requests.filter((path) => path === '/api/me').length, 2);
});

test('an error message is not kept as a viewed tile, and does not replace one', async (t) => {
  const reply = (body) => (_, response) => response.writeHead(200, { 'content-type': 'image/png' }).end(body);
  const routes = {
    ...KIT,
    '/index.html': html(),
    '/t/3/1/1.png': reply('\0tile'),
    '/t/3/1/2.png': reply(' {"error":1}'),
  };
  const site = await host(t, routes);
  const page = await tablet(t);
  await visit(page, site.url);
  assert.equal(await get(page, 't/3/1/2.png'), ' {"error":1}');
  await get(page, 't/3/1/1.png');
  while (!(await page.evaluate(async () => Boolean(await caches.match('t/3/1/1.png')))));
  routes['/t/3/1/1.png'] = reply('Quota exceeded');
  assert.equal(await get(page, 't/3/1/1.png'), '\0tile');
  await site.stop();
  assert.deepEqual([await get(page, 't/3/1/1.png'), await get(page, 't/3/1/2.png')], ['\0tile', 'failed']);
});

test('a full disk fails with a clear error, and trying again works once there is room', async (t) => {
  const site = await host(t, { ...KIT, '/index.html': html(), '/blank.html': '' });
  const page = await tablet(t);
  await page.goto(`${site.url}blank.html`);
  const client = await page.context().newCDPSession(page);
  const { origin } = new URL(site.url);
  await client.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 60_000 });
  const { state, code } = await visit(page, site.url);
  assert.deepEqual([state, code], ['failed', 'storage-full']);
  await client.send('Storage.overrideQuotaForOrigin', { origin });
  await page.getByRole('button', { name: 'Try again' }).tap();
  assert.deepEqual(await ready(page), READY);
});

test('a page that changes on the server is kept with its new code, and code that nothing needs goes', async (t) => {
  const edition = (number) => ({
    '/index.html': html(`<script src="app${number}.js"></script>${TAG}`),
    [`/app${number}.js`]: `document.title = 'Edition ${number}';`,
  });
  const routes = { ...KIT, ...edition(1) };
  const site = await host(t, routes);
  const page = await tablet(t);
  await visit(page, site.url);
  Object.assign(routes, edition(2));
  await page.evaluate(() => document.querySelector('cairn-offline').retry());
  await site.stop();
  await visit(page, site.url);
  assert.equal(await page.title(), 'Edition 2');

  await site.start();
  for (const number of [2, 3]) {
    Object.assign(routes, edition(number));
    await visit(page, site.url);
  }
  const isKept = (url) => page.evaluate(async (url) => Boolean(await caches.match(url)), url);
  assert.deepEqual(await Promise.all(['app1.js', 'app2.js', 'app3.js'].map(isKept)), [false, true, true]);
});

test(
  'a map that first appears offline draws, with its workers and data from a kit on another origin',
  { timeout: 120_000 },
  async (t) => {
    const cdn = await host(t, { '/kit/': `${DIST}/cdn` }, { headers: { 'access-control-allow-origin': '*' } });
    const site = await host(t, {
      '/index.html': html(TAG, `${cdn.url}kit/`),
      '/cairn-sw.js': `importScripts('${cdn.url}kit/cairn-sw.js');`,
    });
    const page = await tablet(t);
    await visit(page, site.url);
    await Promise.all([site.stop(), cdn.stop()]);
    await visit(page, site.url);
    await page.evaluate(async () => {
      const shape = '<cairn-shape lat="0" lon="0" radius="900000" color="#ff00ff" fill-opacity="1"></cairn-shape>';
      document.body.insertAdjacentHTML('beforeend', `<cairn-map lat="0" lon="0" zoom="2">${shape}</cairn-map>`);
      await Promise.all(['cairn-map', 'cairn-shape'].map((tag) => customElements.whenDefined(tag)));
      await document.querySelector('cairn-map').ready;
    });
    while ((await screenColors(page))('#ff00ff', 40) < 100) t.signal.throwIfAborted();
    assert.deepEqual(page.errors, []);
  },
);
