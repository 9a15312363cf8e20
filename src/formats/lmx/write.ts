import { extrasOf } from '../extras.js';
import { ADDRESS_FIELDS, type Landmark } from '../landmark.js';
import { timeText } from '../values.js';
import { DECLARATION, escapeXml, leaf, wrap } from '../xml/write.js';

function entry(landmark: Landmark): string {
  const { lat, address = {}, links = [], categories } = landmark;
  const time = timeText(landmark.time);
  const placed = lat !== undefined;
  const extras = extrasOf(landmark, [
    'name',
    'description',
    'radius',
    'links',
    'categories',
    address.url === undefined && 'address',
    ...(placed ? (['alt', 'accuracy', 'altAccuracy', !!time && 'time'] as const) : []),
  ]);
  const coordinates =
    leaf('lm:latitude', lat) +
    leaf('lm:longitude', landmark.lon) +
    leaf('lm:altitude', landmark.alt) +
    leaf('lm:horizontalAccuracy', landmark.accuracy) +
    leaf('lm:verticalAccuracy', landmark.altAccuracy) +
    leaf('lm:timeStamp', time);
  const addressInfo = ADDRESS_FIELDS.map((field) => (field === 'url' ? '' : leaf(`lm:${field}`, address[field])));
  return (
    '<lm:landmark>' +
    leaf('lm:name', landmark.name) +
    leaf('lm:description', landmark.description) +
    wrap('lm:coordinates', placed ? coordinates : '') +
    leaf('lm:coverageRadius', landmark.radius) +
    wrap('lm:addressInfo', addressInfo.join('')) +
    links
      .map(({ url, name, type }) =>
        wrap('lm:mediaLink', leaf('lm:name', name) + leaf('lm:mime', type) + leaf('lm:url', url)),
      )
      .join('') +
    categories.map((category) => wrap('lm:category', leaf('lm:name', category))).join('') +
    // LMX's schema allows no foreign elements, but every XML reader skips a processing instruction.
    (extras && `<?cairn ${escapeXml(extras).replaceAll('&quot;', '"')}?>`) +
    '</lm:landmark>\n'
  );
}

export function* writeLmx(landmarks: Landmark[], title?: string): Iterable<string> {
  yield `${DECLARATION}<lm:lmx xmlns:lm="http://www.nokia.com/schemas/location/landmarks/1/0">\n`;
  yield `<lm:landmarkCollection>${leaf('lm:name', title)}\n`;
  for (const landmark of landmarks) yield entry(landmark);
  yield '</lm:landmarkCollection>\n</lm:lmx>\n';
}
