import type { ReactiveController, ReactiveControllerHost } from 'lit';

/** How long a removed element keeps its resources, so that moving it within the page costs nothing. */
const GRACE_MS = 250;

/**
 * Runs `start` once the host is connected and has its attributes, and aborts the signal when the host has left the
 * page for good. It starts again whenever one of `inputs` changes. Tie every listener, request and worker to the signal.
 */
export class WhileConnected implements ReactiveController {
  readonly #host: ReactiveControllerHost & Element;
  readonly #inputs: () => readonly unknown[];
  readonly #start: (signal: AbortSignal) => void;
  #running?: { controller: AbortController; inputs: readonly unknown[] };
  #leaving?: number;

  constructor(
    host: ReactiveControllerHost & Element,
    inputs: () => readonly unknown[],
    start: (signal: AbortSignal) => void,
  ) {
    this.#host = host;
    this.#inputs = inputs;
    this.#start = start;
    host.addController(this);
  }

  hostConnected(): void {
    clearTimeout(this.#leaving);
    this.#host.requestUpdate();
  }

  hostDisconnected(): void {
    this.#leaving = setTimeout(() => this.#stop(), GRACE_MS);
  }

  hostUpdate(): void {
    if (!this.#host.isConnected) return;
    const inputs = this.#inputs();
    if (this.#running?.inputs.every((input, index) => Object.is(input, inputs[index]))) return;
    this.#stop();
    this.#running = { controller: new AbortController(), inputs };
    this.#start(this.#running.controller.signal);
  }

  /** Starts again with the same inputs. */
  restart(): void {
    this.#stop();
    this.#host.requestUpdate();
  }

  #stop(): void {
    this.#running?.controller.abort();
    this.#running = undefined;
  }
}
