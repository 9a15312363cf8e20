import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { after, before, test } from 'node:test';
import { KIT, launch, openTablet, serve } from './support.js';

let browser, site;

before(async () => {
  const panel =
    '<!doctype html><script type="module" src="cairn/cairn.js"></script><cairn-landmarks></cairn-landmarks>';
  site = await serve({ ...KIT, '/index.html': '<!doctype html>', '/panel.html': panel });
  browser = await launch();
});

after(async () => {
  await browser.close();
  await site.stop();
});

/** Loads a page, in which `store` is then the default store. */
async function withStore(page, path = '') {
  await page.goto(site.url + path);
  await page.evaluate(async () => {
    window.store = await (await import('/cairn/landmarks.js')).LandmarkStore.open();
  });
  return page;
}

const names = (page) => page.evaluate(async () => (await window.store.find()).map(({ name }) => name));

test('a tab that dies while it writes an import leaves the store as it was', async () => {
  const page = await withStore(await openTablet(browser));
  await page.evaluate(() => window.store.add({ name: 'Before' }));
  const client = await page.context().newCDPSession(page);
  const writing = page.waitForEvent('console', (message) => message.text() === 'writing');
  await page.evaluate(() => {
    const rows = Array.from({ length: 200_000 }, (_, index) => `Site ${index},51,71`);
    // Past 0.7 the first pages have been put.
    const onProgress = (fraction) => fraction > 0.7 && console.log('writing');
    void window.store.import(`name,lat,lon\n${rows.join('\n')}`, { category: 'Trip', onProgress });
  });
  await writing;
  client.send('Page.crash').catch(() => {});
  await page.waitForEvent('crash');

  const next = await withStore(await page.context().newPage());
  assert.equal(await next.evaluate(() => window.store.count()), 1);
  assert.deepEqual(await next.evaluate(() => window.store.categories()), []);
  await next.evaluate(() => window.store.add({ name: 'After' }));
  assert.deepEqual(await names(next), ['Before', 'After']);
  await page.context().close();
});

test('a full quota refuses a write and an import, and loses nothing', async () => {
  const page = await openTablet(browser);
  const client = await page.context().newCDPSession(page);
  await page.goto(site.url);
  const { origin } = new URL(site.url);
  const leaveRoom = (usage) => client.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: usage + 300_000 });
  await leaveRoom(0);
  await withStore(page);
  const codes = await page.evaluate(async (noise) => {
    const { store } = window;
    await store.add({ name: 'Before' });
    const rows = noise.match(/.{1000}/g).map((text, index) => `Site ${index},51,71,${text}`);
    const codeOf = (work) =>
      work.then(
        () => 'saved',
        ({ code }) => code,
      );
    return [
      await codeOf(store.add({ name: 'Huge', description: noise })),
      await codeOf(store.import(`name,lat,lon,description\n${rows.join('\n')}`)),
    ];
  }, randomBytes(1_000_000).toString('hex'));
  assert.deepEqual(codes, ['storage-full', 'storage-full']);
  assert.deepEqual(await names(page), ['Before']);
  // On a busy machine, Chromium sometimes goes on counting a write that it has refused.
  const { usage } = await client.send('Storage.getUsageAndQuota', { origin });
  if (usage > 300_000) await leaveRoom(usage);
  await page.evaluate(() => window.store.add({ name: 'Small' }));
  assert.deepEqual(await names(await withStore(page)), ['Before', 'Small']);
  assert.deepEqual(page.errors, []);
  await page.context().close();
});

for (const messages of ['arrive', 'are lost']) {
  test(`two tabs that write to one page at once lose nothing when their messages ${messages}`, async () => {
    const first = await openTablet(browser);
    const context = first.context();
    if (messages === 'are lost') await context.addInitScript(() => (BroadcastChannel.prototype.postMessage = () => {}));
    const tabs = [await withStore(first), await withStore(await context.newPage())];
    await first.evaluate(() => window.store.add([{ id: 'name' }, { id: 'description' }, { id: 'both' }]));
    const race = async (field) => {
      const { store } = window;
      for (let round = 0; round < 20; round++) {
        await store.add({ name: `${field} ${round}` });
        for (const id of [field, 'both']) await store.update(id, { [field]: `round ${round}` });
      }
      await store.import(`name,lat,lon\nFrom ${field},1,2`);
    };
    await Promise.all([tabs[0].evaluate(race, 'name'), tabs[1].evaluate(race, 'description')]);
    for (const tab of tabs) {
      const [name, description, both, ...added] = await tab.evaluate(() => window.store.find());
      assert.deepEqual([name.name, description.description, both.name, both.description], Array(4).fill('round 19'));
      assert.equal(added.length, 42);
    }
    await first.evaluate(() => window.store.delete('both'));
    assert.equal(await tabs[1].evaluate(() => window.store.count()), 44);
    await context.close();
  });
}

test('the panel keeps a draft through a reload, and downloads an export', async () => {
  const page = await withStore(await openTablet(browser), 'panel.html');
  await page.getByRole('button', { name: 'Add a landmark' }).tap();
  await page.getByLabel('Name', { exact: true }).fill('Spring');
  await page.getByLabel('Position').fill('51.128, 71.43');
  await page.reload();
  await page.getByRole('button', { name: 'Save' }).tap();
  await page.getByRole('button', { name: 'Import, export and categories' }).tap();
  await page.getByLabel('Format').selectOption('gpx');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'Export' }).tap(),
  ]);
  assert.match(download.suggestedFilename(), /^landmarks-[\d-]+\.gpx$/);
  assert.match((await (await download.createReadStream()).toArray()).join(''), /<name>Spring<\/name>/);
  assert.deepEqual(page.errors, []);
  await page.context().close();
});
