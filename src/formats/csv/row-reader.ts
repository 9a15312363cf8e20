// Turns each row of a table into a place.

import { msg } from '../../core/message.js';
import { newLandmark, type DocumentBuilder } from '../builder.js';
import { DateColumn } from '../date-order.js';
import { readDate, startsWithBuddhistYear, timeOf } from '../dates.js';
import type { Part } from '../geometry.js';
import { ADDRESS_FIELDS, type Address, type Landmark } from '../landmark.js';
import { warnOfAmbiguousDate } from '../name-and-time.js';
import type { PartDetails } from '../shapes/landmarks.js';
import { timeKeyOf } from '../time-keys.js';
import { setField, type Field } from '../validate.js';
import { setOwn, splitList, toTime, tryParseJson } from '../values.js';
import type { Layout } from './detect-layout.js';
import { toMetres, unitOf } from './lengths.js';
import { isWktHeading, withWktCell } from './own-shapes.js';
import { OwnTable } from './own-table.js';
import { PositionReader, type Reason, type RowPosition } from './row-position.js';
import { valuesOf } from './rows.js';
import { isMultiText } from './wkt.js';

/** Puts a cell into its field. Returns false if it is not valid there, and it is then kept in `properties`. */
type Setter = (place: Landmark, text: string, decimalComma: boolean) => boolean;

const used: Setter = () => true;

export interface RowPlace {
  place: Landmark;
  /** Any geometry but a single point. */
  shape?: Part[];
  details?: PartDetails;
  isAnchorMoved?: boolean;
  /** The row says 0, 0, and that does not seem to be meant. It has no position then, unless no row has another. */
  isAtZero?: boolean;
}

export class RowReader {
  readonly #layout: Layout;
  readonly #out: DocumentBuilder;
  readonly #positions: PositionReader;
  readonly #setters: (Setter | undefined)[] = [];
  /** The unique key of each column, for when its value is kept in `properties`. */
  readonly #keys: string[] = [];
  readonly #own?: OwnTable;
  readonly #wktColumn: number;
  readonly #sum = { rows: 0, lat: 0, lon: 0 };

  constructor(layout: Layout, out: DocumentBuilder) {
    this.#layout = layout;
    this.#out = out;
    this.#positions = new PositionReader(layout, out.wantsShapes);
    const { roles, header, position, own } = layout;
    for (const [role, column] of Object.entries(roles)) this.#setters[column] = this.#setterOf(role, column);
    for (const angle of [position.lat, position.lon])
      for (const column of angle?.columns ?? []) this.#setters[column] = used;
    if (own || roles.extras !== undefined) this.#own = new OwnTable(header, roles, out.report);
    this.#wktColumn = own ? header.findIndex(isWktHeading) : -1;
    const seen = new Set<string>();
    header.forEach((heading, column) => {
      if (heading) this.#keys[column] = seen.has(heading) ? `${heading} ${column + 1}` : heading;
      seen.add(heading);
    });
  }

  #setterOf(role: string, column: number): Setter | undefined {
    const heading = this.#layout.header[column] ?? '';
    switch (role) {
      case 'lat':
      case 'lon':
      case 'coordinates':
      case 'reversedCoordinates':
        return undefined;
      case 'extras':
        return used;
      case 'category':
        return (place, text) => setField(place, 'categories', splitList(text, ';'));
      case 'alt':
      case 'accuracy':
      case 'altAccuracy':
      case 'radius': {
        const unit = unitOf(heading);
        if (unit === undefined) return undefined;
        return (place, text, decimalComma) => setField(place, role, toMetres(text, unit, decimalComma));
      }
      case 'time':
      case 'created':
      case 'updated':
        if (this.#layout.own) return this.#ownTimeSetter(role, column);
        // Any other form of a time is left to `addTimes`, which has seen the whole column.
        if (timeKeyOf(heading)?.zone) return undefined;
        return (place, text) =>
          text.length >= 10 && !startsWithBuddhistYear(text) && setField(place, role, toTime(text));
      case 'links':
        return (place, text) => setField(place, role, tryParseJson(text));
      default:
        if (!(ADDRESS_FIELDS as readonly string[]).includes(role))
          return (place, text) => setField(place, role as Field, text);
        return (place, text) => !!((place.address ??= {})[role as keyof Address] = text);
    }
  }

  /** Cairn writes ISO 8601, but a spreadsheet may have rewritten it, or a person typed another form. */
  #ownTimeSetter(field: Field, column: number): Setter {
    const { options, report } = this.#out;
    const dates = new DateColumn(undefined, undefined);
    for (const text of valuesOf(this.#layout.rows, column)) dates.add(readDate(text), text);
    const assumption = !options.dateOrder && dates.assumption;
    if (assumption) report.warn('assumed-dates', assumption);
    return (place, text) => {
      if (text.length >= 10 && !startsWithBuddhistYear(text) && setField(place, field, toTime(text))) return true;
      const date = readDate(text);
      if (!date) return false;
      const time = timeOf(date, options.dateOrder ?? dates.orderOf(date));
      if (time === undefined) warnOfAmbiguousDate(report, this.#keys[column]!, text, date);
      return setField(place, field, time);
    };
  }

  /** Detects a row of totals by its sums. The name is not enough, since filling stations are called Total too. */
  #isTotal(lat: number, lon: number, cells: string[]): boolean {
    const sum = this.#sum;
    const addsUp = sum.rows > 1 && lat !== 0 && Math.abs(lat - sum.lat) < 1e-4 && Math.abs(lon - sum.lon) < 1e-4;
    sum.rows++;
    sum.lat += lat;
    sum.lon += lon;
    const says = /\b(total[es]?|sum|summ[ea]|gesamt|totaal|suma|razem|toplam)\b|итого|всего|合[计計]/i;
    return (
      addsUp &&
      !this.#layout.own &&
      [cells[0], cells[this.#layout.roles.name ?? 0]].some((cell) => says.test(cell ?? ''))
    );
  }

  #positionOf(cells: string[]): RowPosition | Reason {
    const position = this.#positions.read(cells);
    if (typeof position === 'function' || this.#wktColumn < 0) return position;
    const extras = cells[this.#layout.roles.extras ?? -1];
    return withWktCell(position, cells, this.#wktColumn, extras, !!this.#out.options.shapes);
  }

  read(cells: string[]): RowPlace | Reason {
    const position = this.#positionOf(cells);
    if (typeof position === 'function') return position;
    const { point, shape, text } = position;
    if (this.#isTotal(point?.lat ?? 0, point?.lon ?? 0, cells)) return () => msg('it is the total of the rows above');
    const isZero = point?.lat === 0 && point.lon === 0;
    const isMissing = isZero && this.#positions.zeroIsMissing;
    const place = newLandmark();
    if (point && !isMissing) Object.assign(place, point);
    const decimalComma =
      (position.column === undefined && text.includes(',')) || (this.#layout.delimiter === ';' && !text.includes('.'));
    for (let column = 0; column < cells.length; column++) {
      const cell = cells[column]!;
      if (!cell || column === position.column) continue;
      // GDAL and QGIS save the geometry in a new WKT column, before the old one.
      if (position.wktColumn !== undefined && isWktHeading(this.#layout.header[column] ?? '')) continue;
      // The centre of a shape is data about it.
      const setter =
        shape &&
        position.wktColumn === undefined &&
        this.#setters[column] === used &&
        column !== this.#layout.roles.extras
          ? undefined
          : this.#setters[column];
      if (!setter?.(place, cell, decimalComma))
        setOwn((place.properties ??= {}), this.#keys[column] ?? `column ${column + 1}`, cell);
    }
    this.#own?.restore(place, cells);
    if (isZero && (isMissing || this.#positions.hasOnlyZeros)) return { place, isAtZero: true };
    // A row with neither position nor address is a total or a footnote, unless the file came from `writeCsv`.
    const isOwnRow = this.#own && cells.length > 1;
    if (shape)
      return {
        place,
        shape,
        isAnchorMoved: position.isAnchorMoved,
        details: { note: position.note, isMulti: isMultiText(cells[position.wktColumn ?? position.column!]!) },
      };
    return point || place.address || isOwnRow ? { place } : () => msg('it has no position');
  }
}
