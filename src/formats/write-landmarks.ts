import { yieldToMain } from '../core/abort.js';
import { CairnError, invalidArgument } from '../core/errors.js';
import { isPoint } from '../geo/point.js';
import { pointOnShape, SHAPE_TYPES } from '../geo/shape.js';
import { writeCsv } from './csv/write.js';
import { writeGeoJson } from './geojson/write.js';
import { writeGpx } from './gpx/write.js';
import { AttachmentFiles } from './kml/write-attachments.js';
import { writeKml } from './kml/write.js';
import type { Landmark } from './landmark.js';
import { writeLmx } from './lmx/write.js';
import { stringsOf, type Output } from './long-text.js';
import { toGeometry } from './validate.js';
import { ZipWriter } from './zip/write.js';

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
}

const WRITERS: Record<LandmarkFormat, Writer> = {
  kml: { type: 'application/vnd.google-earth.kml+xml', write: writeKml },
  kmz: { type: 'application/vnd.google-earth.kmz', write: writeKml },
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

async function* batchesOf(output: Iterable<Output>, signal?: AbortSignal): AsyncGenerator<Uint8Array> {
  const encoder = new TextEncoder();
  let batch = '';
  for (const text of stringsOf(output)) {
    batch += text;
    if (batch.length < BATCH_LENGTH) continue;
    yield encoder.encode(batch);
    batch = '';
    await yieldToMain(signal);
  }
  yield encoder.encode(batch);
  await yieldToMain(signal);
}

/** The document comes first, where Google Earth looks for it. It names a file that is lost, so that reading warns. */
async function zipKml(landmarks: Landmark[], { name, signal, readAttachment }: WriteOptions): Promise<ZipWriter> {
  const zip = new ZipWriter();
  const files = readAttachment && new AttachmentFiles(landmarks);
  await zip.addCompressed('doc.kml', batchesOf(writeKml(landmarks, name, files), signal));
  for (const [path, id] of files?.ids ?? []) {
    const blob = await readAttachment!(id).catch((error: unknown) => {
      if (!(error instanceof CairnError && error.code === 'not-found')) throw error;
    });
    if (blob) await zip.addBlob(path, blob, signal);
  }
  return zip;
}

/** Writes landmarks as a file from which `readLandmarks` gets every field back. */
export async function writeLandmarks(
  landmarks: Iterable<Landmark>,
  format: LandmarkFormat,
  options: WriteOptions = {},
): Promise<Blob> {
  const { category, name, signal } = options;
  if (!Object.hasOwn(WRITERS, format)) {
    const values = { format: String(format), formats: Object.keys(WRITERS).join(', ') };
    throw invalidArgument('Landmarks cannot be written as “{format}”. Use one of {formats}.', values);
  }
  signal?.throwIfAborted();
  const { type, write } = WRITERS[format];
  const prepared = Array.from(landmarks, (landmark) => prepare(landmark, category));
  if (format === 'kmz') return (await zipKml(prepared, options)).finish(type);
  // Each batch goes into a Blob at once, so that the file is never in memory twice.
  const pieces: Blob[] = [];
  for await (const bytes of batchesOf(write(prepared, name), signal)) pieces.push(new Blob([bytes as BlobPart]));
  return new Blob(pieces, { type });
}
