import { extrasOf } from '../extras.js';
import type { Landmark, LandmarkLink } from '../landmark.js';
import { concat, type Output } from '../long-text.js';
import { timeText } from '../values.js';
import { attribute, CAIRN_NAMESPACE, decimal, DECLARATION, textElement, parentElement } from '../xml/write.js';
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

function waypoint(landmark: Landmark): Output {
  const { categories, links = [], properties = {} } = landmark;
  const time = timeText(landmark.time);
  const elements = ELEMENT_PROPERTIES.filter((key) => typeof properties[key] === 'string');
  const property = (key: string): Output => (elements.includes(key) ? textElement(key, properties[key] as string) : '');
  const extras = extrasOf(
    landmark,
    [
      'name',
      'description',
      'alt',
      'links',
      !!time && 'time',
      categories.length === 1 && 'categories',
      elements.length === Object.keys(properties).length && 'properties',
    ],
    elements.length ? { elements } : undefined,
  );
  return concat([
    `<wpt lat="${decimal(landmark.lat!)}" lon="${decimal(landmark.lon!)}">`,
    textElement('ele', landmark.alt),
    textElement('time', time),
    textElement('name', landmark.name),
    property('cmt'),
    textElement('desc', landmark.description),
    concat(links.map(link)),
    property('sym'),
    textElement('type', categories[0]),
    // Without extras to mark the waypoint as ours, its comment would be read as its description.
    parentElement('extensions', textElement('cairn:cairnExtras', extras || (elements.includes('cmt') ? '{}' : ''))),
    '</wpt>\n',
  ]);
}

export function* writeGpx(landmarks: Landmark[], title?: string): Iterable<Output> {
  yield `${DECLARATION}<gpx version="1.1" creator="Cairn" xmlns="http://www.topografix.com/GPX/1/1" ${CAIRN_NAMESPACE}>\n`;
  yield parentElement('metadata', textElement('name', title));
  for (const landmark of landmarks) if (landmark.lat !== undefined) yield waypoint(landmark);
  // A waypoint must have a position, and inventing one would put the landmark in the sea.
  const unplaced = landmarks.filter((landmark) => landmark.lat === undefined);
  if (unplaced.length) yield '<extensions>\n';
  for (const landmark of unplaced) yield [textElement('cairn:cairnUnplaced', extrasOf(landmark, []) || '{}'), '\n'];
  if (unplaced.length) yield '</extensions>\n';
  yield '</gpx>\n';
}
