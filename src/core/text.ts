import { toMessage, type MessageValues, type Text } from './message.js';

type Values = Record<string, string | number>;

/** How measures are written where that is not metric. */
export interface Units {
  /** Whether heights and short distances are in feet. */
  feet: boolean;
  distance(metres: number): string;
  height(metres: number): string;
  speed(metresASecond: number): string;
  /** The longest round length within `most` metres. */
  scale(most: number): [metres: number, label: string];
}

/** The page's language and units. Every field is absent for English with metric units, and in a worker. */
export interface Locale {
  /** For `Intl` and `toLocaleString`. */
  tag?: string;
  units?: Units;
  find?(key: string, count?: string | number): string | undefined;
}

export const locale: Locale = {};

const RIGHT_TO_LEFT = /[\u0590-\u08ff]/;

/**
 * `isolates` keeps a value from reordering the sentence around it, if either has letters that run right to left.
 * Numbers need no such marks, so a name like “Landmark 3” can be stored as it is.
 */
function fill(text: string, values: Values = {}, tag?: string, isolates = false): string {
  return text.replace(/\{(\w+)\}/g, (placeholder, name: string) => {
    const value = (values[name] ?? placeholder).toLocaleString(tag);
    return isolates && typeof values[name] === 'string' && RIGHT_TO_LEFT.test(text + value)
      ? `\u2068${value}\u2069`
      : value;
  });
}

/**
 * Translates text that people read in an element, and fills its `{placeholders}`. The English wording is the key, so
 * pass a whole sentence as one literal and never build it from parts. Call it while rendering: the language can change.
 */
export function t(key: string, values?: Values, fallback = key): string {
  return fill(locale.find?.(key, values?.count) ?? fallback, values, locale.tag, true);
}

/** Like `t`, for a sentence about `{count}` things. Its key is `other`. */
export function plural(count: number, one: string, other: string, values?: Values): string {
  return t(other, { count, ...values }, count === 1 ? one : other);
}

/** Placeholders whose text is more of the kit's own wording. Any other may hold people's text, which is left as it is. */
const NESTED = /^(why|cure|what|store|waypoint|things)$/;

function translateValue(name: string, value: MessageValues[string]): string | number {
  if (typeof value !== 'object') return typeof value === 'string' && NESTED.test(name) ? translated(value) : value;
  if (!('metres' in value)) return translated(value);
  const { metres } = value;
  return locale.units?.distance(metres) ?? metres.toLocaleString(locale.tag, { style: 'unit', unit: 'meter' });
}

/** An error, a warning or another message in the page's language and units. Call it while rendering. */
export function translated(text: Text): string {
  const { message, key, values = {} } = toMessage(text);
  const whole = locale.find?.(message);
  if (whole || !key || !locale.find) return whole ?? message;
  const shown = Object.entries(values).map(([name, value]) => [name, translateValue(name, value)]);
  return t(key, Object.fromEntries(shown)).trim();
}

/** Like `t`, for text that is stored or written to a file, and so must have no invisible marks of direction. */
export function plainText(key: string, values?: Values): string {
  return fill(locale.find?.(key, values?.count) ?? key, values, locale.tag);
}

const UNACCENTED: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  đ: 'd',
  ð: 'd',
  ł: 'l',
  ı: 'i',
  þ: 'th',
  ς: 'σ',
};

/** Drops case and accents, so that "Zürich" is found by "zurich". */
export function fold(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.toLowerCase();
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{Mn}/gu, '')
    .replace(/[ßæœøđðłıþς]/g, (letter) => UNACCENTED[letter]!);
}

/** The reader's language. Under a POSIX locale a browser reports “en-US@posix”, which is no language tag. */
export function browserLanguage(): string {
  return navigator.language.split('@')[0]!;
}
