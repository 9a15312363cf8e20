// Reads where each row of a table is.

import { msg, type Text } from '../../core/message.js';
import { quote } from '../report.js';
import type { Part } from '../geometry.js';
import type { ShapeNote } from '../shapes/notes.js';
import { areSwapped } from './angle-pairs.js';
import { isMetres, lostDecimalPoint } from './angles.js';
import type { Layout } from './detect-layout.js';
import { SAMPLE_ROWS } from './find-header.js';
import { isMetresCell, readPositionCell, type CellPoint } from './position-cells.js';

/** Says why a row was left out. It is a function because most of a million reasons are only counted. */
export type Reason = () => Text;

export interface RowPosition {
  point?: CellPoint;
  /** Any geometry but a single point. */
  shape?: Part[];
  /** The column of `point` or `shape`, if it is one of the layout's `position.cells`. */
  column?: number;
  /** In Cairn's own table: the WKT column if it was read, and how the shape in it was written. */
  wktColumn?: number;
  note?: ShapeNote;
  /** The latitude or longitude beside a shape has been edited, which cannot move the shape. */
  isAnchorMoved?: boolean;
  /** The position as it is written, which shows how the row writes its decimals. */
  text: string;
}

/** Degrees. In a table of places this close to 0, 0, a row that is exactly there may well be meant. */
const NEAR_ZERO = 2;

const hasMetres: Reason = () => msg('its coordinates are not degrees and may be metres');

/** Finds the point or the shape of each row, for `RowReader`. */
export class PositionReader {
  readonly #layout: Layout;
  readonly #wantsShapes: boolean;
  /** Whether 0, 0 stands for a missing position in this table. */
  readonly zeroIsMissing: boolean;
  /** Whether the table, which is not Cairn's own, has no other position than 0, 0. */
  readonly hasOnlyZeros: boolean;

  /** Without `wantsShapes`, a row that has both a shape and its centre gives the centre. */
  constructor(layout: Layout, wantsShapes: boolean) {
    this.#layout = layout;
    this.#wantsShapes = wantsShapes;
    const sizes = layout.rows.flatMap(({ cells }) => {
      const { point } = this.read(cells) as RowPosition;
      return point && (point.lat || point.lon) ? Math.hypot(point.lat, point.lon) : [];
    });
    // A logger may write more rows than the sample has before its first fix.
    const hasOthers = sizes.length > 0 || layout.rows.length > SAMPLE_ROWS * 0.9;
    this.zeroIsMissing = !layout.own && hasOthers && sizes.every((size) => size > NEAR_ZERO);
    this.hasOnlyZeros = !layout.own && !hasOthers;
  }

  read(cells: string[]): RowPosition | Reason {
    const { header, delimiter, position } = this.#layout;
    const { lat, lon } = position;
    const latText = lat?.textOf(cells) ?? '';
    const lonText = lon?.textOf(cells) ?? '';
    if (header.length > 0 && cells.length > header.length && cells.slice(header.length).some(Boolean)) {
      // Unquoted decimal commas shift the cells, and "51,5,7,2" would be read as 51° north, 5° east.
      const splitAtDecimals = delimiter === ',' && !(latText.includes('.') && lonText.includes('.'));
      if (splitAtDecimals || this.#mayBeShifted(cells))
        return () => msg('it has more cells than the header. Put quotes around cells that hold the delimiter');
    }
    let found: RowPosition | Reason = latText || lonText ? this.#readPair(latText, lonText) : { text: '' };
    for (const { column, lonFirst } of position.cells) {
      const text = cells[column];
      const hasPoint: boolean = typeof found !== 'function' && !!(found.point?.lat || found.point?.lon);
      if (!text || (hasPoint && !this.#wantsShapes)) continue;
      const value = readPositionCell(text, lonFirst);
      if (Array.isArray(value)) {
        if (value.length) return { shape: value, column, text };
      } else if (value) {
        if (!hasPoint) found = { point: value, column, text };
      } else if (typeof found !== 'function' && !found.point && (!lat || /\d\.\d/.test(text))) {
        found = isMetresCell(text) ? hasMetres : () => msg('{text} is not a position', { text: quote(text) });
      }
    }
    return found;
  }

  #readPair(latText: string, lonText: string): RowPosition | Reason {
    const lat = this.#layout.position.lat!.parse(latText);
    const lon = this.#layout.position.lon!.parse(lonText);
    if (lat !== undefined && lon !== undefined) return { point: { lat, lon }, text: latText };
    return () => {
      if (lostDecimalPoint([latText, lonText], this.#layout.position.lat!.saysDegrees))
        return msg('a spreadsheet seems to have put thousands separators in {text}', {
          text: quote(lat === undefined ? latText : lonText),
        });
      if (isMetres(latText) && isMetres(lonText)) return hasMetres();
      if (areSwapped(latText, lonText) && /[.,°]/.test(latText))
        return msg('{text} is not a latitude. The latitude and the longitude may be swapped', { text: quote(latText) });
      return lat === undefined
        ? msg('{text} is not a latitude', { text: quote(latText) })
        : msg('{text} is not a longitude', { text: quote(lonText) });
    };
  }

  /**
   * An unquoted name that holds the delimiter shifts the cells right, so its last part may be misread as a latitude.
   */
  #mayBeShifted(cells: string[]): boolean {
    const { header, rows, position } = this.#layout;
    const moved = cells.slice(cells.length - header.length);
    if (![position.lat, position.lon].every((angle) => angle?.read(moved) !== undefined)) return false;
    // If most rows are as long, the last column only lacks its heading.
    return rows.filter((row) => row.cells.length === cells.length).length * 2 <= rows.length;
  }
}
