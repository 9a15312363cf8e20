import { expect } from 'chai';
import { writeArchive } from '../../scripts/lib/write-archive.js';
import '../../src/elements/location/index.js';
import '../../src/elements/map/index.js';
import '../../src/elements/shape/index.js';
import { PALETTES } from '../../src/map/basemap/style/palette.js';
import { HERE, standing } from '../device/support.js';
import { button, expectAccessible, mount, shadowText, until } from '../support/dom.js';
import { emulateMedia } from '../support/engine.js';
import { pixelsOf } from '../support/pixels.js';
import { box, fakeServer, HOST, ISLAND, islandArchive, islandTiles } from '../tiles/support.js';

const LAYERS = { ocean: [box(-40.1, 29.9, -40.05, 30.1)], land: [box(-40.05, 29.9, -39.9, 30.1, { kind: 'grass' })] };
const ON_ISLAND = { lat: ISLAND.lat, lon: ISLAND.lon, zoom: 14 };
const BERLIN = { lat: 52.52, lon: 13.4, zoom: 14 };

async function mountMap(basemap, view, attributes = '', content = '') {
  const map = await mount(`<cairn-map ${attributes} style="width:390px;height:400px">${content}</cairn-map>`);
  await Object.assign(map, view, { basemap }).ready;
  return map;
}

/** Whether the map says so once it has been drawn at a view. */
async function saysNoMap(map, view = {}) {
  map.moveTo(view);
  await map.toImage();
  await map.updateComplete;
  return shadowText(map).includes('No map here');
}

describe('<cairn-map> with a regional basemap', () => {
  let server;
  beforeEach(async () => {
    server = fakeServer();
    await emulateMedia({ reducedMotion: 'reduce', colorScheme: 'light' });
  });
  afterEach(() => server.restore());

  it('says that there is no map outside the data, except from far out, and goes to the data', async () => {
    const map = await mountMap(new Blob([islandArchive(LAYERS)]), BERLIN);
    expect(await saysNoMap(map)).to.equal(true);
    await expectAccessible(map);
    expect(await saysNoMap(map, { zoom: 5 })).to.equal(false);
    expect(await saysNoMap(map, BERLIN)).to.equal(true);
    button(map, 'Go to the map').click();
    expect(await saysNoMap(map)).to.equal(false);
    expect(map.lon).to.be.closeTo(ISLAND.lon, 0.01);
    expect(document.activeElement).to.equal(map);
    const edge = map.toPixel({ lat: 30, lon: -39.9 });
    expect(Math.max(...(await pixelsOf(await map.toImage())).at(edge))).to.be.below(190);

    await saysNoMap(map, BERLIN);
    button(map, 'Dismiss').click();
    expect(await saysNoMap(map, { lon: 14 })).to.equal(false);
    await saysNoMap(map, ON_ISLAND);
    expect(await saysNoMap(map, BERLIN)).to.equal(true);

    const file = new File([islandArchive(LAYERS)], 'other.pmtiles');
    const chosen = new DataTransfer();
    chosen.items.add(file);
    Object.assign(map.shadowRoot.querySelector('input'), { files: chosen.files }).dispatchEvent(new Event('change'));
    await until(() => map.basemap === file);
    await Object.assign(map, { withoutDrop: true }).ready;
    expect(await saysNoMap(map)).to.equal(true);
    expect(button(map, 'Open a map file')).to.equal(undefined);
  });

  it('tells the edge from tiles, TileJSON or missing tiles, and finds none on a world', async () => {
    const tiles = islandTiles(LAYERS);
    for (const { z, x, y, bytes } of tiles) server.files[`/${z}/${x}/${y}.pbf`] = bytes;
    server.files['/fiji.json'] = { tiles: ['fiji/{z}/{x}/{y}.png'], bounds: [179, -17, -179, -16] };
    server.answer = (url) => url.includes('/fiji/') && new Response(null, { status: 204 });
    const map = await mountMap(undefined, BERLIN);
    for (const [basemap, inside, isPartial = true] of [
      [new Blob([writeArchive(tiles, {})]), ON_ISLAND],
      [`${HOST}/{z}/{x}/{y}.pbf`, ON_ISLAND],
      [`${HOST}/fiji.json`, { lat: -16.5, lon: -179.5 }],
      [new Blob([writeArchive([{ ...tiles[0], z: 0, x: 0, y: 0 }], {})]), ON_ISLAND, false],
    ]) {
      await Object.assign(map, inside, { basemap }).ready;
      expect([await saysNoMap(map), await saysNoMap(map, BERLIN)], String(basemap)).to.eql([false, isPartial]);
    }
  });

  it('says when the device is outside the data, and stops following it to go to the map', async () => {
    const { emulator } = await standing();
    const location = '<cairn-location interval="20"></cairn-location>';
    const map = await mountMap(new Blob([islandArchive(LAYERS)]), ON_ISLAND, `device="${emulator.name}"`, location);
    await until(() => shadowText(map).includes('Your position is outside this map.'));
    map.firstElementChild.follow = true;
    await until(() => Math.abs(map.lon - HERE.lon) < 0.01 && !shadowText(map).includes('Your position'));
    button(map, 'Go to the map').click();
    expect(await saysNoMap(map)).to.equal(false);
    expect(map.firstElementChild.follow).to.equal(false);
    expect(map.lon).to.be.closeTo(ISLAND.lon, 0.01);
  });

  it('raises buildings only while it is tilted, and never over what the page draws', async () => {
    const buildings = [box(-40.001, 29.999, -39.999, 29.9998, { height: 120 })];
    const line = '<cairn-shape points="30,-40.01 30,-39.99" color="#ff00ff" line-width="6"></cairn-shape>';
    const map = await mountMap(
      new Blob([islandArchive({ ...LAYERS, buildings })]),
      { ...ON_ISLAND, zoom: 16 },
      '',
      line,
    );
    const looks = async (change) => {
      const pixels = await pixelsOf(await Object.assign(map, change).toImage());
      expect(pixels.is({ x: 195, y: 200 }, '#ff00ff')).to.equal(true);
      return pixels.is({ x: 195, y: 180 }, PALETTES[map.theme ?? 'light'].grass, 3) ? 'flat' : 'raised';
    };
    expect(await looks({})).to.equal('flat');
    expect(await looks({ pitch: 55 })).to.equal('raised');
    expect(await looks({ theme: 'dark' })).to.equal('raised');
    await looks({ pitch: 0 });
    expect(map.maplibre.getLayoutProperty('basemap-raised-buildings', 'visibility')).to.equal('none');
  });
});
