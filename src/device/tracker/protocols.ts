import type { ValidFix } from '../../formats/fix.js';
import { KNOT } from '../../formats/trace/nmea-common.js';

export type Protocol = 'traccar' | 'owntracks';

interface Report {
  url: URL;
  type: string;
  body: string;
}

const round = (value: number | undefined, factor = 1, digits = 0): number | undefined =>
  value === undefined ? undefined : Number((value * factor).toFixed(digits));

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
  for (const [name, value] of Object.entries(values))
    if (value !== undefined) url.searchParams.set(name, String(value));
  return { url, type: 'application/x-www-form-urlencoded', body: '' };
}

function owntracks(url: URL, id: string, fix: ValidFix): Report {
  const [user = '', device] = id.split('/');
  if (device) for (const [name, value] of Object.entries({ u: user, d: device })) url.searchParams.set(name, value);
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

export const PROTOCOLS: Record<Protocol, typeof traccar> = { traccar, owntracks };
