import { CairnError } from '../../../core/errors.js';
import { fetchFile } from '../../../core/fetch.js';
import { msg } from '../../../core/message.js';
import { readFromArchive } from '../../../formats/archive.js';
import type { Archive, ScreenPoint } from '../../../formats/document.js';
import { loadImage } from '../../layers/symbol-images.js';
import type { Source } from '../shared/resolve-url.js';

export type DecodedImage = ImageBitmap | HTMLImageElement | HTMLCanvasElement;

export async function fetchImage(source: Source | undefined, href: string, init: RequestInit): Promise<DecodedImage> {
  if (!source) throw new CairnError('bad-image', msg('{href} is neither in the KMZ nor a web address.', { href }));
  // A page's Content-Security-Policy often allows data: URLs for images, but not for fetches.
  if (!source.content && source.url!.startsWith('data:')) return loadImage(source.url!);
  const archive = source.content as Archive | undefined;
  const blob = archive
    ? await readFromArchive(archive, archive.path, { signal: init.signal ?? undefined })
    : await (await fetchFile(source.url!, { ...init, credentials: source.credentials })).blob();
  const url = blob.type.includes('svg') ? URL.createObjectURL(blob) : undefined;
  try {
    return await (url ? loadImage(url) : createImageBitmap(blob));
  } catch (cause) {
    const file = source.name;
    const message = msg('{file} is not a picture that this browser can show. Save it as PNG or JPEG.', { file });
    throw new CairnError('bad-image', message, { cause });
  } finally {
    if (url) URL.revokeObjectURL(url);
  }
}

export function newCanvas(width: number, height: number): CanvasRenderingContext2D {
  const size = { width: Math.max(1, Math.round(width)), height: Math.max(1, Math.round(height)) };
  const context = Object.assign(document.createElement('canvas'), size).getContext('2d', { willReadFrequently: true })!;
  context.imageSmoothingQuality = 'high';
  return context;
}

/** Multiplies every pixel by a colour, as KML does. */
export function tint(image: ImageData, [red, green, blue, alpha]: number[]): ImageData {
  const { data } = image;
  for (let offset = 0; offset < data.length; offset += 4) {
    data[offset]! *= red! / 255;
    data[offset + 1]! *= green! / 255;
    data[offset + 2]! *= blue! / 255;
    data[offset + 3]! *= alpha! / 255;
  }
  return image;
}

/** Converts a KML screen coordinate to pixels from the left or the bottom. */
export function toPixels(value: number, units: ScreenPoint['xUnits'], length: number): number {
  return units === 'fraction' ? value * length : units === 'pixels' ? value : length - value;
}

export const CENTRE: ScreenPoint = { x: 0.5, y: 0.5, xUnits: 'fraction', yUnits: 'fraction' };
