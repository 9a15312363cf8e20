// Whether a value keeps a field's rules.
import { locale, plural, t } from '../../../core/text.js';
import type { JsonValue } from '../../../formats/landmark.js';
import { toTime } from '../../../formats/values.js';
import { isSameValue, numberProblem } from '../property-text.js';
import type { Rules } from './schema.js';

/** Unlike `t`, this keeps every decimal, and writes the number as it may be typed. */
export const limitText = (limit: number): string =>
  limit.toLocaleString(locale.tag, { useGrouping: false, maximumFractionDigits: 20 });

const CLOCK = /^([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d+)?)?(Z|[+-]\d\d:\d\d)?$/i;
const isDate = (text: string): boolean => /^\d{4}-\d\d-\d\d$/.test(text) && toTime(text) !== undefined;
const isDateTime = (text: string): boolean =>
  isDate(text.slice(0, 10)) && /[T ]/i.test(text.charAt(10)) && CLOCK.test(text.slice(11));

export const formatProblem = (format: Rules['format']): string =>
  ({
    date: t('Enter a whole date.'),
    time: t('Enter a whole time.'),
    'date-time': t('Enter a whole date and time.'),
    email: t('Type an email address, such as name@example.org.'),
    uri: t('Type a whole address, such as https://example.org.'),
    photo: t('Add a photo.'),
  })[format!];

const FORMAT_TESTS: Record<NonNullable<Rules['format']>, (text: string) => boolean> = {
  date: isDate,
  time: (text) => CLOCK.test(text),
  'date-time': isDateTime,
  email: (text) => /^[^\s@]+@[^\s@]+$/.test(text),
  uri: (text) => !/\s/.test(text) && URL.canParse(text),
  photo: () => true,
};

function checkType({ type }: Rules, value: JsonValue): string | undefined {
  if ((type === 'number' || type === 'integer') && typeof value !== 'number') return numberProblem(value);
  if (type === 'integer' && !Number.isInteger(value)) return t('Type a whole number.');
  if (type === 'boolean' && typeof value !== 'boolean') return t('Choose yes or no.');
  if (type === 'array' && !Array.isArray(value)) return t('Choose from the list.');
  return type === 'string' && typeof value !== 'string' ? t('Type text.') : undefined;
}

function checkNumber(rules: Rules, value: number): string | undefined {
  const { minimum = -Infinity, maximum = Infinity, exclusiveMinimum = -Infinity, exclusiveMaximum = Infinity } = rules;
  if (value < minimum) return t('The least allowed is {limit}.', { limit: limitText(minimum) });
  if (value > maximum) return t('The most allowed is {limit}.', { limit: limitText(maximum) });
  if (value <= exclusiveMinimum) return t('It must be more than {limit}.', { limit: limitText(exclusiveMinimum) });
  if (value >= exclusiveMaximum) return t('It must be less than {limit}.', { limit: limitText(exclusiveMaximum) });
  // In binary, 0.3 is not quite three times 0.1.
  const steps = rules.multipleOf ? Number((value / rules.multipleOf).toPrecision(14)) : 0;
  return Number.isInteger(steps)
    ? undefined
    : t('It must be a multiple of {step}.', { step: limitText(rules.multipleOf!) });
}

function checkText(
  { minLength = 0, maxLength = Infinity, pattern, format, example }: Rules,
  value: string,
): string | undefined {
  const { length } = [...value];
  if (length < minLength)
    return plural(minLength, 'Type at least {count} character.', 'Type at least {count} characters.');
  if (length > maxLength)
    return plural(maxLength, 'Type at most {count} character.', 'Type at most {count} characters.');
  if (format && !FORMAT_TESTS[format](value)) return formatProblem(format);
  if (!pattern || pattern.test(value)) return undefined;
  return example
    ? t('Type it like “{example}”.', { example })
    : t('It must match {pattern}.', { pattern: pattern.source });
}

function checkList(
  { minItems = 0, maxItems = Infinity, items, contains }: Rules,
  list: JsonValue[],
): string | undefined {
  if (list.length < minItems) return t('Choose at least {number}.', { number: minItems });
  if (list.length > maxItems) return t('Choose at most {number}.', { number: maxItems });
  if (contains && list.every((item) => checkValue(contains, item))) return t('A required choice is missing.');
  return items && list.map((item) => checkValue(items, item)).find(Boolean);
}

/** What is wrong with a value, as a sentence for the person who entered it, or `undefined` if nothing is. */
export function checkValue(rules: Rules, value: JsonValue): string | undefined {
  if (rules.choices?.some((choice) => isSameValue(choice.value, value)) === false) return t('Choose from the list.');
  if (rules.not && !checkValue(rules.not, value)) return t('This value is not allowed.');
  const problem = checkType(rules, value) ?? rules.also?.map((more) => checkValue(more, value)).find(Boolean);
  if (problem) return problem;
  if (typeof value === 'number') return checkNumber(rules, value);
  if (typeof value === 'string') return checkText(rules, value);
  return Array.isArray(value) ? checkList(rules, value) : undefined;
}
