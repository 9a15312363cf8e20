import { invalidArgument, toCairnError, type CairnError } from '../../core/errors.js';
import { METHODS } from '../../device/criteria.js';
import type { LocationMethod } from '../../device/device.js';
import { reportedFixAt } from '../../device/emulator/reported-fix.js';
import { orientationAt, QUANTITIES, readingAt } from '../../device/emulator/readings.js';
import type { StoredDevice, Trace } from '../../device/emulator/record.js';
import { readDevice } from '../../device/emulator/storage.js';
import { sensorInfo } from '../../device/sensors.js';
import { toNmea } from '../../formats/fix-text.js';
import { worker, type Route } from './global-scope.js';

type Resource = (stored: StoredDevice, time: number, method?: LocationMethod) => unknown;

const RESOURCES: Record<string, Resource> = {
  location: reportedFixAt,
  nmea: (stored, time, method) => toNmea(reportedFixAt(stored, time, method)),
  orientation: orientationAt,
  sensors: (stored, time) =>
    QUANTITIES.map((quantity) => ({ ...sensorInfo(quantity), ...readingAt(stored, quantity, time) })),
};

/** The trace that was read last. It is reused because a device is usually polled every second. */
let lastTrace: Trace | undefined;

function reply(body: unknown, status = 200): Response {
  const [text, type] = typeof body === 'string' ? [body, 'text/plain'] : [JSON.stringify(body), 'application/json'];
  return new Response(text, {
    status,
    headers: { 'content-type': `${type}; charset=utf-8`, 'cache-control': 'no-store' },
  });
}

const errorReply = ({ code, message }: CairnError, status: number): Response => reply({ code, message }, status);

async function handle(path: string, method: string | null): Promise<Response> {
  const [, name, resource = ''] = /^([^/]+)\/(\w+)\/?$/.exec(path) ?? [];
  if (!name || !Object.hasOwn(RESOURCES, resource)) {
    const names = Object.keys(RESOURCES).join(', ');
    const { message } = invalidArgument('Ask for cairn/devices/<name>/ and one of {names}.', { names });
    return reply({ code: 'not-found', message }, 404);
  }
  if (method !== null && !METHODS.includes(method as LocationMethod)) {
    return errorReply(invalidArgument('The method must be one of {names}.', { names: METHODS.join(', ') }), 400);
  }
  try {
    const stored = await readDevice(decodeURIComponent(name).trim(), lastTrace);
    lastTrace = stored.trace;
    return reply(RESOURCES[resource]!(stored, Date.now(), (method ?? undefined) as LocationMethod | undefined));
  } catch (thrown) {
    if (thrown instanceof URIError) return errorReply(invalidArgument('The name is badly escaped.'), 400);
    return errorReply(toCairnError(thrown), 500);
  }
}

/** Answers `cairn/devices/<name>/…` under the worker's scope from IndexedDB, with no network and no timer. */
export const deviceRoute: Route = ({ request }) => {
  const base = new URL('cairn/devices/', worker.registration.scope);
  if (!request.url.startsWith(base.href)) return undefined;
  const { pathname, searchParams } = new URL(request.url);
  return () => handle(pathname.slice(base.pathname.length), searchParams.get('method'));
};
