// Loaders that give a store made-up lines, areas and tracks around Astana, in place of what another story left.
import { LandmarkStore } from '../src/landmarks/index.js';
import { onOpening } from './support.js';

/** A position from metres east and north of the map's centre. */
const at = (east, north) => [71.43 + east / 69_900, 51.128 + north / 111_250];
const path = (metres) => metres.flatMap((east, index) => (index % 2 ? [] : [at(east, metres[index + 1])]));
const line = (...metres) => ({ type: 'LineString', coordinates: path(metres) });
const area = (...metres) => ({ type: 'Polygon', coordinates: [path([...metres, metres[0], metres[1]])] });

const holding = (name, landmarks) =>
  onOpening(async () => {
    await LandmarkStore.delete(name);
    const store = await LandmarkStore.open(name);
    await store.add(landmarks());
    store.close();
  });

function walk() {
  const steps = Array.from({ length: 400 }, (_, step) => step);
  const coordinates = steps.map((step) => [
    ...at(step * 2.5 - 500, 60 * Math.sin(step / 30) - 380),
    350 + 20 * Math.sin(step / 70),
  ]);
  return { type: 'LineString', coordinates, times: [steps.map((step) => Date.UTC(2025, 5, 3, 4) + step * 2500)] };
}

export const survey = (name) =>
  holding(name, () => [
    { name: 'Park', categories: ['Grounds'], geometry: area(-420, -200, 260, -260, 330, 240, -120, 330, -400, 160) },
    { name: 'Pond', categories: ['Water'], geometry: area(-300, -120, -150, -140, -120, -30, -270, 0) },
    { name: 'Ditch', categories: ['Water'], geometry: line(-120, -80, 150, -150, 380, -90, 520, 120) },
    { name: 'Well', categories: ['Water'], lat: 51.1294, lon: 71.4318 },
    { name: 'Morning walk', geometry: walk() },
  ]);

export const manyShapes = (name, count) =>
  holding(name, () =>
    Array.from({ length: count }, (_, index) => {
      const side = Math.ceil(Math.sqrt(count));
      const [x, y] = [index % side, Math.floor(index / side)].map((place) => (place - side / 2) * 70);
      const categories = [['Wheat', 'Barley', 'Fallow'][((index * index) % 7) % 3]];
      return { name: `Plot ${index + 1}`, categories, geometry: area(x, y, x + 60, y + 5, x + 55, y + 60, x, y + 55) };
    }),
  );
