import assert from 'node:assert/strict';
import { appendFileSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { browserOptions } from '../../scripts/lib/browser.js';
import { KIT, launch, LOW_RESOLUTION, openTablet, serve } from './support.js';

const pin = (name, lon, lat = 51) =>
  `<Placemark><name>${name}</name><Point><coordinates>${lon},${lat}</coordinates></Point></Placemark>`;
const kml = (...pins) => `<kml><Document>${pins.join('')}</Document></kml>`;
const WELLS = kml(pin('North well', 71.1), pin('South well', 71.2));
const UNCLEAR = 'name,first,second\nA,51.1234,71.1234\nB,51.2345,71.2345\n';

/** The page notes each view that MapLibre is started with or moved to, and the names of the files that have loaded. */
const pageWith = (body) => `<!doctype html><meta name="viewport" content="width=device-width">
  <script>
    window.views = []; window.loaded = [];
    addEventListener('cairn-start', ({ detail: { maplibre } }) => {
      const note = () => views.push(maplibre.getZoom());
      maplibre.on('move', note); note();
    });
    addEventListener('cairn-load', ({ target: { src } }) => loaded.push(src.name ?? src));
  </script>
  <script type="module" src="cairn/cairn.js"></script>${body}`;

let browser;
before(async () => (browser = await launch()));
after(() => browser.close());

const loaded = (page, ...names) => page.waitForFunction((names) => names.every((name) => loaded.includes(name)), names);
const row = (page, name) => page.getByRole('treeitem', { name });
const toggle = (page, name) => row(page, name).first().locator('.checkbox').tap();
const press = (page, name) => page.getByRole('button', { name, exact: true }).tap();
const onMap = (page, read) => page.locator('cairn-map').first().evaluate(read);
const fileNames = (page) =>
  onMap(page, (map) => [...map.querySelectorAll('cairn-overlay')].flatMap(({ src }) => src.name ?? []));

function storedFiles(page) {
  return page.evaluate(async () => {
    const keys = await (await caches.open('cairn-remembered-1')).keys();
    return keys.filter(({ url }) => url.includes('/files/')).length;
  });
}

async function drop(page, name, content) {
  await onMap(page, (map) => customElements.whenDefined('cairn-map').then(() => map.ready));
  await page
    .locator('cairn-map')
    .first()
    .evaluate(
      (map, [name, bytes]) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([Uint8Array.from(atob(bytes), (letter) => letter.charCodeAt(0))], name));
        loaded.length = 0;
        map.dispatchEvent(new DragEvent('drop', { dataTransfer, composed: true }));
      },
      [name, Buffer.from(content).toString('base64')],
    );
}

async function visit(context, routes) {
  const site = await serve(routes);
  const page = await openTablet(browser, LOW_RESOLUTION);
  context.after(() => page.context().close().then(site.stop));
  await page.goto(site.url);
  return { page, site };
}

test('files, choices, hidden items and the view survive a kill that costs the site its IndexedDB', async (context) => {
  const site = await serve({
    ...KIT,
    '/plots.csv': 'name,lat,lon,category\nOak,51,71,trees\nPond,51.1,71.3,water\nElm,51.2,71,trees',
    '/index.html': pageWith(`<cairn-map remember lat="1" lon="2" zoom="3" style="height: 620px; max-height: none">
      <cairn-overlay src="plots.csv" fit></cairn-overlay><cairn-layers slot="top-start" open></cairn-layers>
      </cairn-map><cairn-offline></cairn-offline>`),
  });
  const profile = mkdtempSync(join(tmpdir(), 'cairn-profile-'));
  let running;
  async function start() {
    const { chromium } = await import('playwright-core');
    const options = { ...(await browserOptions()), ...LOW_RESOLUTION, hasTouch: true };
    running = await chromium.launchPersistentContext(profile, options);
    running.setDefaultTimeout(60_000);
    await running.pages()[0].goto(site.url);
    return running.pages()[0];
  }
  context.after(async () => {
    await running.close().then(site.stop);
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  });
  const addDatabase = (page, name) =>
    page.evaluate((name) => new Promise((resolve) => (indexedDB.open(name).onsuccess = () => resolve())), name);

  let page = await start();
  await loaded(page, 'plots.csv');
  await page.evaluate(() =>
    customElements.whenDefined('cairn-offline').then(() => document.querySelector('cairn-offline').ready),
  );
  await addDatabase(page, 'before');
  await site.stop();
  await drop(page, 'wells.kml', WELLS);
  await loaded(page, 'wells.kml');
  await drop(page, 'sites.csv', UNCLEAR);
  await page.locator('select[name=lat]').selectOption('2');
  await page.locator('select[name=lon]').selectOption('1');
  await press(page, 'Show on the map');
  await loaded(page, 'sites.csv');
  for (const name of ['South well', 'Elm', 'sites.csv']) await toggle(page, name);
  await press(page, 'water');
  await onMap(page, (map) => map.moveTo({ lat: 50, lon: 70, zoom: 6.5, bearing: 30 }));
  await page.evaluate(async () => {
    const cache = await caches.open('cairn-remembered-1');
    const read = async (part) => (await cache.match(`/cairn-remembered-1/%2F%23/${part}`))?.text();
    while (!(await read('view'))?.includes('6.5') || !(await read('state'))?.includes('water'));
  });

  const session = await running.browser().newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  const closed = new Promise((resolve) => running.once('close', resolve));
  process.kill(processInfo.find(({ type }) => type === 'browser').id, 'SIGKILL');
  await closed;
  // Half a record at the end of its log makes Chromium delete the site's IndexedDB, at the second start.
  const logs = readdirSync(profile, { recursive: true }).filter((path) => /IndexedDB.*\.log$/.test(path));
  for (const log of logs) appendFileSync(join(profile, log), Buffer.from([1, 2, 3, 4, 60, 0, 1]));
  await addDatabase(await start(), 'after');
  await running.close();
  page = await start();
  const databases = await page.evaluate(() => indexedDB.databases());
  if (logs.length) assert.ok(!databases.some(({ name }) => name === 'before'));

  await loaded(page, 'plots.csv', 'wells.kml', 'sites.csv');
  assert.deepEqual(await page.evaluate(() => [...new Set(window.views)]), [6.5]);
  assert.deepEqual(await onMap(page, (map) => [map.lat, map.lon, map.bearing].map(Math.round)), [50, 70, 30]);
  assert.deepEqual(await onMap(page, (map) => map.hideTags), ['water']);
  const sites = await onMap(page, ({ lastElementChild: { hidden, document } }) => [
    hidden,
    document.features[0].geometry.coordinates,
  ]);
  assert.deepEqual(sites, [true, [51.1234, 71.1234]]);
  for (const [name, checked] of Object.entries({
    'North well': 'true',
    'South well': 'false',
    Oak: 'true',
    Elm: 'false',
  }))
    assert.equal(await row(page, name).getAttribute('aria-checked'), checked, name);
});

test('two tabs add up their changes, and a changed page or file gets only what is its own', async (context) => {
  const map = (attributes) =>
    pageWith(`<cairn-map remember ${attributes}><cairn-overlay src="wells.kml" fit></cairn-overlay>
      <cairn-layers slot="top-start" open></cairn-layers></cairn-map>`);
  const routes = {
    ...KIT,
    '/index.html': map(''),
    '/other.html': map(''),
    '/wells.kml': kml(pin('Well', 71.1), pin('Well', 71.2), pin('Gate', 71.3)),
  };
  const { page, site } = await visit(context, routes);
  const second = await page.context().newPage();
  await second.goto(site.url);
  await loaded(second, 'wells.kml');
  await toggle(second, 'Gate');
  await drop(second, 'a.kml', kml(pin('A', 71)));
  await loaded(second, 'a.kml');
  await page.bringToFront();
  await toggle(page, /^Well$/);
  for (const name of ['b.kml', 'b.kml', 'b (1).kml']) {
    await drop(page, name, kml(pin('B', 71)));
    await loaded(page, name);
  }
  await drop(page, 'notes.pdf', '%PDF-1.7\n');
  await page.getByText('is a PDF').first().waitFor();
  assert.equal(await storedFiles(page), 2);
  await onMap(page, (map) => map.moveTo({ zoom: 4 }));

  routes['/wells.kml'] = kml(pin('Gate', 71.35), pin('Well', 71), pin('Well', 71.2), pin('Well', 71.1));
  await page.reload();
  await loaded(page, 'wells.kml', 'a.kml', 'b.kml', 'b (1).kml');
  const checks = (page) => row(page, /^(Well|Gate)$/).evaluateAll((rows) => rows.map((each) => each.ariaChecked));
  assert.deepEqual(await checks(page), ['false', 'true', 'true', 'false']);
  assert.deepEqual(await fileNames(page), ['a.kml', 'b.kml', 'b (1).kml']);
  assert.equal(await onMap(page, (map) => map.zoom), 4);

  await press(page, 'Close A');
  await second.waitForFunction(() => document.querySelectorAll('cairn-overlay').length === 1);
  await second.goto(`${site.url}other.html`);
  await loaded(second, 'wells.kml');
  assert.deepEqual([await fileNames(second), await checks(second)], [[], ['true', 'true', 'true', 'true']]);
  await second.close();

  await press(page, 'Remembered on this device');
  await press(page, 'Reset what is hidden');
  await press(page, 'Remembered on this device');
  assert.equal(await page.getByText('Reset what is hidden').count(), 0);
  await press(page, 'Reset the view');
  assert.deepEqual(await checks(page), ['true', 'true', 'true', 'true']);
  assert.ok((await onMap(page, (map) => map.zoom)) > 8);

  routes['/wells.kml'] = kml(pin('Spring', 7.4, 43.7));
  await page.reload();
  await loaded(page, 'wells.kml', 'b.kml');
  assert.deepEqual(await fileNames(page), ['b.kml', 'b (1).kml']);
  assert.equal(await onMap(page, (map) => map.lon.toFixed(1)), '7.4');
});

test('a map with no panel lets a person remove files, and copes with a full disk and with a crash', async (context) => {
  const routes = { ...KIT, '/index.html': pageWith('<cairn-map lat="1" lon="2" zoom="3"></cairn-map>') };
  const { page, site } = await visit(context, routes);
  await drop(page, 'wells.kml', WELLS);
  await loaded(page, 'wells.kml');
  assert.deepEqual(await page.evaluate(async () => [localStorage.length, await caches.keys()]), [0, []]);
  const hasOwnCode = (path) =>
    path.endsWith('.js') && readFileSync(join(KIT['/cairn/'], path.slice(7)), 'utf8').includes('cairn-remembered');
  assert.deepEqual(site.requests.filter(hasOwnCode), []);

  routes['/index.html'] = pageWith('<cairn-map remember lat="1" lon="2" zoom="3"></cairn-map>');
  await page.reload();
  await drop(page, 'wells.kml', WELLS);
  await loaded(page, 'wells.kml');
  await drop(page, 'town.pmtiles', readFileSync('demo/astana.pmtiles'));
  await press(page, 'Remembered on this device');
  await page.getByText('Background map').waitFor();
  await page.keyboard.press('Escape');
  const session = await page.context().newCDPSession(page);
  const origin = site.url.slice(0, -1);
  const { usage } = await session.send('Storage.getUsageAndQuota', { origin });
  await session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: usage + 100_000 });
  await drop(page, 'large.kml', WELLS + ' '.repeat(500_000));
  await loaded(page, 'large.kml');
  await page.getByText('large.kml is open, but will not be remembered: there is not enough storage space.').waitFor();

  // These visits end as a crash does, with no `pagehide`, while the worker has the file.
  routes['/index.html'] = pageWith(`<script>
      addEventListener('pagehide', (event) => event.stopImmediatePropagation());
      const { postMessage } = Worker.prototype;
      Worker.prototype.postMessage = function (message, ...rest) {
        if (JSON.stringify(message).includes('wells.kml')) window.hasCrashed = true;
        else postMessage.call(this, message, ...rest);
      };
    </script><cairn-map remember lat="1" lon="2" zoom="3"></cairn-map>`);
  for (let crash = 0; crash < 2; crash++) {
    await page.reload();
    await page.waitForFunction(() => window.hasCrashed);
  }
  routes['/index.html'] = pageWith('<cairn-map remember without-controls lat="40" lon="2" zoom="3"></cairn-map>');
  await page.reload();
  await page.getByText('wells.kml was not opened again').waitFor();
  await page.waitForFunction(() => document.querySelector('cairn-map').basemap?.name === 'town.pmtiles');
  assert.deepEqual([await fileNames(page), await onMap(page, (map) => Math.round(map.lat))], [[], 40]);
  await press(page, 'Open');
  await loaded(page, 'wells.kml');

  await press(page, 'Change');
  for (const name of ['wells.kml', 'town.pmtiles']) await press(page, `Remove ${name}`);
  assert.deepEqual([await fileNames(page), await onMap(page, (map) => map.basemap)], [[], undefined]);
  while (await storedFiles(page));
  assert.deepEqual(page.errors, []);
});
