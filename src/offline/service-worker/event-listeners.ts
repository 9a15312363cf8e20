import { errorToData } from '../../core/errors.js';
import { HEARTBEAT_MS, type Reply, type ServiceWorkerCall } from '../../core/worker-messages.js';
import { changeDevice } from '../../device/emulator/storage.js';
import type { Progress, ServiceWorkerApi } from '../service-worker-api.js';
import { archiveRoute } from './archive-cache.js';
import { loadMetadata } from './cache-storage.js';
import { deviceRoute } from './device-api-route.js';
import { fileRoute, loadFiles } from './file-cache.js';
import { worker, type ExtendableEvent, type FetchEvent, type Route } from './global-scope.js';
import type { LibraryCache } from './library-cache.js';
import { pageRoute, showServerPage } from './page-route.js';
import { PrecacheJob } from './precache-job.js';
import { areaRoute, loadAreas } from './saved-area-route.js';
import { tileRoute } from './tile-cache.js';

type Handlers = {
  [Name in keyof ServiceWorkerApi]: (
    input: Parameters<ServiceWorkerApi[Name]>[0],
    context: { event: ExtendableEvent; clientId: string; progress(progress: Progress): void },
  ) => Promise<ReturnType<ServiceWorkerApi[Name]>>;
};

function handleMessages(handlers: Handlers): void {
  worker.addEventListener('message', (event) => {
    const message = event.data as ServiceWorkerCall<keyof Handlers> | undefined;
    const [port] = event.ports;
    if (!port || !message?.cairn || !Object.hasOwn(handlers, message.cairn)) return;
    const reply = (data: Reply): void => port.postMessage(data);
    const heartbeat = setInterval(() => reply({ alive: true }), HEARTBEAT_MS);
    const work = handlers[message.cairn](message.input as never, {
      event,
      clientId: (event.source as { id?: string } | null)?.id ?? '',
      progress: (progress) => reply({ progress }),
    });
    const fail = (thrown: unknown): void => reply({ error: errorToData(thrown) });
    event.waitUntil(work.then((result) => reply({ result }), fail).finally(() => clearInterval(heartbeat)));
  });
}

/** Adds Cairn's listeners to the service worker. `code` lists more scripts and assets that every page needs. */
export function addListeners({ library, code = [] }: { library?: LibraryCache; code?: string[] }): void {
  const routes = [deviceRoute, library?.route, pageRoute, archiveRoute, areaRoute, fileRoute, tileRoute];
  const findHandler: Route = (event) => {
    for (const route of routes) {
      const handle = route?.(event);
      if (handle) return handle;
    }
    return undefined;
  };

  let isLoaded = false;
  const load = async (): Promise<void> => {
    // If storage fails, no route matches, and the site still works online.
    await Promise.allSettled([loadMetadata(), loadFiles(), loadAreas(), library?.load()]);
    isLoaded = true;
  };
  let loaded = load();

  const onFetch = (event: FetchEvent): void => {
    if (event.request.method !== 'GET' || !event.request.url.startsWith('http')) return;
    if (isLoaded) {
      const handle = findHandler(event);
      if (handle) event.respondWith(handle());
    } else {
      // `respondWith` must be called at once, but a worker that has just started does not yet know what is cached.
      event.respondWith(loaded.then(() => findHandler(event)?.() ?? fetch(event.request)));
    }
  };
  // The first listener to respond wins, so Cairn's is added after the site's script has run. Browsers record a worker's
  // event types while its script runs, so a placeholder listener is added now.
  worker.addEventListener('fetch', () => void loaded);
  queueMicrotask(() => worker.addEventListener('fetch', onFetch));

  worker.addEventListener('install', (event) => event.waitUntil(loaded.then(() => library?.install())));
  worker.addEventListener('activate', (event) => {
    // The previous worker may have written to the caches since this one started.
    loaded = loaded.then(load);
    event.waitUntil(loaded.then(() => library?.activate()));
  });

  handleMessages({
    hello: async () => null,
    activate: () => worker.skipWaiting().then(() => null),
    showServerPage: async (url) => showServerPage(url),
    device: async (order) => order && changeDevice(order).then(() => null),
    async keep(request, context) {
      // A page on its first visit, or after a hard reload, has no worker until one claims it.
      await Promise.all([loaded, request.page && worker.clients.claim()]);
      const extra = request.page ? code.map((url) => ({ url, kind: 'code' as const })) : [];
      return new PrecacheJob({ ...request, files: [...request.files, ...extra] }, { ...context, library }).run();
    },
  });
}
