// Reads the schema of one field.
import { msg, type KeyedMessage } from '../../../core/message.js';
import type { JsonValue } from '../../../formats/landmark.js';
import { assign, isRecord, oneOf } from '../../../formats/values.js';
import { valueText } from '../property-text.js';
import { checkValue } from './check-value.js';
import type { Keywords, SchemaReader } from './schema-reader.js';
import { FORMATS, TYPES, type Choice, type Rules } from './schema.js';

type Expectation = [test: (value: unknown) => boolean, what: KeyedMessage];

const TEXT: Expectation = [(value) => typeof value === 'string', msg('text')];
const FLAG: Expectation = [(value) => typeof value === 'boolean', msg('true or false')];
const NUMBER: Expectation = [Number.isFinite, msg('a number')];
const STEP: Expectation = [(value) => Number.isFinite(value) && (value as number) > 0, msg('a number above 0')];
const COUNT: Expectation = [
  (value) => Number.isInteger(value) && (value as number) >= 0,
  msg('a whole number of 0 or more'),
];

/** The keywords whose values are copied, each with its name in `Rules` if that differs. */
const PLAIN: Record<string, [Expectation, (keyof Rules)?]> = {
  title: [TEXT],
  description: [TEXT],
  readOnly: [FLAG],
  minimum: [NUMBER],
  maximum: [NUMBER],
  exclusiveMinimum: [NUMBER],
  exclusiveMaximum: [NUMBER],
  multipleOf: [STEP],
  minLength: [COUNT],
  maxLength: [COUNT],
  minItems: [COUNT],
  maxItems: [COUNT],
  'x-unit': [TEXT, 'unit'],
  'x-multiline': [FLAG, 'multiline'],
  'x-same-as-last': [FLAG, 'sameAsLast'],
};

const OTHERS = ['type', 'format', 'default', 'pattern', 'enum', 'const', 'oneOf', 'anyOf', 'allOf', '$ref', 'not'];
const LISTS = ['items', 'contains', 'uniqueItems'];

/** The keywords that mean something for only one type. */
const OF_TYPE = {
  number: ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'],
  string: ['minLength', 'maxLength', 'pattern', 'format'],
  array: ['items', 'minItems', 'maxItems', 'contains'],
} satisfies Record<string, (keyof Rules)[]>;

/** The type that is stated, or else the one that the choices or other keywords imply. */
export function typeOf(rules: Rules): Rules['type'] {
  if (rules.type) return rules.type;
  if (rules.choices) return oneOf([...new Set(rules.choices.map(({ value }) => typeof value))].join(), [...TYPES]);
  const implied = Object.entries(OF_TYPE).find(([, keywords]) => keywords.some((keyword) => keyword in rules));
  return oneOf(implied?.[0] ?? typeof rules.default, [...TYPES]);
}

/** The value of `default` that stands for the moment when editing began. */
export const isNow = ({ default: value, format = 'uri' }: Rules): boolean =>
  value === 'now' && /date|time/.test(format);

/** Returns `undefined`, having reported why, if no field can be made of the schema. */
export function readRules(reader: SchemaReader, field: string, given: unknown): Rules | undefined {
  return reader.enter(field, given === true ? {} : given, (schema) => {
    const parts = [
      ...('$ref' in schema ? [reader.follow(field, schema.$ref)] : []),
      ...reader.list(field, schema, 'allOf'),
    ];
    const rules: Rules = {};
    const alternatives = [...reader.list(field, schema, 'oneOf'), ...reader.list(field, schema, 'anyOf')];
    const allowed = alternatives.filter((each) => !isRecord(each) || each.type !== 'null');
    // Generators write an optional field as “this or null”.
    if (allowed.length === 1 && !isConstant(allowed[0])) parts.push(allowed[0]);
    else if (allowed.length) {
      if (!allowed.every(isConstant)) return reader.report(field, msg('each choice of oneOf or anyOf needs a const.'));
      rules.choices = allowed.flatMap((choice) => readChoice(reader, field, choice));
    }
    const inherited = parts.map((part) => (part === undefined ? part : readRules(reader, field, part)));
    if (!inherited.every(Boolean) || !readType(reader, field, schema, rules)) return undefined;
    readPlain(reader, field, schema, rules);
    if ('const' in schema || 'enum' in schema) {
      const values = 'const' in schema ? [schema.const] : reader.list(field, schema, 'enum');
      rules.choices ??= values.filter((value) => value !== null).map((value) => ({ value: value as JsonValue }));
    }
    if (rules.choices?.length === 0) return reader.report(field, msg('it has no choices.'));
    for (const keyword of ['items', 'contains', 'not'] as const) {
      if (schema[keyword] === undefined) continue;
      rules[keyword] = readRules(reader, field, schema[keyword]);
      if (!rules[keyword]) return undefined;
    }
    reader.reportOthers(field, schema, [...Object.keys(PLAIN), ...OTHERS, ...LISTS]);
    return [...(inherited as Rules[]), rules].reduce(combine, {});
  });
}

const isConstant = (schema: unknown): schema is Keywords =>
  isRecord(schema) && ('const' in schema || (Array.isArray(schema.enum) && schema.enum.length === 1));

function readChoice(reader: SchemaReader, field: string, choice: Keywords): Choice[] {
  reader.reportOthers(field, choice, ['const', 'enum', 'type']);
  const value = ('const' in choice ? choice.const : (choice.enum as unknown[])[0]) as JsonValue;
  return value === null ? [] : [{ value, title: typeof choice.title === 'string' ? choice.title : undefined }];
}

function readType(reader: SchemaReader, field: string, schema: Keywords, rules: Rules): boolean {
  const types = [schema.type ?? []].flat().filter((type) => type !== 'null');
  if (schema.type === undefined) return true;
  rules.type = types.length === 1 ? oneOf(types[0] as string, [...TYPES]) : undefined;
  const values = { type: valueText(schema.type as JsonValue), names: TYPES.join(', ') };
  if (!rules.type) reader.report(field, msg('the type {type} is not supported. Use one of {names}.', values));
  return !!rules.type;
}

function readPlain(reader: SchemaReader, field: string, schema: Keywords, rules: Rules): void {
  for (const [keyword, [[test, what], name = keyword]] of Object.entries(PLAIN)) {
    if (test(schema[keyword])) Object.assign(rules, { [name]: schema[keyword] });
    else if (schema[keyword] !== undefined) reader.expected(field, keyword, what);
  }
  const [example] = reader.list(field, schema, 'examples') as JsonValue[];
  const format = oneOf(schema.format as string, [...FORMATS]);
  assign(rules, {
    format,
    example: valueText(example) || undefined,
    default: (schema.default as JsonValue) ?? undefined,
  });
  if (schema.format !== undefined && !format) {
    const values = { format: valueText(schema.format as JsonValue), names: FORMATS.join(', ') };
    reader.report(field, msg('the format {format} is not supported, and is not applied. Use one of {names}.', values));
  }
  if (schema.pattern === undefined) return;
  const pattern = toPattern(schema.pattern, 'u') ?? toPattern(schema.pattern, '');
  if (pattern) rules.pattern = pattern;
  else reader.expected(field, 'pattern', msg('a regular expression'));
}

function toPattern(source: unknown, flags: string): RegExp | undefined {
  try {
    return typeof source === 'string' ? new RegExp(source, flags) : undefined;
  } catch {
    return undefined;
  }
}

/** The rules of a value that must keep both. The second gives the wording and the default. */
export function combine(first: Rules, second: Rules): Rules {
  const both = { ...first, ...second };
  for (const name of ['minimum', 'exclusiveMinimum', 'minLength', 'minItems'] as const) {
    if (name in first && name in second) both[name] = Math.max(first[name]!, second[name]!);
  }
  for (const name of ['maximum', 'exclusiveMaximum', 'maxLength', 'maxItems'] as const) {
    if (name in first && name in second) both[name] = Math.min(first[name]!, second[name]!);
  }
  if (first.type === 'integer' && second.type === 'number') both.type = 'integer';
  if (first.items && second.items) both.items = combine(first.items, second.items);
  if (first.choices && second.choices) {
    both.choices = first.choices.filter(({ value }) => !checkValue({ choices: second.choices }, value));
  }
  // These have no single equivalent, so a value is also checked against the first.
  const { pattern, multipleOf, contains, not, also } = first;
  if (pattern || multipleOf || contains || not || also) {
    both.also = [...(also ?? []), ...(second.also ?? []), { pattern, multipleOf, contains, not }];
  }
  return both;
}

/** Reports rules that contradict each other, and drops a default that breaks them. Returns whether the field is usable. */
export function reviewRules(reader: SchemaReader, field: string, own: Rules, whole: Rules): boolean {
  const type = typeOf(whole);
  const unusable = (why: KeyedMessage): boolean => !!reader.report(field, why);
  for (const [only, keywords] of Object.entries(OF_TYPE)) {
    if (!type || only === (type === 'integer' ? 'number' : type)) continue;
    for (const keyword of keywords.filter((each) => each in own)) {
      reader.report(field, msg('the keyword {keyword} does not apply to the type {type}.', { keyword, type }));
      delete own[keyword];
    }
  }
  if (type === 'array' && !whole.items?.choices && whole.items?.format !== 'photo') {
    return unusable(msg('the items of an array must be choices or photos.'));
  }
  const pairs = [
    ['minimum', 'maximum'],
    ['exclusiveMinimum', 'maximum'],
    ['minimum', 'exclusiveMaximum'],
    ['exclusiveMinimum', 'exclusiveMaximum'],
    ['minLength', 'maxLength'],
    ['minItems', 'maxItems'],
  ] as const;
  const crossed = pairs.find(([low, high]) => whole[low]! > whole[high]!);
  if (crossed) return unusable(msg('{low} is greater than {high}.', { low: crossed[0], high: crossed[1] }));
  const { choices, type: choiceType } = whole.items ?? whole;
  const stray = choices?.find(({ value }) => checkValue({ type: choiceType }, value));
  if (stray)
    return unusable(
      msg('the choice {value} is not of the type {type}.', { value: JSON.stringify(stray.value), type: choiceType! }),
    );
  const isEmpty = own.default === '' || (Array.isArray(own.default) && !own.default.length);
  if (isEmpty) delete own.default;
  if (own.default !== undefined && !isNow(whole) && checkValue(whole, own.default)) {
    reader.report(field, msg('the default {value} does not fit the field.', { value: JSON.stringify(own.default) }));
    delete own.default;
  }
  return true;
}
