import { extrasOf, roundTrips, cleanText } from '../extras.js';
import type { Landmark } from '../landmark.js';
import { concat, type Output } from '../long-text.js';
import { timeText } from '../values.js';
import { attribute, CAIRN_NAMESPACE, decimal, DECLARATION, textElement, parentElement } from '../xml/write.js';
import { addressLine, dataText } from './extras.js';
import { withList, type AttachmentFiles } from './write-attachments.js';
import { SHAPE_STYLES, writeShape } from './write-shape.js';

function placemark(landmark: Landmark, files?: AttachmentFiles): Output {
  const { lat, lon, alt, address = {}, properties = {}, categories } = landmark;
  const shape = landmark.geometry && writeShape(landmark.geometry);
  const attached = files?.describe(landmark);
  // A time of its own would hide a track whenever the time slider is elsewhere.
  const when = shape?.isTrack ? undefined : timeText(landmark.time);
  const fields = Object.entries(properties).filter(([name]) => roundTrips(name));
  const data = fields.map(([name, value]) =>
    concat(['<Data ', attribute('name', name), '>', textElement('value', dataText(value)) || '<value/>', '</Data>']),
  );
  const extras = extrasOf(
    landmark,
    [
      'name',
      'description',
      !!when && 'time',
      !!alt && lat !== undefined && !shape && 'alt',
      categories.length === 1 && 'categories',
      Object.values(properties).every((value) => typeof value === 'string') && 'properties',
    ],
    undefined,
    { shape: shape?.note, ...attached?.note },
  );
  const position = lat === undefined ? [] : alt === undefined ? [lon!, lat] : [lon!, lat, alt];
  return concat([
    '<Placemark>',
    textElement('name', landmark.name),
    textElement('address', addressLine(address)),
    textElement('phoneNumber', address.phoneNumber),
    textElement('description', withList(landmark.description, attached?.html)),
    parentElement('TimeStamp', textElement('when', when)),
    textElement('styleUrl', shape?.styleUrl),
    parentElement('ExtendedData', concat(data), textElement('cairn:cairnExtras', extras)),
    shape?.markup ?? parentElement('Point', parentElement('coordinates', position.map(decimal).join())),
    '</Placemark>\n',
  ]);
}

/** Each landmark goes in the folder of its first category. */
export function* writeKml(landmarks: Landmark[], title?: string, files?: AttachmentFiles): Iterable<Output> {
  const folders = new Map<string, Landmark[]>();
  for (const landmark of landmarks) {
    const folder = cleanText(landmark.categories[0] ?? '');
    if (!folders.has(folder)) folders.set(folder, []);
    folders.get(folder)!.push(landmark);
  }
  const hasShapes = landmarks.some(({ geometry }) => geometry);
  const namespaces = hasShapes ? `xmlns:gx="http://www.google.com/kml/ext/2.2" ${CAIRN_NAMESPACE}` : CAIRN_NAMESPACE;
  yield `${DECLARATION}<kml xmlns="http://www.opengis.net/kml/2.2" ${namespaces}>\n<Document>`;
  yield [textElement('name', title), '\n', hasShapes ? SHAPE_STYLES : ''];
  for (const [folder, members] of folders) {
    if (folder) yield ['<Folder>', textElement('name', folder), '\n'];
    for (const landmark of members) yield placemark(landmark, files);
    if (folder) yield '</Folder>\n';
  }
  yield '</Document>\n</kml>\n';
}
