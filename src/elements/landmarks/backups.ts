import { html, nothing, type TemplateResult } from 'lit';
import archive from 'lucide/dist/esm/icons/archive.mjs';
import x from 'lucide/dist/esm/icons/x.mjs';
import { childOf } from '../../core/abort.js';
import { t } from '../../core/text.js';
import { chooseFiles } from '../shared/file-drop.js';
import { iconButton } from '../shared/icon-button.js';
import { icon } from '../shared/icon.js';
import { dayOf, saveFile } from '../shared/save-file.js';
import type { ScreenRouter } from './screen-router.js';
import { DAY_MS, formatAgo } from './time-text.js';
import { dateText } from './field-labels.js';

/** The list suggests a backup when there are changes, and the last backup or the first landmark is this old. */
const REMIND_AFTER_MS = DAY_MS;

/** Makes the panel's backups and says when one is due. A backup goes on while the person moves between screens. */
export class Backups {
  readonly #router: ScreenRouter;
  #running?: { controller: AbortController; fraction?: number };
  #dismissed = -Infinity;
  #firstCreated?: number;

  constructor(router: ScreenRouter) {
    this.#router = router;
    const forget = (): void => void (this.#firstCreated = undefined);
    router.reader.subscribe(forget, router.signal);
  }

  readonly start = async (): Promise<void> => {
    if (this.#running) return;
    const router = this.#router;
    const controller = childOf(router.signal);
    const running: { controller: AbortController; fraction?: number } = (this.#running = { controller });
    const onProgress = (fraction: number): void => {
      running.fraction = fraction;
      router.host.requestUpdate();
    };
    router.notify(undefined);
    try {
      const blob = await router.store.export('backup', { signal: controller.signal, onProgress });
      const now = new Date();
      const clock = now.toTimeString().slice(0, 5).replace(':', '');
      const file = `${router.store.name || 'landmarks'}-backup-${dayOf(+now)}-${clock}.zip`;
      saveFile(blob, file);
      router.notify({ kind: 'info', message: t('Saved {file}. Copy it to somewhere off this device.', { file }) });
    } catch (thrown) {
      if (controller.signal.aborted) router.notify({ kind: 'info', message: t('The backup was cancelled.') });
      else router.fail(thrown, { label: t('Retry'), run: this.start });
    } finally {
      controller.abort();
      this.#running = undefined;
      router.host.requestUpdate();
    }
  };

  /** The first section of the `ManageScreen`. */
  renderSection(): TemplateResult {
    const { size, lastBackup, changedSinceBackup } = this.#router.reader;
    const restore = (): void => chooseFiles((files) => this.#router.import(files));
    return html`
      <section>
        <h3>${t('Backup')}</h3>
        <p class="lines">
          <span
            >${lastBackup === undefined ? t('No backup has been made yet.') : t('Last backup: {time}', { time: dateText(lastBackup) })}</span
          >
          ${
            lastBackup === undefined
              ? nothing
              : html`<small class=${this.#isDue ? 'caution' : 'muted'}>
                  ${changedSinceBackup ? t('There are changes that it does not have.') : t('Nothing has changed since.')}
                </small>`
          }
        </p>
        <button class="primary" ?disabled=${!size} aria-disabled=${!!this.#running} @click=${this.start}>
          ${icon(archive)}${t('Back up')}
        </button>
        <button @click=${restore}>${t('Restore or merge a backup')}</button>
        <small class="muted">
          ${t('A backup is one file with everything, photos included. Open it on another device to combine the work of both.')}
        </small>
      </section>
    `;
  }

  /** A line under the list, which is there only while a backup is due. */
  renderReminder(): unknown {
    if (this.#running || !this.#isDue || Date.now() - this.#dismissed < REMIND_AFTER_MS) return nothing;
    const { lastBackup } = this.#router.reader;
    // Both buttons remove the line, so the focus needs somewhere to go.
    const start = (): void => {
      void this.start();
      void this.#router.update('.job > button');
    };
    const dismiss = (): void => {
      this.#dismissed = Date.now();
      void this.#router.update('.manage');
    };
    return html`
      <div class="reminder">
        ${icon(archive)}
        <span
          >${lastBackup === undefined ? t('Never backed up') : t('Last backup: {time}', { time: formatAgo(lastBackup) })}</span
        >
        <button class="plain" @click=${start}>${t('Back up')}</button>
        ${iconButton(t('Not now'), x, dismiss)}
      </div>
    `;
  }

  renderProgress(): unknown {
    if (!this.#running) return nothing;
    const { controller, fraction } = this.#running;
    return html`
      <div class="toast job" part="notice">
        <span role="status">${t('Backing up…')}</span>
        <progress aria-label=${t('Backing up…')} value=${fraction ?? nothing}></progress>
        <button class="plain" @click=${() => controller.abort()}>${t('Cancel')}</button>
      </div>
    `;
  }

  get #isDue(): boolean {
    const { reader } = this.#router;
    if (!reader.size || !reader.changedSinceBackup) return false;
    return Date.now() - (reader.lastBackup ?? this.#findFirstCreated()) > REMIND_AFTER_MS;
  }

  #findFirstCreated(): number {
    if (this.#firstCreated !== undefined) return this.#firstCreated;
    let first = Infinity;
    for (const { created = Infinity } of this.#router.reader.summaries()) first = Math.min(first, created);
    return (this.#firstCreated = first);
  }
}
