import { expect } from 'chai';
import fc from 'fast-check';
import { cutTiles } from '../../../scripts/lib/cut-tiles.js';
import { writeArchive } from '../../../scripts/lib/write-archive.js';
import { LandmarkStore } from '../../../src/landmarks/store.js';
import { TileGeocoder } from '../../../src/navigation/index.js';
import { PlaceFinder } from '../../../src/navigation/search/place-finder.js';
import { PlaceIndex, SearchContext } from '../../../src/navigation/search/place-index.js';
import { NameMatcher } from '../../../src/navigation/search/name-matcher.js';
import { isWithin, wordsOf } from '../../../src/navigation/search/words.js';
import { OPENMAPTILES } from '../../../src/tiles/schema.js';
import { failure } from '../../support/dom.js';
import { fakeServer, feature, HOST, islandArchive } from '../../tiles/support.js';

const point = (lon, lat, properties) => feature('Point', [lon, lat], properties);
const line = (from, to, properties) => feature('LineString', [from, to], properties);

const HOME = { lat: 50.005, lon: 10.005 };

const PLACES = [
  ['Ashford', 'town', 10.01, 50.01],
  ['Farhaven', 'town', 14.01, 52.01],
  ['Northland', 'country', 12, 54],
  // Nearer to Ashford than the label of its own country, but across the border.
  ['Southland', 'country', 10, 48.5],
  ['Upper Shire', 'state', 11, 51],
];
const STREETS = [
  ['Mill Street', [9.96, 50.005], [10.06, 50.005]],
  ['Rue de l’Église', [10.02, 50], [10.02, 50.02]],
  ['улица Кенесары', [10, 50.015], [10.01, 50.015]],
  ['Route 66', [10, 49.99], [10.01, 49.99]],
  ['Mill Street', [14, 52.005], [14.02, 52.005]],
];
const POIS = [
  ['Grand Hotel', 'hotel', 10.03, 50.006],
  ['The Otter', 'hostel', 10.006, 50.006],
  ['Harbour Rooms', 'hotel', 14.012, 52.006],
  ['Café Zürich', 'cafe', 10.007, 50.007],
  ['Bakery', 'bakery', 10.05, 50.01],
  ['Bakery', 'bakery', 10.004, 50.004],
  ['東京タワー', 'attraction', 10.008, 50.008],
  [undefined, 'atm', 10.009, 50.004],
];
const HOUSES = [
  ['12', 10.012, 50.0052],
  ['120', 10.04, 50.0052],
  ['12', 10.0202, 50.012],
  ['7А', 10.005, 50.0152],
  ['12', 10.005, 49.9902],
  ['12', 14.012, 52.0052],
];
const BORDER = [
  [5, 49.5],
  [16, 49.5],
];

const SCHEMAS = {
  OpenMapTiles: {
    top: 14,
    overview: {
      place: PLACES.map(([name, kind, ...at]) => point(...at, { name, class: kind })),
      boundary: [line(...BORDER, { admin_level: 2 })],
    },
    details: {
      transportation: [],
      transportation_name: STREETS.map(([name, ...ends]) => line(...ends, { name, class: 'minor' })),
      poi: POIS.map(([name, subclass, ...at]) => point(...at, { ...(name && { name }), class: 'other', subclass })),
      housenumber: HOUSES.map(([housenumber, ...at]) => point(...at, { housenumber })),
    },
  },
  Protomaps: {
    top: 15,
    overview: {
      places: PLACES.map(([name, kind, ...at]) =>
        point(
          ...at,
          kind === 'town'
            ? { name, kind: 'locality', kind_detail: kind }
            : { name, kind: kind.replace('state', 'region') },
        ),
      ),
      boundaries: [line(...BORDER, { kind: 'country', kind_detail: 2 })],
    },
    details: {
      earth: [],
      roads: STREETS.map(([name, ...ends]) => line(...ends, { name, kind: 'minor_road', kind_detail: 'residential' })),
      pois: POIS.map(([name, kind, ...at]) => point(...at, { ...(name && { name }), kind, kind_detail: 'regional' })),
      buildings: HOUSES.map(([addr_housenumber, ...at]) => point(...at, { kind: 'address', addr_housenumber })),
    },
  },
  Shortbread: {
    top: 14,
    overview: {
      place_labels: PLACES.filter(([, kind]) => kind === 'town').map(([name, kind, ...at]) =>
        point(...at, { name, kind }),
      ),
      boundary_labels: PLACES.filter(([, kind]) => kind !== 'town').map(([name, kind, ...at]) =>
        point(...at, { name, admin_level: kind === 'country' ? 2 : 4 }),
      ),
      boundaries: [line(...BORDER, { admin_level: 2 })],
    },
    details: {
      street_labels: STREETS.map(([name, ...ends]) => line(...ends, { name, kind: 'residential' })),
      pois: POIS.map(([name, type, ...at]) => {
        const key = { cafe: 'amenity', atm: 'amenity', bakery: 'shop' }[type] ?? 'tourism';
        return point(...at, { ...(name && { name }), [key]: type });
      }),
      addresses: HOUSES.map(([housenumber, ...at]) => point(...at, { housenumber })),
    },
  },
};

/** A country of two towns, 360 km apart. */
function countryOf({ top, overview, details }) {
  const bounds = [5, 47, 16, 55];
  const towns = [
    [9.95, 49.98, 10.07, 50.03],
    [13.99, 52, 14.03, 52.02],
  ];
  const tiles = [
    ...[4, 5, 6, 8].flatMap((z) => cutTiles(overview, z, { bounds })),
    ...towns.flatMap((town) => cutTiles(details, top, { bounds: town })),
  ];
  const metadata = { vector_layers: Object.keys({ ...overview, ...details }).map((id) => ({ id })) };
  return writeArchive(tiles, { bounds, metadata });
}

for (const [schema, layers] of Object.entries(SCHEMAS)) {
  describe(`TileGeocoder on ${schema} tiles`, () => {
    const geocoder = new TileGeocoder(new Blob([countryOf(layers)]));
    const search = (query, options) => geocoder.search(query, { near: HOME, ...options });
    const names = async (...asked) => (await search(...asked)).map(({ name }) => name);
    const expectAt = (place, lon, lat) => expect([place.lon, place.lat].map((v) => +v.toFixed(4))).to.eql([lon, lat]);

    it('ignores case, accents, word order and a slip, and finds by how words begin', async () => {
      for (const text of ['CAFE ZURICH', 'zurich cafe', 'zurihc', 'cafe zu', 'zuerich', 'cafezurich']) {
        expect((await names(text))[0], text).to.equal('Café Zürich');
      }
      expect(await names('eglise')).to.eql(['Rue de l’Église']);
      expect(await names('タワー')).to.eql(['東京タワー']);
      for (const text of ['', ' , ', 'qqqzzz']) expect(await names(text)).to.eql([]);
    });

    it('finds Cyrillic names from a Latin keyboard', async () => {
      for (const text of ['kenesary', 'Qenesari street', 'КЕНЕС']) expect(await names(text)).to.eql(['улица Кенесары']);
      expectAt((await search('kenesary 7a'))[0], 10.005, 50.0152);
    });

    it('puts the nearer of two namesakes first', async () => {
      expectAt((await search('bakery'))[0], 10.004, 50.004);
      expectAt((await search('bakery', { near: { lat: 50.01, lon: 10.06 } }))[0], 10.05, 50.01);
    });

    it('gives a street that crosses tiles once, with all of its extent', async () => {
      const [street, ...others] = await search('mill st');
      expect(others).to.eql([]);
      expect(street.properties.area.west).to.be.closeTo(9.96, 1e-4);
      expect(street.properties.area.east).to.be.closeTo(10.06, 1e-4);
      expectAt(street, 10.01, 50.005);
    });

    it('finds a house with its number before or after the street', async () => {
      for (const text of ['mill street 12', '12 Mill St', '12, mill']) {
        const places = await search(text, { language: 'en' });
        expect(
          places.map(({ name }) => name),
          text,
        ).to.eql(['12 Mill Street', 'Mill Street']);
        expectAt(places[0], 10.012, 50.0052);
      }
      expectAt((await search('12 route 66'))[0], 10.005, 49.9902);
      expect((await names('route 66'))[0]).to.equal('Route 66');
    });

    it('says when it has only the street, or has left words out', async () => {
      const codes = [];
      const onWarning = ({ code }) => codes.push(code);
      expect(await names('mill street 99', { onWarning })).to.eql(['Mill Street']);
      expect(await names('Otter, Ashford, AB1 2CD', { onWarning })).to.eql(['The Otter']);
      expect(codes).to.eql(['no-such-number', 'ignored-words']);
    });

    it('finds a far town, and an address in it as free text or in parts', async () => {
      expect((await search('farhaven'))[0].properties).to.eql({ kind: 'city', type: 'town' });
      const parts = { street: 'Mill Street 12', city: 'Farhaven', country: 'Northland' };
      for (const query of [
        '12 Mill Street, Farhaven',
        '12 Mill Street, 98000 Farhaven',
        '12 Mill Street, Farhaven 98000',
        'Mill Street 12, Farhaven, Northland',
        'Northland, Farhaven, mill street 12',
        parts,
      ]) {
        expectAt((await search(query))[0], 14.012, 52.0052);
      }
      expect(await names({ street: 'Mill Street', city: 'Elsewhere' })).to.eql([]);
      expect(await names('Northland,Farhaven')).to.eql(['Farhaven']);
    });

    it('lists a category nearest first, here or near a named place', async () => {
      expect(await names('Hotels')).to.eql(['The Otter', 'Grand Hotel']);
      expect(await names('', { category: 'hotel' })).to.eql(['The Otter', 'Grand Hotel']);
      expect(await names('hotels near Farhaven')).to.eql(['Harbour Rooms']);
      expect((await names('hotels near 50.006, 10.031'))[0]).to.equal('Grand Hotel');
      expect(await names('cash')).to.eql(['Atm']);
    });

    it('says what is at a point at each level, and not what is across a border', async () => {
      const at = { lat: 50.0053, lon: 10.0121 };
      const found = [];
      for (const level of ['address', 'street', 'city', 'region', 'country']) {
        found.push((await geocoder.reverse(at, { level })).name);
      }
      expect(found).to.eql(['Mill Street 12', 'Mill Street', 'Ashford', 'Upper Shire', 'Northland']);
      expect((await geocoder.reverse(at)).address).to.include({ city: 'Ashford', country: 'Northland' });
      expect(await geocoder.reverse({ lat: 53, lon: 8 })).to.equal(undefined);
      expect(await geocoder.reverse({ lat: 0, lon: 0 }, { level: 'country' })).to.equal(undefined);
    });
  });
}

describe('TileGeocoder', () => {
  const bytes = countryOf(SCHEMAS.OpenMapTiles);
  const geocoder = new TileGeocoder(new Blob([bytes]));

  it('gives places that a store takes as they are', async () => {
    const [place] = await geocoder.search('mill street', { near: HOME });
    const store = await LandmarkStore.open('search-test');
    try {
      expect(await store.add(place)).to.deep.include(place);
    } finally {
      store.close();
      await LandmarkStore.delete('search-test');
    }
  });

  it('reads a bounded number of tiles of an archive that has one everywhere', async () => {
    let reads = 0;
    const area = { west: -180, south: -85, east: 180, north: 85 };
    const tile = async () => (reads++, { layers: {} });
    const placeIndex = new PlaceIndex({ schema: OPENMAPTILES, area, minZoom: 0, maxZoom: 14, tile });
    const find = () =>
      new PlaceFinder(new SearchContext(placeIndex), { limit: 10 }).find('no such place', { x: 0.99999, y: 0.3 });
    await find();
    expect(reads).to.be.within(400, 800);
    const first = reads;
    await find();
    expect(reads).to.equal(first);
  });

  it('goes on without tiles that are out of reach, and says so', async () => {
    const server = fakeServer();
    try {
      server.files['/city.pmtiles'] = await (await fetch('/demo/astana.pmtiles')).blob();
      const remote = new TileGeocoder(`${HOST}/city.pmtiles`);
      await remote.reverse({ lat: 51.1283, lon: 71.4305 });
      server.answer = () => new Response('', { status: 503 });
      const codes = [];
      const [best] = await remote.search('baiterek', { language: 'en', onWarning: ({ code }) => codes.push(code) });
      expect([best.name, codes]).to.eql(['Bayterek', ['missing-tiles']]);
    } finally {
      server.restore();
    }
  });

  it('names what is wrong with an archive or an argument', async () => {
    const codeOf = async (work) => (await failure(work)).code;
    const searchIn = (file) => codeOf(new TileGeocoder(new Blob([file])).search('a'));
    expect(await searchIn('<html>')).to.equal('not-an-archive');
    expect(await searchIn(writeArchive([{ z: 0, x: 0, y: 0, bytes: [1] }], { type: 2 }))).to.equal(
      'unsupported-archive',
    );
    expect(await searchIn(islandArchive({ wells: [point(-40, 30, {})] }))).to.equal('unknown-schema');
    for (const options of [{ near: { lat: 91, lon: 0 } }, { limit: 0 }, { category: 'toString' }, null]) {
      expect(await codeOf(geocoder.search('a', options))).to.equal('invalid-argument');
    }
    const stop = new AbortController();
    const searching = geocoder.search('mill', { signal: stop.signal });
    stop.abort('enough');
    expect(await failure(searching)).to.equal('enough');
  });

  it('answers any text with places that have positions', () =>
    fc.assert(
      fc.asyncProperty(fc.string({ unit: fc.constantFrom(...'12ail ,/-é(*', 'mill ', ' near ') }), async (text) => {
        for (const { lat, lon } of await geocoder.search(text, { near: HOME })) expect(lat + lon).to.be.within(50, 70);
      }),
      { seed: 1, numRuns: 40 },
    ));

  it('finds any name by itself, and any word with one letter changed', () => {
    const check = (text, word, at) => {
      if (wordsOf(text).length) expect(new NameMatcher(text).score(wordsOf(text))).to.be.above(0);
      expect(isWithin(1, `${word.slice(0, at)}#${word.slice(at + 1)}`, word)).to.equal(true);
      expect(isWithin(1, `#${word}#`, word)).to.equal(false);
    };
    fc.assert(fc.property(fc.string({ unit: 'grapheme' }), fc.stringMatching(/^[a-z]{4,9}$/), fc.nat(3), check), {
      seed: 1,
    });
  });
});
