import { lonSpan, wrapArea, type Area } from './area.js';
import { azimuth, destination, distance } from './geodesic.js';
import { unwrapLon, type Point } from './point.js';

/** A shape's vertices for drawing in Web Mercator. Longitudes continue past ±180 rather than wrap. */
export interface Outline {
  line: Point[];
  /** The ring to fill, for a closed shape. It differs from `line` if the shape contains a pole. */
  ring?: Point[];
}

/** Segments of this length deviate from the geodesic by about a metre at middle latitudes. */
const STEP_METRES = 5000;
const MAX_STEPS = 256;
const CIRCLE_POINTS = 180;

function unwrapped(points: Point[]): Point[] {
  let last = points[0]!.lon;
  return points.map(({ lat, lon }) => ({ lat, lon: (last = unwrapLon(lon, last)) }));
}

function alongGeodesics(points: Point[]): Point[] {
  const dense = points.flatMap((to, index) => {
    const from = points[index - 1];
    if (!from) return [to];
    const metres = distance(from, to);
    const steps = Math.min(MAX_STEPS, Math.ceil(metres / STEP_METRES));
    if (steps < 2) return [to];
    const heading = azimuth(from, to);
    return [
      ...Array.from({ length: steps - 1 }, (_, step) => destination(from, heading, (metres * (step + 1)) / steps)),
      to,
    ];
  });
  return unwrapped(dense);
}

function closed(line: Point[], poleLat: number): Outline {
  const [first, last] = [line[0]!, line.at(-1)!];
  const circlesPole = Math.abs(last.lon - first.lon) > 180;
  if (!circlesPole) return { line, ring: line };
  return { line, ring: [...line, { lat: poleLat, lon: last.lon }, { lat: poleLat, lon: first.lon }, first] };
}

export function polylineOutline(points: Point[]): Outline {
  return { line: alongGeodesics(points) };
}

export function polygonOutline(points: Point[]): Outline {
  const northward = points.reduce((sum, { lat }) => sum + lat, 0) >= 0;
  return closed(alongGeodesics([...points, points[0]!]), northward ? 90 : -90);
}

/** All points at `metres` from the centre, on the ellipsoid. */
export function circleOutline(center: Point, metres: number): Outline {
  const points = Array.from({ length: CIRCLE_POINTS }, (_, step) =>
    destination(center, (360 * step) / CIRCLE_POINTS, metres),
  );
  return closed(unwrapped([...points, points[0]!]), center.lat >= 0 ? 90 : -90);
}

/** Edges follow meridians and parallels. */
export function rectangleOutline(area: Area): Outline {
  const { west, south, north } = area;
  const east = west + lonSpan(area);
  const line = [
    { lat: south, lon: west },
    { lat: south, lon: east },
    { lat: north, lon: east },
    { lat: north, lon: west },
    { lat: south, lon: west },
  ];
  return { line, ring: line };
}

export function areaOfOutline({ line, ring = line }: Outline): Area {
  const area = { west: Infinity, south: Infinity, east: -Infinity, north: -Infinity };
  for (const { lat, lon } of ring) {
    area.west = Math.min(area.west, lon);
    area.south = Math.min(area.south, lat);
    area.east = Math.max(area.east, lon);
    area.north = Math.max(area.north, lat);
  }
  return wrapArea(area);
}
