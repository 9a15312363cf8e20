import { html, nothing, type TemplateResult } from 'lit';
import history from 'lucide/dist/esm/icons/rotate-ccw-clock.mjs';
import plus from 'lucide/dist/esm/icons/plus.mjs';
import trash from 'lucide/dist/esm/icons/trash.mjs';
import { childOf } from '../../core/abort.js';
import { t } from '../../core/text.js';
import { ADDRESS_FIELDS, type Attachment, type Landmark } from '../../formats/landmark.js';
import { keyOf } from '../../landmarks/key.js';
import { iconButton } from '../shared/icon-button.js';
import { icon } from '../shared/icon.js';
import { LandmarkForm } from '../shared/landmark-form.js';
import { renderNotice } from '../shared/notice.js';
import { PhotoField } from '../shared/photos/photo-field.js';
import { renderChips } from './category-chip.js';
import { renderConflicts } from './conflict-list.js';
import {
  baseText,
  changesOf,
  isDirty,
  rebase,
  type AddressField,
  type Draft,
  type Field,
  type PropertyEdit,
} from './draft.js';
import type { Editing } from './editing.js';
import { addressLabels, dateText } from './field-labels.js';
import type { LoadedSchema } from './forms/load-schema.js';
import type { SchemaForm } from './forms/schema-form.js';
import { PositionField } from './position-field.js';
import { PropertyList } from './property-list.js';
import type { ScreenRouter } from './screen-router.js';
import { renderHeader, type Screen } from './screen.js';
import { ShapeSection } from './shape-section.js';

const FIRST_ERROR = '[aria-invalid=true], .invalid > button';

/** The panel's screen for editing one landmark. It cannot be left until its changes are saved or explicitly discarded. */
export class EditScreen implements Screen, Editing {
  readonly router: ScreenRouter;
  readonly draft: Draft;
  readonly signal: AbortSignal;
  readonly form: LandmarkForm<Field>;
  readonly position: PositionField;
  showsErrors = false;
  readonly #key: string;
  readonly #closed: AbortController;
  readonly #shape: ShapeSection;
  readonly #photos: PhotoField;
  readonly #properties: PropertyList;
  readonly #contested = new Set<string>();
  #schema?: { loaded: LoadedSchema; form: SchemaForm };
  /** Whether “Save your changes?” is shown. */
  #confirming = false;

  constructor(router: ScreenRouter, draft: Draft) {
    this.router = router;
    this.draft = draft;
    this.#key = keyOf(draft.base);
    this.#closed = childOf(router.signal);
    const signal = (this.signal = this.#closed.signal);
    this.form = new LandmarkForm(router.host, {
      typed: draft.typed,
      initial: (field) => baseText(draft, field),
      onInput: () => {
        this.position.onInput();
        this.changed();
      },
      save: () => this.#save().catch(router.fail),
    });
    this.position = new PositionField(this, this.form);
    this.#shape = new ShapeSection(this);
    this.#properties = new PropertyList(this, () => this.#schemaForm);
    const answersField = ({ id }: Attachment): boolean => !!this.#schemaForm?.photoIds.includes(id);
    this.#photos = new PhotoField(router.host, {
      store: router.store,
      signal,
      get: () => draft.attachments.filter((each) => !answersField(each)),
      set: (list) => {
        const others = draft.attachments.filter((each) => answersField(each) || list.includes(each));
        draft.attachments = [...others, ...list.filter(({ id }) => !others.some((each) => each.id === id))];
        this.changed();
      },
    });
    let revision = router.reader.summary(this.#key)?.revision;
    const onStoreChange = (): void => {
      if (revision !== (revision = router.reader.summary(this.#key)?.revision)) this.refresh().catch(router.fail);
    };
    router.reader.subscribe(onStoreChange, signal);
    addEventListener('beforeunload', (event) => this.#isAddingPhotos && event.preventDefault(), { signal });
  }

  /** Whether leaving would lose something. A landmark that is stored already may have defaults that are not. */
  get hasChanges(): boolean {
    const { draft } = this;
    return isDirty(draft.isNew ? draft : { ...draft, properties: this.#edits }) || this.#isAddingPhotos;
  }

  changed(): void {
    if (this.signal.aborted) return;
    this.#confirming = false;
    void this.router.drafts.save(this.draft);
    this.router.host.requestUpdate();
  }

  async refresh(): Promise<void> {
    const stored = await this.router.reader.load(this.#key);
    if (stored) for (const path of rebase(this.draft, stored)) this.#contested.add(path);
    this.changed();
  }

  contestedNote(path: string, theirText: string): string | undefined {
    if (!this.#contested.has(path)) return undefined;
    return t('This was changed elsewhere to “{value}”. Saving replaces that.', { value: theirText });
  }

  back(): void {
    if (!this.hasChanges) return this.#leave();
    this.#confirming = !this.#confirming;
    void this.router.update(this.#confirming ? '.confirm .primary' : '[name=name]');
  }

  drop(files: File[]): void {
    void this.#photos.add(files);
  }

  /** Ends the editing with no question and no change of screen, for when another screen takes its place. */
  close(): void {
    void this.router.drafts.save(undefined);
    this.#closed.abort();
  }

  render(): TemplateResult {
    const { base, isNew, origin, feet } = this.draft;
    const labels = Object.entries(addressLabels()) as [AddressField, string][];
    const field = (name: Field, label: string, multiline?: boolean): TemplateResult =>
      this.form.field(name, label, { multiline, hint: this.contestedNote(name, baseText(this.draft, name)) });
    const save = html`<button class="primary">${t('Save')}</button>`;
    const isDeleted = !isNew && !this.#isStored;
    const { notice } = this.router.schema;
    const content = html`
      ${renderHeader(this, isNew || origin ? t('New landmark') : t('Edit landmark'), save)}
      <div class="body">
        ${isDeleted ? renderNotice({ kind: 'warning', message: t('This landmark has been deleted elsewhere. Saving brings it back.') }) : nothing}
        ${renderConflicts(this, this.#schemaForm)} ${field('name', t('Name'))}
        ${base.geometry ? this.#shape.render(base.geometry) : this.draft.hasShape ? nothing : this.position.render()}
        ${this.#renderCategories()} ${notice ? renderNotice(notice) : nothing} ${this.#schemaForm?.render()}
        ${field('description', t('Description'), true)}
        ${this.#photos.render(this.#schemaForm?.hasPhotoFields ? t('Other photos') : undefined)}
        ${this.#properties.render()}
        <details>
          <summary>${t('Altitude, radius and links')}</summary>
          <div class="pairs">
            ${field('alt', feet ? t('Altitude (ft)') : t('Altitude (m)'))}
            ${field('radius', feet ? t('Radius (ft)') : t('Radius (m)'))}
          </div>
          ${field('links', t('Links, one to a line'), true)}
        </details>
        <details ?open=${ADDRESS_FIELDS.some((each) => base.address?.[each])}>
          <summary>${t('Address')}</summary>
          <div class="pairs">${labels.map(([name, label]) => field(name, label))}</div>
        </details>
        ${renderReadOnly(base)} ${this.#renderHistoryButton()}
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
    return this.form.render(content, 'editor');
  }

  get #isStored(): boolean {
    return !!this.router.reader.summary(this.#key);
  }

  /** The schema may arrive, or be replaced, while the editor is open. */
  get #schemaForm(): SchemaForm | undefined {
    const { loaded } = this.router.schema;
    if (loaded !== this.#schema?.loaded) this.#schema = loaded && { loaded, form: loaded.formFor(this) };
    return this.#schema?.form;
  }

  get #photoFields(): PhotoField[] {
    return [this.#photos, ...(this.#schemaForm?.photoFields ?? [])];
  }

  get #isAddingPhotos(): boolean {
    return this.#photoFields.some(({ isBusy }) => isBusy);
  }

  get #edits(): PropertyEdit[] {
    return [...(this.#schemaForm?.edits ?? []), ...this.#properties.edits];
  }

  #renderCategories(): TemplateResult {
    const [{ form }, draft] = [this, this.draft];
    const all = [
      ...new Set([...this.router.reader.categories, ...(this.#schemaForm?.categories ?? []), ...draft.categories]),
    ];
    const toggle = (name: string): void => {
      const others = draft.categories.filter((each) => each !== name);
      draft.categories = draft.categories.includes(name) ? others : [...others, name];
      this.changed();
    };
    const add = (event: Event): void => {
      if (this.#addTypedCategory()) event.preventDefault();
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

  /** It leaves the editor, so it is offered only while nothing would be lost. */
  #renderHistoryButton(): unknown {
    const { base } = this.draft;
    if (!this.#isStored || base.updated === base.created) return nothing;
    return html`<button type="button" ?disabled=${this.hasChanges} @click=${() => this.router.history(base)}>
      ${icon(history)}${t('Earlier versions')}
    </button>`;
  }

  /** Returns whether one had been typed. */
  #addTypedCategory(): boolean {
    const { draft, form } = this;
    const name = form.get('newCategory').trim().normalize();
    if (!name) return false;
    draft.categories = [...new Set([...draft.categories, name])];
    form.set('newCategory', '');
    return true;
  }

  #leave(): void {
    this.close();
    void this.router.leave(this, this.#isStored ? this.#key : undefined);
  }

  async #save(): Promise<void> {
    const { draft, router } = this;
    const arePhotosAdded = await Promise.all(this.#photoFields.map((field) => field.settled()));
    if (arePhotosAdded.includes(false)) return;
    // The form's required fields and defaults depend on both of these.
    await router.schema.settled;
    this.#addTypedCategory();
    await this.refresh();
    if (this.signal.aborted) return;
    const edits = this.#edits;
    const { changes, errors } = changesOf(draft, draft.base, edits);
    const whole = { ...draft.base, ...changes };
    if (draft.isNew && !whole.name && whole.lat === undefined) errors.name = t('Give it a name or a position.');
    this.form.errors = errors;
    this.showsErrors = true;
    const isValid = !Object.keys(errors).length && this.#properties.isValid && (this.#schemaForm?.isValid ?? true);
    if (!isValid) return router.update(FIRST_ERROR);
    const remember = this.#schemaForm?.prepareToRemember();
    if (!this.#isStored || isDirty({ ...draft, properties: edits })) {
      await this.#write(changes);
      router.onSaved();
    }
    remember?.();
    this.#leave();
  }

  /** A landmark that was deleted elsewhere in the meantime is brought back, so that the person's work is not lost. */
  async #write(changes: Partial<Landmark>): Promise<void> {
    const [{ store }, { base, isNew }] = [this.router, this.draft];
    const [deleted] = isNew || this.#isStored ? [] : await store.history({ of: base, reason: 'deleted', limit: 1 });
    if (deleted) await store.restore(deleted);
    if (deleted || this.#isStored) await store.update(base, changes);
    else await store.add({ ...base, ...changes, updated: undefined, conflicts: undefined });
  }

  readonly #delete = async (): Promise<void> => {
    if (await this.router.deleteWithUndo([this.draft.base])) this.#leave();
  };
}

/** The fields that the editor shows but does not change. */
function renderReadOnly({ author, created, updated }: Landmark): unknown {
  const facts = [
    [t('Author'), author],
    [t('Added'), created !== undefined && dateText(created)],
    [t('Changed'), updated !== undefined && updated !== created && dateText(updated)],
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
