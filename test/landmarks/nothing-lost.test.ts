import { expect } from 'chai';
import { failure } from '../support/dom.js';
import { Summary, toSummaryData } from '../../src/landmarks/summary.js';
import { atTime, names, newStore, track } from './support.js';

const WELL = { id: 'well', name: 'Well', lat: 51, lon: 71 };
const photo = (text) => new Blob([text], { type: 'image/png' });

describe('a row that was copied in an exported file', () => {
  for (const options of [{}, { merge: true }]) {
    it(`stays a landmark of its own in another store and its backup, with ${JSON.stringify(options)}`, async () => {
      const [first, second, third] = [await newStore([WELL]), await newStore(), await newStore()];
      const csv = (await (await first.export('csv')).text()).trim();
      const copy = csv.split('\n').at(-1).replace('Well', 'Spring');
      await second.import(`${csv}\r\n${copy}`, options);
      await third.import(await second.export('backup'));
      expect(names(await third.find())).to.eql(['Well', 'Spring']);
    });
  }
});

describe('an import that fails', () => {
  it('leaves the photos that an import of the same file has kept meanwhile', async () => {
    const [source, store] = [await newStore([WELL]), await newStore([WELL])];
    const kept = [];
    for (const text of 'abcdefgh') kept.push(await source.attach('well', photo(text), { name: `${text}.png` }));
    const kmz = await source.export('kmz');
    const outcomes = await Promise.allSettled([
      store.import(kmz),
      store.import(kmz),
      store.import(kmz, { overwrite: true }),
    ]);
    expect(outcomes.filter(({ status }) => status === 'fulfilled')).to.have.length(1);
    const texts = await Promise.all(kept.map(async ({ id }) => (await store.readAttachment(id)).text()));
    expect(texts.join('')).to.equal('abcdefgh');
  });
});

describe('an update', () => {
  it('keeps the photos and the shape when values of the same names become properties', async () => {
    const store = await newStore([{ id: 'walk', geometry: track(3) }]);
    const attachment = await store.attach('walk', photo('a'));
    const properties = { attachments: ['a.txt'], geometry: 'round' };
    expect(await store.update('walk', properties)).to.deep.include({
      properties,
      attachments: [attachment],
      geometry: track(3),
    });
  });

  it('refuses to move a whole shape by its lat, and does not ignore that', async () => {
    const store = await newStore();
    const walk = await store.add({ name: 'Walk', geometry: track(3) });
    expect((await failure(store.update({ ...walk, lat: 52 }))).code).to.equal('invalid-argument');
    expect((await store.update({ ...walk, geometry: track(3, 52) })).lat).to.be.closeTo(52, 1e-6);
  });
});

describe('merging a store’s own file', () => {
  const ring = Array.from({ length: 200 }, (_, at) => [71 + Math.cos(at / 32) / 9, 51 + Math.sin(at / 32) / 9]);
  const properties = JSON.parse('{"__proto__":{"a":1},"name":"x","properties":1,"none":null,"uid":"u","big":1e300}');
  const landmarks = [
    { ...WELL, description: ' two\nlines ', properties, categories: ['B', 'A'], address: { city: '007' } },
    { name: 'Walk', geometry: track(300) },
    { name: 'Field', geometry: { type: 'Polygon', coordinates: [ring] } },
    { name: 'Nowhere', links: [{ url: 'geo:1,2' }] },
  ];

  for (const format of ['backup', 'geojson', 'csv', 'kml', 'gpx', 'lmx']) {
    it(`changes nothing, as ${format}`, async () => {
      const store = await newStore(landmarks);
      const before = await store.find();
      await store.import(await store.export(format), { merge: true, shapes: true });
      expect(await store.find()).to.eql(before);
    });
  }
});

describe('merging a file that was edited after its export', () => {
  it('keeps another device’s older edit that has been merged in since', async () => {
    const [office, tablet] = [await newStore([WELL]), await newStore()];
    await tablet.import(await office.export('backup'));
    await tablet.update('well', { description: 'Dry', lat: 52 });
    await atTime(Date.now() + 1000, () => office.update('well', { radius: 5 }));
    const csv = await (await office.export('csv')).text();
    await office.import(await tablet.export('backup'), { merge: true });
    await office.import(csv.replace('Well', 'Old well'), { merge: true });
    expect(await office.get('well')).to.include({ name: 'Old well', description: 'Dry', lat: 52, radius: 5 });
  });
});

describe('a summary', () => {
  it('names as its photo the first picture that can have a thumbnail', () => {
    const attachments = ['image/svg+xml', 'image/png'].map((type) => ({ id: type, name: '', type, bytes: 1 }));
    const data = toSummaryData({ ...WELL, categories: [], attachments });
    expect(new Summary(0, data, []).photo).to.equal('image/png');
  });
});
