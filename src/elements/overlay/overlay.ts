import { html, LitElement, type PropertyValues } from 'lit';
import { property } from 'lit/decorators.js';
import { isAbort } from '../../core/abort.js';
import type { Warning } from '../../core/errors.js';
import { fileNameOf } from '../../core/fetch.js';
import { t } from '../../core/text.js';
import type { CsvColumns, DateOrder, OverlayDocument, OverlayItem } from '../../formats/document.js';
import type { Point } from '../../geo/point.js';
import { memoryOf, type FileMemory } from '../../map/memory/map-memory.js';
import { moveToOwnView } from '../../map/overlay/fit-view.js';
import { overlaysOf } from '../../map/overlay/overlay-registry.js';
import { Overlay } from '../../map/overlay/overlay.js';
import { parseReadOptions } from '../../map/overlay/shared/read-options.js';
import type { Source } from '../../map/overlay/shared/resolve-url.js';
import { numberAttribute, toList, toOptionalNumber } from '../shared/attributes.js';
import { baseStyles } from '../shared/base.styles.js';
import { WhileConnected } from '../shared/while-connected.js';
import { emit, emitError } from '../shared/events.js';
import { layerStyles } from '../shared/layer.styles.js';
import { MapLink } from '../shared/map-link.js';
import { isChoosable, type ReadChoices } from '../shared/read-chooser/choices.js';
import { FeaturePopup } from './feature-popup.js';
import { earlierChoices, OPENED_BY_USER } from './open-files.js';
import { OverlayNotices } from './overlay-notices.js';
import { styles } from './overlay.styles.js';

/** The error and the warnings about an overlay's own file that a person can settle. */
function doubtsOf({ root: { error, loader } }: Overlay): Warning[] {
  return [...(error ? [error] : []), ...(loader?.document?.meta.warnings ?? [])].filter(isChoosable);
}

/**
 * Draws a KML, KMZ, GPX, GeoJSON, CSV or LMX file, or a location document, on a map. The format is detected from the
 * content.
 *
 * @tag cairn-overlay
 * @summary A file of places on a map.
 *
 * @fires {CustomEvent<OverlayDocument>} cairn-load - The file has been drawn. It fires again whenever a refresh has loaded a new version.
 * @fires {CustomEvent<OverlayPress>} cairn-feature-press - A feature was pressed. Cancel the event to stop the popup from opening.
 * @fires {CustomEvent<CairnError>} cairn-error - The file could not be fetched or read.
 *
 * @csspart balloon - The popup.
 * @csspart description - The description in the popup.
 * @csspart data - The table of data in the popup.
 * @cssprop [--cairn-balloon-width=21rem] - The maximum width of the popup.
 */
export class CairnOverlay extends LitElement {
  static override styles = [baseStyles, layerStyles, styles];

  /** The URL of the file. As a property, also a Blob or a File. */
  @property() src?: string | Blob;

  /** The file's text, in place of `src`. */
  @property() text?: string;

  /** Moves the map to the file once it has loaded: to the file's own view if it has one, or else to its visible features. */
  @property({ type: Boolean }) fit = false;

  /** Milliseconds between checks for a new version of `src`, at least 1000. */
  @property({ converter: numberAttribute }) refresh?: number;

  /** Tags that the map's `show-tags` and `hide-tags` match. In the attribute, separate them with spaces or commas. */
  @property() tags: readonly string[] | string = [];

  /** The overlay's name in lists and messages. It defaults to the document's name, or else the file's. */
  @property() label = '';

  /** Which CSV column holds what. In the attribute, write it as JSON: `{"lat": "Y", "lon": "X"}`. */
  @property() columns?: CsvColumns | string;

  /** The encoding of a file that is not Unicode, such as `gbk`. It is detected by default. */
  @property() encoding?: string;

  /** Whether dates such as 01/05/2024 have the day first (`dmy`), the month (`mdy`) or the year (`ymd`). */
  @property({ attribute: 'date-order' }) dateOrder?: DateOrder;

  /** Shows no notice about what was left out, guessed or hidden, for a page that reports `warnings` itself. */
  @property({ attribute: 'without-warnings', type: Boolean }) withoutWarnings = false;

  /** The id of the map, if the element is not inside it. */
  @property() for?: string;

  readonly #link = new MapLink(this);
  readonly #popup = new FeaturePopup(this);
  #overlay?: Overlay;
  #notices?: OverlayNotices;
  /** What the person chose for this file. It takes precedence over the attributes. */
  #chosen?: ReadChoices;
  /** The errors and warnings that have led to choices, which the chooser still asks about afterwards. */
  #doubts: Warning[] = [];

  constructor() {
    super();
    new WhileConnected(
      this,
      () => [this.#link.context],
      (signal) => this.#attachToMap(signal),
    );
    new WhileConnected(
      this,
      () => [this.#overlay, this.src, this.text, JSON.stringify(this.#readOptions)],
      (signal) => this.#open(signal),
    );
  }

  /** @internal */
  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, 'hidden'];
  }

  /** The parsed file, once it has loaded. */
  get document(): OverlayDocument | undefined {
    return this.#overlay?.root.loader?.document?.contents;
  }

  /** Warnings about what was skipped or guessed in the file, its linked files and its images. */
  get warnings(): Warning[] {
    return this.#overlay?.warnings ?? [];
  }

  /** Fetches the file again, keeping what is drawn until the new version is ready. */
  reload(): void {
    this.#overlay?.reload();
  }

  /** @internal */
  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    super.attributeChangedCallback(name, old, value);
    if (name === 'hidden') this.requestUpdate();
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (!changed.has('src') && !changed.has('text')) return;
    const earlier = this.src instanceof Blob ? earlierChoices.get(this.src) : undefined;
    this.#chosen = earlier?.choices;
    this.#doubts = earlier?.doubts ?? [];
  }

  protected override render(): unknown {
    return html`${this.#link.renderMissing()}${this.#popup.render()}`;
  }

  protected override updated(changed: PropertyValues<this>): void {
    const refresh = toOptionalNumber(this.refresh);
    this.#overlay?.configure({
      label: this.label ?? '',
      tags: toList(this.tags) ?? [],
      hidden: !!this.hidden,
      refresh: refresh && refresh > 0 ? refresh : undefined,
    });
    if (changed.has('withoutWarnings')) this.#notices?.update();
    if (changed.has('fit') && this.fit && this.#overlay?.root.state === 'ready') this.#overlay.fit();
  }

  get #readOptions(): Source['options'] {
    const { columns, encoding, dateOrder } = this;
    return (
      this.#chosen ?? {
        columns: columns || undefined,
        encoding: encoding || undefined,
        dateOrder: dateOrder || undefined,
      }
    );
  }

  #attachToMap(signal: AbortSignal): void {
    const { context } = this.#link;
    const overlay = (this.#overlay = context && new Overlay(context, signal));
    if (!overlay) return;
    if (OPENED_BY_USER in this) overlay.close = () => this.#close(overlay);
    this.#popup.follow(overlay, signal);
    overlay.changed.on((change) => {
      if (change === 'visibility' && overlay.root.visible === !!this.hidden) this.hidden = !overlay.root.visible;
    }, signal);
  }

  #close({ context, root }: Overlay): void {
    const name = root.loader?.source?.name;
    if (name) void memoryOf(context)?.then((memory) => memory?.forgetFile(name));
    this.remove();
  }

  #source(): Source | undefined {
    const { src, text, baseURI } = this;
    if (typeof text === 'string' && text) return { name: this.label || t('The text'), content: text, url: baseURI };
    if (src instanceof Blob) return { name: (src as File).name || this.label || t('The file'), content: src };
    const address = src?.trim();
    if (!address) return undefined;
    return {
      name: fileNameOf(address),
      url: URL.canParse(address, baseURI) ? new URL(address, baseURI).href : address,
    };
  }

  #open(signal: AbortSignal): void {
    const [overlay, source] = [this.#overlay, this.#source()];
    if (!overlay || !source) return;
    let first = true;
    const showDetails = (): void => void this.#showDetails(overlay, source, signal);
    const showAll = (): void => {
      overlay.root.showAll();
      if (this.fit) void overlay.fitWhileLoading(signal).catch(() => {});
    };
    const opened = OPENED_BY_USER in this && this.src instanceof File ? this.src : undefined;
    const wasChosen = !!this.#chosen && this.#chosen !== (opened && earlierChoices.get(opened)?.choices);
    const notices = { name: source.name, isSilent: () => this.withoutWarnings, wasChosen };
    this.#notices = new OverlayNotices(overlay, { ...notices, showDetails, showAll }, signal);
    overlay.chooser = { isOffered: () => !!this.#chosen || doubtsOf(overlay).length > 0, open: showDetails };
    let remembered: FileMemory | undefined;
    const remember = async (): Promise<void> => {
      const memory = await memoryOf(overlay.context);
      if (signal.aborted) return;
      const chosen = this.#chosen && { choices: this.#chosen, doubts: this.#doubts };
      remembered = memory?.follow({ element: this, overlay, loader: overlay.root.loader!, opened, chosen, signal });
    };
    overlay.open({ ...source, options: this.#readOptions }, signal, async (loader, document) => {
      await remember();
      remembered?.restoreChecks(loader, document);
    });
    void remember();
    overlaysOf(overlay.context).changed.on((change) => change === 'memory' && remember(), signal);
    overlay.fetched.on((error) => {
      if (error?.code === 'ambiguous-columns' && OPENED_BY_USER in this) showDetails();
      if (error) return void emitError(this, error);
      this.#onFetched(overlay, first, remembered, signal).catch((thrown: unknown) => {
        // A map that cannot be drawn has already reported its own error.
        if (!isAbort(thrown) && !overlay.context.lifecycle.failure) emitError(this, thrown);
      });
      first = false;
    }, signal);
  }

  async #onFetched(
    overlay: Overlay,
    first: boolean,
    remembered: FileMemory | undefined,
    signal: AbortSignal,
  ): Promise<void> {
    const { context, root } = overlay;
    const loader = root.loader!;
    const document = loader.document!;
    overlay.keepsView = first && !!remembered?.keepsView();
    const mayMove = first && !overlay.keepsView;
    if (mayMove && this.fit) {
      const fitting = overlay.fitWhileLoading(signal);
      context.trackLoading(fitting);
      await fitting;
    } else if (mayMove && !context.viewport.hasCenter) moveToOwnView(loader, context.viewport);
    await overlay.drawn(signal);
    overlay.keepsView = false;
    await remembered?.stored();
    if (loader.document !== document) return;
    const { initialPopup } = document.index;
    if (mayMove && initialPopup !== undefined) overlay.press(root.nodeAt(loader, initialPopup));
    emit(this, 'cairn-load', document.contents);
  }

  async #showDetails(overlay: Overlay, source: Source, signal: AbortSignal): Promise<void> {
    try {
      const { showFileDialog } = await import('./file-dialog.js');
      if (signal.aborted) return;
      const { root, context, warnings } = overlay;
      const doubts = [...doubtsOf(overlay), ...this.#doubts];
      const choices = parseReadOptions(this.#readOptions);
      const chooser = overlay.chooser?.isOffered() ? { choices, doubts } : undefined;
      const question = root.error && isChoosable(root.error) ? root.error : undefined;
      const chosen = await showFileDialog({ map: context.element, source, question, warnings, chooser, signal });
      if (!chosen || signal.aborted) return;
      this.#chosen = chosen;
      this.#doubts = doubts;
      this.requestUpdate();
      // The button that opened the dialog goes away with its notice.
      if (context.element.matches(':focus-within') || document.activeElement === document.body) context.element.focus();
    } catch (thrown) {
      overlay.context.notify(this, { kind: 'error', message: emitError(this, thrown) });
    }
  }
}

/** Where a feature was pressed, and what the file says of it. */
export interface OverlayPress extends Point {
  properties: OverlayItem;
}

declare global {
  interface HTMLElementTagNameMap {
    'cairn-overlay': CairnOverlay;
  }
  interface HTMLElementEventMap {
    'cairn-feature-press': CustomEvent<OverlayPress>;
  }
}
