// The adapters against servers that follow Photon's and Nominatim's documents. They run in Node, with no browser.
import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { DIST, serve } from './support.js';

const { NominatimGeocoder, PhotonGeocoder } = await import(pathToFileURL(resolve(DIST, 'lib/navigation.js')));

const NEAR = { lat: 52.5, lon: 13.4 };

/** Photon refuses any other parameter. `key` stands for one that a proxy in front of it takes out. */
const PHOTON_COMMON = 'path key lang limit osm_tag layer lat lon';
const PHOTON_PARAMETERS = {
  '/geo/api': `${PHOTON_COMMON} q bbox countrycode`,
  '/geo/structured': `${PHOTON_COMMON} bbox countrycode state county city postcode district housenumber street`,
  '/geo/reverse': `${PHOTON_COMMON} radius`,
};
const isRefusedByPhoton = (asked) =>
  !asked.format && Object.keys(asked).some((name) => !PHOTON_PARAMETERS[asked.path].split(' ').includes(name));

/** `answer` gets a request's path and parameters, and returns a body, a status and a body, or nothing for silence. */
async function service(t, answer) {
  const asked = [];
  const route = (request, response) => {
    const { pathname, searchParams } = new URL(request.url, 'http://127.0.0.1');
    const all = (name) => [name, searchParams.getAll(name).join(' ')];
    asked.push({ path: pathname, ...Object.fromEntries([...searchParams.keys()].map(all)) });
    const reply = isRefusedByPhoton(asked.at(-1))
      ? [400, { message: 'Unknown query parameter' }]
      : answer(asked.at(-1));
    if (reply === undefined) return;
    const [status, body] = typeof reply[0] === 'number' ? reply : [200, reply];
    response.writeHead(status).end(typeof body === 'string' ? body : JSON.stringify(body));
  };
  const paths = ['api', 'structured', 'reverse', 'search'];
  const server = await serve(Object.fromEntries(paths.map((path) => [`/geo/${path}`, route])));
  t.after(() => server.stop());
  return { url: `${server.url}geo`, asked, stop: server.stop };
}

const photonReply = (...all) => ({
  features: all.map((properties) => ({ geometry: { type: 'Point', coordinates: [13.24, 52.51] }, properties })),
});

const STADIUM = {
  name: 'Stadium',
  street: 'Long Road',
  housenumber: '3',
  postcode: '14053',
  state: 'Berlin',
  country: 'Germany',
  countrycode: 'DE',
  osm_key: 'leisure',
  osm_value: 'stadium',
  osm_type: 'W',
  osm_id: 7,
  extent: [13.23, 52.52, 13.25, 52.5],
};

const HOUSE = {
  osm_type: 'node',
  osm_id: 9,
  lat: '52.51',
  lon: '13.24',
  category: 'place',
  type: 'house',
  place_rank: 30,
  name: '',
  display_name: '3, Long Road, Berlin',
  boundingbox: ['52.50', '52.52', '13.23', '13.25'],
  address: { house_number: '3', road: 'Long Road', town: 'Berlin', country_code: 'de' },
};

const AREA = { west: 13.23, south: 52.5, east: 13.25, north: 52.52 };

test('Photon’s features become places, and a key in the address is kept', async (t) => {
  const { url, asked } = await service(t, () => photonReply(STADIUM, { street: 'Mill Lane', housenumber: '1' }));
  const geocoder = new PhotonGeocoder(`${url}/api/?key=k`);
  const [stadium, house] = await geocoder.search('a&b #1', { near: NEAR, language: 'en-GB', limit: 2 });
  assert.deepEqual(asked, [
    { path: '/geo/api', key: 'k', limit: '2', lat: '52.5', lon: '13.4', q: 'a&b #1', lang: 'en' },
  ]);
  assert.deepEqual(stadium, {
    id: 'osm:W7',
    name: 'Stadium',
    lat: 52.51,
    lon: 13.24,
    address: { street: '3 Long Road', state: 'Berlin', country: 'Germany', postalCode: '14053', countryCode: 'DE' },
    categories: [],
    properties: { kind: 'poi', type: 'stadium', area: AREA },
  });
  assert.deepEqual([house.name, house.properties.kind], ['1 Mill Lane', 'address']);
});

test('Photon is asked for addresses in parts, categories near a place, and each level', async (t) => {
  const { url, asked } = await service(t, () => photonReply(STADIUM));
  const geocoder = new PhotonGeocoder(url);
  const warnings = [];
  await geocoder.search(
    { street: 'Long Road 3', city: 'Berlin', country: 'Germany' },
    { onWarning: (w) => warnings.push(w.code) },
  );
  await geocoder.search('pharmacies near the stadium');
  await geocoder.reverse(NEAR, { level: 'street' });
  assert.deepEqual(asked, [
    { path: '/geo/structured', limit: '10', housenumber: '3', street: 'Long Road', city: 'Berlin' },
    { path: '/geo/api', limit: '1', q: 'stadium' },
    {
      path: '/geo/reverse',
      limit: '10',
      lat: '52.51',
      lon: '13.24',
      osm_tag: 'amenity:pharmacy shop:chemist',
      radius: '25',
    },
    { path: '/geo/reverse', limit: '1', lat: '52.5', lon: '13.4', layer: 'street', radius: '1' },
  ]);
  assert.deepEqual(warnings, ['ignored-words']);
  assert.equal((await geocoder.reverse(NEAR, { level: 'country' })).name, 'Germany');
});

test('a language that Photon refuses is left out', async (t) => {
  const { url } = await service(t, ({ lang }) =>
    lang ? [400, { message: 'No such language' }] : photonReply(STADIUM),
  );
  assert.equal((await new PhotonGeocoder(url).search('stadium', { language: 'kk' })).length, 1);
});

test('Nominatim’s strings become numbers, and its box an area', async (t) => {
  const { url, asked } = await service(t, ({ path }) => (path.endsWith('reverse') ? HOUSE : [HOUSE, { lat: 'x' }]));
  const geocoder = new NominatimGeocoder(url, { interval: 0 });
  assert.deepEqual(await geocoder.search({ street: '3 Long Road', postalCode: '14053', countryCode: 'DE' }), [
    {
      id: 'osm:N9',
      name: 'Long Road 3',
      lat: 52.51,
      lon: 13.24,
      address: { street: 'Long Road 3', city: 'Berlin', countryCode: 'DE' },
      categories: [],
      properties: { kind: 'address', type: 'house', area: AREA },
    },
  ]);
  await geocoder.reverse(NEAR, { level: 'city', language: 'de' });
  await geocoder.search('hotels', { near: NEAR });
  const format = { format: 'jsonv2', addressdetails: '1' };
  assert.deepEqual(asked.slice(0, 2), [
    { path: '/geo/search', limit: '10', street: '3 Long Road', postalcode: '14053', countrycodes: 'de', ...format },
    { path: '/geo/reverse', lat: '52.5', lon: '13.4', zoom: '10', 'accept-language': 'de', ...format },
  ]);
  assert.deepEqual([asked[2].q, asked[2].bounded], ['[tourism=hotel]', '1']);
});

test('a reverse search gives the postal code of the nearest thing that has one', async (t) => {
  let postcode = '14053';
  const { url, asked } = await service(t, ({ format }) =>
    format
      ? { ...HOUSE, address: { ...HOUSE.address, postcode } }
      : photonReply({ name: 'Bench' }, { ...STADIUM, postcode }),
  );
  const geocoders = [new PhotonGeocoder(url), new NominatimGeocoder(url, { interval: 0 })];
  for (const geocoder of geocoders) {
    const { name, lat, lon, address, properties } = await geocoder.reverse(NEAR, { level: 'postalCode' });
    assert.deepEqual([name, { lat, lon }, properties], ['14053', NEAR, { kind: 'postalCode' }]);
    assert.deepEqual([address.postalCode, address.countryCode, address.street], ['14053', 'DE', undefined]);
  }
  assert.deepEqual([asked[0].limit, asked[1].zoom], ['10', '18']);
  postcode = undefined;
  for (const geocoder of geocoders) assert.equal(await geocoder.reverse(NEAR, { level: 'postalCode' }), undefined);
});

test('Nominatim finds a category without its optional special phrases', async (t) => {
  const hotel = { ...HOUSE, name: 'Grand', category: 'tourism', type: 'hotel' };
  // A server without them reads only a category of this form.
  const { url } = await service(t, ({ q }) => (/\[[a-z_]+=[a-z_]+\]/i.test(q) ? [hotel] : []));
  const geocoder = new NominatimGeocoder(url, { interval: 0 });
  for (const category of ['hotel', 'water', 'bus', 'park']) {
    assert.equal((await geocoder.search('', { category, near: NEAR })).length, 1, category);
  }
});

test('a second request to Nominatim waits for its turn, also from another geocoder', async (t) => {
  const { url, asked } = await service(t, () => []);
  t.mock.timers.enable({ apis: ['setTimeout'] });
  await new NominatimGeocoder(url).search('one');
  const stop = new AbortController();
  const dropped = new NominatimGeocoder(url).search('dropped', { signal: stop.signal });
  const second = new NominatimGeocoder(url).search('two');
  await new NominatimGeocoder((await service(t, () => [])).url).search('elsewhere');
  stop.abort();
  await assert.rejects(dropped, { name: 'AbortError' });
  assert.equal(asked.length, 1);
  t.mock.timers.tick(1000);
  await second;
  assert.deepEqual(
    asked.map(({ q }) => q),
    ['one', 'two'],
  );
});

for (const [name, make, empty, noPlace, refusal] of [
  ['Photon', (url, more) => new PhotonGeocoder(url, more), photonReply(), photonReply(), { message: 'Too long' }],
  [
    'Nominatim',
    (url, more) => new NominatimGeocoder(url, { interval: 0, ...more }),
    [],
    { error: 'Unable to geocode' },
    { error: { message: 'Too long' } },
  ],
]) {
  test(`${name} has no default, and each of its failures has a name`, async (t) => {
    assert.throws(() => make(), { code: 'invalid-argument' });
    let reply = empty;
    const { url, stop } = await service(t, () => reply);
    const geocoder = make(url);
    assert.deepEqual(await geocoder.search('mill'), []);
    reply = noPlace;
    assert.equal(await geocoder.reverse(NEAR), undefined);
    for (const [given, expected] of [
      [[400, refusal], { code: 'refused', message: /Too long/ }],
      [[429, 'Slow down'], { code: 'http', message: /too often/ }],
      [[500, {}], { code: 'http' }],
      ['<html>', { code: 'bad-reply' }],
      [{ hello: 1 }, { code: 'bad-reply' }],
    ]) {
      reply = given;
      await assert.rejects(geocoder.search('mill'), expected);
    }
    reply = undefined;
    await assert.rejects(make(url, { timeout: 20 }).search('mill'), { code: 'timeout' });
    await assert.rejects(geocoder.search('mill', { signal: AbortSignal.timeout(20) }), { name: 'TimeoutError' });
    await stop();
    await assert.rejects(geocoder.search('mill'), { code: 'unreachable' });
  });
}
