import { invalidArgument } from '../../../core/errors.js';

const DEFAULT_PHOTO_SIZE = 2048;
/** Safari draws nothing on a canvas of more than 4,096 by 4,096 pixels. */
const [MIN_PHOTO_SIZE, MAX_PHOTO_SIZE] = [64, 4096];

/** An element that may have a `photo-size` attribute. */
export interface PhotoHost {
  photoSize?: number | string;
}

/** The longest side that an element's photos may have, which is `Infinity` if originals are kept. */
export function maxSideOf({ photoSize }: PhotoHost): number {
  const text = String(photoSize ?? '').trim() || String(DEFAULT_PHOTO_SIZE);
  if (text.toLowerCase() === 'original') return Infinity;
  const side = Number(text.replace(/px$/, ''));
  if (Number.isInteger(side) && side >= MIN_PHOTO_SIZE && side <= MAX_PHOTO_SIZE) return side;
  throw invalidArgument('photo-size must be “original” or a number of pixels from {min} to {max}, not “{text}”.', {
    min: MIN_PHOTO_SIZE,
    max: MAX_PHOTO_SIZE,
    text,
  });
}
