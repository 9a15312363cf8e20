// Which country a point is in, from built-in outlines that are loaded on first use.
import { WORLD_METRES } from '../geo/mercator.js';
import { clamp, RADIANS, wrapLon, type Point } from '../geo/point.js';

/** The outlines take in coastal waters, and a point this far beyond one still counts as its country's. */
const OFFSHORE_METRES = 25_000;

const METRES_PER_DEGREE = WORLD_METRES / 360;

/** One piece of a country. None crosses the antimeridian. */
interface Polygon {
  code: string;
  rings: Point[][];
  west: number;
  south: number;
  east: number;
  north: number;
}

/** A country, and how far a point is from it. */
export interface NearCountry {
  code: string;
  /** 0 if the point is inside. */
  metres: number;
}

function runningTotals(differences: number[]): number[] {
  let total = 0;
  return differences.map((difference) => (total += difference));
}

async function loadPolygons(): Promise<Polygon[]> {
  const { OUTLINES, STEPS_PER_DEGREE } = await import('./country-outlines.js');
  const data = JSON.parse(OUTLINES) as { lons: number[]; lats: number[]; outlines: [string, ...number[][]][] };
  const lats = runningTotals(data.lats);
  const vertices = runningTotals(data.lons).map((lon, index) => ({
    lat: lats[index]! / STEPS_PER_DEGREE,
    lon: lon / STEPS_PER_DEGREE,
  }));
  return data.outlines.map(([code, ...indices]) => {
    const rings = indices.map((ring) => runningTotals(ring).map((index) => vertices[index]!));
    const [across, up] = [rings[0]!.map(({ lon }) => lon), rings[0]!.map(({ lat }) => lat)];
    const [west, east] = [Math.min(...across), Math.max(...across)];
    return { code, rings, west, south: Math.min(...up), east, north: Math.max(...up) };
  });
}

let loading: Promise<Polygon[]> | undefined;

function polygons(): Promise<Polygon[]> {
  if (!loading) {
    loading = loadPolygons();
    loading.catch(() => (loading = undefined));
  }
  return loading;
}

/** The distance to a polygon's edge, on a plane that is true at the point, or 0 from inside it. */
function metresTo({ rings }: Polygon, { lat, lon }: Point): number {
  const shrink = Math.cos(lat * RADIANS);
  let isInside = false;
  let least = Infinity;
  for (const ring of rings) {
    for (let at = 1; at < ring.length; at++) {
      const from = ring[at - 1]!;
      const to = ring[at]!;
      const x = (from.lon - lon) * shrink;
      const y = from.lat - lat;
      const dx = (to.lon - from.lon) * shrink;
      const dy = to.lat - from.lat;
      if (from.lat > lat !== to.lat > lat && x - (y * dx) / dy > 0) isInside = !isInside;
      const along = clamp(-(x * dx + y * dy) / (dx * dx + dy * dy) || 0, 0, 1);
      least = Math.min(least, (x + along * dx) ** 2 + (y + along * dy) ** 2);
    }
  }
  return isInside ? 0 : Math.sqrt(least) * METRES_PER_DEGREE;
}

/** The countries whose outlines are within `reach` metres of a point, nearest first. */
export async function countriesNear(point: Point, reach: number): Promise<NearCountry[]> {
  const [lat, lon] = [point.lat, wrapLon(point.lon)];
  const up = reach / METRES_PER_DEGREE;
  const across = up / Math.cos(lat * RADIANS);
  return (await polygons())
    .filter((each) => lat >= each.south - up && lat <= each.north + up)
    .filter((each) => lon >= each.west - across && lon <= each.east + across)
    .map((polygon) => ({ code: polygon.code, metres: metresTo(polygon, { lat, lon }) }))
    .filter(({ metres }) => metres <= reach)
    .sort((a, b) => a.metres - b.metres)
    .filter(({ code }, index, all) => all.findIndex((other) => other.code === code) === index);
}

/**
 * The ISO 3166-1 alpha-2 code of the country or territory that a point is in, or `undefined` on the open sea. The
 * outlines are simplified. They keep towns and roads on the right side of a border, but may be a kilometre or more out
 * in empty country.
 */
export async function countryAt(point: Point): Promise<string | undefined> {
  return (await countriesNear(point, OFFSHORE_METRES))[0]?.code;
}

/** The code of every country and territory. */
export async function countryCodes(): Promise<string[]> {
  return [...new Set((await polygons()).map(({ code }) => code))];
}
