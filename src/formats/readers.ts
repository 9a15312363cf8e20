import type { DocumentBuilder } from './builder.js';
import { readCsv } from './csv/read.js';
import type { OverlayFormat } from './document.js';
import { readGeoJson } from './geojson/read.js';
import { readGpx } from './gpx/read.js';
import { readKml } from './kml/read.js';
import { readLmx } from './lmx/read.js';
import { readLocationDocument } from './location-document.js';

interface Format {
  name: OverlayFormat;
  /** `head` is the start of the text, without leading blanks. `root` is its first element, if it is XML. */
  recognises(head: string, root?: string): boolean;
  read(chunks: AsyncIterable<string>, out: DocumentBuilder): Promise<void>;
}

const KML_ROOTS = /^(kml|Document|Folder|Placemark|NetworkLink(Control)?|(Ground|Screen|Photo)Overlay)$/i;

/** Text has almost no control characters, while any binary file soon has some. */
function isText(head: string): boolean {
  const sample = [...head.slice(0, 2000)];
  const controls = sample.filter((character) => character < '\t' || (character > '\r' && character < '\x1a'));
  return controls.length * 50 <= sample.length;
}

function isJson(head: string): boolean {
  // A sequence of GeoJSON texts starts each with a record separator.
  const start = head.slice(head.startsWith('\x1e') ? 1 : 0, 2000).replace(/^\s*\/\/.*|\/\*[^]*?\*\//gm, '');
  return /^\s*(\{|\[\s*[{\]])/.test(start);
}

/** The first format that recognises a file reads it. A zip has been opened by then. */
export const FORMATS: Format[] = [
  { name: 'kml', recognises: (_, root = '') => KML_ROOTS.test(root), read: readKml },
  { name: 'gpx', recognises: (_, root) => root === 'gpx', read: readGpx },
  { name: 'lmx', recognises: (_, root) => root === 'lmx', read: readLmx },
  { name: 'lbs', recognises: (_, root) => root === 'lbs' || root === 'location-document', read: readLocationDocument },
  { name: 'geojson', recognises: isJson, read: readGeoJson },
  { name: 'csv', recognises: (head) => !head.startsWith('<') && isText(head), read: readCsv },
];
