import { invalidArgument } from '../../core/errors.js';
import { WorkerClient } from '../../core/worker-client.js';
import { NominatimGeocoder } from '../../navigation/search/nominatim.js';
import { PhotonGeocoder } from '../../navigation/search/photon.js';
import type { Geocoder } from '../../navigation/search/place.js';
import { regionsForReverse } from '../../navigation/search/regions.js';
import type { SearchWorkerApi } from './search.worker.js';
import workerUrl from './search.worker.ts?worker&url';

export interface Provider {
  geocoder: Geocoder;
  /** Whether each search is a request to someone's server. */
  isRemote: boolean;
  credit?: string;
}

export interface ProviderSettings {
  provider?: string | Geocoder;
  url?: string;
  archive?: string | Blob;
}

const SERVICES = new Map<string, new (url: string) => Geocoder>([
  ['photon', PhotonGeocoder],
  ['nominatim', NominatimGeocoder],
]);

/** A geocoder that searches tiles in a worker, which starts with the first search and ends with `lifetime`. */
function inWorker(archive: string | Blob, lifetime: AbortSignal): Geocoder {
  const worker = new WorkerClient<SearchWorkerApi>(workerUrl);
  lifetime.addEventListener('abort', () => worker.close());
  return {
    search: (query, { signal, onProgress, onWarning, ...options } = {}) =>
      worker.call(
        'search',
        { ...options, archive, query },
        {
          signal,
          onProgress: (progress) =>
            'places' in progress ? onProgress?.(progress.places) : onWarning?.(progress.warning),
        },
      ),
    async reverse(point, { signal, ...options } = {}) {
      const regions = await regionsForReverse(point, options);
      return worker.call('reverse', { ...options, archive, point, regions }, { signal });
    },
  };
}

/** Makes the provider. Returns `undefined` if tiles are to be searched and there is no archive. */
export function openProvider({ provider, url, archive }: ProviderSettings, signal: AbortSignal): Provider | undefined {
  if (provider && typeof provider !== 'string') return { geocoder: provider, isRemote: true };
  const name = provider?.trim().toLowerCase() || 'tiles';
  if (name === 'tiles') return archive ? { geocoder: inWorker(archive, signal), isRemote: false } : undefined;
  const Service = SERVICES.get(name);
  if (!Service)
    throw invalidArgument('<cairn-search> has no provider “{provider}”. Use tiles, photon or nominatim.', {
      provider: provider!,
    });
  if (!url) throw invalidArgument('<cairn-search provider="{name}"> needs the server’s address in url.', { name });
  return { geocoder: new Service(url), isRemote: true, credit: '© OpenStreetMap contributors' };
}
