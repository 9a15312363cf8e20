import type { ValidFix } from '../../formats/fix.js';
import { KNOT } from '../../formats/trace/nmea-common.js';

export type Protocol = 'traccar' | 'owntracks' | 'trackme';

export interface Report {
  url: URL;
  /** Without these two, the report is a GET. */
  type?: string;
  body?: string;
}

const round = (value: number | undefined, factor = 1, digits = 0): number | undefined =>
  value === undefined ? undefined : Number((value * factor).toFixed(digits));

function withQuery(url: URL, values: Record<string, unknown>): URL {
  for (const [name, value] of Object.entries(values))
    if (value !== undefined) url.searchParams.set(name, String(value));
  return url;
}

/** The OsmAnd protocol. */
function traccar(url: URL, id: string, fix: ValidFix): Report {
  const values = {
    id,
    lat: fix.lat,
    lon: fix.lon,
    timestamp: Math.floor(fix.time / 1000),
    speed: round(fix.speed, 1 / KNOT, 2),
    bearing: round(fix.course, 1, 1),
    altitude: round(fix.alt, 1, 1),
    accuracy: round(fix.accuracy, 1, 1),
    hdop: fix.hdop,
    emulated: fix.emulated || undefined,
  };
  // Traccar also reads a form, but the query is what every server that speaks this protocol reads.
  return { url: withQuery(url, values), type: 'application/x-www-form-urlencoded', body: '' };
}

function owntracks(url: URL, id: string, fix: ValidFix): Report {
  const [user = '', device] = id.split('/');
  if (device) withQuery(url, { u: user, d: device });
  const body = JSON.stringify({
    _type: 'location',
    lat: fix.lat,
    lon: fix.lon,
    tst: Math.floor(fix.time / 1000),
    tid: device?.slice(-2) ?? id,
    topic: device && `owntracks/${id}`,
    acc: round(fix.accuracy),
    alt: round(fix.alt),
    vac: round(fix.altAccuracy),
    vel: round(fix.speed, 3.6),
    cog: fix.course && Math.round(fix.course) % 360,
    emulated: fix.emulated || undefined,
  });
  return { url, type: 'application/json', body };
}

function trackme(url: URL, email: string, { lat, lon, alt, emulated }: ValidFix): Report {
  // With `info`, the server would answer with the last position and store nothing.
  url.searchParams.delete('info');
  return { url: withQuery(url, { email, lat, lon, alt: round(alt, 1, 1), emulated: emulated || undefined }) };
}

export const PROTOCOLS: Record<Protocol, typeof traccar> = { traccar, owntracks, trackme };
