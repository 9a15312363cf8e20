// Treats the ground near a point as flat. Over short distances this agrees with the geodesic, and needs far less code.
import { clamp, RADIANS, unwrapLon, wrapDegrees, wrapLon, type Point } from '../geo/point.js';

const EQUATOR_RADIUS_METRES = 6_378_137;
const ECCENTRICITY_SQUARED = 0.00669437999014;

function metresPerDegree(lat: number): { east: number; north: number } {
  const squeeze = 1 - ECCENTRICITY_SQUARED * Math.sin(lat * RADIANS) ** 2;
  const across = (EQUATOR_RADIUS_METRES * RADIANS) / Math.sqrt(squeeze);
  return { east: across * Math.cos(lat * RADIANS), north: (across * (1 - ECCENTRICITY_SQUARED)) / squeeze };
}

/** The distance and direction between two nearby points. */
export function displacement(from: Point, to: Point): { metres: number; course: number } {
  const scale = metresPerDegree((from.lat + to.lat) / 2);
  const east = (unwrapLon(to.lon, from.lon) - from.lon) * scale.east;
  const north = (to.lat - from.lat) * scale.north;
  return { metres: Math.hypot(east, north), course: wrapDegrees(Math.atan2(east, north) / RADIANS) };
}

export function offsetBy({ lat, lon }: Point, eastMetres: number, northMetres: number): Point {
  const scale = metresPerDegree(lat);
  return { lat: clamp(lat + northMetres / scale.north, -90, 90), lon: wrapLon(lon + eastMetres / scale.east) };
}
