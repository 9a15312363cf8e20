import type { Position } from 'geojson';
import { faultOf, warnOfFault } from '../positions.js';
import { quote, type Report } from '../report.js';
import { isOnEarth, toNumber } from '../values.js';
import type { XmlElement } from '../xml/element.js';

/** The position of a point whose latitude and longitude are the named attributes. It warns if there is none. */
export function readPoint(element: XmlElement, report: Report, names = ['lat', 'lon']): Position | undefined {
  const texts = names.map((name) => element.attribute(name));
  const [lat = NaN, lon = NaN] = texts.map(toNumber);
  const alt = element.numberOf('ele');
  if (isOnEarth(lon, lat)) {
    report.positions.read++;
    return alt === undefined ? [lon, lat] : [lon, lat, alt];
  }
  const { line } = element;
  const text = quote(texts.join(', '));
  const fault = faultOf(lon, lat);
  const key = texts.some((number) => /[\d.-]\s+[\d.]/.test(number ?? ''))
    ? '{text} has a blank inside a number, so the point was left out.'
    : '{text} is not a latitude and longitude, so the point was left out.';
  if (fault) warnOfFault(report, fault, () => text, line);
  else report.warn('bad-coordinates', key, { text, line });
  return undefined;
}

/** The road from a route point to the next, which Garmin's programs put in the point's extensions. */
export function roadAfter(routePoint: XmlElement, from: Position, report: Report): Position[] {
  const extensions = routePoint.child('extensions')?.all('RoutePointExtension') ?? [];
  const road = extensions.flatMap((extension) => extension.all('rpt')).map((point) => readPoint(point, report));
  let previous = from;
  return road.filter((position): position is Position => {
    if (!position || (position[0] === previous[0] && position[1] === previous[1])) return false;
    previous = position;
    return true;
  });
}
