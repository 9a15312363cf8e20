// What a picture's container says about it, read without decoding any pixels.
import { BlobReader, textAt, untilDamaged } from './blob-reader.js';
import { readHeifHeader } from './heif-header.js';
import { pictureTypeOf } from './picture-type.js';

export type ByteRange = [start: number, end: number];

export interface PictureHeader {
  /** The media type. */
  type: string;
  /** In pixels as they are stored, before any rotation. */
  width?: number;
  height?: number;
  isAnimated?: boolean;
  /** Where the EXIF data lies, from its TIFF header on. */
  exif?: ByteRange;
}

type Reader = (file: BlobReader, header: PictureHeader) => Promise<void>;

/** Ends the search in a file that is nothing but empty segments or chunks. */
const MAX_PARTS = 50_000;
const EXIF_PREFIX = 'Exif\0\0';

/** A decoded pixel takes four bytes, so a larger picture would need more than half a gigabyte. */
const MAX_DECODED_PIXELS = 125_000_000;

export const isTooLarge = ({ width = 0, height = 0 }: PictureHeader): boolean => width * height > MAX_DECODED_PIXELS;

const readJpeg: Reader = async (file, header) => {
  for (let at = 2, count = 0; count < MAX_PARTS; count++) {
    const view = await file.view(at, 10);
    const marker = view.getUint8(1);
    // Decoders skip padding and stray bytes between segments.
    if (view.getUint8(0) !== 0xff || marker === 0xff || marker === 0) {
      at++;
      continue;
    }
    if (marker === 0xda || marker === 0xd9) return;
    const hasLength = marker > 0xd9 || (marker < 0xd0 && marker !== 1);
    const end = at + 2 + (hasLength ? view.getUint16(2) : 0);
    if (marker === 0xe1 && textAt(view, 4, 5) === 'Exif\0') header.exif ??= [at + 10, end];
    const isFrame = marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker);
    if (isFrame) [header.height, header.width] = [view.getUint16(5), view.getUint16(7)];
    at = end;
  }
};

const readPng: Reader = async (file, header) => {
  for (let at = 8, count = 0; count < MAX_PARTS; count++) {
    const view = await file.view(at, 16);
    const [name, end] = [textAt(view, 4, 4), at + 8 + view.getUint32(0)];
    if (name === 'IEND') return;
    if (name === 'IHDR') [header.width, header.height] = [view.getUint32(8), view.getUint32(12)];
    if (name === 'acTL') header.isAnimated = true;
    if (name === 'eXIf') header.exif ??= [at + (textAt(view, 8, 6) === EXIF_PREFIX ? 14 : 8), end];
    at = end + 4;
  }
};

const readWebp: Reader = async (file, header) => {
  const setSize = (width: number, height: number): void => {
    header.width ??= width;
    header.height ??= height;
  };
  for (let at = 12, count = 0; count < MAX_PARTS; count++) {
    const view = await file.view(at, 18);
    const [name, end] = [textAt(view, 0, 4), at + 8 + view.getUint32(4, true)];
    if (name === 'VP8X') setSize((view.getUint32(11, true) >>> 8) + 1, (view.getUint32(14, true) >>> 8) + 1);
    if (name === 'VP8 ') setSize(view.getUint16(14, true) & 0x3fff, view.getUint16(16, true) & 0x3fff);
    if (name === 'VP8L')
      setSize((view.getUint32(9, true) & 0x3fff) + 1, ((view.getUint32(9, true) >> 14) & 0x3fff) + 1);
    if (name === 'ANIM') header.isAnimated = true;
    if (name === 'EXIF') header.exif ??= [at + (textAt(view, 8, 6) === EXIF_PREFIX ? 14 : 8), end];
    at = end + (end % 2);
  }
};

const readGif: Reader = async (file, header) => {
  const view = await file.view(6, 1024);
  [header.width, header.height] = [view.getUint16(0, true), view.getUint16(2, true)];
  // The extension that makes an animation loop follows the colour table.
  header.isAnimated = textAt(view, 0, 1024).includes('NETSCAPE2.0');
};

const readBmp: Reader = async (file, header) => {
  const view = await file.view(14, 12);
  const isOldest = view.getUint8(0) === 12;
  header.width = isOldest ? view.getUint16(4, true) : view.getInt32(4, true);
  header.height = isOldest ? view.getUint16(6, true) : Math.abs(view.getInt32(8, true));
};

const READERS: Record<string, Reader> = {
  'image/jpeg': readJpeg,
  'image/png': readPng,
  'image/webp': readWebp,
  'image/gif': readGif,
  'image/bmp': readBmp,
  'image/tiff': async (file, header) => void (header.exif = [0, file.blob.size]),
};

/** Resolves to `undefined` if the file is not a picture, and to as much as could be read if it is damaged. */
export async function readHeader(file: Blob): Promise<PictureHeader | undefined> {
  const type = await pictureTypeOf(file);
  if (!type) return undefined;
  const header: PictureHeader = { type };
  await untilDamaged(() => (READERS[type] ?? readHeifHeader)(new BlobReader(file), header));
  return header;
}
