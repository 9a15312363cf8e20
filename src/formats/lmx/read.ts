import { pointOnShape, type Shape } from '../../geo/shape.js';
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
import { quote, warnBadPosition, type Report } from '../report.js';
import { isSamePlace, noteIn, type ShapeNote } from '../shapes/notes.js';
import { toGeometry } from '../validate.js';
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

/** The geometry is restored unless another program has moved the point that stood for it. */
function restoreShape(landmark: Landmark, note: ShapeNote | undefined, out: DocumentBuilder, line: number): void {
  const geometry = toGeometry(note?.geometry);
  if (!geometry || !out.wantsShapes) return;
  const { lat, lon, name } = landmark;
  if (lat !== undefined && isSamePlace(note!.point, [lon!, lat]))
    assign(landmark, { ...pointOnShape(geometry), geometry });
  else {
    const key = 'The line or area of {name} was left out, because its point has been moved in another program.';
    out.report.warn('moved-shape', key, { name: quote(name), line });
  }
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
    const landmark = readLandmark(element, out.report);
    restoreShape(landmark, noteIn(element.textOf('?cairn')), out, element.line);
    const { geometry } = landmark;
    out.addPlace(
      landmark,
      undefined,
      geometry && ({ type: geometry.type, coordinates: geometry.coordinates } as Shape),
    );
    return true;
  };
  return readXml(chunks, { freeText: ['name', 'description'], records: ['landmark'], close }, out.report);
}
