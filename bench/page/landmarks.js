import { distance } from '/cairn/geo.js';
import { LandmarkStore } from '/cairn/landmarks.js';
import { Dexie } from 'dexie';
import { seededRandom } from '../inputs.js';
import { median } from '../median.js';
import { fetchBlob, pause, timed } from '../timing.js';

const QUERIES = 50;
const LONE_QUERIES = 7;
const NEAREST = 10;
const EDITS = 50;
const METRES_PER_DEGREE = 111_000;

const around = ({ lat, lon }, north, east = north) => ({
  west: lon - east,
  east: lon + east,
  south: lat - north,
  north: lat + north,
});
const isIn = ({ west, south, east, north }, { lat, lon }) => lon >= west && lon <= east && lat >= south && lat <= north;

// Each side opens a store, and has the same methods on it.
const SIDES = {
  async kit(name) {
    const store = await LandmarkStore.open(name);
    return {
      async import(file) {
        const count = await store.import(file);
        // An import resolves once it is on disk. The first read also waits for the page's indexes.
        await store.get('p0');
        return count;
      },
      area: (area) => store.find({ area }),
      areaFromCold: (area) => store.find({ area }),
      nearest: (near) => store.find({ near, limit: NEAREST }),
      rename: (id, name) => store.update(id, { name }),
    };
  },

  async peer(name) {
    const database = new Dexie(name);
    database.version(1).stores({ landmarks: 'id,name,lat,category' });
    const { landmarks } = await database.open();
    const area = async (box) =>
      (await landmarks.where('lat').between(box.south, box.north, true, true).toArray()).filter((row) =>
        isIn(box, row),
      );
    return {
      async import(file) {
        const rows = JSON.parse(await file.text()).features.map(({ id, geometry: { coordinates }, properties }) => {
          return { id, lon: coordinates[0], lat: coordinates[1], ...properties };
        });
        await landmarks.bulkAdd(rows);
        return rows.length;
      },
      area,
      areaFromCold: async (box) => (await landmarks.toArray()).filter((row) => isIn(box, row)),
      async nearest(point) {
        // The first band is about as narrow as can be expected to hold enough.
        for (let degrees = 0.06; ; degrees *= 2) {
          const found = (await area(around(point, degrees, degrees * 2)))
            .map((row) => ({ row, metres: distance(point, row) }))
            .filter(({ metres }) => metres < degrees * METRES_PER_DEGREE)
            .sort((a, b) => a.metres - b.metres);
          if (found.length >= NEAREST) return found.slice(0, NEAREST).map(({ row }) => row);
        }
      },
    };
  },
};

/** Two answers with the same sum are, in all likelihood, the same landmarks. */
const sumOfIds = (landmarks) => landmarks.reduce((sum, { id }) => sum + Number(id.slice(1)), 0);

export async function importFile(side, name, url) {
  const [file, store] = [await fetchBlob(url), await SIDES[side](name)];
  return timed(() => store.import(file));
}

export function openCold(side, name) {
  return timed(async () => sumOfIds(await (await SIDES[side](name)).areaFromCold(around({ lat: 51, lon: 71 }, 0.1))));
}

export async function query(side, name, kind) {
  const store = await SIDES[side](name);
  const ask = kind === 'area' ? (point) => store.area(around(point, 0.1)) : store.nearest;
  const random = seededRandom(3);
  async function askMany(count) {
    let sum = 0;
    while (count--) sum += sumOfIds(await ask({ lat: 47 + random() * 8, lon: 67 + random() * 8 }));
    return sum;
  }
  await askMany(QUERIES / 5);
  const { ms, amount } = await timed(() => askMany(QUERIES));
  // After half a second with no query, the kit first asks the database whether another tab has written.
  const lone = [];
  while (lone.length < LONE_QUERIES) await pause(400).then(async () => lone.push((await timed(() => askMany(1))).ms));
  return { ms: ms / QUERIES, amount, loneMs: median(lone) };
}

export async function edit(name, size) {
  const store = await SIDES.kit(name);
  const { ms } = await timed(async () => {
    for (let index = 0; index < EDITS; index++) await store.rename(`p${(index * size) / EDITS}`, `Edit ${index}`);
  });
  return { ms: ms / EDITS };
}
