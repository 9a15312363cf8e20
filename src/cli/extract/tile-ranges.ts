// PMTiles numbers the tiles of each zoom along a Hilbert curve, so all the descendants that a tile has at one zoom have
// consecutive ids. An area is therefore a few ranges of ids, which are found without visiting each tile.
import { tileIdToZxy } from 'pmtiles';
import { lonSpan, type Area } from '../../geo/area.js';
import { lonToX } from '../../geo/mercator.js';
import { clamp } from '../../geo/point.js';
import { tileAt } from '../../tiles/tile.js';

/** Above this zoom, a tile id does not fit in a JavaScript number. */
export const MAX_ZOOM = 26;

/** The ids from `start` up to but not including `end`. */
export interface IdRange {
  start: number;
  end: number;
}

/** Columns and rows of one zoom, without `right` and `bottom`. Across the antimeridian, `right` is past the last column. */
interface TileBox {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

const FIRST_IDS = Array.from({ length: MAX_ZOOM + 2 }, (_, z) => Number((4n ** BigInt(z) - 1n) / 3n));

export const zoomOf = (tileId: number): number => FIRST_IDS.findLastIndex((first) => first <= tileId);

function tileBox(area: Area, z: number): TileBox {
  const { x: left, y: top } = tileAt({ lat: area.north, lon: area.west }, z);
  const right = clamp(Math.ceil(lonToX(area.west + lonSpan(area)) * 2 ** z), left + 1, left + 2 ** z);
  return { left, right, top, bottom: tileAt({ lat: area.south, lon: area.west }, z).y + 1 };
}

/** The first range of the box's ids that ends after `from`, among the descendants of the `index`th tile of `level`. */
function search(box: TileBox, z: number, from: number, level: number, index: number): IdRange | undefined {
  const side = 2 ** (z - level);
  const start = FIRST_IDS[z]! + index * side * side;
  const end = start + side * side;
  if (end <= from) return undefined;

  const [, x, y] = tileIdToZxy(FIRST_IDS[level]! + index);
  const overlap = (first: number, min: number, max: number): number =>
    Math.max(0, Math.min(first + side, max) - Math.max(first, min));
  const columns = overlap(x * side, box.left, box.right) + overlap(x * side + 2 ** z, box.left, box.right);
  const rows = overlap(y * side, box.top, box.bottom);
  if (!columns || !rows) return undefined;
  if (columns === side && rows === side) return { start, end };
  for (let child = 0; child < 4; child++) {
    const found = search(box, z, from, level + 1, index * 4 + child);
    if (found) return found;
  }
  return undefined;
}

/** Returns a function that gives the first range of the area's tiles from an id on, up to `maxZoom`. */
export function tileRanges(area: Area, maxZoom: number): (from: number) => IdRange | undefined {
  const boxes = Array.from({ length: Math.min(maxZoom, MAX_ZOOM) + 1 }, (_, z) => tileBox(area, z));
  // Ids are mostly asked for in order, so the last answer usually holds for the next question.
  let last: { from: number; range?: IdRange } = { from: Infinity };
  return (from) => {
    if (from < last.from || (last.range && from >= last.range.end)) {
      last = { from };
      for (let z = zoomOf(from); z < boxes.length && !last.range; z++) last.range = search(boxes[z]!, z, from, 0, 0);
    }
    return last.range && { start: Math.max(from, last.range.start), end: last.range.end };
  };
}
