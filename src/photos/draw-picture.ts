// Decoding, scaling and encoding. It runs in a worker.
import { withoutOrientation, type Picture } from './picture.js';

const JPEG_QUALITY = 0.85;

type Matrix = [a: number, b: number, c: number, d: number];

/** How each EXIF orientation, from 1 on, is turned upright about the picture's centre. */
const TURNS: Matrix[] = [
  [1, 0, 0, 1],
  [-1, 0, 0, 1],
  [-1, 0, 0, -1],
  [1, 0, 0, -1],
  [0, 1, 1, 0],
  [0, 1, -1, 0],
  [0, -1, -1, 0],
  [0, -1, 1, 0],
];

/** A JPEG can be decoded at so many eighths of its size, which takes a fraction of the memory and the time. */
async function decodeReduced(picture: Picture, maxSide: number): Promise<ImageBitmap | undefined> {
  const { type, width = 0, height = 0 } = picture;
  const eighths = Math.ceil((8 * maxSide) / Math.max(width, height));
  if (type !== 'image/jpeg' || eighths > 4 || typeof ImageDecoder === 'undefined') return undefined;
  const [desiredWidth, desiredHeight] = [width, height].map((side) => Math.ceil((side * eighths) / 8));
  const data = await withoutOrientation(picture).arrayBuffer();
  const decoder = new ImageDecoder({ data, type, desiredWidth, desiredHeight });
  try {
    const { image } = await decoder.decode();
    return await createImageBitmap(image).finally(() => image.close());
  } finally {
    decoder.close();
  }
}

function scaledSize(width: number, height: number, maxSide: number): [width: number, height: number] {
  const scale = Math.min(1, maxSide / Math.max(width, height));
  return [Math.max(1, Math.round(width * scale)), Math.max(1, Math.round(height * scale))];
}

/** Draws a picture upright, with no side longer than `maxSide`. Rejects if the browser cannot decode it. */
export async function drawUpright(picture: Picture, maxSide: number): Promise<OffscreenCanvas> {
  const reduced = await decodeReduced(picture, maxSide).catch(() => undefined);
  const decoded = reduced ?? (await createImageBitmap(withoutOrientation(picture)));
  const source = reduced ? (picture as Required<Picture>) : decoded;
  return drawScaled(decoded, scaledSize(source.width, source.height, maxSide), picture.orientation).finally(() =>
    decoded.close(),
  );
}

/** Draws a smaller copy of a canvas. */
export function shrink(canvas: OffscreenCanvas, maxSide: number): Promise<OffscreenCanvas> {
  return drawScaled(canvas, scaledSize(canvas.width, canvas.height, maxSide), 1);
}

async function drawScaled(
  source: ImageBitmap | OffscreenCanvas,
  [width, height]: [number, number],
  orientation: number,
): Promise<OffscreenCanvas> {
  const scaled = await createImageBitmap(source, { resizeWidth: width, resizeHeight: height, resizeQuality: 'high' });
  const canvas = orientation > 4 ? new OffscreenCanvas(height, width) : new OffscreenCanvas(width, height);
  // The hint keeps the canvas off the GPU, whose memory the map needs.
  const context = canvas.getContext('2d', { willReadFrequently: true })!;
  context.setTransform(...TURNS[orientation - 1]!, canvas.width / 2, canvas.height / 2);
  context.drawImage(scaled, -width / 2, -height / 2, width, height);
  scaled.close();
  return canvas;
}

function hasTransparency(canvas: OffscreenCanvas): boolean {
  const { data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
  for (let at = 3; at < data.length; at += 4) if (data[at] !== 255) return true;
  return false;
}

/** Writes a PNG if any pixel is transparent, and otherwise a JPEG. Every program that opens KMZ shows those two. */
export function encode(canvas: OffscreenCanvas, sourceType: string): Promise<Blob> {
  const isPng = sourceType !== 'image/jpeg' && hasTransparency(canvas);
  return canvas.convertToBlob(isPng ? { type: 'image/png' } : { type: 'image/jpeg', quality: JPEG_QUALITY });
}
