import type { CairnHandset } from './handset.js';

const TIMEOUT_MS = 15_000;

/** Times out the backlight of a `<cairn-handset>`. A light region that is in use overrides it. */
export class Backlight {
  readonly #host: CairnHandset;
  #isAwake = true;
  #stopTimer?: () => void;

  constructor(host: CairnHandset) {
    this.#host = host;
    host.addController({ hostConnected: () => this.wake(), hostDisconnected: () => this.#stopTimer?.() });
  }

  get isOn(): boolean {
    return this.#host.backlight !== 'off' && this.#isAwake;
  }

  wake(): void {
    const host = this.#host;
    this.#stopTimer?.();
    if (!this.#isAwake) host.requestUpdate();
    this.#isAwake = true;
    if (host.backlight !== 'auto' || !host.isConnected) return;
    this.#stopTimer = host.clock.after(TIMEOUT_MS, () => {
      this.#isAwake = false;
      host.requestUpdate();
    });
  }
}
