import { serve } from '../core/worker-server.js';
import { drawUpright, encode, shrink } from './draw-picture.js';
import { isTooLarge } from './header.js';
import { openPicture, withExifOf, type Picture } from './picture.js';

/** Enough for a square of 88 CSS pixels cut from a 4:3 photo, on a screen with three device pixels to each. */
const THUMBNAIL_SIDE = 360;

export interface Resized {
  /** The media type of the file that was given. It is absent if that is not a picture. */
  type?: string;
  /** Absent if the file is to be kept as it is. */
  resized?: Blob;
  thumbnail?: Blob;
  /** Why a picture has no thumbnail. */
  problem?: 'too-large' | 'undecodable';
}

function needsRewriting({ type, width = 0, height = 0, orientation, isAnimated }: Picture, maxSide: number): boolean {
  if (maxSide === Infinity || isAnimated) return false;
  // Only Safari shows these formats, and only a JPEG's orientation is obeyed by every browser.
  const isPortable = !/hei[cf]|tiff/.test(type) && (orientation === 1 || type === 'image/jpeg');
  return !isPortable || Math.max(width, height) > maxSide;
}

const api = {
  /** With a `maxSide` of `Infinity`, only the thumbnail is made. */
  async resize({ file, maxSide }: { file: Blob; maxSide: number }): Promise<Resized> {
    const picture = await openPicture(file);
    if (!picture) return {};
    const { type } = picture;
    if (isTooLarge(picture)) return { type, problem: 'too-large' };
    const rewrites = needsRewriting(picture, maxSide);
    const canvas = await drawUpright(picture, rewrites ? maxSide : THUMBNAIL_SIDE).catch(() => undefined);
    if (!canvas) return { type, problem: 'undecodable' };
    try {
      if (!rewrites) return { type, thumbnail: await encode(canvas, type) };
      const encoded = await encode(canvas, type);
      const isJpeg = encoded.type === 'image/jpeg';
      const resized = isJpeg ? await withExifOf(picture, encoded, canvas.width, canvas.height) : encoded;
      return { type, resized, thumbnail: await encode(await shrink(canvas, THUMBNAIL_SIDE), encoded.type) };
    } finally {
      // Safari frees a canvas's memory late unless it is emptied.
      canvas.width = 0;
    }
  },
};

export type ResizeApi = typeof api;

serve(api);
