import { expect } from 'chai';
import { deleteDB, openDB } from 'idb';
import { zxyToTileId } from 'pmtiles';
import { PbfWriter } from 'pbf';
import { writeArchive } from '../../../scripts/lib/write-archive.js';
import { locale, translated } from '../../../src/core/text.js';
import '../../../src/elements/map/index.js';
import '../../../src/elements/offline/index.js';
import russian from '../../../src/elements/shared/language/catalogues/ru/offline.js';
import { TileGeocoder } from '../../../src/navigation/index.js';
import { SavedAreas } from '../../../src/offline/areas/saved-areas.js';
import { openArchive } from '../../../src/tiles/archive.js';
import { schemaOf } from '../../../src/tiles/schema.js';
import { findBasemapSources, tileUrl } from '../../../src/tiles/basemap-sources.js';
import { restrictedServiceOf } from '../../../src/tiles/usage-policy.js';
import { areaOfTile } from '../../../src/tiles/tile.js';
import { button, expectAccessible, failure, mount, shadowText, until } from '../../support/dom.js';
import { fakeServer, feature, HOST, ISLAND, islandTiles } from '../../tiles/support.js';

const TILE_BYTES = 30_000;

/** Every tile of zoom 2, each filled with its own id and listed in a leaf directory of its own, far from the start. */
function archiveWithLeaves() {
  const directory = (entries) => {
    const pbf = new PbfWriter();
    pbf.writeVarint(entries.length);
    entries.forEach(({ id }, index) => pbf.writeVarint(id - (entries[index - 1]?.id ?? 0)));
    for (const field of ['run', 'length']) entries.forEach((entry) => pbf.writeVarint(entry[field]));
    entries.forEach(({ offset }) => pbf.writeVarint(offset + 1));
    return pbf.finish();
  };
  const ids = Array.from({ length: 16 }, (_, index) => 5 + index);
  const leaves = ids.map((id, index) => directory([{ id, run: 1, length: TILE_BYTES, offset: index * TILE_BYTES }]));
  const root = directory(
    ids.map((id, index) => ({ id, run: 0, length: leaves[index].length, offset: index * TILE_BYTES })),
  );
  const section = 16 * TILE_BYTES;
  const file = new Uint8Array(TILE_BYTES + 2 * section);
  const view = new DataView(file.buffer);
  file.set(new TextEncoder().encode('PMTiles\x03'));
  const sections = [127, root.length, 127, 0, TILE_BYTES, section, TILE_BYTES + section, section];
  sections.forEach((value, index) => view.setBigUint64(8 + 8 * index, BigInt(value), true));
  file.set([1, 1, 1, 2, 2, 2], 96);
  file.set(root, 127);
  ids.forEach((id, index) => {
    const start = (index + 1) * TILE_BYTES;
    file.set(leaves[index], start);
    file.fill(id, start + section, start + section + TILE_BYTES);
  });
  return file;
}

describe('saved areas', () => {
  const areas = new SavedAreas(() => undefined);
  let server;
  beforeEach(() => (server = fakeServer()));
  afterEach(async () => {
    server.restore();
    await deleteDB('cairn-areas');
  });
  const goOffline = () => (server.answer = () => Promise.reject(new TypeError('Failed to fetch')));

  async function storeVersionOne() {
    const { areas, pieces } = await (await fetch('/test/offline/areas/version-1.json')).json();
    const database = await openDB('cairn-areas', 1, {
      upgrade(created) {
        created.createObjectStore('areas', { keyPath: 'id' });
        created.createObjectStore('pieces');
      },
    });
    for (const area of areas) await database.put('areas', area);
    for (const { key, start, base64 } of pieces) {
      const { buffer } = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
      await database
        .put('pieces', { start, data: new Blob([buffer]) }, key)
        .catch(() => database.put('pieces', { start, data: buffer, type: '' }, key));
    }
    database.close();
  }

  it('opens version 1 of the stored format', async () => {
    await storeVersionOne();
    goOffline();
    const map = { id: 'map', basemap: 'own.pmtiles' };
    const linked = new SavedAreas(() => map);
    expect((await linked.list()).map(({ name }) => name)).to.eql(['From the card', 'Island']);
    await linked.use('b');
    for (const archive of [`${HOST}/island.pmtiles`, map.basemap]) {
      expect(await new TileGeocoder(archive).search('well')).to.have.nested.property('[0].name', 'Old Well');
    }
    await linked.delete('b');
    expect(map.basemap).to.equal('own.pmtiles');
  });

  it('saves the leaf directories and tiles of an area across the antimeridian, for a reader that is already open', async () => {
    const basemap = `${HOST}/world.pmtiles`;
    server.files['/world.pmtiles'] = archiveWithLeaves();
    const archive = await openArchive(basemap);
    const request = { basemap, area: { west: 170, south: 10, east: -170, north: 20 } };
    const { bytes } = await areas.estimate(request);
    expect((await areas.save(request)).bytes).to.equal(bytes);
    expect(bytes).to.be.within(2 * TILE_BYTES, 3 * TILE_BYTES + 16_384);
    goOffline();
    for (const x of [0, 3]) {
      expect(new Uint8Array(await archive.tile({ z: 2, x, y: 1 })).at(-1)).to.equal(zxyToTileId(2, x, 1));
    }
    expect((await failure(archive.tile({ z: 2, x: 1, y: 1 }))).message).to.contain('not in the saved areas');
  });

  it('saves in a browser that stores no Blobs', async () => {
    const basemap = `${HOST}/world.pmtiles`;
    server.files['/world.pmtiles'] = archiveWithLeaves();
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (value, key) {
      const request = put.call(this, value, key);
      if (value.data instanceof Blob) this.transaction.abort();
      return request;
    };
    const saving = areas.save({ basemap, area: { west: 170, south: 10, east: 175, north: 20 } });
    const { bytes } = await saving.finally(() => (IDBObjectStore.prototype.put = put));
    expect(bytes).to.be.within(TILE_BYTES, 2 * TILE_BYTES + 16_384);
    goOffline();
    const archive = await openArchive(basemap);
    expect(new Uint8Array(await archive.tile({ z: 2, x: 3, y: 1 })).at(-1)).to.equal(zxyToTileId(2, 3, 1));
  });

  it('refuses servers whose terms forbid it before asking them anything, also from within a style', async () => {
    server.files['/style.json'] = {
      layers: [],
      sources: { a: { type: 'vector', url: 'https://tiles.openfreemap.org/planet' } },
    };
    const area = areaOfTile({ z: 10, x: 1, y: 1 });
    for (const basemap of ['osm', 'https://b.tile.openstreetmap.org/{z}/{x}/{y}.png', `${HOST}/style.json`]) {
      const { code, message } = await failure(areas.save({ basemap, area }));
      expect([code, /terms of Open.*cairn-elements extract/.test(message)]).to.eql(['not-allowed', true]);
    }
    expect(server.requests).to.eql([`${HOST}/style.json`]);
    expect(restrictedServiceOf('https://notmapbox.com/tile.openstreetmap.org/{z}')).to.equal(undefined);
  });

  it('refuses too many tiles, a sign-in page and what will not fit, and stores nothing', async () => {
    const request = { basemap: `${HOST}/{z}/{x}/{y}.png`, area: { west: 0, south: 0, east: 9, north: 9 } };
    const codeOf = async (more) => (await failure(areas.save({ ...request, ...more }))).code;
    expect(await codeOf({ maxZoom: 16 })).to.equal('too-large');
    expect(await codeOf({ minZoom: 5, maxZoom: 2 })).to.equal('invalid-argument');
    server.answer = () => new Response('<!DOCTYPE html>');
    expect(await codeOf({ maxZoom: 2 })).to.equal('bad-reply');
    server.answer = () => new Response('\0picture');
    const nearlyFull = { estimate: async () => ({ quota: 1000, usage: 0 }) };
    Object.defineProperty(navigator, 'storage', { value: nearlyFull, configurable: true });
    expect(await codeOf({ maxZoom: 2 }).finally(() => delete navigator.storage)).to.equal('storage-full');
    expect(await areas.list()).to.eql([]);
  });

  it('detects the schema of a template whose top tile has too few layers', async () => {
    const point = [feature('Point', [ISLAND.lon, ISLAND.lat], { name: 'Old Well', kind: 'village' })];
    const zooms = [['boundaries'], ['boundaries', 'place_labels'], ['place_labels', 'streets']];
    zooms.forEach((names, zoom) => {
      const layers = Object.fromEntries(names.map((name) => [name, point]));
      for (const { z, x, y, bytes } of islandTiles(layers, [zoom])) server.files[`/${z}/${x}/${y}.pbf`] = bytes;
    });
    const { servers } = await findBasemapSources(`${HOST}/{z}/{x}/{y}.pbf`, () => {}, {});
    expect(schemaOf(servers[0].layers).name).to.equal('shortbread');
  });

  it('detects the schema of a saved archive that does not list its layers', async () => {
    const basemap = `${HOST}/island.pmtiles`;
    const road = feature('LineString', [
      [-40.001, 30],
      [-39.999, 30.001],
    ]);
    const saved = islandTiles({ transportation: [road] }, [12]);
    // The largest tile, which would be the sample, lies far outside the area.
    const far = { z: 12, x: 4000, y: 1000, bytes: crypto.getRandomValues(new Uint8Array(60_000)) };
    server.files['/island.pmtiles'] = writeArchive([...saved, far], {});
    await areas.save({ basemap, area: { west: -40.001, south: 30, east: -39.999, north: 30.001 } });
    goOffline();
    expect((await openArchive(basemap)).layers).to.eql(['transportation']);
  });

  it('gives errors that can be shown in Russian', async () => {
    const area = { west: 0, south: 0, east: 9, north: 9 };
    const tooLarge = await failure(areas.save({ basemap: `${HOST}/{z}/{x}/{y}.png`, area, maxZoom: 16 }));
    server.answer = () => new Response('<!DOCTYPE html>');
    const notAnArchive = await failure(openArchive(`${HOST}/town.pmtiles`));
    const { find } = locale;
    locale.find = (key) => russian[key];
    const shown = [tooLarge, notAnArchive].map((error) => translated(error));
    locale.find = find;
    expect(tooLarge.message).to.equal('That area has more than 50,000 tiles. Zoom in, or choose less detail.');
    expect(shown[0]).to.match(/^Тайлов в этой области больше, чем 50.000\./);
    expect(shown[1]).to.match(/^Не удалось прочитать town.pmtiles: это веб-страница/);
  });

  it('writes a tile’s address as the map does', () => {
    const templates = ['a/{z}/{x}/{y}', 'b/{quadkey}/{y}'];
    expect(tileUrl({ templates, isTms: true }, { z: 3, x: 3, y: 5 })).to.equal('a/3/3/2');
    expect(tileUrl({ templates, isTms: false }, { z: 3, x: 2, y: 5 })).to.equal('b/212/5');
  });

  it('lists areas accessibly for a map named by id, and keeps the focus as a row changes', async () => {
    await storeVersionOne();
    const offline = await mount(`<cairn-offline for="map" worker="/none.js"></cairn-offline>
      <cairn-map id="map" style="margin-top: 400vh"></cairn-map>`);
    offline.shadowRoot.querySelector('.status').click();
    (await until(() => button(offline, 'More for Island'))).click();
    (await until(() => button(offline, 'Delete'))).click();
    await until(() => offline.shadowRoot.activeElement === button(offline, 'Cancel'));
    expect(shadowText(offline)).to.match(/Delete “Island”.*Open map file/);
    expect(shadowText(offline).includes('This site uses')).to.equal('storage' in navigator);
    await expectAccessible(offline);
  });
});
