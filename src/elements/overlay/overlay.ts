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
import { fit, fitAsItLoads } from '../../map/overlay/fitting.js';
import type { Source } from '../../map/overlay/messages.js';
import { nodeOf } from '../../map/overlay/node.js';
import { Overlay } from '../../map/overlay/overlay.js';
import { takeOwnView } from '../../map/overlay/feature-positions.js';
import { numberAttribute, toList, toOptionalNumber } from '../shared/attributes.js';
import { baseStyles } from '../shared/base.styles.js';
import { WhileConnected } from '../shared/connection.js';
import { emit, emitError } from '../shared/events.js';
import { layerStyles } from '../shared/layer.styles.js';
import { MapLink } from '../shared/map-link.js';
import { FeatureBalloon } from './feature-balloon.js';
import { OPENED_BY_PERSON } from './open-files.js';
import { styles } from './overlay.styles.js';

/** A file that loads faster than this shows no progress. */
const QUIET_MS = 400;

/** Those that another try may cure. */
const PASSING_ERRORS = ['offline', 'unreachable', 'http', 'html-page', 'worker-failed'];

/**
 * Draws a KML, KMZ, GPX, GeoJSON, CSV or LMX file, or a location document, on a map. The content decides the format.
 *
 * @tag cairn-overlay
 * @summary A file of places on a map.
 *
 * @fires {CustomEvent<OverlayDocument>} cairn-load - The file has been drawn. It fires again whenever a refresh has read it anew.
 * @fires {CustomEvent<OverlayPress>} cairn-feature-press - A feature was pressed. Cancel the event to keep the balloon shut.
 * @fires {CustomEvent<CairnError>} cairn-error - The file could not be fetched or read.
 *
 * @csspart balloon - The balloon.
 * @csspart description - The description in the balloon.
 * @csspart data - The table of data in the balloon.
 * @cssprop [--cairn-balloon-width=21rem] - The most that a balloon may be wide.
 */
export class CairnOverlay extends LitElement {
  static override styles = [baseStyles, layerStyles, styles];

  /** The URL of the file. As a property, also a Blob or a File. */
  @property() src?: string | Blob;

  /** The file's text, in place of `src`. */
  @property() text?: string;

  /** Moves the map to the file when it has loaded: to its own view if it has one, and else around what is visible. */
  @property({ type: Boolean }) fit = false;

  /** Milliseconds between checks for a new version of `src`, at least 1000. */
  @property({ converter: numberAttribute }) refresh?: number;

  /** Names by which the map shows or hides it. As an attribute, separated by spaces or commas. */
  @property() tags: readonly string[] | string = [];

  /** What it is called in lists and messages. By default the document's name, or else the file's. */
  @property() label = '';

  /** The id of its map, if that is not an ancestor. */
  @property() for?: string;

  readonly #link = new MapLink(this);
  readonly #balloon = new FeatureBalloon(this);
  #overlay?: Overlay;
  #shownNotice?: string;

  constructor() {
    super();
    new WhileConnected(
      this,
      () => [this.#link.context],
      (signal) => this.#join(signal),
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

  /** What was read, once it has been. */
  get document(): OverlayDocument | undefined {
    return this.#overlay?.loader?.sheet?.document;
  }

  /** What was skipped or guessed, in the file and in the files and pictures that it names. */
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
    return html`${this.#link.renderMissing()}${this.#balloon.render()}`;
  }

  protected override updated(changed: PropertyValues<this>): void {
    const refresh = toOptionalNumber(this.refresh);
    this.#overlay?.configure({
      label: this.label ?? '',
      tags: toList(this.tags) ?? [],
      hidden: !!this.hidden,
      refresh: refresh && refresh > 0 ? refresh : undefined,
    });
    if (changed.has('fit') && this.fit && this.#overlay?.state === 'ready') fit(this.#overlay);
  }

  #join(signal: AbortSignal): void {
    const { context } = this.#link;
    const overlay = (this.#overlay = context && new Overlay(context, signal));
    if (!overlay) return;
    if (OPENED_BY_PERSON in this) overlay.close = () => this.remove();
    this.#balloon.follow(overlay, signal);
    overlay.changed.on((change) => {
      if (change === 'visibility' && overlay.visible === !!this.hidden) this.hidden = !overlay.visible;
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
    let quiet = true;
    const report = (): void => this.#notify(overlay, this.#noticeFor(overlay, source, quiet));
    const timer = setTimeout(() => {
      quiet = false;
      report();
    }, QUIET_MS);
    overlay.open(source, signal);
    overlay.changed.on(report, signal);
    overlay.fetched.on((error) => {
      if (error) return void emitError(this, error);
      this.#present(overlay, first, signal).catch((thrown: unknown) => {
        // A map that cannot be drawn has said so itself.
        if (!isAbort(thrown) && !overlay.context.lifecycle.failure) emitError(this, thrown);
      });
      first = false;
    }, signal);
    signal.addEventListener('abort', () => {
      clearTimeout(timer);
      this.#notify(overlay, undefined);
    });
  }

  async #present(overlay: Overlay, first: boolean, signal: AbortSignal): Promise<void> {
    const { viewport, context } = overlay;
    const loader = overlay.loader!;
    const sheet = loader.sheet!;
    if (first && this.fit) {
      const fitting = fitAsItLoads(overlay, signal);
      context.trackLoading(fitting);
      await fitting;
    } else if (first && !viewport.placed) takeOwnView(loader, viewport);
    await overlay.drawn(signal);
    if (loader.sheet !== sheet) return;
    const { opened } = sheet.outline;
    if (first && opened !== undefined) overlay.press(nodeOf(overlay, loader, opened));
    emit(this, 'cairn-load', sheet.document);
  }

  #noticeFor(overlay: Overlay, { name }: Source, quiet: boolean): Notice | undefined {
    const { state, progress, loader } = overlay;
    if (state === 'loading') {
      if (quiet) return undefined;
      const percent = 5 * Math.floor(20 * (progress ?? 0));
      const message = percent ? t('Loading {name}… {percent}%', { name, percent }) : t('Loading {name}…', { name });
      return { kind: 'busy', message };
    }
    if (loader?.error) {
      const action = PASSING_ERRORS.includes(loader.error.code)
        ? { label: t('Retry'), run: () => this.reload() }
        : undefined;
      return { kind: loader.sheet ? 'warning' : 'error', message: loader.error.message, action };
    }
    const head = loader?.sheet?.head;
    if (!head) return undefined;
    // Other warnings are for a list; these mean that much of the file is not on the map.
    const lost =
      head.warnings.find(({ code }) => code === 'truncated') ??
      [...loader.links.values()].find(({ error, link }) => error && link?.href)?.error;
    if (lost) return { kind: 'warning', message: lost.message };
    if (head.control?.message) return { kind: 'info', message: head.control.message };
    if (head.bounds || head.links.length || head.screenOverlays.length || head.locationDocument) return undefined;
    const message = head.unplaced.some(({ address }) => address)
      ? t('{name} has addresses but no positions, so there is nothing to draw.', { name })
      : t('{name} has nothing to draw.', { name });
    return { kind: 'info', message };
  }

  /** A notice that a person has dismissed stays away until there is something else to say. */
  #notify({ context }: Overlay, notice: Notice | undefined): void {
    if ((notice && toMessage(notice.message).message) === this.#shownNotice) return;
    this.#shownNotice = notice && toMessage(notice.message).message;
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
