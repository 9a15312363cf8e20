import { html, nothing, type LitElement } from 'lit';
import { live } from 'lit/directives/live.js';
import loaderCircle from 'lucide/dist/esm/icons/loader-circle.mjs';
import search from 'lucide/dist/esm/icons/search.mjs';
import x from 'lucide/dist/esm/icons/x.mjs';
import { t } from '../../core/text.js';
import { iconButton } from '../shared/icon-button.js';
import { WhileConnected } from '../shared/while-connected.js';
import { icon } from '../shared/icon.js';

interface ComboboxOptions<Item> {
  items(): readonly Item[];
  canClear(): boolean;
  onInput(text: string): void;
  onFocus(): void;
  onSelect(item: Item): void;
  /** Enter was pressed while no option was active. */
  onSubmit(): void;
  onClear(): void;
}

interface ComboboxView<Item> {
  label: string;
  text: string;
  isBusy: boolean;
  renderItem(item: Item): unknown;
  /** What the popup shows above and below the list. Each may be `nothing`. */
  header: unknown;
  footer: unknown;
  /** What a screen reader is told. */
  announcement: string;
}

/** The ARIA combobox of `<cairn-search>`: a text field, a popup with a list, and their keyboard and focus handling. */
export class Combobox<Item> {
  isOpen = false;
  /** The index of the option that the arrow keys are on, or −1. */
  activeIndex = -1;
  readonly #host: LitElement;
  readonly #options: ComboboxOptions<Item>;

  constructor(host: LitElement, options: ComboboxOptions<Item>) {
    this.#host = host;
    this.#options = options;
    // A touch on the map does not move the focus, so `focusout` alone would leave the popup open.
    const onPress = (event: Event): unknown => event.composedPath().includes(host) || this.setOpen(false);
    new WhileConnected(
      host,
      () => [host.ownerDocument],
      (signal) => host.ownerDocument.addEventListener('pointerdown', onPress, { signal, capture: true }),
    );
  }

  get input(): HTMLInputElement | null {
    return this.#host.renderRoot?.querySelector('input');
  }

  /** The items that are listed now. */
  get listed(): readonly Item[] {
    return this.isOpen ? this.#options.items() : [];
  }

  setOpen(isOpen: boolean): void {
    if (isOpen === this.isOpen) return;
    this.isOpen = isOpen;
    this.activeIndex = -1;
    this.#host.requestUpdate();
  }

  /** Closes the popup, and also an on-screen keyboard, which would hide the map. */
  dismiss(): void {
    if (matchMedia('(pointer: coarse)').matches) this.input!.blur();
    this.setOpen(false);
  }

  render({ label, text, isBusy, renderItem, header, footer, announcement }: ComboboxView<Item>): unknown {
    const { listed, activeIndex } = this;
    const { canClear, onInput, onFocus, onSelect, onClear } = this.#options;
    const isEmpty = header === nothing && footer === nothing && !listed.length;
    const keepFocus = (event: Event): void => void (this.isOpen && event.preventDefault());
    const renderOption = (item: Item, at: number): unknown => html`
      <li
        id="option-${at}"
        role="option"
        part="option"
        aria-selected=${at === activeIndex}
        @click=${() => onSelect(item)}
      >
        ${renderItem(item)}
      </li>
    `;
    return html`
      <div role="search" aria-label=${label} @keydown=${this.#onKeyDown} @focusout=${this.#onFocusOut}>
        <div class="field card" part="field" @click=${this.#onFieldClick}>
          <span class="sign ${isBusy ? 'busy' : ''}">${icon(search)}${icon(loaderCircle)}</span>
          <input
            part="input"
            role="combobox"
            aria-label=${label}
            aria-autocomplete="list"
            aria-controls="results"
            aria-expanded=${listed.length > 0}
            aria-activedescendant=${listed[activeIndex] ? `option-${activeIndex}` : nothing}
            placeholder=${label}
            enterkeyhint="search"
            autocomplete="off"
            autocapitalize="off"
            autocorrect="off"
            spellcheck="false"
            .value=${live(text)}
            @input=${() => onInput(this.input!.value)}
            @focus=${onFocus}
          />
          ${iconButton(t('Clear'), x, onClear, { hidden: !canClear() })}
        </div>
        <div class="popup card" part="popup" ?hidden=${isEmpty} @mousedown=${keepFocus}>
          ${header}
          <ul id="results" role="listbox" tabindex="-1" aria-label=${t('Results')} ?hidden=${!listed.length}>
            ${listed.map(renderOption)}
          </ul>
          ${footer}
        </div>
        <span class="visually-hidden" role="status">${announcement}</span>
      </div>
    `;
  }

  readonly #onFieldClick = (): void => {
    this.#host.focus();
    this.setOpen(true);
  };

  readonly #onFocusOut = ({ relatedTarget }: FocusEvent): void => {
    if (relatedTarget && !this.#host.renderRoot.contains(relatedTarget as Node)) this.setOpen(false);
  };

  readonly #onKeyDown = (event: KeyboardEvent): void => {
    if (!event.isComposing && this.#handleKey(event)) event.preventDefault();
  };

  /** Returns whether the key was used. Escape closes the popup or, if that is closed, clears the field. */
  #handleKey({ key, target }: KeyboardEvent): boolean {
    const { isOpen } = this;
    if (key === 'Escape' && (isOpen || this.#options.canClear())) {
      this.#host.focus();
      if (!isOpen) this.#options.onClear();
      this.setOpen(false);
      return true;
    }
    if (target !== this.input || !['Enter', 'ArrowDown', 'ArrowUp'].includes(key)) return false;
    const active = this.listed[this.activeIndex];
    if (key !== 'Enter') this.#moveActive(key === 'ArrowDown' ? 1 : -1);
    else if (active) this.#options.onSelect(active);
    else this.#options.onSubmit();
    return true;
  }

  #moveActive(by: number): void {
    this.setOpen(true);
    const { length } = this.listed;
    if (!length) return;
    this.activeIndex = this.activeIndex < 0 && by < 0 ? length - 1 : (this.activeIndex + by + length) % length;
    this.#host.requestUpdate();
    void this.#host.updateComplete.then(() =>
      this.#host.renderRoot.querySelector('[aria-selected="true"]')?.scrollIntoView({ block: 'nearest' }),
    );
  }
}
