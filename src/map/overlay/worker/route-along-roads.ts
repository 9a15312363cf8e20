import { CairnError, toCairnError } from '../../../core/errors.js';
import { msg } from '../../../core/message.js';
import type { OverlayDocument } from '../../../formats/document.js';
import { unwrapLon } from '../../../geo/point.js';
import type { TileRouter } from '../../../navigation/routing/tile-router.js';
import type { Routing } from './messages.js';

const STRAIGHT = 'straight-route';

/**
 * The router is a separate file, so that other formats never load it. It does not run in a nested worker, because
 * Chromium gives such a worker no client id, which the service worker needs in order to serve a cached archive.
 */
async function loadRouter(routing: Routing | undefined): Promise<TileRouter> {
  if (!routing) throw new CairnError(STRAIGHT, 'To follow roads, it needs a vector PMTiles archive as the basemap.');
  const module = (await import(routing.moduleUrl)) as { TileRouter: typeof TileRouter };
  return new module.TileRouter(routing.archive);
}

/** Redraws each route of a location document along roads. Returns the item indexes of those that stay straight. */
export async function routeAlongRoads(
  { locationDocument, features, warnings }: OverlayDocument,
  file: string,
  routing: Routing | undefined,
  signal: AbortSignal,
): Promise<Set<number>> {
  const straight = new Set<number>();
  let router: TileRouter | undefined;
  for (const { line, stops } of locationDocument?.routes ?? []) {
    try {
      router ??= await loadRouter(routing);
      const points = [stops[0]!, ...(await router.route(stops, { signal })).line, stops.at(-1)!];
      let { lon } = stops[0]!;
      const coordinates = points.map((point) => [(lon = unwrapLon(point.lon, lon)), point.lat]);
      features.find(({ properties }) => properties.order === line)!.geometry = { type: 'LineString', coordinates };
    } catch (thrown) {
      const text = msg('{file}: a route is drawn as a dashed straight line between its stops, not along roads. {why}', {
        file,
        why: toCairnError(thrown),
      });
      if (!warnings.some(({ message }) => message === text.message)) warnings.push({ code: STRAIGHT, ...text });
      straight.add(line);
    }
  }
  return straight;
}
