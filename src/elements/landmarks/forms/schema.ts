// A JSON Schema after it has been read and checked. docs/forms.md describes the subset.
import type { JsonValue } from '../../../formats/landmark.js';

export const TYPES = ['string', 'number', 'integer', 'boolean', 'array'] as const;
export const FORMATS = ['date', 'time', 'date-time', 'email', 'uri', 'photo'] as const;

export interface Choice {
  value: JsonValue;
  title?: string;
}

/** What one part of a schema says about one value. Most members are the keywords of the same name. */
export interface Rules {
  type?: (typeof TYPES)[number];
  format?: (typeof FORMATS)[number];
  title?: string;
  description?: string;
  example?: string;
  default?: JsonValue;
  readOnly?: boolean;
  unit?: string;
  multiline?: boolean;
  sameAsLast?: boolean;
  /** From `enum`, `const`, `oneOf` or `anyOf`. */
  choices?: Choice[];
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  multipleOf?: number;
  minLength?: number;
  maxLength?: number;
  pattern?: RegExp;
  minItems?: number;
  maxItems?: number;
  items?: Rules;
  contains?: Rules;
  not?: Rules;
  /** Further rules, where two parts of the schema both have a keyword such as `pattern`. */
  also?: Rules[];
}

/** The schema of an `if`. */
export interface Condition {
  properties: Map<string, Rules>;
  required: string[];
  allOf: Condition[];
  anyOf?: Condition[];
  not?: Condition;
}

/** An object's schema: the whole form, a category's part of it, or a `then` or an `else`. */
export interface Section {
  /** `false` hides a field. */
  properties: Map<string, Rules | false>;
  required: string[];
  /** From `allOf` and `$ref`. */
  sections: Section[];
  branches: { condition: Condition; met?: Section; unmet?: Section }[];
  /** From `additionalProperties: false`. */
  isClosed?: boolean;
  title?: string;
  description?: string;
}

export interface Schema {
  common: Section;
  categories: Map<string, Section>;
}

/** The names of the fields that a condition looks at. */
export function namesIn({ properties, required, allOf, anyOf = [], not }: Condition): string[] {
  return [...properties.keys(), ...required, ...[...allOf, ...anyOf, ...(not ? [not] : [])].flatMap(namesIn)];
}

/** Every `then` and `else` of a section. */
export const branchesOf = ({ branches }: Section): Section[] =>
  branches.flatMap(({ met, unmet }) => [met ?? [], unmet ?? []].flat());

/** The names of all the fields that a section can show. */
export function fieldsIn(section: Section): string[] {
  return [...section.properties.keys(), ...[...section.sections, ...branchesOf(section)].flatMap(fieldsIn)];
}
