// Formats what was measured on a map, in the page's units. It keeps more digits than `formatDistance`.
import { locale, t } from '../../core/text.js';

const FOOT = 0.3048;
const MILE = 1609.344;
const NAUTICAL_MILE = 1852;
const ACRE = 43_560 * FOOT ** 2;
const HECTARE = 10_000;

/** Three significant digits, or all the whole ones. */
const digitsFor = (value: number): Intl.NumberFormatOptions => ({
  maximumFractionDigits: value < 10 ? 2 : value < 100 ? 1 : 0,
});

const plain = (value: number): string => value.toLocaleString(locale.tag, digitsFor(value));

const named = (value: number, unit: string, options?: Intl.NumberFormatOptions): string =>
  value.toLocaleString(locale.tag, { style: 'unit', unit, ...digitsFor(value), ...options });

/** A measured length: "8.5 m", "412 m", "1.24 km". */
export function formatLength(metres: number): string {
  const short = (value: number, unit: string): string =>
    named(value, unit, { maximumFractionDigits: value < 100 ? 1 : 0 });
  if (locale.units?.feet) return metres < MILE ? short(metres / FOOT, 'foot') : named(metres / MILE, 'mile');
  if (Math.round(metres) < 1000) return short(metres, 'meter');
  return locale.units ? t('{value} NM', { value: plain(metres / NAUTICAL_MILE) }) : named(metres / 1000, 'kilometer');
}

/** An area in m², ha or km², or with imperial units in ft², acres or mi². Intl has no names for the squares. */
export function formatArea(squareMetres: number): string {
  if (locale.units?.feet) {
    if (squareMetres < ACRE / 4) return t('{value} ft²', { value: plain(squareMetres / FOOT ** 2) });
    if (squareMetres < 10 * MILE ** 2) return named(squareMetres / ACRE, 'acre');
    return t('{value} mi²', { value: plain(squareMetres / MILE ** 2) });
  }
  if (Math.round(squareMetres) < HECTARE) return t('{value} m²', { value: plain(squareMetres) });
  if (squareMetres < 1000 * HECTARE) return named(squareMetres / HECTARE, 'hectare');
  return t('{value} km²', { value: plain(squareMetres / 1e6) });
}
