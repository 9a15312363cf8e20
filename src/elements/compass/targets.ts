// All that a compass needs only once it is asked the way. It is loaded then.
import { t } from '../../core/text.js';
import type { ValidFix } from '../../formats/fix.js';
import type { Landmark } from '../../formats/landmark.js';
import { isPoint, type Point } from '../../geo/point.js';
import { LandmarkStore } from '../../landmarks/store.js';

export { azimuth, distance } from '../../geo/geodesic.js';

/** A place to point to. */
export interface CompassTarget extends Point {
  name?: string;
  id?: string;
}

export interface Shelf {
  store?: string;
  category?: string;
  withoutExamples: boolean;
}

/** More would be too many to step through. */
const MAX_TARGETS = 50;

function examples({ withoutExamples }: Shelf): CompassTarget[] {
  if (withoutExamples) return [];
  return [
    {
      id: 'eiffel-tower',
      get name() {
        return t('Eiffel Tower');
      },
      lat: 48.85826,
      lon: 2.2945,
    },
    {
      id: 'mecca',
      get name() {
        return t('Mecca');
      },
      lat: 21.4225,
      lon: 39.82618,
    },
    {
      id: 'statue-of-liberty',
      get name() {
        return t('Statue of Liberty');
      },
      lat: 40.68925,
      lon: -74.0445,
    },
  ];
}

async function withStore<T>(shelf: Shelf, work: (store: LandmarkStore) => Promise<T>): Promise<T> {
  const store = await LandmarkStore.open(shelf.store ?? undefined);
  try {
    return await work(store);
  } finally {
    store.close();
  }
}

const placed = (landmarks: (Landmark | undefined)[]): CompassTarget[] => landmarks.filter(isPoint) as CompassTarget[];

/** The nearest landmarks, and then the examples. */
export async function listTargets(shelf: Shelf, near: Point | undefined): Promise<CompassTarget[]> {
  const query = { category: shelf.category || undefined, near, limit: MAX_TARGETS };
  return [...placed(await withStore(shelf, (store) => store.find(query))), ...examples(shelf)];
}

/** By id, or else by name. */
export async function findTarget(shelf: Shelf, text: string): Promise<CompassTarget | undefined> {
  const stored = await withStore(shelf, async (store) => [
    await store.get(text),
    ...(await store.find({ name: text })),
  ]);
  // An example's id spells its English name, which a page may give whatever its language.
  const lower = text.toLowerCase();
  const isNamed = ({ id, name }: CompassTarget): boolean =>
    id === lower.replaceAll(' ', '-') || name?.toLowerCase() === lower;
  return placed(stored)[0] ?? examples(shelf).find(isNamed);
}

export async function savePlace(shelf: Shelf, name: string, fix: ValidFix): Promise<Landmark> {
  const { lat, lon, alt, accuracy, altAccuracy, time, emulated } = fix;
  const categories = shelf.category ? [shelf.category] : [];
  const landmark = { name, lat, lon, alt, accuracy, altAccuracy, time, categories };
  const saved = await withStore(shelf, (store) =>
    store.add(emulated ? { ...landmark, properties: { emulated } } : landmark),
  );
  void LandmarkStore.persist();
  return saved;
}
