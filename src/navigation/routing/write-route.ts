import { invalidArgument } from '../../core/errors.js';
import { DECLARATION, leaf, wrap } from '../../formats/xml/write.js';
import type { Point } from '../../geo/point.js';
import { timedLine } from './route-tracker.js';
import type { Route } from './route.js';

export type RouteFormat = 'gpx' | 'kml';

const degrees = (value: number): string => value.toFixed(6);

function gpx(route: Route, name: string): string {
  const point = (tag: string, { lat, lon }: Point, content: string): string =>
    `<${tag} lat="${degrees(lat)}" lon="${degrees(lon)}">${content}</${tag}>\n`;
  // A route of the turns is what navigators follow; a track of the whole line is what maps draw.
  const turns = route.maneuvers.map((each) => point('rtept', each, leaf('name', each.instruction)));
  const track = timedLine(route).map((each) => point('trkpt', each, leaf('time', new Date(each.time).toISOString())));
  return (
    '<gpx version="1.1" creator="Cairn" xmlns="http://www.topografix.com/GPX/1/1">\n' +
    wrap('rte', leaf('name', name) + turns.join('')) +
    wrap('trk', leaf('name', name) + wrap('trkseg', track.join(''))) +
    '</gpx>\n'
  );
}

function kml({ line, maneuvers }: Route, name: string): string {
  const coordinates = (points: Point[]): string =>
    leaf('coordinates', points.map(({ lat, lon }) => `${degrees(lon)},${degrees(lat)}`).join(' '));
  const placemark = (title: string, content: string): string => `${wrap('Placemark', leaf('name', title) + content)}\n`;
  const style = wrap('Style', wrap('LineStyle', leaf('color', 'ffe8731a') + leaf('width', 5)));
  const path = placemark(name, style + wrap('LineString', leaf('tessellate', 1) + coordinates(line)));
  const turns = maneuvers.map((each) => placemark(each.instruction, wrap('Point', coordinates([each]))));
  return `<kml xmlns="http://www.opengis.net/kml/2.2">${wrap('Document', leaf('name', name) + path + turns.join(''))}</kml>\n`;
}

/** A route as a file, with its line and its instructions. */
export function writeRoute(route: Route, format: RouteFormat, { name = 'Route' }: { name?: string } = {}): Blob {
  if (format === 'gpx') return new Blob([DECLARATION, gpx(route, name)], { type: 'application/gpx+xml' });
  if (format !== 'kml') throw invalidArgument('A route cannot be written as “{format}”. Use gpx or kml.', { format });
  return new Blob([DECLARATION, kml(route, name)], { type: 'application/vnd.google-earth.kml+xml' });
}
