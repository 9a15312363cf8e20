import { expect } from 'chai';
import { html } from 'lit';
import { cutTiles } from '../../scripts/lib/cut-tiles.js';
import { writeArchive } from '../../scripts/lib/write-archive.js';
import '../../src/elements/landmarks/index.js';
import '../../src/elements/map/index.js';
import '../../src/elements/search/index.js';
import { geocodeLandmark, TileGeocoder } from '../../src/navigation/index.js';
import { newStore } from '../landmarks/support.js';
import { button, expectAccessible, failure, mount, shadowText, until } from '../support/dom.js';
import { feature } from '../tiles/support.js';

function townArchive() {
  const bounds = [9.95, 49.98, 10.07, 50.03];
  const street = [10, 10.03].map((lon) => [lon, 50.005]);
  const layers = {
    place: [feature('Point', [10.01, 50.01], { name: 'Ashford', class: 'town' })],
    transportation: [],
    transportation_name: [feature('LineString', street, { name: 'Mill Street', class: 'minor' })],
    housenumber: [feature('Point', [10.012, 50.0052], { housenumber: '12' })],
  };
  const tiles = [8, 14].flatMap((z) => cutTiles(layers, z, { bounds }));
  const metadata = { vector_layers: Object.keys(layers).map((id) => ({ id })) };
  return new Blob([writeArchive(tiles, { bounds, metadata })]);
}

const MILL = { street: '12 Mill Street', city: 'Ashford', phoneNumber: '555 0100' };
const isAtMill = ({ lat, lon }) => Math.abs(lat - 50.0052) < 1e-4 && Math.abs(lon - 10.012) < 1e-4;

async function edit(address, { basemap, provider } = {}) {
  const store = await newStore([{ id: 'mill', name: 'Mill', address }]);
  const panel = await mount(html`
    <cairn-landmarks store=${store.name} for="map"></cairn-landmarks>
    ${provider ? html`<cairn-search for="map" .provider=${provider}></cairn-search>` : ''}
    <cairn-map id="map" lat="50" lon="10" zoom="12" .basemap=${basemap} style="margin-top: 400vh"></cairn-map>
  `);
  const find = (selector) => until(() => panel.shadowRoot.querySelector(selector));
  const click = async (name) => (await until(() => button(panel, name))).click();
  (await find('li button')).click();
  await find('form');
  return { store, panel, find, click, says: (text) => until(() => shadowText(panel).includes(text)) };
}

describe('a landmark with only an address', () => {
  const basemap = townArchive();

  it('is found by a script, from its fields or from one line of text', async () => {
    const geocoder = new TileGeocoder(basemap);
    for (const address of [MILL, { street: '12 Mill Street\n54321 Ashford' }]) {
      const [place] = await geocodeLandmark({ address }, geocoder);
      expect([isAtMill(place), place.properties.kind]).to.eql([true, 'address']);
    }
    const warnings = [];
    const onWarning = ({ code }) => warnings.push(code);
    const [street] = await geocodeLandmark({ address: { street: '99 Mill Street' } }, geocoder, { onWarning });
    expect([street.properties.kind, warnings]).to.eql(['street', ['no-such-number']]);
    expect(await geocodeLandmark({ address: { phoneNumber: '12' } }, geocoder)).to.eql([]);
    expect((await failure(geocodeLandmark(geocoder, { address: MILL }))).code).to.equal('invalid-argument');
  });

  it('is placed in the editor from the map’s tiles, and shown before it is saved', async () => {
    const { store, panel, find, click, says } = await edit(MILL, { basemap });
    await click('Find from the address');
    const result = await find('.found');
    expect(result.textContent).to.include('12 Mill Street');
    await expectAccessible(panel);
    result.click();
    await says('Check the position, then save.');
    await until(() => isAtMill(document.querySelector('cairn-map')));
    expect((await store.get('mill')).lat).to.equal(undefined);
    await click('Save');
    await until(async () => isAtMill(await store.get('mill')));
    expect((await store.get('mill')).address).to.eql(MILL);
  });

  it('asks the page’s provider only when told to, and then the tiles if that fails', async () => {
    const queries = [];
    const provider = { search: async (query) => Promise.reject(new TypeError(`No network (${queries.push(query)})`)) };
    const { find, click } = await edit(MILL, { basemap, provider });
    await find('.find');
    expect(queries).to.eql([]);
    await click('Find from the address');
    await find('.found');
    expect(queries).to.eql([{ street: '12 Mill Street', city: 'Ashford' }]);
  });

  it('says when only the street is known, and drops the results when the address is changed', async () => {
    const { panel, find, click, says } = await edit({ street: '99 Mill Street' }, { basemap });
    await click('Find from the address');
    await says('Approximate position');
    await says('no number 99');
    Object.assign(await find('[name=street]'), { value: 'Zzyzx' }).dispatchEvent(new Event('input'));
    await click('Find from the address');
    await says('This address was not found.');
    expect(panel.shadowRoot.querySelector('.found')).to.equal(null);
  });

  it('is offered no search on a page that names no source', async () => {
    const { panel } = await edit(MILL, { basemap: 'osm' });
    expect(button(panel, 'Find from the address')).to.equal(undefined);
  });
});
