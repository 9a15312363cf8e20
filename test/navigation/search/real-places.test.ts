// Search where the built-in countries, regions and words matter, on the demo's archive and on small made-up ones.
import { expect } from 'chai';
import { cutTiles } from '../../../scripts/lib/cut-tiles.js';
import { writeArchive } from '../../../scripts/lib/write-archive.js';
import { distance } from '../../../src/geo/geodesic.js';
import { TileGeocoder } from '../../../src/navigation/index.js';
import { CATEGORIES, categoryOfText, formsIn } from '../../../src/navigation/search/categories.js';
import { CATEGORY_WORDS } from '../../../src/navigation/search/category-words.js';
import { feature } from '../../tiles/support.js';

const point = (lon, lat, properties) => feature('Point', [lon, lat], properties);
const line = (properties, ...positions) => feature('LineString', positions, properties);
const square = (lon, lat, properties) => {
  const ring = [0, 1, 3, 2, 0].map((corner) => [lon + (corner & 1) / 1000, lat + (corner >> 1) / 1000]);
  return feature('Polygon', [ring], properties);
};

function geocoderOf(layers, bounds) {
  const tiles = [5, 8, 12, 13, 14].flatMap((z) => cutTiles(layers, z, { bounds }));
  const ids = new Set(['streets', 'place_labels', ...Object.keys(layers)]);
  const metadata = { vector_layers: [...ids].map((id) => ({ id })) };
  return new TileGeocoder(new Blob([writeArchive(tiles, { bounds, metadata })]));
}

describe('the words for categories', () => {
  it('has each category in each language, and no word with two meanings', () => {
    const categories = Object.keys(CATEGORIES);
    for (const [language, text] of Object.entries(CATEGORY_WORDS)) {
      const meanings = text.split(';').map((list) => [...new Set(formsIn(list).map(categoryOfText))].join());
      expect(meanings, language).to.eql(categories);
    }
  });
});

describe('TileGeocoder on Astana', () => {
  const near = { lat: 51.128, lon: 71.43 };
  let geocoder;
  before(async () => (geocoder = new TileGeocoder(await (await fetch('/demo/astana.pmtiles')).blob())));

  async function search(query) {
    const warnings = [];
    const places = await geocoder.search(query, { near, language: 'en', onWarning: (w) => warnings.push(w.message) });
    return { places, best: places[0], warnings };
  }

  it('lists a category nearest first for a word in any language that it knows', async () => {
    const cafes = await geocoder.search('', { near, category: 'cafe', language: 'en' });
    const metres = cafes.map((cafe) => distance(near, cafe));
    for (const [index, own] of metres.entries()) expect(own).to.be.above((metres[index - 1] ?? 0) - 5);
    for (const word of ['кафе', 'Кофейни', 'дәмханалар', 'cafés', 'kawiarnie', '咖啡馆', 'кафе рядом']) {
      expect((await search(word)).places, word).to.eql(cafes);
    }
    expect((await search('кафе Виктория')).best.name).to.include('Viktoriya');
  });

  it('finds the city with its country or region, in any order and language', async () => {
    for (const query of [
      'Kazakhstan, Astana',
      'Astana Kazakhstan',
      'Казахстан Астана',
      'Kasachstan, Astana',
      'Astana, Akmola Region, KZ',
      'Акмолинская область, Астана',
      { country: 'Kazakhstan', city: 'Astana' },
    ]) {
      const { best, warnings } = await search(query);
      expect([best.name, best.properties.kind, warnings], JSON.stringify(query)).to.eql(['Astana', 'city', []]);
    }
    expect((await search('Kazakhstan, Astana, Kenesary 35')).best.name).to.equal('35 ulitsa Kenesary');
    expect((await search('Astana, Заречный')).best.properties.kind).to.equal('district');
    expect((await search('Turkistan, Astana')).best.properties.kind).to.equal('street');
  });

  it('says when the country is another, or a part is unknown', async () => {
    for (const [query, said] of [
      ['Germany, Astana', 'Nothing was found in “Germany”'],
      ['Middle Earth, Astana', '“Middle Earth” is not in the map'],
    ]) {
      const { best, warnings } = await search(query);
      expect(best.name).to.equal('Astana');
      expect(warnings.join()).to.include(said);
    }
  });

  it('names the region and the country, which its tiles lack', async () => {
    const nameAt = async (at, level, language) => (await geocoder.reverse(at, { level, language })).name;
    expect(await nameAt(near, 'country', 'de')).to.equal('Kasachstan');
    expect(await nameAt(near, 'region', 'ru')).to.equal('Астана');
    expect(await nameAt({ lat: 51.075, lon: 71.285 }, 'region', 'en')).to.equal('Akmola');
    const { address } = await geocoder.reverse(near, { language: 'en' });
    expect(address).to.include({ state: 'Astana', country: 'Kazakhstan', countryCode: 'KZ' });
  });
});

describe('TileGeocoder in a city state', () => {
  it('reads “city, district” as the district, though a station has both names', async () => {
    const place_labels = [
      point(7.42, 43.731, { name: 'Monaco', kind: 'capital' }),
      point(7.427, 43.74, { name: 'Monte-Carlo', kind: 'suburb' }),
    ];
    const public_transport = [point(7.419, 43.738, { name: 'Monaco - Monte Carlo', kind: 'station' })];
    const geocoder = geocoderOf({ place_labels, public_transport }, [7.41, 43.72, 7.44, 43.75]);
    expect((await geocoder.search('Monaco, Monte-Carlo'))[0].name).to.equal('Monte-Carlo');
    expect((await geocoder.search('Monaco Monte Carlo'))[0].name).to.equal('Monaco - Monte Carlo');
  });
});

describe('TileGeocoder near a border', () => {
  // The built-in outline of Andorra passes through 42.431, 1.53. These tiles have the border 200 m north of that.
  const bounds = [1.46, 42.39, 1.6, 42.48];
  const boundaries = [line({ admin_level: 2 }, [1.45, 42.433], [1.61, 42.433])];
  const codeAt = async (geocoder, lat) =>
    (await geocoder.reverse({ lat, lon: 1.53 }, { level: 'country' }))?.address.countryCode;

  it('believes the border in the tiles over the built-in one, and keeps to towns on the same side', async () => {
    const place_labels = [
      point(1.53, 42.45, { name: 'Dalt', kind: 'town' }),
      point(1.53, 42.415, { name: 'Baix', kind: 'village' }),
    ];
    const geocoder = geocoderOf({ boundaries, place_labels }, bounds);
    expect([await codeAt(geocoder, 42.4335), await codeAt(geocoder, 42.4325)]).to.eql(['AD', 'ES']);
    const { address } = await geocoder.reverse({ lat: 42.4325, lon: 1.53 }, { level: 'city', language: 'en' });
    expect(address).to.eql({ city: 'Baix', state: 'Cataluña', country: 'Spain', countryCode: 'ES' });
  });

  it('names no country close to a border that the tiles lack', async () => {
    const geocoder = geocoderOf({ place_labels: [point(1.53, 42.45, { name: 'Dalt', kind: 'town' })] }, bounds);
    expect([await codeAt(geocoder, 42.4315), await codeAt(geocoder, 42.46)]).to.eql([undefined, 'AD']);
  });
});

describe('TileGeocoder on what only Shortbread has', () => {
  const near = { lat: 41.3, lon: 69.25 };
  const east = (steps) => [near.lon + steps / 1000, near.lat];
  const geocoder = geocoderOf(
    {
      boundary_labels: [point(...east(20), { name: 'Oʻzbekiston', name_en: 'Uzbekistan' })],
      place_labels: [point(...east(0), { name: 'Toshkent', name_de: 'Taschkent', kind: 'capital', population: 2e6 })],
      street_labels: [
        line({ name: 'Navoiy', kind: 'primary' }, [69.24, 41.3002], [69.27, 41.3002]),
        line({ name: 'Chilonzor Line', kind: 'subway' }, [69.24, 41.3], [69.27, 41.3]),
      ],
      streets_polygons_labels: [point(69.25, 41.31, { name: 'Mustaqillik', kind: 'pedestrian' })],
      water_lines_labels: [line({ name: 'Anhor', kind: 'canal' }, [69.24, 41.305], [69.27, 41.305])],
      water_polygons_labels: [point(69.26, 41.31, { name: 'Blue Lake', kind: 'water' })],
      public_transport: [point(...east(3), { name: 'Paxtakor', kind: 'station' })],
      addresses: [point(...east(4), { housename: 'Poplar House' })],
      sites: [square(...east(5), { kind: 'parking' })],
      land: [square(...east(6), { kind: 'park' }), square(...east(9), { kind: 'park' })],
      pois: [
        point(69.2595, 41.3005, { name: 'Rose Garden', leisure: 'park' }),
        point(...east(2), { name: 'Asaka', amenity: 'bank', atm: true, housenumber: '7' }),
        point(...east(7), { name: 'Orient', amenity: 'restaurant', tourism: 'hotel' }),
        point(...east(1), { amenity: 'pharmacy' }),
        ...['Shifo', 'Nur', 'Oq', 'Sihat'].map((name, at) =>
          point(...east(10 + at), { name: `${name} dorixonasi`, amenity: 'pharmacy' }),
        ),
        point(...east(8), { name: 'Choy', amenity: 'cafe' }),
        point(...east(15), { name: 'Kahvila', shop: 'books' }),
      ],
    },
    [69.23, 41.29, 69.28, 41.32],
  );
  const found = async (text, language) =>
    (await geocoder.search(text, { near, language })).map(({ name, properties }) => `${name}: ${properties.kind}`);

  it('reads each of its layers', async () => {
    for (const [text, expected] of Object.entries({
      uzbekistan: ['Oʻzbekiston: country'],
      taschkent: ['Toshkent: city'],
      mustaqillik: ['Mustaqillik: street'],
      chilonzor: [],
      anhor: ['Anhor: water'],
      'blue lake': ['Blue Lake: water'],
      stations: ['Paxtakor: poi'],
      poplar: ['Poplar House: poi'],
      parking: ['Parking: poi'],
      parks: ['Park: poi', 'Rose Garden: poi'],
      atm: ['Asaka: poi'],
      hotels: ['Orient: poi'],
      'navoiy 7': ['Navoiy 7: address', 'Navoiy: street'],
    })) {
      expect(await found(text), text).to.eql(expected);
    }
    expect(await found('toshkent', 'de')).to.eql(['Taschkent: city']);
  });

  it('learns a generic word from the names in the tiles', async () => {
    expect((await found('dorixonasi')).slice(0, 2)).to.eql(['Pharmacy: poi', 'Shifo dorixonasi: poi']);
    expect(await found('sihat dorixonasi')).to.eql(['Sihat dorixonasi: poi']);
  });

  it('puts a place before the category that its name means in a foreign language', async () => {
    expect(await found('kahvila')).to.eql(['Kahvila: poi', 'Choy: poi']);
    expect(await found('kahvila', 'fi')).to.eql(['Choy: poi', 'Kahvila: poi']);
  });
});
