import assert from 'node:assert/strict';
import { test } from 'node:test';
import { addLandmark, call, show, SMALL, TAGS } from './every-tag.js';
import { host, html, tablet } from './offline-support.js';
import { DIST, KIT, screenColors } from './support.js';

const CAMP = { name: 'Base camp', lat: 51.1265, lon: 71.424 };

/** A folder served at two addresses runs as two copies, each with its own Lit, MapLibre, workers and module state. */
const COPIES = Object.fromEntries(TAGS.map((tag) => [`/${tag}/`, `${DIST}/cdn`]));

/** The globals by which Lit, three.js and Workbox notice a second copy of themselves. */
const VERSION_MARKS = /^(lit(Element|Html)Versions|reactiveElementVersions|litPropertyMetadata|__THREE__|workbox:.*)$/;

const PLAIN = '<h1>Title</h1><p class="card panel notice maplibregl-map"><button>Go</button><a href="#">Link</a></p>';

const traces = (page) =>
  page.evaluate(() => {
    const probe = document.body.appendChild(document.createElement('div'));
    probe.innerHTML = document.querySelector('template').innerHTML;
    const styles = [document.documentElement, ...probe.querySelectorAll('*')].map((element) =>
      [...element.computedStyleMap()].map(([name, value]) => `${name}: ${value}`),
    );
    probe.remove();
    const sheets = [...document.styleSheets, ...document.adoptedStyleSheets];
    const selectors = sheets.flatMap(({ cssRules }) => [...cssRules].map(({ selectorText }) => selectorText));
    return { styles, selectors, globals: Object.getOwnPropertyNames(window) };
  });

test('with every tag from a copy of its own, the tags work together and leak nothing', async (t) => {
  const blank = `<!doctype html><meta charset="utf-8"><template>${PLAIN}</template><body>`;
  const site = await host(t, { ...KIT, ...COPIES, '/index.html': blank, '/': 'demo' });
  const page = await tablet(t, { viewport: SMALL, reducedMotion: 'reduce' });
  await page.goto(site.url);
  const before = await traces(page);
  await page.evaluate(async (tags) => {
    await Promise.all(tags.map(async (tag) => (await import(`/${tag}/cairn.js`)).load(tag)));
  }, TAGS);
  await show(page);

  await t.test('a map draws the overlay, marker, shape and landmarks of other copies', async () => {
    await addLandmark(page, '/cairn/', CAMP);
    await page.locator('cairn-landmarks').getByText(CAMP.name).waitFor();
    await call(page, 'cairn-map', 'toImage');
    const count = await screenColors(page.locator('cairn-map'));
    const missing = ['#d6336c', '#ff00ff', '#00ffff', '#0b7a69'].filter((color) => count(color) < 100);
    assert.deepEqual(missing, []);
  });

  await t.test('a row of the list selects its landmark on the map', async () => {
    await page.locator('cairn-landmarks').getByText(CAMP.name).click();
    await page.locator('cairn-landmark-layer [part~=balloon]').waitFor();
  });

  await t.test('search opens the popup of an overlay’s place', async () => {
    await call(page, 'cairn-search', 'search', 'Spruce T3');
    await page.getByRole('option', { name: 'Spruce T3' }).click();
    await page.locator('cairn-overlay').getByText('Spruce T3').waitFor();
  });

  await t.test('a file that the layers panel opens can be closed again', async () => {
    const buffer = Buffer.from('name,lat,lon\nWell,51.13,71.42');
    await page
      .locator('cairn-layers input[type=file]')
      .setInputFiles({ name: 'wells.csv', mimeType: 'text/csv', buffer });
    await page
      .locator('cairn-layers')
      .getByRole('button', { name: /^Close.*wells/ })
      .click();
    await page.waitForFunction(() => document.querySelectorAll('cairn-overlay').length === 1);
  });

  await t.test('a location follows the emulator', async () => {
    await page.locator('cairn-emulator').evaluate((tag) => tag.emulator.moveTo({ lat: 51.14, lon: 71.41 }));
    await page.waitForFunction(() => document.querySelector('cairn-location').fix?.lat === 51.14);
  });

  const after = await traces(page);
  const isOwn = (name) => name === 'reportFault' || /^__p(w|laywright)/.test(name);
  const added = after.globals.filter((name) => !before.globals.includes(name) && !isOwn(name));
  assert.deepEqual(
    added.filter((name) => !VERSION_MARKS.test(name)),
    [],
  );
  const sizes = /^(height|block-size|perspective-origin|transform-origin):/;
  const looks = ({ styles }) => styles.map((list) => list.filter((line) => !sizes.test(line)));
  assert.deepEqual(looks(after), looks(before));
  for (const selector of after.selectors) assert.match(selector, /cairn-.*:not\(:defined\)/);
  assert.deepEqual(page.errors, []);
});

test('a closed shadow root and a frame with another copy share a store and a device', async (t) => {
  const tags = '<cairn-landmarks></cairn-landmarks><cairn-location interval="100"></cairn-location>';
  const site = await host(t, {
    ...KIT,
    ...COPIES,
    '/index.html': html('<div device="walker"><section></section><iframe src="frame.html"></iframe></div>'),
    '/frame.html': html(tags, '/cairn-map/'),
  });
  const page = await tablet(t);
  await page.goto(site.url);
  await page.evaluate(async (tags) => {
    window.root = document.querySelector('section').attachShadow({ mode: 'closed' });
    window.root.innerHTML = tags;
    (await import('/cairn/cairn.js')).discover(window.root);
  }, tags);
  const [, frame] = page.frames();

  await addLandmark(frame, '/cairn-map/', CAMP);
  await page.waitForFunction(() => window.root.firstChild.shadowRoot?.textContent.includes('Base camp'));
  await addLandmark(page, '/cairn/', { ...CAMP, name: 'Ford' });
  await frame.getByText('Ford').waitFor();

  await page.evaluate(async () => {
    const { Emulator } = await import('/cairn/device.js');
    await new Emulator('walker').moveTo({ lat: 48.5, lon: 2.25 });
  });
  await frame.waitForFunction(() => document.querySelector('cairn-location').fix?.lat === 48.5);
  await page.waitForFunction(() => window.root.lastChild.fix?.lat === 48.5);
  assert.deepEqual(page.errors, []);
});
