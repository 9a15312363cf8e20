// The control for each kind of field, other than a photo.
import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { t } from '../../../core/text.js';
import type { JsonValue } from '../../../formats/landmark.js';
import {
  inputNameOf,
  noteIdOf,
  renderLabelled,
  renderOptions,
  renderText,
  renderYesNo,
  type Control,
} from '../property-controls.js';
import { isSameValue, valueText } from '../property-text.js';
import { checkValue, limitText } from './check-value.js';
import { isNumeric, toText } from './field-values.js';
import type { Choice, Rules } from './schema.js';

export interface Answer {
  value?: JsonValue;
  /** What was typed, if anything was. */
  text?: string;
  /** The landmark's own value, which stays among the choices even if the schema lacks it. */
  stored?: JsonValue;
  choose(value: JsonValue | undefined): void;
  type(text: string, input: HTMLInputElement): void;
}

const PICKERS = { date: 'date', time: 'time', 'date-time': 'datetime-local' } as const;
const KEYBOARDS = { email: 'email', uri: 'url' };

export function rangeHint({ minimum, maximum, choices }: Rules): string | undefined {
  if (choices || minimum === undefined || maximum === undefined) return undefined;
  return t('From {least} to {most}.', { least: limitText(minimum), most: limitText(maximum) });
}

const labelOf = ({ title, value }: Choice): string => title ?? valueText(value);

function withStrays(choices: Choice[], values: (JsonValue | undefined)[]): Choice[] {
  const all = [...choices];
  for (const value of values) {
    if (value !== undefined && !all.some((choice) => isSameValue(choice.value, value))) all.push({ value });
  }
  return all;
}

function renderSelect(control: Control, { choices }: Rules, answer: Answer): TemplateResult {
  const all = withStrays(choices!, [answer.stored, answer.value]);
  const onChange = (event: Event): void =>
    answer.choose(all[(event.target as HTMLSelectElement).selectedIndex - 1]?.value);
  const renderChoice = (choice: Choice): TemplateResult =>
    html`<option value=${valueText(choice.value)} .selected=${live(isSameValue(choice.value, answer.value))}>
      ${labelOf(choice)}
    </option>`;
  return renderLabelled(
    control,
    html`<select
      id=${control.id}
      name=${inputNameOf(control)}
      ?required=${control.isRequired}
      ?disabled=${control.isReadOnly}
      aria-invalid=${!!control.error}
      aria-describedby=${noteIdOf(control)}
      @change=${onChange}
    >
      <option value="" .selected=${live(answer.value === undefined)}>${t('Not chosen')}</option>
      ${all.map(renderChoice)}
    </select>`,
  );
}

function renderSeveral(control: Control, { items }: Rules, answer: Answer): TemplateResult {
  const chosen = [answer.value ?? []].flat();
  const all = withStrays(items!.choices!, [...[answer.stored ?? []].flat(), ...chosen]);
  const isChosen = ({ value }: Choice): boolean => chosen.some((each) => isSameValue(each, value));
  const toggle = (choice: Choice): void => {
    const values = all.filter((each) => isChosen(each) !== (each === choice)).map(({ value }) => value);
    answer.choose(values.length ? values : undefined);
  };
  return renderOptions(
    control,
    all.map((choice) => ({ label: labelOf(choice), isChosen: isChosen(choice), toggle: () => toggle(choice) })),
  );
}

export function renderField(control: Control, rules: Rules, answer: Answer): TemplateResult {
  if (rules.type === 'boolean') return renderYesNo(control, answer.value, answer.choose);
  if (rules.choices) return renderSelect(control, rules, answer);
  if (rules.items?.choices) return renderSeveral(control, rules, answer);
  const { format, minimum = rules.exclusiveMinimum ?? -1 } = rules;
  // A date picker cannot show a stored value that is not a date.
  const fitsPicker = answer.stored === undefined || !checkValue({ type: 'string', format }, answer.stored);
  // The number pads of iOS have no minus sign.
  const numberPad = minimum < 0 ? undefined : rules.type === 'integer' ? 'numeric' : 'decimal';
  const picker = PICKERS[format as keyof typeof PICKERS];
  return renderText(control, {
    text: answer.text ?? toText(rules, answer.value),
    type: fitsPicker ? picker : undefined,
    inputMode: isNumeric(rules) ? numberPad : KEYBOARDS[format as keyof typeof KEYBOARDS],
    placeholder: rules.example,
    multiline: rules.multiline || /[\r\n]/.test(valueText(answer.stored)),
    onInput: answer.type,
  });
}
