// The dialog that lists a file's warnings, and lets a person choose how it is read. It is loaded on demand.
import { adoptStyles, html, nothing, render } from 'lit';
import x from 'lucide/dist/esm/icons/x.mjs';
import { toCairnError, type CairnError, type Warning } from '../../core/errors.js';
import { fetchFile } from '../../core/fetch.js';
import { t, translated } from '../../core/text.js';
import type { Source } from '../../map/overlay/shared/resolve-url.js';
import { baseStyles } from '../shared/base.styles.js';
import { fieldStyles } from '../shared/field.styles.js';
import { iconButton } from '../shared/icon-button.js';
import { renderNotice } from '../shared/notice.js';
import { isChoosable, type ReadChoices } from '../shared/read-chooser/choices.js';
import type { ReadChooser } from '../shared/read-chooser/read-chooser.js';
import { styles } from './file-dialog.styles.js';

export interface FileDialogOptions {
  /** The map, whose colours the dialog takes. The overlay itself may be hidden. */
  map: HTMLElement;
  source: Source;
  /** The error that stopped the file from being read, if it is one that the person can answer. */
  question?: CairnError;
  warnings: Warning[];
  /** Absent if there is nothing to choose. */
  chooser?: { choices: ReadChoices; doubts: Warning[] };
  /** Closes the dialog. */
  signal: AbortSignal;
}

async function contentOf({ content, url }: Source, signal: AbortSignal): Promise<Blob | string> {
  return (content as Blob | string | undefined) ?? (await fetchFile(url!, { signal })).blob();
}

/** Resolves when the dialog has closed, to the choices if the person confirmed them. */
export function showFileDialog(options: FileDialogOptions): Promise<ReadChoices | undefined> {
  const { map, source, question, signal } = options;
  const host = map.shadowRoot!.appendChild(document.createElement('div'));
  const root = host.attachShadow({ mode: 'open' });
  adoptStyles(root, [...baseStyles, fieldStyles, styles]);
  // The chooser takes the place of the warnings that it settles.
  const listed = options.warnings.filter(
    (warning) => !options.chooser?.doubts.includes(warning) || !isChoosable(warning),
  );
  const close = (answer = ''): void => root.querySelector('dialog')!.close(answer);
  let chooser: ReadChooser | undefined;
  let failure: CairnError | undefined;

  function renderChooser(): unknown {
    if (failure) return renderNotice({ kind: 'error', message: failure });
    return chooser?.render() ?? renderNotice({ kind: 'busy', message: t('Loading…') });
  }

  function update(): void {
    const list = html`<ul dir="auto" tabindex="0" aria-label=${t('Warnings')}>
      ${[...new Set(listed.map((warning) => translated(warning)))].map((text) => html`<li>${text}</li>`)}
    </ul>`;
    const buttons = html`<footer class="button-row">
      <button @click=${() => close()}>${t('Cancel')}</button>
      <button class="primary" ?disabled=${!chooser?.isAnswered} @click=${() => close('confirmed')}>
        ${t('Show on the map')}
      </button>
    </footer>`;
    const dialog = html`<dialog class="card" aria-labelledby="title">
      <header>
        <h2 id="title" class="ellipsis"><bdi>${source.name}</bdi></h2>
        ${iconButton(t('Close'), x, () => close())}
      </header>
      <div class="body">
        ${question ? renderNotice({ kind: 'warning', message: question }) : nothing} ${listed.length ? list : nothing}
        ${options.chooser ? renderChooser() : nothing}
      </div>
      ${options.chooser ? buttons : nothing}
    </dialog>`;
    render(dialog, root);
  }

  async function openChooser(given: NonNullable<FileDialogOptions['chooser']>): Promise<void> {
    try {
      const [{ ReadChooser }, file] = await Promise.all([
        import('../shared/read-chooser/read-chooser.js'),
        contentOf(source, signal),
      ]);
      chooser = await ReadChooser.open({ ...given, file, name: source.name, root, onChange: update });
    } catch (thrown) {
      failure = toCairnError(thrown);
    }
    update();
  }

  update();
  if (options.chooser) void openChooser(options.chooser);
  const dialog = root.querySelector('dialog')!;
  // Escape must close only the dialog, and not a panel or a popup behind it.
  dialog.addEventListener('keydown', (event) => event.stopPropagation());
  dialog.showModal();
  return new Promise((resolve) => {
    const abort = (): void => close();
    signal.addEventListener('abort', abort);
    dialog.addEventListener('close', () => {
      signal.removeEventListener('abort', abort);
      host.remove();
      resolve(dialog.returnValue ? chooser!.choices : undefined);
    });
  });
}
