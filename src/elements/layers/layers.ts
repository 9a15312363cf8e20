import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import folderOpen from 'lucide/dist/esm/icons/folder-open.mjs';
import layers from 'lucide/dist/esm/icons/layers.mjs';
import searchX from 'lucide/dist/esm/icons/search-x.mjs';
import search from 'lucide/dist/esm/icons/search.mjs';
import chevronUp from 'lucide/dist/esm/icons/chevron-up.mjs';
import type { CairnError } from '../../core/errors.js';
import { plural, t } from '../../core/text.js';
import type { OverlayChange, OverlayNode } from '../../map/overlay/model.js';
import { overlaysOf } from '../../map/overlay/registry.js';
import type { MapContext } from '../../map/map-context.js';
import { openFiles } from '../overlay/open-files.js';
import { baseStyles } from '../shared/base.styles.js';
import { WhileConnected } from '../shared/connection.js';
import { emit, emitError } from '../shared/events.js';
import { icon } from '../shared/icon.js';
import { MapLink } from '../shared/map-link.js';
import { renderNotice } from '../shared/notice.js';
import { panelStyles } from '../shared/panel.styles.js';
import { styles } from './layers.styles.js';
import { problemsOf, renderProblems, type Problems } from './problems.js';
import { renderTags } from './tags.js';
import { TimeSlider } from './time-slider.js';
import { TreeView } from './tree-view.js';
import { Tree } from './tree.js';

/** Pixels on each side of the map's middle that a feature and its balloon need. */
const CLEAR_OF_MIDDLE = 120;

/**
 * A panel for the files on a map: their folders and features, the map's tags, a time slider, what was skipped, and a
 * button that opens a file. In a corner slot of its map it is a single button until it is opened.
 *
 * @tag cairn-layers
 * @summary The list of what is on a map.
 *
 * @fires {CustomEvent<{ open: boolean }>} cairn-layers-toggle - A person's action opened or collapsed the panel in a corner of a map.
 * @fires {CustomEvent<CairnError>} cairn-error - The code that reads files could not be loaded.
 *
 * @csspart button - The button that stands for the collapsed panel.
 * @csspart header - The title and its buttons.
 * @csspart search - The filter field.
 * @csspart chip - A tag.
 * @csspart tree - The part that scrolls.
 * @csspart row - One file, folder or feature.
 * @csspart swatch - The icon or colours of a row.
 * @csspart empty - What is shown in place of an empty tree.
 * @csspart time - The time slider and its buttons.
 * @csspart dates - The time window in words.
 * @csspart warnings - The list of what was skipped.
 * @csspart notice - A message.
 */
export class CairnLayers extends LitElement {
  static override styles = [baseStyles, panelStyles, styles];

  /** The id of its map, if that is not an ancestor. */
  @property() for?: string;

  /** The title of the panel. */
  @property() label?: string;

  /** In a corner of a map, shows the panel in place of its button. Anywhere else the panel is always shown. */
  @property({ type: Boolean, reflect: true }) open = false;

  readonly #link = new MapLink(this);
  readonly #tree = new Tree();
  readonly #time = new TimeSlider(this);
  readonly #view = new TreeView(this, this.#tree, {
    reveal: (node, byKeyboard) => void this.#reveal(node, byKeyboard),
    close: (node) => this.#close(node),
  });
  #roots: readonly OverlayNode[] = [];
  #tags?: string[];
  #problems?: Problems[];
  #problemsOpen = false;
  #query = '';
  #error?: CairnError;

  constructor() {
    super();
    new WhileConnected(
      this,
      () => [this.#link.context],
      (signal) => this.#join(signal),
    );
    this.addEventListener('keydown', (event) => {
      if (event.key === 'Escape' && !event.defaultPrevented && this.#inCorner && this.open) void this.#setOpen(false);
    });
  }

  /** @internal */
  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, 'slot'];
  }

  /** @internal */
  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    super.attributeChangedCallback(name, old, value);
    if (name === 'slot') this.requestUpdate();
  }

  /** @internal */
  override connectedCallback(): void {
    super.connectedCallback();
    // A map's default slot is for what is drawn on the ground, where a panel could not be pressed.
    if (!this.slot && this.parentElement?.localName === 'cairn-map') this.slot = 'top-start';
  }

  protected override render(): unknown {
    const title = this.label || t('Layers');
    const { context } = this.#link;
    if (this.#inCorner && !this.open) {
      return html`
        <button
          class="icon-only toggle"
          part="button"
          aria-label=${title}
          title=${title}
          aria-expanded="false"
          @click=${() => this.#setOpen(true)}
        >
          ${icon(layers)}
        </button>
      `;
    }
    // The input has no `accept`: an iPad greys out the types that it does not know, KML and GPX among them.
    return html`
      <div class="bar" part="header">
        <h2>${title}</h2>
        <button class="plain pick" ?disabled=${!context} @click=${this.#pick}>
          ${icon(folderOpen)}${t('Open file')}
        </button>
        <input type="file" multiple hidden @change=${this.#onPicked} />
        ${
          this.#inCorner
            ? html`<button
                class="icon-only toggle"
                aria-label=${t('Collapse')}
                title=${t('Collapse')}
                aria-expanded="true"
                @click=${() => this.#setOpen(false)}
              >
                ${icon(chevronUp)}
              </button>`
            : nothing
        }
      </div>
      ${this.#error ? renderNotice({ kind: 'error', message: this.#error.message }) : nothing}
      ${context ? this.#renderContent(context) : html`<div class="empty" part="empty">${this.#link.renderMissing()}</div>`}
    `;
  }

  get #inCorner(): boolean {
    return /^(top|bottom)-(start|end)$/.test(this.slot);
  }

  #renderContent(context: MapContext): TemplateResult {
    const { rows, matches } = this.#tree;
    this.#problems ??= problemsOf(overlaysOf(context).overlays);
    return html`
      ${this.#roots.length ? this.#renderFilter() : nothing}
      ${renderTags(context, (this.#tags ??= context.tags), this.#query)}
      ${rows.length ? this.#view.render() : this.#renderEmpty()}
      <div class="visually-hidden" role="status">
        ${matches === undefined ? nothing : plural(matches, '{count} match', '{count} matches')}
      </div>
      ${this.#time.render()} ${renderProblems(this.#problems, this.#problemsOpen, this.#toggleProblems)}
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
    const [shapes, title, advice] = this.#roots.length
      ? [searchX, t('Nothing matches'), t('No name has “{text}” in it.', { text: this.#query.trim() })]
      : [
          layers,
          t('No files on this map'),
          t('Open a KML, KMZ, GPX, GeoJSON, CSV or LMX file, or drop one on the map.'),
        ];
    return html`<div class="empty" part="empty">${icon(shapes)}<strong>${title}</strong><span>${advice}</span></div>`;
  }

  #join(signal: AbortSignal): void {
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
      this.#roots = overlays.filter(({ state }) => state !== 'empty').map(({ root }) => root);
      this.#tree.show(this.#roots);
      this.#time.follow(context);
      this.#tags = undefined;
      if (!this.#roots.length && this.#query) this.#filter('');
    }
    if (change === 'visibility') this.#tree.ticksChanged();
    if (change === 'tree' || change === 'status') this.#problems = undefined;
    this.requestUpdate();
  }

  #filter(text: string): void {
    this.#query = text;
    this.#tree.filter(text);
    this.#view.rewind();
    this.requestUpdate();
  }

  readonly #onFilterKey = (event: KeyboardEvent): void => {
    if (event.isComposing) return;
    if (event.key === 'ArrowDown' || event.key === 'Enter') this.#view.focus();
    else if (event.key === 'Escape' && this.#query) this.#filter('');
    else return;
    event.preventDefault();
  };

  readonly #toggleProblems = (): void => {
    this.#problemsOpen = !this.#problemsOpen;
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

  #close({ overlay }: OverlayNode): void {
    // The tree goes with its last file, and the focus would be lost with it.
    if (this.#tree.rows.every(({ node }) => node.overlay === overlay)) this.#focus('.pick');
    overlay.close!();
  }

  async #reveal(node: OverlayNode, byKeyboard: boolean): Promise<void> {
    if (this.#inCorner && this.#coversMiddle()) await this.#setOpen(false);
    node.overlay.reveal(node, { focus: byKeyboard });
  }

  #coversMiddle(): boolean {
    const map = this.#link.context!.container.getBoundingClientRect();
    const { left, right } = this.getBoundingClientRect();
    const middle = map.left + map.width / 2;
    return left < middle + CLEAR_OF_MIDDLE && right > middle - CLEAR_OF_MIDDLE;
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
