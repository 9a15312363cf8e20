import { extrasOf } from '../extras.js';
import { ADDRESS_FIELDS, type Landmark } from '../landmark.js';
import { concat, type Output } from '../long-text.js';
import { timeText } from '../values.js';
import { DECLARATION, instruction, textElement, parentElement } from '../xml/write.js';

/** LMX shows only a point, so the extras have the geometry of a line or an area. */
function entry(landmark: Landmark): Output {
  const { lat, geometry, address = {}, links = [], categories } = landmark;
  const time = timeText(landmark.time);
  const placed = lat !== undefined;
  const extras = extrasOf(
    landmark,
    [
      'name',
      'description',
      'radius',
      'links',
      'categories',
      address.url === undefined && 'address',
      ...(placed ? (['alt', 'accuracy', 'altAccuracy', !!time && 'time'] as const) : []),
    ],
    undefined,
    { shape: geometry && { geometry, point: [landmark.lon!, lat!] } },
  );
  const coordinates = parentElement(
    'lm:coordinates',
    textElement('lm:latitude', lat),
    textElement('lm:longitude', landmark.lon),
    textElement('lm:altitude', landmark.alt),
    textElement('lm:horizontalAccuracy', landmark.accuracy),
    textElement('lm:verticalAccuracy', landmark.altAccuracy),
    textElement('lm:timeStamp', time),
  );
  const addressInfo = ADDRESS_FIELDS.map((field) =>
    field === 'url' ? '' : textElement(`lm:${field}`, address[field]),
  );
  const mediaLinks = links.map(({ url, name, type }) =>
    parentElement(
      'lm:mediaLink',
      textElement('lm:name', name),
      textElement('lm:mime', type),
      textElement('lm:url', url),
    ),
  );
  return concat([
    '<lm:landmark>',
    textElement('lm:name', landmark.name),
    textElement('lm:description', landmark.description),
    placed ? coordinates : '',
    textElement('lm:coverageRadius', landmark.radius),
    parentElement('lm:addressInfo', ...addressInfo),
    concat(mediaLinks),
    concat(categories.map((category) => parentElement('lm:category', textElement('lm:name', category)))),
    // LMX's schema allows no foreign elements, but every XML reader skips a processing instruction.
    instruction('cairn', extras),
    '</lm:landmark>\n',
  ]);
}

export function* writeLmx(landmarks: Landmark[], title?: string): Iterable<Output> {
  yield `${DECLARATION}<lm:lmx xmlns:lm="http://www.nokia.com/schemas/location/landmarks/1/0">\n`;
  yield ['<lm:landmarkCollection>', textElement('lm:name', title), '\n'];
  for (const landmark of landmarks) yield entry(landmark);
  yield '</lm:landmarkCollection>\n</lm:lmx>\n';
}
