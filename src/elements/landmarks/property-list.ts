import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import plus from 'lucide/dist/esm/icons/plus.mjs';
import undo from 'lucide/dist/esm/icons/undo-2.mjs';
import x from 'lucide/dist/esm/icons/x.mjs';
import { t } from '../../core/text.js';
import type { JsonValue } from '../../formats/landmark.js';
import { tryParseJson } from '../../formats/values.js';
import { iconButton } from '../shared/icon-button.js';
import { icon } from '../shared/icon.js';
import { valueOf } from '../shared/landmark-form.js';
import { editProperty, propertyOf, type NewProperty, type PropertyEdit } from './draft.js';
import type { Editing } from './editing.js';
import type { SchemaForm } from './forms/schema-form.js';
import { renderLabelled, renderText, renderYesNo } from './property-controls.js';
import { numberProblem, readNumber, valueText } from './property-text.js';

/** Text is read as the type that the property has. If it cannot be, it stays text and has a problem. */
function readAs(type: string, text: string): { value: JsonValue; problem?: string } {
  const value = type === 'number' ? readNumber(text) : type === 'string' ? text : tryParseJson(text);
  if (value !== undefined) return { value: value as JsonValue };
  if (type === 'boolean') return { value: text, problem: t('Choose yes or no.') };
  return { value: text, problem: type === 'number' ? numberProblem(text) : t('Type valid JSON, such as [1, 2].') };
}

interface Row {
  name: string;
  stored?: JsonValue;
  edit?: PropertyEdit;
  /** `string`, `number`, `boolean` or `object`. */
  type: string;
  problem?: string;
}

/** The part of the editor that adds, edits and removes the properties that have no field in the form. */
export class PropertyList {
  readonly #editing: Editing;
  readonly #form: () => SchemaForm | undefined;

  constructor(editing: Editing, form: () => SchemaForm | undefined) {
    this.#editing = editing;
    this.#form = form;
  }

  get edits(): PropertyEdit[] {
    const added = this.#filled.map(({ name, type, text }) => ({ name: name.trim(), value: readAs(type, text).value }));
    return [...this.#rows.flatMap(({ edit }) => edit ?? []), ...added];
  }

  get isValid(): boolean {
    return (
      this.#rows.every(({ problem }) => !problem) &&
      this.#filled.every((added) => !this.#nameProblem(added) && !readAs(added.type, added.text).problem)
    );
  }

  render(): unknown {
    const [rows, form, { newProperties }] = [this.#rows, this.#form(), this.#editing.draft];
    const mayAdd = !form?.isClosed;
    if (!mayAdd && !rows.length && !newProperties.length) return nothing;
    return html`<details class="properties" ?open=${rows.length + newProperties.length > 0}>
      <summary>${form?.hasFields ? t('Other properties') : t('Properties')}</summary>
      <div class="stack">
        ${repeat(rows, ({ name }) => name, this.#renderRow)} ${repeat(newProperties, (added) => added, this.#renderNew)}
        ${mayAdd ? html`<button type="button" class="add-property" @click=${this.#add}>${icon(plus)}${t('Add a property')}</button>` : nothing}
      </div>
    </details>`;
  }

  get #rows(): Row[] {
    const [{ draft }, form] = [this.#editing, this.#form()];
    const edits = new Map(draft.properties.filter((edit) => !form?.hides(edit)).map((edit) => [edit.name, edit]));
    const names = new Set([...Object.keys(draft.base.properties ?? {}), ...edits.keys()]);
    return [...names].flatMap((name) => {
      const [stored, edit] = [propertyOf(draft.base, name), edits.get(name)];
      if (form?.has(name) || (stored === undefined && edit?.value === undefined)) return [];
      const type = typeof ((edit?.isAnswer ? edit.value : stored) ?? edit?.value ?? '');
      return {
        name,
        stored,
        edit,
        type,
        problem: edit?.text === undefined ? undefined : readAs(type, edit.text).problem,
      };
    });
  }

  /** A new property that was left blank is ignored. */
  get #filled(): NewProperty[] {
    return this.#editing.draft.newProperties.filter(({ name, text }) => name.trim() || text.trim());
  }

  #nameProblem(added: NewProperty): string | undefined {
    const name = added.name.trim();
    if (!name) return t('Give the property a name.');
    const isTaken =
      this.#form()?.has(name) ||
      this.#rows.some((row) => row.name === name && (!row.edit || row.edit.value !== undefined)) ||
      this.#filled.find((each) => each.name.trim() === name) !== added;
    return isTaken ? t('There is already a property with this name.') : undefined;
  }

  readonly #renderRow = ({ name, stored, edit, type, problem }: Row, index: number): TemplateResult => {
    const editing = this.#editing;
    const id = `property-${index}`;
    const set = (value: JsonValue | undefined, text?: string): void => {
      editProperty(editing.draft, { name, value, text });
      editing.changed();
    };
    const setAndFocus = (value: JsonValue | undefined): void => {
      set(value);
      void editing.router.update(stored === undefined ? '.add-property' : `.property:has(#${id}) .icon-only`);
    };
    const value = edit ? edit.value : stored;
    const control = {
      id,
      name,
      label: name,
      error: editing.showsErrors ? problem : undefined,
      warning: editing.contestedNote(`properties.${name}`, valueText(stored)),
      end: iconButton(t('Remove {name}', { name }), x, () => setAndFocus(undefined)),
    };
    if (value === undefined) {
      const end = iconButton(t('Keep {name}', { name }), undo, () => setAndFocus(stored));
      return renderLabelled(
        { ...control, end },
        html`<output id=${id} class="muted">${t('Removed when you save.')}</output>`,
      );
    }
    if (type === 'boolean') return renderYesNo(control, value, (answer) => answer === undefined || set(answer));
    return renderText(control, {
      text: edit?.text ?? valueText(value),
      multiline: type === 'object' || /[\r\n]/.test(valueText(stored ?? value)),
      onInput: (text) => set(readAs(type, text).value, text),
    });
  };

  readonly #renderNew = (added: NewProperty, index: number): TemplateResult => {
    const editing = this.#editing;
    const id = `new-property-${index}`;
    const set = (change: Partial<NewProperty>): void => {
      Object.assign(added, change);
      editing.changed();
    };
    const remove = (): void => {
      editing.draft.newProperties.splice(index, 1);
      editing.changed();
      void editing.router.update('.add-property');
    };
    const onType = (event: Event): void => {
      const type = valueOf(event) as NewProperty['type'];
      set({ type, text: [type, added.type].includes('boolean') ? '' : added.text });
    };
    const isChecked = editing.showsErrors && this.#filled.includes(added);
    const types = { string: t('Text'), number: t('Number'), boolean: t('Yes or no') };
    const { value, problem } = readAs(added.type, added.text);
    const name = {
      id: `${id}-name`,
      name: '',
      label: t('New property'),
      error: isChecked ? this.#nameProblem(added) : undefined,
      end: iconButton(t('Remove the new property'), x, remove),
    };
    const control = {
      id,
      name: added.name,
      label: t('Value'),
      error: isChecked ? problem : undefined,
      end: html`<select aria-label=${t('Type of value')} @change=${onType}>
        ${Object.entries(types).map(([type, label]) => html`<option value=${type} .selected=${type === added.type}>${label}</option>`)}
      </select>`,
    };
    return html`<div class="stack new-property">
      ${renderText(name, { text: added.name, onInput: (text) => set({ name: text }) })}
      ${
        added.type === 'boolean'
          ? renderYesNo(control, value, (answer) => set({ text: valueText(answer) }))
          : renderText(control, { text: added.text, onInput: (text) => set({ text }) })
      }
    </div>`;
  };

  readonly #add = (): void => {
    const count = this.#editing.draft.newProperties.push({ name: '', type: 'string', text: '' });
    void this.#editing.router.update(`#new-property-${count - 1}-name`);
  };
}
