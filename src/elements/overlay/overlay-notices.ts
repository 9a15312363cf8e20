import type { Warning } from '../../core/errors.js';
import { toMessage } from '../../core/message.js';
import type { Notice } from '../../core/notice.js';
import { t } from '../../core/text.js';
import { overlaysOf } from '../../map/overlay/overlay-registry.js';
import type { Overlay } from '../../map/overlay/overlay.js';
import { isAllHidden, problemsOf } from './file-notice.js';

/** A file that loads faster than this shows no progress. */
const PROGRESS_DELAY_MS = 400;

/** The codes of errors that may go away on a retry. */
const RETRYABLE_ERRORS = ['offline', 'unreachable', 'http', 'html-page', 'worker-failed'];

/** A notice with `topics` is not shown again once the person has seen all of them and closed it. */
type TopicNotice = Notice & { topics?: string[] };

export interface NoticeOptions {
  name: string;
  /** Whether the page reports warnings itself. */
  isSilent(): boolean;
  /** Whether the person has just chosen how the file is read. */
  wasChosen: boolean;
  showDetails(): void;
  showAll(): void;
}

/** The file of each map that was last read as the person chose. Only that one says so, or the notices would pile up. */
const lastChosen = new WeakMap<object, OverlayNotices>();

/** Keeps the map's notice about one overlay's file up to date, until `signal` aborts. */
export class OverlayNotices {
  readonly #overlay: Overlay;
  readonly #options: NoticeOptions;
  readonly #signal: AbortSignal;
  readonly #seenTopics = new Set<string>();
  #shown?: TopicNotice;
  #isEarly = true;

  constructor(overlay: Overlay, options: NoticeOptions, signal: AbortSignal) {
    this.#overlay = overlay;
    this.#options = options;
    this.#signal = signal;
    if (options.wasChosen) {
      const earlier = lastChosen.get(overlay.context);
      lastChosen.set(overlay.context, this);
      earlier?.update();
    }
    const timer = setTimeout(() => {
      this.#isEarly = false;
      this.update();
    }, PROGRESS_DELAY_MS);
    overlay.changed.on(() => this.update(), signal);
    overlaysOf(overlay.context).changed.on((change) => change === 'panels' && this.update(), signal);
    signal.addEventListener('abort', () => {
      clearTimeout(timer);
      overlay.context.notify(this, undefined);
    });
  }

  /** An unchanged notice is not sent again, so that it stays closed if the user has dismissed it. */
  update(): void {
    if (this.#signal.aborted) return;
    const { context } = this.#overlay;
    if (!context.notices.has(this)) for (const topic of this.#shown?.topics ?? []) this.#seenTopics.add(topic);
    const notice = this.#current();
    const [before, after] = [this.#shown, notice].map((each) => each && toMessage(each.message).message);
    this.#shown = notice;
    if (before !== after) context.notify(this, notice);
  }

  #current(): TopicNotice | undefined {
    const { loader } = this.#overlay.root;
    const { name, showDetails } = this.#options;
    if (loader?.state === 'loading') {
      if (this.#isEarly) return undefined;
      const percent = 5 * Math.floor(20 * (loader.progress ?? 0));
      const message = percent ? t('Loading {name}… {percent}%', { name, percent }) : t('Loading {name}…', { name });
      return { kind: 'busy', message };
    }
    if (loader?.error) {
      const { code } = loader.error;
      let action: Notice['action'];
      if (RETRYABLE_ERRORS.includes(code)) action = { label: t('Retry'), run: () => this.#overlay.reload() };
      else if (this.#overlay.chooser?.isOffered()) action = { label: t('Choose'), run: showDetails };
      return { kind: loader.document ? 'warning' : 'error', message: loader.error, action };
    }
    const meta = loader?.document?.meta;
    if (!meta) return undefined;
    const { warnings } = this.#overlay;
    // These two mean that much of the file is missing from the map, so they are shown beside a layers panel too.
    const lost =
      meta.warnings.find(({ code }) => code === 'truncated') ??
      [...loader.links.values()].find(({ error, link }) => error && link?.href)?.error;
    const summary = this.#summary(warnings);
    if (lost && !this.#options.isSilent())
      return { kind: 'warning', message: lost, action: warnings.length > 1 ? summary?.action : undefined };
    if (summary) return summary;
    if (meta.control?.message) return { kind: 'info', message: meta.control.message };
    if (meta.bounds || meta.links.length || meta.screenOverlays.length || meta.locationDocument) return undefined;
    const message = meta.unplaced.some(({ address }) => address)
      ? t('{name} has addresses but no positions, so there is nothing to draw.', { name })
      : t('{name} has nothing to draw.', { name });
    return { kind: 'info', message };
  }

  /** The first of the notices that an open layers panel makes needless, and that the person has not yet seen. */
  #summary(warnings: Warning[]): TopicNotice | undefined {
    const { context, root } = this.#overlay;
    const { name, isSilent, showDetails, showAll } = this.#options;
    if (isSilent() || !root.checked) return undefined;
    const loader = root.loader!;
    const notices: TopicNotice[] = [];
    if (isAllHidden(loader)) {
      const message = t('Everything in {name} is hidden.', { name });
      notices.push({ kind: 'info', message, action: { label: t('Show all'), run: showAll }, topics: ['hidden'] });
    }
    const problems = problemsOf(warnings);
    // A file of addresses has its own notice.
    if (!loader.document!.meta.bounds && loader.document!.meta.unplaced.some(({ address }) => address))
      problems.delete('left-out');
    if (problems.size) {
      const message = t('{name}: {what}', { name, what: [...problems.values()].join(' ') });
      const action = { label: t('Details'), run: showDetails };
      notices.push({ kind: 'warning', message, action, topics: [...problems.keys()] });
    } else if (lastChosen.get(context) === this) {
      const action = { label: t('Change'), run: showDetails };
      notices.push({ kind: 'info', message: t('{name} was read as you chose.', { name }), action, topics: ['chosen'] });
    }
    if (overlaysOf(context).openPanels)
      for (const topic of notices.flatMap(({ topics }) => topics!)) this.#seenTopics.add(topic);
    return notices.find(({ topics }) => topics!.some((topic) => !this.#seenTopics.has(topic)));
  }
}
