import {
  applyExtras,
  oneLine,
  restoreParts,
  safeJson,
  withTypeOf,
  type Properties,
  type Restorers,
} from '../extras.js';
import type { Address, JsonValue, Landmark } from '../landmark.js';
import { quote, type Report } from '../report.js';
import { setOwn, splitList } from '../values.js';
import { decimal } from '../xml/write.js';
import {
  hadColumnInFirstRelease,
  keyOfHeading,
  MAX_PROPERTY_COLUMNS,
  type OwnRole,
  type OwnRoles,
} from './own-headings.js';
import { isWktHeading } from './own-shapes.js';
import { isReformatted, toTruth } from './spreadsheet.js';

/** What a cell shows of a value. GPSBabel cannot read a line break inside a cell. */
export function cellText(value: JsonValue): string {
  if (typeof value === 'string') return oneLine(value);
  return typeof value === 'number' ? decimal(value) : safeJson(value);
}

/** Completes the rows of a table that Cairn wrote from their extras, keeping every edit that was made to it since. */
export class OwnTable {
  readonly #roles: OwnRoles;
  readonly #report: Report;
  /** The columns of the custom properties, by key. */
  readonly #columns = new Map<string, number>();
  /** The keys that differ from their headings, by heading. */
  readonly #renamed = new Map<string, string>();
  /** The row that is being restored. */
  #cells: string[] = [];

  readonly #restorers: Restorers = {
    id: (exact, seen) => this.#restoreText('id', exact, seen),
    author: (exact, seen) => this.#restoreText('author', exact, seen),
    name: (exact, seen) => this.#restoreText('name', exact, seen),
    description: (exact, seen) => this.#restoreText('description', exact, seen),
    address: (exact, seen) =>
      restoreParts<string>(exact, seen, (field, part, shown) => this.#restoreText(field as keyof Address, part, shown)),
    // The cell holds links exactly, as JSON.
    links: (_, seen) => seen,
    categories: (exact, seen = []) => this.#restoreCategories(exact, seen),
    properties: (exact, seen, { noColumn }) =>
      restoreParts(exact, seen, (key, value, shown) => {
        if (this.#columns.has(key)) return this.#restoreValue(value, this.#cells[this.#columns.get(key)!] ?? '');
        const hadColumn = Array.isArray(noColumn) ? !noColumn.includes(key) : this.#surelyHadColumn(key);
        return shown ?? (hadColumn ? undefined : value);
      }),
  };

  constructor(header: string[], roles: OwnRoles, report: Report) {
    this.#roles = roles;
    this.#report = report;
    const fields = new Set(Object.values(roles));
    header.forEach((heading, column) => {
      const key = keyOfHeading(heading);
      if (!heading || isWktHeading(heading) || fields.has(column) || this.#columns.has(key)) return;
      this.#columns.set(key, column);
      if (key !== heading) this.#renamed.set(heading, key);
    });
  }

  /** `place` has what the cells show, with its custom properties under their headings. */
  restore(place: Landmark, cells: string[]): void {
    this.#cells = cells;
    this.#takeTypedLinks(place);
    if (place.properties && this.#renamed.size) {
      const properties: Properties = {};
      for (const [heading, value] of Object.entries(place.properties)) {
        setOwn(properties, this.#renamed.get(heading) ?? heading, value);
      }
      place.properties = properties;
    }
    applyExtras(place, this.#cell('extras'), this.#restorers);
  }

  #cell(role: OwnRole): string {
    return this.#cells[this.#roles[role] ?? -1] ?? '';
  }

  /** A person who adds links types their addresses, not JSON. */
  #takeTypedLinks(place: Landmark): void {
    const text = this.#cell('links');
    if (!text || place.properties?.links !== text) return;
    const urls = text.split(/[;,]?\s+/);
    if (!urls.every((url) => /^([a-z][a-z\d+.-]*:|www\.)\S/i.test(url))) return;
    place.links = urls.map((url) => ({ url }));
    delete place.properties.links;
    if (!Object.keys(place.properties).length) delete place.properties;
  }

  /** Files of the first release do not say which properties had no column, and a full table had no room for some. */
  #surelyHadColumn(key: string): boolean {
    return this.#columns.size < MAX_PROPERTY_COLUMNS / 2 && hadColumnInFirstRelease(key);
  }

  #isUnchanged(exact: JsonValue, cell: string): boolean {
    const written = cellText(exact);
    if (written === cell) return true;
    if (!isReformatted(written, cell)) return false;
    // Someone could have typed the same, so the guess is reported.
    if (typeof exact === 'string') {
      const key =
        'A spreadsheet seems to have reformatted some values, such as {written} to {seen}. They were read as they were exported.';
      this.#report.warnOnce('reformatted-values', key, { written: quote(written), seen: quote(cell) });
    }
    return true;
  }

  #restoreText(role: OwnRole, exact: string, seen: string | undefined): string | undefined {
    if (this.#isUnchanged(exact, this.#cell(role))) return exact;
    return seen ?? (role === 'id' ? '' : undefined);
  }

  #restoreCategories(exact: string[], seen: string[]): string[] {
    if (this.#isUnchanged(exact.join('; '), this.#cell('category'))) return exact;
    // A name with a semicolon in it is read as several. It is still there if they all are.
    const exported = new Map<string, string>();
    for (const name of exact) {
      const parts = splitList(oneLine(name), ';');
      if (parts.every((part) => seen.includes(part))) for (const part of parts) exported.set(part, name);
    }
    return [...new Set(seen.map((name) => exported.get(name) ?? name))];
  }

  #restoreValue(exact: JsonValue, cell: string): JsonValue | undefined {
    if (this.#isUnchanged(exact, cell)) return exact;
    if (!cell) return undefined;
    // GDAL saves truth values as 0 and 1.
    if (typeof exact === 'boolean') return /^[01]$/.test(cell) ? cell === '1' : (toTruth(cell) ?? cell);
    const hasDecimalComma = (this.#cell('lat') + this.#cell('lon')).includes(',') || !/^-?\d{1,3},\d{3}$/.test(cell);
    const isNumber = typeof exact === 'number' && hasDecimalComma && /^-?\d+,\d+$/.test(cell);
    const value = withTypeOf(exact, isNumber ? cell.replace(',', '.') : cell);
    return typeof value === 'string' ? cell : value;
  }
}
