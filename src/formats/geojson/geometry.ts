import type { Position } from 'geojson';
import { closeRing, type Part } from '../geometry.js';
import { MAX_DEPTH, tooDeep } from '../limits.js';
import { dropZeroVertices, faultOf, type PositionFault } from '../positions.js';
import type { Report } from '../report.js';
import type { Times } from '../shapes/notes.js';
import { clearDummyTimes } from '../track-times.js';
import { isOnEarth, toNumber, toTime, unlessEmpty } from '../values.js';
import { recordOf, type Json } from './layer.js';

/** Numbers this small are seconds, since as milliseconds they would be before March 1973. */
const MAX_UNIX_SECONDS = 1e11;

function toVertexTime(value: unknown): number | null {
  if (typeof value === 'number') return Math.round(value < MAX_UNIX_SECONDS ? value * 1000 : value);
  return (typeof value === 'string' ? toTime(value) : undefined) ?? null;
}

/** The times of each line's vertices, where converters from GPX and KML put them. */
export function vertexTimesOf(properties: Json): unknown[][] | undefined {
  const times =
    properties.coordTimes ?? (properties.coordinateProperties && recordOf(properties.coordinateProperties).times);
  if (!Array.isArray(times)) return undefined;
  return times.some(Array.isArray) ? times.map((line) => (Array.isArray(line) ? line : [])) : [times];
}

/**
 * GeoJSON should be cut at the antimeridian, and an edge from 179 to −179 then means the long way round the world. Many
 * programs do not cut, so this continues such a line past 180. It leaves alone what is likely to be meant as written:
 * edges along a pole or from the map's very edge, rings around a pole, and boxes around much of the world.
 */
function continuePast180(line: Position[], isRing: boolean): boolean {
  const turnAt = (at: number): number => {
    const step = line[at]![0]! - line[at - 1]![0]!;
    return Math.abs(step) > 180 && Math.abs(step) < 360 ? -Math.sign(step) : 0;
  };
  let first = 1;
  while (first < line.length && !turnAt(first)) first++;
  if (first >= line.length) return false;
  const turns = [0];
  let [south, north] = [90, -90];
  for (let at = 1; at < line.length; at++) {
    const [[fromLon, fromLat], [lon, lat]] = [line[at - 1], line[at]] as [[number, number], [number, number]];
    const step = Math.abs(lon - fromLon);
    const needsShortGap = isRing || Math.abs(lon) === 180 || Math.abs(fromLon) === 180;
    if (turnAt(at) && ((needsShortGap && step < 270) || Math.min(Math.abs(lat), Math.abs(fromLat)) >= 85)) return false;
    [south, north] = [Math.min(south, lat), Math.max(north, lat)];
    turns.push(turns[at - 1]! + (step === 360 ? -Math.sign(lon - fromLon) : turnAt(at)));
  }
  if (isRing && (turns.at(-1) || north - south > 90)) return false;
  line.forEach((position, at) => (position[0]! += 360 * turns[at]!));
  return true;
}

/** A landmark's edge takes the short way round the world, so one that is meant to go the long way is cut in two. */
function halveLongEdges(line: Position[], times?: Times): void {
  for (let at = line.length - 1; at > 0; at--) {
    const [from, to] = [line[at - 1]!, line[at]!];
    const step = Math.abs(to[0]! - from[0]!);
    if (step <= 180 || (step === 360 && Math.abs(to[0]!) === 180)) continue;
    line.splice(
      at,
      0,
      to.slice(0, from.length).map((value, axis) => (value + from[axis]!) / 2),
    );
    times?.splice(at, 0, null);
  }
}

/** Reads the geometry of one feature, checking every position. */
export class GeometryReader {
  readonly parts: Part[] = [];
  /** One list for each line in `parts`, if the feature gives times. */
  readonly times: Times[] = [];
  /** Why something was left out. */
  fault?: PositionFault | 'unreadable';
  crossesAntimeridian = false;
  readonly #report: Report;
  readonly #givenTimes?: unknown[][];
  readonly #isExact: boolean;
  #lineCount = 0;

  /** With `isExact`, which is for the landmarks that Cairn wrote, nothing is taken for a logger's mistake. */
  constructor(report: Report, givenTimes?: unknown[][], isExact = false) {
    this.#isExact = isExact;
    this.#report = report;
    this.#givenTimes = givenTimes;
  }

  add(geometry: unknown, depth = 0): void {
    if (geometry === null || geometry === undefined) return;
    if (depth > MAX_DEPTH) throw tooDeep(this.#report);
    const { type, coordinates, geometries } = geometry as Json;
    if (type === 'Point') {
      const position = this.#position(coordinates);
      if (position) this.parts.push({ type, coordinates: position });
    } else if (type === 'LineString') this.#addLine(this.#list(coordinates));
    else if (type === 'Polygon') this.#addPolygon(this.#list(coordinates));
    else if (type === 'MultiPoint' || type === 'MultiLineString' || type === 'MultiPolygon') {
      for (const one of this.#list(coordinates)) this.add({ type: type.slice(5), coordinates: one }, depth);
    } else for (const member of this.#list(geometries)) this.add(member, depth + 1);
  }

  /** Makes the parts mean as landmarks what they mean in GeoJSON. */
  halveLongEdges(): void {
    let lines = 0;
    for (const { type, coordinates } of this.parts) {
      if (type === 'Polygon') for (const ring of coordinates) halveLongEdges(ring);
      else if (type === 'LineString') halveLongEdges(coordinates, unlessEmpty(this.times[lines++] ?? []));
    }
  }

  #addLine(vertices: unknown[]): void {
    const given = this.#givenTimes?.[this.#lineCount++];
    const times: Times | undefined = given?.length === vertices.length ? [] : undefined;
    const line = this.#line(vertices, times && ((at) => times.push(toVertexTime(given![at]))));
    if (!line.length) return;
    if (!this.#isExact) {
      dropZeroVertices(line, this.#report, undefined, times);
      if (continuePast180(line, false)) this.crossesAntimeridian = true;
      if (times) clearDummyTimes(times);
    }
    if (this.#givenTimes) this.times.push(times?.some((time) => time !== null) ? times : []);
    this.parts.push({ type: 'LineString', coordinates: line });
  }

  #addPolygon(given: unknown[]): void {
    const all = given.map((ring) => closeRing(this.#line(this.#list(ring))));
    if (!all[0]?.length) return;
    const rings = all.filter((ring) => ring.length);
    if (!this.#isExact && continuePast180(rings[0]!, true)) {
      this.crossesAntimeridian = true;
      const start = rings[0]![0]![0]!;
      for (const hole of rings.slice(1))
        for (const position of hole) position[0]! += 360 * Math.round((start - position[0]!) / 360);
    }
    this.parts.push({ type: 'Polygon', coordinates: rings });
  }

  #list(value: unknown): unknown[] {
    if (Array.isArray(value)) return value;
    this.fault ??= 'unreadable';
    return [];
  }

  #position(value: unknown): Position | undefined {
    let position = this.#list(value) as Position;
    if (!position.length) return undefined;
    if (position.length > 3 || !position.every(Number.isFinite)) {
      const numberAt = (index: number, part: unknown = position[index]): number =>
        typeof part === 'number' ? part : ((typeof part === 'string' ? toNumber(part) : undefined) ?? NaN);
      position = Number.isFinite(numberAt(2)) ? [numberAt(0), numberAt(1), numberAt(2)] : [numberAt(0), numberAt(1)];
    }
    if (isOnEarth(position[0]!, position[1]!)) return position;
    this.fault ??= faultOf(position[0]!, position[1]!) ?? 'unreadable';
    return undefined;
  }

  #line(vertices: unknown[], onKept?: (index: number) => void): Position[] {
    const line: Position[] = [];
    for (let at = 0; at < vertices.length; at++) {
      const position = this.#position(vertices[at]);
      if (!position) continue;
      line.push(position);
      onKept?.(at);
    }
    return line;
  }
}
