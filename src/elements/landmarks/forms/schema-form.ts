import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { t } from '../../../core/text.js';
import type { Attachment, JsonValue } from '../../../formats/landmark.js';
import { PhotoField } from '../../shared/photos/photo-field.js';
import { editProperty, propertyOf, type PropertyEdit } from '../draft.js';
import type { Editing } from '../editing.js';
import { renderNote, type Control } from '../property-controls.js';
import { isSameValue, valueText } from '../property-text.js';
import { activeForm, type ActiveForm, type FormField } from './active-form.js';
import { checkValue } from './check-value.js';
import { asFieldValue, isBlank, momentValue, toValue } from './field-values.js';
import { LastValues } from './last-values.js';
import { isNow } from './read-rules.js';
import { rangeHint, renderField } from './render-field.js';
import { fieldsIn, type Schema } from './schema.js';

const isPhoto = ({ rules }: FormField): boolean => (rules.items ?? rules).format === 'photo';

function labelOf({ name, rules: { title, unit } }: FormField): string {
  return unit ? t('{name} ({unit})', { name: title || name, unit }) : title || name;
}

/** Stands for a date that is half typed, which its input does not give out. It fails the field's check. */
const UNFINISHED = '…';

/** The part of the editor that a schema describes. Answers are kept in the draft as edits of properties. */
export class SchemaForm {
  readonly #schema: Schema;
  readonly #editing: Editing;
  readonly #declared: Set<string>;
  /** The fields that a landmark already had. They get no default, which would be saved unnoticed. */
  readonly #earlier: Set<string>;
  readonly #last: LastValues;
  readonly #photos = new Map<string, PhotoField>();
  #cache?: { inputs: unknown[]; form: ActiveForm };

  constructor(schema: Schema, editing: Editing) {
    this.#schema = schema;
    this.#editing = editing;
    this.#declared = new Set([schema.common, ...schema.categories.values()].flatMap(fieldsIn));
    this.#last = new LastValues(editing.router.store.name);
    const { base, isNew, origin } = editing.draft;
    const earlier = isNew || origin ? [] : activeForm(schema, base.categories, (field) => this.#stored(field)).fields;
    this.#earlier = new Set(earlier.map(({ name }) => name));
  }

  /** The categories that have a form of their own. */
  get categories(): string[] {
    return [...this.#schema.categories.keys()];
  }

  get hasFields(): boolean {
    return this.#active.fields.length > 0;
  }

  get hasPhotoFields(): boolean {
    return this.#active.fields.some(isPhoto);
  }

  get isClosed(): boolean {
    return this.#active.isClosed;
  }

  get isValid(): boolean {
    return this.#active.fields.every((field) => !this.#error(field));
  }

  /** The answers to save, including defaults that the person has left as they are. */
  get edits(): PropertyEdit[] {
    return this.#active.fields.flatMap((field) => {
      const value = this.#initial(field);
      return this.#edit(field) ?? (value === undefined ? [] : { name: field.name, value });
    });
  }

  get photoFields(): PhotoField[] {
    return [...this.#photos.values()];
  }

  /** The ids of the attachments that answer a field. */
  get photoIds(): JsonValue[] {
    return this.#active.fields.filter(isPhoto).flatMap((field) => this.#value(field) ?? []);
  }

  has(name: string): boolean {
    return this.#active.fields.some((field) => field.name === name);
  }

  /** Whether an edit is the answer to a field that a condition or a change of category has since hidden. */
  hides({ name, value, isAnswer }: PropertyEdit): boolean {
    return !!isAnswer && value !== undefined && this.#declared.has(name) && !this.has(name);
  }

  /** The label of a property that has a field, and the title of a value that is one of its choices. */
  describe(name: string, value: JsonValue | undefined): { label: string; text?: string } | undefined {
    const field = this.#active.fields.find((each) => each.name === name);
    if (!field) return undefined;
    const { choices } = field.rules.items ?? field.rules;
    const titleOf = (item: JsonValue): string =>
      (isPhoto(field) ? this.#editing.draft.attachments.find(({ id }) => id === item)?.name : undefined) ??
      choices?.find((choice) => isSameValue(choice.value, item))?.title ??
      valueText(item);
    const isNamed = (choices || isPhoto(field)) && !isBlank(value);
    return { label: labelOf(field), text: isNamed ? [value!].flat().map(titleOf).join(', ') : undefined };
  }

  /** Returns a function to call once the landmark is saved. It keeps the answers that the next one starts with. */
  prepareToRemember(): () => void {
    const answers = this.#active.fields
      .filter((field) => field.rules.sameAsLast && !isPhoto(field) && !this.#earlier.has(field.name))
      .map((field) => [field, this.#value(field)] as const);
    return () => answers.forEach(([field, value]) => this.#last.set(field, value));
  }

  render(): unknown {
    const { fields, headings } = this.#active;
    const renderGroup = (category: string | undefined): unknown => {
      const own = fields.filter((field) => field.category === category);
      const { title = category, description } = headings.get(category)!;
      if (!own.length) return nothing;
      return html`<div class="stack form" part="form">
        ${title ? html`<h3><bdi>${title}</bdi></h3>` : nothing}
        ${description ? html`<small class="muted"><bdi>${description}</bdi></small>` : nothing}
        ${repeat(
          own,
          ({ name }) => name,
          (field) => this.#renderField(field, `answer-${fields.indexOf(field)}`),
        )}
      </div>`;
    };
    return repeat(headings.keys(), (category) => category, renderGroup);
  }

  get #active(): ActiveForm {
    // The draft replaces each of these when it changes.
    const { base, categories, properties } = this.#editing.draft;
    const inputs = [base, categories, properties];
    if (!this.#cache?.inputs.every((input, index) => input === inputs[index])) {
      this.#cache = { inputs, form: activeForm(this.#schema, categories, (field) => this.#value(field)) };
    }
    return this.#cache.form;
  }

  #edit({ name }: FormField): PropertyEdit | undefined {
    return this.#editing.draft.properties.find((edit) => edit.name === name);
  }

  #stored({ name, rules }: FormField): JsonValue | undefined {
    return asFieldValue(rules, propertyOf(this.#editing.draft.base, name));
  }

  #initial(field: FormField): JsonValue | undefined {
    const { name, rules } = field;
    if (this.#earlier.has(name) || this.#stored(field) !== undefined || isPhoto(field)) return undefined;
    const usual = isNow(rules) ? momentValue(rules, this.#editing.draft.began) : rules.default;
    const last = rules.sameAsLast ? this.#last.get(field) : undefined;
    return [last, usual].find((value) => value !== undefined && !checkValue(rules, value));
  }

  #value(field: FormField): JsonValue | undefined {
    const edit = this.#edit(field);
    const value = edit ? edit.value : (this.#stored(field) ?? this.#initial(field));
    return isBlank(value) ? undefined : value;
  }

  #isAsStored(field: FormField): boolean {
    return isSameValue(this.#value(field), this.#stored(field));
  }

  #problem(field: FormField): string | undefined {
    const value = this.#value(field);
    if (value === undefined) return undefined;
    const isLost = isPhoto(field) && this.#attachmentsOf(field).length < [value].flat().length;
    return isLost ? t('The landmark has no such photo.') : checkValue(field.rules, value);
  }

  /** A stored value that does not fit is no error, so that the rest of the landmark can still be edited. */
  #error(field: FormField): string | undefined {
    if (this.#value(field) !== undefined) return this.#isAsStored(field) ? undefined : this.#problem(field);
    return field.isRequired && !field.rules.readOnly ? t('This is required.') : undefined;
  }

  #set({ name }: FormField, value: JsonValue | undefined, text?: string): void {
    editProperty(this.#editing.draft, { name, value, text, isAnswer: true });
    this.#editing.changed();
  }

  #renderField(field: FormField, id: string): TemplateResult {
    const { name, rules, isRequired } = field;
    const [editing, edit, value, stored] = [this.#editing, this.#edit(field), this.#value(field), this.#stored(field)];
    const why = this.#isAsStored(field) && this.#problem(field);
    const isRepeated =
      !edit && stored === undefined && value !== undefined && rules.sameAsLast && value === this.#last.get(field);
    const control: Control = {
      id,
      name,
      label: labelOf(field),
      isRequired,
      isReadOnly: rules.readOnly,
      hint:
        [rules.description, rangeHint(rules), isRepeated && t('Same as last time.')].filter(Boolean).join(' ') ||
        undefined,
      warning: why
        ? t('“{value}” does not fit the form, and is kept unless you change it. {why}', {
            value: valueText(stored),
            why,
          })
        : editing.contestedNote(`properties.${name}`, valueText(stored)),
      error: editing.showsErrors ? this.#error(field) : undefined,
    };
    if (isPhoto(field)) return this.#renderPhoto(field, control);
    const type = (text: string, input: HTMLInputElement): void => {
      const typed = input.validity.badInput ? UNFINISHED : toValue(rules, text, Date.now());
      if (text || typed !== value || edit?.text) this.#set(field, typed, text);
    };
    return renderField(control, rules, {
      value,
      stored,
      text: edit?.text,
      choose: (chosen) => this.#set(field, chosen),
      type,
    });
  }

  #attachmentsOf(field: FormField): Attachment[] {
    const { attachments } = this.#editing.draft;
    return [this.#value(field) ?? []].flat().flatMap((id) => attachments.find((each) => each.id === id) ?? []);
  }

  #setPhotos(field: FormField, photos: Attachment[]): void {
    const { draft } = this.#editing;
    const [before, ids] = [this.#attachmentsOf(field), photos.map(({ id }) => id)];
    const value = field.rules.type === 'array' && ids.length ? ids : ids[0];
    editProperty(draft, { name: field.name, value, isAnswer: true });
    // The same picture may answer another field too.
    const inUse = this.photoIds;
    const kept = draft.attachments.filter((each) => !before.includes(each) || inUse.includes(each.id));
    draft.attachments = [...kept, ...photos.filter(({ id }) => !kept.some((each) => each.id === id))];
    this.#editing.changed();
  }

  #renderPhoto(field: FormField, control: Control): TemplateResult {
    const { router, signal } = this.#editing;
    const single = field.rules.type !== 'array';
    const key = `${single}:${field.name}`;
    const photos =
      this.#photos.get(key) ??
      new PhotoField(router.host, {
        store: router.store,
        signal,
        single,
        get: () => this.#attachmentsOf(field),
        set: (list) => this.#setPhotos(field, list),
      });
    this.#photos.set(key, photos);
    return html`<div class="property ${field.isRequired ? 'required-photo' : ''}" ?inert=${control.isReadOnly}>
      ${photos.render(control.label, { error: control.error })} ${control.error ? nothing : renderNote(control)}
    </div>`;
  }
}
