import { extname } from 'node:path';

/** Data files name no charset: they may be in any encoding, which the kit tells from their content. */
const EXTENSIONS: Record<string, string> = {
  'text/html; charset=utf-8': 'html htm',
  'text/javascript; charset=utf-8': 'js mjs cjs',
  'text/css; charset=utf-8': 'css',
  'text/plain; charset=utf-8': 'txt md nmea',
  'text/csv': 'csv',
  'text/tab-separated-values': 'tsv',
  'application/json': 'json map',
  'application/geo+json': 'geojson',
  'application/manifest+json': 'webmanifest',
  'application/wasm': 'wasm',
  'application/xml': 'xml',
  'application/gpx+xml': 'gpx',
  'application/vnd.google-earth.kml+xml': 'kml',
  'application/vnd.google-earth.kmz': 'kmz',
  'application/vnd.nokia.landmarkcollection+xml': 'lmx',
  'application/vnd.pmtiles': 'pmtiles',
  'application/vnd.mapbox-vector-tile': 'mvt',
  'application/x-protobuf': 'pbf',
  'application/pdf': 'pdf',
  'application/zip': 'zip',
  'image/avif': 'avif',
  'image/bmp': 'bmp',
  'image/gif': 'gif',
  'image/jpeg': 'jpg jpeg',
  'image/png': 'png',
  'image/svg+xml': 'svg',
  'image/tiff': 'tif tiff',
  'image/webp': 'webp',
  'image/x-icon': 'ico',
  'font/otf': 'otf',
  'font/ttf': 'ttf',
  'font/woff': 'woff',
  'font/woff2': 'woff2',
  'model/gltf+json': 'gltf',
  'model/gltf-binary': 'glb',
  'audio/mpeg': 'mp3',
  'video/mp4': 'mp4',
  'video/webm': 'webm',
};

const TYPES = new Map<string, string>(
  Object.entries(EXTENSIONS).flatMap(([type, names]) => names.split(' ').map((name) => [`.${name}`, type] as const)),
);

export const contentTypeOf = (path: string): string =>
  TYPES.get(extname(path).toLowerCase()) ?? 'application/octet-stream';
