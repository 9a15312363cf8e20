import { expect } from 'chai';
import { readLandmarks } from '../../src/formats/read-landmarks.js';
import { failure } from '../support/dom.js';
import { names, newStore } from './support.js';

const csv = (...rows) => ['id,name,lat,lon', ...rows].join('\n');

describe('importing landmarks', () => {
  it('counts, adds a category, and reports progress and unreadable rows', async () => {
    const store = await newStore();
    const [progress, warnings] = [[], []];
    const count = await store.import(csv('a,A,1,2', 'b,B,north,east', 'c,C,3,4'), {
      category: 'Trip',
      onProgress: (fraction) => progress.push(fraction),
      onWarning: (warning) => warnings.push(warning),
    });
    expect(count).to.equal(2);
    expect(names(await store.find({ category: 'Trip' }))).to.eql(['A', 'C']);
    expect(progress.at(-1)).to.equal(1);
    expect(warnings.map(({ line }) => line)).to.eql([3]);
  });

  it('refuses a file that is cut off, unless told to take what is there', async () => {
    const store = await newStore();
    const file = '<gpx><wpt lat="1" lon="2"><name>A</name></wpt>\n<wpt lat="3" lo';
    const { code, details } = await failure(store.import(file));
    expect([code, details, await store.count()]).to.eql(['truncated', { line: 2, count: 1 }, 0]);
    expect(await store.import(file, { allowTruncated: true })).to.equal(1);
  });

  it('refuses the whole file on a clash, unless told to skip or overwrite', async () => {
    const store = await newStore([{ id: 'a', name: 'Mine', created: 5 }]);
    const file = csv('b,B,3,4', 'a,Theirs,1,2');
    const { code, details } = await failure(store.import(file, { category: 'Trip' }));
    expect({ code, details }).to.eql({
      code: 'already-exists',
      details: { count: 1, total: 2, different: 1, names: ['Theirs'] },
    });
    expect([await store.count(), await store.categories()]).to.eql([1, []]);
    expect(await store.import(file, { skipExisting: true })).to.equal(1);
    expect(names(await store.find())).to.eql(['Mine', 'B']);
    expect(await store.import(file, { overwrite: true })).to.equal(2);
    expect(await store.get('a')).to.include({ name: 'Theirs', created: 5 });
  });

  it('keeps both landmarks where unrelated files use one id, and doubles neither file', async () => {
    const store = await newStore();
    const [wells, huts] = [csv('1,Well,1,2', '2,Ford,3,4'), csv('1,Hut,5,6', '2,Ford,3,4', '3,Barn,7,8')];
    await store.import(wells);
    expect((await failure(store.import(huts))).details).to.include({ count: 2, different: 1 });
    expect((await failure(store.import(huts, { keepBoth: true, overwrite: true }))).code).to.equal('invalid-argument');
    expect(await store.import(huts, { keepBoth: true })).to.equal(2);
    for (const file of [wells, huts]) expect(await store.import(file, { keepBoth: true })).to.equal(0);
    expect(names(await store.find())).to.have.members(['Well', 'Ford', 'Hut', 'Barn']);
    expect(await store.get('1')).to.include({ name: 'Well', lat: 1 });
  });

  it('does not take a stray last row for the header, and so drop all above it', async () => {
    const store = await newStore();
    const file = 'name,first,second\nA,51.1234,71.1234\nB,51.2345,71.2345\nC,x,y';
    expect((await failure(store.import(file))).code).to.equal('ambiguous-columns');
    expect(await store.import(file, { columns: { lat: 1, lon: 2 } })).to.equal(2);
  });

  it('keeps twins, and never doubles a file that has no ids', async () => {
    const store = await newStore();
    for (let time = 0; time < 2; time++) await store.import('name,lat,lon\nA,1,2\nA,1,2', { overwrite: true });
    expect(await store.count()).to.equal(2);
  });

  it('leaves nothing when aborted while it writes', async () => {
    const store = await newStore();
    const controller = new AbortController();
    const file = csv(Array.from({ length: 60_000 }, (_, index) => `${index},A,1,2`).join('\n'));
    const onProgress = (fraction) => fraction > 0.7 && controller.abort();
    expect(await failure(store.import(file, { signal: controller.signal, onProgress }))).to.equal(
      controller.signal.reason,
    );
    expect(await store.count()).to.equal(0);
  });
});

describe('exporting landmarks', () => {
  const WELL = { name: '=Well <1>', description: 'Deep', lat: 1.5, lon: -2.5, categories: ['Water', 'Seen'] };

  it('writes every format so that it reads back, with an extra category that the store does not get', async () => {
    const store = await newStore([WELL]);
    for (const format of ['kml', 'kmz', 'gpx', 'geojson', 'csv', 'lmx']) {
      const { landmarks } = await readLandmarks(await store.export(format, { category: 'Sent' }));
      expect(landmarks[0], format).to.deep.include({ ...WELL, categories: [...WELL.categories, 'Sent'] });
    }
    expect(await store.categories()).to.eql(WELL.categories);
  });

  it('carries a selection whole to another store as GeoJSON', async () => {
    const rich = { ...WELL, author: 'me', radius: 4, address: { city: 'Astana' }, properties: { depths: [1, 2] } };
    const [from, to] = [await newStore([rich, { name: 'Other' }]), await newStore()];
    const landmarks = await from.find({ category: 'Water' });
    await to.import(await from.export('geojson', { landmarks }));
    expect(await to.find()).to.eql(landmarks);
  });
});
