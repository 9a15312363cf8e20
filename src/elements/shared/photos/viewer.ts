// Loaded on demand, when a person opens a photo or another attachment.
import { adoptStyles, html, nothing, render, type TemplateResult } from 'lit';
import chevronLeft from 'lucide/dist/esm/icons/chevron-left.mjs';
import chevronRight from 'lucide/dist/esm/icons/chevron-right.mjs';
import download from 'lucide/dist/esm/icons/download.mjs';
import fileIcon from 'lucide/dist/esm/icons/file.mjs';
import imageOff from 'lucide/dist/esm/icons/image-off.mjs';
import loaderCircle from 'lucide/dist/esm/icons/loader-circle.mjs';
import x from 'lucide/dist/esm/icons/x.mjs';
import zoomIn from 'lucide/dist/esm/icons/zoom-in.mjs';
import zoomOut from 'lucide/dist/esm/icons/zoom-out.mjs';
import { toCairnError, type CairnError } from '../../../core/errors.js';
import { t, translated } from '../../../core/text.js';
import type { Attachment } from '../../../formats/landmark.js';
import { isTooLarge, readHeader } from '../../../photos/header.js';
import { isPictureType } from '../../../photos/picture-type.js';
import { baseStyles } from '../base.styles.js';
import { iconButton } from '../icon-button.js';
import { icon, type IconShapes } from '../icon.js';
import { saveFile } from '../save-file.js';
import { loadImage } from './load-image.js';
import type { PhotoStore } from './photo-store.js';
import { formatFileSize, nameOfFile } from './photo-strip.js';
import { ViewerGestures } from './viewer-gestures.js';
import { viewerStyles } from './viewer.styles.js';

/** An attachment as far as it could be read. It is empty while it is loading. */
interface Content {
  file?: Blob;
  image?: HTMLImageElement;
  isTooLarge?: boolean;
  error?: CairnError;
}

const KEY_PAN_PIXELS = 80;
const KEY_ZOOM_FACTOR = 1.5;
const ARROWS: Record<string, [x: number, y: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

async function readContent(store: PhotoStore, attachment: Attachment): Promise<Content> {
  const stored = await store.readAttachment(attachment.id);
  const header = await readHeader(stored);
  // The stored type is never trusted: under it, an object URL of an HTML or SVG file would be a page of this site.
  const file = stored.slice(0, stored.size, header?.type ?? 'application/octet-stream');
  if (!header || isTooLarge(header)) return { file, isTooLarge: !!header };
  const image = Object.assign(new Image(), { alt: nameOfFile(attachment), draggable: false, decoding: 'async' });
  return loadImage(image, file).then(
    () => ({ file, image }),
    () => ({ file }),
  );
}

function renderState(shapes: IconShapes, title: string, text: string, action: unknown = nothing): TemplateResult {
  return html`<div class="state" role="status">
    ${icon(shapes)}<strong>${title}</strong>
    <p class="muted">${text}</p>
    ${action}
  </div>`;
}

/** A modal dialog that fills the window. It lies in the page's body, where no map or panel gets its events. */
class Viewer {
  readonly #store: PhotoStore;
  readonly #attachments: readonly Attachment[];
  readonly #root: ShadowRoot;
  readonly #dialog: HTMLDialogElement;
  readonly #gestures?: ViewerGestures;
  #index: number;
  #content: Content = {};

  constructor(store: PhotoStore, attachments: readonly Attachment[], index: number, opener: HTMLElement) {
    this.#store = store;
    this.#attachments = attachments;
    this.#index = index;
    const host = Object.assign(document.createElement('div'), { className: 'cairn-photo-viewer' });
    host.style.setProperty('display', 'contents');
    host.style.setProperty('--cairn-font-family', getComputedStyle(opener).fontFamily);
    this.#root = host.attachShadow({ mode: 'open' });
    adoptStyles(this.#root, [...baseStyles, viewerStyles]);
    this.#render();
    this.#dialog = this.#root.querySelector('dialog')!;
    const onSwipe = (toLeft: boolean): void => this.#step(toLeft ? 1 : -1);
    const gestures = new ViewerGestures(this.#root.querySelector('.area')!, onSwipe, () => this.#render());
    this.#gestures = gestures;
    const closed = new AbortController();
    addEventListener('resize', () => gestures.panBy(0, 0), { signal: closed.signal });
    // Capturing keeps Escape from also closing the popup or the editor underneath, wherever the focus is.
    addEventListener('keydown', this.#onKey, { signal: closed.signal, capture: true });
    this.#dialog.addEventListener('close', () => {
      closed.abort();
      this.#content = {};
      host.remove();
      opener.focus({ preventScroll: true });
    });
    document.body.append(host);
    this.#dialog.showModal();
    void this.#show(index);
  }

  get isOpen(): boolean {
    return this.#dialog.open && this.#dialog.isConnected;
  }

  get #attachment(): Attachment {
    return this.#attachments[this.#index]!;
  }

  async #show(index: number): Promise<void> {
    if (!this.#attachments[index]) return;
    this.#index = index;
    const loading = (this.#content = {});
    this.#gestures!.zoomTo(1);
    const content = await readContent(this.#store, this.#attachment).catch((thrown) => ({
      error: toCairnError(thrown),
    }));
    if (this.#content !== loading) return;
    this.#content = content;
    this.#render();
  }

  /** Shows the picture that lies to the right (1) or to the left (-1). */
  #step(side: number): void {
    void this.#show(this.#index + (this.#dialog.matches(':dir(rtl)') ? -side : side));
  }

  readonly #save = (): void => {
    if (this.#content.file) saveFile(this.#content.file, nameOfFile(this.#attachment));
  };

  readonly #onKey = (event: KeyboardEvent): void => {
    if (!this.isOpen || event.ctrlKey || event.metaKey || event.altKey) return;
    const [{ key }, gestures] = [event, this.#gestures!];
    const arrow = ARROWS[key];
    if (key === 'Escape') this.#dialog.close();
    else if (arrow && gestures.scale > 1) gestures.panBy(-arrow[0] * KEY_PAN_PIXELS, -arrow[1] * KEY_PAN_PIXELS);
    else if (arrow?.[0]) this.#step(arrow[0]);
    else if (key === 'Home' || key === 'End') void this.#show(key === 'Home' ? 0 : this.#attachments.length - 1);
    else if (key === '+' || key === '=') gestures.zoomTo(gestures.scale * KEY_ZOOM_FACTOR);
    else if (key === '-') gestures.zoomTo(gestures.scale / KEY_ZOOM_FACTOR);
    else if (!arrow) return;
    event.preventDefault();
    event.stopPropagation();
  };

  #render(): void {
    const [attachment, index, count] = [this.#attachment, this.#index, this.#attachments.length];
    const { file, image } = this.#content;
    const isZoomed = (this.#gestures?.scale ?? 1) > 1;
    const size = formatFileSize(attachment.bytes);
    const stepButton = (label: string, shapes: IconShapes, name: string, to: number): unknown =>
      iconButton(label, shapes, () => this.#show(to), {
        class: `step ${name}`,
        hidden: count < 2,
        inactive: !this.#attachments[to],
      });
    const template = html`<dialog aria-labelledby="name">
      <header>
        ${iconButton(t('Close'), x, () => this.#dialog.close(), { class: 'close' })}
        <div class="lines" aria-live="polite">
          <h2 id="name" class="ellipsis"><bdi>${nameOfFile(attachment)}</bdi></h2>
          <small class="muted"
            >${count > 1 ? t('{number} of {total} · {size}', { number: index + 1, total: count, size }) : size}</small
          >
        </div>
        ${iconButton(isZoomed ? t('Zoom out') : t('Zoom in'), isZoomed ? zoomOut : zoomIn, () => this.#gestures!.toggleZoom(), { class: 'zoom', inactive: !image })}
        ${iconButton(t('Save the file'), download, this.#save, { class: 'save', inactive: !file })}
      </header>
      <div class="area">
        ${this.#renderContent()} ${stepButton(t('Previous photo'), chevronLeft, 'previous', index - 1)}
        ${stepButton(t('Next photo'), chevronRight, 'next', index + 1)}
      </div>
    </dialog>`;
    render(template, this.#root);
    this.#root.querySelector('.area')!.classList.toggle('zoomed', isZoomed);
  }

  #renderContent(): unknown {
    const { file, image, isTooLarge, error } = this.#content;
    if (image) return image;
    if (error?.code === 'not-found') {
      const cure = t('The landmark lists it, but its content is not here. Import a backup that has it.');
      return renderState(imageOff, t('This file is not on this device'), cure);
    }
    if (error) return renderState(imageOff, t('This file could not be read'), translated(error));
    if (!file)
      return html`<div class="state loading" role="status" aria-label=${t('Loading…')}>${icon(loaderCircle)}</div>`;
    const save = html`<button class="primary" @click=${this.#save}>${icon(download)}${t('Save the file')}</button>`;
    const cure = t('Save it, and open it in another app.');
    if (isTooLarge) return renderState(imageOff, t('This picture has too many pixels to show here'), cure, save);
    return isPictureType(this.#attachment.type)
      ? renderState(imageOff, t('This browser cannot show this picture'), cure, save)
      : renderState(fileIcon, t('This file has no preview'), cure, save);
  }
}

let current: Viewer | undefined;

/** Shows one of `attachments`, unless the viewer is already open. When it closes, the focus returns to `opener`. */
export function openViewer(
  store: PhotoStore,
  attachments: readonly Attachment[],
  index: number,
  opener: HTMLElement,
): void {
  if (!current?.isOpen) current = new Viewer(store, attachments, index, opener);
}
