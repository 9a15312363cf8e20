import { expect } from 'chai';
import '../../src/elements/draw/index.js';
import '../../src/elements/landmark-layer/index.js';
import '../../src/elements/map/index.js';
import { answerEditorRequests } from '../../src/elements/landmarks/editor-link.js';
import { findMap } from '../../src/elements/shared/map-link.js';
import '../../src/elements/overlay/index.js';
import { destination, distance } from '../../src/geo/geodesic.js';
import { HERE, standing } from '../device/support.js';
import { newStore } from '../landmarks/support.js';
import { button, expectAccessible, mount, nextEvent, recordEvents, shadowText, until } from '../support/dom.js';
import { at, click, hover, mouseDrag, press, tap, touchDrag, type } from '../support/input.js';
import { pixelsOf } from '../support/pixels.js';

const INK = { light: '#c2380a', dark: '#ffa15c' };

async function open(store, { view = 'lat="51" lon="71" zoom="16"', layer = '', tool = '', more = '' } = {}) {
  const map = await mount(`
    <cairn-map ${view} theme="light" style="width: 390px; height: 560px">
      <cairn-landmark-layer store="${store.name}" editable ${layer}></cairn-landmark-layer>
      <cairn-draw store="${store.name}" ${tool}></cairn-draw>${more}
    </cairn-map>`);
  const draw = map.querySelector('cairn-draw');
  const context = findMap(draw);
  const drawn = () => context.complete();
  await drawn();
  const changes = recordEvents(draw, 'cairn-draw-change');
  /** Does something, and gives the change that it made to the drawing. */
  const change = async (act) => {
    const { length } = changes;
    await act();
    return until(() => changes[length]);
  };
  return {
    map,
    draw,
    context,
    changes,
    change,
    drawn,
    start: (kind) => draw.start(kind).then(drawn),
    spot: (x, y) => at(map, { x, y }),
    pixel: ([lon, lat]) => Object.values(map.toPixel({ lat, lon })).map(Math.round),
    shows: (text) => until(() => shadowText(draw).includes(text)),
    use: async (name) => (await until(() => button(draw, name))).click(),
  };
}

describe('<cairn-draw>', () => {
  it('measures after two taps, edits by touch, says that an area crosses itself, and saves with a name', async () => {
    const store = await newStore([{ id: 'well', name: 'Well', lat: 51.001, lon: 71.001, categories: ['Plots'] }]);
    const { map, draw, context, changes, change, drawn, spot, pixel, shows, use } = await open(store, {
      layer: 'category="Plots"',
    });
    const others = ['cairn-landmark-select', 'cairn-press', 'cairn-long-press'].map((name) => recordEvents(map, name));
    await tap(at(button(map, 'Draw or measure')));
    await tap(at(await until(() => button(draw, 'Area'))));
    await shows('Tap the map to begin');
    await drawn();
    const [x, y] = pixel([71.001, 51.001]);
    for (const corner of [spot(60, 100), spot(x + 6, y - 8), spot(280, 300)]) await change(() => tap(corner));
    const { geometry, area } = await change(() => tap(spot(60, 300)));
    expect(geometry.coordinates[0][1]).to.eql([71.001, 51.001]);
    await shows(`${(area / 10_000).toFixed(2)} ha`);
    await expectAccessible(draw);
    for (const each of draw.shadowRoot.querySelectorAll('button')) {
      expect(Math.min(each.offsetWidth, each.offsetHeight), each.title).to.be.at.least(44);
    }
    expect(draw.shadowRoot.querySelector('.tool').offsetHeight).to.be.below(115);

    const crossed = await change(() => touchDrag([spot(70, 310), spot(340, 210)]));
    expect([crossed.area, pixel(crossed.geometry.coordinates[0][3]), map.lon]).to.eql([undefined, [330, 200], 71]);
    await shows('crosses itself');
    expect((await change(() => use('Undo'))).area).to.equal(area);
    expect((await change(() => touchDrag([spot(60, 200), spot(30, 200)]))).geometry.coordinates[0]).to.have.length(6);
    await tap(spot(30, 200));
    await shows('Point 5 of 5');
    expect((await change(() => use('Delete this point'))).area).to.equal(area);

    const { length } = changes;
    context.longPress({ x: 150, y: 220 });
    await touchDrag([spot(150, 220), spot(150, 220)], [spot(200, 240), spot(230, 260)]);
    await use('Save');
    await until(() => draw.shadowRoot.querySelector('input:focus'));
    await type('North plot');
    const [plot] = await until(() => store.find({ text: 'North plot' }).then((found) => found.length && found));
    expect([plot.geometry, plot.categories, changes.length]).to.eql([geometry, ['Plots'], length]);
    expect([others.flat(), (await store.find()).length]).to.eql([[], 2]);
    context.longPress({ x: 20, y: 20 });
    expect(others[2]).to.have.length(1);
  });

  it('draws across the antimeridian by keyboard, and hands the landmark to an editor', async () => {
    const store = await newStore();
    const { draw, context, change, start, shows } = await open(store, { view: 'lat="0" lon="179.9995" zoom="16"' });
    const opened = [];
    answerEditorRequests(context, draw, ({ name }) => !!opened.push(name), new AbortController().signal);
    await start('line');
    await change(() => press('Enter'));
    const moved = nextEvent(context.element, 'cairn-move-end');
    await press('ArrowRight');
    await moved;
    const { length } = await change(() => press('Enter'));
    expect(length).to.be.closeTo(95.5, 0.1);
    await press(']');
    expect((await change(() => press('i'))).geometry.coordinates).to.have.length(3);
    await shows('Point 2 of 3');
    await press('Control+ArrowUp');
    expect((await change(() => press('Enter'))).length).to.be.closeTo(96, 0.1);
    await change(() => press('Control+z'));
    await change(() => press('Control+y'));
    await press('[');
    expect((await change(() => press('Delete'))).geometry.coordinates).to.have.length(2);
    await press('Control+Enter');
    await until(() => opened.length);
    await draw.updateComplete;
    expect([opened, shadowText(draw)]).to.eql([['Line 1'], '']);
  });

  it('moves a shape out from under the card to edit it', async () => {
    const coordinates = [
      [70.9995, 50.9987],
      [71.0005, 50.9986],
    ];
    const store = await newStore([{ id: 'ditch', name: 'Ditch', geometry: { type: 'LineString', coordinates } }]);
    const { map, draw, pixel } = await open(store);
    const before = coordinates.map(pixel);
    await draw.edit({ id: 'ditch' });
    const top =
      draw.shadowRoot.querySelector('[part=panel]').getBoundingClientRect().top - map.getBoundingClientRect().top;
    expect(before[1][1]).to.be.above(top);
    await until(() => coordinates.map(pixel).every(([, y]) => y > 0 && y < top - 40));
  });

  it('edits a stored hole by mouse, through a change of theme and a lost WebGL context', async () => {
    const ring = (size, alt) =>
      [-1, 1, 1, -1, -1].map((east, index) => [71 + east * size, 51.0008 + (index % 4 > 1 ? size : -size) / 2, alt]);
    const geometry = { type: 'MultiPolygon', coordinates: [[ring(0.0016, 5), ring(0.0006, 7)]] };
    const store = await newStore([{ id: 'field', name: 'Field', geometry }]);
    const { map, draw, change, drawn, spot, pixel, use } = await open(store);
    await draw.edit({ id: 'field' });
    const isDrawn = (theme) => until(async () => (await pixelsOf(await map.toImage())).count(INK[theme]) > 1000);
    await isDrawn('light');
    map.theme = 'dark';
    await isDrawn('dark');
    const restarted = nextEvent(map, 'cairn-start');
    map.maplibre.getCanvas().getContext('webgl2').getExtension('WEBGL_lose_context').loseContext();
    await restarted;
    await drawn();
    const [x, y] = pixel(geometry.coordinates[0][1][1]);
    await change(() => mouseDrag(spot(x, y), spot(x + 30, y + 10)));
    expect(await draw.start('line')).to.equal(false);
    await use('Save');
    const saved = await nextEvent(draw, 'cairn-draw-save');
    const [moved] = saved.geometry.coordinates[0][1].splice(1, 1, geometry.coordinates[0][1][1]);
    expect([pixel(moved), moved[2], saved.geometry, saved.name]).to.eql([[x + 30, y + 10], 7, geometry, 'Field']);
    expect(map.maplibre.getLayersOrder().join()).to.not.contain('sketch');
  });

  it('snaps to an opened file unless told not to, and brings back what was closed', async () => {
    const store = await newStore();
    const fence = { type: 'LineString', coordinates: [70.998, 71.002].map((lon) => [lon, 51.001]) };
    const more = `<cairn-overlay src="data:application/json,${encodeURIComponent(JSON.stringify(fence))}"></cairn-overlay>`;
    const { map, change, start, spot, pixel, shows, use } = await open(store, { more });
    await start('line');
    const [, y] = pixel([71, 51.001]);
    await change(() => click(spot(100, y + 7)));
    await use('Snap to what is on the map');
    const { geometry } = await change(() => click(spot(250, y + 7)));
    expect(geometry.coordinates.map((position) => pixel(position)[1])).to.eql([y, y + 7]);
    await hover(spot(0, 0));
    await use('Close without saving');
    (await until(() => button(map, 'Undo'))).click();
    await shows('2 points');
    expect(await store.find()).to.eql([]);
  });

  it('adds vertices as the device walks, but not from poor fixes or while it stands, with the screen kept on', async () => {
    const store = await newStore();
    const { emulator } = await standing();
    const { request } = navigator.wakeLock;
    let locks = 0;
    navigator.wakeLock.request = async () => (locks++, { release: async () => locks-- });
    try {
      const view = `lat="${HERE.lat}" lon="${HERE.lon}" zoom="17"`;
      const { draw, change, start, shows, use } = await open(store, { view, tool: `device="${emulator.name}"` });
      await start('line');
      await use('Use my position');
      await shows('± 5 m');
      await change(() => use('Add point'));
      await use('Add as I walk');
      await emulator.set({ sky: 'weak' });
      await shows('Waiting for a better position');
      await emulator.moveTo(destination(HERE, 90, 50));
      await emulator.moveTo(destination(HERE, 0, 20));
      await change(() => emulator.set({ sky: 'open' }));
      expect(locks).to.equal(1);
      await use('Save');
      const { geometry, accuracy, properties } = await nextEvent(draw, 'cairn-draw-save');
      const away = geometry.coordinates.map(([lon, lat]) => Math.round(distance(HERE, { lat, lon })));
      expect([away, accuracy, properties]).to.eql([[0, 20], 5, { emulated: true }]);
      await until(() => !locks);
    } finally {
      navigator.wakeLock.request = request;
    }
  });
});
