import { expect } from 'chai';
import { deleteDB, openDB } from 'idb';
import { distance } from '../../src/geo/geodesic.js';
import { LandmarkDatabase, databaseName } from '../../src/landmarks/storage/database.js';
import { LandmarkStore } from '../../src/landmarks/index.js';
import { search } from '../../src/landmarks/query.js';
import { LandmarkReader } from '../../src/landmarks/store-reader.js';
import { toLandmark } from '../../src/landmarks/validate.js';
import { StoreCache } from '../../src/landmarks/store-cache.js';
import { sortYielding } from '../../src/core/yielding-loops.js';
import { failure, nextEvent, recordEvents } from '../support/dom.js';
import { names, newStore, seeded } from './support.js';

const WELL = { name: 'Well', lat: 51.128, lon: 71.43 };
const codeOf = async (work) => (await failure(work)).code;

describe('LandmarkStore', () => {
  it('gives a new landmark an id and times, and has it after reopening', async () => {
    const store = await newStore();
    const well = await store.add(WELL);
    expect(well).to.include({ ...WELL, updated: well.created });
    expect(well.created).to.be.above(0);
    store.close();
    expect(await codeOf(store.count())).to.equal('closed');
    expect(await (await newStore([], store.name)).get(well.id)).to.deep.equal(well);
  });

  it('shares nothing with what callers pass or are given', async () => {
    const store = await newStore();
    const given = { ...WELL, id: 'a', categories: ['Water'], properties: { depths: [1] }, links: ['a.png'] };
    const adding = store.add(given);
    given.properties.depths.push(2);
    const kept = structuredClone(await adding);
    for (const copy of [await adding, await store.get('a'), ...(await store.find())]) {
      copy.name = copy.categories[0] = copy.links[0].url = copy.properties.depths[0] = 'spoilt';
    }
    expect(await store.get('a')).to.deep.equal(kept);
    expect(kept.properties).to.deep.equal({ depths: [1] });
  });

  it('replaces with a whole landmark, and sets only the fields of a partial one', async () => {
    const store = await newStore();
    const { description, ...well } = await store.add({ ...WELL, description: 'Deep', alt: 3 });
    expect(description).to.equal('Deep');
    expect(await store.update(well)).not.to.have.property('description');
    expect(await store.update({ id: well.id, name: 'Spring' })).to.include({ name: 'Spring', lat: WELL.lat, alt: 3 });
    const patched = await store.update(well.id, { lat: 1, alt: undefined, colour: 'red' });
    expect(patched).to.deep.include({ lat: 1, lon: WELL.lon, created: well.created, properties: { colour: 'red' } });
    expect(patched).not.to.have.property('alt');
  });

  it('refuses what is not a landmark, and stores none of a batch that has one', async () => {
    const store = await newStore();
    const wrong = [null, { lat: 91, lon: 0 }, { lat: 1 }, { lat: '', lon: '' }, { radius: -1 }, { categories: [' '] }];
    for (const bad of [
      ...wrong,
      { properties: { a: NaN } },
      { properties: { a: new Map() } },
      { address: { x: '' } },
    ]) {
      expect(await codeOf(store.add([WELL, bad]))).to.equal('invalid-argument');
    }
    expect(await codeOf(store.add([{ id: 'a' }, { id: 'a' }]))).to.equal('already-exists');
    expect(await store.count()).to.equal(0);
  });

  it('restores a deleted landmark exactly, and will not update or delete one that is gone', async () => {
    const store = await newStore([{ ...WELL, id: 'a', categories: ['Water'], created: 1, updated: 2 }]);
    const well = await store.delete('a');
    expect(await store.get(well)).to.equal(undefined);
    expect([await codeOf(store.update(well)), await codeOf(store.delete(well))]).to.eql(['not-found', 'not-found']);
    expect(await store.add(well)).to.deep.equal(well);
  });

  it('tells authors apart', async () => {
    const store = await newStore([{ id: '1', author: 'a', name: 'A' }]);
    expect((await store.get('1')).name).to.equal('A');
    await store.add({ id: '1', author: 'b', name: 'B' });
    expect(await codeOf(store.delete('1'))).to.equal('ambiguous-id');
    await store.delete({ id: '1', author: 'a' });
    expect(names(await store.find())).to.eql(['B']);
  });

  it('adds, renames and deletes categories, and keeps their landmarks', async () => {
    const store = await newStore([{ ...WELL, id: 'a', categories: ['Water', 'Old'] }]);
    await store.addCategory('Empty');
    expect(await codeOf(store.renameCategory('Water', 'Empty'))).to.equal('already-exists');
    await store.renameCategory('Water', 'Wells');
    await store.deleteCategory('Old');
    await store.addToCategory('a', 'Seen');
    expect(await store.categories()).to.eql(['Wells', 'Empty', 'Seen']);
    expect((await store.removeFromCategory('a', 'Seen')).categories).to.eql(['Wells']);
    expect(await codeOf(store.deleteCategory('Old'))).to.equal('not-found');
  });

  it('lists and deletes named stores, and does not bring one back by reading it', async () => {
    const store = await newStore([{ ...WELL, id: 'a' }]);
    expect(await LandmarkStore.list()).to.include(store.name);
    const changes = recordEvents(store, 'cairn-change');
    await LandmarkStore.delete(store.name);
    expect(await store.count()).to.equal(0);
    expect(changes).to.eql([{ added: [], updated: [], deleted: [{ id: 'a' }] }]);
    expect(await LandmarkStore.list()).not.to.include(store.name);
  });
});

describe('finding landmarks', () => {
  it('matches names and words whatever their case and accents', async () => {
    const store = await newStore([
      { name: 'Café Zürich', description: 'Good STRUDEL', categories: ['Food'] },
      { name: 'Café', address: { city: 'Łódź' } },
    ]);
    const found = async (query) => names(await store.find(query));
    expect(await found({ name: 'CAFE' })).to.eql(['Café']);
    expect(await found({ text: 'strudel zurich' })).to.eql(['Café Zürich']);
    expect(await found({ text: 'lodz' })).to.eql(['Café']);
    expect(await found({ text: 'cafe', category: 'Food' })).to.eql(['Café Zürich']);
    expect(await found({ limit: 0 })).to.eql([]);
  });

  it('agrees with a full scan on areas and with `distance` on order, after edits, all over the globe', async () => {
    const random = seeded();
    const anywhere = () => ({ lat: random() * 180 - 90, lon: random() * 360 - 180 });
    const edges = [180, -180].flatMap((lon) => [90, 0, -90].map((lat) => ({ lat, lon })));
    const points = [...Array.from({ length: 1500 }, anywhere), ...edges, ...Array(80).fill({ lat: 5, lon: 5 })];
    const store = await newStore([{ name: 'Nowhere' }, ...points.map((point, id) => ({ ...point, id }))]);
    await store.delete(Array.from({ length: 300 }, (_, index) => String(index * 5)));
    await store.update('1', anywhere());
    const placed = (await store.find()).slice(1);
    const ids = (landmarks) => landmarks.map(({ id }) => id).sort();
    for (const near of [...edges, ...Array.from({ length: 8 }, anywhere)]) {
      const found = await store.find({ near });
      expect(found.pop().name).to.equal('Nowhere');
      const metres = (landmarks) => landmarks.map((landmark) => distance(near, landmark));
      expect(metres(found)).to.eql(metres(placed).sort((a, b) => a - b));
      const area = { west: anywhere().lon, east: anywhere().lon, south: -40, north: 60 };
      const spans = (lon) => (lon - area.west + 360) % 360 <= (area.east - area.west + 360) % 360;
      const inside = placed.filter(({ lat, lon }) => lat >= -40 && lat <= 60 && spans(lon));
      expect(ids(await store.find({ area }))).to.eql(ids(inside));
    }
    expect(await store.find({ area: { west: 179.999, east: 180, south: 0, north: 0 } })).to.have.length(2);
  });

  it('sorts a long list in slices as `sort` does', async () => {
    const numbers = Array.from({ length: 5000 }, seeded());
    expect(await sortYielding(numbers, (a, b) => a - b)).to.eql([...numbers].sort((a, b) => a - b));
  });
});

describe('LandmarkReader', () => {
  const SPRING = { id: 'a', name: 'Spring', lat: 51, lon: 71, description: 'Cold water', categories: ['Water'] };
  let reading;
  beforeEach(() => (reading = new AbortController()));
  afterEach(() => reading.abort());

  it('gives summaries that lead to no record, and loads a copy of the record', async () => {
    const store = await newStore([SPRING]);
    const reader = new LandmarkReader(store.name, reading.signal);
    await reader.refresh();
    const summary = reader.summary('a');
    expect(summary).to.deep.include({
      key: 'a',
      name: 'Spring',
      categories: ['Water'],
      position: { lat: 51, lon: 71 },
    });
    expect(summary.bounds).to.eql({ west: 71, south: 51, east: 71, north: 51 });
    expect([...reader.summaries()][0]).to.equal(summary);
    const fields = [summary, Object.getPrototypeOf(summary)].flatMap(Object.getOwnPropertyNames);
    expect(JSON.stringify([reader, ...fields.map((field) => summary[field])])).not.to.include('Cold water');
    (await reader.load('a')).categories.push('Changed');
    expect(await reader.loadAll([summary])).to.eql([await store.get('a')]);
    expect(summary.categories).to.eql(['Water']);
  });

  it('searches descriptions, and reports changes as summaries', async () => {
    const store = await newStore([SPRING, { id: 'b', name: 'Camp' }]);
    const reader = new LandmarkReader(store.name, reading.signal);
    await reader.refresh();
    expect(names(await reader.filter(reader.summaries(), { text: 'cold' }))).to.eql(['Spring']);
    const changes = [];
    reader.subscribe((each) => changes.push(...each.values()), reading.signal);
    await store.update(reader.summary('b'), { name: 'Hut' });
    await store.delete(reader.summary('a'));
    expect(changes.flatMap(({ before, after }) => [before.name, after?.name])).to.eql([
      'Camp',
      'Hut',
      'Spring',
      undefined,
    ]);
    expect(await reader.load('a')).to.equal(undefined);
  });
});

describe('a store in trouble', () => {
  const add = (cache, name) => cache.write((batch) => batch.add(toLandmark({ name })));

  it('sees another tab’s write even if the message about it never comes', async () => {
    const store = await newStore();
    const other = new StoreCache(store.name);
    const { postMessage } = BroadcastChannel.prototype;
    BroadcastChannel.prototype.postMessage = () => {};
    try {
      await store.count();
      await add(other, 'Theirs');
      expect(await store.count()).to.equal(1);
      await add(other, 'Theirs too');
      await store.add({ name: 'Ours' });
      expect(names(await other.read((source) => search(source, {})))).to.eql(['Theirs', 'Theirs too', 'Ours']);
    } finally {
      BroadcastChannel.prototype.postMessage = postMessage;
      await other.close();
    }
  });

  it('fires cairn-change for another tab’s write, naming only what changed', async () => {
    const store = await newStore([{ id: 'a' }, { id: 'b' }]);
    const other = new StoreCache(store.name);
    const change = nextEvent(store, 'cairn-change');
    await other.write(async (batch) => {
      await batch.load(['b']);
      batch.edit(batch.records.get({ id: 'b' }), toLandmark({ id: 'b', name: 'B' }));
    });
    expect(await change).to.eql({ added: [], updated: [{ id: 'b' }], deleted: [] });
    await other.close();
  });

  it('reopens a connection that was cut, and reports a write that was cut short', async () => {
    const store = await newStore([WELL]);
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (...given) {
      const request = put.apply(this, given);
      if (given[0].json?.includes('Cut')) this.transaction.abort();
      else if (given[1] === 'head') this.transaction.db.close();
      return request;
    };
    try {
      await store.add({ name: 'Second' });
      await store.add({ name: 'Third' });
      expect(await codeOf(store.add({ name: 'Cut' }))).to.equal('connection-lost');
    } finally {
      IDBObjectStore.prototype.put = put;
    }
    expect(names(await store.find())).to.eql(['Well', 'Second', 'Third']);
  });

  it('makes way for a newer version, and leaves its data alone', async () => {
    const store = await newStore([WELL]);
    const newer = await openDB(databaseName(store.name), 3);
    expect(await codeOf(store.add(WELL))).to.equal('newer-version');
    expect(await codeOf(LandmarkStore.open(store.name))).to.equal('newer-version');
    expect(JSON.parse((await newer.get('pages', 0)).json)).to.have.length(1);
    newer.close();
  });

  it('says so when an upgrade that another tab blocks keeps it from opening', async () => {
    const name = databaseName('blocked');
    const stubborn = await openDB(name, 1);
    const upgrade = openDB(name, 2);
    const database = Object.assign(new LandmarkDatabase('blocked'), { timeoutMs: 1 });
    expect(await codeOf(database.create())).to.equal('blocked');
    stubborn.close();
    (await upgrade).close();
    await deleteDB(name);
  });
});
