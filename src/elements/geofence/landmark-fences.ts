import type { Fence } from '../../device/proximity.js';
import type { Landmark } from '../../formats/landmark.js';
import { isPoint } from '../../geo/point.js';

export type LandmarkFence = Fence & { landmark?: Landmark };

/** Calls back with a fence for each landmark that has a position, and again whenever the store changes. */
export async function watchLandmarkFences(
  name: string | undefined,
  category: string | undefined,
  radius: number,
  setFences: (fences: LandmarkFence[], error?: unknown) => void,
  signal: AbortSignal,
): Promise<void> {
  const fail = (thrown: unknown): void => setFences([], thrown);
  const toFence = (landmark: Landmark): LandmarkFence[] => {
    if (!isPoint(landmark)) return [];
    const { lat, lon, id, author } = landmark;
    return [{ id: JSON.stringify([id, author]), lat, lon, radius: landmark.radius || radius, landmark }];
  };
  try {
    const { LandmarkStore } = await import('../../landmarks/store.js');
    const store = await LandmarkStore.open(name ?? undefined);
    if (signal.aborted) return store.close();
    let latest = 0;
    const read = async (): Promise<void> => {
      const turn = ++latest;
      const landmarks = await store.find({ category: category || undefined });
      if (turn === latest) setFences(landmarks.flatMap(toFence));
    };
    signal.addEventListener('abort', () => store.close());
    store.addEventListener('cairn-change', () => void read().catch(fail), { signal });
    await read();
  } catch (thrown) {
    fail(thrown);
  }
}
