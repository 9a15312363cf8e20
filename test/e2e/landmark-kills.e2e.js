import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { Profile } from './profile-support.js';
import { KIT, serve } from './support.js';

let site;
before(async () => (site = await serve({ ...KIT, '/index.html': '<!doctype html>' })));
after(() => site.stop());

async function start(profile) {
  const page = await profile.launch();
  await page.goto(site.url);
  await page.evaluate(async () => Object.assign(window, await import('/cairn/landmarks.js')));
  return page;
}

test('landmarks and photos survive the torn log that makes Chromium delete all of IndexedDB', async (t) => {
  const profile = new Profile();
  t.after(() => profile.remove());
  let page = await start(profile);
  await page.evaluate(async () => {
    const store = await window.LandmarkStore.open();
    await store.add(['Well', 'Mistake'].map((name) => ({ id: name, name })));
    await store.attach('Well', new Blob(['picture']));
    await store.delete('Mistake');
  });
  await profile.kill();
  if (!profile.tearLog()) return t.skip('This Chromium does not keep IndexedDB in LevelDB.');

  // The next start works and writes after the torn record. The one after it deletes everything.
  page = await start(profile);
  await page.evaluate(async () => (await window.LandmarkStore.open()).import('name,lat,lon\nHut,1,2'));
  await profile.kill();
  page = await start(profile);
  const found = await page.evaluate(async () => {
    const store = await window.LandmarkStore.open();
    const landmarks = await store.find();
    const photo = await store.readAttachment(landmarks[0].attachments[0].id);
    return [landmarks.map(({ name }) => name), await photo.text(), store.warnings.map(({ code }) => code)];
  });
  assert.deepEqual(found, [['Well', 'Hut'], 'picture', ['restored']]);
});

test('a migration that is killed half-way is done again, and loses nothing', async (t) => {
  const profile = new Profile();
  t.after(() => profile.remove());
  let page = await start(profile);
  const halfWay = page.waitForEvent('console', (message) => message.text() === 'half-way');
  await page.evaluate(async () => {
    const request = indexedDB.open('cairn-landmarks:', 1);
    request.onupgradeneeded = ({ target: { result } }) => {
      result.createObjectStore('meta').put({ epoch: 'old', revision: 1, categories: ['Empty'] }, 'head');
      const pages = result.createObjectStore('pages', { keyPath: 'number' });
      pages.createIndex('revision', 'revision');
      for (let number = 0; number < 40; number++) {
        const site = (_, index) => ({ id: `${number}-${index}`, name: 'Site', categories: [], created: 1, updated: 1 });
        pages.put({ number, revision: 1, json: JSON.stringify(Array.from({ length: 200 }, site)) });
      }
    };
    await new Promise((resolve) => (request.onsuccess = resolve));
    request.result.close();
    const { get } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.get = function (key) {
      if (key === 20) for (console.log('half-way'); ;);
      return get.call(this, key);
    };
    setTimeout(() => window.LandmarkStore.open(), 100);
  });
  await halfWay;
  await profile.kill();

  page = await start(profile);
  const found = await page.evaluate(async () => {
    const { target } = await new Promise((resolve) => (indexedDB.open('cairn-landmarks:').onsuccess = resolve));
    const { version } = target.result;
    target.result.close();
    const store = await window.LandmarkStore.open();
    return [version, (await store.find()).length, await store.categories(), store.warnings];
  });
  assert.deepEqual(found, [1, 8000, ['Empty'], []]);
});
