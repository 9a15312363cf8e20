// The dialog that lists what a map remembers, and lets a person remove it. It is loaded on demand.
import { adoptStyles, css, html, nothing, render } from 'lit';
import trash from 'lucide/dist/esm/icons/trash.mjs';
import x from 'lucide/dist/esm/icons/x.mjs';
import { childOf } from '../../../core/abort.js';
import type { Listeners } from '../../../core/listeners.js';
import { t } from '../../../core/text.js';
import { formatBytes } from '../../offline/areas/labels.js';
import { styles as dialogStyles } from '../../overlay/file-dialog.styles.js';
import { baseStyles } from '../../shared/base.styles.js';
import { fieldStyles } from '../../shared/field.styles.js';
import { iconButton } from '../../shared/icon-button.js';
import type { RememberedFiles } from './remembered-files.js';
import type { StoredFile } from './state.js';

export interface DialogContent {
  readonly changed: Listeners;
  readonly files: RememberedFiles;
  readonly hasVisibilityChanges: boolean;
  resetVisibility(): void;
  resetView(): void;
}

const styles = css`
  dialog {
    width: min(26rem, 100vw - 16px);
  }
  p {
    margin: 0;
  }
  ul {
    gap: 0;
    padding: 0;
    font-size: inherit;
  }
  li {
    display: flex;
    align-items: center;
    gap: 8px;
    padding-block: 6px;
    border-top: 1px solid var(--_border);
  }
  li:last-child {
    padding-bottom: 0;
  }
  li > div {
    display: grid;
    flex: 1;
    min-width: 0;
    justify-items: start;
  }
  li > button {
    flex: none;
  }
  footer {
    display: flex;
    flex-wrap: wrap;
    gap: 8px;
  }
  footer > button {
    flex: auto;
  }
`;

export function showDialog(map: HTMLElement, memory: DialogContent, signal: AbortSignal): void {
  if (signal.aborted) return;
  const host = map.shadowRoot!.appendChild(document.createElement('div'));
  const root = host.attachShadow({ mode: 'open' });
  adoptStyles(root, [...baseStyles, fieldStyles, dialogStyles, styles]);
  const { files } = memory;
  const shown = childOf(signal);
  const close = (): void => shown.abort();
  const closeAfter = (act: () => unknown) => (): void => {
    close();
    act();
  };

  function remove(name: string): void {
    // The button is about to be removed, and the one that takes its place must not be pressed by accident.
    root.querySelector<HTMLElement>('header button')!.focus();
    void files.forget(name);
  }

  function renderFile(file: StoredFile): unknown {
    const { name, size, isBasemap } = file;
    const open = html`<button @click=${closeAfter(() => files.open(file))}>${t('Open')}</button>`;
    return html`<li>
      <div>
        <strong><bdi>${name}</bdi></strong>
        <small class="muted"
          ><bdi>${formatBytes(Math.max(size, 1000))}</bdi>${isBasemap ? ` · ${t('Background map')}` : nothing}</small
        >
      </div>
      ${files.isOpen(file) ? nothing : open} ${iconButton(t('Remove {name}', { name }), trash, () => remove(name))}
    </li>`;
  }

  function update(): void {
    const advice = files.list.length
      ? t('These files open with this map. Removing one does not delete the original.')
      : t('This map remembers its view, what you hide, and the files that you open on it.');
    const list = html`<ul>
      ${files.list.map(renderFile)}
    </ul>`;
    const resetVisibility = html`<button @click=${closeAfter(() => memory.resetVisibility())}>
      ${t('Reset what is hidden')}
    </button>`;
    const dialog = html`<dialog class="card" aria-labelledby="title" @close=${close}>
      <header>
        <h2 id="title">${t('Remembered on this device')}</h2>
        ${iconButton(t('Close'), x, close)}
      </header>
      <div class="body">
        <p class="muted">${advice}</p>
        ${files.list.length ? list : nothing}
      </div>
      <footer>
        ${memory.hasVisibilityChanges ? resetVisibility : nothing}
        <button @click=${closeAfter(() => memory.resetView())}>${t('Reset the view')}</button>
      </footer>
    </dialog>`;
    render(dialog, root);
  }

  update();
  memory.changed.on(update, shown.signal);
  const dialog = root.querySelector('dialog')!;
  // Escape must close only the dialog, and not a panel or a popup behind it.
  dialog.addEventListener('keydown', (event) => event.stopPropagation());
  dialog.showModal();
  shown.signal.addEventListener('abort', () => {
    dialog.close();
    host.remove();
  });
}
