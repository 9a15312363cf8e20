import type { Position } from 'geojson';
import { msg } from '../../core/message.js';
import { newLandmark, type DocumentBuilder } from '../builder.js';
import type { FeatureProperties, Style } from '../document.js';
import { applyExtras } from '../extras.js';
import { combine } from '../geometry.js';
import type { Address, Landmark, LandmarkLink } from '../landmark.js';
import { quote, type Report } from '../report.js';
import { assign, isOnEarth, toMap, setOwn, spanOf, toNumber, toTime, unlessEmpty } from '../values.js';
import type { XmlElement } from '../xml/element.js';
import { readXml, type XmlHandler } from '../xml/reader.js';

const GARMIN_ADDRESS = toMap<keyof Address>({
  StreetAddress: 'street',
  City: 'city',
  State: 'state',
  Country: 'country',
  PostalCode: 'postalCode',
  PhoneNumber: 'phoneNumber',
});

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

const OWN_FIELDS = new Set(['name', 'desc', 'ele', 'time', 'type', 'url', 'urlname', 'text']);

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

/** Reads every element that holds a value, however deep in `extensions` it is. */
function readDetails(parent: XmlElement, place: Landmark, extended: boolean): void {
  for (const child of parent.children) {
    const { name, text } = child;
    if (name === 'link' || name === 'cairnExtras') continue;
    if (child.children.length) readDetails(child, place, true);
    else if (!text || (!extended && OWN_FIELDS.has(name)) || (name === 'cmt' && text === place.description)) continue;
    else if (GARMIN_ADDRESS.has(name)) {
      const address = (place.address ??= {});
      const field = GARMIN_ADDRESS.get(name)!;
      address[field] = address[field] ? `${address[field]}, ${text}` : text;
    } else if (name === 'Category') {
      if (!place.categories.includes(text)) place.categories.push(text);
    } else if (name === 'Proximity' && toNumber(text)! >= 0) place.radius = toNumber(text);
    else setOwn((place.properties ??= {}), name, text);
  }
}

function readPlace(element: XmlElement): Landmark {
  const place = assign(newLandmark(element.textOf('name')), {
    description: element.textOf('desc') ?? element.textOf('cmt'),
    time: toTime(element.textOf('time')),
    links: readLinks(element),
  });
  const type = element.textOf('type');
  if (type) place.categories.push(type);
  readDetails(element, place, false);
  return applyExtras(place, element.child('extensions')?.textOf('cairnExtras'));
}

/** Garmin names a colour, the GPX style extension gives `rrggbb`, and OsmAnd `#aarrggbb`. */
function colorOf({ properties = {} }: Landmark): string | undefined {
  const text = String(properties.color ?? properties.DisplayColor ?? '').toLowerCase();
  const [, alpha = 'ff', color] = /^#?([\da-f]{2})?([\da-f]{6})$/.exec(COLOR_NAMES.get(text) ?? text) ?? [];
  return color && `#${color}${alpha}`;
}

/** The position of a point whose latitude and longitude are the named attributes. It warns if there is none. */
export function readPoint(element: XmlElement, report: Report, names = ['lat', 'lon']): Position | undefined {
  const texts = names.map((name) => element.attribute(name));
  const [lat = NaN, lon = NaN] = texts.map(toNumber);
  const alt = element.numberOf('ele');
  if (isOnEarth(lon, lat)) return alt === undefined ? [lon, lat] : [lon, lat, alt];
  const values = { text: quote(texts.join(', ')), line: element.line };
  report.warn('bad-coordinates', '{text} is not a latitude and longitude, so the point was left out.', values);
  return undefined;
}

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

  #addWaypoint(element: XmlElement): void {
    const [lon, lat, alt] = readPoint(element, this.#out.report) ?? [];
    if (lat === undefined) return;
    const place = assign(readPlace(element), { lat, lon, alt });
    const style = { iconSymbol: element.textOf('sym'), iconColor: colorOf(place) };
    this.#out.addPlace(place, this.#folderAndStyle('Waypoints', style));
  }

  #addVertex(element: XmlElement): void {
    const position = readPoint(element, this.#out.report);
    if (!position) return;
    if (!this.#line) this.#lines.push((this.#line = { positions: [], times: [] }));
    if (this.#out.landmarks) return;
    this.#line.positions.push(position);
    this.#line.times.push(toTime(element.textOf('time')) ?? null);
  }

  #addPath(element: XmlElement): void {
    const lines = this.#lines;
    this.#lines = [];
    this.#line = undefined;
    const place = readPlace(element);
    const isTrack = element.name === 'trk';
    if (this.#out.landmarks) {
      const named = isTrack ? 'The track {name}' : 'The route {name}';
      return this.#out.report.warn('not-a-point', '{what} is a line, which cannot be a landmark.', () => ({
        what: place.name ? msg(named, { name: quote(place.name) }) : msg(isTrack ? 'A track' : 'A route'),
        line: element.line,
      }));
    }
    const folderAndStyle = this.#folderAndStyle(isTrack ? 'Tracks' : 'Routes', { lineColor: colorOf(place) });
    const times = lines.map((line) => (line.times.some((time) => time !== null) ? line.times : []));
    // A route's times say when its points were made, not when anyone was there.
    const time = isTrack ? spanOf(times) : undefined;
    const geometry = combine(lines.map((line) => ({ type: 'LineString', coordinates: line.positions })));
    this.#out.addPlace(place, { ...folderAndStyle, time, times: time && times }, geometry);
  }
}

export function readGpx(chunks: AsyncIterable<string>, out: DocumentBuilder): Promise<void> {
  return readXml(chunks, new GpxHandler(out), out.report);
}
