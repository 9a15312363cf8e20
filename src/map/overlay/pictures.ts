import { CairnError } from '../../core/errors.js';
import { fetchFile } from '../../core/fetch.js';
import { readFromArchive } from '../../formats/archive.js';
import type { Archive, Color } from '../../formats/document.js';
import { loadImage } from '../layers/symbol-images.js';
import type { Source } from './messages.js';

export type Picture = ImageBitmap | HTMLImageElement | HTMLCanvasElement;

export async function loadPicture(source: Source | undefined, href: string, init: RequestInit): Promise<Picture> {
  if (!source) throw new CairnError('bad-image', `${href} is neither in the KMZ nor a web address.`);
  // A page's security policy commonly lets images be data: URLs, but not fetches.
  if (!source.content && source.url!.startsWith('data:')) return loadImage(source.url!);
  const archive = source.content as Archive | undefined;
  const blob = archive
    ? await readFromArchive(archive, archive.path, { signal: init.signal ?? undefined })
    : await (await fetchFile(source.url!, { ...init, credentials: source.credentials })).blob();
  const url = blob.type.includes('svg') ? URL.createObjectURL(blob) : undefined;
  try {
    return await (url ? loadImage(url) : createImageBitmap(blob));
  } catch (cause) {
    const message = `${source.name} is not a picture that this browser can show. Save it as PNG or JPEG.`;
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

export const changesHue = (color: Color | undefined): color is Color => !!color && !color.startsWith('#ffffff');
