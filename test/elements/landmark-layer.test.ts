import { expect } from 'chai';
import '../../src/elements/landmark-layer/index.js';
import '../../src/elements/landmarks/index.js';
import '../../src/elements/map/index.js';
import { categoryColor } from '../../src/map/landmarks/category-colors.js';
import { newStore } from '../landmarks/support.js';
import { button, expectAccessible, mount, shadowText, until } from '../support/dom.js';
import { at, click, hold, mouseDrag, press, tap, touchDrag, type } from '../support/input.js';
import { pixelsOf } from '../support/pixels.js';

async function open(store, view = 'lat="51" lon="71" zoom="12"', list = '') {
  const map = await mount(`
    <cairn-map id="map" ${view} theme="light" style="width: 480px; height: 440px; float: left">
      <cairn-landmark-layer store="${store.name}" editable></cairn-landmark-layer>
    </cairn-map>${list}`);
  const drawn = async () => pixelsOf(await map.toImage());
  await drawn();
  const head = (point) => at(map, { x: map.toPixel(point).x, y: map.toPixel(point).y - 24 });
  return { map, layer: map.firstElementChild, drawn, head };
}

describe('<cairn-landmark-layer>', () => {
  it('saves a long press at once and its name as it is typed, then moves by dragging, with an undo', async () => {
    const store = await newStore();
    const { map, layer, drawn, head } = await open(store);
    await hold(
      at(map),
      until(() => layer.shadowRoot.querySelector('input:focus')),
    );
    const [{ id, lat, lon }] = await store.find();
    expect([lat, lon].map((degrees) => degrees.toFixed(3))).to.eql(['51.000', '71.000']);
    await expectAccessible(layer);
    await type('Spring');
    await until(async () => (await store.get(id)).name === 'Spring');
    await press('Enter');
    await drawn();
    const [x, y] = head({ lat, lon });
    await mouseDrag([x, y], [x + 80, y]);
    const undo = await until(() => button(map, 'Undo'));
    expect(map.toPixel(await store.get(id)).x).to.be.closeTo(320, 2);
    undo.click();
    await until(async () => (await store.get(id)).lon === lon);
  });

  it('colours by category, hides by tag, follows edits, and shares its selection with a list', async () => {
    const store = await newStore([
      { id: 'a', name: 'Well', lat: 0, lon: 179.98, categories: ['Water'] },
      { id: 'b', name: 'Camp', lat: 0, lon: -179.98, categories: ['Camps'] },
    ]);
    const list = `<cairn-landmarks for="map" store="${store.name}"></cairn-landmarks>`;
    const { map, layer, drawn, head } = await open(store, 'lat="0" lon="180" zoom="12"', list);
    const shown = async () => {
      const pixels = await drawn();
      return ['Water', 'Camps'].filter((name) => pixels.count(categoryColor(['Water', 'Camps'], name)) > 100);
    };
    expect(await shown()).to.eql(['Water', 'Camps']);
    map.hideTags = ['Water'];
    expect(await shown()).to.eql(['Camps']);
    await store.update('a', { categories: ['Camps'] });
    await drawn();
    await click(head(await store.get('a')));
    const panel = map.nextElementSibling.shadowRoot;
    expect((await until(() => panel.querySelector('.selected'))).textContent).to.include('Well');
    panel.querySelector('li:not(.selected) .main').click();
    await until(() => layer.shadowRoot.querySelector('strong')?.textContent === 'Camp');
  });

  it('says that it is loading while its store is slow to open', async () => {
    const name = `test ${crypto.randomUUID()}`;
    const request = indexedDB.open(`cairn-landmarks:${name}`);
    await new Promise((resolve) => (request.onsuccess = resolve));
    // The store waits behind this deletion, which waits for the connection above.
    indexedDB.deleteDatabase(request.result.name);
    const map = await mount(`<cairn-map><cairn-landmark-layer store="${name}"></cairn-landmark-layer></cairn-map>`);
    await until(() => shadowText(map).includes('Loading landmarks…'));
    request.result.close();
    await until(() => !shadowText(map).includes('Loading landmarks…'));
  });

  it('zooms into a cluster, and lists the landmarks that no zoom would part', async () => {
    const store = await newStore([
      { name: 'Upstairs', lat: 51, lon: 71 },
      { name: 'Downstairs', lat: 51, lon: 71 },
      { name: 'Next door', lat: 51, lon: 71.002 },
    ]);
    const { map, layer, drawn } = await open(store);
    await click(at(map));
    await until(() => map.zoom >= 16);
    await drawn();
    await click(at(map, map.toPixel({ lat: 51, lon: 71 })));
    (await until(() => button(layer, 'Downstairs'))).click();
    await until(() => shadowText(layer).includes('51.00000, 71.00000'));
  });

  it('moves by a finger, shows the radius once selected, and counts every arrow key however fast', async () => {
    const store = await newStore([{ id: 'a', name: 'Well', lat: 51, lon: 71, radius: 1200, categories: ['Water'] }]);
    const { map, layer, drawn, head } = await open(store);
    const x = async () => Math.round(map.toPixel(await store.get('a')).x);
    const [left, top] = head({ lat: 51, lon: 71 });
    await touchDrag([
      [left, top],
      [left - 60, top],
    ]);
    await until(async () => (await x()) === 180);
    const inside = async () => (await drawn()).at({ x: (await x()) + 60, y: map.toPixel(await store.get('a')).y + 40 });
    const bare = await inside();
    await tap(head(await store.get('a')));
    const balloon = await until(() => layer.shadowRoot.querySelector('.map-popup'));
    expect(await inside()).not.to.eql(bare);
    const start = await x();
    balloon.focus();
    await press('ArrowRight');
    for (let count = 0; count < 3; count++)
      balloon.dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowRight', bubbles: true, composed: true }));
    await until(async () => (await x()) === start + 40);
    await drawn();
    button(map, 'Undo').click();
    await until(async () => (await x()) === start);
  });
});
