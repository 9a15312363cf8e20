import { expect } from 'chai';
import { deleteDB, openDB } from 'idb';
import { fileNames, readFile, storeFolder } from '../../src/landmarks/files/store-folder.js';
import { LandmarkStore } from '../../src/landmarks/index.js';
import { databaseName } from '../../src/landmarks/storage/database.js';
import { StoreCache } from '../../src/landmarks/store-cache.js';
import { failure } from '../support/dom.js';
import { skipForLackOf } from '../support/engine.js';
import { atTime, createVersion1, dumpOf, names, newStore, track } from './support.js';

const DAY = 86_400_000;
const codesOf = (store) => store.warnings.map(({ code }) => code);

async function updateCopy({ name }) {
  const done = new AbortController();
  await StoreCache.share(name, done.signal).storage.update();
  done.abort();
}

async function copyText({ name }) {
  const folder = await storeFolder(name);
  const copies = (await fileNames(folder)).filter((each) => each.startsWith('copy-'));
  expect(copies).to.have.length(1);
  return (await readFile(folder, copies[0])).text();
}

describe('the second copy', () => {
  let store, before, photo;
  beforeEach(async () => {
    if (!navigator.storage?.getDirectory) skipForLackOf('a private file system');
    store = await newStore(Array.from({ length: 450 }, (_, id) => ({ id, name: `Site ${id}`, lat: id / 10, lon: 1 })));
    await store.addCategory('Empty');
    await store.add({ id: 'walk', name: 'Walk', geometry: track(300), categories: ['Tracks'] });
    photo = await store.attach('3', new Blob(['the picture'], { type: 'image/png' }));
    await store.delete('5');
    before = await store.find();
  });

  /** Closes the store, harms its database, and opens it again. */
  async function reopenAfter(harm) {
    await updateCopy(store);
    store.close();
    const database = await openDB(databaseName(store.name));
    await harm(database);
    database.close();
    store = await newStore([], store.name);
  }
  const lose = (database) => (database.close(), deleteDB(database.name));
  const garble = async (database, table, key) => {
    const row = await database.get(table, key ?? (await database.getAllKeys(table))[0]);
    await database.put(table, { ...row, json: row.json.replace(/\d/, '9') });
  };

  it('restores a database that was lost, with photos and history, and says so until that is dismissed', async () => {
    expect(await copyText(store)).not.to.include('the picture');
    await reopenAfter(async (database) => {
      await lose(database);
      expect(await LandmarkStore.list()).to.include(store.name);
    });
    expect([await store.find(), await store.categories(), codesOf(store)]).to.eql([
      before,
      ['Empty', 'Tracks'],
      ['restored'],
    ]);
    expect(await (await store.readAttachment(photo.id)).text()).to.equal('the picture');
    expect((await store.history({ reason: 'deleted' }))[0].landmark.name).to.equal('Site 5');
    await store.dismissWarnings();
    expect(codesOf(store)).to.eql([]);
    await store.update('1', { name: 'After' });
    await reopenAfter(lose);
    expect([(await store.get('1')).name, await store.count()]).to.eql(['After', 450]);
  });

  it('is merged into a database that an older page made after the loss', async () => {
    await reopenAfter((database) =>
      lose(database).then(async () => createVersion1(store.name, await dumpOf('version-1'))),
    );
    await updateCopy(store);
    expect(names(await store.find())).to.include.members(['Office', 'Walk']);
    expect(codesOf(store)).to.eql(['restored']);
  });

  it('goes with a store that is deleted on purpose', async () => {
    await LandmarkStore.delete(store.name);
    await updateCopy(store);
    store.close();
    expect(await LandmarkStore.list()).not.to.include(store.name);
    store = await newStore([], store.name);
    expect([await store.count(), codesOf(store)]).to.eql([0, []]);
    expect((await failure(store.readAttachment(photo.id))).code).to.equal('not-found');
  });

  for (const [what, harm, codes] of [
    ['a page that is garbled', (database) => garble(database, 'pages', 1), ['repaired']],
    ['a page that is missing', (database) => database.delete('pages', 2), ['repaired']],
    ['a geometry', (database) => garble(database, 'geometries'), ['repaired']],
    ['a row of the directory', (database) => database.put('directory', { number: 0 }), []],
    ['the head', (database) => database.put('meta', 'garbage', 'head'), ['restored']],
  ]) {
    it(`repairs ${what}`, async () => {
      await reopenAfter(harm);
      expect([await store.find(), codesOf(store)]).to.eql([before, codes]);
      expect(await store.categories()).to.eql(['Empty', 'Tracks']);
    });
  }

  it('is not needed for the other pages to open', async () => {
    await reopenAfter(async (database) => {
      const folder = await storeFolder(store.name);
      for (const name of await fileNames(folder)) await folder.removeEntry(name);
      await database.put('pages', { ...(await database.get('pages', 1)), json: '[{"id' });
    });
    await store.update('1', { name: 'Still here' });
    expect([(await store.find()).length, codesOf(store)]).to.eql([250, ['damaged']]);
  });

  it('is not needed to get back the landmarks’ categories when the head is lost', async () => {
    await reopenAfter(async (database) => {
      const folder = await storeFolder(store.name);
      for (const name of await fileNames(folder)) await folder.removeEntry(name);
      await database.put('meta', 'garbage', 'head');
    });
    expect([await store.find(), await store.categories(), codesOf(store)]).to.eql([before, ['Tracks'], ['damaged']]);
  });

  it('forgets deleted content after 30 days, and the photos a month later', async () => {
    const kept = await store.attach('4', new Blob(['kept']), { name: 'a "b"' });
    await store.delete(['3', 'walk']);
    const start = Date.now();
    const after = (days) => atTime(start + days * DAY, () => updateCopy(store));
    await after(29);
    expect(await copyText(store)).to.include('"Walk"');
    await after(31);
    expect(await copyText(store)).not.to.match(/"Walk"|"Site 3"|LineString/);
    await store.readAttachment(photo.id);
    await after(62);
    expect((await failure(store.readAttachment(photo.id))).code).to.equal('not-found');
    expect(await (await store.readAttachment(kept.id)).text()).to.equal('kept');
  });
});
