// Converts between a field's JSON value and the text of its input.
import type { JsonValue } from '../../../formats/landmark.js';
import { toTime } from '../../../formats/values.js';
import { readNumber, valueText } from '../property-text.js';
import { checkValue } from './check-value.js';
import type { Rules } from './schema.js';

export const isNumeric = ({ type }: Rules): boolean => type === 'number' || type === 'integer';

export const isBlank = (value: JsonValue | undefined): boolean =>
  value === undefined ||
  value === null ||
  (typeof value === 'string' && !value.trim()) ||
  (Array.isArray(value) && !value.length);

/** A moment on this device's clock, as `2026-05-04T09:30:00`. */
function localText(time: number): string {
  return new Date(time - new Date(time).getTimezoneOffset() * 60_000).toISOString().slice(0, 19);
}

function zoneText(time: number): string {
  const minutes = -Math.round(new Date(time).getTimezoneOffset());
  const [hours, rest] = [Math.floor(Math.abs(minutes) / 60), Math.abs(minutes) % 60].map((part) =>
    String(part).padStart(2, '0'),
  );
  return `${minutes < 0 ? '-' : '+'}${hours}:${rest}`;
}

const withSeconds = (text: string): string => (/(^|T)\d\d:\d\d$/.test(text) ? `${text}:00` : text);

/** The value for typed text. Text that cannot be read stays text, which then fails the field's check. */
export function toValue(rules: Rules, text: string, now: number): JsonValue | undefined {
  if (!text.trim()) return undefined;
  if (isNumeric(rules)) return readNumber(text) ?? text;
  if (rules.format === 'time') return /^[\d:]+$/.test(text) ? withSeconds(text) + zoneText(now) : text;
  const time = rules.format === 'date-time' && /^[\d-]+T[\d:]+$/.test(text) ? Date.parse(text) : NaN;
  return Number.isNaN(time) ? text.trim() : localText(time) + zoneText(time);
}

/** The text of an input for a value. Inputs for times show no seconds, which are kept unless the time is changed. */
export function toText(rules: Rules, value: JsonValue | undefined): string {
  const text = valueText(value);
  if (!text || checkValue({ format: rules.format }, text)) return text;
  if (rules.format === 'time') return text.slice(0, 5);
  if (rules.format !== 'date-time') return text;
  return (/(Z|[+-]\d\d:\d\d)$/i.test(text) ? localText(toTime(text)!) : text.replace(/[ t]/, 'T')).slice(0, 16);
}

/** A date or time field's value for a moment. */
export function momentValue({ format }: Rules, time: number): string {
  const text = localText(time);
  return format === 'date' ? text.slice(0, 10) : (format === 'time' ? text.slice(11) : text) + zoneText(time);
}

/** A stored value as the field's type, if it only differs in type. A CSV file gives `"12.5"` and `"true"` as text. */
export function asFieldValue(rules: Rules, stored: JsonValue | undefined): JsonValue | undefined {
  if (isBlank(stored)) return undefined;
  if (rules.type === 'array' && !Array.isArray(stored)) return [stored!];
  if (typeof stored === 'number' && rules.type === 'string') return String(stored);
  if (typeof stored !== 'string') return stored;
  if (rules.type === 'boolean' && /^(true|false)$/i.test(stored)) return /^t/i.test(stored);
  return isNumeric(rules) ? (readNumber(stored) ?? stored) : stored;
}
