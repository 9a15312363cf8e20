import { newLandmark, type DocumentBuilder } from '../builder.js';
import {
  applyExtras,
  cleanText,
  restoreLinks,
  restoreList,
  restoreParts,
  restoreText,
  type Restorers,
} from '../extras.js';
import { ADDRESS_FIELDS, type Address, type Landmark } from '../landmark.js';
import { warnBadPosition, type Report } from '../report.js';
import { assign, isOnEarth, toTime, unlessEmpty } from '../values.js';
import type { XmlElement } from '../xml/element.js';
import { readXml } from '../xml/reader.js';

const RESTORERS: Restorers = {
  name: restoreText,
  description: restoreText,
  links: restoreLinks,
  categories: (exact, seen = []) => restoreList(exact, seen, cleanText),
  // LMX has no element for an address's `url`.
  address: (exact, seen) =>
    restoreParts<string>(exact, seen, (field, part, shown) =>
      field === 'url' ? (shown ?? part) : restoreText(part, shown),
    ),
};

function metresOf(element: XmlElement, name: string): number | undefined {
  const metres = element.numberOf(name);
  return metres !== undefined && metres >= 0 ? metres : undefined;
}

function readLandmark(element: XmlElement, report: Report): Landmark {
  const landmark = newLandmark(element.textOf('name'));
  const coordinates = element.child('coordinates');
  if (coordinates) {
    const [lat = NaN, lon = NaN] = [coordinates.numberOf('latitude'), coordinates.numberOf('longitude')];
    if (isOnEarth(lon, lat)) assign(landmark, { lat, lon });
    else warnBadPosition(report, landmark.name, coordinates.line);
    assign(landmark, {
      alt: coordinates.numberOf('altitude'),
      accuracy: metresOf(coordinates, 'horizontalAccuracy'),
      altAccuracy: metresOf(coordinates, 'verticalAccuracy'),
      time: toTime(coordinates.textOf('timeStamp')),
    });
  }
  const address: Address = {};
  const info = element.child('addressInfo');
  if (info) for (const field of ADDRESS_FIELDS) assign(address, { [field]: info.textOf(field) });
  const links = element
    .all('mediaLink')
    .map((link) => ({ url: link.textOf('url'), name: link.textOf('name'), type: link.textOf('mime') }))
    .map((link) => assign({ url: '' }, link))
    .filter((link) => link.url);
  assign(landmark, {
    description: element.textOf('description'),
    radius: metresOf(element, 'coverageRadius'),
    address: unlessEmpty(address),
    links: unlessEmpty(links),
    categories: [...new Set(element.all('category').flatMap((category) => category.textOf('name') ?? []))],
  });
  return applyExtras(landmark, element.textOf('?cairn'), RESTORERS);
}

export function readLmx(chunks: AsyncIterable<string>, out: DocumentBuilder): Promise<void> {
  const close = (element: XmlElement): boolean => {
    if (element.name === 'landmarkCollection') {
      assign(out.result, { name: element.textOf('name'), description: element.textOf('description') });
    }
    if (element.name !== 'landmark') return false;
    out.addPlace(readLandmark(element, out.report));
    return true;
  };
  return readXml(chunks, { freeText: ['name', 'description'], records: ['landmark'], close }, out.report);
}
