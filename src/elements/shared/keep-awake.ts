import type { LitElement } from 'lit';
import type { Notice } from '../../core/notice.js';
import { t } from '../../core/text.js';
import { formatElapsed } from './duration.js';
import { emit } from './events.js';

/** The page hears of every gap, but the person is not warned about a glance at another app. */
const MIN_SHOWN_GAP_MS = 5000;

export type KeepAwakeHost = LitElement & { withoutWakeLock?: boolean };

const isHidden = (): boolean => document.visibilityState === 'hidden';

/**
 * Keeps the screen on until `signal` aborts, since a hidden page gets no positions. If the page is hidden all the
 * same, it fires `cairn-gap` when the page is shown again, and has a notice that says for how long.
 */
export class KeepAwake {
  readonly #host: KeepAwakeHost;
  readonly #signal: AbortSignal;
  #lock?: WakeLockSentinel;
  #isAsking = false;
  #wasRefused = false;
  #hiddenAt = isHidden() ? Date.now() : undefined;
  /** The total of the gaps since the notice was last dismissed. */
  #hiddenMs = 0;

  constructor(host: KeepAwakeHost, signal: AbortSignal) {
    this.#host = host;
    this.#signal = signal;
    const controller = { hostUpdated: () => this.#update() };
    host.addController(controller);
    document.addEventListener('visibilitychange', this.#onVisibilityChange, { signal });
    // Safari refuses the first lock unless the person has just tapped, which after a reload they have not.
    for (const type of ['pointerup', 'keyup']) addEventListener(type, this.#retry, { signal, capture: true });
    signal.addEventListener('abort', () => {
      host.removeController(controller);
      this.#update();
    });
    this.#update();
  }

  /** Says how long the page was hidden, until `dismiss` is called. */
  get notice(): Notice | undefined {
    if (!this.#hiddenMs || this.#signal.aborted) return undefined;
    const duration = formatElapsed(this.#hiddenMs / 1000);
    return {
      kind: 'warning',
      message: t('This page was hidden for {duration}. It can follow you only while it is on screen.', { duration }),
    };
  }

  readonly dismiss = (): void => {
    this.#hiddenMs = 0;
    this.#host.requestUpdate();
  };

  get #wantsLock(): boolean {
    return !this.#signal.aborted && !this.#host.withoutWakeLock && !isHidden();
  }

  readonly #onVisibilityChange = (): void => {
    // `performance.now()` would not do, because it stops while the device sleeps.
    const [time, now] = [this.#hiddenAt, Date.now()];
    this.#hiddenAt = isHidden() ? (time ?? now) : undefined;
    this.#retry();
    if (time === undefined || isHidden()) return;
    const duration = Math.max(0, now - time);
    if (duration >= MIN_SHOWN_GAP_MS) this.#hiddenMs += duration;
    this.#host.requestUpdate();
    emit(this.#host, 'cairn-gap', { time, duration });
  };

  readonly #retry = (): void => {
    this.#wasRefused = false;
    this.#update();
  };

  #update(): void {
    if (!this.#wantsLock) {
      this.#lock?.release().catch(() => {});
      this.#lock = undefined;
    } else if ((!this.#lock || this.#lock.released) && !this.#isAsking && !this.#wasRefused) {
      void this.#ask();
    }
  }

  async #ask(): Promise<void> {
    this.#isAsking = true;
    try {
      this.#lock = await navigator.wakeLock.request('screen');
    } catch {
      // The browser has no wake lock, or refuses it: on a low battery, or in a frame that is not allowed one.
      this.#wasRefused = true;
    }
    this.#isAsking = false;
    if (!this.#wantsLock) this.#update();
  }
}

declare global {
  interface HTMLElementEventMap {
    /** The page was hidden for `duration` milliseconds from `time`, while positions were needed. */
    'cairn-gap': CustomEvent<{ time: number; duration: number }>;
  }
}
