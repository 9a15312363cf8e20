import { expect } from 'chai';
import { failure } from '../support/dom.js';
import { createVersion1, dumpOf, newStore } from './support.js';

/** Deletes, restores and edits every landmark, as Undo and the editor do. */
async function useAll(store) {
  const before = await store.find();
  await store.add(await store.delete(before));
  expect(await store.find()).to.eql(before);
  for (const landmark of before) await store.update({ ...landmark, name: 'Edited' });
}

describe('importing an edited export', () => {
  const WELL = { id: 'well', name: 'Well', lat: 43.123456789012, lon: 7.42, properties: { status: 'dry', depth: 12 } };
  const exportText = async (store) => (await store.export('csv')).text();

  it('stores the edit, and gives only that landmark a new time of change', async () => {
    const store = await newStore([WELL, { id: 'hut', name: 'Hut' }].map((each) => ({ ...each, updated: 1000 })));
    await store.import((await exportText(store)).replace(',dry,', ',flowing,'), { overwrite: true });
    const [well, hut] = await store.find();
    expect(well.properties).to.eql({ status: 'flowing', depth: 12 });
    expect([well.updated > 1000, hut.updated]).to.eql([true, 1000]);
  });

  it('knows a landmark whose position was rounded, or above which a copy was pasted', async () => {
    const store = await newStore([WELL]);
    const [header, row] = (await exportText(store)).replace('43.123456789012', '43.12345679').split('\r\n');
    expect((await failure(store.import(`${header}\n${row}`))).details.different).to.equal(0);
    await store.import([header, row.replace('Well', 'Second well'), row].join('\n'), { keepBoth: true });
    expect((await store.find()).map(({ id, name }) => `${id} ${name}`)).to.eql(['well Well', 'well-2 Second well']);
  });
});

describe('an imported landmark', () => {
  it('can be deleted, restored and edited, whatever the file gave it', async () => {
    const store = await newStore();
    const fields = { links: [{ url: 'a.pdf', title: 'Report', rel: 'about' }, { url: '' }], time: 1.7e18 };
    const json = JSON.stringify(fields);
    await store.import(`{"type":"Feature","geometry":null,"properties":{"name":"A","categories":[],${json.slice(1)}}`);
    await store.import(
      `<gpx><wpt lat="1" lon="2"><extensions><cairnExtras>${json}</cairnExtras></extensions></wpt></gpx>`,
    );
    await store.import(`name,lat,lon,links\nC,1,2,"${JSON.stringify(fields.links).replaceAll('"', '""')}"`);
    const landmarks = await store.find();
    expect(landmarks.map(({ properties }) => properties['link 1 rel'])).to.eql(['about', 'about', 'about']);
    expect(landmarks[0].links[0]).to.eql({ url: 'a.pdf', name: 'Report' });
    await useAll(store);
  });

  it('is repaired, with all its values, if the first release stored it against the rules', async () => {
    await createVersion1('invalid records', await dumpOf('version-1-invalid-records'));
    const store = await newStore([], 'invalid records');
    const [titled, described, blank, nanoseconds] = await store.find();
    expect(titled.links).to.eql([{ url: 'https://example.org/a', name: 'Report' }]);
    expect(described).to.deep.include({
      links: [{ url: 'https://example.org/b', name: 'Photo' }],
      properties: { 'link 1 rel': 'mine', 'link 1 title': 'North side', 'link 1 rel 2': 'preview' },
    });
    expect(blank.links).to.eql([{ url: '', name: 'Lost' }]);
    expect(nanoseconds.properties).to.eql({ time: 1.7e18, created: 1.7e18 });
    expect(await (await store.export('geojson')).text()).to.include('"link 1 title":"North side"');
    await store.update('nanoseconds', { name: 'Edited first' });
    await useAll(store);
  });
});
