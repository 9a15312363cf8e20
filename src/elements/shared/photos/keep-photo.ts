// Loaded on demand, with the first file that a person adds.
import { CairnError, toCairnError, type Warning } from '../../../core/errors.js';
import { msg, type KeyedMessage } from '../../../core/message.js';
import type { Attachment } from '../../../formats/landmark.js';
import { isPictureType, PICTURE_EXTENSION, pictureTypeOf } from '../../../photos/picture-type.js';
import { resize } from '../../../photos/resize.js';
import type { Resized } from '../../../photos/resize.worker.js';
import type { PhotoStore } from './photo-store.js';

interface KeepOptions {
  maxSide: number;
  /** Refuses files that are not pictures. */
  onlyPictures?: boolean;
  signal?: AbortSignal;
}

/** Resolves to the media type of a picture. Rejects if the file is empty, or is a folder, or has been removed. */
async function checkFile(given: File): Promise<string | undefined> {
  const file = given.name;
  const type = await pictureTypeOf(given).catch((cause) => {
    const message = msg('{file} could not be read. It may be a folder, or may have been moved.', { file });
    throw new CairnError('unreadable', message, { cause });
  });
  if (!given.size) throw new CairnError('empty-file', msg('{file} is empty, so it was not added.', { file }));
  return type;
}

/** Like `checkFile`, but it also rejects a file that is not a picture. */
export async function checkPicture(given: File): Promise<string> {
  const type = await checkFile(given);
  if (type) return type;
  const file = given.name;
  throw new CairnError('not-a-picture', msg('{file} is not a picture. Choose a photo, such as a JPEG.', { file }));
}

function describeProblem(file: string, { type, problem }: Resized): KeyedMessage {
  if (problem === 'too-large')
    return msg('{file} has too many pixels to show or resize here, so it is kept as it is.', { file });
  const format = /hei[cf]|tiff|avif/.exec(type ?? '')?.[0].toUpperCase();
  return format
    ? msg('This browser cannot show {format} pictures, so {file} is kept as it is.', { file, format })
    : msg('{file} is damaged or is not a picture, so it is kept as it is.', { file });
}

/** The name with the extension of the format that the picture now has. */
function renamed(name: string, type: string): string {
  const [extension, pattern] = type === 'image/png' ? ['png', /\.png$/i] : ['jpg', /\.jpe?g$/i];
  return pattern.test(name) ? name : `${name.replace(PICTURE_EXTENSION, '')}.${extension}`;
}

/** Resizes a picture, and stores it with its thumbnail for a landmark to list. Any other file is stored as it is. */
export async function keepPhoto(
  store: PhotoStore,
  given: File,
  { maxSide, onlyPictures, signal }: KeepOptions,
): Promise<{ attachment: Attachment; warning?: Warning }> {
  const file = given.name;
  const type = await (onlyPictures ? checkPicture : checkFile)(given);
  const result = type ? await resize(given, maxSide, signal) : {};
  signal?.throwIfAborted();
  const { resized, thumbnail } = result;
  const blob = resized ?? given.slice(0, given.size, type ?? given.type);
  const attachment = await store.keepFile(blob, resized ? renamed(file, resized.type) : file).catch((cause) => {
    if (toCairnError(cause).code !== 'storage-full') throw cause;
    const message = msg(
      'There is no space for {file}, so it was not added. Nothing else is lost. Free some space and try again.',
      { file },
    );
    throw new CairnError('storage-full', message, { cause });
  });
  // A thumbnail that finds no space is made again when it is needed.
  if (thumbnail) await store.keepThumbnail(attachment.id, thumbnail).catch(() => {});
  if (thumbnail || !isPictureType(blob.type)) return { attachment };
  return { attachment, warning: { code: 'picture-not-shown', ...describeProblem(file, result) } };
}
