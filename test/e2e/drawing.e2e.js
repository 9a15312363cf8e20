import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { KIT, launch, LOW_RESOLUTION, openTablet, serve } from './support.js';

const PAGE = `<!doctype html>
<meta name="viewport" content="width=device-width">
<script type="module" src="cairn/cairn.js"></script>
<body style="margin: 0">
<cairn-map id="map" lat="51.128" lon="71.43" zoom="16" style="height: 440px">
  <cairn-landmark-layer editable></cairn-landmark-layer>
  <cairn-draw></cairn-draw>
</cairn-map>
<cairn-landmarks for="map"></cairn-landmarks>
<cairn-offline worker="cairn-sw.js"></cairn-offline>`;

const browser = await launch();
after(() => browser.close());

const drawn = (page) => page.evaluate(() => document.querySelector('cairn-map').toImage().then(Boolean));
const figures = (page, text) => page.locator('cairn-draw [part=figures]').filter({ hasText: text }).waitFor();

test('drawing is first used offline, survives a reload and its tab, and leads on to the editor', async (t) => {
  const site = await serve({ ...KIT, '/index.html': PAGE });
  t.after(site.stop);
  const page = await openTablet(browser, LOW_RESOLUTION);
  const scripts = [];
  page.on('request', (request) => scripts.push(request.url()));
  await page.goto(site.url);
  await page.getByRole('button', { name: 'Draw or measure' }).waitFor();
  await page.evaluate(() => customElements.whenDefined('cairn-offline'));
  await page.evaluate(() => document.querySelector('cairn-offline').ready);
  await site.stop();
  const isTerraDrawLoaded = () => scripts.some((url) => url.includes('sketch-layer'));
  assert.equal(isTerraDrawLoaded(), false);

  await page.getByRole('button', { name: 'Draw or measure' }).tap();
  await page.locator('cairn-draw').getByRole('button', { name: 'Area' }).tap();
  await figures(page, 'Tap the map');
  await drawn(page);
  assert.equal(isTerraDrawLoaded(), true);
  await page.touchscreen.tap(500, 60);
  await page.touchscreen.tap(700, 60);
  await figures(page, '2 points');
  await page.reload();
  await figures(page, '2 points');
  await drawn(page);
  await page.touchscreen.tap(700, 260);
  await figures(page, /1\.1\d ha/);
  await page.goto('about:blank');

  const next = await page.context().newPage();
  await next.goto(site.url);
  await figures(next, /1\.1\d ha/);
  await next.locator('cairn-draw').getByRole('button', { name: 'Save' }).tap();
  const name = next.locator('cairn-landmarks [name=name]');
  assert.equal(await name.inputValue(), 'Area 1');
  assert.deepEqual(page.errors, []);
});
