import { expect } from 'chai';
import { announceDrawer, offerDrawer } from '../../src/elements/draw/draw-link.js';
import '../../src/elements/landmark-layer/index.js';
import '../../src/elements/landmarks/index.js';
import '../../src/elements/map/index.js';
import { findMap } from '../../src/elements/shared/map-link.js';
import { Quadtree } from '../../src/geo/quadtree.js';
import { categoryColor } from '../../src/map/landmarks/category-colors.js';
import { testSignal } from '../device/support.js';
import { newStore } from '../landmarks/support.js';
import { button, expectAccessible, mount, nextEvent, shadowText, until } from '../support/dom.js';
import { at, click, mouseDrag, press, tap } from '../support/input.js';
import { pixelsOf } from '../support/pixels.js';
import { line, offset, recordReads, rectangle } from '../support/stored-shapes.js';

/** A pixel is three metres. */
async function open(store, list = '') {
  const map = await mount(`
    <cairn-map id="map" lat="51.128" lon="71.43" zoom="14" theme="light" style="width: 480px; height: 440px; float: left">
      <cairn-landmark-layer store="${store.name}" editable></cairn-landmark-layer>
    </cairn-map>${list}`);
  const layer = map.firstElementChild;
  const drawn = async () => pixelsOf(await map.toImage());
  await drawn();
  const pixel = (east, north) => map.toPixel(offset(east, north));
  const selects = async (act) => {
    await press('Escape');
    await drawn();
    const [{ landmark }] = await Promise.all([nextEvent(layer, 'cairn-landmark-select'), act()]);
    await layer.updateComplete;
    return landmark.name;
  };
  return { map, layer, drawn, pixel, selects, spot: (east, north) => at(map, pixel(east, north)) };
}

const SURVEY = [
  { id: 'pond', name: 'Pond', categories: ['Water'], geometry: rectangle(-300, -300, -100, -100) },
  { id: 'park', name: 'Park', categories: ['Grounds'], geometry: rectangle(-500, -500, 500, 100) },
  { id: 'ditch', name: 'Ditch', categories: ['Water'], geometry: line(0, -400, 200, -400, 400, -400) },
  { id: 'well', name: 'Well', ...offset(300, -450) },
];
const [WATER, GROUNDS] = ['Water', 'Grounds'].map((name) => categoryColor(['Water', 'Grounds'], name));

describe('shapes in <cairn-landmark-layer>', () => {
  it('selects a pin before a line and the smallest area, by touch, mouse and keyboard, and moves no shape', async () => {
    const store = await newStore(SURVEY);
    const { map, layer, drawn, pixel, selects, spot } = await open(store);
    const beside = async () => (await drawn()).at(pixel(50, -388));
    const bare = await beside();
    expect(await selects(() => tap(spot(50, -420)))).to.equal('Ditch');
    expect(shadowText(layer)).to.include('Length: 400 m');
    expect(await beside()).not.to.eql(bare);
    expect(await selects(() => click(spot(300, -400)))).to.equal('Well');
    expect(await selects(() => click(spot(-250, -250)))).to.equal('Pond');
    expect(shadowText(layer)).to.include('Area: 4 ha').and.include('Perimeter: 800 m');
    await expectAccessible(layer);
    map.focus();
    expect(await selects(() => press('Enter'))).to.equal('Park');
    const before = await store.find();
    await press('ArrowRight');
    await press('Escape');
    const { lon } = map;
    await mouseDrag(spot(-250, -250), spot(-100, -250));
    await until(() => map.lon < lon);
    expect(await store.find()).to.eql(before);
  });

  it('colours by category, follows tags, edits, themes and a drawer, and shows a small shape as a dot', async () => {
    const store = await newStore(SURVEY);
    const { map, layer, drawn, pixel, selects, spot } = await open(store);
    const ditchIs = async (color) => (await drawn()).is(pixel(50, -400), color);
    expect(await ditchIs(WATER)).to.equal(true);
    await store.update('ditch', { categories: ['Grounds'] });
    expect(await ditchIs(GROUNDS)).to.equal(true);
    map.hideTags = ['Grounds'];
    expect(await ditchIs(GROUNDS)).to.equal(false);
    map.hideTags = [];

    await selects(() => tap(spot(50, -400)));
    expect(button(layer, 'Edit shape')).to.equal(undefined);
    const context = findMap(layer);
    const drawer = { start: ({ key }) => ((drawer.editing = key), announceDrawer(context)) };
    offerDrawer(context, layer, drawer, testSignal());
    (await until(() => button(layer, 'Edit shape'))).click();
    await press('Escape');
    expect(await ditchIs(GROUNDS)).to.equal(false);
    drawer.start({});
    expect(await ditchIs(GROUNDS)).to.equal(true);

    map.theme = 'dark';
    expect(Math.max(...(await drawn()).at(pixel(50, -400)))).to.be.above(200);
    Object.assign(map, { theme: 'light', zoom: 7 });
    layer.category = 'Water';
    await layer.updateComplete;
    expect((await drawn()).is(pixel(-200, -200), WATER)).to.equal(true);
    expect(await selects(() => tap(spot(-200, -200)))).to.equal('Pond');
  });

  it('reads only what is near the view, sends one edit alone, and reveals a track whole from the list', async () => {
    const steps = Array.from({ length: 2000 }, (_, step) => step);
    const walk = line(...steps.flatMap((step) => [50_000 + step, 900 * Math.sin(step / 300)]));
    const store = await newStore([
      ...SURVEY,
      { name: 'Walk', geometry: { ...walk, times: [steps.map((step) => 1e12 + step * 900)] } },
    ]);
    const reads = recordReads();
    const { map, layer, drawn } = await open(store);
    expect(reads).to.have.members(['Pond', 'Park', 'Ditch']);

    const { map: maplibre } = findMap(layer).lifecycle;
    const source = maplibre.getSource(Object.keys(maplibre.getStyle().sources).find((id) => id.endsWith(':shapes')));
    const [sent, updateData] = [[], source.updateData.bind(source)];
    source.updateData = (diff) => (sent.push(...(diff.add ?? [])), updateData(diff));
    await store.update('pond', { geometry: rectangle(-300, -300, 0, 0) });
    await drawn();
    expect(sent.length).to.equal(1);

    const list = await mount(`<cairn-landmarks for="map" store="${store.name}"></cairn-landmarks>`);
    const rows = () => [...list.shadowRoot.querySelectorAll('li .main')];
    (await until(() => rows().find((row) => row.textContent.includes('Walk')))).click();
    await until(() => shadowText(layer).includes('Duration'));
    await until(() => map.lon > 72);
    await drawn();
    const popup = layer.shadowRoot.querySelector('.map-popup').getBoundingClientRect();
    const { top } = map.getBoundingClientRect();
    expect(popup.top).to.be.at.least(top);
    for (const [lon, lat] of walk.coordinates) {
      const { x, y } = map.toPixel({ lat, lon });
      expect(x > 0 && x < 480 && y > popup.bottom - top && y < 440).to.equal(true);
    }
    expect(sent.at(-1).geometry.coordinates[0].length).to.be.within(10, 200);
  });
});

describe('points in <cairn-landmark-layer>', () => {
  const { add } = Quadtree.prototype;
  afterEach(() => (Quadtree.prototype.add = add));

  it('places only the pins that a large write changed, has no layer for shapes, and shows photos', async () => {
    const many = (count) => Array.from({ length: count }, () => ({ name: 'Flat', ...offset(400, 400) }));
    const store = await newStore([...many(300), { id: 'well', name: 'Well', ...offset(0, -400) }]);
    const { layer, drawn, selects, spot } = await open(store);
    let placed = 0;
    Quadtree.prototype.add = function (pin) {
      placed++;
      add.call(this, pin);
    };
    await store.add(many(2001));
    await drawn();
    expect(placed).to.equal(2001);
    expect(findMap(layer).layers.size).to.equal(1);

    const canvas = new OffscreenCanvas(8, 8);
    canvas.getContext('2d').fillRect(0, 0, 8, 8);
    await store.attach('well', await canvas.convertToBlob(), { name: 'well.png' });
    await selects(() => tap(spot(0, -340)));
    await until(() => layer.shadowRoot.querySelector('.map-popup img')?.naturalWidth);
  });
});
