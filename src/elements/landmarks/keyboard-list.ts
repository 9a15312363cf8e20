import { html, type LitElement, type ReactiveController, type TemplateResult } from 'lit';
import { ref } from 'lit/directives/ref.js';
import { clamp } from '../../geo/point.js';
import { styleProps } from '../shared/style-props.js';
import { VirtualList } from '../shared/virtual-list.js';

interface ListView {
  label: string;
  count: number;
  keyOf(index: number): unknown;
  /** The row's first button must have the class `main`, and all of its buttons this `tabIndex`. */
  renderRow(index: number, tabIndex: number): TemplateResult;
  isSelected?(index: number): boolean;
  onDelete?(index: number): unknown;
}

/** A long list in the panel, with its keys and focus. Only the active row is in the tab order. */
export class KeyboardList implements ReactiveController {
  readonly #host: LitElement;
  readonly #list: VirtualList;
  #afterUpdate?: { scroll: boolean; focus: boolean };

  /** The host lets go of it when `signal` aborts. */
  constructor(host: LitElement, signal?: AbortSignal) {
    this.#host = host;
    this.#list = new VirtualList(host, 60);
    host.addController(this);
    signal?.addEventListener('abort', () => [this, this.#list].forEach((each) => host.removeController(each)));
  }

  /** Scrolls to a row after the next update. */
  reveal(index: number, focus = false): void {
    this.#list.active = index;
    this.#afterUpdate = { scroll: true, focus };
    this.#host.requestUpdate();
  }

  hostUpdate(): void {
    // The focused row may be about to be deleted or moved.
    if (this.#list.scroller?.matches(':focus-within')) this.#afterUpdate ??= { scroll: false, focus: true };
  }

  hostUpdated(): void {
    const { scroller, active } = this.#list;
    const { scroll, focus } = this.#afterUpdate ?? {};
    this.#afterUpdate = undefined;
    if (scroll) this.#list.moveTo(active);
    if (focus && (scroll || !scroller?.matches(':focus-within'))) {
      scroller?.querySelector<HTMLElement>('.main[tabindex="0"]')?.focus({ preventScroll: true });
    }
  }

  render(view: ListView): TemplateResult {
    const list = this.#list;
    list.count = view.count;
    const renderRow = (index: number, top: number): TemplateResult => html`
      <li
        part="row"
        class=${view.isSelected?.(index) ? 'selected' : ''}
        aria-posinset=${index + 1}
        aria-setsize=${view.count}
        ${styleProps({ top: `${top}px` })}
        @focusin=${() => this.#activate(index)}
        @keydown=${(event: KeyboardEvent) => this.#onKeyDown(event, view, index)}
      >
        ${view.renderRow(index, index === list.active ? 0 : -1)}
      </li>
    `;
    return html`
      <div ${ref(list.attach)} class="scroller" part="list">
        <ul aria-label=${view.label} ${styleProps({ height: `${list.height}px` })}>
          ${list.render(view.keyOf, renderRow)}
        </ul>
      </div>
    `;
  }

  #activate(index: number): void {
    if (index === this.#list.active) return;
    this.#list.active = index;
    this.#host.requestUpdate();
  }

  #onKeyDown(event: KeyboardEvent, { count, onDelete }: ListView, index: number): void {
    const target = index + (this.#list.stepOf(event.key) ?? 0);
    // An arrow key past either end is left to the page, because a handset's keypad uses it to leave the list.
    if (event.key.startsWith('Arrow') && (target < 0 || target >= count)) return;
    if (target !== index) this.reveal(clamp(target, 0, count - 1), true);
    // A repeating key would delete more landmarks than one undo can bring back.
    else if (event.key === 'Delete' && !event.repeat && onDelete) onDelete(index);
    else return;
    event.preventDefault();
  }
}
