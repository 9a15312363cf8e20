import { toCairnError, type CairnError } from '../../core/errors.js';
import { Limiter } from '../../core/limiter.js';
import { Listeners } from '../../core/listeners.js';
import type { Fix } from '../../formats/fix.js';
import type { Change } from './changes.js';
import { submit } from './submit-change.js';
import type { StoredDevice, Trace } from './record.js';
import { DEVICES, readDevice } from './storage.js';

const stores = new Map<string, DeviceStore>();

/**
 * This page's access to one stored emulated device, for `Emulator` and `EmulatedBackend`. Stays in sync while watched.
 */
export class DeviceStore {
  static of(name: string): DeviceStore {
    if (!stores.has(name)) stores.set(name, new DeviceStore(name));
    return stores.get(name)!;
  }

  readonly name: string;
  /** Set once the device has been read, for as long as it is watched. */
  stored?: StoredDevice;
  /** Why the device could not be read. */
  error?: CairnError;
  /** The latest fix that this page was given, which may be newer than the stored one. */
  latestFix?: Fix;
  /** Callbacks of the control panels that can ask for permission. Each returns whether it showed the prompt. */
  readonly prompts = new Set<() => boolean>();

  readonly #changed = new Listeners();
  readonly #queue = new Limiter(1);
  #trace?: Trace;
  #watchers = 0;
  #channel?: BroadcastChannel;
  #isStale = false;

  private constructor(name: string) {
    this.name = name;
  }

  /** Calls back once `stored` or `error` is known, and after every change. */
  watch(callback: () => void, signal: AbortSignal): void {
    if (signal.aborted) return;
    this.#changed.on(callback, signal);
    if (!this.#watchers++) {
      this.#channel = new BroadcastChannel(DEVICES);
      this.#channel.onmessage = ({ data }) => data === this.name && this.#refresh();
    }
    signal.addEventListener('abort', () => {
      if (--this.#watchers) return;
      this.#channel?.close();
      this.stored = this.error = this.#trace = undefined;
    });
    this.#refresh();
  }

  /** Reads the device after this page's pending changes have been stored. */
  read(): Promise<StoredDevice> {
    return this.#queue.run(() => readDevice(this.name, this.#trace));
  }

  /** Resolves when the change is stored and this page's watchers have been called. */
  change(change: Change): Promise<void> {
    const id = crypto.getRandomValues(new Uint32Array(2)).join('-');
    return this.#queue.run(async () => {
      await submit({ name: this.name, id, change });
      if (this.#watchers) await this.#update();
    });
  }

  #refresh(): void {
    if (this.#isStale) return;
    this.#isStale = true;
    void this.#queue.run(() => {
      this.#isStale = false;
      return this.#update();
    });
  }

  async #update(): Promise<void> {
    const outcome = await readDevice(this.name, this.#trace).catch(toCairnError);
    if (!this.#watchers) return;
    [this.stored, this.error] = 'record' in outcome ? [outcome, undefined] : [undefined, outcome];
    this.#trace = this.stored?.trace;
    // Watchers run in a microtask of their own, so that one that throws does not make the change fail.
    await new Promise<void>((resolve) =>
      queueMicrotask(() => {
        resolve();
        this.#changed.emit();
      }),
    );
  }
}
