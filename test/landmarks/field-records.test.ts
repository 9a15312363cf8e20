import { expect } from 'chai';
import { failure } from '../support/dom.js';
import { atTime, names, newStore, track } from './support.js';

const DAY = 86_400_000;
const WELL = { id: 'well', name: 'Well', lat: 51, lon: 71 };
const ring = (size) => [
  [-size, -size],
  [size, -size],
  [size, size],
  [-size, size],
  [-size, -size],
];
const POND = { name: 'Pond', geometry: { type: 'Polygon', coordinates: [ring(2), ring(1)] } };
const around = (lat, lon) => ({ west: lon - 0.1, east: lon + 0.1, south: lat - 0.1, north: lat + 0.1 });
const codeOf = async (work) => (await failure(work)).code;

/** The characters of JSON that `work` writes, and the pages that it reads. */
async function traffic(work) {
  const { put, getAll } = IDBObjectStore.prototype;
  const counts = { written: 0, pages: 0 };
  IDBObjectStore.prototype.put = function (row, key) {
    counts.written += row.json?.length ?? 0;
    return put.call(this, row, key);
  };
  IDBObjectStore.prototype.getAll = function (range) {
    if (this.name === 'pages' || this.name === 'summaries') counts.pages += range.upper - range.lower + 1;
    return getAll.call(this, range);
  };
  await work().finally(() => Object.assign(IDBObjectStore.prototype, { put, getAll }));
  return counts;
}

describe('lines and areas in the store', () => {
  it('get a point on them, and are found by all of their extent', async () => {
    const strait = {
      type: 'LineString',
      coordinates: [
        [179, 60],
        [-179, 60],
      ],
    };
    const store = await newStore([POND, { name: 'Strait', geometry: strait }, { name: 'Walk', geometry: track(500) }]);
    await store.add({ name: 'Island', lat: 0, lon: 0.3 });
    const [pond, , walk] = await store.find();
    expect(Math.max(Math.abs(pond.lat), Math.abs(pond.lon))).to.be.within(1, 2);
    expect(walk.geometry).to.eql(track(500));
    const inArea = async (lat, lon) => names(await store.find({ area: around(lat, lon) }));
    expect([await inArea(1.5, 1.5), await inArea(0, 0), await inArea(60, -179.5)]).to.eql([['Pond'], [], ['Strait']]);
    expect(names(await store.find({ near: { lat: 0, lon: 0.9 }, limit: 3 }))).to.eql(['Pond', 'Island', 'Walk']);
  });

  it('move with their geometry only, and refuse one that is not valid', async () => {
    const store = await newStore([{ ...POND, id: 'a' }]);
    expect(await codeOf(store.update('a', { lat: 40 }))).to.equal('invalid-argument');
    expect(await codeOf(store.add({ geometry: { type: 'LineString', coordinates: [[1, 2]] } }))).to.equal(
      'invalid-argument',
    );
    expect(await store.update('a', { geometry: track(3) })).to.include({ lat: 51, lon: 71.00001 });
    expect(await store.update('a', { geometry: undefined, lat: 40 })).not.to.have.property('geometry');
  });

  it('leave other values called geometry, attachments or conflicts as properties', async () => {
    const own = { geometry: { type: 'Point', coordinates: [1, 2] }, attachments: ['a.pdf'], conflicts: 2, uid: 'x' };
    expect((await (await newStore()).add({ ...WELL, ...own })).properties).to.eql(own);
  });

  it('are imported only with `shapes`', async () => {
    const file = await (await newStore([POND, WELL])).export('geojson');
    expect([await (await newStore()).import(file), await (await newStore()).import(file, { shapes: true })]).to.eql([
      1, 2,
    ]);
  });

  it('are not written again when one is renamed', async () => {
    const store = await newStore(Array.from({ length: 30 }, (_, id) => ({ id, geometry: track(2000, id) })));
    expect((await traffic(() => store.update('7', { name: 'Ridge' }))).written).to.be.below(20_000);
  });
});

describe('opening a store', () => {
  it('reads no record, and a query only the pages that it needs', async () => {
    const first = await newStore(Array.from({ length: 2000 }, (_, id) => ({ id, lat: id / 100, lon: 5 })));
    first.close();
    let store;
    expect((await traffic(async () => (store = await newStore([], first.name)).count())).pages).to.equal(0);
    expect((await traffic(() => store.find({ area: around(3, 5) }))).pages).to.equal(1);
    expect((await traffic(() => store.update('1999', { name: 'Last' }))).pages).to.equal(1);
  });
});

describe('attachments', () => {
  it('come back byte for byte, are stored once, and outlast a stale copy of the landmark', async () => {
    const store = await newStore([{ ...WELL, categories: [] }, { id: 'hut' }]);
    const stale = await store.get('well');
    const photo = await store.attach('well', new File(['\n1 abc'], 'north.jpg', { type: 'image/jpeg' }));
    expect(photo).to.include({ name: 'north.jpg', type: 'image/jpeg', bytes: 6 });
    expect(await store.attach('hut', new Blob(['\n1 abc']), { name: 'Same' })).to.include({
      id: photo.id,
      name: 'Same',
    });
    expect((await store.update({ ...stale, name: 'Spring' })).attachments).to.eql([photo]);
    const content = await store.readAttachment(photo.id);
    expect([content.type, await content.text()]).to.eql(['image/jpeg', '\n1 abc']);
    expect(await store.update('well', { attachments: [] })).not.to.have.property('attachments');
    for (const work of [() => store.attach('none', content), () => store.readAttachment('../name')]) {
      expect(await codeOf(work())).to.equal('not-found');
    }
  });
});

describe('the history', () => {
  it('restores what was overwritten or deleted, for 30 days', async () => {
    const store = await newStore([
      { ...WELL, description: 'Deep' },
      { id: 'walk', name: 'Walk', geometry: track(500) },
    ]);
    await store.import('id,name,lat,lon\nwell,Spring,1,2', { overwrite: true });
    const walk = await store.delete('walk');
    const entries = await store.history();
    expect(entries.map(({ reason, landmark }) => `${reason} ${landmark.name}`)).to.eql([
      'deleted Walk',
      'overwritten Well',
    ]);
    expect(entries[0].landmark).to.eql(walk);
    expect(await atTime(Date.now() + 31 * DAY, () => store.history())).to.eql([]);
    expect(await store.history({ of: 'well' })).to.eql([entries[1]]);
    await store.restore(entries);
    expect(await store.get('well')).to.include({ ...WELL, description: 'Deep' });
    expect((await store.get('walk')).geometry).to.eql(walk.geometry);
    expect((await store.history()).map(({ landmark }) => landmark.name)).to.eql(['Spring', 'Well']);
  });

  it('gives a restored landmark another id if its own has been taken', async () => {
    const store = await newStore([{ ...WELL, created: 1 }]);
    await store.delete('well');
    await store.add({ id: 'well', name: 'Another' });
    const restored = await store.restore((await store.history())[0]);
    expect([restored.name, (await store.get('well')).name, await store.count()]).to.eql(['Well', 'Another', 2]);
  });
});
