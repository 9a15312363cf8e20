import type { Position } from 'geojson';
import { extrasOf } from '../extras.js';
import type { Landmark, LandmarkGeometry, LandmarkLink } from '../landmark.js';
import { concat, type Output } from '../long-text.js';
import { toWritten, type ShapeNote } from '../shapes/notes.js';
import { timeText } from '../values.js';
import {
  attribute,
  CAIRN_NAMESPACE,
  decimal,
  DECLARATION,
  leaf,
  textElement,
  parentElement,
  wrap,
} from '../xml/write.js';
import { ELEMENT_PROPERTIES } from './extras.js';

function link({ url, name, type }: LandmarkLink): Output {
  return concat([
    '<link ',
    attribute('href', url),
    '>',
    textElement('text', name),
    textElement('type', type),
    '</link>',
  ]);
}

/** The elements that describe a waypoint, or with `shape` a track, which has no altitude, time or symbol. */
function details(landmark: Landmark, shape?: ShapeNote): Output {
  const { categories, links = [], properties = {} } = landmark;
  const time = shape ? undefined : timeText(landmark.time);
  const elements = ELEMENT_PROPERTIES.filter((key) => typeof properties[key] === 'string' && !(shape && key === 'sym'));
  const property = (key: string): Output => (elements.includes(key) ? textElement(key, properties[key] as string) : '');
  const extras = extrasOf(
    landmark,
    [
      'name',
      'description',
      !shape && 'alt',
      'links',
      !!time && 'time',
      categories.length === 1 && 'categories',
      elements.length === Object.keys(properties).length && 'properties',
    ],
    elements.length ? { elements } : undefined,
    { shape },
  );
  return concat([
    shape ? '' : textElement('ele', landmark.alt),
    textElement('time', time),
    textElement('name', landmark.name),
    property('cmt'),
    textElement('desc', landmark.description),
    concat(links.map(link)),
    property('sym'),
    textElement('type', categories[0]),
    // Without extras to mark the waypoint as ours, its comment would be read as its description.
    parentElement('extensions', textElement('cairn:cairnExtras', extras || (elements.includes('cmt') ? '{}' : ''))),
  ]);
}

function waypoint(landmark: Landmark): Output {
  return concat([
    `<wpt lat="${decimal(landmark.lat!)}" lon="${decimal(landmark.lon!)}">`,
    details(landmark),
    '</wpt>\n',
  ]);
}

function trackPoint([lon, lat, alt]: Position, time: number | null = null): string {
  const when = time === null ? undefined : new Date(time).toISOString();
  return `<trkpt lat="${decimal(lat!)}" lon="${decimal(lon!)}">${leaf('ele', alt)}${wrap('time', when)}</trkpt>\n`;
}

/** Each line, and each ring of an area, is a segment. */
function* track(landmark: Landmark, geometry: LandmarkGeometry): Iterable<Output> {
  const { isArea, parts, note } = toWritten(geometry);
  if (isArea) note.rings = parts.map((rings) => rings.length);
  yield ['<trk>', details(landmark, note)];
  for (const [index, path] of parts.flat().entries()) {
    yield '<trkseg>\n';
    for (const [at, position] of path.entries()) yield trackPoint(position, geometry.times?.[index]![at]);
    yield '</trkseg>';
  }
  yield '</trk>\n';
}

export function* writeGpx(landmarks: Landmark[], title?: string): Iterable<Output> {
  yield `${DECLARATION}<gpx version="1.1" creator="Cairn" xmlns="http://www.topografix.com/GPX/1/1" ${CAIRN_NAMESPACE}>\n`;
  yield parentElement('metadata', textElement('name', title));
  for (const landmark of landmarks) if (landmark.lat !== undefined && !landmark.geometry) yield waypoint(landmark);
  for (const landmark of landmarks) if (landmark.geometry) yield track(landmark, landmark.geometry);
  // A waypoint must have a position, and inventing one would put the landmark in the sea.
  const unplaced = landmarks.filter((landmark) => landmark.lat === undefined);
  if (unplaced.length) yield '<extensions>\n';
  for (const landmark of unplaced) yield [textElement('cairn:cairnUnplaced', extrasOf(landmark, []) || '{}'), '\n'];
  if (unplaced.length) yield '</extensions>\n';
  yield '</gpx>\n';
}
