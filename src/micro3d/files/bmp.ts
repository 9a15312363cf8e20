import { msg } from '../../core/message.js';
import { bytesOf, BitReader, type Bytes, type Micro3DReadOptions } from './reader.js';

/** Red, green, blue and alpha, from the top left. An `ImageData` is one. */
export interface TexturePixels {
  width: number;
  height: number;
  data: Uint8Array | Uint8ClampedArray;
}

/** The longest side that every WebGL 2 device can draw. */
export const MAX_SIDE = 2048;

export const SCALE_DOWN = msg('Scale it down to {side} a side or less.', { side: String(MAX_SIDE) });

const OLD_HEADER = 12;

/** Palette index 0 is the colour key: it keeps its colour and gets an alpha of 0. */
export function readBmp(input: Bytes, options: Micro3DReadOptions): TexturePixels {
  const reader = new BitReader(input, options, 'bitmap');
  reader.offset = 10;
  const [pixelOffset, headerSize] = [reader.u32(), reader.u32()];
  const isOld = headerSize === OLD_HEADER;
  if (!isOld && headerSize < 40) throw reader.damaged('its header is {size} bytes long', { size: headerSize });
  const [width, signedHeight] = isOld ? [reader.u16(), reader.u16()] : [reader.u32() | 0, reader.u32() | 0];
  const height = Math.abs(signedHeight);
  reader.u16();
  const depth = reader.u16();
  const compression = isOld ? 0 : reader.u32();
  if (depth !== 8 || compression) {
    const what = depth === 8 ? msg('is compressed') : msg('has {depth} bits a pixel', { depth: String(depth) });
    throw reader.fail('unsupported-format', what, 'Save it as an uncompressed 8-bit BMP.');
  }
  const size = { width: String(width), height: String(height) };
  if (width < 1 || height < 1) throw reader.damaged('its size is {width} × {height}', { width, height });
  if (Math.max(width, height) > MAX_SIDE)
    throw reader.fail('too-large', msg('is {width} × {height} pixels', size), SCALE_DOWN);
  reader.offset = 46;
  const colors = (isOld ? 0 : reader.u32()) || 256;
  if (colors > 256) throw reader.damaged('its palette has {colors} colours', { colors });

  reader.part = msg('the pixels');
  const palette = 14 + headerSize;
  const entrySize = isOld ? 3 : 4;
  const start = (reader.offset = Math.max(pixelOffset, palette + colors * entrySize));
  const stride = Math.ceil(width / 4) * 4;
  reader.need((stride * (height - 1) + width) * 8);

  const bytes = bytesOf(input, options);
  const data = new Uint8Array(width * height * 4);
  for (let y = 0, out = 0; y < height; y++) {
    const row = start + stride * (signedHeight > 0 ? height - 1 - y : y);
    for (let x = 0; x < width; x++, out += 4) {
      const index = bytes[row + x]!;
      data[out + 3] = index ? 255 : 0;
      if (index >= colors) continue;
      for (let channel = 0; channel < 3; channel++)
        data[out + channel] = bytes[palette + index * entrySize + 2 - channel]!;
    }
  }
  return { width, height, data };
}
