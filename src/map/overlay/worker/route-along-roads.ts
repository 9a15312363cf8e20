import { toCairnError } from '../../../core/errors.js';
import { msg, type Text } from '../../../core/message.js';
import { WorkerClient } from '../../../core/worker-client.js';
import type { OverlayDocument } from '../../../formats/document.js';
import { unwrapLon } from '../../../geo/point.js';
import type { RouteWorkerApi } from '../../../navigation/routing/route.worker.js';
import type { Routing } from './messages.js';

/**
 * Replaces each straight route of a location document with a car's route. Returns the item indexes of those that stay
 * straight. The router runs in a nested worker, so that other files never load its code.
 */
export async function routeAlongRoads(
  { locationDocument, features, warnings }: OverlayDocument,
  file: string,
  routing: Routing | undefined,
  signal: AbortSignal,
): Promise<Set<number>> {
  const straight = new Set<number>();
  const router = routing && new WorkerClient<RouteWorkerApi>(routing.workerUrl);
  function keepStraight(itemIndex: number, why: Text): void {
    const values = { file, why };
    const text = msg(
      '{file}: a route is drawn as a dashed straight line between its stops, not along roads. {why}',
      values,
    );
    if (!warnings.some(({ message }) => message === text.message)) warnings.push({ code: 'straight-route', ...text });
    straight.add(itemIndex);
  }
  for (const { line, stops } of locationDocument?.routes ?? []) {
    if (!router) {
      keepStraight(line, 'To follow roads, it needs a vector PMTiles archive as the basemap.');
      continue;
    }
    try {
      const route = await router.call('route', { archive: routing.archive, points: stops, options: {} }, { signal });
      const points = [stops[0]!, ...route.line, stops.at(-1)!];
      let { lon } = stops[0]!;
      const coordinates = points.map((point) => [(lon = unwrapLon(point.lon, lon)), point.lat]);
      features.find(({ properties }) => properties.order === line)!.geometry = { type: 'LineString', coordinates };
    } catch (thrown) {
      keepStraight(line, toCairnError(thrown));
    }
  }
  router?.close();
  return straight;
}
