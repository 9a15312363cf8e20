import { toCairnError, type CairnError } from '../../core/errors.js';
import { expectFiles } from '../../core/needed-files.js';
import type { Basemap } from '../basemap/types.js';

export type BasemapSource = string | Blob | undefined;

export interface BasemapNews {
  /** `meanwhile` is set for the world in place of a basemap that may yet come. */
  onOpen(basemap: Basemap | undefined, meanwhile?: boolean): void;
  onProblem(error: CairnError | undefined): void;
  onRestyle(): void;
}

/** How long a map stays blank for a slow basemap before it shows the world meanwhile. */
const PATIENCE_MS = 3000;

/** Opens a basemap, or the world in its place if that fails or while it is slow. Settles once it is known which. */
export async function loadBasemap(source: BasemapSource, news: BasemapNews, signal: AbortSignal): Promise<void> {
  const report = (error: CairnError | undefined): void => void (signal.aborted || news.onProblem(error));
  const options = { signal, onProblem: report, onRestyle: news.onRestyle };
  let settled = false;
  let timer: number | undefined;
  try {
    const code = import('../basemap/index.js');
    const opening = code.then(({ openBasemap }) => openBasemap(source, options));
    expectFiles(opening);
    const { openBasemap } = await code;
    const showWorld = async (meanwhile = false): Promise<void> => {
      const world = await openBasemap(undefined, options).catch(() => undefined);
      if (!settled && !signal.aborted) news.onOpen(world, meanwhile);
    };
    if (source) timer = setTimeout(showWorld, PATIENCE_MS, true);
    const basemap = await opening.catch(async (thrown: unknown) => {
      await showWorld();
      throw thrown;
    });
    if (!signal.aborted) news.onOpen(basemap);
  } catch (thrown) {
    report(toCairnError(thrown));
  } finally {
    settled = true;
    clearTimeout(timer);
  }
}
