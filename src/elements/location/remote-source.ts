import { childOf } from '../../core/abort.js';
import { CairnError, invalidArgument, toCairnError } from '../../core/errors.js';
import { fetchFile, fileNameOf } from '../../core/fetch.js';
import { msg } from '../../core/message.js';
import { Timer } from '../../device/timer.js';
import type { Fix } from '../../formats/fix.js';
import { KNOT } from '../../formats/trace/nmea-common.js';
import { assign, isRecord, toNumber, toTime } from '../../formats/values.js';
import { isPoint, wrapDegrees, wrapLon } from '../../geo/point.js';
import type { FixSource } from '../shared/location-link.js';

const TIMEOUT_MS = 30_000;
const METHODS = ['autonomous', 'assisted', 'cell', 'wifi', 'inertial'] as const;
const DATUMS = ['ellipsoid', 'sea-level'] as const;

function numberOf(value: unknown, factor = 1): number | undefined {
  const number = typeof value === 'number' ? value : typeof value === 'string' ? toNumber(value) : undefined;
  return Number.isFinite(number) ? number! * factor : undefined;
}

function timeOf(value: unknown): number | undefined {
  const number = numberOf(value);
  if (number === undefined) return typeof value === 'string' ? toTime(value) : undefined;
  // As milliseconds, a smaller number would be before 1974.
  return Math.abs(number) > 8e15 ? undefined : number < 1e11 ? number * 1000 : number;
}

const unsigned = (value: number | undefined): number | undefined => (value! >= 0 ? value : undefined);

/** Reads a Cairn fix, an OwnTracks, Traccar or TrackMe position, or a GeoJSON point. From a list, it takes the newest. */
export function toFix(json: unknown): Fix | undefined {
  if (Array.isArray(json)) {
    const fixes = json.flatMap((each) => (isRecord(each) && toFix(each)) || []);
    return fixes.sort((a, b) => a.time - b.time).at(-1);
  }
  if (!isRecord(json)) return undefined;
  if (Array.isArray(json.features)) return toFix(json.features);
  if (isRecord(json.info) && 'lat' in json.info && !('lat' in json)) {
    // A TrackMe server says 0, 0 until it has had a report.
    const fix = toFix(json.info);
    return fix?.lat || fix?.lon ? fix : undefined;
  }
  const geometry = isRecord(json.geometry) ? json.geometry : json;
  const [x, y, z] = geometry.type === 'Point' && Array.isArray(geometry.coordinates) ? geometry.coordinates : [];
  const data = isRecord(json.properties) ? json.properties : json;
  const time = timeOf(data.time ?? data.tst ?? data.fixTime ?? data.timestamp) ?? Date.now();
  const emulated = data.emulated === true || (isRecord(data.attributes) && !!data.attributes.emulated) || undefined;
  if (data.valid === false) {
    const error = typeof data.error === 'string' ? data.error : 'unavailable';
    return assign<Fix>({ valid: false, time, error }, { emulated });
  }
  const point = {
    lat: numberOf(y ?? data.lat ?? data.latitude),
    lon: numberOf(x ?? data.lon ?? data.lng ?? data.longitude),
  };
  if (!isPoint(point)) return undefined;
  const course = unsigned(numberOf(data.course ?? data.cog ?? data.heading ?? data.bearing));
  const alt = numberOf(z ?? data.alt ?? data.altitude);
  const altDatum = alt === undefined ? undefined : DATUMS.find((datum) => datum === data.altDatum);
  return assign<Fix>(
    { valid: true, time, lat: point.lat, lon: wrapLon(point.lon) },
    {
      alt,
      altDatum,
      geoidHeight: altDatum && numberOf(data.geoidHeight),
      accuracy: unsigned(numberOf(data.accuracy ?? data.acc)) || undefined,
      altAccuracy: unsigned(numberOf(data.altAccuracy ?? data.vac)),
      speed: unsigned(numberOf(data.speed, 'fixTime' in data ? KNOT : 1) ?? numberOf(data.vel, 1 / 3.6)),
      course: course && wrapDegrees(course),
      method: METHODS.find((method) => method === data.method),
      satellitesUsed: unsigned(numberOf(data.satellitesUsed)),
      emulated,
    },
  );
}

function parseReply(text: string): unknown {
  try {
    // A TrackMe server repeats the NaN that a Java phone sends for an unknown altitude.
    return JSON.parse(text.replace(/("alt"\s*:\s*)NaN/, '$1null'));
  } catch {
    return undefined;
  }
}

async function poll(url: string, signal: AbortSignal): Promise<Fix | CairnError> {
  const request = childOf(signal);
  const file = fileNameOf(url);
  const timeoutError = new CairnError('timeout', msg('{file} did not answer in time.', { file }));
  new Timer(request.signal).set(() => request.abort(timeoutError), TIMEOUT_MS);
  try {
    const response = await fetchFile(url, { cache: 'no-store', signal: request.signal });
    const fix = toFix(parseReply(await response.text().catch(() => '')));
    if (fix) return fix;
    throw new CairnError('no-position', msg('{file} holds no position. It must be JSON with lat and lon.', { file }));
  } catch (thrown) {
    return toCairnError(thrown);
  } finally {
    request.abort();
  }
}

/** `error` is why the last poll failed. It can be translated, unlike the plain `message` of the invalid fix. */
export type RemoteSource = FixSource & { url: string; error?: CairnError };

/** A source of fixes that polls a URL for another device's position as JSON. */
export function remoteSource(url: string): RemoteSource {
  return {
    url,
    watchPermission: (_kind, listener, { signal }) => queueMicrotask(() => signal.aborted || listener('granted')),
    requestPermission: async () => 'granted',
    watchLocation(listener, { interval = 5000, onState, signal }) {
      if (!(interval >= 0))
        throw invalidArgument('interval must be a number of milliseconds, not {value}.', { value: String(interval) });
      const timer = new Timer(signal!);
      const next = async (): Promise<void> => {
        const outcome = await poll(url, signal!);
        if (signal!.aborted) return;
        const error = (this.error = outcome instanceof CairnError ? outcome : undefined);
        const fix = error
          ? { valid: false, time: Date.now(), error: error.code, message: error.message }
          : (outcome as Fix);
        timer.set(next, Math.max(interval, 100));
        onState?.(fix.valid ? 'available' : 'temporarily-unavailable');
        listener(fix);
      };
      void next();
    },
  };
}
