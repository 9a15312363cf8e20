import { invalidArgument } from '../../core/errors.js';
import { emit } from '../shared/events.js';
import type { CairnHandset } from './handset.js';
import type { HandsetDisplay } from './model.js';

/** The display on the outside of a flip. On a model with none, its size and colours are 0. */
export interface ExternalDisplay {
  readonly width: number;
  readonly height: number;
  readonly colors: number;
  readonly isColor: boolean;
  /** The element that is shown, or that will be once the display is available. */
  readonly current: Element | undefined;
  readonly shown: boolean;
  /** Makes an element current. If it is not in the `external` slot, it is put there. */
  show(content: Element): void;
  /** Shows an element or a text for `timeout` ms (2000), and then `next` or else what was current. */
  alert(content: Element | string, options?: { timeout?: number; next?: Element }): void;
  /** Asks for the display again after `release`. */
  request(): void;
  release(): void;
}

/** Implements `CairnHandset.external`. */
export class OuterDisplay implements ExternalDisplay {
  readonly #host: CairnHandset;
  readonly #display: () => HandsetDisplay | undefined;
  #chosen?: Element;
  #alert?: { content: Element; timeout: number; isAdded: boolean };
  #stopTimer?: () => void;
  #isWanted = true;
  #visible?: Element;

  constructor(host: CairnHandset, display: () => HandsetDisplay | undefined) {
    this.#host = host;
    this.#display = display;
  }

  get width(): number {
    return this.#display()?.box[2] ?? 0;
  }

  get height(): number {
    return this.#display()?.box[3] ?? 0;
  }

  get colors(): number {
    const display = this.#display();
    return display ? 2 ** display.depth : 0;
  }

  get isColor(): boolean {
    return this.colors > 2;
  }

  get current(): Element | undefined {
    const slotted = [...this.#host.children].filter((child) => child.slot === 'external');
    return [this.#alert?.content, this.#chosen].find((content) => content && slotted.includes(content)) ?? slotted[0];
  }

  get shown(): boolean {
    return !!this.#visible;
  }

  show(content: Element): void {
    this.#check(content);
    this.#endAlert();
    this.#chosen = this.#adopt(content);
    this.#host.requestUpdate();
  }

  alert(given: Element | string, { timeout = 2000, next }: { timeout?: number; next?: Element } = {}): void {
    const content = typeof given === 'string' ? document.createElement('div') : given;
    if (typeof given === 'string') Object.assign(content, { textContent: given, role: 'alert' });
    this.#check(content);
    if (next !== undefined) this.#check(next);
    if (!(timeout > 0))
      throw invalidArgument('An alert’s timeout must be more than 0 ms, not {timeout}.', { timeout: String(timeout) });
    if (next === content) throw invalidArgument('An alert cannot follow itself. Give other content as next.');
    this.#endAlert();
    this.#chosen = next ? this.#adopt(next) : this.current;
    this.#alert = { content, timeout, isAdded: content.parentNode !== this.#host };
    this.#adopt(content);
    this.#host.requestUpdate();
  }

  request(): void {
    this.#isWanted = true;
    this.#host.requestUpdate();
  }

  release(): void {
    this.#isWanted = false;
    this.#host.requestUpdate();
  }

  /** Brings what is visible up to date, and returns it. An alert's time only runs while it can be seen. */
  update(): Element | undefined {
    const { current } = this;
    const alert = this.#alert?.content === current ? this.#alert : undefined;
    const before = this.#visible;
    const { isConnected, closed, lights } = this.#host;
    const visible =
      this.#display() && isConnected && closed && !lights.owner && (this.#isWanted || alert) ? current : undefined;
    this.#visible = visible;
    if (!visible || !alert) this.#pauseAlert();
    else {
      this.#stopTimer ??= this.#host.clock.after(alert.timeout, () => {
        this.#endAlert();
        this.#host.requestUpdate();
      });
    }
    if (before && before !== visible) emit(this.#host, 'cairn-external-hide', { content: before });
    if (visible && before !== visible) emit(this.#host, 'cairn-external-show', { content: visible });
    return visible;
  }

  #check(content: Element): void {
    if (content?.nodeType !== Node.ELEMENT_NODE)
      throw invalidArgument('The outer display shows an element, not {value}.', { value: String(content) });
  }

  #adopt(content: Element): Element {
    content.slot = 'external';
    if (content.parentNode !== this.#host) this.#host.append(content);
    return content;
  }

  #pauseAlert(): void {
    this.#stopTimer?.();
    this.#stopTimer = undefined;
  }

  #endAlert(): void {
    this.#pauseAlert();
    if (this.#alert?.isAdded) this.#alert.content.remove();
    this.#alert = undefined;
  }
}

declare global {
  interface HTMLElementEventMap {
    'cairn-external-show': CustomEvent<{ content: Element }>;
    'cairn-external-hide': CustomEvent<{ content: Element }>;
  }
}
