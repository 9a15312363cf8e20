import type { DocumentBuilder } from './builder.js';
import { readCsv } from './csv/read.js';
import type { OverlayFormat } from './document.js';
import { withoutMarkdown } from './geojson/markdown.js';
import { readGeoJson } from './geojson/read.js';
import { readGpx } from './gpx/read.js';
import { readKml } from './kml/read.js';
import { readLmx } from './lmx/read.js';
import { readLocationDocument } from './location-document.js';
import { readNmeaTrack } from './trace/nmea-overlay.js';
import { isNmea } from './trace/nmea.js';

interface Format {
  name: OverlayFormat;
  /** `head` is the start of the text, without leading blanks. `root` is its first element, if it is XML. */
  recognises(head: string, root?: string): boolean;
  read(chunks: AsyncIterable<string>, out: DocumentBuilder): Promise<void>;
}

const KML_ROOTS = /^(kml|Document|Folder|Placemark|NetworkLink(Control)?|(Ground|Screen|Photo)Overlay)$/i;

/** Text has almost no control characters, while any binary file soon has some. Loggers pad their lines with NULs. */
function isText(head: string): boolean {
  const start = head.slice(0, 2000);
  const sample = [...(/[\r\n]/.test(start) ? start.replaceAll('\0', '') : start)];
  const controls = sample.filter((character) => character < '\t' || (character > '\r' && character < '\x1a'));
  return controls.length * 50 <= sample.length;
}

function isJson(head: string): boolean {
  // A sequence of GeoJSON texts starts each with a record separator.
  const start = withoutMarkdown(head.slice(head.startsWith('\x1e') ? 1 : 0, 2000)).replace(
    /^\s*\/\/.*|\/\*[^]*?\*\//gm,
    '',
  );
  return /^\s*(\{|\[\s*[{\]])/.test(start);
}

/** A table may have sentences in a column, beside the position. */
function isLog(head: string): boolean {
  if (/^[$!][A-Z]{5,7},.*\*[\dA-F]{2}\s/.test(head.slice(0, 300))) return true;
  return isNmea(head.slice(0, 65_536)) && !/^[^$#\r\n]*(\b|_)lat(itude)?(\b|_)/i.test(head.slice(0, 2000));
}

/** The first format that recognises a file reads it. A zip has been opened by then. */
export const FORMATS: Format[] = [
  { name: 'kml', recognises: (_, root = '') => KML_ROOTS.test(root), read: readKml },
  { name: 'gpx', recognises: (_, root) => root === 'gpx', read: readGpx },
  { name: 'lmx', recognises: (_, root) => root === 'lmx', read: readLmx },
  { name: 'lbs', recognises: (_, root = '') => /^(lbs|location-document)$/i.test(root), read: readLocationDocument },
  { name: 'geojson', recognises: isJson, read: readGeoJson },
  { name: 'nmea', recognises: isLog, read: readNmeaTrack },
  { name: 'csv', recognises: (head) => !head.startsWith('<') && isText(head), read: readCsv },
];
