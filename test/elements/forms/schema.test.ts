import { expect } from 'chai';
import { locale } from '../../../src/core/text.js';
import { activeForm } from '../../../src/elements/landmarks/forms/active-form.js';
import { checkValue } from '../../../src/elements/landmarks/forms/check-value.js';
import { asFieldValue, toText, toValue } from '../../../src/elements/landmarks/forms/field-values.js';
import { readSchema } from '../../../src/elements/landmarks/forms/read-schema.js';
import { readNumber } from '../../../src/elements/landmarks/property-text.js';

function fieldsOf(json, answers = {}, categories = []) {
  const { schema, problems } = readSchema(json);
  expect(problems).to.eql([]);
  return activeForm(schema, categories, ({ name }) => answers[name]).fields;
}

/** The fields in order, with an asterisk on those that are required. */
const outline = (...given) =>
  fieldsOf(...given)
    .map(({ name, isRequired }) => name + (isRequired ? '*' : ''))
    .join(' ');

const when = (name, rules, then, rest) => ({ if: { properties: { [name]: rules } }, then, ...rest });

describe('a form’s schema', () => {
  it('checks each keyword', () => {
    const cases = [
      [{ type: 'number', minimum: 0, exclusiveMaximum: 10 }, [0, 9.9], [-1, 10, '5']],
      [{ type: 'integer', exclusiveMinimum: 0, maximum: 3 }, [1, 3], [0, 1.5, 4]],
      [{ multipleOf: 0.1 }, [0.3, 1234.7], [0.35]],
      [{ type: 'string', minLength: 2, maxLength: 2 }, ['ab', '🌳🌳'], ['a', 'abc', 12]],
      [{ allOf: [{ pattern: '^T' }, { pattern: '\\d$' }] }, ['T-1'], ['T-', 'X-1']],
      [{ format: 'date' }, ['2024-02-29'], ['2025-02-29', '4 May', '2025-5-4']],
      [{ format: 'date-time' }, ['2026-05-04T09:30:00Z'], ['2026-05-04', '2026-05-04T25:00:00Z']],
      [{ format: 'email' }, ['a@b.kz'], ['a b']],
      [{ format: 'uri' }, ['https://example.org'], ['example.org']],
      [{ oneOf: [{ const: 1, title: 'Good' }, { const: 2 }] }, [2], ['2', 3]],
      [{ enum: ['a', 'b'], not: { const: 'b' } }, ['a'], ['b']],
      [
        { type: 'array', items: { enum: ['a', 'b', 'c'] }, minItems: 2, maxItems: 2 },
        [['a', 'b']],
        [['a'], ['a', 'x']],
      ],
    ];
    for (const [field, good, bad] of cases) {
      const [{ rules }] = fieldsOf({ properties: { field } });
      expect([...good, ...bad].filter((value) => !checkValue(rules, value))).to.eql(good);
    }
  });

  it('reads references and optional fields as generators write them', () => {
    const fields = fieldsOf({
      $schema: 'https://json-schema.org/draft/2020-12/schema',
      $ref: '#/$defs/Tree',
      $defs: {
        'a/Kind': { type: 'string', enum: ['elm', null] },
        Tree: {
          properties: {
            kind: { allOf: [{ $ref: '#/$defs/a~1Kind' }], default: 'elm' },
            height: { anyOf: [{ type: 'number', minimum: 0 }, { type: 'null' }], default: null },
            note: { type: ['string', 'null'], default: '' },
          },
        },
      },
    });
    expect(fields.map(({ rules }) => rules)).to.eql([
      { type: 'string', choices: [{ value: 'elm' }], default: 'elm' },
      { type: 'number', minimum: 0 },
      { type: 'string' },
    ]);
  });

  it('shows a field after its question, and hides a whole chain when the first answer changes', () => {
    const schema = {
      properties: { damaged: { type: 'boolean' }, note: {} },
      allOf: [
        when(
          'damaged',
          { const: true },
          { properties: { cause: {} }, required: ['cause'] },
          { else: { required: ['note'] } },
        ),
        when('cause', { const: 'pest' }, { properties: { pest: {} } }),
      ],
    };
    expect(outline(schema)).to.equal('damaged note');
    expect(outline(schema, { damaged: true, cause: 'pest' })).to.equal('damaged cause* pest note');
    expect(outline(schema, { damaged: false, cause: 'pest' })).to.equal('damaged note*');
  });

  it('applies dependencies, narrows choices, and adds the fields of each category', () => {
    const schema = {
      properties: { genus: {}, species: { enum: ['white', 'black', 'field'] }, by: {} },
      dependentRequired: { genus: ['by'] },
      dependentSchemas: { by: { properties: { phone: {} } } },
      ...when('genus', { const: 'elm' }, { properties: { species: { enum: ['field'] } } }),
      'x-categories': { Wells: { properties: { depth: {}, genus: false }, required: ['depth', 'species'] } },
    };
    expect(outline(schema, { genus: 'elm', by: 'A' })).to.equal('genus species by* phone');
    expect(fieldsOf(schema, { genus: 'elm' })[1].rules.choices).to.eql([{ value: 'field' }]);
    expect(outline(schema, {}, ['Other', 'Wells'])).to.equal('species* by depth*');
  });

  it('names the field of each problem, and keeps the rest of the form', () => {
    const cases = [
      [{ type: 'nummer' }, 'the type nummer is not supported'],
      [{ type: 'object', properties: {} }, 'the type object is not supported'],
      ['string', 'must be an object'],
      [{ allOf: [false] }, 'must be an object'],
      [{ type: 'number', minimum: '3' }, 'minimum must be a number'],
      [{ minimum: 3, maximum: 2 }, 'minimum is greater than maximum'],
      [{ type: 'string', minimum: 3 }, 'minimum does not apply'],
      [{ type: 'string', required: true }, 'required is not supported'],
      [{ type: 'number', unit: 'm' }, 'unit is not supported'],
      [{ format: 'ipv4' }, 'the format ipv4'],
      [{ pattern: '(' }, 'a regular expression'],
      [{ enum: [] }, 'no choices'],
      [{ type: 'number', enum: ['1'] }, 'the choice "1"'],
      [{ enum: ['a'], default: 'b' }, 'the default "b"'],
      [{ type: 'array', items: { type: 'string' } }, 'choices or photos'],
      [{ $ref: 'other.json' }, 'Other files are not read'],
      [{ $ref: '#/properties/odd' }, 'refers to itself'],
    ];
    for (const [odd, text] of cases) {
      const { schema, problems } = readSchema({ properties: { odd, fine: {} }, required: ['odd'] });
      expect(problems.map(({ field }) => field)).to.eql(['odd']);
      expect(problems[0].message).to.contain('“odd”').and.contain(text);
      expect([...schema.common.properties.keys()]).to.contain('fine');
    }
    const named = (json) => readSchema(json).problems.map(({ field }) => field);
    expect(named({ properties: { height: {} }, required: ['hieght'] })).to.eql(['hieght']);
    expect(named({ properties: { dry: { type: 'boolean' } }, ...when('dry', { const: 'true' }, {}) })).to.eql(['dry']);
    expect(named({ allOf: [{ if: { minProperties: 1 }, then: {} }] })).to.eql(['#/allOf/0/if']);
    expect(named([])).to.eql(['#']);
  });

  it('refuses references that multiply', () => {
    const { problems } = readSchema({ allOf: [{ $ref: '#' }, { $ref: '#' }, { $ref: '#' }] });
    expect(problems[0].message).to.contain('too large');
  });

  it('never throws, whatever JSON it is given', () => {
    let state = 1;
    const pick = (list) => list[(state = (state * 16807) % 2147483647) % list.length];
    const keys =
      `properties properties a a __proto__ type required if then else allOf anyOf oneOf not items contains enum
      const default $ref dependencies x-categories minimum format pattern examples`.split(/\s+/);
    const any = (depth) =>
      pick([
        () => pick([null, true, false, 0, 'a', '#', '#/properties/a', 'array', 'number', 'date', 'now', '(']),
        () => (depth ? [any(depth - 1), any(depth - 1)] : []),
        ...Array(3).fill(() => Object.fromEntries(depth ? [1, 2, 3].map(() => [pick(keys), any(depth - 1)]) : [])),
      ])();
    for (let round = 0; round < 500; round++) {
      const { schema } = readSchema({ properties: { a: any(2) }, if: any(3), then: any(3), ...any(3) });
      const value = any(1);
      for (const { rules } of activeForm(schema, ['a'], () => value).fields) checkValue(rules, value);
    }
  });
});

describe('typed values', () => {
  afterEach(() => delete locale.tag);

  it('reads numbers as people type them, and refuses to guess', () => {
    locale.tag = 'en';
    const good = { '12,5': 12.5, ' −3 ': -3, ',5': 0.5, '0,125': 0.125, '1 200,5': 1200.5, '1e-7': 1e-7, '٣٫٥': 3.5 };
    expect(Object.keys(good).map(readNumber)).to.eql(Object.values(good));
    for (const text of ['', '1,200', '1.200,5', '12 m', '1 2', '0x10', '1e999', '12345678901234567890']) {
      expect(readNumber(text), text).to.equal(undefined);
    }
    locale.tag = 'ru';
    expect(readNumber('1,200')).to.equal(1.2);
  });

  it('stores a moment with its offset, and shows it on the local clock', () => {
    const rules = { format: 'date-time' };
    const value = toValue(rules, '2026-05-04T09:30', 0);
    expect(value).to.match(/^2026-05-04T09:30:00[+-]\d\d:\d\d$/);
    expect(Date.parse(value)).to.equal(new Date(2026, 4, 4, 9, 30).getTime());
    expect(toText(rules, new Date(2026, 4, 4, 9, 30).toISOString())).to.equal('2026-05-04T09:30');
  });

  it('shows the text of a table as the field’s type', () => {
    expect(asFieldValue({ type: 'number' }, '12.5')).to.equal(12.5);
    expect(asFieldValue({ type: 'boolean' }, 'FALSE')).to.equal(false);
    expect(asFieldValue({ type: 'number' }, 'tall')).to.equal('tall');
  });
});
