import type { LitElement } from 'lit';
import type { CairnError } from '../../core/errors.js';
import { LandmarkReader } from '../../landmarks/store-reader.js';
import { LandmarkStore } from '../../landmarks/store.js';
import { WhileConnected } from '../shared/while-connected.js';
import { emitError } from '../shared/events.js';

export interface OpenStore {
  store: LandmarkStore;
  reader: LandmarkReader;
}

/** Keeps the store that an element's `store` names open while it is in the page. The landmark tags use it. */
export class StoreLink {
  open?: OpenStore;
  error?: CairnError;
  /** Resolves when the store has opened or failed to. */
  settled: Promise<void> = Promise.resolve();
  readonly #host: LitElement & { store?: string };
  readonly #connection: WhileConnected;

  constructor(host: LitElement & { store?: string }) {
    this.#host = host;
    this.#connection = new WhileConnected(
      host,
      () => [host.store || ''],
      (signal) => (this.settled = this.#connect(signal)),
    );
  }

  readonly retry = (): void => this.#connection.restart();

  async #connect(signal: AbortSignal): Promise<void> {
    this.error = undefined;
    signal.addEventListener('abort', () => (this.open = undefined));
    try {
      const store = await LandmarkStore.open(this.#host.store || '');
      if (signal.aborted) return store.close();
      // The store closes after the element's other abort listeners, which may still have something to save.
      signal.addEventListener('abort', () => queueMicrotask(() => store.close()));
      const reader = new LandmarkReader(store.name, signal);
      await reader.refresh();
      if (signal.aborted) return;
      this.open = { store, reader };
    } catch (thrown) {
      if (signal.aborted) return;
      this.error = emitError(this.#host, thrown);
    }
    this.#host.requestUpdate();
    await this.#host.updateComplete;
  }
}
