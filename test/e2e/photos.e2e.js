import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { test } from 'node:test';
import { PNG } from 'pngjs';
import { exif, gpsAt, inPng } from '../photos/exif-files.js';
import { KIT, launch, openTablet, serve } from './support.js';

/** A geotagged picture of noise, which takes four bytes for each pixel. */
function noise(name, side) {
  const png = PNG.sync.write({ width: side, height: side, data: randomBytes(side * side * 4) });
  return { name, mimeType: 'image/png', buffer: Buffer.from(inPng(exif({ gps: gpsAt(51.5, 71.25) }), png)) };
}

test('a full disk refuses a photo, and keeps the record, the draft and a dropped photo’s position', async (t) => {
  const markup =
    '<!doctype html><script type="module" src="cairn/cairn.js"></script><cairn-landmarks></cairn-landmarks>';
  const [site, browser] = [await serve({ ...KIT, '/index.html': markup }), await launch()];
  t.after(() => Promise.all([browser.close(), site.stop()]));
  const page = await openTablet(browser);
  const client = await page.context().newCDPSession(page);
  const { origin } = new URL(site.url);
  await client.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 700_000 });
  await page.goto(site.url);
  const tap = (name) => page.getByRole('button', { name, exact: true }).tap();
  const choose = async (name, file) => {
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), tap(name)]);
    await chooser.setFiles(file);
  };
  const stored = () =>
    page.evaluate(async () => {
      const store = await (await import('/cairn/landmarks.js')).LandmarkStore.open();
      const landmarks = await store.find();
      return landmarks.map(({ name, lat, attachments = [] }) => [name, lat, ...attachments.map((file) => file.name)]);
    });
  const large = noise('Large.png', 500);

  await choose('Import', large);
  await page.getByText('There is no space for this photo.').waitFor();
  assert.deepEqual(await stored(), [['Large', 51.5]]);
  await tap('Done');

  await tap('Edit Large');
  await page.getByLabel('Name', { exact: true }).fill('Well');
  await choose('Take a photo', noise('Small.png', 20));
  await choose('Choose a file', large);
  await page.getByRole('alert').getByText('There is no space for Large.png, so it was not added.').waitFor();
  await page.reload();
  await page.getByRole('button', { name: 'View Small.png' }).locator('img').waitFor();
  await tap('Save');
  await page.getByRole('button', { name: 'Edit Well' }).waitFor();
  assert.deepEqual(await stored(), [['Well', 51.5, 'Small.png']]);
  assert.deepEqual(page.errors, []);
  await page.context().close();
});
