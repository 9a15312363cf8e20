import { numbersOf, ORIENTATION, readExifTags, type ExifTags, type Tag } from './exif-tags.js';
import { readHeader, type PictureHeader } from './header.js';

/** A picture's file, with what is known about it before it is decoded. */
export interface Picture extends PictureHeader {
  file: Blob;
  tags?: ExifTags;
  /** From 1 to 8, as EXIF counts. It is 1 for formats whose decoders do the turning themselves. */
  orientation: number;
}

const PIXEL_WIDTH = 0xa002;
const PIXEL_HEIGHT = 0xa003;
const MAX_SEGMENT_BYTES = 0xffff;

/** Resolves to `undefined` if the file is not a picture. */
export async function openPicture(file: Blob): Promise<Picture | undefined> {
  const header = await readHeader(file);
  if (!header) return undefined;
  const tags = header.exif && (await readExifTags(file.slice(...header.exif)));
  const [said = 1] = tags && /jpeg|png|webp/.test(header.type) ? numbersOf(tags.main, ORIENTATION) : [];
  return { ...header, file, tags, orientation: [2, 3, 4, 5, 6, 7, 8].includes(said) ? said : 1 };
}

/** Browsers differ in which formats and decoders obey the orientation, so they are given a file that has none. */
export function withoutOrientation({ file, type, exif, orientation }: Picture): Blob {
  if (orientation === 1) return file.slice(0, file.size, type);
  // Without its TIFF header, the EXIF data is passed over.
  return new Blob([file.slice(0, exif![0]), new Uint8Array(4), file.slice(exif![0] + 4)], { type });
}

/** Copies the original's EXIF data, and with it the time and the position, into an upright JPEG made from it. */
export async function withExifOf(
  { file, exif, tags }: Picture,
  jpeg: Blob,
  width: number,
  height: number,
): Promise<Blob> {
  if (!exif || !tags?.main.size || exif[1] - exif[0] + 8 > MAX_SEGMENT_BYTES) return jpeg;
  const data = new DataView(await file.slice(...exif).arrayBuffer());
  const set = (tag: Tag | undefined, value: number): void => {
    if (tag?.value.length !== 1) return;
    if (tag.bytes === 2) data.setUint16(tag.offset, value, tags.isLittleEndian);
    if (tag.bytes === 4) data.setUint32(tag.offset, value, tags.isLittleEndian);
  };
  set(tags.main.get(ORIENTATION), 1);
  set(tags.photo.get(PIXEL_WIDTH), width);
  set(tags.photo.get(PIXEL_HEIGHT), height);
  // The camera's own thumbnail has not been turned.
  if (tags.thumbnailLink! + 4 <= data.byteLength) data.setUint32(tags.thumbnailLink!, 0);
  const length = data.byteLength + 8;
  const start = Uint8Array.of(0xff, 0xd8, 0xff, 0xe1, length >> 8, length & 0xff);
  return new Blob([start, 'Exif\0\0', data, jpeg.slice(2)], { type: jpeg.type });
}
