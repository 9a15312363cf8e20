import { yieldToMain } from '../core/abort.js';
import type { Warning } from '../core/errors.js';
import { clamp, wrapLon } from '../geo/point.js';
import { shapeParts } from '../geo/shape.js';
import type { FileInput, ReadOptions } from './document.js';
import { nameOf, openText } from './input/source.js';
import type { Landmark } from './landmark.js';
import { quote, Report } from './report.js';
import { readAllLandmarks } from './zip/landmarks.js';

export interface LandmarkFile {
  landmarks: Landmark[];
  warnings: Warning[];
  /** @internal With `forStore`, a function that gives the content of each attachment, by its id. */
  files?: Map<string, () => Promise<Blob>>;
}

const bits = new DataView(new ArrayBuffer(16));

/**
 * A 64-bit hash of a landmark's name and position (or, with no position, its name, address and description), and of
 * every vertex of a shape. Stores hold these ids, so the algorithm must never change.
 */
export function contentId({ name, lat, lon, address, description, geometry }: Landmark): string {
  let text = lat === undefined ? JSON.stringify([name, description, Object.entries(address ?? {}).sort()]) : name;
  if (geometry) {
    text += JSON.stringify(shapeParts(geometry));
    // The point on a shape is a matter of choice, and may be chosen better one day.
    lat = lon = 0;
  }
  let high = 0x811c9dc5;
  let low = 0x9e3779b9;
  bits.setFloat64(0, (lat ?? 0) + 0);
  bits.setFloat64(8, (lon ?? 0) + 0);
  for (let at = -8; at < text.length; at++) {
    const code = at < 0 ? bits.getUint16((at + 8) * 2) : text.charCodeAt(at);
    high = Math.imul(high ^ code, 0x85ebca6b);
    high ^= high >>> 15;
    low = (Math.imul(low ^ code, 0xc2b2ae35) + high) | 0;
    low ^= low >>> 13;
  }
  return (high >>> 0).toString(36).padStart(7, '0') + (low >>> 0).toString(36).padStart(7, '0');
}

/** A row or a feature that was copied has the original's uid. If their ids differ, only those can tell them apart. */
function dropCopiedUids(landmarks: Landmark[]): void {
  const firsts = new Map<string, Landmark>();
  for (const landmark of landmarks) {
    if (!landmark.uid) continue;
    const first = firsts.get(landmark.uid);
    if (!first) firsts.set(landmark.uid, landmark);
    else delete landmark.uid;
    if (first && first.id !== landmark.id) delete first.uid;
  }
}

/**
 * Reads the points of any format as landmarks, and with `shapes` its lines, areas and tracks too. Each has an id: its
 * own, or one made from its content, so that the same file always gives the same ids. No two landmarks of a file have
 * the same id and author.
 */
export async function readLandmarks(input: FileInput, options: ReadOptions = {}): Promise<LandmarkFile> {
  const report = new Report(nameOf(input, options));
  const { landmarks, warnings, files } = await readAllLandmarks(
    await openText(input, report, options),
    report,
    options,
  );
  if (options.forStore) dropCopiedUids(landmarks);
  const ids = new Report(report.name);
  const keyOf = (id: string, author?: string): string => (author ? `${id}\0${author}` : id);
  const uses = new Map<string, number>();
  const repeats: { landmark: Landmark; given: boolean }[] = [];
  let count = 0;
  // Points take their ids first, so that they have the same ones with and without shapes.
  const pointsFirst = options.shapes ? [...landmarks].sort((a, b) => +!!a.geometry - +!!b.geometry) : landmarks;
  for (const landmark of pointsFirst) {
    if (++count % 50_000 === 0) await yieldToMain(options.signal);
    if (!options.forStore && landmark.uid) delete landmark.uid;
    if (landmark.lat !== undefined) {
      landmark.lat = clamp(landmark.lat, -90, 90);
      landmark.lon = wrapLon(landmark.lon!);
    }
    const given = landmark.id !== '';
    if (!given) landmark.id = contentId(landmark);
    const { size } = uses;
    if (uses.set(keyOf(landmark.id, landmark.author), 1).size === size) repeats.push({ landmark, given });
  }
  for (const { landmark, given } of repeats) {
    const { id, author } = landmark;
    let number = uses.get(keyOf(id, author))!;
    do landmark.id = `${id}-${++number}`;
    while (uses.has(keyOf(landmark.id, author)));
    uses.set(keyOf(id, author), number).set(keyOf(landmark.id, author), 1);
    const values = { id: quote(id), newId: quote(landmark.id) };
    if (given) ids.warn('duplicate-id', 'The id {id} is used again, so that landmark has {newId}.', values);
  }
  options.onProgress?.(1);
  return { landmarks, warnings: [...warnings, ...ids.warnings], ...(options.forStore && { files }) };
}
