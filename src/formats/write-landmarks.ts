import { Zip, ZipDeflate } from 'fflate';
import { yieldToMain } from '../core/abort.js';
import { invalidArgument } from '../core/errors.js';
import { isPoint } from '../geo/point.js';
import { pointOnShape, SHAPE_TYPES } from '../geo/shape.js';
import { writeCsv } from './csv/write.js';
import { writeGeoJson } from './geojson/write.js';
import { writeGpx } from './gpx/write.js';
import { writeKml } from './kml/write.js';
import type { Landmark } from './landmark.js';
import { writeLmx } from './lmx/write.js';
import { stringsOf, type Output } from './long-text.js';
import { toGeometry } from './validate.js';

export type LandmarkFormat = 'kml' | 'kmz' | 'gpx' | 'geojson' | 'csv' | 'lmx';

export interface WriteOptions {
  /** Added to every landmark in the file. The landmarks that were passed do not change. */
  category?: string;
  /** The title of the collection, where the format has one. */
  name?: string;
  signal?: AbortSignal;
  /** @internal Gives the content of an attachment. With it, a KMZ carries those for which it gives any. */
  readAttachment?(id: string): Promise<Blob | undefined>;
}

interface Writer {
  type: string;
  write(landmarks: Landmark[], title?: string): Iterable<Output>;
  /** The file is a zip, with the text in an entry of this name. */
  entry?: string;
}

const WRITERS: Record<LandmarkFormat, Writer> = {
  kml: { type: 'application/vnd.google-earth.kml+xml', write: writeKml },
  kmz: { type: 'application/vnd.google-earth.kmz', write: writeKml, entry: 'doc.kml' },
  gpx: { type: 'application/gpx+xml', write: writeGpx },
  geojson: { type: 'application/geo+json', write: writeGeoJson },
  csv: { type: 'text/csv;charset=utf-8', write: writeCsv },
  lmx: { type: 'application/vnd.nokia.landmarkcollection+xml', write: writeLmx },
};

const BATCH_LENGTH = 1 << 19;

function prepare(landmark: Landmark, category?: string): Landmark {
  const { name = '', lat, lon, categories = [] } = landmark;
  if ((lat !== undefined || lon !== undefined) && !isPoint({ lat, lon })) {
    const values = { name: String(name), lat: String(lat), lon: String(lon) };
    throw invalidArgument('The landmark “{name}” has lat {lat} and lon {lon}, which is not a position.', values);
  }
  const prepared = { ...landmark, name, categories: [...new Set(category ? [...categories, category] : categories)] };
  // Callers have always been able to pass objects with members of their own, such as a GeoJSON point.
  const type: unknown = landmark.geometry?.type;
  if (!SHAPE_TYPES.includes(type as string)) return { ...prepared, geometry: undefined };
  const geometry = toGeometry(landmark.geometry);
  if (geometry) return { ...prepared, ...pointOnShape(geometry), geometry };
  throw invalidArgument('The geometry of the landmark “{name}” is not a valid line or area.', { name: String(name) });
}

/** Writes landmarks as a file from which `readLandmarks` gets every field back. */
export async function writeLandmarks(
  landmarks: Iterable<Landmark>,
  format: LandmarkFormat,
  { category, name, signal }: WriteOptions = {},
): Promise<Blob> {
  if (!Object.hasOwn(WRITERS, format)) {
    const values = { format: String(format), formats: Object.keys(WRITERS).join(', ') };
    throw invalidArgument('Landmarks cannot be written as “{format}”. Use one of {formats}.', values);
  }
  signal?.throwIfAborted();
  const { type, write, entry } = WRITERS[format];
  // Each batch goes into a Blob at once, so that the file is never in memory twice.
  const pieces: Blob[] = [];
  const add = (bytes: Uint8Array): void => void pieces.push(new Blob([bytes as BlobPart]));
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    add(bytes);
  });
  const zipped = entry ? new ZipDeflate(entry) : undefined;
  if (zipped) zip.add(zipped);
  const encoder = new TextEncoder();
  let batch = '';
  const flush = async (last: boolean): Promise<void> => {
    if (zipped) zipped.push(encoder.encode(batch), last);
    else add(encoder.encode(batch));
    batch = '';
    await yieldToMain(signal);
  };
  const prepared = Array.from(landmarks, (landmark) => prepare(landmark, category));
  for (const text of stringsOf(write(prepared, name))) {
    batch += text;
    if (batch.length >= BATCH_LENGTH) await flush(false);
  }
  await flush(true);
  if (zipped) zip.end();
  return new Blob(pieces, { type });
}
