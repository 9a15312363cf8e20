import { html, nothing, type TemplateResult } from 'lit';
import plus from 'lucide/dist/esm/icons/plus.mjs';
import trash from 'lucide/dist/esm/icons/trash.mjs';
import { childOf } from '../../core/abort.js';
import { locale, t } from '../../core/text.js';
import { ADDRESS_FIELDS, type Landmark } from '../../formats/landmark.js';
import { formatCoordinates, parseCoordinates } from '../../geo/coordinate-text.js';
import { keyOf } from '../../landmarks/key.js';
import { iconButton } from '../shared/icon-button.js';
import { icon } from '../shared/icon.js';
import { LandmarkForm } from '../shared/landmark-form.js';
import { formatDistance } from '../shared/units.js';
import { AddressFinder } from './address-finder.js';
import { renderChips } from './category-chip.js';
import { baseText, changesOf, isDirty, saveDraft, type AddressField, type Draft, type Field } from './draft.js';
import type { ScreenRouter } from './screen-router.js';
import { renderHeader, type Screen } from './screen.js';

const addressLabels = (): Record<AddressField, string> => ({
  street: t('Street and number'),
  extension: t('Flat or unit'),
  postalCode: t('Postcode'),
  city: t('City'),
  district: t('District'),
  county: t('County'),
  state: t('State or region'),
  country: t('Country'),
  countryCode: t('Country code'),
  buildingName: t('Building'),
  buildingFloor: t('Floor'),
  buildingRoom: t('Room'),
  buildingZone: t('Zone'),
  crossing1: t('Crossing street'),
  crossing2: t('Other crossing street'),
  phoneNumber: t('Phone'),
  url: t('Website'),
});

/** The panel's screen for editing one landmark. It cannot be left until its changes are saved or explicitly discarded. */
export class EditScreen implements Screen {
  readonly form: LandmarkForm<Field>;
  readonly #router: ScreenRouter;
  readonly #draft: Draft;
  readonly #key: string;
  readonly #closed: AbortController;
  readonly #finder: AddressFinder;
  /** Whether “Save your changes?” is shown. */
  #confirming = false;

  constructor(router: ScreenRouter, draft: Draft) {
    this.#router = router;
    this.#draft = draft;
    this.#key = keyOf(draft.base);
    this.#closed = childOf(router.signal);
    this.form = new LandmarkForm(router.host, {
      typed: draft.typed,
      initial: (field) => baseText(draft, field),
      onInput: () => {
        this.#confirming = false;
        this.#finder.onInput();
        saveDraft(router.store.name, draft);
      },
      save: () => this.#save().catch(router.fail),
    });
    this.#finder = new AddressFinder(router, this.form, this.#closed.signal);
    const warnIfUnsaved = (event: Event): void => {
      if (isDirty(draft) && !saveDraft(router.store.name, draft)) event.preventDefault();
    };
    addEventListener('beforeunload', warnIfUnsaved, { signal: this.#closed.signal });
  }

  back(): void {
    if (!isDirty(this.#draft)) return this.#leave();
    this.#confirming = !this.#confirming;
    void this.#router.update(this.#confirming ? '.confirm .primary' : '[name=name]');
  }

  render(): TemplateResult {
    const { form } = this;
    const { base, isNew, feet } = this.#draft;
    const point = parseCoordinates(form.get('position'));
    const hint = point ? formatCoordinates(point, 'dms') : t('Degrees, minutes and seconds, or a map link');
    const labels = Object.entries(addressLabels()) as [AddressField, string][];
    const save = html`<button class="primary">${t('Save')}</button>`;
    const content = html`
      ${renderHeader(this, isNew ? t('New landmark') : t('Edit landmark'), save)}
      <div class="body">
        ${form.field('name', t('Name'))} ${form.field('position', t('Position'), { hint })} ${this.#finder.render()}
        ${this.#renderCategories()} ${form.field('description', t('Description'), { multiline: true })}
        <details>
          <summary>${t('Altitude, radius and links')}</summary>
          <div class="pairs">
            ${form.field('alt', feet ? t('Altitude (ft)') : t('Altitude (m)'))}
            ${form.field('radius', feet ? t('Radius (ft)') : t('Radius (m)'))}
          </div>
          ${form.field('links', t('Links, one to a line'), { multiline: true })}
        </details>
        <details ?open=${ADDRESS_FIELDS.some((field) => base.address?.[field])}>
          <summary>${t('Address')}</summary>
          <div class="pairs">${labels.map(([field, label]) => form.field(field, label))}</div>
        </details>
        ${renderReadOnly(base)}
        ${this.#isStored ? html`<button type="button" class="danger" @click=${this.#delete}>${icon(trash)}${t('Delete')}</button>` : nothing}
      </div>
      ${
        this.#confirming
          ? html`<div class="confirm" role="alertdialog" aria-label=${t('Save your changes?')}>
              <strong>${t('Save your changes?')}</strong>
              <button type="button" class="danger" @click=${() => this.#leave()}>${t('Discard')}</button>
              ${save}
            </div>`
          : nothing
      }
    `;
    return form.render(content, 'editor');
  }

  get #isStored(): boolean {
    return !!this.#router.reader.summary(this.#key);
  }

  #renderCategories(): TemplateResult {
    const [{ form }, draft] = [this, this.#draft];
    const all = [...new Set([...this.#router.reader.categories, ...draft.categories])];
    const toggle = (name: string): void => {
      const others = draft.categories.filter((each) => each !== name);
      draft.categories = draft.categories.includes(name) ? others : [...others, name];
      // Setting a field saves the draft and renders it.
      form.set('newCategory', form.get('newCategory'));
    };
    const add = (event: Event): void => {
      const name = form.get('newCategory').trim();
      if (!name) return;
      event.preventDefault();
      if (!draft.categories.includes(name)) draft.categories.push(name);
      form.set('newCategory', '');
    };
    return html`
      <div class="field" role="group" aria-label=${t('Categories')}>
        ${t('Categories')}
        <div class="chips wrap">${renderChips(all, draft.categories, toggle)}</div>
        <div class="inline" @keydown=${(event: KeyboardEvent) => event.key === 'Enter' && add(event)}>
          ${form.field('newCategory', t('New category'), { placeholder: t('New category') })}
          ${iconButton(t('Add category'), plus, add)}
        </div>
      </div>
    `;
  }

  #leave(): void {
    if (Object.keys(this.#draft.typed).length) saveDraft(this.#router.store.name, undefined);
    this.#closed.abort();
    void this.#router.leave(this, this.#isStored ? this.#key : undefined);
  }

  async #save(): Promise<void> {
    const { store, reader } = this.#router;
    const { base, isNew } = this.#draft;
    const stored = await reader.load(this.#key);
    const { changes, errors } = changesOf(this.#draft, stored ?? base);
    const whole = { ...base, ...changes };
    if (isNew && !whole.name && whole.lat === undefined) errors.name = t('Give it a name or a position.');
    this.form.errors = errors;
    this.#confirming = false;
    if (Object.keys(errors).length) return this.#router.update('[aria-invalid=true]');
    if (stored && !isDirty(this.#draft)) return this.#leave();
    // A landmark that was deleted elsewhere in the meantime is added again, so that the person's work is not lost.
    await (stored ? store.update(stored, changes) : store.add({ ...whole, updated: undefined }));
    this.#router.onSaved();
    this.#leave();
  }

  readonly #delete = async (): Promise<void> => {
    if (await this.#router.deleteWithUndo([this.#draft.base])) this.#leave();
  };
}

/** The fields that the editor shows but does not change. */
function renderReadOnly({ accuracy, author, created, updated, properties = {} }: Landmark): unknown {
  const date = (time?: number): string | undefined =>
    time === undefined
      ? undefined
      : new Date(time).toLocaleString(locale.tag, { dateStyle: 'medium', timeStyle: 'short' });
  const facts = [
    ...Object.entries(properties).map(([name, value]) => [
      name,
      typeof value === 'string' ? value : JSON.stringify(value),
    ]),
    [t('Accuracy'), accuracy === undefined ? undefined : `± ${formatDistance(accuracy)}`],
    [t('Author'), author],
    [t('Added'), date(created)],
    [t('Changed'), updated === created ? undefined : date(updated)],
  ].filter(([, value]) => value);
  if (!facts.length) return nothing;
  return html`<dl>
    ${facts.map(
      ([name, value]) =>
        html`<dt>${name}</dt>
          <dd><bdi>${value}</bdi></dd>`,
    )}
  </dl>`;
}
