import { html, nothing, type LitElement, type TemplateResult } from 'lit';
import { plainText, plural, t } from '../../core/text.js';
import type { Outbox } from '../../device/tracker/outbox.js';
import type { Queue, QueuedFix } from '../../device/tracker/queue.js';
import { emitError } from '../shared/events.js';
import { renderNotice } from '../shared/notice.js';
import { dayOf, saveFile } from '../shared/save-file.js';

export async function toGpx(reports: QueuedFix[]): Promise<Blob> {
  const { writeTrack } = await import('../../formats/trace/write-gpx.js');
  return writeTrack(reports.length ? [reports.map(({ fix }) => fix)] : [], plainText('Unsent positions'));
}

/** Shows the reports that are sent only if the user says so: refused ones, and those of an abandoned queue. */
export class UnsentReports {
  readonly #host: LitElement;
  readonly #outbox: Outbox;
  /** What the user has saved of each queue. Only that can be deleted. */
  readonly #saved = new Map<string, QueuedFix[]>();

  constructor(host: LitElement, outbox: Outbox) {
    this.#host = host;
    this.#outbox = outbox;
  }

  render(): unknown {
    const { refused, abandoned, queue: own, server } = this.#outbox;
    const refusedText = plural(
      refused,
      '{count} position was refused and set aside.',
      '{count} positions were refused and set aside.',
    );
    return html`
      ${refused ? this.#renderQueue(own, refusedText, t('Send again')) : nothing}
      ${abandoned.map(({ queue, count }) => {
        const [url, , id] = queue.key;
        const text = plural(
          count,
          '{count} position of “{id}” was never sent to {address}.',
          '{count} positions of “{id}” were never sent to {address}.',
          { id, address: url.replace(/\/$/, '') },
        );
        // The button names what has changed, which may be only the path or the identifier.
        const [address] = server.key;
        const host = server.host + (new URL(url).host === server.host ? new URL(address).pathname : '');
        const label =
          id === server.identifier ? t('Send to {host}', { host }) : t('Send as “{id}”', { id: server.identifier });
        return this.#renderQueue(queue, text, label);
      })}
    `;
  }

  #renderQueue(queue: Queue, message: string, sendLabel: string): TemplateResult {
    const saved = this.#saved.get(queue.list);
    const button = (label: string, run: () => Promise<void>): TemplateResult =>
      html`<button class="plain" @click=${() => this.#run(queue, run)}>${label}</button>`;
    return html`
      <div class="unsent" part="unsent">
        ${renderNotice({ kind: 'warning', message })}
        <div class="actions">
          ${button(sendLabel, () => this.#outbox.resend(queue))} ${button(t('Save as GPX'), () => this.#save(queue))}
          ${saved ? button(t('Delete'), () => this.#outbox.delete(saved)) : nothing}
        </div>
      </div>
    `;
  }

  async #save(queue: Queue): Promise<void> {
    const reports = await queue.fixes(queue !== this.#outbox.queue);
    saveFile(await toGpx(reports), `${plainText('Unsent positions')} ${dayOf()}.gpx`);
    this.#saved.set(queue.list, reports);
  }

  async #run(queue: Queue, action: () => Promise<void>): Promise<void> {
    const host = this.#host;
    this.#saved.delete(queue.list);
    await action().catch((thrown: unknown) => emitError(host, thrown));
    host.requestUpdate();
    await host.updateComplete;
    // The pressed button may have gone, and the focus with it.
    if (document.activeElement === document.body)
      host.renderRoot.querySelector('button')?.focus({ preventScroll: true });
  }
}
