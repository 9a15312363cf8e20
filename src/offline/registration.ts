import { CairnError, messageOf } from '../core/errors.js';
import { fetchFile, fileNameOf } from '../core/fetch.js';
import { WorkerClient } from '../core/worker-client.js';
import type { ServiceWorkerApi } from './messages.js';

const HELLO_PATIENCE_MS = 8000;

const isScript = (worker: ServiceWorker | null, url: URL): boolean =>
  worker?.scriptURL.split('?')[0] === url.origin + url.pathname;

const newestOf = ({ installing, waiting, active }: ServiceWorkerRegistration): ServiceWorker | null =>
  installing ?? waiting ?? active;

function speaksCairn(worker: ServiceWorker): Promise<boolean> {
  return new WorkerClient<ServiceWorkerApi>(worker).call('hello', null, { timeoutMs: HELLO_PATIENCE_MS }).then(
    () => true,
    () => false,
  );
}

function checkSupport(): void {
  if (!isSecureContext) {
    throw new CairnError('insecure', 'A page can only work offline from an https: address or from localhost.');
  }
  try {
    if (navigator.serviceWorker && /^https?:$/.test(location.protocol)) return;
  } catch {
    // A sandboxed frame throws at the mere mention.
  }
  throw new CairnError(
    'unsupported',
    'This browser window has no service workers. Open the page from a web server, and not in private browsing.',
  );
}

function scriptUrl(address: string): URL {
  const url = URL.canParse(address, document.baseURI) ? new URL(address, document.baseURI) : undefined;
  if (url?.origin === location.origin) return url;
  throw new CairnError(
    'worker-scope',
    `The service worker ${address} must come from this site. Copy it here, or call importScripts on it from a file here.`,
  );
}

/** Works out why registering failed, since browsers word it in their own ways. */
async function explain(url: URL, cause: unknown): Promise<CairnError> {
  const name = fileNameOf(url.href);
  const cure = 'Put a copy of cairn-sw.js beside this page, and name it in the worker attribute.';
  try {
    const { headers } = await fetchFile(url, { cache: 'no-store' });
    if (/script/.test(headers.get('content-type') ?? '')) {
      return new CairnError('worker-failed', `The service worker ${name} could not run: ${messageOf(cause)}`, {
        cause,
      });
    }
    return new CairnError('worker-missing', `The server does not send ${name} as JavaScript. ${cure}`, { cause });
  } catch (thrown) {
    const error = thrown as CairnError;
    return error.code === 'http' ? new CairnError('worker-missing', `${error.message} ${cure}`, { cause }) : error;
  }
}

/** The registration of this script: the one that there is, whoever made it and with whatever options, or a new one. */
export async function register(address: string): Promise<ServiceWorkerRegistration> {
  checkSupport();
  const url = scriptUrl(address);
  const existing = await navigator.serviceWorker.getRegistration();
  const rival = existing && newestOf(existing);
  if (rival && isScript(rival, url)) return existing;

  const scope = new URL('.', url).href;
  if (!location.href.startsWith(scope)) {
    const message = `${fileNameOf(url.href)} can only serve pages under ${scope}. Put a copy of it beside this page.`;
    throw new CairnError('worker-scope', message);
  }
  // A folder has one worker, and the nearest folder's serves the page. Only another of Cairn's may be replaced.
  if (rival && existing.scope.startsWith(scope) && (existing.scope !== scope || !(await speaksCairn(rival)))) {
    const name = fileNameOf(rival.scriptURL);
    throw new CairnError(
      'worker-conflict',
      `This page already has the service worker ${name}. Add Cairn to that file, and name it in the worker attribute.`,
    );
  }
  const { Workbox } = await import('workbox-window');
  try {
    return (await new Workbox(url.href, { updateViaCache: 'none' }).register({ immediate: true }))!;
  } catch (cause) {
    throw await explain(url, cause);
  }
}

/** Waits for the registration's active worker, and makes sure that it has Cairn in it. */
export async function activeWorker(registration: ServiceWorkerRegistration): Promise<ServiceWorker> {
  const worker = registration.active ?? newestOf(registration);
  while (worker && worker.state !== 'activated' && worker.state !== 'redundant') {
    await new Promise((resolve) => worker.addEventListener('statechange', resolve, { once: true }));
  }
  if (worker?.state !== 'activated') {
    if (newestOf(registration) && newestOf(registration) !== worker) return activeWorker(registration);
    throw new CairnError('worker-failed', 'The service worker could not be installed. Try again when online.');
  }
  if (await speaksCairn(worker)) return worker;
  if (worker !== registration.active) return activeWorker(registration);
  throw new CairnError(
    'worker-wrong',
    `${fileNameOf(worker.scriptURL)} does not answer Cairn. Use cairn-sw.js, or call serveOffline() in your own worker.`,
  );
}
