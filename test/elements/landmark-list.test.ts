import { expect } from 'chai';
import { offerDrawer } from '../../src/elements/draw/draw-link.js';
import '../../src/elements/map/index.js';
import { findMap } from '../../src/elements/shared/map-link.js';
import { newStore } from '../landmarks/support.js';
import { expectAccessible, shadowText, until } from '../support/dom.js';
import { press } from '../support/input.js';
import { openPanel, picture } from './landmark-panel.js';

const line = (...coordinates) => ({ type: 'LineString', coordinates });
const square = (west, south, side) => ({
  type: 'Polygon',
  coordinates: [
    [
      [west, south],
      [west + side, south],
      [west + side, south + side],
      [west, south + side],
      [west, south],
    ],
  ],
});

describe('the list of <cairn-landmarks>', () => {
  it('gives each kind its icon and figures, and a photo its thumbnail', async () => {
    const track = {
      type: 'MultiLineString',
      coordinates: [
        [
          [0, 0],
          [0.02, 0],
        ],
      ],
      times: [[0, 1_800_000]],
    };
    const store = await newStore([
      { id: 'well', name: 'Well', lat: 0, lon: 0 },
      { name: 'Fence', geometry: line([0, 0], [0.01, 0]), categories: ['Farm'] },
      { name: 'Plot', geometry: square(0, 0, 0.001) },
      { name: 'Walk', geometry: track },
    ]);
    await store.attach('well', await picture(), { name: 'well.jpg' });
    const { panel, all, says, row } = await openPanel(store);
    await says('1.11 km · Farm');
    await says('1.23 ha');
    await says('2.2 km · 30 min');
    expect(new Set(all('.badge').map(({ innerHTML }) => innerHTML)).size).to.equal(4);
    expect((await row('Walk')).textContent).to.include('Track');
    expect(all('.thumbnail').map((each) => each.closest('li'))).to.eql([await row('Well')]);
    await expectAccessible(panel);
  });

  it('measures and sorts by the nearest point of a shape, not by its label or its box', async () => {
    const store = await newStore([
      { name: 'Well', lat: 0, lon: 0.005 },
      { id: 'road', name: 'Road', geometry: line([0.001, -0.001], [0.001, 0.5], [0.001, 1]) },
      { name: 'Bypass', geometry: line([-0.02, -0.02], [0.02, -0.02], [0.02, 0.02]) },
      { name: 'Farm', geometry: square(-0.001, -0.001, 1) },
    ]);
    const { panel, lists, texts } = await openPanel(store, '', 'sort="nearest"');
    panel.position = { lat: 0, lon: 0 };
    await lists('Farm', 'Road', 'Well', 'Bypass');
    await until(() => texts('.bearing').slice(0, 3).join() === 'Inside,111 m 90°,557 m 90°');
    await store.update('road', { geometry: line([-0.01, -0.01], [0.01, -0.01], [0.01, 0.01]) });
    await lists('Farm', 'Well', 'Road', 'Bypass');
  });

  it('shows no bearing for the place where the user stands', async () => {
    const { panel, texts } = await openPanel(await newStore([{ name: 'Well', lat: 1, lon: 2 }]));
    panel.position = { lat: 1, lon: 2 };
    await until(() => texts('.bearing').length);
    expect(texts('.bearing')).to.eql(['0 m']);
  });

  it('shows all of a chosen shape, and offers a line or an area while the map can draw', async () => {
    const store = await newStore([
      { name: 'Road', geometry: line([10, 10], [11, 10.1], [14, 12]), categories: ['Roads'] },
    ]);
    const map = '<cairn-map id="list-map" style="height: 200px" zoom="15"></cairn-map>';
    const { panel, click, find, texts, says } = await openPanel(store, map, 'for="list-map"');
    const context = await until(() => findMap(panel));
    (await find('.main')).click();
    await until(() => Math.abs(context.viewport.camera.lon - 12) < 0.5 && context.viewport.camera.zoom < 9);

    const [started, drawing] = [[], new AbortController()];
    offerDrawer(context, panel, { start: (request) => started.push(request) }, drawing.signal);
    await click('Roads');
    await click('Add a landmark');
    await find('.kinds > :focus');
    expect(texts('.kinds > button')).to.eql(['Point', 'Line', 'Area']);
    await expectAccessible(panel);
    await press('Escape');
    await find('.add:focus[aria-expanded=false]');
    await click('Add a landmark');
    await click('Area');
    expect(started).to.eql([{ kind: 'area', category: 'Roads' }]);
    drawing.abort();
    await find('.add:not([aria-expanded])');
    await click('Add a landmark');
    await says('New landmark');
  });

  it('imports shapes, and says what came in', async () => {
    const { drop, says } = await openPanel(await newStore());
    const geometries = [{ type: 'Point', coordinates: [1, 2] }, line([0, 0], [1, 1]), square(0, 0, 1), square(2, 2, 1)];
    const features = geometries.map((geometry, index) => ({
      type: 'Feature',
      geometry,
      properties: { name: `F${index}` },
    }));
    drop(JSON.stringify({ type: 'FeatureCollection', features }), 'farm.geojson');
    await says('Imported 4 landmarks from farm.geojson. 1 point, 1 line, 2 areas.');
  });

  it('says before an export what the format cannot hold', async () => {
    const store = await newStore([{ id: 'plot', name: 'Plot', geometry: square(0, 0, 1) }]);
    await store.attach('plot', await picture(), { name: 'plot.jpg' });
    const { panel, click, fill, says } = await openPanel(store);
    await click('Import, export and categories');
    await says('This format cannot hold photos, and 1 landmark has some.');
    await fill('[name=format]', 'lmx', 'change');
    await says('This format holds only points');
    await fill('[name=format]', 'kmz', 'change');
    await until(() => !shadowText(panel).includes('This format'));
  });
});
