import { expect } from 'chai';
import { addProtocol, Map as MapLibreMap } from 'maplibre-gl';
import { writeArchive } from '../../../scripts/lib/write-archive.js';
import { watchNeededFiles } from '../../../src/core/needed-files.js';
import { locale, translated } from '../../../src/core/text.js';
import russian from '../../../src/elements/shared/language/catalogues/ru/index.js';
import { creditsFrom } from '../../../src/map/basemap/attribution.js';
import { drawIcon, imageId, POIS } from '../../../src/map/basemap/style/icons.js';
import { openBasemap, protocols } from '../../../src/map/basemap/open-basemap.js';
import { PALETTES } from '../../../src/map/basemap/style/palette.js';
import { TRAILS } from '../../../src/map/basemap/style/layers/roads.js';
import { LAYER_GROUPS } from '../../../src/map/basemap/types.js';
import { pixelsOf } from '../../support/pixels.js';
import { box, failureOf, fakeServer, feature, HOST, ISLAND, islandArchive, islandTiles } from '../../tiles/support.js';

const { light, dark } = PALETTES;
const DEFAULTS = { theme: 'light', language: 'en', hiddenLayers: [] };
const CENTER = { x: 128, y: 128 };
const ROAD = [
  [-40.1, 30],
  [-39.9, 30],
];
const NAMES = { name: 'Остров', 'name:latin': 'Ostrov', 'name:de': 'Insel' };
const STREETS = {
  openmaptiles: {
    transportation: [feature('LineString', ROAD, { class: 'motorway' })],
    water: [box(-40.003, 30.001, -40, 30.003)],
    place: [feature('Point', [-40, 29.997], { class: 'town', ...NAMES })],
  },
  protomaps: {
    earth: [box(-41, 29, -39, 31)],
    roads: [feature('LineString', ROAD, { kind: 'highway', kind_detail: 'motorway' })],
    water: [box(-40.003, 30.001, -40, 30.003)],
  },
  shortbread: {
    streets: [feature('LineString', ROAD, { kind: 'motorway', link: false, tunnel: false, bridge: false })],
    ocean: [box(-40.003, 30.001, -40, 30.003)],
    place_labels: [feature('Point', [-40, 29.997], { kind: 'capital', name: 'Остров', name_en: '', name_de: 'Insel' })],
  },
};

const square = (size, properties) => box(-40 - size, 30 - size, -40 + size, 30 + size, properties);
const way = (properties, lat = 30) =>
  feature(
    'LineString',
    [
      [-40.1, lat],
      [-39.9, lat],
    ],
    properties,
  );

/** How each schema writes the same things, as the name of a layer and a feature. */
const FEATURES = {
  openmaptiles: {
    rock: ['landcover', square(0.01, { class: 'rock', subclass: 'bare_rock' })],
    farm: ['landcover', square(0.01, { class: 'farmland', subclass: 'vineyard' })],
    ice: ['landcover', square(0.01, { class: 'ice', subclass: 'glacier' })],
    sea: ['water', square(0.02, { class: 'ocean' })],
    pier: ['transportation', square(0.01, { class: 'pier' })],
    cable: ['transportation', way({ class: 'aerialway', subclass: 'gondola' })],
    ferry: ['transportation', way({ class: 'ferry' })],
    house: ['housenumber', feature('Point', [-40, 30], { housenumber: '12a' })],
    cafe: ['poi', feature('Point', [-40, 30], { class: 'cafe', subclass: 'cafe', name: 'Luna' })],
    trail: (kind, lat) => [
      'transportation',
      way(kind === 'track' ? { class: kind } : { class: 'path', subclass: kind }, lat),
    ],
  },
  protomaps: {
    rock: ['landuse', square(0.01, { kind: 'bare_rock' })],
    farm: ['landuse', square(0.01, { kind: 'farmland' })],
    ice: ['landuse', square(0.01, { kind: 'glacier' })],
    sea: ['water', square(0.02, { kind: 'ocean' })],
    pier: ['landuse', square(0.01, { kind: 'pier' })],
    cable: ['roads', way({ kind: 'aerialway', kind_detail: 'cable_car' })],
    ferry: ['roads', way({ kind: 'ferry' })],
    house: ['buildings', feature('Point', [-40, 30], { kind: 'address', addr_housenumber: '12a' })],
    cafe: [
      'pois',
      feature('Point', [-40, 30], { kind: 'cafe', kind_detail: 'coffee_shop', name: 'Luna', min_zoom: 16 }),
    ],
    trail: (kind, lat) => ['roads', way({ kind: 'path', kind_detail: kind }, lat)],
  },
  shortbread: {
    rock: ['land', square(0.01, { kind: 'scree' })],
    farm: ['land', square(0.01, { kind: 'farmland' })],
    ice: ['water_polygons', square(0.01, { kind: 'glacier' })],
    sea: ['ocean', square(0.02)],
    pier: ['pier_polygons', square(0.01, { kind: 'pier' })],
    cable: ['aerialways', way({ kind: 'chair_lift' })],
    ferry: ['ferries', way({ kind: 'ferry' })],
    house: ['addresses', feature('Point', [-40, 30], { housenumber: '12a' })],
    cafe: ['pois', feature('Point', [-40, 30], { amenity: 'cafe', name: 'Luna' })],
    trail: (kind, lat) => ['streets', way({ kind }, lat)],
  },
};

/** An archive of a schema that holds only these features. */
function archiveOf(schema, entries) {
  const layers = Object.fromEntries(Object.keys(STREETS[schema]).map((name) => [name, []]));
  for (const [name, each] of entries) (layers[name] ??= []).push(each);
  return new Blob([islandArchive(layers)]);
}

async function picture(size) {
  const context = new OffscreenCanvas(size, size).getContext('2d');
  context.fillStyle = '#ff00ff';
  context.fillRect(0, 0, size, size);
  return new Uint8Array(await (await context.canvas.convertToBlob()).arrayBuffer());
}

describe('openBasemap', () => {
  let map, server, opened, basemapErrors, styleErrors;
  const open = (source) =>
    openBasemap(source, { signal: opened.signal, onError: (error) => basemapErrors.push(error) });
  const sourceOf = (basemap) => basemap.style(DEFAULTS).sources['basemap-tiles'];

  async function draw(basemap, { lat = ISLAND.lat, lon = ISLAND.lon, zoom = 14, ...preferences } = {}) {
    map.setStyle({ version: 8, ...basemap.style({ ...DEFAULTS, ...preferences }) }, { diff: false });
    map.jumpTo({ center: [lon, lat], zoom });
    await map.once('idle');
    expect(styleErrors).to.eql([]);
    return pixelsOf(await new Promise((resolve) => map.getCanvas().toBlob(resolve)));
  }

  /** The text of every label on the map. */
  const labels = () =>
    map
      .queryRenderedFeatures()
      .map(({ layer }) => String(layer.layout['text-field'] ?? ''))
      .filter(Boolean);

  before(() => {
    for (const [scheme, load] of Object.entries(protocols)) addProtocol(scheme, load);
    const container = document.body.appendChild(document.createElement('div'));
    Object.assign(container.style, { width: '256px', height: '256px' });
    const canvasContextAttributes = { preserveDrawingBuffer: true };
    map = new MapLibreMap({ container, canvasContextAttributes, fadeDuration: 0, attributionControl: false });
    map.setMissingStyleImageResolver((id) => void (drawIcon(id) && map.addImage(id, drawIcon(id), { pixelRatio: 2 })));
    map.on('error', (event) => (event.tile ? map.triggerRepaint() : styleErrors.push(event.error.message)));
  });
  after(() => map.remove());
  beforeEach(() => {
    server = fakeServer();
    opened = new AbortController();
    basemapErrors = [];
    styleErrors = [];
  });
  afterEach(() => {
    opened.abort();
    server.restore();
  });

  for (const [schema, layers] of Object.entries(STREETS)) {
    it(`draws ${schema} streets in both themes, without waiting for the world`, async () => {
      const basemap = await open(new Blob([islandArchive(layers)]));
      for (const [theme, colors] of Object.entries({ light, dark })) {
        const pixels = await draw(basemap, { theme });
        expect(pixels.is(CENTER, colors.highway)).to.equal(true);
        expect(pixels.count(colors.water)).to.be.within(2000, 6000);
      }
      expect(map.querySourceFeatures('basemap-world', { sourceLayer: 'land' })).to.eql([]);
      expect(server.requests).to.eql([]);
      expect(basemap.credits[0].text).to.include('OpenStreetMap');
    });
  }

  for (const [schema, { trail, sea, pier, cable, ferry, house, cafe, ...grounds }] of Object.entries(FEATURES)) {
    it(`draws the ground, piers, cable cars, trails and house numbers of ${schema}`, async () => {
      for (const [color, ground] of Object.entries(grounds)) {
        expect((await draw(await open(archiveOf(schema, [ground])))).is(CENTER, light[color], 1), color).to.equal(true);
      }
      const trails = Object.keys(TRAILS).map((kind, index) => trail(kind, 30.0001 + index * 0.00008));
      const pixels = await draw(await open(archiveOf(schema, [sea, pier, cable, ferry, house, ...trails])), {
        zoom: 17,
      });
      expect(pixels.is({ x: 128, y: 200 }, light.pier, 1)).to.equal(true);
      const drawn = map.queryRenderedFeatures().map(({ layer }) => layer);
      expect(drawn.map(({ id }) => id)).to.include.members(['basemap-aerialways', 'basemap-ferries']);
      expect(labels()).to.eql(['12a']);
      for (const { color } of Object.values(TRAILS)) expect(pixels.count(light[color], 30), color).to.be.above(40);
      const paths = drawn.filter(({ id }) => id === 'basemap-ground-paths');
      expect(new Set(paths.map(({ paint }) => JSON.stringify(paint['line-dasharray']))).size).to.equal(6);

      await draw(await open(archiveOf(schema, [cafe])), { zoom: 16 });
      expect(map.queryRenderedFeatures().at(0).layer.paint['text-color'].toString()).to.equal('rgba(184,92,23,1)');
    });
  }

  it('draws glaciers, sand and towns over the Protomaps parks that hold them, and a green over its town', async () => {
    for (const kind of ['national_park', 'park', 'forest']) {
      const inside = [
        box(-40.005, 30.001, -40.001, 30.004, { kind: 'glacier' }),
        box(-39.999, 30.001, -39.995, 30.004, { kind: 'sand' }),
        box(-40.005, 29.996, -39.995, 29.999, { kind: 'residential' }),
        box(-39.999, 29.997, -39.996, 29.9985, { kind: 'park' }),
      ];
      const entries = [...inside, square(0.05, { kind })].map((each) => ['landuse', each]);
      const pixels = await draw(await open(archiveOf('protomaps', entries)));
      for (const [x, y, color] of [
        [60, 60, 'ice'],
        [196, 60, 'sand'],
        [60, 190, 'built'],
        [186, 190, 'park'],
      ]) {
        expect(pixels.is({ x, y }, light[color], 1), `${color} in ${kind}`).to.equal(true);
      }
    }
  });

  it('reads the translated names and the one-way flags of Shortbread', async () => {
    const basemap = await open(new Blob([islandArchive(STREETS.shortbread)]));
    for (const [language, name] of Object.entries({ de: 'Insel', en: 'Остров', local: 'Остров' })) {
      await draw(basemap, { language });
      expect(labels()).to.eql([name]);
    }
    const backwards = way({ kind: 'residential', oneway: true, oneway_reverse: true });
    await draw(await open(archiveOf('shortbread', [['streets', backwards]])), { zoom: 16 });
    expect(map.queryRenderedFeatures({ layers: ['basemap-arrows'] })[0].layer.layout['icon-rotate']).to.equal(180);
  });

  it('learns the schema of a server that does not tell it from the tiles that arrive', async () => {
    for (const { z, x, y, bytes } of islandTiles(STREETS.shortbread)) server.files[`/${z}/${x}/${y}.pbf`] = bytes;
    server.files['/tiles.json'] = { tiles: ['{z}/{x}/{y}.pbf'], maxzoom: 12 };
    for (const path of ['{z}/{x}/{y}.pbf', 'tiles.json']) {
      let restyles = 0;
      const basemap = await openBasemap(`${HOST}/${path}`, { signal: opened.signal, onRestyle: () => restyles++ });
      await draw(basemap);
      expect((await draw(basemap)).is(CENTER, light.highway), path).to.equal(true);
      expect(restyles).to.be.above(0);
      expect(basemap.credits[0].text).to.include('OpenStreetMap');
    }
  });

  it('says so when vector tiles cannot be drawn', async () => {
    const unreadable = writeArchive([{ z: 0, x: 0, y: 0, bytes: new Uint8Array(9) }], { type: 6 });
    expect((await failureOf(open(new Blob([unreadable])))).code).to.equal('unknown-schema');
    server.files['/tiles.json'] = { tiles: ['{z}/{x}/{y}'] };
    const [{ bytes }] = islandTiles(STREETS.shortbread);
    server.answer = (url) => !url.endsWith('json') && new Response(bytes);
    await draw(await open(`${HOST}/tiles.json`));
    expect(basemapErrors[0].message).to.include('it is a vector tile');
  });

  it('draws the world with land and sea in their places, also at the antimeridian and the pole', async () => {
    const world = await open(undefined);
    const hiddenLayers = ['labels', 'borders'];
    for (const [lat, lon, color] of [
      [60, 100, light.land],
      [42, 51, light.water],
      [67, 180, light.land],
      [0, 180, light.water],
      [-83, 90, light.land],
    ]) {
      expect((await draw(world, { lat, lon, zoom: 4, hiddenLayers })).is(CENTER, color), `${lat}, ${lon}`).to.equal(
        true,
      );
    }
    expect(server.requests.filter((url) => !url.startsWith(location.origin))).to.eql([]);
  });

  it('names countries in the language asked for', async () => {
    const world = await open(undefined);
    for (const [language, name] of [
      ['fr-CA', 'Allemagne'],
      ['local', 'Deutschland'],
      ['not a tag', 'Deutschland'],
    ]) {
      await draw(world, { lat: 51, lon: 10, zoom: 4, language });
      expect(labels()).to.include(name);
    }
  });

  it('falls back from a language to Latin letters, and gives local names on request', async () => {
    const basemap = await open(new Blob([islandArchive(STREETS.openmaptiles)]));
    for (const [language, name] of [
      ['de-AT', 'Insel'],
      ['fr', 'Ostrov'],
      ['ru', 'Остров'],
      ['local', 'Остров'],
    ]) {
      await draw(basemap, { language });
      expect(labels()).to.eql([name]);
    }
  });

  it('hides the world inside a region and shows it around', async () => {
    for (const layers of [STREETS.openmaptiles, STREETS.shortbread]) {
      const basemap = await open(new Blob([islandArchive(layers)]));
      const pixels = await draw(basemap, { zoom: 9 });
      expect(pixels.is({ x: 128, y: 70 }, light.land)).to.equal(true);
      expect(pixels.is({ x: 10, y: 70 }, light.water)).to.equal(true);
      expect(basemap.area).to.eql({ west: -40.1, south: 29.9, east: -39.9, north: 30.1 });
    }
  });

  it('leaves out each group of layers on request', async () => {
    for (const layers of Object.values(STREETS)) {
      const basemap = await open(new Blob([islandArchive(layers)]));
      const count = (hiddenLayers) => basemap.style({ ...DEFAULTS, hiddenLayers }).layers.length;
      for (const group of LAYER_GROUPS) expect(count([group]), group).to.be.below(count([]));
      expect((await draw(basemap, { hiddenLayers: ['roads'] })).is(CENTER, light.land)).to.equal(true);
    }
  });

  it('has an icon for every point of interest, made of shapes that it can trace', async () => {
    const basemap = await open(new Blob([islandArchive(STREETS.openmaptiles)]));
    POIS.forEach(([shapes], index) => {
      for (const [tag] of shapes) expect(tag).to.be.oneOf(['path', 'rect', 'circle']);
      expect(basemap.image(imageId('dark', index)).data.some(Boolean)).to.equal(true);
    });
    expect(basemap.image('someone-elses')).to.equal(undefined);
  });

  it('draws vector tiles of an unknown schema', async () => {
    const basemap = await open(new Blob([islandArchive({ wells: [feature('Point', [-40, 30])] })]));
    expect((await draw(basemap)).is(CENTER, light.civic)).to.equal(true);
  });

  it('measures the pictures of a raster archive, whatever its address ends in', async () => {
    for (const size of [256, 512]) {
      server.files['/download?id=1'] = writeArchive([{ z: 0, x: 0, y: 0, bytes: await picture(size) }], { type: 2 });
      const basemap = await open(`${HOST}/download?id=1`);
      expect(sourceOf(basemap).tileSize).to.equal(size);
      expect((await draw(basemap, { zoom: 1 })).is(CENTER, '#ff00ff')).to.equal(true);
    }
  });

  it('fills in {s}, {-y} and {r}', async () => {
    const tile = await picture(256);
    server.answer = () => new Response(tile);
    const pixels = await draw(await open('https://{s}.maps.test/{z}/{x}/{-y}{r}.png'), { lat: 66, lon: -90, zoom: 0 });
    expect(pixels.is(CENTER, '#ff00ff')).to.equal(true);
    expect(server.requests).to.include('https://a.maps.test/1/0/1.png');
  });

  it('draws a vector template that lacks some tiles, and finds nothing wrong', async () => {
    for (const { z, x, y, bytes } of islandTiles(STREETS.openmaptiles)) server.files[`/${z}/${x}/${y}.pbf`] = bytes;
    const pixels = await draw(await open(`${HOST}/{z}/{x}/{y}.pbf`));
    expect(pixels.is(CENTER, light.highway)).to.equal(true);
    expect(basemapErrors).to.eql([]);
  });

  it('draws missing tiles from coarser ones, whatever names the tiles, and finds nothing wrong', async () => {
    const coarse = islandTiles(STREETS.openmaptiles);
    for (const { z, x, y, bytes } of coarse) {
      server.files[`/${z}/${x}/${y}.pbf`] = bytes;
      server.files[`/${z}/${x}/${y}.png`] = await picture(256);
    }
    const described = { tiles: ['{z}/{x}/{y}.pbf'], maxzoom: 14, vector_layers: [{ id: 'transportation' }] };
    const paint = { 'line-color': '#ff00ff', 'line-width': 9 };
    Object.assign(server.files, {
      '/tiles.json': described,
      '/style.json': {
        sources: { city: { type: 'vector', url: 'tiles.json' } },
        layers: [{ id: 'road', type: 'line', source: 'city', 'source-layer': 'transportation', paint }],
      },
      '/city.pmtiles': writeArchive([...coarse, { ...coarse[0], z: 14 }], { metadata: described }),
    });
    for (const [path, color] of [
      ['city.pmtiles', light.highway],
      ['tiles.json', light.highway],
      ['style.json', '#ff00ff'],
      ['{z}/{x}/{y}.png', '#ff00ff'],
    ]) {
      expect((await draw(await open(`${HOST}/${path}`), { zoom: 16 })).is(CENTER, color), path).to.equal(true);
    }
    expect(basemapErrors).to.eql([]);
  });

  it('asks for its tiles again when their server is back, although the device was online all along', async () => {
    const [realTimeout, waiting, tile] = [window.setTimeout, [], await picture(256)];
    window.setTimeout = (run, ms, ...rest) => (ms % 10_000 || !ms ? realTimeout(run, ms, ...rest) : waiting.push(run));
    try {
      server.answer = () => Promise.reject(new TypeError('Failed to fetch'));
      const basemap = await open(`${HOST}/{z}/{x}/{y}.png`);
      await draw(basemap);
      const before = sourceOf(basemap).tiles;
      await waiting.at(-1)();
      expect(sourceOf(basemap).tiles).to.eql(before);
      server.answer = () => new Response(tile);
      await waiting.at(-1)();
      expect(basemapErrors.map((error) => error?.code)).to.eql(['unreachable', undefined]);
      expect(sourceOf(basemap).tiles).not.to.eql(before);
    } finally {
      window.setTimeout = realTimeout;
    }
  });

  it('shows the world while a tile server is down, and asks again once the device is online', async () => {
    server.answer = () => Promise.reject(new TypeError('Failed to fetch'));
    const basemap = await open('osm');
    await draw(basemap);
    expect(basemapErrors.map(({ code }) => code)).to.eql(['unreachable']);
    expect((await draw(basemap)).is(CENTER, light.water)).to.equal(true);

    const before = sourceOf(basemap).tiles;
    dispatchEvent(new Event('online'));
    expect(basemapErrors.at(-1)).to.equal(undefined);
    expect(sourceOf(basemap).tiles).not.to.eql(before);
  });

  it('does not take a message in plain text for a tile', async () => {
    server.files['/quota/0/0/0.pbf'] = 'Quota exceeded';
    expect((await failureOf(open(`${HOST}/quota/{z}/{x}/{y}.pbf`))).code).to.equal('not-a-basemap');
  });

  it('notices a template that matches no tile', async () => {
    for (const ending of ['png', 'pbf']) await draw(await open(`${HOST}/wrong/{z}/{x}/{y}.${ending}`));
    expect(basemapErrors.map(({ details }) => details.status)).to.eql([404, 404]);
    expect(basemapErrors[0].message).to.include('map tiles from maps.test');
    locale.find = (key) => russian[key];
    const shown = translated(basemapErrors[0]);
    locale.find = undefined;
    expect(shown).to.equal('Не удалось загрузить тайлы карты с maps.test: сервер ответил кодом 404. Проверьте адрес.');
  });

  it('draws openfreemap in its own style, with the credits that it asks for', async () => {
    const tiles = [`${HOST}/{z}/{x}/{y}.pbf`];
    server.files['https://tiles.openfreemap.org/planet'] = {
      tiles,
      maxzoom: 12,
      vector_layers: [{ id: 'transportation' }],
    };
    for (const { z, x, y, bytes } of islandTiles(STREETS.openmaptiles)) server.files[`/${z}/${x}/${y}.pbf`] = bytes;
    const basemap = await open('openfreemap');
    expect((await draw(basemap)).is(CENTER, light.highway)).to.equal(true);
    expect(basemap.credits.map(({ text }) => text).join()).to.match(/OpenMapTiles.*OpenStreetMap/);
  });

  it('resolves what a style names against the style, and declares it as needed offline', async () => {
    const road = { id: 'road', type: 'line', source: 'city', 'source-layer': 'transportation' };
    server.files['/data/city.pmtiles'] = islandArchive(STREETS.openmaptiles, { attribution: 'City' });
    server.files['/styles/hills/tiles.json'] = { tiles: ['{z}/{x}/{y}.png'], attribution: 'Hills' };
    server.files['/styles/plain'] = {
      version: 8,
      glyphs: 'fonts/{fontstack}/{range}.pbf',
      sprite: '../sprite',
      sources: {
        city: { type: 'vector', url: 'pmtiles://../data/city.pmtiles' },
        hills: { type: 'raster-dem', url: 'hills/tiles.json' },
      },
      layers: [{ ...road, paint: { 'line-color': '#ff00ff', 'line-width': 9 } }],
    };
    const needed = [];
    watchNeededFiles(({ url, kind }) => needed.push(`${kind} ${url.replace(HOST, '')}`), opened.signal);
    const basemap = await open(`${HOST}/styles/plain`);
    const { sprite, ...style } = basemap.style(DEFAULTS);
    expect(style.glyphs).to.equal(`${HOST}/styles/fonts/{fontstack}/{range}.pbf`);
    expect(sprite[0].url).to.equal(`${HOST}/sprite`);
    expect(style.sources.hills.tiles[0]).to.include(`${HOST}/styles/hills/{z}/{x}/{y}.png`);
    expect(basemap.credits).to.eql([{ text: 'City' }, { text: 'Hills' }]);
    expect(needed).to.include.members(['file /styles/plain', 'archive /data/city.pmtiles', 'file /sprite.png']);
    expect(basemap.style({ ...DEFAULTS, hiddenLayers: ['roads'] }).layers).to.eql([]);
    expect((await draw({ style: () => style })).is(CENTER, '#ff00ff')).to.equal(true);
  });

  it('says why an address is not a basemap', async () => {
    Object.assign(server.files, {
      '/page': '<html>',
      '/a.pmtiles': '<html>',
      '/b.json': { layers: [], sources: { a: null } },
    });
    const codes = {
      '/page': 'not-a-basemap',
      '/a.pmtiles': 'not-an-archive',
      '/b.json': 'not-a-basemap',
      '/gone': 'http',
    };
    for (const [path, code] of Object.entries(codes)) expect((await failureOf(open(HOST + path))).code).to.equal(code);
  });
});

describe('creditsFrom', () => {
  it('keeps words and web links, and nothing that could run', () => {
    const html =
      'Data &copy; <a href="https://a.test/">A</a> contributors <a href="javascript:go()">B</a><script>go()</script>';
    expect(creditsFrom(html, html, undefined)).to.eql([{ text: 'Data © A contributors B', href: 'https://a.test/' }]);
  });
});
