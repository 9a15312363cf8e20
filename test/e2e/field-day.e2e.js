// A day's work with no connection, a flat battery in the evening, and a second tablet that takes over from a backup.
import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { PNG } from 'pngjs';
import { Profile } from './profile-support.js';
import { KIT, LOW_RESOLUTION, serve } from './support.js';

const PAGE = `<!doctype html>
<html lang="en">
<meta name="viewport" content="width=device-width">
<script type="module" src="cairn/cairn.js"></script>
<script type="module">
  import { LandmarkStore } from './cairn/landmarks.js';
  window.LandmarkStore = LandmarkStore;
</script>
<body style="margin: 0; display: grid; grid-template-columns: 540px 360px">
<cairn-map id="map" remember lat="51.128" lon="71.43" zoom="16" style="height: 640px">
  <cairn-landmark-layer editable></cairn-landmark-layer>
  <cairn-draw></cairn-draw>
  <cairn-location track></cairn-location>
  <cairn-layers></cairn-layers>
  <cairn-offline slot="bottom-start"></cairn-offline>
</cairn-map>
<cairn-landmarks for="map" schema="crops.json" style="height: 640px"></cairn-landmarks>`;

const SCHEMA = {
  properties: {
    crop: { title: 'Crop', enum: ['Wheat', 'Barley'] },
    height: { title: 'Height', type: 'number', 'x-unit': 'cm' },
    pests: { title: 'Pests', type: 'boolean' },
  },
  required: ['crop'],
  if: { properties: { pests: { const: true } }, required: ['pests'] },
  then: { properties: { damage: { title: 'Damage', type: 'string', format: 'photo' } } },
};

const PHOTO = PNG.sync.write({ width: 64, height: 48, data: randomBytes(64 * 48 * 4) });
const KML = `<kml><Document><name>Wells</name>
  <Placemark><name>North well</name><Point><coordinates>71.431,51.129</coordinates></Point></Placemark>
</Document></kml>`;

/** Each step is 0.0003° of latitude, or 33.4 m. The second walk starts where the first one ends. */
const WALKS = [
  [51.128, 51.1277, 51.1274],
  [51.1274, 51.1271, 51.1268, 51.1265],
];
const fixAt = (latitude) => ({ latitude, longitude: 71.43, accuracy: 5 });

const tap = (within, name) => within.getByRole('button', { name, exact: true }).tap();

async function choose(page, button, name, buffer) {
  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: button, exact: true }).first().tap();
  await (await chooser).setFiles({ name, mimeType: 'application/octet-stream', buffer });
}

async function switchOn(profile, site) {
  const page = await profile.launch({
    ...LOW_RESOLUTION,
    viewport: { width: 900, height: 640 },
    hasTouch: true,
    reducedMotion: 'reduce',
    permissions: ['geolocation'],
    geolocation: fixAt(WALKS[0][0]),
  });
  page.setDefaultTimeout(60_000);
  await page.goto(site.url);
  return page;
}

/** Every landmark by name, and the bytes of every attachment. */
function stored(page) {
  return page.evaluate(async () => {
    const store = await window.LandmarkStore.open();
    const landmarks = (await store.find()).sort((a, b) => a.name.localeCompare(b.name));
    const files = [];
    for (const { id } of landmarks.flatMap(({ attachments }) => attachments ?? []))
      files.push([...new Uint8Array(await (await store.readAttachment(id)).arrayBuffer())]);
    return { landmarks, files };
  });
}

async function drawField(page) {
  const draw = page.locator('cairn-draw');
  const figures = (text) => draw.locator('[part=figures]').filter({ hasText: text }).waitFor();
  await tap(page, 'Draw or measure');
  await tap(draw, 'Area');
  await figures('Tap the map');
  await page.evaluate(() => document.querySelector('cairn-map').toImage().then(Boolean));
  await page.touchscreen.tap(200, 60);
  await page.touchscreen.tap(400, 60);
  await figures('2 points');
  await page.touchscreen.tap(400, 260);
  await figures(/1\.1\d ha/);
  await tap(draw, 'Save');
}

async function fillForm(page) {
  const panel = page.locator('cairn-landmarks');
  await panel.getByLabel('Name', { exact: true }).fill('Field');
  await panel.getByLabel('Crop').selectOption('Barley');
  await panel.getByLabel('Height').fill('42.5');
  await tap(panel, 'Yes');
  await panel.getByText('Damage').waitFor();
  await choose(page, 'Take a photo', 'leaf.png', PHOTO);
  await panel.getByRole('button', { name: 'View leaf.png' }).waitFor();
  await tap(panel, 'Save');
  await panel.getByRole('button', { name: 'Edit Field' }).waitFor();
}

async function recordTrack(page, latitudes) {
  const figures = page.getByRole('group', { name: 'Track', exact: true });
  await tap(page, 'Record a track');
  for (const [step, latitude] of latitudes.entries()) {
    await page.context().setGeolocation(fixAt(latitude));
    await figures.getByText(new RegExp(`^${Math.round(step * 33.4)}\\sm$`)).waitFor();
  }
  await tap(page, 'Stop recording');
}

/** What the person sees in the list, with the photo's thumbnail. */
async function seeList(page) {
  const list = page.getByRole('list', { name: 'Landmarks' });
  await list.getByRole('button', { name: /^Field 1\.1\d\sha/ }).waitFor();
  await list.getByRole('button', { name: /^Track .* 67\sm ·/ }).waitFor();
  await list.getByRole('button', { name: /^Track .* 100\sm ·/ }).waitFor();
  await list.locator('img').waitFor();
}

test('a day’s work offline survives a kill, and another tablet restores its backup', async (t) => {
  const site = await serve({ ...KIT, '/index.html': PAGE, '/crops.json': JSON.stringify(SCHEMA) });
  const [tablet, spare] = [new Profile(), new Profile()];
  t.after(() => Promise.all([tablet.remove(), spare.remove(), site.stop()]));

  const morning = await switchOn(tablet, site);
  await morning.waitForFunction(() => document.querySelector('cairn-offline').state === 'ready');
  assert.deepEqual(await morning.evaluate(() => document.querySelector('cairn-offline').warnings), []);
  await site.stop();

  await drawField(morning);
  await fillForm(morning);
  for (const [index, walk] of WALKS.entries()) {
    await recordTrack(morning, walk);
    await morning.getByText(`${index + 2} landmarks`).waitFor();
  }
  await tap(morning, 'Layers');
  await choose(morning, 'Open file', 'wells.kml', Buffer.from(KML));
  await morning.getByRole('treeitem', { name: 'North well' }).waitFor();

  const work = await stored(morning);
  const [field, ...tracks] = work.landmarks;
  assert.deepEqual([field.geometry.type, field.geometry.coordinates[0].length], ['Polygon', 4]);
  assert.deepEqual(field.properties, { crop: 'Barley', height: 42.5, pests: true, damage: field.attachments[0].id });
  assert.deepEqual(work.files, [[...PHOTO]]);
  assert.deepEqual(
    tracks.map(({ geometry }) => geometry.coordinates.map(([, lat]) => lat)),
    WALKS,
  );
  assert.deepEqual(
    tracks.map(({ geometry }) => geometry.times[0].length),
    [3, 4],
  );
  // An opened file is shown first, and remembered a moment later.
  await morning.evaluate(async () => {
    const cache = await caches.open('cairn-remembered-1');
    const state = async () => (await cache.match('/cairn-remembered-1/%2F%23map/state'))?.text();
    while (!(await state())?.includes('wells.kml'));
  });
  await tablet.kill();

  const evening = await switchOn(tablet, site);
  await seeList(evening);
  assert.deepEqual(await stored(evening), work);
  await tap(evening, 'Layers');
  await evening.getByRole('treeitem', { name: 'North well' }).waitFor();
  await tap(evening, 'Import, export and categories');
  const [download] = await Promise.all([evening.waitForEvent('download'), tap(evening, 'Back up')]);
  const backup = readFileSync(await download.path());
  await tablet.context.close();

  await site.start();
  const office = await switchOn(spare, site);
  await tap(office, 'Import, export and categories');
  await choose(office, 'Restore or merge a backup', download.suggestedFilename(), backup);
  await tap(office, 'Done');
  await seeList(office);
  assert.deepEqual(await stored(office), work);
  assert.deepEqual([...morning.errors, ...evening.errors, ...office.errors], []);
});
