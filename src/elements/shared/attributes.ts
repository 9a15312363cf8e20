// Converters for attributes. Text that cannot be read becomes NaN, never 0, so that the element can say what is wrong.
import type { Area } from '../../geo/area.js';
import type { Point } from '../../geo/point.js';

const toNumber = (text: string): number => (text.trim() ? Number(text.replace('−', '-')) : NaN);
const numbersIn = (text: string): number[] =>
  text
    .trim()
    .split(/[\s,;]+/)
    .map(toNumber);

/** A number, or `undefined` if the attribute is absent or empty. */
export const numberAttribute = (text: string | null): number | undefined => (text?.trim() ? toNumber(text) : undefined);

/** Splits text at commas if there are any, and otherwise at spaces. A list is returned as it is. */
export function toList(value: readonly string[] | string | null | undefined): readonly string[] | undefined {
  if (typeof value !== 'string') return value ?? undefined;
  const names = value.split(value.includes(',') ? ',' : /\s+/);
  return names.map((name) => name.trim()).filter(Boolean);
}

/** Reads a number that a framework may have set as text. */
export function toOptionalNumber(value: number | string | null | undefined): number | undefined {
  return typeof value === 'string' ? numberAttribute(value) : (value ?? undefined);
}

/** Like `toOptionalNumber`, with a fallback for a value that is absent or unreadable. */
export function numberOr(value: number | string | undefined, fallback: number): number {
  const number = toOptionalNumber(value);
  return Number.isFinite(number) ? number! : fallback;
}

/** `west south east north`. */
export function toArea(value: Area | string | null | undefined): Area | undefined {
  if (typeof value !== 'string') return value ?? undefined;
  if (!value.trim()) return undefined;
  const numbers = numbersIn(value);
  const [west = NaN, south = NaN, east = NaN, north = NaN] = numbers.length === 4 ? numbers : [];
  return { west, south, east, north };
}

/** `lat,lon lat,lon …`. */
export function toPoints(value: readonly Point[] | string | null | undefined): readonly Point[] | undefined {
  if (typeof value !== 'string') return value ?? undefined;
  if (!value.trim()) return undefined;
  const pairs = value
    .trim()
    .replace(/\s*,\s*/g, ',')
    .split(/[\s;]+/)
    .filter(Boolean);
  return pairs.map((pair) => {
    const numbers = numbersIn(pair);
    const [lat = NaN, lon = NaN] = numbers.length === 2 ? numbers : [];
    return { lat, lon };
  });
}
