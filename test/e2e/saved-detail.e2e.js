// Areas that hold less than their source: saved with less detail, or with tiles that the server refused.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { PMTiles } from 'pmtiles';
import { PNG } from 'pngjs';
import { host, html, ready, stopWorkers, tablet, visit } from './offline-support.js';
import { KIT, screenColors } from './support.js';

const ASTANA = readFileSync('demo/astana.pmtiles');
const CENTRE = { west: 71.39, south: 51.115, east: 71.45, north: 51.14 };
const HEADERS = { 'access-control-allow-origin': '*', 'cache-control': 'no-store' };
const STREET_COLOR = '#c81e96';

const getBytes = async (start, length) => ({ data: new Uint8Array(ASTANA.subarray(start, start + length)).buffer });
const archive = new PMTiles({ getKey: () => 'astana', getBytes });

/** A picture that is all street at zoom 13, and black at any other. */
function pictureAt(zoom) {
  const picture = new PNG({ width: 256, height: 256 });
  picture.data.fill(Buffer.from(zoom === 13 ? `${STREET_COLOR.slice(1)}ff` : '000000ff', 'hex'));
  return PNG.sync.write(picture);
}

/** A second origin with the city as an archive, as vector tiles and as pictures. `fault` may give a tile a status. */
async function tileHost(t) {
  const tile = (path) => async (_, response) => {
    const [z, x, y] = path.match(/\d+/g).map(Number);
    const status = server.fault?.(z, x, y);
    if (status) return response.writeHead(status, HEADERS).end('Refused');
    const data = path.endsWith('.png') ? pictureAt(z) : (await archive.getZxy(z, x, y))?.data;
    response.writeHead(data ? 200 : 404, HEADERS).end(data && Buffer.from(data));
  };
  const files = { '/city.pmtiles': ASTANA };
  const routes = new Proxy(files, { get: (_, path) => (path.startsWith('/t/') ? tile(path) : files[path]) });
  const server = await host(t, routes, { headers: HEADERS });
  files['/tiles.json'] = JSON.stringify({
    tiles: [`${server.url}t/{z}/{x}/{y}.pbf`],
    maxzoom: 14,
    vector_layers: [{ id: 'transportation' }],
  });
  return server;
}

/** The limit keeps the worker from saving the archive whole by itself. */
async function openMap(t, basemap) {
  const body = `<cairn-map basemap="${basemap}" lat="51.128" lon="71.43" zoom="14" style="height: 600px">
    <cairn-offline slot="top-end" archive-limit="1000"></cairn-offline>
  </cairn-map>`;
  const site = await host(t, { ...KIT, '/index.html': html(body) });
  const page = await tablet(t);
  await visit(page, site.url);
  return { site, page };
}

/** Shows a basemap at a zoom, and gives the number of streets that are drawn and the map's notices. */
const show = (page, basemap, zoom) =>
  page.evaluate(
    async ([basemap, zoom]) => {
      await customElements.whenDefined('cairn-map');
      const map = Object.assign(document.querySelector('cairn-map'), { basemap, zoom });
      await map.updateComplete;
      await map.ready;
      await new Promise((resolve) => map.maplibre.once('idle', resolve).triggerRepaint());
      const drawn = map.maplibre.queryRenderedFeatures();
      const streets = drawn.filter(({ sourceLayer }) => sourceLayer === 'transportation').length;
      return { streets, notices: map.shadowRoot.querySelector('.notices').textContent.trim() };
    },
    [basemap, zoom],
  );

test('an area saved to zoom 13 is drawn at 14 and 17 with the server stopped, whatever its source', async (t) => {
  const tiles = await tileHost(t);
  const basemaps = ['city.pmtiles', 't/{z}/{x}/{y}.pbf', 'tiles.json', 't/{z}/{x}/{y}.png'].map(
    (path) => tiles.url + path,
  );
  const { site, page } = await openMap(t, basemaps[0]);
  await page.evaluate(
    async ([basemaps, area]) => {
      const areas = await document.querySelector('cairn-offline').openAreas();
      for (const basemap of basemaps) await areas.save({ basemap, area, maxZoom: 13 });
    },
    [basemaps, CENTRE],
  );
  await ready(page);
  await Promise.all([tiles.stop(), site.stop()]);
  await stopWorkers(page);
  await page.reload();

  for (const basemap of basemaps) {
    for (const zoom of [14, 17]) {
      const { streets, notices } = await show(page, basemap, zoom);
      assert.equal(notices, '', `${basemap} at zoom ${zoom}`);
      const isDrawn = basemap.endsWith('.png') ? (await screenColors(page))(STREET_COLOR) > 400_000 : streets > 0;
      assert.ok(isDrawn, `${basemap} has streets at zoom ${zoom}`);
    }
  }
  assert.deepEqual(page.errors, []);
});

test('a person chooses the detail by its size, and is told what the server did not send', async (t) => {
  const tiles = await tileHost(t);
  const { page } = await openMap(t, `${tiles.url}tiles.json`);
  const tap = (name) => page.getByRole('button', { name, exact: true }).tap();
  await page.locator('cairn-offline .status').tap();
  await tap('Save area');
  const sizes = [];
  for (const level of ['Overview', 'Streets', 'Full detail']) {
    const text = await page.locator('.choice', { hasText: new RegExp(`${level}[^]*\\d.[kM]B`) }).innerText();
    const [, number, unit] = /([\d.]+).([kM])B/.exec(text);
    sizes.push(number * (unit === 'M' ? 1000 : 1));
  }
  assert.ok(sizes[0] < sizes[1] && sizes[1] < sizes[2], String(sizes));
  assert.doesNotMatch(await page.locator('[part=area-form]').innerText(), /zoom/i);

  tiles.fault = (z) => z === 9 && 403;
  await page.getByRole('radio', { name: /^Full detail/, checked: true }).press('ArrowUp');
  await tap('Save');
  await page.locator('[part=area]').getByText('1 tile is missing').waitFor();
  await page.getByText(/B · Streets · /).waitFor();
  await tap('Retry');
  await page.getByText('The server still does not send everything.').waitFor();
  tiles.fault = undefined;
  await tap('Retry');
  await page.getByRole('status').getByText('“Area 1” is saved.', { exact: true }).waitFor();

  tiles.fault = () => 403;
  const found = await page.evaluate(async () => {
    const { TileGeocoder } = await import('./cairn/navigation.js');
    const geocoder = new TileGeocoder(document.querySelector('cairn-map').basemap);
    return geocoder.search('Astana', { near: { lat: 51.128, lon: 71.43 } }).then(
      () => 'searched',
      ({ code }) => code,
    );
  });
  assert.equal(found, 'searched', 'the saved tiles are searched while the server refuses the rest');

  tiles.fault = (z) => z === 9 && 404;
  await tap('More for Area 1');
  await tap('Update');
  await page.locator('[part=area]').getByText('The server no longer sends 1 tile').waitFor();
  await tap('Drop old tiles');
  await tap('Replace');
  await page.getByRole('status').getByText('“Area 1” is saved.', { exact: true }).waitFor();
  assert.equal(await page.locator('[part=area] p').count(), 0);
  assert.deepEqual(page.errors, []);
});
