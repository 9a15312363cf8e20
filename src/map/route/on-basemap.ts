import { messageOf } from '../../core/errors.js';
import type { Point } from '../../geo/point.js';
import { WorkerRouter } from '../../navigation/routing/worker-router.js';
import { archiveUrlOf, isArchiveAddress } from '../../tiles/address.js';
import type { BasemapSource } from '../rendering/basemap-loader.js';
import type { FoundRoute } from '../overlay/routes.js';

/** Finds a car's way through each list of stops, if the basemap is a vector archive. */
export async function findRoutes(
  routes: Point[][],
  basemap: BasemapSource,
  signal: AbortSignal,
): Promise<FoundRoute[]> {
  // A file that someone merely opens must not set off a crawl of a tile server.
  const isArchive =
    typeof basemap === 'string' ? isArchiveAddress(basemap) || basemap.trim().startsWith('blob:') : !!basemap;
  if (!isArchive) return routes.map(() => 'To follow roads, it needs a vector PMTiles archive as the basemap.');
  const address = (text: string): string => new URL(archiveUrlOf(text), document.baseURI).href;
  const router = new WorkerRouter(typeof basemap === 'string' ? address(basemap) : basemap!);
  const outcomes = await Promise.allSettled(routes.map((stops) => router.route(stops, { signal })));
  router.close();
  signal.throwIfAborted();
  return outcomes.map((each) => (each.status === 'fulfilled' ? each.value.line : messageOf(each.reason)));
}
