import { GRID_ROWS } from './geoid-grid.js';
import { clamp, wrapDegrees, type Point } from './point.js';

const COLUMNS = 360;
/** The character that stands for no difference. */
const ZERO = 'O'.charCodeAt(0);

let grid: Int8Array | undefined;

/** Each character says by how many metres a height differs from the one to its west. */
function decode(): Int8Array {
  const heights = new Int8Array(GRID_ROWS.length * COLUMNS);
  GRID_ROWS.forEach(([first, steps], row) => {
    let height = first;
    for (let column = 0; column < COLUMNS; column++) {
      heights[row * COLUMNS + column] = height += steps.charCodeAt(column) - ZERO;
    }
  });
  return heights;
}

/** How many metres mean sea level lies above the WGS84 ellipsoid, from EGM96 on a grid of one degree. */
export function geoidHeight({ lat, lon }: Point): number {
  const heights = (grid ??= decode());
  const [y, x] = [90 - clamp(lat, -90, 90), wrapDegrees(lon)];
  const [row, column] = [Math.min(Math.floor(y), GRID_ROWS.length - 2), Math.floor(x)];
  const along = (at: number): number => {
    const [west, east] = [column, column + 1].map((each) => heights[at * COLUMNS + (each % COLUMNS)]!);
    return west! + (east! - west!) * (x - column);
  };
  return Math.round((along(row) + (along(row + 1) - along(row)) * (y - row)) * 10) / 10 + 0;
}
