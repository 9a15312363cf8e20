import { LitElement } from 'lit';
import { property } from 'lit/decorators.js';
import { unlessAborted } from '../../core/abort.js';
import { CairnError, invalidArgument } from '../../core/errors.js';
import { fileNameOf } from '../../core/fetch.js';
import { msg } from '../../core/message.js';
import { needFile } from '../../core/needed-files.js';
import { t } from '../../core/text.js';
import { isPoint, type Point } from '../../geo/point.js';
import type { Draggable } from '../../map/layers/layer.js';
import { loadImage, PIN, PIN_COLOR, scaledImage } from '../../map/layers/symbol-images.js';
import { MARKERS, type Marker } from '../../map/layers/markers.js';
import { numberAttribute, toList, toOptionalNumber } from '../shared/attributes.js';
import { baseStyles } from '../shared/base.styles.js';
import { WhileConnected } from '../shared/while-connected.js';
import { emit, emitError } from '../shared/events.js';
import { arrowStep } from '../shared/keys.js';
import { layerStyles } from '../shared/layer.styles.js';
import { MapItem, type PlacedItem } from '../shared/map-item.js';

const ICON_SIZE = 36;
const KEY_STEP = 10;

/**
 * A pin or an icon on a map, with a label beneath it. Pressing it opens a popup with its content.
 *
 * @tag cairn-marker
 * @summary A place on a map.
 *
 * @slot - The content of the popup.
 *
 * @fires {CustomEvent<Point>} cairn-press - It was pressed. Cancel the event to keep the popup closed.
 * @fires {CustomEvent<Point>} cairn-drag - The user is dragging it.
 * @fires {CustomEvent<Point>} cairn-drag-end - The user dropped it. `lat` and `lon` hold the new position.
 * @fires {CustomEvent<CairnError>} cairn-error - Its position is invalid, or its icon could not be loaded.
 *
 * @csspart balloon - The popup.
 * @cssprop [--cairn-balloon-width=21rem] - The maximum width of the popup.
 */
export class CairnMarker extends LitElement {
  static override styles = [baseStyles, layerStyles];

  /** Degrees north. */
  @property({ converter: numberAttribute }) lat?: number;

  /** Degrees east. */
  @property({ converter: numberAttribute }) lon?: number;

  /** The text beneath the marker, and the title of its popup. */
  @property() label = '';

  /** Names by which the map shows or hides it. As an attribute, separated by spaces or commas. */
  @property() tags: readonly string[] | string = [];

  /** The CSS colour of the pin. */
  @property() color?: string;

  /** The URL of an image to show in place of the pin. */
  @property() icon?: string;

  /** The longer side of the icon, in pixels. 36 by default. */
  @property({ attribute: 'icon-size', converter: numberAttribute }) iconSize?: number;

  /** The part of the icon that sits on the position. */
  @property() anchor: 'bottom' | 'center' = 'bottom';

  /** Lets the user drag the marker, or move it with the arrow keys while it has the focus. */
  @property({ converter: (text) => text !== null && text !== 'false' }) override draggable = false;

  /** The id of its map, if that is not an ancestor. */
  @property() for?: string;

  readonly #item = new MapItem(this, MARKERS, () => this.#describe());
  #loadedIcon?: { name: string; image: ImageData };

  constructor() {
    super();
    new WhileConnected(
      this,
      () => [this.icon, this.iconSize, this.#item.link.context],
      (signal) => this.#item.link.context?.trackLoading(this.#loadIcon(signal)),
    );
  }

  /** Opens the popup. */
  async openBalloon(): Promise<void> {
    await this.updateComplete;
    this.#item.open();
  }

  /** Closes the popup. */
  closeBalloon(): void {
    this.#item.popup.close();
  }

  protected override render(): unknown {
    return this.#item.render(t('Marker'), (event) => this.#onKeyDown(event));
  }

  #position(): Point | undefined {
    const point = { lat: toOptionalNumber(this.lat), lon: toOptionalNumber(this.lon) };
    if (point.lat === undefined || point.lon === undefined) return undefined;
    if (isPoint(point)) return point;
    const { label } = this;
    throw invalidArgument(
      label
        ? 'The marker “{label}” needs decimal degrees for lat (−90 to 90) and lon, such as lat="51.128".'
        : 'A marker needs decimal degrees for lat (−90 to 90) and lon, such as lat="51.128".',
      { label },
    );
  }

  #describe(): PlacedItem<Marker> | undefined {
    const at = this.#position();
    if (!at) return undefined;
    const anchor = this.anchor === 'center' ? 'center' : 'bottom';
    const icon = this.#loadedIcon && ({ ...this.#loadedIcon, anchor } as const);
    const item: Marker = {
      extent: at,
      tags: toList(this.tags) ?? [],
      label: this.label ?? '',
      color: this.color || PIN_COLOR,
      icon,
      press: () => this.#item.press(),
      drag: this.draggable ? this.#dragFrom(at) : undefined,
    };
    return { item, at, lift: icon ? icon.image.height / (anchor === 'center' ? 4 : 2) : PIN.height - PIN.foot };
  }

  #dragFrom(from: Point): Draggable {
    const moveTo = (point: Point, event: 'cairn-drag' | 'cairn-drag-end'): void => {
      ({ lat: this.lat, lon: this.lon } = point);
      emit(this, event, point);
    };
    return {
      from,
      move: (to) => moveTo(to, 'cairn-drag'),
      drop: (at) => moveTo(at, 'cairn-drag-end'),
      cancel: () => moveTo(from, 'cairn-drag-end'),
    };
  }

  #onKeyDown(event: KeyboardEvent): void {
    const step = arrowStep(event);
    const viewport = this.#item.link.context?.viewport;
    if (!this.draggable || !step || !viewport) return;
    event.preventDefault();
    const from = this.#position()!;
    const pixel = viewport.toPixel(from);
    const length = event.shiftKey ? 1 : KEY_STEP;
    const to = pixel && viewport.toPoint({ x: pixel.x + step.x * length, y: pixel.y + step.y * length });
    if (to) this.#dragFrom(from).drop(to);
  }

  async #loadIcon(signal: AbortSignal): Promise<void> {
    const { icon } = this;
    const size = Math.min(256, toOptionalNumber(this.iconSize) || ICON_SIZE);
    const context = this.#item.link.context;
    if (!icon && !this.#loadedIcon) return;
    signal.addEventListener('abort', () => context?.notify(this, undefined));
    try {
      if (icon) needFile(icon, 'file', this.baseURI);
      const loaded = icon ? await unlessAborted(loadImage(icon), signal) : undefined;
      this.#loadedIcon = loaded && { name: `${size} ${icon}`, image: scaledImage(loaded, size) };
    } catch (cause) {
      if (signal.aborted) return;
      const message = msg(
        'The icon {file} could not be loaded, so a pin is shown. Check its address; from another site it needs CORS.',
        { file: fileNameOf(icon!) },
      );
      this.#loadedIcon = undefined;
      emitError(this, new CairnError('bad-image', message, { cause }));
      context?.notify(this, { kind: 'warning', message });
    }
    await Promise.resolve();
    this.requestUpdate();
    await this.updateComplete;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'cairn-marker': CairnMarker;
  }
  interface HTMLElementEventMap {
    'cairn-drag': CustomEvent<Point>;
    'cairn-drag-end': CustomEvent<Point>;
  }
}
