// The page's side of the overlay worker.
import { WorkerClient } from '../../../core/worker-client.js';
import routerUrl from '../../../navigation/routing/tile-router.ts?worker&url';
import { archiveUrlOf, isArchiveAddress } from '../../../tiles/address.js';
import type { BasemapSource } from '../../rendering/basemap-loader.js';
import type { OverlayUpdate, Routing } from './messages.js';
import type { OverlayWorkerApi } from './overlay.worker.js';
import workerUrl from './overlay.worker.ts?worker&url';

/** All overlays of the page share one worker. It runs from the first call until the last overlay is removed. */
export const worker = new WorkerClient<OverlayWorkerApi>(workerUrl);

let users = 0;

export function retainWorker(signal: AbortSignal): void {
  users++;
  signal.addEventListener('abort', () => --users || worker.close());
}

/** Does nothing if the worker has ended, since it then holds nothing to update. */
export function updateWorker(update: OverlayUpdate): void {
  if (users) worker.call('update', update).catch(() => {});
}

/** Routes are found only on a PMTiles basemap, because opening a file must not start a crawl of a tile server. */
export function routingOn(basemap: BasemapSource): Routing | undefined {
  if (typeof basemap !== 'string') return basemap ? { moduleUrl: routerUrl, archive: basemap } : undefined;
  const url = archiveUrlOf(basemap);
  if (!(isArchiveAddress(basemap) || url.startsWith('blob:')) || !URL.canParse(url, document.baseURI)) return undefined;
  return { moduleUrl: routerUrl, archive: new URL(url, document.baseURI).href };
}
