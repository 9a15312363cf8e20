import { expect } from 'chai';
import { openDB } from 'idb';
import { LandmarkStore } from '../../src/landmarks/index.js';
import { databaseName } from '../../src/landmarks/storage/database.js';
import { failure } from '../support/dom.js';
import { createVersion1, dumpOf, names, newStore } from './support.js';

const recordsOf = ({ pages }) => pages.flatMap(({ json }) => JSON.parse(json));

describe('a store of format 1', () => {
  for (const file of ['version-1', 'version-1-reserved-names']) {
    it(`opens whole, and comes back from a backup and from being saved again: ${file}`, async () => {
      const dump = await dumpOf(file);
      await createVersion1(file, dump);
      const [store, other] = [await newStore([], file), await newStore()];
      expect(store.warnings).to.eql([]);
      await other.import(await store.export('backup'));
      for (const each of [store, other]) {
        expect(await each.find()).to.eql(recordsOf(dump));
        expect(await each.categories()).to.eql(dump.meta.head.categories);
      }
      for (const landmark of recordsOf(dump)) {
        expect({ ...(await store.update(landmark)), updated: landmark.updated }).to.eql(landmark);
      }
    });
  }

  it('stays as it was if the migration fails half-way', async () => {
    const dump = await dumpOf('version-1');
    await createVersion1('interrupted', dump);
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (row, key) {
      if (row.number === 2) throw new DOMException('Full', 'QuotaExceededError');
      return put.call(this, row, key);
    };
    const error = await failure(LandmarkStore.open('interrupted').finally(() => (IDBObjectStore.prototype.put = put)));
    expect(error.code).to.equal('storage-full');
    const old = await openDB(databaseName('interrupted'));
    expect([old.version, await old.getAll('pages')]).to.eql([1, dump.pages]);
    old.close();
    expect(await (await newStore([], 'interrupted')).find()).to.eql(recordsOf(dump));
  });

  it('waits for the last write of an old tab', async () => {
    await createVersion1('old tab', await dumpOf('version-1'));
    const old = await openDB(databaseName('old tab'), 1, {
      blocking() {
        void old.put('pages', { number: 3, revision: 8, json: '[{"id":"z","name":"Last","categories":[]}]' });
        old.close();
      },
    });
    expect(names(await (await newStore([], 'old tab')).find())).to.include('Last');
  });

  it('opens without the part of a page that is damaged, keeps that aside, and says so', async () => {
    const dump = await dumpOf('version-1-reserved-names');
    const json = dump.pages[0].json.slice(0, -40);
    await createVersion1('torn', { ...dump, pages: [{ ...dump.pages[0], json }] });
    const store = await newStore([], 'torn');
    expect([names(await store.find()), store.warnings[0].code]).to.eql([['Field', 'Gate'], 'damaged']);
    const database = await openDB(databaseName('torn'));
    expect((await database.getAll('damaged')).map(({ text }) => text)).to.eql([json]);
    database.close();
  });
});
