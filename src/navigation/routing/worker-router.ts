import { WorkerClient } from '../../core/worker-client.js';
import type { Point } from '../../geo/point.js';
import { instructionOf } from './instructions.js';
import type { Route, RouteOptions, Router } from './route.js';
import type { RouteWorkerApi } from './route.worker.js';
import url from './route.worker.ts?worker&url';

/** Runs a `TileRouter` in a worker, which starts with the first route. `<cairn-route>` and overlays use it. */
export class WorkerRouter implements Router {
  readonly #worker = new WorkerClient<RouteWorkerApi>(url);
  readonly #archive: string | Blob;

  constructor(archive: string | Blob) {
    this.#archive = archive;
  }

  async route(points: readonly Point[], { signal, ...options }: RouteOptions = {}): Promise<Route> {
    const input = { archive: this.#archive, points: points.map(({ lat, lon }) => ({ lat, lon })), options };
    const route = await this.#worker.call('route', input, { signal });
    // Only the page knows the language of its text.
    const maneuvers = [route, ...(route.alternatives ?? [])].flatMap((each) => each.maneuvers);
    for (const maneuver of maneuvers) maneuver.instruction = instructionOf(maneuver);
    return route;
  }

  close(): void {
    this.#worker.close();
  }
}
