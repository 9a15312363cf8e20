// The controls for a property's value, with or without a schema.
import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { t } from '../../core/text.js';
import { valueOf } from '../shared/landmark-form.js';

export interface Control {
  /** Unique in the editor, and safe as an element's id. */
  id: string;
  /** The property's name. */
  name: string;
  label: string;
  isRequired?: boolean;
  isReadOnly?: boolean;
  hint?: string;
  /** Shown in place of the hint. Unlike an error, it does not prevent saving. */
  warning?: string;
  error?: string;
  /** A button that follows the control. */
  end?: unknown;
}

export interface TextInput {
  text: string;
  onInput(text: string, input: HTMLInputElement): void;
  type?: 'text' | 'date' | 'time' | 'datetime-local';
  inputMode?: string;
  placeholder?: string;
  multiline?: boolean;
}

export const inputNameOf = ({ name }: Control): string => `properties.${name}`;

export const noteIdOf = ({ id, error, warning, hint }: Control): string | typeof nothing =>
  error || warning || hint ? `${id}-note` : nothing;

export function renderNote({ id, error, warning, hint }: Control): unknown {
  const [note, kind] = [error ?? warning ?? hint, error ? 'problem' : warning ? 'caution' : 'muted'];
  return note ? html`<small id="${id}-note" class=${kind}><bdi>${note}</bdi></small>` : nothing;
}

/** The style sheet adds the asterisk, so that it is not part of the field's name. */
const renderLabel = ({ label, isRequired }: Control): TemplateResult =>
  html`<bdi class=${isRequired ? 'required' : nothing}>${label}</bdi>`;

/** Puts the label above an element that has the control's id, and the note below it. */
export function renderLabelled(control: Control, element: unknown): TemplateResult {
  return html`<div class="property">
    <label class="field" for=${control.id}>${renderLabel(control)}</label>
    <div class="inline">${element}${control.end}</div>
    ${renderNote(control)}
  </div>`;
}

export function renderText(control: Control, input: TextInput): TemplateResult {
  const onInput = (event: Event): void => input.onInput(valueOf(event), event.target as HTMLInputElement);
  // A date that is half typed has no value, so it fires no input event.
  const onLeave = (event: Event): void => void (input.type && input.type !== 'text' && !input.text && onInput(event));
  return renderLabelled(
    control,
    input.multiline
      ? html`<textarea
          id=${control.id}
          name=${inputNameOf(control)}
          rows="3"
          dir="auto"
          placeholder=${input.placeholder ?? nothing}
          ?required=${control.isRequired}
          ?readonly=${control.isReadOnly}
          aria-invalid=${!!control.error}
          aria-describedby=${noteIdOf(control)}
          .value=${live(input.text)}
          @input=${onInput}
        ></textarea>`
      : html`<input
          id=${control.id}
          name=${inputNameOf(control)}
          type=${input.type ?? 'text'}
          inputmode=${input.inputMode ?? nothing}
          dir="auto"
          autocomplete="off"
          placeholder=${input.placeholder ?? nothing}
          ?required=${control.isRequired}
          ?readonly=${control.isReadOnly}
          aria-invalid=${!!control.error}
          aria-describedby=${noteIdOf(control)}
          .value=${live(input.text)}
          @input=${onInput}
          @keyup=${onLeave}
          @blur=${onLeave}
        />`,
  );
}

export interface Option {
  label: string;
  isChosen: boolean;
  toggle(): void;
}

/** Buttons that are each pressed or not. Unlike radio buttons, they can all be released again. */
export function renderOptions(control: Control, options: Option[]): TemplateResult {
  const renderOption = ({ label, isChosen, toggle }: Option): TemplateResult =>
    html`<button type="button" aria-pressed=${isChosen} ?disabled=${control.isReadOnly} @click=${toggle}>
      <bdi>${label}</bdi>
    </button>`;
  return html`<div class="property" role="group" aria-labelledby=${control.id} aria-describedby=${noteIdOf(control)}>
    <span class="field" id=${control.id}>${renderLabel(control)}</span>
    <div class="inline">
      <div class="options ${control.error ? 'invalid' : ''}">${options.map(renderOption)}</div>
      ${control.end}
    </div>
    ${renderNote(control)}
  </div>`;
}

/** Pressing the chosen answer again gives `undefined`. */
export function renderYesNo(
  control: Control,
  value: unknown,
  set: (value: boolean | undefined) => void,
): TemplateResult {
  const option = (answer: boolean, label: string): Option => ({
    label,
    isChosen: value === answer,
    toggle: () => set(value === answer ? undefined : answer),
  });
  return renderOptions(control, [option(true, t('Yes')), option(false, t('No'))]);
}
