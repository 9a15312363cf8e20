import { CairnError, messageOf } from '../core/errors.js';
import { fetchFile, fileNameOf } from '../core/fetch.js';
import { msg } from '../core/message.js';
import { WorkerClient } from '../core/worker-client.js';
import type { ServiceWorkerApi } from './service-worker-api.js';

const HELLO_TIMEOUT_MS = 8000;

const isScript = (worker: ServiceWorker | null, url: URL): boolean =>
  worker?.scriptURL.split('?')[0] === url.origin + url.pathname;

const newestOf = ({ installing, waiting, active }: ServiceWorkerRegistration): ServiceWorker | null =>
  installing ?? waiting ?? active;

function includesCairn(worker: ServiceWorker): Promise<boolean> {
  return new WorkerClient<ServiceWorkerApi>(worker).call('hello', null, { timeoutMs: HELLO_TIMEOUT_MS }).then(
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
    // In a sandboxed frame, reading `navigator.serviceWorker` throws.
  }
  throw new CairnError(
    'unsupported',
    'This browser window has no service workers. Open the page from a web server, and not in private browsing.',
  );
}

function scriptUrl(address: string): URL {
  const url = URL.canParse(address, document.baseURI) ? new URL(address, document.baseURI) : undefined;
  if (url?.origin === location.origin) return url;
  const text = msg(
    'The service worker {url} must come from this site. Copy it here, or call importScripts on it from a file here.',
    { url: address },
  );
  throw new CairnError('worker-scope', text);
}

/** Works out why registration failed, because each browser words its error differently. */
async function registrationError(url: URL, cause: unknown): Promise<CairnError> {
  const file = fileNameOf(url.href);
  const reply = await fetchFile(url, { cache: 'no-store' }).catch((error: CairnError) => error);
  if (reply instanceof CairnError) {
    if (reply.code !== 'http') return reply;
  } else if (/script/.test(reply.headers.get('content-type') ?? '')) {
    const text = msg('The service worker {file} could not run: {detail}', { file, detail: messageOf(cause) });
    return new CairnError('worker-failed', text, { cause });
  }
  const why = reply instanceof CairnError ? reply : msg('The server does not send {file} as JavaScript.', { file });
  const text = msg('{why} Put a copy of cairn-sw.js beside this page, and name it in the worker attribute.', { why });
  return new CairnError('worker-missing', text, { cause });
}

/** Returns the existing registration of this script, whoever made it and with any options, or else a new one. */
export async function register(address: string): Promise<ServiceWorkerRegistration> {
  checkSupport();
  const url = scriptUrl(address);
  const existing = await navigator.serviceWorker.getRegistration();
  const current = existing && newestOf(existing);
  if (current && isScript(current, url)) return existing;

  const scope = new URL('.', url).href;
  if (!location.href.startsWith(scope)) {
    const file = fileNameOf(url.href);
    const text = msg('{file} can only serve pages under {scope}. Put a copy of it beside this page.', { file, scope });
    throw new CairnError('worker-scope', text);
  }
  // A scope has one worker, and the longest matching scope controls the page. Only a Cairn worker may be replaced.
  if (current && existing.scope.startsWith(scope) && (existing.scope !== scope || !(await includesCairn(current)))) {
    const text = msg(
      'This page already has the service worker {file}. Add Cairn to that file, and name it in the worker attribute.',
      { file: fileNameOf(current.scriptURL) },
    );
    throw new CairnError('worker-conflict', text);
  }
  const { Workbox } = await import('workbox-window');
  try {
    return (await new Workbox(url.href, { updateViaCache: 'none' }).register({ immediate: true }))!;
  } catch (cause) {
    throw await registrationError(url, cause);
  }
}

/** Waits for the registration's active worker, and checks that it includes Cairn. */
export async function activeWorker(registration: ServiceWorkerRegistration): Promise<ServiceWorker> {
  const worker = registration.active ?? newestOf(registration);
  while (worker && worker.state !== 'activated' && worker.state !== 'redundant') {
    await new Promise((resolve) => worker.addEventListener('statechange', resolve, { once: true }));
  }
  if (worker?.state !== 'activated') {
    if (newestOf(registration) && newestOf(registration) !== worker) return activeWorker(registration);
    throw new CairnError('worker-failed', 'The service worker could not be installed. Try again when online.');
  }
  if (await includesCairn(worker)) return worker;
  if (worker !== registration.active) return activeWorker(registration);
  const file = fileNameOf(worker.scriptURL);
  const text = msg('{file} does not answer Cairn. Use cairn-sw.js, or call serveOffline() in your own worker.', {
    file,
  });
  throw new CairnError('worker-wrong', text);
}
