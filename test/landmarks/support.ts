import { openDB } from 'idb';
import { LandmarkStore } from '../../src/landmarks/index.js';
import { databaseName } from '../../src/landmarks/storage/database.js';

const opened = [];

afterEach(async () => {
  for (const store of opened.splice(0)) {
    store.close();
    await LandmarkStore.delete(store.name);
  }
});

/** A store of its own for a test, deleted when the test ends. */
export async function newStore(landmarks = [], name = `test ${crypto.randomUUID()}`) {
  const store = await LandmarkStore.open(name);
  opened.push(store);
  if (landmarks.length) await store.add(landmarks);
  return store;
}

export const names = (landmarks) => landmarks.map(({ name }) => name);

/** The same numbers in [0, 1) every time. */
export function seeded(state = 1) {
  return () => (state = (state * 16807) % 2147483647) / 2147483647;
}

/** Puts a dump of format 1 where the store of that name is looked for. */
export async function createVersion1(name, { meta, pages }) {
  const database = await openDB(databaseName(name), 1, {
    upgrade(created) {
      created.createObjectStore('meta').put(meta.head, 'head');
      const store = created.createObjectStore('pages', { keyPath: 'number' });
      store.createIndex('revision', 'revision');
      for (const page of pages) store.put(page);
    },
  });
  database.close();
}

export const dumpOf = async (file) => (await fetch(`/test/landmarks/${file}.json`)).json();

/** A track of about 40 bytes a point, heading east. */
export function track(points, lat = 51) {
  const coordinates = Array.from({ length: points }, (_, index) => [71 + index / 1e5, lat, 350]);
  return { type: 'LineString', coordinates, times: [coordinates.map((_, index) => 1.7e12 + index * 1000)] };
}

/** Runs `work` with the page's clock moved. */
export async function atTime(time, work) {
  const { now } = Date;
  Date.now = () => time;
  return work().finally(() => (Date.now = now));
}
