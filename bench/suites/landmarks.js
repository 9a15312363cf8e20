import { makeLandmarks } from '../inputs.js';
import { compare } from '../report.js';
import { assertSameAmount } from '../rig.js';

export function serveLandmarks({ routes }, count) {
  routes[`/${count}.geojson`] ??= makeLandmarks(count);
  return `/${count}.geojson`;
}

export async function landmarks(rig) {
  async function onBothSides(rounds, name, parametersOf) {
    const sides = ['kit', 'peer'].map((side) => (round) => rig.call('landmarks', name, side, ...parametersOf(round)));
    const samples = await rig.alternate(rounds, ...sides);
    assertSameAmount(name, samples);
    return samples;
  }
  const imports = await onBothSides(3, 'importFile', (round) => [`large-${round}`, serveLandmarks(rig, 100_000)]);
  const areas = await onBothSides(3, 'query', () => ['large-0', 'area']);
  const nearest = await onBothSides(3, 'query', () => ['large-0', 'nearest']);
  const cold = await onBothSides(3, 'openCold', () => ['large-0']);
  await rig.call('landmarks', 'importFile', 'kit', 'small', serveLandmarks(rig, 1000));
  const edits = await rig.alternate(
    3,
    () => rig.call('landmarks', 'edit', 'large-0', 100_000),
    () => rig.call('landmarks', 'edit', 'small', 1000),
  );
  await rig.clearStorage();
  return [
    compare('Import 100,000 landmarks from GeoJSON', 'Dexie `bulkAdd`', imports, { faster: 10 }),
    compare('Find those in an area, warm', 'Dexie index', areas, { faster: 50 }),
    compare('Find the nearest ten, warm', 'Dexie index', nearest, { faster: 50 }),
    compare('One area query after a pause', 'Dexie index', areas, { key: 'loneMs' }),
    compare('One nearest query after a pause', 'Dexie index', nearest, { key: 'loneMs' }),
    compare('Open that store and answer one query', 'Dexie `toArray`', cold, { faster: 1 }),
    compare('Edit one landmark among 100,000', 'Among 1,000', edits, { within: 3 }),
  ];
}
