// The <lbs> documents of BlackBerry Maps.

import { clamp, type Point } from '../geo/point.js';
import { newLandmark, type DocumentBuilder } from './builder.js';
import type { LocationDocument } from './document.js';
import type { Landmark } from './landmark.js';
import { warnBadPosition, type Report } from './report.js';
import { assign, isOnEarth, oneOf, splitList, toNumber, unlessEmpty } from './values.js';
import { XmlElement } from './xml/element.js';
import { readXml } from './xml/reader.js';

const UNITS_IN_A_DEGREE = 100_000;
const FARTHEST_ZOOM = 15;
/** The web map zoom of BlackBerry's closest level. Each level doubles the scale in both. */
const CLOSEST_WEB_ZOOM = 16;

const ATTRIBUTE = /([^\s=]+)(\s*=\s*(?:"[^"]*"|'[^']*'|\S*))?/g;

/** Programs spell the names in several ways, such as `getRoute` and `GetRoute`. */
function inLowerCase({ name, attributeText, parent, line }: XmlElement): XmlElement {
  const attributes = attributeText.replace(ATTRIBUTE, (_, key: string, value = '') => key.toLowerCase() + value);
  return new XmlElement(name.toLowerCase(), attributes, parent, line);
}

function readPosition(element: XmlElement, report: Report): Point | undefined {
  const texts = [
    element.attribute('x') ?? element.attribute('lon'),
    element.attribute('y') ?? element.attribute('lat'),
  ];
  const [x = NaN, y = NaN] = texts.map(toNumber);
  // The units are whole numbers, so small fractions can only be degrees.
  const inDegrees = texts.some((text) => text?.includes('.')) && isOnEarth(x, y);
  const [lon, lat] = inDegrees ? [x, y] : [x / UNITS_IN_A_DEGREE, y / UNITS_IN_A_DEGREE];
  if (isOnEarth(lon, lat)) return { lat, lon };
  warnBadPosition(report, element.attribute('label') ?? '', element.line);
  return undefined;
}

function readLocation(element: XmlElement, report: Report): Landmark {
  const value = (name: string): string | undefined => element.attribute(name) || undefined;
  const address = {
    street: value('address'),
    city: value('city'),
    state: value('region'),
    country: value('country'),
    postalCode: value('postalcode'),
    phoneNumber: value('phone'),
    url: value('url'),
  };
  const properties = { email: value('email'), fax: value('fax'), rating: toNumber(value('rating')) };
  return assign(newLandmark(value('label')), {
    ...readPosition(element, report),
    description: value('description'),
    address: unlessEmpty(assign({}, address)),
    categories: splitList(value('categories')),
    properties: unlessEmpty(assign({}, properties)),
  });
}

function readClear(text = ''): LocationDocument['clear'] {
  if (!text || text.toUpperCase() === 'NONE') return undefined;
  return oneOf(text.toLowerCase(), ['docs', 'locations', 'routes', 'all']) ?? splitList(text);
}

export function readLocationDocument(chunks: AsyncIterable<string>, out: DocumentBuilder): Promise<void> {
  const found: LocationDocument = (out.result.locationDocument = { routes: [] });
  let stops: { point: Point; name: string; order: number }[] = [];

  function addLocation(element: XmlElement): void {
    const place = readLocation(element, out.report);
    const order = out.addPlace(place);
    if (place.lat === undefined) return;
    const point = { lat: place.lat, lon: place.lon! };
    if (element.parent?.name.toLowerCase() === 'getroute') stops.push({ point, name: place.name, order });
    const zoom = toNumber(element.attribute('zoom'));
    if (zoom !== undefined) found.view ??= { ...point, zoom: CLOSEST_WEB_ZOOM - clamp(zoom, 0, FARTHEST_ZOOM) };
  }

  function addRoute({ line }: XmlElement): void {
    if (stops.length < 2) out.report.warn('bad-route', 'A route needs two locations with positions.', { line });
    else if (!out.landmarks) {
      const name = stops.flatMap((stop) => stop.name || []).join(' – ');
      const coordinates = stops.map(({ point }) => [point.lon, point.lat]);
      const order = out.addPlace(newLandmark(name), {}, { type: 'LineString', coordinates });
      const points = stops.map((stop) => stop.order);
      found.routes.push({ stops: stops.map((stop) => stop.point), line: order, points });
    }
    stops = [];
  }

  function close(written: XmlElement): boolean {
    const element = inLowerCase(written);
    if (element.name === 'location') addLocation(element);
    else if (element.name === 'getroute') addRoute(element);
    else if (!element.parent) {
      assign(found, { id: element.attribute('id') || undefined, clear: readClear(element.attribute('clear')) });
      assign(out.result, { name: found.id });
    }
    return true;
  }

  return readXml(chunks, { freeText: [], records: ['location', 'Location', 'LOCATION'], close }, out.report);
}
