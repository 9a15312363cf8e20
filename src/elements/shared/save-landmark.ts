import { altAboveSea } from '../../formats/fix.js';
import type { Landmark } from '../../formats/landmark.js';
import { LandmarkStore } from '../../landmarks/store.js';
import type { UserPosition } from './user-position.js';

/** Keeps a store open for one piece of work. */
export async function withStore<T>(name: string | undefined, work: (store: LandmarkStore) => Promise<T>): Promise<T> {
  const store = await LandmarkStore.open(name);
  return work(store).finally(() => store.close());
}

/** A new landmark at the person's position, with its altitude above sea level. One from an emulator is marked as such. */
export function landmarkAt(position: UserPosition, name: string, category?: string): Partial<Landmark> {
  const { lat, lon, accuracy, altAccuracy, time, emulated } = position;
  const alt = position.altDatum ? altAboveSea(position) : position.alt;
  // A height that could not be converted is kept, but must not pass for one above sea level.
  const unconverted = alt === undefined && position.alt !== undefined && { ellipsoidHeight: position.alt };
  const properties = emulated || unconverted ? { ...(emulated && { emulated }), ...unconverted } : undefined;
  return { name, lat, lon, alt, accuracy, altAccuracy, time, categories: category ? [category] : [], properties };
}

let persistence: Promise<boolean> | undefined;

/** Call it after saving. It asks the browser only once for each page, since some browsers prompt the person. */
export function askToPersist(): Promise<boolean> {
  return (persistence ??= LandmarkStore.persist());
}
