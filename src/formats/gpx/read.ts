import type { Position } from 'geojson';
import { msg, type Text } from '../../core/message.js';
import { newLandmark, type DocumentBuilder } from '../builder.js';
import type { FeatureProperties, Style } from '../document.js';
import { applyExtras } from '../extras.js';
import { combine, type Part } from '../geometry.js';
import type { Landmark, LandmarkLink } from '../landmark.js';
import { dropZeroVertices, isZero, warnOfZeroPoint } from '../positions.js';
import { quote, warnOfSkippedShape } from '../report.js';
import { noteIn } from '../shapes/notes.js';
import { clearDummyTimes } from '../track-times.js';
import { assign, toMap, spanOf, toTime, unlessEmpty } from '../values.js';
import type { XmlElement } from '../xml/element.js';
import { readXml, type XmlHandler } from '../xml/reader.js';
import { polygonsOf } from './areas.js';
import { readDetails } from './details.js';
import { extrasIn, restoreWaypoint } from './extras.js';
import { readPoint, roadAfter } from './points.js';

const COLOR_NAMES = toMap({
  black: '000000',
  darkred: '8b0000',
  darkgreen: '006400',
  darkyellow: '8b8b00',
  darkblue: '00008b',
  darkmagenta: '8b008b',
  darkcyan: '008b8b',
  lightgray: 'd3d3d3',
  darkgray: '696969',
  red: 'ff0000',
  green: '00ff00',
  yellow: 'ffff00',
  blue: '0000ff',
  magenta: 'ff00ff',
  cyan: '00ffff',
  white: 'ffffff',
});

/** The names that programs give to the points that only shape a route. */
const SERIAL_NAME = /^(rpt?|rtp|wpt?|pt|point|position)?[ _-]*\d{3,}$|^(rpt?|rtp|pt|position)[ _-]*\d+$/i;

/** Garmin numbers every turn like this. Their notes are listed with the route, but a pin for each would hide it. */
const TURN_NAME = /^0\d{3}$/;

function readLinks(element: XmlElement): LandmarkLink[] | undefined {
  const links = element.all('link').map((link) => ({
    url: link.attribute('href'),
    name: link.textOf('text'),
    type: link.textOf('type'),
  }));
  links.push({ url: element.textOf('url'), name: element.textOf('urlname'), type: undefined });
  const found = links.filter((link) => link.url).map((link) => assign({ url: '' }, link));
  return found.length ? found : undefined;
}

function readPlace(element: XmlElement): Landmark {
  const place = assign(newLandmark(element.textOf('name')), {
    description: element.textOf('desc') ?? element.textOf('cmt'),
    time: toTime(element.textOf('time')),
    links: readLinks(element),
  });
  const type = element.textOf('type');
  if (type) place.categories.push(type);
  readDetails(element, place);
  return restoreWaypoint(place, element);
}

/** Garmin names a colour, the GPX style extension gives `rrggbb`, and OsmAnd `#aarrggbb`. */
function colorOf({ properties = {} }: Landmark): string | undefined {
  const text = String(properties.color ?? properties.DisplayColor ?? '')
    .split('\n')
    .pop()!
    .toLowerCase();
  const [, alpha = 'ff', color] = /^#?([\da-f]{2})?([\da-f]{6})$/.exec(COLOR_NAMES.get(text) ?? text) ?? [];
  return color && `#${color}${alpha}`;
}

/** A landmark keeps a comment that repeats its description, for writing back, but a popup should not show it twice. */
function withoutRepeatedComment(place: Landmark): Landmark {
  if (place.properties && place.properties.cmt === place.description) {
    delete place.properties.cmt;
    if (!unlessEmpty(place.properties)) delete place.properties;
  }
  return place;
}

const identityOf = ({ name, lat, lon }: Landmark): string => `${lat} ${lon} ${name}`;

interface Line {
  positions: Position[];
  times: (number | null)[];
}

/** Receives the elements of a GPX file from `readXml`, and adds its waypoints, routes and tracks to the builder. */
class GpxHandler implements XmlHandler {
  readonly freeText = ['name', 'desc', 'cmt'];
  readonly records = ['wpt', 'trkpt', 'rtept'];
  readonly #out: DocumentBuilder;
  readonly #folders = new Map<string, number>();
  #lines: Line[] = [];
  #line: Line | undefined;
  /** The named points of the route that is being read. */
  #stops: Landmark[] = [];
  /** Those of all routes, which are added last, since they may repeat a waypoint. */
  readonly #routePoints: Landmark[] = [];
  readonly #waypoints: Landmark[] = [];

  constructor(out: DocumentBuilder) {
    this.#out = out;
  }

  close(element: XmlElement): boolean {
    switch (element.name) {
      case 'trkpt':
      case 'rtept':
        this.#addVertex(element);
        return true;
      case 'trkseg':
        this.#line = undefined;
        return true;
      case 'trk':
      case 'rte':
        this.#addPath(element);
        return true;
      case 'wpt':
        this.#addWaypoint(element);
        return true;
      case 'cairnUnplaced':
        this.#out.addPlace(applyExtras(newLandmark(), element.text));
        return true;
      case 'gpx': {
        this.#addRoutePoints();
        const about = element.child('metadata') ?? element;
        assign(this.#out.result, { name: about.textOf('name'), description: about.textOf('desc') });
        return true;
      }
      default:
        return false;
    }
  }

  #folderAndStyle(name: string, style: Style): Partial<FeatureProperties> | undefined {
    const out = this.#out;
    if (out.landmarks) return undefined;
    if (!this.#folders.has(name))
      this.#folders.set(name, out.result.folders.push({ order: out.nextOrder(), style: 0, name }) - 1);
    const normal = unlessEmpty(assign({}, style));
    return { folder: this.#folders.get(name), style: normal && out.styleIndex({ normal }) };
  }

  #addPoint(place: Landmark, folder: string, standsFor?: 'routePoint'): void {
    const out = this.#out;
    const symbol = place.properties?.sym;
    const style = { iconSymbol: typeof symbol === 'string' ? symbol : undefined, iconColor: colorOf(place) };
    if (out.landmarks) out.addPlace(place);
    else out.addPlace(withoutRepeatedComment(place), { ...this.#folderAndStyle(folder, style), standsFor });
  }

  #addWaypoint(element: XmlElement): void {
    const position = readPoint(element, this.#out.report);
    if (!position) return;
    const [lon, lat, alt] = position;
    const place = assign(readPlace(element), { lat, lon, alt });
    if (isZero(position) && !element.child('extensions')?.child('cairnExtras'))
      warnOfZeroPoint(this.#out.report, place.name, element.line);
    this.#waypoints.push(place);
    this.#addPoint(place, 'Waypoints');
  }

  #addRoutePoints(): void {
    // A file's waypoints are its landmarks. Route points stand in for them only where there are none.
    if (this.#out.landmarks && this.#waypoints.length) return;
    const seen = new Set(this.#routePoints.length ? this.#waypoints.map(identityOf) : []);
    for (const place of this.#routePoints.splice(0)) {
      if (seen.size < seen.add(identityOf(place)).size) this.#addPoint(place, 'Routes', 'routePoint');
    }
  }

  #addStop(element: XmlElement, [lon, lat, alt]: Position): void {
    const name = element.textOf('name');
    const note = element.textOf('desc') ?? element.textOf('cmt');
    if (!name || element.child('extensions')?.child('ShapingPoint')) return;
    if (SERIAL_NAME.test(name) && (note ?? name) === name) return;
    this.#stops.push(assign(readPlace(element), { lat, lon, alt }));
  }

  #addVertex(element: XmlElement): void {
    const { report, wantsShapes } = this.#out;
    const position = readPoint(element, report);
    if (!position) return;
    const inRoute = element.name === 'rtept';
    if (inRoute) this.#addStop(element, position);
    if (!wantsShapes) return;
    if (!this.#line) this.#lines.push((this.#line = { positions: [], times: [] }));
    const { positions, times } = this.#line;
    positions.push(position);
    times.push(toTime(element.textOf('time')) ?? null);
    if (!inRoute) return;
    for (const onRoad of roadAfter(element, position, report)) {
      positions.push(onRoad);
      times.push(null);
    }
  }

  #addPath(element: XmlElement): void {
    const lines = this.#lines;
    this.#lines = [];
    this.#line = undefined;
    const place = readPlace(element);
    const isTrack = element.name === 'trk';
    const stops = this.#stops.splice(0);
    for (const stop of stops) {
      if (this.#out.landmarks && place.name && !stop.categories.includes(place.name)) stop.categories.push(place.name);
      if (!TURN_NAME.test(stop.name)) this.#routePoints.push(stop);
    }
    if (!this.#out.wantsShapes) {
      const named = isTrack ? 'The track {name}' : 'The route {name}';
      const what = (): Text =>
        place.name ? msg(named, { name: quote(place.name) }) : msg(isTrack ? 'A track' : 'A route');
      return warnOfSkippedShape(this.#out.report, 'line', what, element.line);
    }
    const folderAndStyle = this.#folderAndStyle(isTrack ? 'Tracks' : 'Routes', { lineColor: colorOf(place) });
    if (stops.length) {
      const list = stops.map(({ name, description = name }) =>
        description === name ? name : `${name}: ${description}`,
      );
      (place.properties ??= {}).routePoints = list.join('\n');
    }
    const note = noteIn(extrasIn(element));
    // Nothing that Cairn wrote is a logger's mistake.
    for (const line of note ? [] : lines) {
      dropZeroVertices(line.positions, this.#out.report, element.line, line.times);
      clearDummyTimes(line.times);
    }
    const times = lines.map((line) => (line.times.some((time) => time !== null) ? line.times : []));
    // A route's times say when its points were made, not when anyone was there.
    const time = isTrack ? spanOf(times) : undefined;
    const segments = lines.map((line) => line.positions);
    const parts: Part[] = Array.isArray(note?.rings)
      ? polygonsOf(segments, note.rings)
      : segments.map((coordinates) => ({ type: 'LineString', coordinates }));
    if (!this.#out.landmarks) {
      this.#out.addPlace(
        withoutRepeatedComment(place),
        { ...folderAndStyle, time, times: time && times },
        combine(parts),
      );
    } else if (parts.length) this.#out.addParts(place, parts, { times: time && times, note });
    else {
      const key = 'A track or a route has no points, and was left out.';
      this.#out.report.warn('no-position', key, { line: element.line });
    }
  }
}

export function readGpx(chunks: AsyncIterable<string>, out: DocumentBuilder): Promise<void> {
  return readXml(chunks, new GpxHandler(out), out.report);
}
