import { invalidArgument, type CairnError } from '../core/errors.js';
import { msg, type Text } from '../core/message.js';
import { MAX_SIDE, readBmp, SCALE_DOWN, type TexturePixels } from './files/bmp.js';
import { bytesOf, fileError, kindOf, wrongKind, type Bytes, type Micro3DReadOptions } from './files/reader.js';
import { checkNumber } from './units.js';

export interface TextureOptions extends Micro3DReadOptions {
  /** Makes a sphere map, whose colours are added to a lit surface by the way that it faces. */
  sphere?: boolean;
}

/** A picture for polygons or sprites. Texels with an alpha under 128 are its colour key. It never changes. */
export class Texture {
  readonly width: number;
  readonly height: number;
  /** Red, green, blue and alpha, from the top left. */
  readonly data: Uint8Array;
  readonly sphere: boolean;

  constructor(pixels: TexturePixels, { sphere = false }: Pick<TextureOptions, 'sphere'> = {}) {
    this.width = checkNumber('The width of a texture', pixels?.width, 1, MAX_SIDE);
    this.height = checkNumber('The height of a texture', pixels.height, 1, MAX_SIDE);
    if (pixels.data?.length !== this.width * this.height * 4) throw invalidArgument('A texture needs 4 bytes a pixel.');
    this.data = new Uint8Array(pixels.data);
    this.sphere = sphere;
  }

  /** Reads an 8-bit BMP. */
  static from(bytes: Bytes, options: TextureOptions = {}): Texture {
    return new Texture(readBmp(bytes, options), options);
  }

  /** Like `from`, and in a page or a worker also reads PNG, JPEG, WebP, GIF and deeper BMPs. */
  static async decode(input: Bytes | Blob, options: TextureOptions = {}): Promise<Texture> {
    const whole = input instanceof Blob ? await input.arrayBuffer() : input;
    const bytes = bytesOf(whole, options);
    const kind = kindOf(bytes);
    const name = options.name ?? msg('The file');
    if (kind === 'bitmap') {
      try {
        return Texture.from(whole, options);
      } catch (error) {
        if ((error as CairnError).code !== 'unsupported-format') throw error;
      }
    } else if (kind !== 'picture') {
      throw wrongKind(bytes, name, 'a BMP, PNG or JPEG picture');
    }
    return new Texture(await decodeByBrowser(bytes, name), options);
  }
}

async function decodeByBrowser(bytes: Uint8Array, name: Text): Promise<TexturePixels> {
  if (typeof createImageBitmap === 'undefined') {
    const cure = 'Save it as an uncompressed 8-bit BMP, or pass its pixels to new Texture().';
    throw fileError('unsupported-format', '{name} can be decoded only in a browser. {cure}', { name, cure });
  }
  const bitmap = await createImageBitmap(new Blob([bytes.slice()])).catch((cause) => {
    throw fileError('damaged', '{name} is a damaged picture. Save it again.', { name }, { cause });
  });
  try {
    const { width, height } = bitmap;
    if (Math.max(width, height) > MAX_SIDE) {
      const values = { name, width: String(width), height: String(height), cure: SCALE_DOWN };
      throw fileError('too-large', '{name} is {width} × {height} pixels. {cure}', values);
    }
    const context = new OffscreenCanvas(width, height).getContext('2d')!;
    context.drawImage(bitmap, 0, 0);
    return context.getImageData(0, 0, width, height);
  } finally {
    bitmap.close();
  }
}
