// Files that people try to open as a map, and that Cairn does not read. Each is named for what it is.

import type { CairnError } from '../core/errors.js';
import { serverError } from './geojson/server-answer.js';
import type { Report } from './report.js';
import { unescapeXml } from './xml/element.js';

const CONVERT = 'Convert it to GeoJSON, KML or GPX.';
const SHAPEFILE = 'Convert the whole shapefile to GeoJSON or KML.';
const EXPORT = 'Export the places from the program that made it, as KML, GPX, GeoJSON or CSV.';
const UNPACK = 'Unpack it first.';

type Kind = [signature: RegExp, message: string, cure?: string];

/* eslint-disable no-control-regex -- The signatures of binary files are bytes. */
/** These are matched against the first bytes, each as the character with that code. */
const BINARY: Kind[] = [
  [/^\s*%PDF-/, '{name} is a PDF document, not a map file. {cure}', EXPORT],
  [/^\0\0'\n[^]{24}\xe8\x03\0\0/, '{name} is the .shp or .shx part of a shapefile. {cure}', SHAPEFILE],
  [
    /^[\x02-\x0501\x83\x8b\xf5][^][\0-\x0c][\0-\x1f][^]{28}[^\0][^]{9}\0[A-Z@+]/,
    '{name} is a dBASE table (.dbf), such as holds the attributes of a shapefile. {cure}',
    SHAPEFILE,
  ],
  [/^SQLite format 3\0[^]{52}GP/, '{name} is a GeoPackage. {cure}', CONVERT],
  [/^SQLite format 3\0/, '{name} is an SQLite database, such as MBTiles or an app’s own data. {cure}', EXPORT],
  [/^PMTiles[\x01-\x09]/, '{name} is a PMTiles archive. Open it as a basemap.'],
  [/^(II[*+]\0|MM\0[*+])/, '{name} is a TIFF or GeoTIFF picture. To show it on the map, save it as KMZ.'],
  [
    /^(\x89PNG\r\n|\xff\xd8\xff|GIF8[79]a|RIFF[^]{4}WEBP|BM[^]{4}\0{4}|\0{3}[^]ftyp(hei|mif|avif))/,
    '{name} is a picture, not a map file.',
  ],
  [/^(\xd0\xcf\x11\xe0|\{\\rtf)/, '{name} is an office document. Save the sheet as CSV and open that.'],
  [/^\x1f\x8b/, '{name} is compressed with gzip. Unpack it first.'],
  [
    /^(Rar!\x1a|7z\xbc\xaf|BZh\d1AY|\xfd7zXZ|\(\xb5\/\xfd|[^]{257}ustar(\0| {2}\0))/,
    '{name} is an archive other than a zip. {cure}',
    UNPACK,
  ],
  [/^[\x0c\x0e][^]{7}\.FIT/, '{name} is a Garmin FIT file. {cure}', CONVERT],
  [/^(MsRcf|[^]{8}GRMREC)/, '{name} is a Garmin GDB or GPI file. {cure}', CONVERT],
  [/^fgb\x03/, '{name} is a FlatGeobuf file. {cure}', CONVERT],
  [/^\0{3}[^]\n\tOSMHeader/, '{name} is OpenStreetMap data. {cure}', CONVERT],
  [/^AC10\d\d\0/, '{name} is a CAD drawing. {cure}', CONVERT],
  // A version of WBXML, then the public id of Nokia's landmarks, or their name in the table of strings.
  [
    /^[\x01-\x03](\xa4\x08|[\0\x01][^]{0,60}(LANDMARKS|landmarks))/,
    '{name} is binary (WBXML) LMX. Convert it to the XML form of LMX.',
  ],
];
/* eslint-enable no-control-regex */

const TEXT: Kind[] = [
  [/^OziExplorer [\w ]*File/i, '{name} is an OziExplorer file. {cure}', CONVERT],
  [
    /^(PROJCS|GEOGCS|GEOCCS|COMPD_CS|PROJCRS|GEOGCRS|GEODCRS|COMPOUNDCRS|BOUNDCRS)\s*\[/,
    '{name} is a .prj file, which only names the coordinate system of a shapefile. {cure}',
    SHAPEFILE,
  ],
  [/^(!table\s|version \d+\s+charset )/i, '{name} is a MapInfo file. {cure}', CONVERT],
  [/^(999\s*\n.*\s+)?0\s*\n\s*SECTION\s/, '{name} is a CAD drawing. {cure}', CONVERT],
  [/^A[A-Z\d]{3}.*\s+H[FO]DTE/, '{name} is an IGC flight log. {cure}', CONVERT],
  [/^ncols\s+\d+\s+nrows\s/i, '{name} is a grid of heights or other values, not a list of places.'],
  [
    /^(-?\d+\.\d+(e[+-]?\d+)?\s*\n\s*){5}-?\d+\.\d+(e[+-]?\d+)?\s*$/i,
    '{name} is a world file, which only says where a picture lies.',
  ],
];

/** These are matched against the name of the root element. */
const XML: Kind[] = [
  [/^osm(Change)?$/, '{name} is OpenStreetMap data. {cure}', CONVERT],
  [/^TrainingCenterDatabase$/, '{name} is a Garmin TCX file. {cure}', CONVERT],
  [/^FeatureCollection$/, '{name} is GML. If it came from a WFS server, ask for outputFormat=application/json.'],
  [/^qgis$/, '{name} is a QGIS project or style, which holds no places. {cure}', EXPORT],
];

/** The error for a file of a known kind that is not read. `bytes` and `text` are its start, and `root` its first element. */
export function otherFileError(report: Report, bytes: string, text: string, root = ''): CairnError | undefined {
  if (/^(Service)?ExceptionReport$/.test(root)) {
    const said = /<(?:\w+:)?(?:ExceptionText|ServiceException)(?:\s[^>]*)?>\s*(?:<!\[CDATA\[)?([^<\]]*)/.exec(text);
    return serverError(report, unescapeXml(said?.[1] ?? root));
  }
  const start = text.slice(0, 1024);
  const [, key, cure = ''] =
    BINARY.find(([signature]) => signature.test(bytes)) ??
    TEXT.find(([signature]) => signature.test(start)) ??
    XML.find(([signature]) => signature.test(root)) ??
    [];
  return key ? report.error('unsupported-format', key, { cure }) : undefined;
}
