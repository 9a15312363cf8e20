import { expect } from 'chai';
import '../../src/elements/landmarks/index.js';
import '../../src/elements/layers/index.js';
import '../../src/elements/map/index.js';
import '../../src/elements/overlay/index.js';
import { newStore } from '../landmarks/support.js';
import { button, expectAccessible, mount, nextEvent, shadowText, until } from '../support/dom.js';
import { encode } from '../support/encode.js';

const HUNGARIAN = encode('name,lat,lon,category\nGyőr,47.68,17.63,Fő\nPécs,46.07,18.23,Fő\n', 'windows-1250');
const UNCLEAR = 'name,first,second\nA,51.1234,71.1234\nB,51.2345,71.2345\n';
const DATED = 'name,lat,lon,date\nA,51.12,71.12,01/05/2024\nB,51.23,71.23,02/06/2024\n';

function drop(target, content) {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([content], 'sites.csv'));
  target.dispatchEvent(new DragEvent('drop', { dataTransfer }));
}

const says = (host, text) => until(() => shadowText(host).includes(text));

async function click(host, name) {
  await until(() => button(host, name)?.disabled === false);
  button(host, name).click();
}

async function choose(host, name, value) {
  const select = await until(() => host.shadowRoot.querySelector(`select[name=${name}]`));
  Object.assign(select, { value }).dispatchEvent(new Event('change'));
}

describe('choosing how an import is read', () => {
  async function open(landmarks) {
    const store = await newStore(landmarks);
    const panel = await mount(`<cairn-landmarks store="${store.name}"></cairn-landmarks>`);
    await until(() => panel.shadowRoot.querySelector('li, [part=empty]'));
    return { store, panel, names: async () => (await store.find()).map(({ name }) => name).sort() };
  }

  it('replaces garbled landmarks and categories, and touches nothing that was there before', async () => {
    const { store, panel, names } = await open([{ name: 'Mine', lat: 1, lon: 2, categories: ['Old'] }]);
    drop(panel, HUNGARIAN);
    await click(panel, 'Check how it was read');
    await choose(panel, 'encoding', 'windows-1251');
    await says(panel, 'Gyхr');
    await expectAccessible(panel);
    await click(panel, 'Import again');
    await click(panel, 'Check how it was read');
    expect(await names()).to.eql(['Gyхr', 'Mine', 'Pйcs']);
    await choose(panel, 'encoding', 'windows-1250');
    await click(panel, 'Import again');
    await click(panel, 'Done');
    expect(await names()).to.eql(['Győr', 'Mine', 'Pécs']);
    expect(await store.categories()).to.eql(['Old', 'Fő']);
  });

  it('keeps the first import if the corrected one is not carried through', async () => {
    const { store, panel, names } = await open();
    await store.import('name,lat,lon\nWell,51.1,71.4');
    drop(panel, '51.1,71.4,Well\n');
    await click(panel, 'Check how it was read');
    await choose(panel, 'lat', '0');
    await click(panel, 'Import again');
    await says(panel, 'already here');
    await click(panel, 'Cancel');
    await click(panel, 'Done');
    expect(await names()).to.eql(['Well', 'Well']);
  });

  it('detects a code page in its worker', async () => {
    const { panel, names } = await open();
    drop(panel, encode('name,lat,lon\n杭州西湖,30.24,120.14\n钱塘江大桥,30.19,120.13', 'gbk'));
    await says(panel, 'read as GBK');
    expect(await names()).to.eql(['杭州西湖', '钱塘江大桥']);
  });

  it('asks for the order of day and month before it stores anything', async () => {
    const { store, panel } = await open();
    drop(panel, DATED);
    await says(panel, 'Month first: Jan 5, 2024');
    expect([await store.count(), button(panel, 'Import').disabled]).to.eql([0, true]);
    await choose(panel, 'dateOrder', 'mdy');
    await click(panel, 'Import');
    await says(panel, 'Imported 2');
    const { time } = (await store.find()).find(({ name }) => name === 'A');
    expect(Math.abs(time - Date.UTC(2024, 0, 5))).to.be.below(86_400_000);
  });
});

describe('what a map says about a file', () => {
  let map;
  const dialog = () => until(() => [...map.shadowRoot.children].find((child) => child.shadowRoot));
  const notices = async () => (await map.updateComplete, map.shadowRoot.querySelector('.notices').textContent.trim());
  const firstOf = ({ document }) => document.features[0];

  async function open(properties) {
    const overlay = map.appendChild(Object.assign(document.createElement('cairn-overlay'), properties));
    await nextEvent(overlay, 'cairn-load');
    return overlay;
  }

  before(async () => {
    map = document.body.appendChild(document.createElement('cairn-map'));
    await map.ready;
  });

  beforeEach(async () => {
    map.replaceChildren();
    await until(() => !map.shadowRoot.querySelector('.notices .notice:not(.no-map)'));
  });

  after(() => map.remove());

  it('asks for the columns of a dropped file, and lets them be swapped afterwards', async () => {
    drop(map, UNCLEAR);
    let host = await dialog();
    await choose(host, 'lat', '2');
    // Arrow keys pass over the column that latitude has.
    for (const column of ['0', '2', '1']) await choose(host, 'lon', column);
    await says(host, 'How they are read');
    await expectAccessible(host);
    await click(host, 'Show on the map');
    expect(firstOf({ document: await nextEvent(map, 'cairn-load') }).geometry.coordinates).to.eql([51.1234, 71.1234]);
    await click(map, 'Change');
    await choose((host = await dialog()), 'lat', '1');
    await click(host, 'Show on the map');
    expect(firstOf({ document: await nextEvent(map, 'cairn-load') }).geometry.coordinates).to.eql([71.1234, 51.1234]);
  });

  it('says that the encoding was guessed, with the chooser a tap away', async () => {
    const overlay = await open({ src: new File([HUNGARIAN], 'towns.csv') });
    await says(map, 'towns.csv: The text encoding was guessed.');
    await click(map, 'Details');
    await choose(await dialog(), 'encoding', 'windows-1251');
    await click(await dialog(), 'Show on the map');
    await nextEvent(overlay, 'cairn-load');
    expect(firstOf(overlay).properties.name).to.equal('Gyхr');
  });

  it('offers the year first, and says only of the latest file that it was read as chosen', async () => {
    for (const name of ['one.csv', 'two.csv']) {
      const overlay = await open({ src: new File(['name,lat,lon,date\nA,51.12,71.12,24/05/13'], name) });
      await click(map, 'Details');
      await choose(await dialog(), 'dateOrder', 'ymd');
      await click(await dialog(), 'Show on the map');
      await nextEvent(overlay, 'cairn-load');
      expect(new Date(firstOf(overlay).properties.time.begin).getUTCFullYear()).to.equal(2024);
    }
    expect(await notices())
      .to.include('two.csv was read as you chose.')
      .and.not.include('one.csv');
  });

  it('takes the answers from attributes, and names a mistake in them', async () => {
    const overlay = await open({
      src: new Blob([HUNGARIAN]),
      encoding: 'windows-1250',
      columns: '{"lat": 2, "lon": "lat"}',
    });
    expect([firstOf(overlay).properties.name, firstOf(overlay).geometry.coordinates]).to.eql(['Győr', [47.68, 17.63]]);
    expect(await notices()).to.equal('');
    overlay.setAttribute('columns', 'lat=2');
    expect((await nextEvent(overlay, 'cairn-error')).message).to.include('JSON object');
    const dated = await open({ text: DATED, dateOrder: 'dmy' });
    expect(Math.abs(firstOf(dated).properties.time.begin - Date.UTC(2024, 4, 1))).to.be.below(86_400_000);
  });

  it('counts the rows that were left out, lists them, and stays dismissed after a refresh', async () => {
    const text = 'name,lat,lon\nA,51.1,71.4\nB,51.2,71.4\nC,51.3,71.4\nD,north,71.4\n';
    const src = new File([text], 'wells.csv');
    const overlay = await open({ src });
    await says(map, 'wells.csv: 1 entry was left out.');
    await click(map, 'Details');
    await says(await dialog(), 'Line 5');
    await click(await dialog(), 'Close');
    await click(map, 'Dismiss');
    overlay.reload();
    await nextEvent(overlay, 'cairn-load');
    expect(await notices()).to.equal('');
  });

  it('offers to show a file whose content is all hidden', async () => {
    const pin = '<Placemark><Point><coordinates>71.4,51.1</coordinates></Point></Placemark>';
    await open({ text: `<kml><Folder><visibility>0</visibility>${pin}</Folder></kml>`, label: 'Plots', fit: true });
    await says(map, 'Everything in Plots is hidden.');
    await click(map, 'Show all');
    await until(() => Math.abs(map.lat - 51.1) < 0.01);
    expect(await notices()).to.not.include('hidden');
  });

  it('is silent when the page says so, and leaves the telling to an open layers panel', async () => {
    const overlay = await open({ src: new File([HUNGARIAN], 'towns.csv'), withoutWarnings: true });
    expect(await notices()).to.equal('');
    const layers = map.appendChild(document.createElement('cairn-layers'));
    overlay.withoutWarnings = false;
    await says(map, 'was guessed');
    layers.open = true;
    await click(layers, 'Check how towns.csv is read');
    expect(await notices()).to.equal('');
    await says(await dialog(), 'Text encoding');
    await click(await dialog(), 'Cancel');
  });
});
