// Property values as the text that people read and type.
import { locale, t } from '../../core/text.js';
import type { JsonValue } from '../../formats/landmark.js';

export const isSameValue = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

export function valueText(value: JsonValue | undefined): string {
  if (value === undefined || value === null) return '';
  return typeof value === 'string' ? value : JSON.stringify(value);
}

/** “1,200” means 1200 in some languages and 1.2 in others. It is read only on a page whose language has a decimal comma. */
const isAmbiguous = (text: string): boolean =>
  /^[+−-]?[1-9]\d{0,2},\d{3}$/.test(text) && !(0.5).toLocaleString(locale.tag).includes(',');

/** Reads a typed number, with a decimal point or comma. It gives `undefined` rather than guess or round. */
export function readNumber(typed: string): number | undefined {
  const text = typed
    .trim()
    .replace(/[٠-٩۰-۹]/g, (digit) => String(digit.charCodeAt(0) % 16))
    .replace('٫', '.')
    .replace('−', '-');
  if (isAmbiguous(text) || !/^[+-]?((\d+|\d{1,3}(\s\d{3})+)([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i.test(text))
    return undefined;
  const number = Number(text.replace(/\s/g, '').replace(',', '.')) + 0;
  return Math.abs(number) <= Number.MAX_SAFE_INTEGER || (/e/i.test(text) && Number.isFinite(number))
    ? number
    : undefined;
}

/** What to say about a value that should have been a number. */
export function numberProblem(value: JsonValue | undefined): string {
  const text = valueText(value).trim();
  return isAmbiguous(text)
    ? t('Type {whole} or {decimal}, whichever you mean.', {
        whole: text.replace(',', ''),
        decimal: text.replace(',', '.'),
      })
    : t('Type a number, such as 12 or 2.5.');
}
