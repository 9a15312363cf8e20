import { expect } from 'chai';
import '../../src/elements/compass/index.js';
import '../../src/elements/geofence/index.js';
import '../../src/elements/map/index.js';
import { standing } from '../device/support.js';
import { newStore } from '../landmarks/support.js';
import { mount, recordEvents, shadowText, until } from '../support/dom.js';
import { pixelsOf } from '../support/pixels.js';
import { line, offset, recordReads, rectangle } from '../support/stored-shapes.js';

const SHAPES = [
  { id: 'field', name: 'Field', geometry: rectangle(60, -50, 2000, 50) },
  { name: 'Pipe', radius: 30, geometry: line(-3000, 300, -2000, 300, 1000, 300) },
  { name: 'Far field', geometry: rectangle(9000, 9000, 9500, 9500) },
  { name: 'Far well', ...offset(-9000, 0) },
  { name: 'A track, which is no fence', geometry: { ...line(-9000, 900, -8000, 900), times: [[1000, 2000]] } },
];

describe('shapes as geofences and targets', () => {
  it('enters an area at its outline and a line within its radius, and reads only records that are near', async () => {
    const [{ emulator }, store, reads] = [await standing(), await newStore(SHAPES), recordReads()];
    const fence = await mount(
      `<cairn-geofence device="${emulator.name}" interval="20" store="${store.name}"></cairn-geofence>`,
    );
    const [entries, leavings] = ['cairn-enter', 'cairn-leave'].map((name) => recordEvents(fence, name));
    await until(() => shadowText(fence).includes('Watching 4 landmarks'));
    await emulator.moveTo(offset(70, 0));
    await until(() => shadowText(fence).includes('At Field'));
    await store.update('field', { name: 'Meadow' });
    await until(() => shadowText(fence).includes('At Meadow'));
    await emulator.moveTo(offset(900, 280));
    await until(() => shadowText(fence).includes('At Pipe'));
    const brief = ({ landmark, distance }) => [landmark.name, landmark.geometry.type, Math.round(distance)];
    expect(entries.map(brief)).to.eql([
      ['Field', 'Polygon', 0],
      ['Pipe', 'LineString', 20],
    ]);
    expect(leavings.map(brief)).to.eql([['Meadow', 'Polygon', 230]]);
    expect(reads).to.eql(['Field', 'Meadow', 'Pipe']);
  });

  it('draws an area by its outline, and a line as a band as wide as its fence', async () => {
    const [{ emulator }, store] = [await standing(), await newStore(SHAPES)];
    const map = await mount(`
      <cairn-map lat="51.128" lon="71.43" zoom="14" theme="light" style="width: 400px; height: 300px">
        <cairn-geofence device="${emulator.name}" interval="20" store="${store.name}"></cairn-geofence>
      </cairn-map>`);
    await emulator.moveTo(offset(70, 0));
    await until(() => shadowText(map.firstElementChild).includes('At Field'));
    const pixels = await pixelsOf(await map.toImage());
    const color = (east, north) => String(pixels.at(map.toPixel(offset(east, north))));
    const isTinted = ([east, north]) => color(east, north) !== color(-300, -200);
    expect([[300, 30], [300, 80], [0, 278], [0, 260]].map(isTinted)).to.eql([true, false, true, false]); // prettier-ignore
  });

  it('points a compass to the nearest point of a shape, and says when it is inside an area', async () => {
    const [{ emulator }, store] = [await standing({ heading: 0 }), await newStore(SHAPES)];
    const compass = await mount(
      `<cairn-compass device="${emulator.name}" store="${store.name}" target="pipe"></cairn-compass>`,
    );
    await until(() => shadowText(compass).includes('300 m · 0°'));
    compass.target = 'Field';
    await until(() => shadowText(compass).includes('60 m · 90°'));
    await emulator.moveTo(offset(500, 10));
    await until(() => shadowText(compass).includes('Inside · 40 m from the edge'));
  });
});
