import { toCairnError, type CairnError } from '../../core/errors.js';
import { expectFiles } from '../../core/needed-files.js';
import type { Basemap } from '../basemap/types.js';

export type BasemapSource = string | Blob | undefined;

interface BasemapCallbacks {
  /** `isPlaceholder` is set when this is the built-in world, shown while the real basemap is still loading. */
  onOpen(basemap: Basemap | undefined, isPlaceholder?: boolean): void;
  onError(error: CairnError | undefined): void;
  onRestyle(): void;
}

/** How long a map stays blank for a slow basemap before it shows the built-in world. */
export const PLACEHOLDER_TIMEOUT_MS = 3000;

/**
 * Opens a basemap, and the built-in world in its place if it is slow or fails. Resolves when it has opened or failed.
 */
export async function loadBasemap(
  source: BasemapSource,
  callbacks: BasemapCallbacks,
  signal: AbortSignal,
): Promise<void> {
  const report = (error: CairnError | undefined): void => void (signal.aborted || callbacks.onError(error));
  const options = { signal, onError: report, onRestyle: callbacks.onRestyle };
  let settled = false;
  let timer: number | undefined;
  try {
    const code = import('../basemap/open-basemap.js');
    const opening = code.then(({ openBasemap }) => openBasemap(source, options));
    expectFiles(opening);
    const { openBasemap } = await code;
    const showWorld = async (isPlaceholder = false): Promise<void> => {
      const world = await openBasemap(undefined, options).catch(() => undefined);
      if (!settled && !signal.aborted) callbacks.onOpen(world, isPlaceholder);
    };
    if (source) timer = setTimeout(showWorld, PLACEHOLDER_TIMEOUT_MS, true);
    const basemap = await opening.catch(async (thrown: unknown) => {
      await showWorld();
      throw thrown;
    });
    if (!signal.aborted) callbacks.onOpen(basemap);
  } catch (thrown) {
    report(toCairnError(thrown));
  } finally {
    settled = true;
    clearTimeout(timer);
  }
}
