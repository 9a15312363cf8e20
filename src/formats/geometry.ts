import type { Geometry, LineString, Point, Polygon, Position } from 'geojson';
import { areaAround, type Area } from '../geo/area.js';
import { clamp } from '../geo/point.js';

export type Part = Point | LineString | Polygon;

/** One part stays as it is, parts of one kind make a Multi… geometry, and mixed parts a collection. */
export function combine(parts: Part[]): Geometry | undefined {
  const first = parts[0];
  if (!first || parts.length === 1) return first;
  if (parts.some((part) => part.type !== first.type)) return { type: 'GeometryCollection', geometries: parts };
  return { type: `Multi${first.type}`, coordinates: parts.map((part) => part.coordinates) } as Geometry;
}

export function partsOf(geometry: Geometry): Part[] {
  if (geometry.type === 'GeometryCollection') return geometry.geometries.flatMap(partsOf);
  if (!geometry.type.startsWith('Multi')) return [geometry as Part];
  const type = geometry.type.slice('Multi'.length);
  return geometry.coordinates.map((coordinates) => ({ type, coordinates }) as Part);
}

export function closeRing(ring: Position[]): Position[] {
  const first = ring[0];
  const last = ring[ring.length - 1];
  if (first && (first[0] !== last![0] || first[1] !== last![1])) ring.push([...first]);
  return ring;
}

/** Twice the area of a ring, which is positive if it runs clockwise. */
export function signedArea(ring: Position[]): number {
  return ring.reduce((sum, [x, y], at) => {
    const [nextX, nextY] = ring[(at + 1) % ring.length]!;
    return sum + (nextX! - x!) * (nextY! + y!);
  }, 0);
}

/** Unlike `wrapLon`, this gives back the very number to which 360 was added. */
export function wrapExactly(lon: number): number {
  return Math.abs(lon) <= 180 ? lon : lon - 360 * Math.round(lon / 360);
}

/** Works out the bounds of a document's geometries. It keeps one box per degree of longitude, so its cost is linear. */
export class BoundsBuilder {
  readonly #boxes = new Map<number, Area>();

  /** With `shortWay`, a step of over 180° of longitude is taken to cross the antimeridian, as in KML and GPX. */
  add(geometry: Geometry, shortWay: boolean): void {
    if (geometry.type === 'Point') {
      const { coordinates } = geometry;
      this.#addBox(coordinates[0]!, coordinates[1]!, coordinates[0]!, coordinates[1]!);
    } else if (geometry.type === 'LineString') this.#addLine(geometry.coordinates, shortWay);
    else if (geometry.type === 'Polygon') this.#addLine(geometry.coordinates[0]!, shortWay);
    else for (const part of partsOf(geometry)) this.add(part, shortWay);
  }

  around(others: (Area | undefined)[]): Area | undefined {
    const area = areaAround([...this.#boxes.values(), ...others]);
    return area && { ...area, south: clamp(area.south, -90, 90), north: clamp(area.north, -90, 90) };
  }

  #addLine(line: Position[], shortWay: boolean): void {
    let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
    let previous = line[0]![0]!;
    let shift = 0;
    for (const position of line) {
      const step = position[0]! - previous;
      previous = position[0]!;
      if (shortWay && Math.abs(step) > 180 && Math.abs(step) < 360) shift -= Math.sign(step) * 360;
      west = Math.min(west, previous + shift);
      east = Math.max(east, previous + shift);
      south = Math.min(south, position[1]!);
      north = Math.max(north, position[1]!);
    }
    this.#addBox(west, south, east, north);
  }

  #addBox(west: number, south: number, east: number, north: number): void {
    const box = this.#boxes.get(Math.floor(west));
    if (!box) return void this.#boxes.set(Math.floor(west), { west, south, east, north });
    if (west < box.west) box.west = west;
    if (south < box.south) box.south = south;
    if (east > box.east) box.east = east;
    if (north > box.north) box.north = north;
  }
}
