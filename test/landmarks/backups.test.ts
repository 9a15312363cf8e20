import { expect } from 'chai';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { LandmarkStore } from '../../src/landmarks/index.js';
import { failure } from '../support/dom.js';
import { atTime, names, newStore, seeded, track } from './support.js';

const WELL = { id: 'well', name: 'Well', lat: 51, lon: 71, categories: ['Water'], properties: { depth: 3, name: 'x' } };
const merge = async (into, from, options) => into.import(await from.export('backup'), { merge: true, ...options });
const unzip = async (blob) => unzipSync(new Uint8Array(await blob.arrayBuffer()));
const contents = async (store) => [
  (await store.find()).sort((a, b) => (a.id < b.id ? -1 : 1)),
  await store.categories(),
];

async function twoTablets() {
  const [a, b] = [await newStore([WELL, { id: 'hut', name: 'Hut' }]), await newStore()];
  await merge(b, a);
  return [a, b];
}

describe('a backup', () => {
  let store, backup, photo;
  beforeEach(async () => {
    store = await newStore();
    await store.addCategory('Zoo');
    await store.add([WELL, { name: 'Walk', geometry: track(300) }, { id: 'gone', name: 'Gone' }]);
    photo = await store.attach('well', new Blob(['picture'], { type: 'image/png' }), { name: '../a.PNG' });
    await store.delete('gone');
    backup = await store.export('backup');
  });

  it('is a zip of open formats that another store reads whole with no option', async () => {
    const [files, before] = [await unzip(backup), [await store.find(), await store.categories()]];
    expect(Object.keys(files)).to.eql([
      'cairn-backup.json',
      'landmarks.geojson',
      'deleted.geojson',
      `attachments/${photo.id}.png`,
    ]);
    expect(JSON.parse(strFromU8(files['landmarks.geojson'])).features[0].properties).to.include({
      name: 'Well',
      depth: 3,
    });
    await LandmarkStore.delete(store.name);
    const other = await newStore();
    expect([await other.import(backup), await other.import(backup)]).to.eql([2, 0]);
    expect([await other.find(), await other.categories()]).to.eql(before);
    expect(await (await other.readAttachment(photo.id)).text()).to.equal('picture');
  });

  it('brings back what was deleted since when it is restored, but not when it is merged', async () => {
    await store.delete('well');
    await store.import(backup, { merge: true });
    expect(names(await store.find())).to.eql(['Walk']);
    await store.import(backup);
    expect(names(await store.find())).to.eql(['Well', 'Walk']);
    await store.update('well', { name: 'Spring' });
    await store.import(backup);
    expect((await store.get('well')).name).to.equal('Spring');
    await store.import(backup, { overwrite: true });
    expect((await store.get('well')).name).to.equal('Well');
  });

  it('is refused with the cause if it is cut off, damaged or newer, and read if it was zipped again', async () => {
    const [files, other] = [await unzip(backup), await newStore()];
    const edited = (path, from, to) => zipSync({ ...files, [path]: strToU8(strFromU8(files[path]).replace(from, to)) });
    for (const [file, code] of [
      [backup.slice(0, backup.size - 200), 'truncated'],
      [edited('landmarks.geojson', '[71,51]', '[71,510]'), 'damaged-backup'],
      [edited('landmarks.geojson', '"clock":{', '"clock":{"x":"y",'), 'damaged-backup'],
      [edited('deleted.geojson', /\n.*/, ''), 'damaged-backup'],
      [edited('cairn-backup.json', '"version": 1', '"version": 2'), 'newer-version'],
    ]) {
      expect((await failure(other.import(file))).code).to.equal(code);
    }
    expect(await other.count()).to.equal(0);
    const warnings = [];
    const again = zipSync({ copy: { ...files, [`attachments/${photo.id}.png`]: strToU8('pixture') } });
    expect(await other.import(again, { onWarning: ({ code }) => warnings.push(code) })).to.equal(2);
    expect(warnings).to.eql(['missing-attachment']);
  });
});

describe('merging two tablets', () => {
  it('keeps both sides’ work, and shows the value that lost until it is settled', async () => {
    const [a, b] = await twoTablets();
    await atTime(1.2e12, () => a.update('well', { name: 'Later', geometry: track(300) }));
    await atTime(1.1e12, () => b.update('well', { name: 'Earlier', description: 'Dry', geometry: track(200) }));
    await a.delete('hut');
    await b.update('hut', { description: 'New roof' });
    const warnings = [];
    await merge(a, b, { onWarning: ({ code }) => warnings.push(code) });
    const well = await a.get('well');
    expect(well).to.deep.include({ name: 'Later', description: 'Dry', geometry: track(300) });
    const [name, position] = ['name', 'position'].map((field) => well.conflicts.find((each) => each.field === field));
    expect([name, position.value.geometry, warnings]).to.eql([
      { field: 'name', value: 'Earlier', time: 1.1e12 },
      track(200),
      ['conflicts'],
    ]);
    expect(await a.get('hut')).to.include({ name: 'Hut', description: 'New roof' });
    expect((await a.update({ ...well, alt: 3 })).conflicts).to.have.length(2);
    await a.dismissConflict(well, name);
    expect(await a.acceptConflict(well, position)).to.deep.include({ name: 'Later', geometry: track(200) });
    await merge(b, a);
    expect(await b.get('well')).not.to.have.property('conflicts');
    expect(await contents(b)).to.eql(await contents(a));
  });

  it('tells unrelated landmarks with one id apart, and knows one file imported twice, through any export', async () => {
    const [a, b] = [await newStore(), await newStore()];
    await a.import('id,name,lat,lon\n1,Oak,1,1\n2,Ash,2,2');
    await b.import('id,name,lat,lon\n1,Well,3,3\n2,Ash,2,2');
    await a.update('1', { name: 'Old oak' });
    await b.import(await a.export('geojson'), { keepBoth: true });
    await a.update('1', { description: 'Hollow' });
    await merge(b, a);
    await merge(a, b);
    expect(names(await a.find()).sort()).to.eql(['Ash', 'Old oak', 'Well']);
    expect((await b.find({ name: 'Old oak' }))[0].description).to.equal('Hollow');
    expect(await contents(b)).to.eql(await contents(a));
  });

  it('merges a spreadsheet too, without undoing later edits', async () => {
    const store = await newStore([
      { ...WELL, updated: 1000 },
      { id: 'hut', name: 'Hut', updated: 1000 },
    ]);
    const csv = (await (await store.export('csv')).text()).replace(',3,', ',4,').replace('Hut', 'Cabin');
    await store.update('well', { name: 'Spring' });
    expect(await store.import(csv, { merge: true })).to.equal(2);
    expect(await store.get('well')).to.deep.include({ name: 'Spring', properties: { depth: 4, name: 'x' } });
    expect(await store.get('hut'))
      .to.include({ name: 'Cabin' })
      .and.not.to.have.property('conflicts');
  });

  it('gives the same store in any order', async () => {
    const random = seeded(7);
    const pick = (list) => list[Math.floor(random() * list.length)];
    const tablets = [...(await twoTablets()), await newStore()];
    await merge(tablets[2], tablets[0]);
    for (const [index, tablet] of tablets.entries()) await tablet.add({ id: '1', name: `Own ${index}` });
    for (let step = 0; step < 45; step++) {
      const tablet = pick(tablets);
      const [landmark, category] = [
        pick((await tablet.find()).filter(({ name }) => !name.startsWith('Own'))),
        pick(await tablet.categories()),
      ];
      const add = () => tablet.add({ name: `New ${step}`, categories: [pick(['Water', 'Camps', 'Roads'])] });
      const acts = [
        () => tablet.update(landmark, { [pick(['name', 'description', 'colour'])]: `Value ${step}` }),
        () => tablet.update(landmark, { lat: step, lon: step }),
        () => tablet.addToCategory(landmark, pick(['Water', 'Camps', 'Roads'])),
        () => (random() < 0.5 ? tablet.deleteCategory(category) : tablet.renameCategory(category, `Kind ${step}`)),
        () => (random() < 0.4 ? tablet.delete(landmark) : add()),
      ];
      await (landmark && category ? pick(acts) : add)();
    }
    const backups = await Promise.all(tablets.map((tablet) => tablet.export('backup')));
    for (const [index, tablet] of tablets.entries()) {
      for (const offset of index === 1 ? [2, 1] : [1, 2])
        await tablet.import(backups[(index + offset) % 3], { merge: true });
    }
    const [first, ...others] = await Promise.all(tablets.map(contents));
    expect(first[0].filter(({ name }) => name.startsWith('Own'))).to.have.length(3);
    for (const other of others) expect(other).to.eql(first);
  });
});
