import { html, nothing, type LitElement, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { t } from '../../core/text.js';

export interface LandmarkFormOptions<Field extends string> {
  /** The text of each field that has been typed in. The form writes to this object. */
  typed?: Partial<Record<Field, string>>;
  /** The text of a field until it is typed in. */
  initial?(field: Field): string;
  onInput?(field: Field): void;
  /** Called on submit, but not again until it has settled. It must not reject. */
  save(): unknown;
}

interface FieldOptions {
  hint?: string;
  multiline?: boolean;
  /** Shown in place of the label, which then only screen readers get. */
  placeholder?: string;
}

/**
 * The form in which a person names or edits a landmark. It keeps the typed text and the errors. The landmarks panel, the
 * landmark layer's popup and the compass each choose its other fields and its buttons. It needs `fieldStyles`.
 */
export class LandmarkForm<Field extends string = 'name'> {
  errors: Partial<Record<Field, string>> = {};
  readonly #host: LitElement;
  readonly #options: LandmarkFormOptions<Field>;
  readonly #typed: Partial<Record<Field, string>>;

  constructor(host: LitElement, options: LandmarkFormOptions<Field>) {
    this.#host = host;
    this.#options = options;
    this.#typed = options.typed ?? {};
  }

  get(field: Field): string {
    return this.#typed[field] ?? this.#options.initial?.(field) ?? '';
  }

  set(field: Field, text: string): void {
    this.#typed[field] = text;
    delete this.errors[field];
    this.#options.onInput?.(field);
    this.#host.requestUpdate();
  }

  /** Renders the host, and then selects the name so that typing replaces it. */
  async focusName(options?: FocusOptions): Promise<void> {
    this.#host.requestUpdate();
    await this.#host.updateComplete;
    const input = this.#host.renderRoot.querySelector<HTMLInputElement>('[name=name]');
    input?.focus(options);
    input?.select();
  }

  /** `content` is made of `nameField`, `field` and buttons. */
  render(content: unknown, part?: string): TemplateResult {
    return html`<form part=${part ?? nothing} novalidate @submit=${this.#onSubmit}>${content}</form>`;
  }

  /** The name without a visible label, for where there is little room. */
  nameField(label = t('Name')): TemplateResult {
    return this.field('name' as Field, label, { placeholder: t('Name') });
  }

  field(field: Field, label: string, { hint, multiline, placeholder }: FieldOptions = {}): TemplateResult {
    const [error, text] = [this.errors[field], live(this.get(field))];
    const note = error ?? hint;
    const onInput = (event: Event): void => this.set(field, valueOf(event));
    const control = multiline
      ? html`<textarea
          name=${field}
          rows="3"
          dir="auto"
          aria-describedby=${note ? `${field}-note` : nothing}
          .value=${text}
          @input=${onInput}
        ></textarea>`
      : html`<input
          name=${field}
          dir="auto"
          autocomplete="off"
          placeholder=${placeholder ?? nothing}
          enterkeyhint=${placeholder ? 'done' : nothing}
          aria-label=${placeholder ? label : nothing}
          aria-invalid=${!!error}
          aria-describedby=${note ? `${field}-note` : nothing}
          .value=${text}
          @input=${onInput}
        />`;
    if (placeholder) return control;
    return html`<div>
      <label class="field">${label}${control}</label>
      ${note ? html`<small id="${field}-note" class=${error ? 'problem' : 'muted'}><bdi>${note}</bdi></small>` : nothing}
    </div>`;
  }

  readonly #onSubmit = async (event: Event): Promise<void> => {
    event.preventDefault();
    const form = event.target as HTMLFormElement;
    if (form.ariaBusy) return;
    form.ariaBusy = 'true';
    await this.#options.save();
    form.ariaBusy = null;
  };
}

export const valueOf = (event: Event): string => (event.target as HTMLInputElement).value;
