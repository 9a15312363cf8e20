import type { LinkControl, LinkSettings } from '../../formats/document.js';
import type { Viewport } from '../view/viewport.js';

export const SHORTEST_REFRESH_MS = 1000;
/** A longer delay would overflow, and fire at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Says when a file is to be fetched again. It is silent while its file is not shown or the page is hidden. */
export class Schedule {
  readonly #viewport: Viewport;
  readonly #due: () => void;
  readonly #started = Date.now();
  #fetched?: { at: number; view: string; expires?: number; control?: LinkControl };
  #waiting?: { link: Partial<LinkSettings>; stop: AbortController };
  #timer?: number;

  constructor(viewport: Viewport, due: () => void) {
    this.#viewport = viewport;
    this.#due = due;
  }

  /** Call it as a fetch starts, and what it returns when the fetch has ended, well or not. */
  fetching(): (expires?: number, control?: LinkControl) => void {
    const view = this.#view();
    this.#fetched = undefined;
    clearTimeout(this.#timer);
    return (expires, control) => {
      this.#fetched = { at: Date.now(), view, expires: control?.expires ?? expires, control };
      this.#plan();
    };
  }

  /** Follows these settings from now on. `undefined` pauses. */
  follow(link: Partial<LinkSettings> | undefined): void {
    if (link === this.#waiting?.link) return;
    this.#waiting?.stop.abort();
    this.#waiting = link && { link, stop: new AbortController() };
    if (this.#waiting && (link?.refreshMode || link?.viewRefreshMode === 'onStop')) {
      const { signal } = this.#waiting.stop;
      document.addEventListener('visibilitychange', () => this.#plan(), { signal });
      if (link.viewRefreshMode === 'onStop') {
        this.#viewport.moved.on(() => this.#plan(), signal);
        this.#viewport.resized.on(() => this.#plan(), signal);
      }
    }
    this.#plan();
  }

  #view(): string {
    return JSON.stringify([this.#viewport.camera, this.#viewport.size]);
  }

  #plan(): void {
    clearTimeout(this.#timer);
    if (!this.#waiting || !this.#fetched || document.hidden) return;
    const { refreshMode, refreshInterval = 0, viewRefreshMode, viewRefreshTime = 0 } = this.#waiting.link;
    const { at, view, expires, control } = this.#fetched;
    const wanted = Math.min(
      refreshMode === 'onInterval' ? at + refreshInterval : Infinity,
      refreshMode === 'onExpire' ? (expires ?? Infinity) : Infinity,
      viewRefreshMode === 'onStop' && view !== this.#view() ? Date.now() + Math.max(viewRefreshTime, 200) : Infinity,
    );
    const time = Math.max(wanted, at + Math.max(SHORTEST_REFRESH_MS, control?.minRefreshPeriod ?? 0));
    if (time === Infinity || time > this.#started + (control?.maxSessionLength ?? Infinity)) return;
    this.#timer = setTimeout(this.#due, Math.min(time - Date.now(), LONGEST_TIMER_MS));
  }
}
