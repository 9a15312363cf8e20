import { html, nothing, type TemplateResult } from 'lit';
import { AsyncDirective, directive } from 'lit/async-directive.js';
import imageOff from 'lucide/dist/esm/icons/image-off.mjs';
import { icon } from '../icon.js';
import { loadImage } from './load-image.js';
import type { PhotoStore } from './photo-store.js';

async function loadThumbnail(
  store: PhotoStore,
  id: string,
  signal: AbortSignal,
): Promise<HTMLImageElement | undefined> {
  const blob =
    (await store.readThumbnail(id)) ?? (await (await import('./make-thumbnail.js')).makeThumbnail(store, id, signal));
  if (!blob || signal.aborted) return undefined;
  const image = Object.assign(new Image(), { alt: '', draggable: false });
  await loadImage(image, blob);
  return image;
}

class Thumbnail extends AsyncDirective {
  #store?: PhotoStore;
  #id = '';
  #content: unknown = nothing;
  #loading?: AbortController;

  render(store: PhotoStore, id: string): unknown {
    if (store !== this.#store || id !== this.#id) {
      this.#store = store;
      this.#id = id;
      this.#content = nothing;
      if (this.isConnected) void this.#load();
    }
    return this.#content;
  }

  protected override disconnected(): void {
    this.#loading?.abort();
  }

  protected override reconnected(): void {
    if (this.#content === nothing) void this.#load();
  }

  async #load(): Promise<void> {
    this.#loading?.abort();
    const { signal } = (this.#loading = new AbortController());
    // The viewer says why a picture cannot be shown.
    const image = await loadThumbnail(this.#store!, this.#id, signal).catch(() => undefined);
    if (!signal.aborted) this.setValue((this.#content = image ?? html`${icon(imageOff)}`));
  }
}

const thumbnailContent = directive(Thumbnail);

/** A decorative square that shows the picture with this attachment id, or `nothing` without one. It needs `photoStyles`. */
export function thumbnail(store: PhotoStore, id: string | undefined): TemplateResult | typeof nothing {
  return id ? html`<span class="thumbnail" part="thumbnail">${thumbnailContent(store, id)}</span>` : nothing;
}
