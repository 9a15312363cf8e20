import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { PMTiles } from 'pmtiles';
import { host, html, ready, stopWorkers, tablet, visit } from './offline-support.js';
import { KIT, LOW_RESOLUTION } from './support.js';

const ASTANA = readFileSync('demo/astana.pmtiles');
const BAYTEREK = { lat: 51.1283, lon: 71.4305 };
const KHAN_SHATYR = { lat: 51.1325, lon: 71.4037 };
const CENTRE = { west: 71.39, south: 51.115, east: 71.45, north: 51.14 };

/** The limit keeps the worker from saving the archive whole by itself. */
const pageOf = (basemap) =>
  html(`<cairn-map id="map" basemap="${basemap}" lat="51.128" lon="71.43" zoom="15" style="height: 600px">
    <cairn-search slot="top-start"></cairn-search>
    <cairn-offline slot="top-end" archive-limit="1000"></cairn-offline>
  </cairn-map>`);

const NO_MAP = html('<cairn-offline archive-limit="0"></cairn-offline>');

/** A host of one archive that counts what it sends, and lets `before` hold up or change a reply. */
function archiveHost({ ranges = true, etag = true } = {}) {
  const file = { bytes: ASTANA, sent: 0, before: undefined };
  file.route = async (request, response) => {
    const [, from, to] = (ranges && /(\d+)-(\d+)/.exec(request.headers.range)) || [];
    await file.before?.(Number(from ?? 0));
    const body = from ? file.bytes.subarray(+from, +to + 1) : file.bytes;
    file.sent += body.length;
    response.writeHead(from ? 206 : 200, {
      'cache-control': 'no-store',
      ...(etag && { etag: `"${file.bytes.length}"` }),
      ...(from && { 'content-range': `bytes ${from}-${+from + body.length - 1}/${file.bytes.length}` }),
    });
    response.end(body);
  };
  return file;
}

/** The same tiles with every offset moved, as a new edition has them. */
function shifted(by) {
  const start = Number(ASTANA.readBigUInt64LE(56));
  const bytes = Buffer.concat([ASTANA.subarray(0, start), Buffer.alloc(by), ASTANA.subarray(start)]);
  bytes.writeBigUInt64LE(BigInt(start + by), 56);
  return bytes;
}

/** Calls a method of the saved areas. A failure comes back as `{ code }`. */
const areas = (page, method, ...args) =>
  page.evaluate(
    async ([method, args]) => {
      await customElements.whenDefined('cairn-offline');
      const saved = await document.querySelector('cairn-offline').openAreas();
      return saved[method](...args).catch(({ code, name }) => ({ code: typeof code === 'string' ? code : name }));
    },
    [method, args],
  );

/** The best result of a search, or the code of its failure or warning. */
const find = (page, archive, text, near = BAYTEREK) =>
  page.evaluate(
    async ([archive, text, near]) => {
      const { TileGeocoder } = await import('./cairn/navigation.js');
      let warning;
      const geocoder = new TileGeocoder(new URL(archive, location).href.replace(/%7B(.)%7D/g, '{$1}'));
      const found = geocoder.search(text, { near, language: 'en', onWarning: ({ code }) => (warning = code) });
      return found.then(
        ([best]) => best?.name ?? warning,
        ({ code }) => code,
      );
    },
    [archive, text, near],
  );

/** Draws, searches and routes with what the page has. */
async function useMap(page) {
  await page.evaluate(() => customElements.whenDefined('cairn-map'));
  return page.evaluate(
    async ([from, to]) => {
      const map = document.querySelector('cairn-map');
      await map.fit();
      await map.ready;
      await customElements.whenDefined('cairn-search');
      const roads = map.maplibre.queryRenderedFeatures().filter(({ sourceLayer }) => sourceLayer === 'transportation');
      const [best] = await document.querySelector('cairn-search').search('khan shatyr');
      const { TileRouter } = await import('./cairn/navigation.js');
      const { metres } = await new TileRouter(map.basemap).route([from, to], { mode: 'pedestrian' });
      const notices = map.shadowRoot.querySelector('.notices').textContent.trim();
      return { hasRoads: roads.length > 20, found: best?.name, isRouted: metres > 1800 && metres < 3500, notices };
    },
    [BAYTEREK, KHAN_SHATYR],
  );
}

const WORKS = { hasRoads: true, found: 'Khan Shatyr', isRouted: true, notices: '' };

async function goOffline(page, site) {
  await ready(page);
  await site.stop();
  await stopWorkers(page);
  await page.reload();
}

test('an area saved by touch from a large archive draws, searches and routes with the server stopped', async (t) => {
  const file = archiveHost();
  const site = await host(t, { ...KIT, '/index.html': pageOf('city.pmtiles'), '/city.pmtiles': file.route });
  const page = await tablet(t, LOW_RESOLUTION);
  await visit(page, site.url);
  await page.evaluate((area) => document.querySelector('cairn-map').setViewport(area), CENTRE);
  await page.locator('cairn-offline .status').tap();
  await page.getByRole('button', { name: 'Save area' }).tap();
  const estimate = await page.getByText(/This will take about/).textContent();
  assert.deepEqual(await areas(page, 'list'), []);
  await page.getByLabel('Name', { exact: true }).fill('Left bank');
  await page.getByRole('button', { name: 'Save', exact: true }).tap();
  await page.getByText(`${/about (.*)\./.exec(estimate)[1]} · Full detail`).waitFor();
  const [{ name, bytes }] = await areas(page, 'list');
  assert.equal(name, 'Left bank');
  assert.ok(bytes < ASTANA.length / 2, `${bytes} bytes is only part of the archive`);
  await page.getByRole('button', { name: 'Areas ready offline' }).waitFor();
  await page.getByText('Only the saved areas of city.pmtiles work with no connection.').waitFor();

  await goOffline(page, site);
  assert.deepEqual(await useMap(page), WORKS);
  assert.deepEqual(await ready(page), { state: 'offline', warnings: [] });
  assert.equal(await find(page, 'city.pmtiles', 'Kenesary 35'), 'missing-tiles');

  await page.locator('cairn-offline .status').tap();
  await page.getByRole('button', { name: 'More for Left bank' }).tap();
  await page.getByRole('button', { name: 'Rename' }).tap();
  await page.getByLabel('Name', { exact: true }).fill('Centre');
  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: 'More for Centre' }).tap();
  await page.getByRole('button', { name: 'Delete' }).tap();
  await page.getByRole('button', { name: 'Delete' }).tap();
  await page.getByText('Save the part of the map').waitFor();
  assert.equal(await find(page, 'city.pmtiles', 'Bayterek'), 'unreachable');
  assert.deepEqual(page.errors, []);
});

test('an area from a tile server keeps its style, glyphs and sprites', async (t) => {
  const getBytes = async (start, length) => ({ data: new Uint8Array(ASTANA.subarray(start, start + length)).buffer });
  const archive = new PMTiles({ getKey: () => 'astana', getBytes });
  const layer = { source: 'streets', 'source-layer': 'transportation' };
  const files = {
    ...KIT,
    '/index.html': pageOf('style.json'),
    '/style.json': JSON.stringify({
      version: 8,
      glyphs: 'fonts/{fontstack}/{range}.pbf',
      sprite: 'sprite',
      sources: { streets: { type: 'vector', url: 'tiles.json' } },
      layers: [
        { ...layer, id: 'roads', type: 'line' },
        {
          ...layer,
          id: 'names',
          type: 'symbol',
          minzoom: 20,
          layout: { 'text-field': 'a', 'text-font': ['Field Sans'] },
        },
      ],
    }),
    '/tiles.json': JSON.stringify({
      tiles: ['t/{z}/{x}/{y}.pbf'],
      maxzoom: 14,
      vector_layers: [{ id: 'transportation' }],
    }),
    '/fonts/Field Sans/0-255.pbf': '',
    '/fonts/Field Sans/1024-1279.pbf': '\x12cyrillic',
    '/sprite.json': '{}',
    '/sprite.png': { file: 'docs/demo.png' },
    '/sprite@2x.json': '{"sharp":1}',
  };
  const tile = (path) => async (_, response) => {
    const found = await archive.getZxy(...path.match(/\d+/g).map(Number));
    response.writeHead(found ? 200 : 404, { 'cache-control': 'no-store' }).end(found && Buffer.from(found.data));
  };
  const site = await host(
    t,
    new Proxy(files, { get: (_, path) => (path.startsWith('/t/') ? tile(path) : files[path]) }),
  );
  const page = await tablet(t, LOW_RESOLUTION);
  await visit(page, site.url);
  assert.deepEqual(await areas(page, 'save'), { code: 'invalid-argument' });
  const { bytes } = await areas(page, 'estimate', { area: CENTRE });
  const saved = await areas(page, 'save', { area: CENTRE });
  assert.ok(saved.complete && bytes > 0);

  await goOffline(page, site);
  assert.deepEqual(await useMap(page), WORKS);
  const texts = await page.evaluate(() =>
    Promise.all(['fonts/Field Sans/1024-1279.pbf', 'sprite@2x.json'].map(async (url) => (await fetch(url)).text())),
  );
  assert.deepEqual(texts, ['\x12cyrillic', '{"sharp":1}']);
  assert.equal(await find(page, 'style.json', 'Kenesary 35'), 'missing-tiles');
});

test('a file from the tablet is still the basemap after a reload, until it is put away', async (t) => {
  const site = await host(t, { ...KIT, '/index.html': pageOf('') });
  const page = await tablet(t, LOW_RESOLUTION);
  await visit(page, site.url);
  await page.locator('cairn-offline .status').tap();
  const input = page.locator('cairn-offline [type=file]');
  await input.setInputFiles({ name: 'short.pmtiles', mimeType: '', buffer: ASTANA.subarray(0, 100_000) });
  await page.getByText('short.pmtiles: it is cut short').waitFor();
  await input.setInputFiles('demo/astana.pmtiles');
  await page.getByText('Shown on the map').waitFor();
  await page.waitForFunction(() => !document.querySelector('cairn-offline').shadowRoot.querySelector('.busy'));

  await goOffline(page, site);
  await page.waitForFunction(() => document.querySelector('cairn-map').basemap?.name === 'astana.pmtiles');
  assert.deepEqual(await useMap(page), WORKS);
  await page.locator('cairn-offline .status').tap();
  await page.getByRole('button', { name: /Shown on the map/ }).tap();
  await page.waitForFunction(() => !document.querySelector('cairn-map').basemap);
  assert.equal((await areas(page, 'list')).length, 1);
});

/** A page with no map, and a 14 MB archive whose tiles are at its end. */
async function largeArchive(t, options) {
  const file = Object.assign(archiveHost(options), { bytes: shifted(12_000_000) });
  const site = await host(t, { ...KIT, '/index.html': NO_MAP, '/city.pmtiles': file.route });
  const page = await tablet(t, LOW_RESOLUTION);
  await visit(page, site.url);
  return { file, site, page };
}

const stallFrom = (offset) => (start) => (start >= offset ? new Promise(() => {}) : undefined);
const CHUNK = 4 * 2 ** 20;
const WHOLE = { basemap: 'city.pmtiles' };

async function untilStored(page, bytes) {
  while (!((await areas(page, 'list'))[0]?.bytes >= bytes)) await new Promise((resolve) => setTimeout(resolve, 50));
}

test('a cancelled or killed save never serves, and resuming fetches only the rest', async (t) => {
  const { file, site, page } = await largeArchive(t);
  file.before = stallFrom(CHUNK);
  const saving = areas(page, 'save', WHOLE);
  await untilStored(page, CHUNK);
  const [{ id }] = await areas(page, 'list');
  assert.deepEqual(await areas(page, 'resume', id), { code: 'busy' });
  await page.locator('cairn-offline .status').tap();
  await page.getByText(/Saving: 3\.\d MB of 14 MB/).waitFor();
  await page.getByRole('button', { name: 'Cancel' }).tap();
  assert.deepEqual(await saving, { code: 'AbortError' });

  file.before = stallFrom(2 * CHUNK);
  await page.getByRole('button', { name: 'Resume' }).tap();
  await untilStored(page, 2 * CHUNK);
  await goOffline(page, site);
  await page.locator('cairn-offline .status').tap();
  await page.getByText(/Incomplete: [56]\d%/).waitFor();
  assert.equal(await find(page, 'city.pmtiles', 'Bayterek'), 'unreachable');

  await site.start();
  Object.assign(file, { before: undefined, sent: 0 });
  assert.equal((await areas(page, 'resume', id)).bytes, file.bytes.length);
  assert.ok(file.sent < file.bytes.length - 2 * CHUNK + 100_000);
  await site.stop();
  assert.equal(await find(page, 'city.pmtiles', 'Kenesary 35'), '35 ulitsa Kenesary');
});

for (const etag of [true, false]) {
  test(`an archive that is replaced during a save is never mixed, ${etag ? 'with' : 'without'} an ETag`, async (t) => {
    const { file, site, page } = await largeArchive(t, { etag });
    const next = shifted(12_000_700);
    file.before = (start) => start >= CHUNK && (file.bytes = next);
    assert.deepEqual(await areas(page, 'save', WHOLE), { code: 'archive-changed' });
    const [{ id, complete, bytes }] = await areas(page, 'list');
    assert.deepEqual([complete, bytes], [false, 0]);
    assert.equal((await areas(page, 'resume', id)).bytes, next.length);
    await site.stop();
    assert.equal(await find(page, 'city.pmtiles', 'Bayterek'), 'Bayterek');
  });
}

test('areas from two editions serve side by side, and a resumed one starts again from the new edition', async (t) => {
  const { file, site, page } = await largeArchive(t);
  const first = await areas(page, 'save', { ...WHOLE, area: CENTRE });
  file.bytes = shifted(500);
  await areas(page, 'save', { ...WHOLE, area: { west: 71.41, south: 51.16, east: 71.425, north: 51.17 } });
  await site.stop();
  assert.equal(await find(page, 'city.pmtiles', 'Khan Shatyr'), 'Khan Shatyr');
  assert.equal(await find(page, 'city.pmtiles', 'Kenesary 35'), '35 ulitsa Kenesary');

  await site.start();
  const updated = await areas(page, 'update', first.id);
  assert.deepEqual(
    (await areas(page, 'list')).map(({ id }) => [updated.id, first.id].indexOf(id)),
    [0, -1],
  );

  Object.assign(file, { bytes: shifted(12_000_000), before: stallFrom(CHUNK) });
  areas(page, 'save', WHOLE).catch(() => {});
  await untilStored(page, CHUNK);
  await page.reload();
  Object.assign(file, { bytes: shifted(12_000_300), before: undefined });
  const [half, ...others] = await areas(page, 'list');
  await areas(page, 'resume', half.id);
  for (const { id } of others) await areas(page, 'delete', id);
  await site.stop();
  assert.equal(await find(page, 'city.pmtiles', 'Bayterek'), 'Bayterek');
});

test('a host with no range requests gives the whole archive only when that is asked for', async (t) => {
  const { file, site, page } = await largeArchive(t, { ranges: false });
  assert.deepEqual(await areas(page, 'save', { ...WHOLE, area: CENTRE }), { code: 'no-ranges' });
  assert.equal((await areas(page, 'save', WHOLE)).bytes, file.bytes.length);
  await site.stop();
  assert.equal(await find(page, 'city.pmtiles', 'Bayterek'), 'Bayterek');
});

test('a full quota harms neither areas nor landmarks, and leaves room for more landmarks', async (t) => {
  const { file, site, page } = await largeArchive(t);
  const addLandmark = () =>
    page.evaluate(async () => {
      const store = await (await import('./cairn/landmarks.js')).LandmarkStore.open();
      await store.add({ name: 'Well', lat: 1, lon: 2 });
      return store.count();
    });
  const client = await page.context().newCDPSession(page);
  const { origin } = new URL(site.url);
  const { usage } = await areas(page, 'storage');
  await client.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: usage + 2 * CHUNK });
  await addLandmark();
  await areas(page, 'save', { ...WHOLE, area: CENTRE });
  // The estimate is made to promise room, as it does when another app fills the disk meanwhile.
  await page.evaluate(() => (navigator.storage.estimate = async () => ({ usage: 0, quota: 1e12 })));
  assert.deepEqual(await areas(page, 'save', WHOLE), { code: 'storage-full' });
  const [failed, earlier] = await areas(page, 'list');
  assert.deepEqual([failed.complete, failed.bytes, earlier.complete], [false, 0, true]);
  assert.equal(await addLandmark(), 2);
  await site.stop();
  assert.equal(await find(page, 'city.pmtiles', 'Bayterek'), 'Bayterek');

  await site.start();
  await client.send('Storage.overrideQuotaForOrigin', { origin });
  assert.equal((await areas(page, 'resume', failed.id)).bytes, file.bytes.length);
});
