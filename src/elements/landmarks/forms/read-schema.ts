// Reads a JSON Schema. Whatever is wrong or unsupported is reported and left out, and the rest still makes a form.
import { msg } from '../../../core/message.js';
import { isRecord } from '../../../formats/values.js';
import { checkValue } from './check-value.js';
import { combine, readRules, reviewRules } from './read-rules.js';
import { SchemaReader, type Keywords, type SchemaProblem } from './schema-reader.js';
import { branchesOf, fieldsIn, namesIn, type Condition, type Rules, type Schema, type Section } from './schema.js';

const DEPENDENCIES = ['dependentRequired', 'dependentSchemas', 'dependencies'];
const SECTION_KEYWORDS = ['type', 'properties', 'required', 'additionalProperties', 'allOf', '$ref', ...DEPENDENCIES];

const emptySection = (): Section => ({ properties: new Map(), required: [], sections: [], branches: [] });

export function readSchema(json: unknown): { schema: Schema; problems: SchemaProblem[] } {
  const reader = new SchemaReader(json);
  const { 'x-categories': _, ...own } = isRecord(json) ? json : {};
  const common = readSection(reader, '#', isRecord(json) ? own : json) ?? emptySection();
  const categories = new Map<string, Section>();
  for (const [name, given] of isRecord(json) ? reader.entries('#', json, 'x-categories') : []) {
    const section = readSection(reader, `#/x-categories/${name}`, given);
    if (section) categories.set(name.trim().normalize(), section);
  }
  const shared = review(reader, common, new Map());
  const known = new Map([...categories.values()].map((section) => [section, fieldsIn(section)]));
  for (const [section, fields] of known) {
    review(reader, section, shared);
    reviewNames(reader, section, [...fieldsIn(common), ...fields]);
  }
  reviewNames(reader, common, [...fieldsIn(common), ...[...known.values()].flat()]);
  return { schema: { common, categories }, problems: reader.problems };
}

function readNames(reader: SchemaReader, path: string, schema: Keywords, keyword: string): string[] {
  const names = reader.list(path, schema, keyword);
  if (names.some((name) => typeof name !== 'string')) reader.expected(path, keyword, msg('a list of names'));
  return names.filter((name) => typeof name === 'string');
}

/** The schemas that `$ref` and `allOf` add, each with its path. */
function partsOf(reader: SchemaReader, path: string, schema: Keywords): [string, unknown][] {
  const parts = reader
    .list(path, schema, 'allOf')
    .map((part, index): [string, unknown] => [`${path}/allOf/${index}`, part]);
  const target = '$ref' in schema && reader.follow(path, schema.$ref);
  return target ? [[String(schema.$ref), target], ...parts] : parts;
}

function readSection(reader: SchemaReader, path: string, given: unknown): Section | undefined {
  return reader.enter(path, given === true ? {} : given, (schema) => {
    const section = emptySection();
    if ((schema.type ?? 'object') !== 'object') reader.expected(path, 'type', { message: '"object"' });
    if (typeof schema.title === 'string') section.title = schema.title;
    if (typeof schema.description === 'string') section.description = schema.description;
    for (const [name, field] of reader.entries(path, schema, 'properties')) {
      const rules = field !== false && readRules(reader, name, field);
      if (rules !== undefined) section.properties.set(name, rules);
    }
    section.required = readNames(reader, path, schema, 'required');
    section.isClosed = schema.additionalProperties === false;
    if (typeof (schema.additionalProperties ?? true) !== 'boolean') {
      reader.expected(path, 'additionalProperties', msg('true or false'));
    }
    section.sections = partsOf(reader, path, schema).flatMap(([at, part]) => readSection(reader, at, part) ?? []);
    const condition = 'if' in schema && readCondition(reader, `${path}/if`, schema.if);
    const branch = (keyword: string): Section | undefined =>
      keyword in schema ? readSection(reader, `${path}/${keyword}`, schema[keyword]) : undefined;
    if (condition) section.branches.push({ condition, met: branch('then'), unmet: branch('else') });
    for (const keyword of DEPENDENCIES) {
      for (const [name, then] of reader.entries(path, schema, keyword)) {
        const met = readSection(reader, `${path}/${keyword}/${name}`, Array.isArray(then) ? { required: then } : then);
        section.branches.push({ condition: { properties: new Map(), required: [name], allOf: [] }, met });
      }
    }
    reader.reportOthers(path, schema, [...SECTION_KEYWORDS, ...('if' in schema ? ['if', 'then', 'else'] : [])]);
    return section;
  });
}

/** A condition with any problem is left out whole, since a part of it would mean something else. */
function readCondition(reader: SchemaReader, path: string, given: unknown): Condition | undefined {
  const before = reader.reports;
  const condition = reader.enter(path, given, (schema): Condition => {
    const read = ([at, part]: [string, unknown]): Condition | [] => readCondition(reader, at, part) ?? [];
    const fields = reader.entries(path, schema, 'properties');
    const alternatives = reader.list(path, schema, 'anyOf');
    reader.reportOthers(path, schema, ['type', 'properties', 'required', 'allOf', 'anyOf', 'not', '$ref']);
    return {
      properties: new Map(fields.map(([name, rules]) => [name, readRules(reader, name, rules)!])),
      required: readNames(reader, path, schema, 'required'),
      allOf: partsOf(reader, path, schema).flatMap(read),
      anyOf:
        'anyOf' in schema ? alternatives.flatMap((part, index) => read([`${path}/anyOf/${index}`, part])) : undefined,
      not: 'not' in schema ? readCondition(reader, `${path}/not`, schema.not) : undefined,
    };
  });
  return reader.reports === before && !reader.isFull ? condition : undefined;
}

/** Checks each field together with what the sections around it say. Returns the fields that apply with no condition. */
function review(reader: SchemaReader, section: Section, outer: Map<string, Rules>): Map<string, Rules> {
  const fields = new Map(outer);
  const plain = (each: Section): Section[] => [each, ...each.sections.flatMap(plain)];
  for (const { properties } of plain(section)) {
    for (const [name, rules] of properties) {
      const whole = (): Rules => combine(fields.get(name) ?? {}, rules || {});
      if (!rules) continue;
      if (reviewRules(reader, name, rules, whole())) fields.set(name, whole());
      else properties.delete(name);
    }
  }
  for (const { condition } of plain(section).flatMap(({ branches }) => branches)) {
    for (const [name, { choices }] of condition.properties) {
      const stray = fields.has(name) && choices?.find(({ value }) => checkValue(fields.get(name)!, value));
      if (!stray) continue;
      reader.report(
        name,
        msg('a condition waits for {value}, which the field cannot hold.', { value: JSON.stringify(stray.value) }),
      );
    }
  }
  for (const branch of plain(section).flatMap(branchesOf)) review(reader, branch, fields);
  return fields;
}

/** Reports names that belong to no field, which are usually misspelt. */
function reviewNames(reader: SchemaReader, section: Section, fields: string[]): void {
  for (const name of [...section.required, ...section.branches.flatMap(({ condition }) => namesIn(condition))]) {
    if (fields.includes(name) || reader.problems.some(({ field }) => field === name)) continue;
    reader.report(name, msg('it is required, or named in a condition, but is not among the properties.'));
  }
  for (const inner of [...section.sections, ...branchesOf(section)]) reviewNames(reader, inner, fields);
}
