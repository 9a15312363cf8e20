// A table that has any line or area has every geometry in a WKT column, which is where GDAL and QGIS look. A point is
// then written twice, and either may have been edited.

import { msg } from '../../core/message.js';
import type { Point } from '../../geo/point.js';
import type { Landmark } from '../landmark.js';
import { isSamePlace, noteIn, toWritten, type ShapeNote } from '../shapes/notes.js';
import { decimal } from '../xml/write.js';
import type { Reason, RowPosition } from './row-position.js';
import { readWkt, writeWkt } from './wkt.js';

export const WKT_HEADING = 'WKT';

/** Degrees. GDAL saves 15 digits. */
const ROUNDING = 1e-11;

/** A custom property of this name is headed `WKT (property)`. */
export const isWktHeading = (heading: string): boolean => heading.toUpperCase() === WKT_HEADING;

export function writeGeometry({ geometry, lat, lon }: Landmark): { wkt?: () => string; note: ShapeNote } {
  if (geometry) {
    const written = toWritten(geometry, { continuous: true, altitudes: 'uniform', hidesTimes: true });
    const note = lat === undefined ? written.note : { ...written.note, anchor: [lon!, lat] };
    return { wkt: () => writeWkt(written), note };
  }
  if (lat === undefined) return { note: {} };
  return { wkt: () => `POINT (${decimal(lon!)} ${decimal(lat)})`, note: { point: [lon!, lat] } };
}

/**
 * The position of a row of Cairn's own table, given what its latitude and longitude say. A WKT cell that Cairn did not
 * write counts only with `readsAny`, and is otherwise a custom property.
 */
export function withWktCell(
  position: RowPosition,
  cells: string[],
  column: number,
  extras: string | undefined,
  readsAny: boolean,
): RowPosition | Reason {
  const text = cells[column];
  const note = noteIn(extras);
  if (!text || !(note || readsAny)) return position;
  const parts = readWkt(text);
  const used = { ...position, wktColumn: column };
  if (!parts) {
    // Reading it as a point would replace the stored shape.
    const isShape = note && !note.point;
    return isShape ? () => msg('its WKT cell cannot be read. A spreadsheet may have cut it short') : position;
  }
  const [first, second] = parts;
  if (!first) return used;
  const { point } = position;
  if (second || first.type !== 'Point') {
    const isAnchorMoved = !!point && !!note?.anchor && !isSamePlace(note.anchor, [point.lon, point.lat]);
    return { ...used, point: undefined, shape: parts, note, isAnchorMoved };
  }
  const [lon, lat] = first.coordinates as [number, number];
  if (!note)
    return !point
      ? { ...used, point: { lat, lon } }
      : isSamePlace([point.lon, point.lat], [lon, lat])
        ? used
        : position;
  const exported = note.point;
  if (!Array.isArray(exported)) return { ...used, point: { lat, lon } };
  // Programs round what they do not edit, so the one that moved further is the edit.
  const moved = (to: Point): number => Math.hypot(to.lon - exported[0]!, to.lat - exported[1]!);
  return point && moved({ lat, lon }) > Math.max(moved(point), ROUNDING) ? { ...used, point: { lat, lon } } : used;
}
