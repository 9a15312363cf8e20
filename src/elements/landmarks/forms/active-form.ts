// Works out which fields a record has now, from its categories and its answers.
import type { JsonValue } from '../../../formats/landmark.js';
import { checkValue } from './check-value.js';
import { combine, typeOf } from './read-rules.js';
import { namesIn, type Condition, type Rules, type Schema, type Section } from './schema.js';

export interface FormField {
  name: string;
  rules: Rules;
  isRequired: boolean;
  /** The category whose schema brought the field, if one did. */
  category?: string;
}

export interface ActiveForm {
  fields: FormField[];
  /** The title and description of each top-level schema that applies, by category. The common one has none. */
  headings: Map<string | undefined, Pick<Section, 'title' | 'description'>>;
  /** Whether no other properties may be added. */
  isClosed: boolean;
}

type Answers = Map<string, JsonValue | undefined>;

/** Gives `undefined` while the outcome depends on a field that has no answer. */
function evaluate({ properties, required, allOf, anyOf, not }: Condition, answers: Answers): boolean | undefined {
  const outcomes = [
    ...required.map((name) => answers.get(name) !== undefined),
    ...[...properties].map(([name, rules]) => {
      const value = answers.get(name);
      return value === undefined ? undefined : !checkValue(rules, value);
    }),
    ...allOf.map((part) => evaluate(part, answers)),
  ];
  if (anyOf) {
    const any = anyOf.map((part) => evaluate(part, answers));
    outcomes.push(any.includes(true) || (any.includes(undefined) ? undefined : false));
  }
  if (not) {
    const inner = evaluate(not, answers);
    outcomes.push(inner === undefined ? undefined : !inner);
  }
  return !outcomes.includes(false) && (outcomes.includes(undefined) ? undefined : true);
}

function collect(schema: Schema, categories: readonly string[], answers: Answers): ActiveForm {
  const fields = new Map<string, FormField & { askedBy: string[] }>();
  const [required, hidden] = [new Set<string>(), new Set<string>()];
  const headings: ActiveForm['headings'] = new Map();
  let isClosed = false;
  const visit = (section: Section, category: string | undefined, askedBy: string[]): void => {
    for (const [name, rules] of section.properties) {
      const field = fields.get(name);
      if (!rules) hidden.add(name);
      else if (field) field.rules = combine(field.rules, rules);
      else fields.set(name, { name, rules, isRequired: false, category, askedBy });
    }
    for (const name of section.required) required.add(name);
    isClosed ||= !!section.isClosed;
    for (const inner of section.sections) visit(inner, category, askedBy);
    for (const { condition, met, unmet } of section.branches) {
      const outcome = evaluate(condition, answers);
      const branch = outcome ? met : outcome === false && unmet;
      if (branch) visit(branch, category, [...askedBy, ...namesIn(condition)]);
    }
  };
  const applying = [...schema.categories].filter(([name]) => categories.includes(name));
  for (const [category, section] of [[undefined, schema.common] as const, ...applying]) {
    headings.set(category, section);
    visit(section, category, []);
  }
  // A field that is shown on a condition follows the question that brought it.
  const ordered: (FormField & { askedBy: string[] })[] = [];
  for (const field of [...fields.values()].sort((a, b) => Math.sign(a.askedBy.length) - Math.sign(b.askedBy.length))) {
    if (hidden.has(field.name)) continue;
    const sameGroup = ordered.findLastIndex(({ category }) => category === field.category);
    const related = ordered.findLastIndex(
      ({ name, askedBy, category }) =>
        category === field.category && [name, ...askedBy].some((each) => field.askedBy.includes(each)),
    );
    const rules = { ...field.rules, type: typeOf(field.rules) };
    ordered.splice((related < 0 ? sameGroup : related) + 1 || ordered.length, 0, {
      ...field,
      rules,
      isRequired: required.has(field.name),
    });
  }
  return { fields: ordered, headings, isClosed };
}

/** Conditions that undo each other would never settle. */
const MAX_ROUNDS = 50;

/** Conditions see only the fields that are shown, so hiding a question also hides those that its answer had brought. */
export function activeForm(
  schema: Schema,
  categories: readonly string[],
  answerTo: (field: FormField) => JsonValue | undefined,
): ActiveForm {
  let answers: Answers = new Map();
  for (let round = 0; ; round++) {
    const form = collect(schema, categories, answers);
    const before = JSON.stringify([...answers]);
    answers = new Map(form.fields.map((field) => [field.name, answerTo(field)]));
    if (JSON.stringify([...answers]) === before || round === MAX_ROUNDS) return form;
  }
}
