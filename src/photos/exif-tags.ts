// The TIFF structure in which EXIF data is kept: directories of numbered tags.
import { BlobReader, textAt, untilDamaged } from './blob-reader.js';

export interface Tag {
  /** Text, or numbers. A fraction with a denominator of 0 is not finite. */
  value: string | number[];
  /** Where the value lies, counted from the TIFF header. */
  offset: number;
  /** The size of each of its numbers. */
  bytes: number;
}

export type Directory = Map<number, Tag>;

export interface ExifTags {
  isLittleEndian: boolean;
  main: Directory;
  photo: Directory;
  gps: Directory;
  /** Where the link to the directory of the camera's own thumbnail lies. */
  thumbnailLink?: number;
}

export const ORIENTATION = 0x112;
const PHOTO_DIRECTORY = 0x8769;
const GPS_DIRECTORY = 0x8825;

const TEXT = 2;
const MAX_TAGS = 1000;
/** No tag that is used here is longer. */
const MAX_VALUE_BYTES = 64;

type NumberReader = (view: DataView, at: number, isLittleEndian: boolean) => number;
const byte: NumberReader = (view, at) => view.getUint8(at);
const long: NumberReader = (view, at, little) => view.getUint32(at, little);
const signedLong: NumberReader = (view, at, little) => view.getInt32(at, little);
const fraction =
  (part: NumberReader): NumberReader =>
  (view, at, little) =>
    part(view, at, little) / part(view, at + 4, little);

const TYPES: Record<number, [bytes: number, read: NumberReader]> = {
  1: [1, byte],
  [TEXT]: [1, byte],
  3: [2, (view, at, little) => view.getUint16(at, little)],
  4: [4, long],
  5: [8, fraction(long)],
  7: [1, byte],
  9: [4, signedLong],
  10: [8, fraction(signedLong)],
  11: [4, (view, at, little) => view.getFloat32(at, little)],
  12: [8, (view, at, little) => view.getFloat64(at, little)],
  13: [4, long],
};

/** Adds the tags of the directory at `start` to `tags`, and returns where it ends. A damaged tag is left out. */
async function readDirectory(file: BlobReader, start: number, little: boolean, tags: Directory): Promise<number> {
  const count = Math.min((await file.view(start, 2)).getUint16(0, little), MAX_TAGS);
  const entries = await file.view(start + 2, count * 12);
  for (let at = 0; at + 12 <= entries.byteLength; at += 12) {
    const [id, type] = [entries.getUint16(at, little), entries.getUint16(at + 2, little)];
    const [bytes = 0, read] = TYPES[type] ?? [];
    const length = bytes * entries.getUint32(at + 4, little);
    if (!read || length > MAX_VALUE_BYTES || tags.has(id)) continue;
    const offset = length > 4 ? entries.getUint32(at + 8, little) : start + 2 + at + 8;
    const view = await file.view(offset, length);
    if (view.byteLength < length) continue;
    const value =
      type === TEXT
        ? textAt(view, 0, length).split('\0')[0]!.trim()
        : Array.from({ length: length / bytes }, (_, index) => read(view, index * bytes, little));
    tags.set(id, { value, offset, bytes });
  }
  return start + 2 + count * 12;
}

export function numbersOf(tags: Directory, id: number): number[] {
  const value = tags.get(id)?.value;
  return Array.isArray(value) ? value : [];
}

export function textOf(tags: Directory, id: number): string {
  const value = tags.get(id)?.value;
  return typeof value === 'string' ? value : '';
}

/** Reads EXIF data that begins with its TIFF header. What is damaged or absent gives empty directories. */
export async function readExifTags(data: Blob): Promise<ExifTags> {
  const file = new BlobReader(data);
  const header = await file.view(0, 8);
  const isLittleEndian = textAt(header, 0, 4) === 'II*\0';
  const tags: ExifTags = { isLittleEndian, main: new Map(), photo: new Map(), gps: new Map() };
  if (header.byteLength < 8 || (!isLittleEndian && textAt(header, 0, 4) !== 'MM\0*')) return tags;
  const read = async (start: number | undefined, into: Directory): Promise<number | undefined> =>
    start && Number.isInteger(start) ? untilDamaged(() => readDirectory(file, start, isLittleEndian, into)) : undefined;
  tags.thumbnailLink = await read(header.getUint32(4, isLittleEndian), tags.main);
  await read(numbersOf(tags.main, PHOTO_DIRECTORY)[0], tags.photo);
  await read(numbersOf(tags.main, GPS_DIRECTORY)[0], tags.gps);
  return tags;
}
