import assert from 'node:assert/strict';
import { makeKml } from '../inputs.js';
import { median } from '../median.js';
import { bytes, compare, time } from '../report.js';
import { assertSameAmount, Rig } from '../rig.js';

/** All of the file is in view. */
export const VIEW = { lat: 50.3, lon: 70, zoom: 4.9 };

/** Puts a file of `count` placemarks on the site, with a style that shows nothing else, and returns its address. */
export function serveKml({ routes }, count) {
  const background = { id: 'background', type: 'background', paint: { 'background-color': '#eee' } };
  routes['/blank.json'] = JSON.stringify({ version: 8, sources: {}, layers: [background] });
  routes[`/${count}.kml`] ??= makeKml(count);
  return `/${count}.kml`;
}

export async function read(rig) {
  const url = serveKml(rig, 50_000);
  const samples = await rig.alternate(5, ...['kit', 'peer'].map((side) => () => rig.call('read', side, url)));
  assertSameAmount('Features read', samples);
  return [
    compare(`Read a KML of 50,000 placemarks, ${bytes(rig.routes[url].length)}`, 'OpenLayers', samples, { faster: 5 }),
  ];
}

async function drawOnBothSides(rig) {
  const url = serveKml(rig, 50_000);
  const samples = await rig.alternate(
    3,
    ...['draw-kit', 'draw-peer'].map((file) => () => rig.call(file, 'draw', url, VIEW)),
  );
  assertSameAmount('Features loaded', samples);
  return samples;
}

export async function draw(rig) {
  const samples = await drawOnBothSides(rig);
  const gpuRig = await Rig.start({ rounds: rig.rounds, gpuCompositing: true });
  const gpuSamples = await drawOnBothSides(gpuRig).finally(() => gpuRig.stop());
  const [ours, theirs] = samples.map(([{ onScreen }]) => onScreen);
  assert.ok(ours && theirs, 'A map stayed empty.');
  const peer = 'togeojson and MapLibre';
  return [
    compare('That file, from `src` to fully drawn', peer, samples, { faster: 2 }),
    compare('The longest main-thread task meanwhile', peer, samples, { key: 'longestTask', faster: 20 }),
    compare('The same, with GPU compositing', peer, gpuSamples, { key: 'longestTask', faster: 20 }),
    {
      work: 'Shapes, icons and labels then on the map',
      kit: ours.toLocaleString('en'),
      against: `${peer}: ${theirs.toLocaleString('en')}`,
    },
  ];
}

export async function layers(rig) {
  const url = serveKml(rig, 50_000);
  const [samples] = await rig.alternate(3, () => rig.call('draw-kit', 'toggle', url, VIEW));
  assert.ok(
    samples.every(({ hide, show }) => !hide.onScreen && show.onScreen),
    'The map did not follow the panel.',
  );
  const timeTo = (action) => time(median(samples.map((sample) => sample[action].ms)));
  return [
    { work: 'Hide a folder of 50,000 in `<cairn-layers>`, until redrawn', kit: timeTo('hide') },
    { work: 'Show it again', kit: timeTo('show') },
  ];
}
