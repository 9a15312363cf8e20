import { toCairnError, type Warning } from '../../../core/errors.js';
import { msg } from '../../../core/message.js';
import { needFile } from '../../../core/needed-files.js';
import type { Color, Style } from '../../../formats/document.js';
import { PIN, PIN_COLOR, pinImage } from '../../layers/symbol-images.js';
import type { LoadedDocument } from '../loading/loaded-document.js';
import type { TaskQueue } from '../loading/task-queue.js';
import { channelsOf, multiply, resolveColor, type IconPlacement } from '../shared/feature-paint.js';
import { identityOf, resolveHref } from '../shared/resolve-url.js';
import { parseGoogleIcon, type BuiltInIcon } from './google-icon-urls.js';
import { CENTRE, fetchImage, newCanvas, tint, toPixels, type DecodedImage } from './image-helpers.js';

/** As in Google Earth, every icon is this many pixels across at scale 1. */
const ICON_SIZE = 32;
const MAX_SCALE = 8;
const RANDOM_VARIANTS = 12;
/** All of a tile's icons must fit in one texture. */
const MAX_ICONS = 1000;
/** A point shows a pin if its icon takes longer than this to load. */
const ICON_TIMEOUT_MS = 4000;
const DEFAULT_PIN_COLOR = `${PIN_COLOR}ff`;

interface IconImage {
  image: ImageData;
  /** How many times larger than scale 1 the image is. Large icons are rendered larger, to stay sharp. */
  resolution: number;
  /** The CSS pixel of the image that sits on the position. */
  x: number;
  y: number;
}

type Icon = IconImage & { name: string };

interface IconCacheOptions {
  tasks: TaskQueue;
  onWarning(warning: Warning): void;
  /** Called when an image has loaded, failed or timed out. */
  onChange(): void;
  signal: AbortSignal;
}

let art: typeof import('./built-in-icon-art.js') | undefined;
let nextIcon = 0;

/** The icons of one overlay. Each is made when a style first needs it, and is kept across refreshes. */
export class IconCache {
  readonly #options: IconCacheOptions;
  readonly #icons = new Map<string, Icon>();
  /** An entry is `undefined` while its image loads, and `null` if that has failed. */
  readonly #sourceImages = new Map<string, DecodedImage | null | undefined>();
  #placements = new WeakMap<LoadedDocument, Map<number, IconPlacement[]>>();

  constructor(options: IconCacheOptions) {
    this.#options = options;
  }

  get all(): Iterable<Icon> {
    return this.#icons.values();
  }

  /** Returns `undefined` if the style has no icon, or its image is still loading. */
  get(document: LoadedDocument, style: Style, seed: number): Icon | undefined {
    const { iconHref: href, iconSymbol, iconScale = 1 } = style;
    if (href === '' || iconScale <= 0) return undefined;
    const color = resolveColor(style.iconColor, style.randomIconColor, seed % RANDOM_VARIANTS);
    const resolution = iconScale > 1.3 ? 2 : 1;
    // A white tint leaves an image unchanged, so it leaves the pin its default colour too.
    const pinColor = !color || color === '#ffffffff' ? DEFAULT_PIN_COLOR : color;
    const builtIn = href ? parseGoogleIcon(href) : undefined;
    if (builtIn) return this.#builtIn({ ...builtIn, color: multiply(builtIn.color, color ?? '#ffffffff') }, resolution);
    if (!href && iconSymbol) return this.#builtIn({ shape: 'pin', color: pinColor, mark: iconSymbol }, resolution);
    if (!href) return this.#pin(pinColor);
    const [key, sourceImage] = this.#sourceImage(document, href);
    if (!sourceImage) return sourceImage === null ? this.#pin(pinColor) : undefined;
    return this.#cached([key, color, resolution, style.iconCrop, style.iconHotSpot], () =>
      iconFromImage(sourceImage, style, color, resolution),
    );
  }

  placement(document: LoadedDocument, style: Style, seed: number): IconPlacement | undefined {
    const icon = this.get(document, style, seed);
    if (!icon) return undefined;
    const size = Math.min(style.iconScale ?? 1, MAX_SCALE) / icon.resolution;
    const [width, height] = [icon.image.width / 2, icon.image.height / 2];
    const [x, y] = [width / 2 - icon.x, height / 2 - icon.y];
    return { image: icon.name, size, x, y, above: icon.y * size, below: Math.max(0, height - icon.y) * size };
  }

  /** The icon placements by style index, for the worker. This also starts loading the highlight icons. */
  placements(document: LoadedDocument): Map<number, IconPlacement[]> {
    if (this.#placements.has(document)) return this.#placements.get(document)!;
    const byStyle = new Map<number, IconPlacement[]>();
    for (const index of document.index.iconStyles) {
      const { normal, highlight } = document.meta.styles[index]!;
      if (highlight) this.get(document, highlight, 0);
      const length = normal.randomIconColor ? RANDOM_VARIANTS : 1;
      byStyle.set(index, Array.from({ length }, (_, seed) => this.placement(document, normal, seed) ?? []).flat());
    }
    this.#placements.set(document, byStyle);
    return byStyle;
  }

  #cached(parameters: unknown[], make: () => IconImage): Icon {
    const key = JSON.stringify(parameters);
    if (!this.#icons.has(key)) {
      if (this.#icons.size >= 2 * MAX_ICONS && parameters[0] !== DEFAULT_PIN_COLOR) return this.#overLimit();
      this.#icons.set(key, { name: `icon ${nextIcon++}`, ...make() });
    }
    return this.#icons.get(key)!;
  }

  #overLimit(): Icon {
    const limit = String(MAX_ICONS);
    const text = msg('There are more than {limit} different icons. The rest are drawn as pins.', { limit });
    this.#options.onWarning({ code: 'icon-limit', ...text });
    return this.#pin(DEFAULT_PIN_COLOR);
  }

  #pin(color: Color): Icon {
    return this.#cached([color], () => {
      const image = tint(pinImage(color.slice(0, 7)), [255, 255, 255, channelsOf(color)[3]]);
      return { image, resolution: 1, x: PIN.width / 2, y: PIN.height - PIN.foot };
    });
  }

  #builtIn(builtIn: BuiltInIcon, resolution: number): Icon | undefined {
    if (art) {
      return this.#cached([builtIn, resolution], () => {
        const { width, height, x, y, draw } = art!.artOf({ ...builtIn, color: `${builtIn.color.slice(0, 7)}ff` });
        const context = newCanvas(2 * resolution * width, 2 * resolution * height);
        context.scale(2 * resolution, 2 * resolution);
        draw(Object.assign(context, { lineCap: 'round', lineJoin: 'round' }));
        const image = pixelsOf(context, `#ffffff${builtIn.color.slice(7)}`);
        return { image, resolution, x: x * resolution, y: y * resolution };
      });
    }
    if (!this.#sourceImages.has('art'))
      this.#load('art', async () => void (art = await import('./built-in-icon-art.js')));
    return this.#sourceImages.get('art') === null ? this.#pin(builtIn.color) : undefined;
  }

  #sourceImage(document: LoadedDocument, href: string): [string, DecodedImage | null | undefined] {
    const source = resolveHref(href, document.origin);
    const key = source ? identityOf(source) : href;
    if (!this.#sourceImages.has(key)) {
      if (this.#sourceImages.size >= MAX_ICONS) {
        this.#overLimit();
        return [key, null];
      }
      if (source && !source.content) needFile(source.url!);
      this.#load(key, () => fetchImage(source, href, { signal: this.#options.signal }));
    }
    return [key, this.#sourceImages.get(key)];
  }

  #load(key: string, load: () => Promise<DecodedImage | undefined>): void {
    const { tasks, onWarning, onChange, signal } = this.#options;
    const store = (image: DecodedImage | null | undefined): void => {
      if (signal.aborted) return;
      this.#sourceImages.set(key, image);
      this.#placements = new WeakMap();
      onChange();
    };
    const fail = (thrown: unknown): null => {
      const why = toCairnError(thrown);
      if (!signal.aborted) onWarning({ code: 'bad-image', ...msg('A pin stands in for an icon. {why}', { why }) });
      return null;
    };
    this.#sourceImages.set(key, undefined);
    const loaded = load().catch(fail).then(store);
    tasks.track(
      new Promise((done) => {
        const timer = setTimeout(() => done(store(null)), ICON_TIMEOUT_MS);
        void loaded.then(() => done(clearTimeout(timer)));
      }),
    );
  }
}

function pixelsOf(context: CanvasRenderingContext2D, color: Color | undefined): ImageData {
  const image = context.getImageData(0, 0, context.canvas.width, context.canvas.height);
  return color ? tint(image, channelsOf(color)) : image;
}

function iconFromImage(source: DecodedImage, style: Style, color: Color | undefined, resolution: number): IconImage {
  const whole = { x: 0, y: 0, width: source.width || ICON_SIZE, height: source.height || ICON_SIZE };
  const { x, y, width, height } = style.iconCrop ?? whole;
  // The shorter side sets the size, so that a tall pin or a wide sign is not made small.
  const scale = (ICON_SIZE * resolution) / Math.max(Math.min(width, height), Math.max(width, height) / 4);
  const context = newCanvas(2 * width * scale, 2 * height * scale);
  context.scale(2 * scale, 2 * scale);
  context.drawImage(source, -x, y + height - whole.height, whole.width, whole.height);
  const hotSpot = style.iconHotSpot ?? CENTRE;
  return {
    image: pixelsOf(context, color),
    resolution,
    x: toPixels(hotSpot.x, hotSpot.xUnits, width) * scale,
    y: (height - toPixels(hotSpot.y, hotSpot.yUnits, height)) * scale,
  };
}
