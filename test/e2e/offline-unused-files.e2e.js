import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { archive, declare, get, host, html, ready, stopWorkers, tablet, TAG, visit } from './offline-support.js';
import { KIT } from './support.js';

const KML = '<kml></kml>';

/** The paths of the cached files and archives, without Cairn's own. */
const kept = (page) =>
  page.evaluate(async () => {
    const keys = await Promise.all(
      ['files', 'archives'].map(async (part) => (await caches.open(`cairn-1 / ${part}`)).keys()),
    );
    return keys.flatMap((requests) => requests.map(({ url }) => new URL(url).pathname.slice(1))).sort();
  });

/** The map is out of view, so it declares its archive and draws nothing. */
const fieldPage = (basemap, ...files) =>
  html(`${files.map((file) => `<link rel="prefetch" href="${file}">`).join('')}${TAG}
    <cairn-map basemap="${basemap}" style="margin-top: 5000px"></cairn-map>`);

const FILES = {
  ...KIT,
  ...Object.fromEntries(['city-1', 'city-2'].map((name) => [`/${name}.pmtiles`, archive(300, 'a')])),
  ...Object.fromEntries(['old', 'new', 'shared', 'plot-7', 'plot-8'].map((name) => [`/${name}.kml`, KML])),
};

test('copies that nothing names go, but not those of another page, an open tab or a script', async (t) => {
  const routes = {
    ...FILES,
    '/index.html': fieldPage('city-1.pmtiles', 'old.kml', 'shared.kml'),
    '/other.html': html(`<link rel="prefetch" href="shared.kml">${TAG}`),
  };
  const site = await host(t, routes);
  const first = await tablet(t);
  await visit(first, `${site.url}other.html`);
  await visit(first, site.url);
  for (const name of ['plot-7.kml', 'plot-8.kml']) await declare(first, name);
  await ready(first);
  const before = ['city-1.pmtiles', 'old.kml', 'plot-7.kml', 'plot-8.kml', 'shared.kml'];
  assert.deepEqual(await kept(first), before);

  Object.assign(routes, { '/index.html': fieldPage('city-2.pmtiles', 'new.kml'), '/plot-8.kml': undefined });
  const second = await first.context().newPage();
  await stopWorkers(first);
  await visit(second, site.url);
  assert.deepEqual(await kept(second), [...before, 'city-2.pmtiles', 'new.kml'].sort());

  await first.close();
  routes['/new.kml'] = '<h1>Back soon</h1>';
  await visit(second, site.url);
  assert.deepEqual(await kept(second), [...before.slice(1), 'city-2.pmtiles', 'new.kml'].sort());
  routes['/new.kml'] = KML;
  await visit(second, site.url);
  assert.deepEqual(await kept(second), ['city-2.pmtiles', 'new.kml', 'plot-7.kml', 'shared.kml']);
  await site.stop();
  assert.equal(await get(second, 'plot-7.kml'), KML);
});

test('the caches of the first release open whole, and lose what a rename left in them', async (t) => {
  const site = await host(t, { ...FILES, '/index.html': fieldPage('city-2.pmtiles', 'new.kml'), '/blank.html': '' });
  const fixture = readFileSync('test/offline/renamed-v1.json', 'utf8').replaceAll('https://site.example/', site.url);
  const page = await tablet(t);
  await page.goto(`${site.url}blank.html`);
  await page.evaluate(async (stored) => {
    for (const [name, url, type, body] of stored) {
      await (await caches.open(name)).put(url, new Response(body, { headers: { 'content-type': type } }));
    }
    await navigator.serviceWorker.register('cairn-sw.js');
    await navigator.serviceWorker.ready;
  }, JSON.parse(fixture));
  await site.stop();
  await page.goto(site.url);
  assert.equal(await get(page, 'old.kml'), KML);
  assert.equal(await get(page, 'city-1.pmtiles', { headers: { range: 'bytes=0-6' } }), 'PMTiles');

  await site.start();
  await visit(page, site.url);
  assert.deepEqual(await kept(page), ['city-2.pmtiles', 'new.kml']);
});
