import { html, nothing, type TemplateResult } from 'lit';
import paperclip from 'lucide/dist/esm/icons/paperclip.mjs';
import x from 'lucide/dist/esm/icons/x.mjs';
import { locale, t } from '../../../core/text.js';
import type { Attachment } from '../../../formats/landmark.js';
import { isPictureType } from '../../../photos/picture-type.js';
import { emitError } from '../events.js';
import { iconButton } from '../icon-button.js';
import { icon } from '../icon.js';
import type { PhotoStore } from './photo-store.js';
import { thumbnail } from './thumbnail.js';

export const nameOfFile = ({ name }: Attachment): string => name || t('Unnamed file');

export function formatFileSize(bytes: number): string {
  const [unit, size] = bytes < 999_500 ? ['kilobyte', Math.ceil(bytes / 1e3)] : ['megabyte', bytes / 1e6];
  return size.toLocaleString(locale.tag, { style: 'unit', unit, maximumFractionDigits: 1 });
}

/**
 * A landmark's pictures as thumbnails that open the viewer, and its other files by name. With `remove`, each has a
 * button for that, and the thumbnails wrap rather than scroll. It needs `photoStyles`.
 */
export function photoStrip(
  store: PhotoStore,
  attachments: readonly Attachment[] = [],
  remove?: (attachment: Attachment) => void,
): TemplateResult | typeof nothing {
  if (!attachments.length) return nothing;
  const pictures = attachments.filter(({ type }) => isPictureType(type));
  const others = attachments.filter(({ type }) => !isPictureType(type));
  const open = (list: Attachment[], index: number) => (event: Event) => {
    const opener = event.currentTarget as HTMLElement;
    import('./viewer.js')
      .then(({ openViewer }) => openViewer(store, list, index, opener))
      .catch((thrown) => emitError(opener, thrown));
  };
  const removeButton = (file: Attachment): unknown =>
    remove && iconButton(t('Remove {name}', { name: nameOfFile(file) }), x, () => remove(file), { class: 'remove' });
  const renderPicture = (file: Attachment, index: number): unknown =>
    html`<li>
      <button type="button" aria-label=${t('View {name}', { name: nameOfFile(file) })} @click=${open(pictures, index)}>
        ${thumbnail(store, file.id)}
      </button>
      ${removeButton(file)}
    </li>`;
  const renderOther = (file: Attachment): unknown =>
    html`<li>
      <button type="button" @click=${open([file], 0)}>
        ${icon(paperclip)}
        <span class="ellipsis"><bdi>${nameOfFile(file)}</bdi></span>
        <small class="muted">${formatFileSize(file.bytes)}</small>
      </button>
      ${removeButton(file)}
    </li>`;
  return html`<div class="attachments ${remove ? 'editable' : ''}" part="photos">
    ${
      pictures.length
        ? html`<ul class="photo-strip">
            ${pictures.map(renderPicture)}
          </ul>`
        : nothing
    }
    ${
      others.length
        ? html`<ul class="attached-files">
            ${others.map(renderOther)}
          </ul>`
        : nothing
    }
  </div>`;
}
