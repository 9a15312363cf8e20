// Loaders for stories of a store that holds a few days of made-up field work.
import { LandmarkStore } from '../src/landmarks/index.js';
import { discardDrafts } from './landmark-stores.js';
import { onOpening } from './support.js';

const DAY = 86_400_000;

function photo() {
  const canvas = new OffscreenCanvas(320, 240);
  const context = canvas.getContext('2d');
  for (const [color, ...box] of [
    ['#9cc7e8', 0, 0, 320, 140],
    ['#7d9a55', 0, 140, 320, 100],
    ['#6b5b4b', 120, 100, 80, 80],
  ]) {
    context.fillStyle = color;
    context.fillRect(...box);
  }
  return canvas.convertToBlob({ type: 'image/jpeg' });
}

async function survey(name) {
  await LandmarkStore.delete(name);
  const store = await LandmarkStore.open(name);
  const created = Date.now() - 3 * DAY;
  const walk = Array.from({ length: 60 }, (_, step) => [
    71.42 + step / 2000,
    51.12 + Math.sin(step / 9) / 400,
    350 + step,
  ]);
  const plot = [
    [71.428, 51.127],
    [71.432, 51.127],
    [71.432, 51.129],
    [71.428, 51.129],
    [71.428, 51.127],
  ];
  const records = [
    { id: 'well', name: 'Old well', lat: 51.131, lon: 71.425, categories: ['Water'], description: 'Dry in August' },
    { id: 'gate', name: 'North gate', lat: 51.134, lon: 71.43, categories: ['Fences'] },
    { name: 'Trial plot', geometry: { type: 'Polygon', coordinates: [plot] }, categories: ['Crops'] },
    {
      name: 'East fence',
      geometry: {
        type: 'LineString',
        coordinates: [
          [71.436, 51.124],
          [71.437, 51.135],
        ],
      },
      categories: ['Fences'],
    },
    {
      name: 'Morning round',
      geometry: { type: 'LineString', coordinates: walk, times: [walk.map((_, step) => created + step * 40_000)] },
    },
  ];
  await store.add(records.map((record, index) => ({ ...record, created: created - index })));
  await store.attach('well', await photo(), { name: 'well.jpg' });
  return store;
}

/** Points, shapes and a photo, with a conflict from another device, and changes and deletions to restore. */
export const fieldRecords = (name) =>
  onOpening(async () => {
    await discardDrafts(name);
    const other = await survey(`${name}-other`);
    await LandmarkStore.delete(name);
    const store = await LandmarkStore.open(name);
    await store.import(await other.export('geojson'), { shapes: true });
    await store.attach('well', await photo(), { name: 'well.jpg' });
    await store.update('gate', { description: 'Locked' });
    await other.update('gate', { description: 'The key is at the farm' });
    await store.import(await other.export('backup'));
    await store.update('well', { name: 'Stone well', description: 'Flowing again' });
    const pegs = Array.from({ length: 40 }, (_, index) => ({
      name: `Peg ${index + 1}`,
      lat: 51.127 + index / 2e4,
      lon: 71.428,
    }));
    await store.delete(await store.add(pegs));
    store.close();
    other.close();
  });

/** A `play` function that presses the panel's buttons with these names in turn. */
export const pressing =
  (...names) =>
  async ({ canvasElement, abortSignal }) => {
    const find = (name) =>
      [...(canvasElement.querySelector('cairn-landmarks').shadowRoot?.querySelectorAll('button:enabled') ?? [])].find(
        (button) => (button.ariaLabel ?? button.textContent).includes(name),
      );
    for (const name of names) {
      while (!find(name) && !abortSignal.aborted) await new Promise(requestAnimationFrame);
      find(name)?.click();
    }
  };
