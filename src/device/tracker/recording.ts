import type { ValidFix } from '../../formats/fix.js';
import { climbOf, type Height } from '../../geo/climb.js';
import { displacement } from '../local-plane.js';
import type { Row, Stop } from './storage.js';

/** Two fixes that are further apart than this, in both time and distance, are not joined by a line. */
export const GAP = { ms: 300_000, metres: 200 };

/** The points from one start of a track to its stop, as lines with their running figures. */
export class Recording {
  /** Absent until the recording is stopped. */
  readonly stop?: Stop;
  readonly rows: Row[] = [];
  readonly segments: ValidFix[][] = [];
  metres = 0;
  readonly #heights: Height[][] = [];
  #climb?: number;

  constructor(stop?: Stop) {
    this.stop = stop;
  }

  /** The segments that have two points or more. */
  get lines(): ValidFix[][] {
    return this.segments.filter(({ length }) => length > 1);
  }

  /** `undefined` if the device gives no altitudes. */
  get climb(): number | undefined {
    if (this.#heights.some(({ length }) => length)) this.#climb ??= climbOf(this.#heights).climb;
    return this.#climb;
  }

  append(row: Row): void {
    const [last, { fix }] = [this.rows.at(-1), row];
    const metres = last ? displacement(last.fix, fix).metres : 0;
    this.rows.push(row);
    if (!last || last.segment !== row.segment || (fix.time - last.fix.time > GAP.ms && metres > GAP.metres)) {
      this.segments.push([fix]);
      this.#heights.push([]);
    } else {
      this.segments.at(-1)!.push(fix);
      this.metres += metres;
    }
    if (fix.alt === undefined) return;
    this.#heights.at(-1)!.push({ along: this.metres, alt: fix.alt });
    this.#climb = undefined;
  }
}
