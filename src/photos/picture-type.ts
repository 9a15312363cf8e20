// Which files are pictures. SVG is not among them, because it can hold scripts.
import { textAt } from './blob-reader.js';

export const PICTURE_EXTENSION = /\.(jpe?g|jfif|png|gif|webp|bmp|tiff?|dng|avif|hei[cf]|hif)$/i;

const SIGNATURES: [RegExp, type: string][] = [
  [/^\xff\xd8\xff/, 'image/jpeg'],
  [/^\x89PNG\r\n/, 'image/png'],
  [/^GIF8[79]a/, 'image/gif'],
  [/^RIFF.{4}WEBP/s, 'image/webp'],
  [/^BM.{12}[\f(48@l|]\0\0\0/s, 'image/bmp'],
  [/^(II\*\0|MM\0\*)/, 'image/tiff'],
  [/^.{4}ftyp(.{4}){0,9}avi[fs]/s, 'image/avif'],
  [/^.{4}ftyp(.{4}){0,9}hei[cxms]/s, 'image/heic'],
  [/^.{4}ftyp(mif1|msf1|hevc)/s, 'image/heif'],
];

/** The media type of a picture, judged by its first bytes alone, or `undefined` for any other file. */
export async function pictureTypeOf(file: Blob): Promise<string | undefined> {
  const start = textAt(new DataView(await file.slice(0, 48).arrayBuffer()), 0, 48);
  return SIGNATURES.find(([signature]) => signature.test(start))?.[1];
}

/** Whether an attachment of this media type is shown as a picture rather than listed by name. */
export const isPictureType = (type: string): boolean => /^image\/(?!svg)/i.test(type);

/** Whether a file is called a picture, by its type or its name. Windows gives HEIC files no type. */
export const isNamedPicture = ({ name, type }: File): boolean => isPictureType(type) || PICTURE_EXTENSION.test(name);
