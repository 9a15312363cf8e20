import { expect } from 'chai';
import { deleteDB, openDB } from 'idb';
import { IndexedDatabase, storageErrorCode } from '../../src/core/database.js';
import { failure } from '../support/dom.js';

const NAME = 'test-notes';

const createNotes = (database) => database.createObjectStore('notes');
async function wrapTexts(_, transaction) {
  for await (const cursor of transaction.objectStore('notes')) await cursor.update({ text: cursor.value });
}
const indexTexts = (_, transaction) => transaction.objectStore('notes').createIndex('text', 'text');

const put = (database, value, key) => database.write((transaction) => transaction.objectStore('notes').put(value, key));
const all = (database) => database.read((transaction) => transaction.objectStore('notes').getAll());

describe('IndexedDatabase', () => {
  afterEach(() => deleteDB(NAME));

  it('is created by a write but not by a read, even when both are waiting', async () => {
    const database = new IndexedDatabase(NAME, [createNotes]);
    expect(await all(database)).to.equal(undefined);
    expect((await indexedDB.databases()).filter(({ name, version }) => name === NAME && version)).to.eql([]);
    const results = await Promise.all([all(database), put(database, 'a', 1), put(database, 'b', 1), all(database)]);
    expect(results).to.eql([undefined, 1, 1, ['b']]);
  });

  for (const version of [0, 1, 2, 3]) {
    it(`runs only the migrations that version ${version} lacks, in order`, async () => {
      const migrations = [createNotes, wrapTexts, indexTexts];
      const first = new IndexedDatabase(NAME, migrations.slice(0, version || 3));
      await put(first, version === 1 ? 'well' : { text: 'well' }, 1);
      const found = await new IndexedDatabase(NAME, migrations).read(async (transaction) => [
        transaction.db.version,
        await transaction.objectStore('notes').index('text').getAll('well'),
      ]);
      expect(found).to.eql([3, [{ text: 'well' }]]);
    });
  }

  it('keeps the old version whole when a migration fails', async () => {
    const old = new IndexedDatabase(NAME, [createNotes]);
    await put(old, 'well', 1);
    const broken = new IndexedDatabase(NAME, [createNotes, wrapTexts, () => Promise.reject(new Error('Broken'))]);
    expect((await failure(all(broken))).message).to.equal('Broken');
    expect(await all(old)).to.eql(['well']);
  });

  it('writes nothing if the work throws, or if the commit fails after the work', async () => {
    const database = new IndexedDatabase(NAME, [createNotes], (thrown) => new Error(thrown.name));
    for (const [name, end] of Object.entries({
      RangeError: () => Promise.reject(new RangeError()),
      ConstraintError: (notes) => void notes.add('again', 1).catch(() => {}),
    })) {
      const writing = database.write(async (transaction) => {
        await transaction.objectStore('notes').put('lost', 1);
        await end(transaction.objectStore('notes'));
      });
      expect((await failure(writing)).message).to.equal(name);
      expect(await all(database)).to.eql([]);
    }
  });

  it('reopens a connection that was cut, and repeats a read but never a write', async () => {
    const database = new IndexedDatabase(NAME, [createNotes]);
    await database.write(async (transaction) => transaction.db.close());
    await put(database, 'well', 1);
    let calls = 0;
    const cutOnce = (transaction) => {
      const reading = transaction.objectStore('notes').get(1);
      if (++calls === 1) transaction.abort();
      return reading;
    };
    expect([await database.read(cutOnce), calls]).to.eql(['well', 2]);
    calls = 0;
    expect([storageErrorCode(await failure(database.write(cutOnce))), calls]).to.eql(['connection-lost', 1]);
  });

  it('makes way for a newer version, and times out behind a tab that does not', async () => {
    let losses = 0;
    const database = Object.assign(new IndexedDatabase(NAME, [createNotes]), { onLost: () => losses++ });
    await database.create();
    const newer = await openDB(NAME, 2);
    expect([storageErrorCode(await failure(all(database))), losses]).to.eql(['newer-version', 1]);
    database.timeoutMs = 1;
    expect(storageErrorCode(await failure(database.delete()))).to.equal('blocked');
    newer.close();
  });
});
