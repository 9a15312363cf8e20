import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import chevron from 'lucide/dist/esm/icons/chevron-right.mjs';
import pencil from 'lucide/dist/esm/icons/pencil.mjs';
import clock from 'lucide/dist/esm/icons/rotate-ccw-clock.mjs';
import search from 'lucide/dist/esm/icons/search.mjs';
import trash from 'lucide/dist/esm/icons/trash.mjs';
import { childOf, isAbort } from '../../core/abort.js';
import { plural, t } from '../../core/text.js';
import type { HistoryEntry } from '../../landmarks/index.js';
import { keyOf, type LandmarkKey } from '../../landmarks/key.js';
import type { LandmarkSummary } from '../../landmarks/store-reader.js';
import { icon } from '../shared/icon.js';
import { valueOf } from '../shared/landmark-form.js';
import { renderNotice } from '../shared/notice.js';
import { differencesOf, renderDifferences, type Difference } from './differences.js';
import { nameOf } from './display-text.js';
import { findEntries, groupByAction, withoutKeystrokes, type HistoryRow } from './history-rows.js';
import { KeyboardList } from './keyboard-list.js';
import type { ScreenRouter } from './screen-router.js';
import { renderHeader, type Screen } from './screen.js';
import { formatAgo } from './time-text.js';
import { dateText } from './field-labels.js';

/** A row of many landmarks that has been opened, with the place in the list and the search to go back to. */
type Group = Pick<HistoryEntry, 'reason' | 'time'> & { index: number; text: string };

interface Opened {
  entry: HistoryEntry;
  index: number;
  isStored: boolean;
  differences: Difference[];
}

/** “Recently deleted and changed”: finds earlier versions of landmarks, shows what they would change, and restores them. */
export class HistoryScreen implements Screen {
  readonly #router: ScreenRouter;
  readonly #of?: LandmarkKey;
  readonly #closed: AbortController;
  readonly #list: KeyboardList;
  /** Unset until the history has been read, and again when the store has changed. */
  #entries?: Promise<HistoryEntry[]>;
  #rows?: HistoryRow[];
  #finding?: AbortController;
  #text = '';
  #group?: Group;
  #opened?: Opened;
  #isRestoring = false;

  /** With `of`, it lists the versions of that landmark alone. */
  constructor(router: ScreenRouter, of?: LandmarkKey) {
    this.#router = router;
    this.#of = of && { id: of.id, author: of.author };
    this.#closed = childOf(router.signal);
    this.#list = new KeyboardList(router.host, this.#closed.signal);
    const onChange = (): void => {
      this.#entries = undefined;
      if (!this.#isRestoring) void this.#find();
    };
    router.reader.subscribe(onChange, this.#closed.signal);
    void this.#find();
  }

  back(): void {
    const [opened, group] = [this.#opened, this.#group];
    if (opened) {
      this.#opened = undefined;
      this.#list.reveal(opened.index, true);
    } else if (group) {
      this.#showGroup(undefined, group.text).then(() => this.#list.reveal(group.index, true), reportError);
    } else this.#leave(this.#of && keyOf(this.#of));
  }

  render(): TemplateResult {
    if (this.#opened) return this.#renderOpened(this.#opened);
    const [rows, group] = [this.#rows, this.#group];
    const onInput = (event: Event): void => {
      this.#text = valueOf(event);
      void this.#find().then(() => this.#list.reveal(0));
    };
    const title = group
      ? describe(group, formatAgo)
      : this.#of
        ? t('Earlier versions')
        : t('Recently deleted and changed');
    return html`
      ${renderHeader(this, title)}
      <div class="tools history">
        <div class="search">
          ${icon(search)}
          <input
            type="search"
            part="search"
            aria-label=${t('Search deleted and changed landmarks')}
            placeholder=${t('Search')}
            .value=${live(this.#text)}
            @input=${onInput}
          />
        </div>
      </div>
      ${
        !rows
          ? html`<div class="empty">${renderNotice({ kind: 'busy', message: t('Loading landmarks…') })}</div>`
          : rows.length
            ? this.#list.render({
                label: title,
                count: rows.length,
                keyOf: (index) => index,
                renderRow: (index, tabIndex) => this.#renderRow(rows[index]!, index, tabIndex),
              })
            : html`<div class="empty" part="empty">
                ${icon(this.#text ? search : clock)}
                <strong>${this.#text ? t('No landmark matches') : t('Nothing to restore')}</strong>
                <span>${t('What you delete or change can be restored here for 30 days.')}</span>
              </div>`
      }
      ${group && rows?.length ? this.#renderRestore(plural(rows.length, 'Restore it', 'Restore all {count}'), () => rows.flat()) : nothing}
    `;
  }

  #renderRow(row: HistoryRow, index: number, tabIndex: number): TemplateResult {
    const entry = row[0]!;
    const name = nameOf(entry.landmark);
    const now = this.#summaryOf(entry);
    const isGroup = row.length > 1;
    const more = isGroup
      ? `${row
          .slice(0, 3)
          .map(({ landmark }) => nameOf(landmark))
          .join(', ')}…`
      : now && now.name !== entry.landmark.name && t('now “{name}”', { name: nameOf(now) });
    const { reason, time } = entry;
    const open = (): Promise<unknown> =>
      isGroup
        ? this.#showGroup({ reason, time, index, text: this.#text }, this.#text).then(() => this.#list.reveal(0, true))
        : this.#open(entry, index);
    return html`
      <button class="main" tabindex=${tabIndex} @click=${open}>
        <span class="badge past">${icon(reason === 'deleted' ? trash : pencil)}</span>
        <span class="lines">
          <strong class="ellipsis"
            ><bdi>${isGroup ? plural(row.length, '{count} landmark', '{count} landmarks') : name}</bdi></strong
          >
          <small class="ellipsis"><bdi>${[describe(entry, formatAgo), more].filter(Boolean).join(' · ')}</bdi></small>
        </span>
        <span class="forward muted">${icon(chevron)}</span>
      </button>
    `;
  }

  #renderOpened({ entry, isStored, differences }: Opened): TemplateResult {
    return html`
      ${renderHeader(this, nameOf(entry.landmark))}
      <div class="body" tabindex="0" role="group" aria-label=${t('What restoring changes')}>
        <p class="lines">
          <span>${describe(entry, dateText)}</span>
          ${isStored ? html`<small class="muted">${t('If you restore this version, the present one is kept here.')}</small>` : nothing}
        </p>
        ${renderDifferences(this.#router.store, differences, isStored)}
      </div>
      ${this.#renderRestore(t('Restore'), () => [entry])}
    `;
  }

  #renderRestore(label: string, entries: () => HistoryEntry[]): TemplateResult {
    return html`<div class="button-row bottom">
      <button class="primary" aria-disabled=${this.#isRestoring} @click=${() => this.#restore(entries())}>
        ${icon(clock)}${this.#isRestoring ? t('Restoring…') : label}
      </button>
    </div>`;
  }

  #showGroup(group: Group | undefined, text: string): Promise<void> {
    [this.#group, this.#text, this.#rows] = [group, text, undefined];
    void this.#router.update('.back');
    return this.#find();
  }

  async #open(entry: HistoryEntry, index: number): Promise<void> {
    try {
      this.#opened = { entry, index, ...(await this.#compare(entry)) };
      await this.#router.update('.back');
    } catch (thrown) {
      this.#router.fail(thrown);
    }
  }

  async #compare(entry: HistoryEntry): Promise<Pick<Opened, 'isStored' | 'differences'>> {
    const summary = this.#summaryOf(entry);
    const now = summary && (await this.#router.reader.load(summary.key));
    return { isStored: !!now, differences: differencesOf(now, entry.landmark) };
  }

  /** The landmark as it is now. A deleted landmark's id may have been given to another. */
  #summaryOf({ landmark, reason }: HistoryEntry): LandmarkSummary | undefined {
    const now = this.#router.reader.summary(keyOf(landmark));
    return reason === 'overwritten' && now?.created === landmark.created ? now : undefined;
  }

  readonly #nameNow = (entry: HistoryEntry): string | undefined => this.#summaryOf(entry)?.name;

  async #read(): Promise<HistoryEntry[]> {
    const all = await this.#router.store.history({ of: this.#of });
    return withoutKeystrokes(all, this.#nameNow, this.#closed.signal);
  }

  async #find(): Promise<void> {
    this.#finding?.abort();
    const { signal } = (this.#finding = childOf(this.#closed.signal));
    const group = this.#group;
    try {
      const all = await (this.#entries ??= this.#read());
      const entries = group ? all.filter(({ reason, time }) => reason === group.reason && time === group.time) : all;
      const found = await findEntries(entries, this.#text, this.#nameNow, signal);
      const opened = this.#opened;
      if (opened) Object.assign(opened, await this.#compare(opened.entry));
      signal.throwIfAborted();
      this.#rows = group ? found.map((entry) => [entry]) : groupByAction(found);
      this.#router.host.requestUpdate();
    } catch (thrown) {
      if (isAbort(thrown) || signal.aborted) return;
      this.#router.fail(thrown);
      this.#leave();
    }
  }

  async #restore(entries: HistoryEntry[]): Promise<void> {
    if (this.#isRestoring) return;
    const router = this.#router;
    this.#isRestoring = true;
    router.notify(undefined);
    try {
      const [first] = await router.store.restore(entries);
      const message =
        entries.length === 1
          ? t('Restored “{name}”.', { name: nameOf(first!) })
          : plural(entries.length, 'Restored {count} landmark.', 'Restored {count} landmarks.');
      router.notify({ kind: 'info', message });
      if (this.#of || !this.#opened) return this.#leave(entries.length === 1 ? keyOf(first!) : undefined);
      // The person may have more to restore, so the list stays.
      const { index } = this.#opened;
      [this.#opened, this.#rows, this.#entries, this.#isRestoring] = [undefined, undefined, undefined, false];
      await router.update('.back');
      await this.#find();
      this.#list.reveal(index, true);
    } catch (thrown) {
      router.fail(thrown);
      this.#isRestoring = false;
      void this.#find();
    }
  }

  #leave(key?: string): void {
    this.#closed.abort();
    void this.#router.leave(this, key !== undefined && this.#router.reader.summary(key) ? key : undefined);
  }
}

function describe({ reason, time }: Pick<HistoryEntry, 'reason' | 'time'>, format: (time: number) => string): string {
  const values = { time: format(time) };
  return reason === 'deleted' ? t('Deleted {time}', values) : t('Changed {time}', values);
}
