import { extrasOf, type Field } from '../extras.js';
import type { Landmark } from '../landmark.js';
import { timeText } from '../values.js';
import { attribute, CAIRN_NAMESPACE, decimal, DECLARATION, leaf, wrap } from '../xml/write.js';

function waypoint(landmark: Landmark): string {
  const { categories, links = [] } = landmark;
  const time = timeText(landmark.time);
  const held: Field[] = ['name', 'description', 'alt', 'links'];
  const extras = extrasOf(landmark, [...held, !!time && 'time', categories.length === 1 && 'categories']);
  return (
    `<wpt lat="${decimal(landmark.lat!)}" lon="${decimal(landmark.lon!)}">` +
    leaf('ele', landmark.alt) +
    leaf('time', time) +
    leaf('name', landmark.name) +
    leaf('desc', landmark.description) +
    links
      .map(({ url, name, type }) => `<link ${attribute('href', url)}>${leaf('text', name)}${leaf('type', type)}</link>`)
      .join('') +
    leaf('type', categories[0]) +
    wrap('extensions', leaf('cairn:cairnExtras', extras)) +
    '</wpt>\n'
  );
}

export function* writeGpx(landmarks: Landmark[], title?: string): Iterable<string> {
  yield `${DECLARATION}<gpx version="1.1" creator="Cairn" xmlns="http://www.topografix.com/GPX/1/1" ${CAIRN_NAMESPACE}>\n`;
  yield wrap('metadata', leaf('name', title));
  for (const landmark of landmarks) if (landmark.lat !== undefined) yield waypoint(landmark);
  // A waypoint must have a position, and inventing one would put the landmark in the sea.
  const unplaced = landmarks.filter((landmark) => landmark.lat === undefined);
  if (unplaced.length) yield '<extensions>\n';
  for (const landmark of unplaced) yield `${leaf('cairn:cairnUnplaced', extrasOf(landmark, []) || '{}')}\n`;
  if (unplaced.length) yield '</extensions>\n';
  yield '</gpx>\n';
}
