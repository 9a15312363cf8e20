import { Listeners } from '../../core/listeners.js';
import { openCache, STORAGE_NAME, urlOf } from './cache.js';

/** A longer record would take the room in localStorage that drafts and the page need. */
const MAX_LOCAL_LENGTH = 100_000;

interface Version<T> {
  /** When it was written. It is always later than that of the version before, whatever the clock says. */
  time: number;
  value: T;
}

/**
 * A JSON value that all tabs share, kept in two places. localStorage is written at once, so a change survives a reload
 * that follows it immediately, but reaches the disk only seconds later. Cache Storage is the other way round.
 */
export class StoredRecord<T> {
  readonly changedElsewhere = new Listeners();
  /** A change could be written to neither place. */
  readonly failed = new Listeners<unknown>();
  readonly #url: string;
  readonly #name: string;
  readonly #isValid: (value: T) => unknown;
  readonly #channel: BroadcastChannel;
  readonly #signal: AbortSignal;
  #current: Version<T>;
  #isInLocalStorage = false;
  #writing = Promise.resolve();
  #isWriteQueued = false;

  /** A stored value for which `isValid` throws or is false counts as absent. Nothing is written after `signal` aborts. */
  constructor(mapKey: string, part: string, empty: T, isValid: (value: T) => unknown, signal: AbortSignal) {
    this.#url = urlOf(mapKey, part);
    this.#name = `${STORAGE_NAME} ${part} ${mapKey}`;
    this.#current = { time: 0, value: empty };
    this.#isValid = isValid;
    this.#signal = signal;
    this.#channel = new BroadcastChannel(this.#name);
    this.#channel.onmessage = ({ data }: MessageEvent<string>) =>
      this.#takeIfNewer(data) && this.changedElsewhere.emit();
    signal.addEventListener('abort', () => this.#channel.close());
  }

  get value(): T {
    return this.#current.value;
  }

  /** Never rejects. */
  async load(): Promise<void> {
    const cached = openCache().then(async (cache) => (await cache.match(this.#url))?.text());
    this.#takeIfNewer(await cached.catch(() => undefined));
    this.#readLocal();
  }

  /** Applies `edit` to the latest value of any tab. Resolves when the result is on the disk, and never rejects. */
  change(edit: (value: T) => void): Promise<void> {
    if (this.#signal.aborted) return this.#writing;
    if (this.#readLocal()) queueMicrotask(() => this.changedElsewhere.emit());
    edit(this.#current.value);
    this.#current.time = Math.max(Date.now(), this.#current.time + 1);
    const text = JSON.stringify(this.#current);
    this.#writeLocal(text);
    this.#channel.postMessage(text);
    if (!this.#isWriteQueued) this.#writing = this.#writing.then(() => this.#writeCache());
    this.#isWriteQueued = true;
    return this.#writing;
  }

  #takeIfNewer(text: string | null | undefined): boolean {
    try {
      const version = JSON.parse(text!) as Version<T>;
      if (!(version.time > this.#current.time) || !this.#isValid(version.value)) return false;
      this.#current = version;
      return true;
    } catch {
      return false;
    }
  }

  #readLocal(): boolean {
    try {
      return this.#takeIfNewer(localStorage.getItem(this.#name));
    } catch {
      return false;
    }
  }

  #writeLocal(text: string): void {
    this.#isInLocalStorage = false;
    try {
      if (text.length > MAX_LOCAL_LENGTH) return localStorage.removeItem(this.#name);
      localStorage.setItem(this.#name, text);
      this.#isInLocalStorage = true;
    } catch {
      // The copy in the cache is enough.
    }
  }

  async #writeCache(): Promise<void> {
    this.#isWriteQueued = false;
    try {
      await (await openCache()).put(this.#url, new Response(JSON.stringify(this.#current)));
    } catch (thrown) {
      if (!this.#isInLocalStorage) this.failed.emit(thrown);
    }
  }
}
