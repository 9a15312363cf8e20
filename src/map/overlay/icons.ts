import { messageOf } from '../../core/errors.js';
import { needFile } from '../../core/needed-files.js';
import type { Color, ScreenPoint, Style } from '../../formats/document.js';
import { PIN, PIN_COLOR, pinImage } from '../layers/symbol-images.js';
import { identityOf, locate } from './loading/resolve-url.js';
import { channelsOf, multiply, randomised, type IconPlacement } from './paint.js';
import { loadPicture, newCanvas, tint, type Picture } from './pictures.js';
import type { Sheet } from './sheet.js';
import { stockIcon, type StockIcon } from './stock-icons.js';

/** As in Google Earth, any picture is this many pixels across at scale 1. */
const ICON_SIZE = 32;
const MAX_SCALE = 8;
const RANDOM_VARIANTS = 12;
/** All of a tile's icons must fit in one texture. */
export const MAX_ICONS = 1000;
/** How long a point goes without an icon before it gets a pin for the time being. */
const PATIENCE_MS = 4000;

export interface Icon {
  name: string;
  image: ImageData;
  /** CSS pixels of the image for each at scale 1. Large icons are drawn larger, to stay sharp. */
  zoom: number;
  /** The CSS pixel of the image that sits on the position. */
  x: number;
  y: number;
}

/** What pictures need of their overlay. */
export interface PictureHost {
  /** The overlay is not fully drawn until this has settled. */
  wait(work: Promise<unknown>): void;
  warn(code: string, message: string): void;
  picturesChanged(): void;
}

/** Pixels from the left or the bottom. */
export function measure(value: number, units: ScreenPoint['xUnits'], length: number): number {
  return units === 'fraction' ? value * length : units === 'pixels' ? value : length - value;
}

let art: typeof import('./stock-art.js') | undefined;
let nextIcon = 0;

/** The icons of one overlay. Each is made when a style first asks for it, and lasts through refreshes. */
export class Icons {
  readonly #host: PictureHost;
  readonly #signal: AbortSignal;
  readonly #icons = new Map<string, Icon>();
  /** `undefined` while it loads, and `null` if it has failed. */
  readonly #pictures = new Map<string, Picture | null | undefined>();
  #placements = new WeakMap<Sheet, Map<number, IconPlacement[]>>();
  #askedForArt = false;

  constructor(host: PictureHost, signal: AbortSignal) {
    this.#host = host;
    this.#signal = signal;
  }

  get all(): Iterable<Icon> {
    return this.#icons.values();
  }

  /** `undefined` if the style asks for none, or its picture has yet to load. */
  get(sheet: Sheet, style: Style, seed: number): Icon | undefined {
    const { iconHref: href, iconSymbol, iconScale = 1 } = style;
    if (href === '' || iconScale <= 0) return undefined;
    const color = style.randomIconColor
      ? randomised(style.iconColor ?? '#ffffffff', seed % RANDOM_VARIANTS)
      : style.iconColor;
    const zoom = iconScale > 1.3 ? 2 : 1;
    // White leaves a picture as it is, and so it does the pin.
    const pinColor = !color || color === '#ffffffff' ? `${PIN_COLOR}ff` : color;
    const stock = href ? stockIcon(href) : undefined;
    if (stock) return this.#stock({ ...stock, color: multiply(stock.color, color ?? '#ffffffff') }, zoom);
    if (!href)
      return iconSymbol ? this.#stock({ form: 'pin', color: pinColor, mark: iconSymbol }, zoom) : this.#pin(pinColor);
    const [key, picture] = this.#picture(sheet, href);
    if (!picture) return picture === null ? this.#pin(pinColor) : undefined;
    return this.#made([key, color, zoom, style.iconCrop, style.iconHotSpot], () =>
      fromPicture(picture, style, color, zoom),
    );
  }

  placement(sheet: Sheet, style: Style, seed: number): IconPlacement | undefined {
    const icon = this.get(sheet, style, seed);
    if (!icon) return undefined;
    const size = Math.min(style.iconScale ?? 1, MAX_SCALE) / icon.zoom;
    const [width, height] = [icon.image.width / 2, icon.image.height / 2];
    const [x, y] = [width / 2 - icon.x, height / 2 - icon.y];
    return { image: icon.name, size, x, y, above: icon.y * size, below: Math.max(0, height - icon.y) * size };
  }

  /** By style, for the worker. It also starts to load the icons that hovering will need. */
  placements(sheet: Sheet): Map<number, IconPlacement[]> {
    if (!this.#placements.has(sheet)) this.#placements.set(sheet, this.#place(sheet));
    return this.#placements.get(sheet)!;
  }

  #place(sheet: Sheet): Map<number, IconPlacement[]> {
    return new Map(
      sheet.outline.iconStyles.map((index) => {
        const { normal, highlight } = sheet.head.styles[index]!;
        if (highlight) this.get(sheet, highlight, 0);
        const length = normal.randomIconColor ? RANDOM_VARIANTS : 1;
        return [index, Array.from({ length }, (_, seed) => this.placement(sheet, normal, seed) ?? []).flat()];
      }),
    );
  }

  #made(recipe: unknown[], make: () => Omit<Icon, 'name'>): Icon {
    const key = JSON.stringify(recipe);
    if (!this.#icons.has(key)) {
      if (this.#icons.size >= 2 * MAX_ICONS && recipe[0] !== `${PIN_COLOR}ff`) return this.#tooMany();
      this.#icons.set(key, { name: `icon ${nextIcon++}`, ...make() });
    }
    return this.#icons.get(key)!;
  }

  #tooMany(): Icon {
    this.#host.warn('icon-limit', `There are more than ${MAX_ICONS} different icons. The rest are drawn as pins.`);
    return this.#pin(`${PIN_COLOR}ff`);
  }

  #pin(color: Color): Icon {
    return this.#made([color], () => {
      const image = tint(pinImage(color.slice(0, 7)), [255, 255, 255, channelsOf(color)[3]]);
      return { image, zoom: 1, x: PIN.width / 2, y: PIN.height - PIN.foot };
    });
  }

  #stock(stock: StockIcon, zoom: number): Icon | undefined {
    if (art) {
      return this.#made([stock, zoom], () => {
        const { width, height, x, y, draw } = art!.artOf({ ...stock, color: `${stock.color.slice(0, 7)}ff` });
        const context = newCanvas(2 * zoom * width, 2 * zoom * height);
        context.scale(2 * zoom, 2 * zoom);
        draw(context);
        return { image: pixelsOf(context, `#ffffff${stock.color.slice(7)}`), zoom, x: x * zoom, y: y * zoom };
      });
    }
    if (!this.#askedForArt) this.#load('art', async () => void (art = await import('./stock-art.js')));
    this.#askedForArt = true;
    return this.#pictures.get('art') === null ? this.#pin(stock.color) : undefined;
  }

  #picture(sheet: Sheet, href: string): [string, Picture | null | undefined] {
    const source = locate(href, sheet.origin);
    const key = source ? identityOf(source) : href;
    if (!this.#pictures.has(key)) {
      if (this.#pictures.size >= MAX_ICONS) {
        this.#tooMany();
        return [key, null];
      }
      if (source && !source.content) needFile(source.url!);
      this.#load(key, () => loadPicture(source, href, { signal: this.#signal }));
    }
    return [key, this.#pictures.get(key)];
  }

  #load(key: string, load: () => Promise<Picture | undefined>): void {
    const settle = (picture: Picture | null | undefined): void => {
      if (this.#signal.aborted) return;
      this.#pictures.set(key, picture);
      this.#placements = new WeakMap();
      this.#host.picturesChanged();
    };
    this.#pictures.set(key, undefined);
    this.#host.wait(
      new Promise((done) => {
        const timer = setTimeout(() => done(settle(null)), PATIENCE_MS);
        void load()
          .catch((thrown: unknown) => {
            if (!this.#signal.aborted)
              this.#host.warn('bad-image', `A pin stands in for an icon. ${messageOf(thrown)}`);
            return null;
          })
          .then((picture) => {
            clearTimeout(timer);
            done(settle(picture));
          });
      }),
    );
  }
}

function pixelsOf(context: CanvasRenderingContext2D, color: Color | undefined): ImageData {
  const image = context.getImageData(0, 0, context.canvas.width, context.canvas.height);
  return color ? tint(image, channelsOf(color)) : image;
}

function fromPicture(picture: Picture, style: Style, color: Color | undefined, zoom: number): Omit<Icon, 'name'> {
  const whole = { x: 0, y: 0, width: picture.width || ICON_SIZE, height: picture.height || ICON_SIZE };
  const { x, y, width, height } = style.iconCrop ?? whole;
  // The shorter side sets the size, so that a tall pin or a wide sign is not made small.
  const scale = (ICON_SIZE * zoom) / Math.max(Math.min(width, height), Math.max(width, height) / 4);
  const context = newCanvas(2 * width * scale, 2 * height * scale);
  context.scale(2 * scale, 2 * scale);
  context.drawImage(picture, -x, y + height - whole.height, whole.width, whole.height);
  const spot = style.iconHotSpot ?? { x: 0.5, y: 0.5, xUnits: 'fraction', yUnits: 'fraction' };
  return {
    image: pixelsOf(context, color),
    zoom,
    x: measure(spot.x, spot.xUnits, width) * scale,
    y: (height - measure(spot.y, spot.yUnits, height)) * scale,
  };
}
