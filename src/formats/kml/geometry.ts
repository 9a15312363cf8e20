import type { Position } from 'geojson';
import type { AltitudeMode, FeatureProperties } from '../document.js';
import { closeRing, type Part } from '../geometry.js';
import { dropZeroVertices, faultOf, warnOfFault } from '../positions.js';
import { quote, type Report } from '../report.js';
import { clearDummyTimes } from '../track-times.js';
import { oneOf, toNumber, toTime } from '../values.js';
import { toFlag, type XmlElement } from '../xml/element.js';
import { readCoordinates, toPosition } from './coordinates.js';

export function toAltitudeMode(text: string | undefined): AltitudeMode | undefined {
  return oneOf(text, ['relativeToGround', 'absolute', 'clampToSeaFloor', 'relativeToSeaFloor']);
}

function warnBadTuple(report: Report, tuple: string, line: number): void {
  const text = quote(tuple);
  const [lon = NaN, lat = NaN, , more] = tuple.split(/[\s,]+/).map(Number);
  const fault = more === undefined ? faultOf(lon, lat) : undefined;
  if (fault) warnOfFault(report, fault, () => text, line);
  else report.warn('bad-coordinates', '{text} is not a longitude and latitude, and was left out.', { text, line });
}

function warnOfBlank(report: Report, tuple: string, line: number): void {
  const key = '{text} has a blank inside a number, and was read without that space.';
  report.warn('assumed-number', key, { text: quote(tuple), line });
}

export function positionsOf(element: XmlElement, report: Report, isExact = false): Position[] {
  const coordinates = element.child('coordinates');
  if (!coordinates) return [];
  const { text, line } = coordinates;
  const positions = readCoordinates(
    text,
    element.name === 'Point',
    (tuple) => warnBadTuple(report, tuple, line),
    (tuple) => warnOfBlank(report, tuple, line),
    (read) => element.name === 'LineString' && !isExact && dropZeroVertices(read, report, line),
  );
  if (positions.length) report.positions.read++;
  return positions;
}

/** Collects the geometry of one placemark, for `KmlHandler`. */
export class GeometryBuilder {
  readonly parts: Part[] = [];
  /** The position and file of the placemark's first Model. */
  model?: { position: Position; href?: string };

  /** With `isExact`, which is for the placemarks that Cairn wrote, nothing is taken for a logger's mistake. */
  constructor(
    readonly properties: FeatureProperties,
    readonly report: Report,
    readonly isExact: boolean,
  ) {}

  /** Returns false if the element is not a geometry. */
  add(element: XmlElement): boolean {
    switch (element.name) {
      case 'Point': {
        const coordinates = positionsOf(element, this.report)[0];
        if (coordinates) this.parts.push({ type: 'Point', coordinates });
        break;
      }
      case 'LineString':
        this.#addLine(positionsOf(element, this.report, this.isExact));
        break;
      case 'LinearRing':
        this.#addLine(closeRing(positionsOf(element, this.report)));
        break;
      case 'Polygon':
        this.#addPolygon(element);
        break;
      case 'Track':
        this.#addTrack(element);
        break;
      case 'Model': {
        const location = element.child('Location');
        const position = toPosition(['longitude', 'latitude', 'altitude'].map((name) => location?.textOf(name) ?? ''));
        if (position) this.model ??= { position, href: element.child('Link')?.textOf('href') };
        return true;
      }
      case 'MultiGeometry':
      case 'MultiTrack':
      case 'GeometryCollection':
      case 'MultiPoint':
      case 'MultiLineString':
      case 'MultiPolygon':
        for (const child of element.children) this.add(child);
        break;
      default:
        return false;
    }
    this.#readSettings(element);
    return true;
  }

  #readSettings(element: XmlElement): void {
    const { properties } = this;
    for (const { name, text } of element.children) {
      if (name === 'extrude' || name === 'tessellate') {
        if (toFlag(text)) properties[name] = true;
      } else if (name === 'altitudeMode') {
        const mode = toAltitudeMode(text);
        if (mode) properties.altitudeMode = mode;
      } else if (name === 'drawOrder') properties.drawOrder = toNumber(text) ?? 0;
    }
  }

  #addLine(coordinates: Position[], times?: (number | null)[]): void {
    if (!coordinates.length) return;
    const { properties, parts } = this;
    if (times) properties.times ??= parts.filter((part) => part.type === 'LineString').map(() => []);
    properties.times?.push(times ?? []);
    parts.push({ type: 'LineString', coordinates });
  }

  #addPolygon(polygon: XmlElement): void {
    const outer: Position[][] = [];
    const inner: Position[][] = [];
    for (const boundary of polygon.children) {
      const isHole = boundary.name === 'innerBoundaryIs';
      if (!isHole && boundary.name !== 'outerBoundaryIs' && boundary.name !== 'LinearRing') continue;
      // Some writers put several rings in one boundary, and some leave out the ring or the boundary.
      for (const ring of boundary.child('coordinates') ? [boundary] : boundary.children) {
        const positions = positionsOf(ring, this.report);
        if (positions.length) (isHole ? inner : outer).push(closeRing(positions));
      }
    }
    outer.forEach((ring, index) =>
      this.parts.push({ type: 'Polygon', coordinates: index ? [ring] : [ring, ...inner] }),
    );
  }

  #addTrack(track: XmlElement): void {
    const whens = track.all('when');
    const positions: Position[] = [];
    const times: (number | null)[] = [];
    track.all('coord').forEach(({ text, line }, index) => {
      // An empty `coord` is a pause in the recording.
      if (!text) return;
      const position = toPosition(text.split(/[\s,]+/));
      if (!position) return warnBadTuple(this.report, text, line);
      positions.push(position);
      times.push(toTime(whens[index]?.text) ?? null);
    });
    this.report.positions.read += positions.length;
    if (!this.isExact) {
      dropZeroVertices(positions, this.report, track.line, times);
      clearDummyTimes(times);
    }
    this.#addLine(positions, times.some((time) => time !== null) ? times : undefined);
  }
}
