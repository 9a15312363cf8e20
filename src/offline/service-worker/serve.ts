import { errorToData } from '../../core/errors.js';
import { HEARTBEAT_MS, type Reply, type ServiceWorkerCall } from '../../core/worker-messages.js';
import { changeDevice } from '../../device/emulator/storage.js';
import type { Progress, ServiceWorkerApi } from '../messages.js';
import { archiveRoute } from './archives.js';
import { areaRoute, loadAreas } from './areas.js';
import { deviceRoute } from './devices.js';
import { fileRoute, loadFiles } from './files.js';
import { keep } from './keep.js';
import type { Kit } from './kit.js';
import { pageRoute } from './pages.js';
import { worker, type ExtendableEvent, type FetchEvent, type Route } from './scope.js';
import { loadLedger } from './storage.js';
import { tileRoute } from './tiles.js';

type Handlers = {
  [Name in keyof ServiceWorkerApi]: (
    input: Parameters<ServiceWorkerApi[Name]>[0],
    context: { event: ExtendableEvent; progress(progress: Progress): void },
  ) => Promise<ReturnType<ServiceWorkerApi[Name]>>;
};

function answerMessages(handlers: Handlers): void {
  worker.addEventListener('message', (event) => {
    const message = event.data as ServiceWorkerCall<keyof Handlers> | undefined;
    const [port] = event.ports;
    if (!port || !message?.cairn || !Object.hasOwn(handlers, message.cairn)) return;
    const reply = (data: Reply): void => port.postMessage(data);
    const heartbeat = setInterval(() => reply({ alive: true }), HEARTBEAT_MS);
    const work = handlers[message.cairn](message.input as never, {
      event,
      progress: (progress) => reply({ progress }),
    });
    const fail = (thrown: unknown): void => reply({ error: errorToData(thrown) });
    event.waitUntil(work.then((result) => reply({ result }), fail).finally(() => clearInterval(heartbeat)));
  });
}

/** Puts Cairn's listeners on the service worker. `code` lists further scripts and assets that every page needs. */
export function serve({ kit, code = [] }: { kit?: Kit; code?: string[] }): void {
  const routes: Route[] = [
    deviceRoute,
    ...(kit ? [kit.route] : []),
    pageRoute,
    archiveRoute,
    areaRoute,
    fileRoute,
    tileRoute,
  ];
  const routeOf = (event: FetchEvent): ReturnType<Route> => {
    for (const route of routes) {
      const answer = route(event);
      if (answer) return answer;
    }
    return undefined;
  };

  let isLoaded = false;
  const load = async (): Promise<void> => {
    // With storage out of order nothing is ours, and the site goes on working online.
    await Promise.allSettled([loadLedger(), loadFiles(), loadAreas(), kit?.load()]);
    isLoaded = true;
  };
  let loaded = load();

  const onFetch = (event: FetchEvent): void => {
    if (event.request.method !== 'GET' || !event.request.url.startsWith('http')) return;
    if (isLoaded) {
      const answer = routeOf(event);
      if (answer) event.respondWith(answer());
    } else {
      // Whether to answer must be decided at once, and a worker that has just woken does not yet know what it holds.
      event.respondWith(loaded.then(() => routeOf(event)?.() ?? fetch(event.request)));
    }
  };
  // The first listener to answer wins. Ours is added after the rest of the script has run, so a site's own go first.
  // Browsers note which events a worker wants while the script runs, hence the stand-in.
  worker.addEventListener('fetch', () => void loaded);
  queueMicrotask(() => worker.addEventListener('fetch', onFetch));

  worker.addEventListener('install', (event) => event.waitUntil(loaded.then(() => kit?.install())));
  worker.addEventListener('activate', (event) => {
    // The worker before this one has gone on writing since this one started.
    loaded = loaded.then(load);
    event.waitUntil(loaded.then(() => kit?.activate()));
  });

  answerMessages({
    hello: async () => null,
    activate: () => worker.skipWaiting().then(() => null),
    device: async (order) => order && changeDevice(order).then(() => null),
    async keep(order, context) {
      // A page on its first visit, or after a hard reload, has no worker until one claims it.
      await Promise.all([loaded, order.page && worker.clients.claim()]);
      const extra = order.page ? code.map((url) => ({ url, kind: 'code' as const })) : [];
      return keep({ ...order, files: [...order.files, ...extra] }, { ...context, kit });
    },
  });
}
