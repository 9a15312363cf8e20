import { CONVERT_TO_DEGREES } from '../positions.js';
import { quote, type Report } from '../report.js';
import { isRecord } from '../values.js';
import { LIKE_WGS84, LOCAL_DATUMS } from './epsg-codes.js';

const MODERN_DATUM =
  /CRS:?8[34]|WGS[ _]?(19)?84|ETRS|ITRF|NAD[ _]?83|American_1983|RGF[ _]?(19)?93|GDA|SIRGAS|JGD|NZGD[ _]?2000|CGCS|GRS80/i;
const GEOGRAPHIC = /^\s*(GEOGCS|GEOGCRS)\[|^GCS_|\+proj=(longlat|latlong)|CRS:?27|^(NAD ?27|ED ?50|OSGB ?36)$/i;
const PROJECTED = /PROJC|UTM|zone|mercator|lambert|LAMB|LAEA|LCC|MGA|\bTM|\s\/\s|\+proj=(?!longlat|latlong)/i;
const NOT_FROM_GREENWICH = /\+pm=|PRIMEM\["(?!Greenwich)|UNIT\["grad/i;

function isListed(code: number, list: string): boolean {
  return [...list.matchAll(/(\d+)(?:-(\d+))?/g)].some(([, from, to = from]) => code >= +from! && code <= +to!);
}

/** The kind of datum of a coordinate system that is in degrees. */
function datumOf(label: string): 'modern' | 'local' | undefined {
  if (NOT_FROM_GREENWICH.test(label)) return undefined;
  if (GEOGRAPHIC.test(label)) return MODERN_DATUM.test(label) ? 'modern' : 'local';
  // The first code is the horizontal one. A version may come before it, as in `EPSG:6.6:4326` and `EPSG/0/4326`.
  const code = Number(/^(?:[^[]*?(?:EPSG|ESRI)[^[]*?[:/# ])?(\d{4,6})(?![\d.])/i.exec(label)?.[1]);
  if (!code) return MODERN_DATUM.test(label) && !PROJECTED.test(label) ? 'modern' : undefined;
  if (isListed(code, LIKE_WGS84)) return 'modern';
  // Esri has its own codes for further systems in degrees.
  return isListed(code, `${LOCAL_DATUMS} 37001-37260 104000-104899`) ? 'local' : undefined;
}

/** Refuses a coordinate system that is not in degrees, and warns of one whose degrees differ from those of WGS84. */
export function checkCrs(label: unknown, report: Report): void {
  if (typeof label !== 'string' && typeof label !== 'number') return;
  const datum = datumOf(String(label).slice(0, 2000));
  const system = quote(typeof label === 'number' && label < 32768 ? `EPSG:${label}` : String(label));
  if (!datum) {
    const key = '{name} is in the coordinate system {system}. {cure}';
    throw report.error('projected-coordinates', key, { system, cure: CONVERT_TO_DEGREES });
  }
  const key = 'The datum {system} was read as WGS84, so places may be off by some hundred metres.';
  if (datum === 'local') report.warnOnce('assumed-datum', key, { system });
}

/** The name or code in the `crs` member that GeoJSON had until 2016. */
export function crsOf({ crs }: Record<string, unknown>): unknown {
  if (!isRecord(crs)) return crs;
  return isRecord(crs.properties) ? (crs.properties.name ?? crs.properties.code) : undefined;
}
