import { html, nothing, type LitElement, type TemplateResult } from 'lit';
import { createRef, ref } from 'lit/directives/ref.js';
import camera from 'lucide/dist/esm/icons/camera.mjs';
import image from 'lucide/dist/esm/icons/image.mjs';
import { Limiter } from '../../../core/limiter.js';
import { msg } from '../../../core/message.js';
import type { Notice } from '../../../core/notice.js';
import { plural, t } from '../../../core/text.js';
import type { Attachment } from '../../../formats/landmark.js';
import { emitError } from '../events.js';
import { icon } from '../icon.js';
import { renderNotice } from '../notice.js';
import { maxSideOf, type PhotoHost } from './photo-size.js';
import type { PhotoStore } from './photo-store.js';
import { nameOfFile, photoStrip } from './photo-strip.js';

export interface PhotoFieldOptions {
  store: PhotoStore;
  /** Aborts when the form closes. Files that are still waiting are then dropped. */
  signal?: AbortSignal;
  /** Holds one picture, which a new one replaces. */
  single?: boolean;
  get(): readonly Attachment[] | undefined;
  set(attachments: Attachment[]): void;
}

interface RenderOptions {
  /** Why the form cannot be saved with the field as it is. */
  error?: string;
  /** The field's `data-name`. */
  name?: string;
}

/**
 * A form's field for photos and other files. Each file is stored as soon as it is added, so that a draft needs to keep
 * only the list. The host needs `photoStyles` and `fieldStyles`.
 */
export class PhotoField {
  readonly #host: LitElement & PhotoHost;
  readonly #options: PhotoFieldOptions;
  readonly #element = createRef<HTMLElement>();
  readonly #queue = new Limiter(1);
  #waiting = 0;
  #refusals = 0;
  #notices: Notice[] = [];

  constructor(host: LitElement & PhotoHost, options: PhotoFieldOptions) {
    this.#host = host;
    this.#options = options;
  }

  /** Whether files have been given that are not in the list yet. */
  get isBusy(): boolean {
    return this.#waiting > 0;
  }

  /** Waits for those files. Resolves to false if one of them was refused, which the person should get to see. */
  async settled(): Promise<boolean> {
    const before = this.#refusals;
    while (this.isBusy) await this.#queue.run(async () => {});
    return this.#refusals === before;
  }

  /** Adds files in order. It never rejects: the field shows what went wrong. */
  async add(given: readonly File[]): Promise<void> {
    const files = this.#options.single ? given.slice(0, 1) : given;
    if (!files.length) return;
    if (!this.isBusy) this.#notices = [];
    if (files.length < given.length) {
      const message = msg('This field holds one photo, so only {file} was used.', { file: files[0]!.name });
      this.#notices.push({ kind: 'warning', message });
    }
    this.#waiting += files.length;
    this.#reveal();
    await Promise.all(files.map((file) => this.#queue.run(() => this.#addOne(file))));
  }

  render(label = t('Photos'), { error, name }: RenderOptions = {}): TemplateResult {
    const { store, single } = this.#options;
    const busy = plural(this.#waiting, 'Adding a file…', 'Adding {count} files…');
    const renderOwn = (notice: Notice): unknown => renderNotice(notice, () => this.#dismiss(notice));
    // The inputs stay in the page, because iOS may discard one that is not while its camera is open.
    return html`<div
      class="photo-field"
      role="group"
      aria-label=${label}
      data-name=${name ?? nothing}
      ${ref(this.#element)}
      @drop=${this.#onDrop}
    >
      <span class="field" aria-hidden="true">${label}</span>
      ${photoStrip(store, this.#options.get(), (file) => this.#remove(file))}
      <div class="photo-buttons">
        <button type="button" class="take-photo" aria-invalid=${error ? 'true' : nothing} @click=${openPicker}>
          ${icon(camera)}${t('Take a photo')}
        </button>
        <input type="file" hidden accept="image/*" capture="environment" @change=${this.#onChosen} />
        <button type="button" class="choose-photo" @click=${openPicker}>${icon(image)}${t('Choose a file')}</button>
        <input
          type="file"
          hidden
          accept=${single ? 'image/*' : nothing}
          ?multiple=${!single}
          @change=${this.#onChosen}
        />
      </div>
      ${error ? html`<small class="photo-problem" role="alert"><bdi>${error}</bdi></small>` : nothing}
      ${this.isBusy ? renderNotice({ kind: 'busy', message: busy }) : nothing} ${this.#notices.map(renderOwn)}
    </div>`;
  }

  get #list(): readonly Attachment[] {
    return this.#options.get() ?? [];
  }

  async #addOne(file: File): Promise<void> {
    const { store, signal, single } = this.#options;
    try {
      signal?.throwIfAborted();
      const { keepPhoto } = await import('./keep-photo.js');
      const options = { maxSide: maxSideOf(this.#host), onlyPictures: single, signal };
      const { attachment, warning } = await keepPhoto(store, file, options);
      signal?.throwIfAborted();
      if (this.#list.some(({ id }) => id === attachment.id)) {
        this.#notices.push({ kind: 'info', message: msg('{file} is already attached.', { file: file.name }) });
      } else {
        this.#options.set(single ? [attachment] : [...this.#list, attachment]);
        if (warning) this.#notices.push({ kind: 'warning', message: warning });
      }
    } catch (thrown) {
      this.#refusals++;
      if (!signal?.aborted) this.#notices.push({ kind: 'error', message: emitError(this.#host, thrown) });
    } finally {
      this.#waiting--;
      if (!this.isBusy && this.#notices.length) this.#reveal();
      else this.#host.requestUpdate();
    }
  }

  /** A photo that was just taken exists nowhere else, so removing one can be undone. */
  #remove(file: Attachment): void {
    const index = this.#list.findIndex(({ id }) => id === file.id);
    const others = (): Attachment[] => this.#list.filter(({ id }) => id !== file.id);
    const run = (): void => {
      const list = this.#options.single ? [] : others();
      list.splice(index, 0, file);
      this.#options.set(list);
      this.#dismiss(notice);
    };
    const message = t('Removed {name}.', { name: nameOfFile(file) });
    const notice: Notice = { kind: 'info', message, action: { label: t('Undo'), run } };
    this.#options.set(others());
    this.#notices = [...this.#notices.filter(({ action }) => !action), notice];
    this.#keepFocus();
  }

  #dismiss(notice: Notice): void {
    this.#notices = this.#notices.filter((each) => each !== notice);
    this.#keepFocus();
  }

  /** Renders again. The button that has the focus is about to go, so the focus moves to one that stays. */
  #keepFocus(): void {
    const element = this.#element.value;
    if (element?.matches(':focus-within')) element.querySelector<HTMLElement>('.take-photo')!.focus();
    this.#host.requestUpdate();
  }

  /** Renders again and scrolls to the field, which may be out of view when files are dropped on its form. */
  #reveal(): void {
    this.#host.requestUpdate();
    void this.#host.updateComplete.then(() => this.#element.value?.scrollIntoView({ block: 'nearest' }));
  }

  readonly #onChosen = ({ target }: Event): void => {
    const input = target as HTMLInputElement;
    void this.add([...input.files!]);
    // Choosing the same file again must count as a change.
    input.value = '';
  };

  readonly #onDrop = (event: DragEvent): void => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    void this.add([...event.dataTransfer.files]);
  };
}

function openPicker({ currentTarget }: Event): void {
  ((currentTarget as HTMLElement).nextElementSibling as HTMLInputElement).click();
}
