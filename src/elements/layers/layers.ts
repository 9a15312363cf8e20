import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import folderOpen from 'lucide/dist/esm/icons/folder-open.mjs';
import layers from 'lucide/dist/esm/icons/layers.mjs';
import searchX from 'lucide/dist/esm/icons/search-x.mjs';
import search from 'lucide/dist/esm/icons/search.mjs';
import chevronUp from 'lucide/dist/esm/icons/chevron-up.mjs';
import type { CairnError } from '../../core/errors.js';
import { plural, t } from '../../core/text.js';
import { overlaysOf, type OverlayChange } from '../../map/overlay/overlay-registry.js';
import type { MapContext } from '../../map/map-context.js';
import { openFiles } from '../overlay/open-files.js';
import { baseStyles } from '../shared/base.styles.js';
import { WhileConnected } from '../shared/while-connected.js';
import { emit, emitError } from '../shared/events.js';
import { iconButton } from '../shared/icon-button.js';
import { icon } from '../shared/icon.js';
import { MapLink } from '../shared/map-link.js';
import { renderNotice } from '../shared/notice.js';
import { renderPanel } from '../shared/panel.js';
import { panelStyles } from '../shared/panel.styles.js';
import { styles } from './layers.styles.js';
import { warningsByFile, renderChooserButtons, renderWarnings, type FileWarnings } from './warning-list.js';
import { renderTagChips } from './tag-chips.js';
import { TimeSlider } from './time-slider.js';
import { TreeView } from './tree-view.js';
import { TreeModel, type Row } from './tree-model.js';

/** How many pixels a feature and its popup need on each side of the map's centre. */
const CENTRE_CLEARANCE = 120;

/**
 * A layer control for the files on a map. It has a tree of their folders and features, tag filters, a time slider, a
 * list of warnings, and a button that opens a file. In a corner slot of the map, it is one button until it is opened.
 *
 * @tag cairn-layers
 * @summary A panel that shows and hides the files on a map.
 *
 * @fires {CustomEvent<{ open: boolean }>} cairn-layers-toggle - The user opened or collapsed the panel in a corner of a map.
 * @fires {CustomEvent<CairnError>} cairn-error - The code that reads files could not be loaded.
 *
 * @csspart panel - All of the content. Under a CSS reset, it also draws the frame.
 * @csspart button - The button that is shown while the panel is collapsed.
 * @csspart header - The title and its buttons.
 * @csspart search - The filter field.
 * @csspart chip - The button that shows or hides a tag.
 * @csspart tree - The scrolling list of rows.
 * @csspart row - One file, folder or feature.
 * @csspart swatch - The icon or colours of a row.
 * @csspart empty - The message that is shown when there are no rows.
 * @csspart time - The time slider and its buttons.
 * @csspart dates - The time window as text.
 * @csspart warnings - The list of warnings.
 * @csspart notice - An error message.
 */
export class CairnLayers extends LitElement {
  static override styles = [baseStyles, panelStyles, styles];

  /** The id of the map, if the element is not inside it. */
  @property() for?: string;

  /** The title of the panel. */
  @property() label?: string;

  /** Expands the panel when it is in a corner of a map. Anywhere else, the panel is always expanded. */
  @property({ type: Boolean, reflect: true }) open = false;

  readonly #link = new MapLink(this);
  readonly #tree = new TreeModel();
  readonly #time = new TimeSlider(this);
  readonly #view = new TreeView(this, this.#tree, {
    reveal: (row, byKeyboard) => void this.#reveal(row, byKeyboard),
    close: (row) => this.#close(row),
  });
  #tags?: string[];
  #warnings?: FileWarnings[];
  #warningsOpen = false;
  #query = '';
  #error?: CairnError;

  constructor() {
    super();
    new WhileConnected(
      this,
      () => [this.#link.context],
      (signal) => this.#attachToMap(signal),
    );
    new WhileConnected(
      this,
      () => [this.#link.context, this.#isShown],
      (signal) => this.#link.context && this.#isShown && overlaysOf(this.#link.context).addOpenPanel(signal),
    );
    this.addEventListener('keydown', (event) => {
      if (event.key === 'Escape' && !event.defaultPrevented && this.#inCorner && this.open) void this.#setOpen(false);
    });
  }

  /** @internal */
  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, 'slot', 'hidden'];
  }

  /** @internal */
  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    super.attributeChangedCallback(name, old, value);
    if (name === 'slot' || name === 'hidden') this.requestUpdate();
  }

  /** @internal */
  override connectedCallback(): void {
    super.connectedCallback();
    // A map's default slot is for layers, and a panel there could not be pressed.
    if (!this.slot && this.parentElement?.localName === 'cairn-map') this.slot = 'top-start';
  }

  protected override render(): unknown {
    return renderPanel(this.#renderView());
  }

  #renderView(): unknown {
    const title = this.label || t('Layers');
    const { context } = this.#link;
    const toggle = (): Promise<void> => this.#setOpen(!this.open);
    if (this.#inCorner && !this.open)
      return iconButton(title, layers, toggle, { class: 'toggle', part: 'button', expanded: false });
    // The input has no `accept`: an iPad greys out the types that it does not know, KML and GPX among them.
    return html`
      <div class="bar" part="header">
        <h2>${title}</h2>
        <button class="plain pick" ?disabled=${!context} @click=${this.#pick}>
          ${icon(folderOpen)}${t('Open file')}
        </button>
        <input type="file" multiple hidden @change=${this.#onPicked} />
        ${this.#inCorner ? iconButton(t('Collapse'), chevronUp, toggle, { class: 'toggle', expanded: true }) : nothing}
      </div>
      ${this.#error ? renderNotice({ kind: 'error', message: this.#error }) : nothing}
      ${context ? this.#renderContent(context) : html`<div class="empty" part="empty">${this.#link.renderMissing()}</div>`}
    `;
  }

  get #inCorner(): boolean {
    return /^(top|bottom)-(start|end)$/.test(this.slot);
  }

  get #isShown(): boolean {
    return !this.hidden && (this.open || !this.#inCorner);
  }

  #renderContent(context: MapContext): TemplateResult {
    const { rows, matches } = this.#tree;
    this.#warnings ??= warningsByFile(overlaysOf(context).overlays);
    return html`
      ${this.#tree.isEmpty ? nothing : this.#renderFilter()}
      ${renderTagChips(context, (this.#tags ??= context.tags), this.#query)}
      ${rows.length ? this.#view.render() : this.#renderEmpty()}
      <div class="visually-hidden" role="status">
        ${matches === undefined ? nothing : plural(matches, '{count} match', '{count} matches')}
      </div>
      ${this.#time.render()} ${renderChooserButtons(overlaysOf(context).overlays)}
      ${renderWarnings(this.#warnings, this.#warningsOpen, this.#toggleWarnings)}
    `;
  }

  #renderFilter(): TemplateResult {
    return html`
      <div class="tools">
        <label class="search">
          ${icon(search)}
          <input
            type="search"
            part="search"
            autocomplete="off"
            autocapitalize="off"
            spellcheck="false"
            aria-label=${t('Filter by name')}
            placeholder=${t('Filter by name')}
            .value=${this.#query}
            @input=${({ target }: Event) => this.#filter((target as HTMLInputElement).value)}
            @keydown=${this.#onFilterKey}
          />
        </label>
      </div>
    `;
  }

  #renderEmpty(): TemplateResult {
    const howToOpen = t('Open a KML, KMZ, GPX, GeoJSON, CSV or LMX file, or drop one on the map.');
    const [shapes, title, advice] = this.#tree.isEmpty
      ? [layers, t('No files on this map'), howToOpen]
      : [searchX, t('Nothing matches'), t('No name has “{text}” in it.', { text: this.#query.trim() })];
    return html`<div class="empty" part="empty">${icon(shapes)}<strong>${title}</strong><span>${advice}</span></div>`;
  }

  #attachToMap(signal: AbortSignal): void {
    const { context } = this.#link;
    this.#onChange('tree');
    if (!context) return;
    overlaysOf(context).changed.on((change) => this.#onChange(change), signal);
    context.tagFilterChanged.on(() => this.requestUpdate(), signal);
    context.contentChanged.on(() => {
      this.#tags = undefined;
      this.requestUpdate();
    }, signal);
  }

  #onChange(change: OverlayChange): void {
    const { context } = this.#link;
    if (change === 'tree') {
      const overlays = context ? overlaysOf(context).overlays : [];
      this.#tree.show(overlays.filter(({ root }) => root.loader));
      this.#time.follow(context);
      this.#tags = undefined;
      if (this.#tree.isEmpty && this.#query) this.#filter('');
    }
    if (change === 'visibility') this.#tree.visibilityChanged();
    if (change === 'tree' || change === 'status') this.#warnings = undefined;
    this.requestUpdate();
  }

  #filter(text: string): void {
    this.#query = text;
    this.#tree.filter(text);
    this.#view.scrollToTop();
    this.requestUpdate();
  }

  readonly #onFilterKey = (event: KeyboardEvent): void => {
    if (event.isComposing) return;
    if (event.key === 'ArrowDown' || event.key === 'Enter') this.#view.focus();
    else if (event.key === 'Escape' && this.#query) this.#filter('');
    else return;
    event.preventDefault();
  };

  readonly #toggleWarnings = (): void => {
    this.#warningsOpen = !this.#warningsOpen;
    this.requestUpdate();
  };

  readonly #pick = (): void => this.renderRoot.querySelector<HTMLInputElement>('[type=file]')!.click();

  readonly #onPicked = async ({ target }: Event): Promise<void> => {
    const input = target as HTMLInputElement;
    const files = [...input.files!];
    // Otherwise picking the same file again would not count as a change.
    input.value = '';
    this.#error = undefined;
    this.#filter('');
    try {
      if (this.#link.context) await openFiles(this.#link.context, files);
    } catch (thrown) {
      this.#error = emitError(this, thrown);
      this.requestUpdate();
    }
  };

  #close({ overlay }: Row): void {
    // Closing the last file removes the tree, so focus must move out of it first.
    if (this.#tree.rows.every((row) => row.overlay === overlay)) this.#focus('.pick');
    overlay.close!();
  }

  async #reveal({ overlay, node }: Row, byKeyboard: boolean): Promise<void> {
    if (this.#inCorner && this.#coversMapCentre()) await this.#setOpen(false);
    overlay.reveal(node, { focus: byKeyboard });
  }

  #coversMapCentre(): boolean {
    const map = this.#link.context!.container.getBoundingClientRect();
    const { left, right } = this.getBoundingClientRect();
    const centre = map.left + map.width / 2;
    return left < centre + CENTRE_CLEARANCE && right > centre - CENTRE_CLEARANCE;
  }

  async #setOpen(open: boolean): Promise<void> {
    this.open = open;
    emit(this, 'cairn-layers-toggle', { open });
    await this.updateComplete;
    this.#focus('.toggle');
  }

  #focus(selector: string): void {
    this.renderRoot.querySelector<HTMLElement>(selector)?.focus({ preventScroll: true });
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'cairn-layers': CairnLayers;
  }
  interface HTMLElementEventMap {
    'cairn-layers-toggle': CustomEvent<{ open: boolean }>;
  }
}
