import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { KIT, launch, openTablet, serve } from './support.js';

let browser, site;

before(async () => {
  site = await serve({ ...KIT, '/index.html': '<!doctype html>' });
  browser = await launch();
});

after(async () => {
  await browser.close();
  await site.stop();
});

test('a full disk gets back the space of a photo that can no longer be restored', async () => {
  const page = await openTablet(browser);
  const client = await page.context().newCDPSession(page);
  await page.goto(site.url);
  const id = await page.evaluate(async () => {
    const store = await (await import('/cairn/landmarks.js')).LandmarkStore.open();
    const start = Date.now();
    // An import waits for the second copy, and so for that day's clean-up.
    const onDay = (day) => {
      Date.now = () => start + day * 86_400_000;
      return store.import(`name,lat,lon\nDay ${day},51,71`);
    };
    Object.assign(window, { store, onDay });
    const well = await store.add({ name: 'Well' });
    const { id } = await store.attach(well, new Blob([new Uint8Array(2_000_000)]));
    await store.update(well, { attachments: [] });
    await onDay(31);
    Date.now = () => start + 62 * 86_400_000;
    return id;
  });
  const { origin } = new URL(site.url);
  await client.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 1_000_000 });
  const outcome = await page.evaluate(async (id) => {
    const { store, onDay } = window;
    const codeOf = (work) => work.then(() => 'done').catch(({ code }) => code);
    // Chromium may not have noticed the new quota yet. If it refuses the import, opening the store cleans up.
    if ((await codeOf(onDay(62))) !== 'done') await store.constructor.open();
    for (let tries = 0; tries < 200 && (await codeOf(store.readAttachment(id))) === 'done'; tries++) {
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
    return [
      await codeOf(store.readAttachment(id)),
      await codeOf(store.attach((await store.find())[0], new Blob(['a']))),
    ];
  }, id);
  assert.deepEqual(outcome, ['not-found', 'done']);
  await page.context().close();
});
