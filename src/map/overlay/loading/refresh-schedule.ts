import type { LinkControl, LinkSettings } from '../../../formats/document.js';
import type { Viewport } from '../../view/viewport.js';

const MIN_REFRESH_MS = 1000;
/** A longer delay would overflow, and fire at once. */
const MAX_TIMER_MS = 2 ** 31 - 1;

/** Calls back when a linked file or image is due for a refresh. It pauses while the item or the page is hidden. */
export class RefreshSchedule {
  readonly #viewport: Viewport;
  readonly #onDue: () => void;
  readonly #startedAt = Date.now();
  #lastFetch?: { at: number; view: string; expires?: number; control?: LinkControl };
  #following?: { link: Partial<LinkSettings>; stop: AbortController };
  #timer?: number;

  constructor(viewport: Viewport, onDue: () => void) {
    this.#viewport = viewport;
    this.#onDue = onDue;
  }

  /** Call this when a fetch starts, and call the returned function when it ends, even in failure. */
  startFetch(): (expires?: number, control?: LinkControl) => void {
    const view = this.#view();
    this.#lastFetch = undefined;
    clearTimeout(this.#timer);
    return (expires, control) => {
      this.#lastFetch = { at: Date.now(), view, expires: control?.expires ?? expires, control };
      this.#reschedule();
    };
  }

  /** Follows these settings from now on. `undefined` pauses. */
  follow(link: Partial<LinkSettings> | undefined): void {
    if (link === this.#following?.link) return;
    this.#following?.stop.abort();
    this.#following = link && { link, stop: new AbortController() };
    if (this.#following && (link?.refreshMode || link?.viewRefreshMode === 'onStop')) {
      const { signal } = this.#following.stop;
      document.addEventListener('visibilitychange', () => this.#reschedule(), { signal });
      if (link.viewRefreshMode === 'onStop') {
        this.#viewport.moved.on(() => this.#reschedule(), signal);
        this.#viewport.resized.on(() => this.#reschedule(), signal);
      }
    }
    this.#reschedule();
  }

  #view(): string {
    return JSON.stringify([this.#viewport.camera, this.#viewport.size]);
  }

  #reschedule(): void {
    clearTimeout(this.#timer);
    if (!this.#following || !this.#lastFetch || document.hidden) return;
    const { refreshMode, refreshInterval = 0, viewRefreshMode, viewRefreshTime = 0 } = this.#following.link;
    const { at, view, expires, control } = this.#lastFetch;
    const requested = Math.min(
      refreshMode === 'onInterval' ? at + refreshInterval : Infinity,
      refreshMode === 'onExpire' ? (expires ?? Infinity) : Infinity,
      viewRefreshMode === 'onStop' && view !== this.#view() ? Date.now() + Math.max(viewRefreshTime, 200) : Infinity,
    );
    const time = Math.max(requested, at + Math.max(MIN_REFRESH_MS, control?.minRefreshPeriod ?? 0));
    if (time === Infinity || time > this.#startedAt + (control?.maxSessionLength ?? Infinity)) return;
    this.#timer = setTimeout(this.#onDue, Math.min(time - Date.now(), MAX_TIMER_MS));
  }
}
