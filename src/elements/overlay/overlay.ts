import { html, LitElement, type PropertyValues } from 'lit';
import { property } from 'lit/decorators.js';
import { isAbort } from '../../core/abort.js';
import type { Warning } from '../../core/errors.js';
import { fileNameOf } from '../../core/fetch.js';
import { toMessage } from '../../core/message.js';
import type { Notice } from '../../core/notice.js';
import { t } from '../../core/text.js';
import type { OverlayDocument, OverlayItem } from '../../formats/document.js';
import type { Point } from '../../geo/point.js';
import { moveToOwnView } from '../../map/overlay/fit-view.js';
import { Overlay } from '../../map/overlay/overlay.js';
import type { Source } from '../../map/overlay/shared/resolve-url.js';
import { numberAttribute, toList, toOptionalNumber } from '../shared/attributes.js';
import { baseStyles } from '../shared/base.styles.js';
import { WhileConnected } from '../shared/while-connected.js';
import { emit, emitError } from '../shared/events.js';
import { layerStyles } from '../shared/layer.styles.js';
import { MapLink } from '../shared/map-link.js';
import { FeaturePopup } from './feature-popup.js';
import { OPENED_BY_USER } from './open-files.js';
import { styles } from './overlay.styles.js';

/** A file that loads faster than this shows no progress. */
const PROGRESS_DELAY_MS = 400;

/** The codes of errors that may go away on a retry. */
const RETRYABLE_ERRORS = ['offline', 'unreachable', 'http', 'html-page', 'worker-failed'];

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

  /** The id of the map, if the element is not inside it. */
  @property() for?: string;

  readonly #link = new MapLink(this);
  readonly #popup = new FeaturePopup(this);
  #overlay?: Overlay;
  #shownNotice?: string;

  constructor() {
    super();
    new WhileConnected(
      this,
      () => [this.#link.context],
      (signal) => this.#attachToMap(signal),
    );
    new WhileConnected(
      this,
      () => [this.#overlay, this.src, this.text],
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
    if (changed.has('fit') && this.fit && this.#overlay?.root.state === 'ready') this.#overlay.fit();
  }

  #attachToMap(signal: AbortSignal): void {
    const { context } = this.#link;
    const overlay = (this.#overlay = context && new Overlay(context, signal));
    if (!overlay) return;
    if (OPENED_BY_USER in this) overlay.close = () => this.remove();
    this.#popup.follow(overlay, signal);
    overlay.changed.on((change) => {
      if (change === 'visibility' && overlay.root.visible === !!this.hidden) this.hidden = !overlay.root.visible;
    }, signal);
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
    let isEarly = true;
    const updateNotice = (): void => this.#notify(overlay, this.#noticeFor(overlay, source, isEarly));
    const timer = setTimeout(() => {
      isEarly = false;
      updateNotice();
    }, PROGRESS_DELAY_MS);
    overlay.open(source, signal);
    overlay.changed.on(updateNotice, signal);
    overlay.fetched.on((error) => {
      if (error) return void emitError(this, error);
      this.#onFetched(overlay, first, signal).catch((thrown: unknown) => {
        // A map that cannot be drawn has already reported its own error.
        if (!isAbort(thrown) && !overlay.context.lifecycle.failure) emitError(this, thrown);
      });
      first = false;
    }, signal);
    signal.addEventListener('abort', () => {
      clearTimeout(timer);
      this.#notify(overlay, undefined);
    });
  }

  async #onFetched(overlay: Overlay, first: boolean, signal: AbortSignal): Promise<void> {
    const { context, root } = overlay;
    const loader = root.loader!;
    const document = loader.document!;
    if (first && this.fit) {
      const fitting = overlay.fitWhileLoading(signal);
      context.trackLoading(fitting);
      await fitting;
    } else if (first && !context.viewport.hasCenter) moveToOwnView(loader, context.viewport);
    await overlay.drawn(signal);
    if (loader.document !== document) return;
    const { initialPopup } = document.index;
    if (first && initialPopup !== undefined) overlay.press(root.nodeAt(loader, initialPopup));
    emit(this, 'cairn-load', document.contents);
  }

  #noticeFor(overlay: Overlay, { name }: Source, isEarly: boolean): Notice | undefined {
    const { loader } = overlay.root;
    if (loader?.state === 'loading') {
      if (isEarly) return undefined;
      const percent = 5 * Math.floor(20 * (loader.progress ?? 0));
      const message = percent ? t('Loading {name}… {percent}%', { name, percent }) : t('Loading {name}…', { name });
      return { kind: 'busy', message };
    }
    if (loader?.error) {
      const action = RETRYABLE_ERRORS.includes(loader.error.code)
        ? { label: t('Retry'), run: () => this.reload() }
        : undefined;
      return { kind: loader.document ? 'warning' : 'error', message: loader.error, action };
    }
    const meta = loader?.document?.meta;
    if (!meta) return undefined;
    // These two mean that much of the file is missing from the map. Other warnings are only listed in the layer panel.
    const lost =
      meta.warnings.find(({ code }) => code === 'truncated') ??
      [...loader.links.values()].find(({ error, link }) => error && link?.href)?.error;
    if (lost) return { kind: 'warning', message: lost };
    if (meta.control?.message) return { kind: 'info', message: meta.control.message };
    if (meta.bounds || meta.links.length || meta.screenOverlays.length || meta.locationDocument) return undefined;
    const message = meta.unplaced.some(({ address }) => address)
      ? t('{name} has addresses but no positions, so there is nothing to draw.', { name })
      : t('{name} has nothing to draw.', { name });
    return { kind: 'info', message };
  }

  /** An unchanged notice is not sent again, so that it stays closed if the user has dismissed it. */
  #notify({ context }: Overlay, notice: Notice | undefined): void {
    const text = notice && toMessage(notice.message).message;
    if (text === this.#shownNotice) return;
    this.#shownNotice = text;
    context.notify(this, notice);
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
