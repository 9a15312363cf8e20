import { plainText } from '../../core/text.js';
import type { Landmark } from '../../formats/landmark.js';
import { keyOf } from '../../landmarks/key.js';
import { geometryOf, type Sketch, type SketchKind } from '../../map/draw/sketch.js';
import type { OpenStore } from '../landmarks/store-link.js';
import { askToPersist, landmarkAt } from '../shared/save-landmark.js';
import type { DrawingDraft } from './drawing.js';

function numberedName(kind: SketchKind, number: number): string {
  if (kind === 'point') return plainText('Landmark {number}', { number });
  return kind === 'line' ? plainText('Line {number}', { number }) : plainText('Area {number}', { number });
}

function unusedName(kind: SketchKind, { reader }: OpenStore): string {
  const names = new Set(Array.from(reader.summaries(), ({ name }) => name));
  let number = reader.size + 1;
  while (names.has(numberedName(kind, number))) number++;
  return numberedName(kind, number);
}

/** A sketch as the fields of a new landmark. A shape that was all walked is as accurate as its worst fix. */
function fieldsOf(sketch: Sketch): Partial<Landmark> {
  const vertices = sketch.paths.flatMap((path) => path.vertices);
  if (sketch.kind === 'point') {
    const { lat, lon, fix } = vertices[0]!;
    return landmarkAt({ lat, lon, ...fix }, '');
  }
  const worst = vertices.reduce((most, { fix }) => Math.max(most, fix?.accuracy ?? Infinity), 0);
  return {
    geometry: geometryOf(sketch),
    accuracy: worst < Infinity ? worst : undefined,
    properties: vertices.some(({ fix }) => fix?.emulated) ? { emulated: true } : undefined,
  };
}

/** Stores a drawing. If its landmark has been deleted meanwhile, it becomes a new one of the same name. */
export async function saveDrawing(
  open: OpenStore,
  { sketch, target, category }: DrawingDraft,
): Promise<{ landmark: Landmark; isNew: boolean }> {
  const { store, reader } = open;
  const fields = fieldsOf(sketch);
  await reader.refresh();
  if (target && reader.summary(keyOf(target))) {
    // The accuracy and time of a point's old position do not apply to its new one.
    const { geometry, lat, lon, accuracy, time, alt, altAccuracy } = fields;
    const changes = geometry
      ? { geometry }
      : { lat, lon, accuracy, time, ...(alt !== undefined && { alt, altAccuracy }) };
    return { landmark: await store.update(target, changes), isNew: false };
  }
  const name = target?.name || unusedName(sketch.kind, open);
  const landmark = await store.add({ ...fields, name, categories: category ? [category] : [] });
  void askToPersist();
  return { landmark, isNew: true };
}
