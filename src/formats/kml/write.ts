import { extrasOf, roundTrips, cleanText } from '../extras.js';
import type { Landmark } from '../landmark.js';
import { timeText } from '../values.js';
import { attribute, CAIRN_NAMESPACE, decimal, DECLARATION, leaf, wrap } from '../xml/write.js';

function placemark(landmark: Landmark): string {
  const { lat, lon, alt, address = {}, properties = {}, categories } = landmark;
  const { street, postalCode, city, state, country, phoneNumber } = address;
  const when = timeText(landmark.time);
  const fields = Object.entries(properties).filter(([name]) => roundTrips(name));
  const data = fields.map(([name, value]) => {
    const text = typeof value === 'string' ? value : JSON.stringify(value);
    return `<Data ${attribute('name', name)}>${leaf('value', text) || '<value/>'}</Data>`;
  });
  const extras = extrasOf(landmark, [
    'name',
    'description',
    !!when && 'time',
    !!alt && lat !== undefined && 'alt',
    categories.length === 1 && 'categories',
    Object.values(properties).every((value) => typeof value === 'string') && 'properties',
  ]);
  const position = lat === undefined ? [] : alt === undefined ? [lon!, lat] : [lon!, lat, alt];
  return (
    '<Placemark>' +
    leaf('name', landmark.name) +
    leaf('address', [street, postalCode, city, state, country].filter(Boolean).join(', ')) +
    leaf('phoneNumber', phoneNumber) +
    leaf('description', landmark.description) +
    wrap('TimeStamp', leaf('when', when)) +
    wrap('ExtendedData', data.join('') + leaf('cairn:cairnExtras', extras)) +
    wrap('Point', wrap('coordinates', position.map(decimal).join())) +
    '</Placemark>\n'
  );
}

/** Each landmark goes in the folder of its first category. */
export function* writeKml(landmarks: Landmark[], title?: string): Iterable<string> {
  const folders = new Map<string, Landmark[]>();
  for (const landmark of landmarks) {
    const folder = cleanText(landmark.categories[0] ?? '');
    if (!folders.has(folder)) folders.set(folder, []);
    folders.get(folder)!.push(landmark);
  }
  yield `${DECLARATION}<kml xmlns="http://www.opengis.net/kml/2.2" ${CAIRN_NAMESPACE}>\n<Document>${leaf('name', title)}\n`;
  for (const [folder, members] of folders) {
    if (folder) yield `<Folder>${leaf('name', folder)}\n`;
    for (const landmark of members) yield placemark(landmark);
    if (folder) yield '</Folder>\n';
  }
  yield '</Document>\n</kml>\n';
}
