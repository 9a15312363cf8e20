import { expect } from 'chai';
import '../../src/elements/map/index.js';
import '../../src/elements/overlay/index.js';
import '../../src/elements/search/index.js';
import { LandmarkStore } from '../../src/landmarks/store.js';
import {
  button,
  expectAccessible,
  failure,
  mount,
  nextEvent,
  recordEvents,
  shadowText,
  until,
} from '../support/dom.js';
import { at, press, tap, type } from '../support/input.js';

const STORE = 'search-element';
const place = (name, lat = 1) => ({
  id: name,
  name,
  lat,
  lon: 2,
  address: {},
  categories: [],
  properties: { kind: 'poi' },
});

const inputOf = (search) => search.shadowRoot.querySelector('input');
const optionsOf = (search) => [...search.shadowRoot.querySelectorAll('[role=option]')];
const listed = (search) => optionsOf(search).map((option) => option.querySelector('.name').textContent);

/** A map far down the page never starts drawing, and all but its pins works the same. */
async function mountWithMap(attributes = '', content = '') {
  const search = await mount(`
    <cairn-search for="map" store="${STORE}" language="en" ${attributes}></cairn-search>
    <cairn-map id="map" lat="51.128" lon="71.43" zoom="12" style="margin-top: 400vh">${content}</cairn-map>`);
  return [search, search.nextElementSibling];
}

async function choose(search, text) {
  await search.search(text);
  await search.updateComplete;
  optionsOf(search)[0].click();
  await search.updateComplete;
}

describe('<cairn-search>', () => {
  afterEach(() => LandmarkStore.delete(STORE));

  it('searches its map’s basemap as one types, and is a combobox that the keyboard works', async () => {
    const [search, map] = await mountWithMap();
    map.basemap = '/demo/astana.pmtiles';
    const input = inputOf(search);
    search.focus();
    await type('kenesary 35');
    await until(() => listed(search)[0] === '35 ulitsa Kenesary' && shadowText(search).includes('2 results'));
    await press('ArrowUp');
    await press('ArrowDown');
    expect([input.ariaExpanded, input.getAttribute('aria-activedescendant')]).to.eql(['true', optionsOf(search)[0].id]);
    await expectAccessible(search);

    const selected = nextEvent(search, 'cairn-place-select');
    await press('Enter');
    expect(await selected).to.equal(search.selected);
    await until(() => Math.abs(map.lat - search.selected.lat) < 1e-6 && map.zoom === 17);
    expect(input.ariaExpanded).to.equal('false');
    await expectAccessible(search);
    await press('Escape');
    expect([search.value, search.selected]).to.eql(['', undefined]);

    await press('ArrowDown');
    await tap(at(await until(() => button(search, 'Hotels'))));
    await until(() => search.results.length === 8);
    expect(search.results.map(({ properties }) => properties.type)).to.include('hotel');
    expect((await search.reverse({ lat: 51.13, lon: 71.43 }, { level: 'city' })).name).to.equal('Astana');
  });

  it('finds landmarks, overlay items and coordinates on a map with no street data', async () => {
    const store = await LandmarkStore.open(STORE);
    await store.add([
      { name: 'Колодец', lat: 51, lon: 71, categories: ['Water'] },
      { name: 'Kolodets with no position' },
    ]);
    store.close();
    const [search, map] = await mountWithMap('', '<cairn-overlay src="/demo/survey.kml"></cairn-overlay>');
    await until(() => map.firstElementChild.document);
    const names = async (text) => (await search.search(text)).map(({ name }) => name);
    expect(await names('kolodec')).to.eql(['Колодец']);
    expect(await names('water')).to.include('Колодец');
    expect(await names('sprcue')).to.eql(['Spruce T3']);
    expect(await search.search('51°07′40.8″N 71°25′48″E')).to.have.nested.property('[0].name', '51.12800, 71.43000');
    expect(await names('qqqq')).to.eql([]);
    await until(() => shadowText(search).includes('no street data'));
  });

  it('finds landmarks by the text of their descriptions, after names and even when the list is full', async () => {
    const store = await LandmarkStore.open(STORE);
    const description = '<p class="gauge">Ask at the caf&eacute; for the key to the <b>sluice</b></p>';
    await store.add({ name: 'Weir', lat: 51.128, lon: 71.43, description });
    await store.add({ name: 'Old sluice gate', lat: -30, lon: 20 });
    store.close();
    const [search] = await mountWithMap('limit="4"');
    const names = async (text) => (await search.search(text)).map(({ name }) => name);
    expect(await names('sluice')).to.eql(['Old sluice gate', 'Weir']);
    await until(() => shadowText(search).includes('…the sluice'));
    expect(await names('weir cafe key')).to.eql(['Weir']);
    for (const markup of ['gauge', 'class', 'eacute']) expect(await names(markup)).to.eql([]);
    search.provider = { search: async () => ['A', 'B', 'C', 'D'].map((name) => place(name)) };
    expect(await names('sluice')).to.eql(['Old sluice gate', 'A', 'B', 'Weir']);
  });

  it('measures from the person while there is a fix, and tells a service of it only for “near me”', async () => {
    const [search, map] = await mountWithMap();
    const asked = [];
    const well = { ...place('Well', 51.128), lon: 71.43 };
    search.provider = { search: async (_, { near }) => (asked.push(near.lat), [well]) };
    const fix = (detail) => map.dispatchEvent(new CustomEvent('cairn-fix', { detail, bubbles: true, composed: true }));
    const away = () => search.shadowRoot.querySelector('.away')?.textContent;
    await search.search('well');
    await until(() => away() === '0 m');
    fix({ valid: true, lat: 51.131, lon: 71.43 });
    await until(() => away() === '334 m');
    await search.search('well');
    await search.search('cafes near me');
    expect(asked).to.eql([51.128, 51.128, 51.131]);
    fix({ valid: false });
    await search.search('well');
    await until(() => away() === '0 m');
  });

  it('saves a result once, and then lists it once', async () => {
    const [search] = await mountWithMap();
    search.provider = { search: async () => [place('<b>Well</b>')] };
    await choose(search, 'well');
    button(search, 'Save').click();
    await until(() => button(search, 'Saved'));
    await choose(search, 'well');
    expect(search.results.map(({ name }) => name)).to.eql(['<b>Well</b>']);
    expect(button(search, 'Saved').ariaDisabled).to.equal('true');
    expect(shadowText(search)).to.contain('<b>Well</b>');
  });

  it('offers a route only if something can take it, and the map and the page hear of it once', async () => {
    const [search, map] = await mountWithMap();
    await choose(search, '51.1, 71.4');
    expect(button(search, 'Route to')).to.equal(undefined);
    map.after(Object.assign(document.createElement('cairn-route'), { for: 'map' }));
    const heard = [search, map, map.parentElement].map((target) => recordEvents(target, 'cairn-route-to'));
    await choose(search, '51.1, 71.4');
    button(search, 'Route to').click();
    search.removeAttribute('for');
    map.append(search);
    await choose(search, '51.2, 71.4');
    button(search, 'Route to').click();
    for (const places of heard) expect(places.map(({ lat }) => lat)).to.eql([51.1, 51.2]);
  });

  it('never shows an answer that comes after a later query', async () => {
    const search = await mount(`<cairn-search store="${STORE}"></cairn-search>`);
    const answers = {};
    search.provider = { search: (text) => new Promise((resolve) => (answers[text] = () => resolve([place(text)]))) };
    const first = failure(search.search('first'));
    await until(() => answers.first);
    search.value = 'second';
    (await until(() => answers.second))();
    await until(() => listed(search)[0] === 'second');
    answers.first();
    expect((await first).name).to.equal('AbortError');
    await search.updateComplete;
    expect(listed(search)).to.eql(['second']);
  });

  it('asks a provider that forbids it nothing until Enter', async () => {
    const search = await mount(`<cairn-search store="${STORE}"></cairn-search>`);
    const asked = [];
    search.provider = { asYouType: false, search: async (text) => (asked.push(text), [place('A'), place('B')]) };
    search.focus();
    await type('mill');
    await until(() => button(search, 'Search'));
    await press('Enter');
    await until(() => listed(search).length === 2);
    expect(asked).to.eql(['mill']);
  });

  it('shows a failure in place and tries again, and names a wrong attribute', async () => {
    const search = await mount(`<cairn-search store="${STORE}" archive="/nowhere.pmtiles"></cairn-search>`);
    const errors = recordEvents(search, 'cairn-error');
    expect((await failure(search.search('mill'))).code).to.equal('http');
    (await until(() => button(search, 'Retry'))).click();
    await until(() => errors.length === 2);
    search.provider = 'photon';
    await until(() => shadowText(search).includes('needs the server’s address in url'));
    await until(() => errors.at(-1).code === 'invalid-argument');
    Object.assign(search, { provider: 'tiles', near: 'the station' });
    await until(() => shadowText(search).includes('needs a position in near'));
  });
});
