import { CairnError, invalidArgument } from '../../core/errors.js';
import type { Router, TravelMode } from '../../navigation/routing/route.js';
import { WorkerRouter } from '../../navigation/routing/worker-router.js';

export type RouteProvider = 'tiles' | 'osrm' | 'valhalla' | Router;

export interface ProviderSettings {
  provider: RouteProvider;
  url?: string;
  archive?: string | Blob;
}

/** The modes to offer. An OSRM server knows one, which the author names as the element's `mode`. */
export function modesOf(provider: RouteProvider): TravelMode[] {
  if (provider === 'osrm') return [];
  return provider === 'valhalla'
    ? ['car', 'bicycle', 'pedestrian', 'transit', 'truck']
    : ['car', 'bicycle', 'pedestrian'];
}

/** The router for an element's settings. Wrong settings are reported when a route is requested. */
export function routerFor({ provider, url = '', archive }: ProviderSettings, signal: AbortSignal): Router {
  if (typeof provider === 'object') return provider;
  if (provider === 'tiles' && archive) {
    const router = new WorkerRouter(archive);
    signal.addEventListener('abort', () => router.close());
    return router;
  }
  return {
    async route(points, options = {}) {
      if (provider === 'valhalla') {
        const { ValhallaRouter } = await import('../../navigation/routing/valhalla.js');
        return new ValhallaRouter(url).route(points, options);
      }
      if (provider === 'osrm') {
        const { OsrmRouter } = await import('../../navigation/routing/osrm.js');
        return new OsrmRouter(url, { mode: options.mode as 'car' }).route(points, options);
      }
      if (provider !== 'tiles')
        throw invalidArgument('There is no provider “{provider}”. Use tiles, osrm or valhalla.', { provider });
      throw new CairnError('no-tiles', 'Directions need a street map. Open a PMTiles archive as the basemap.');
    },
  };
}
