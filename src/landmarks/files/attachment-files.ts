// Attachments are stored once, in the store's folder. Each file starts with a line that gives the content's size and
// media type. Where there is no private file system, they are in the database.
import { isAttachmentId, newId } from '../key.js';
import type { LandmarkDatabase } from '../storage/database.js';
import { storageFailure } from '../storage/storage-errors.js';
import { fileNames, readFile, storeFolder, unlessMissing, withFolderLock, writeFile } from './store-folder.js';

const PREFIX = 'file-';
const THUMBNAIL_SUFFIX = '-thumbnail';
const MAX_HEADER_BYTES = 300;

export const thumbnailId = (id: string): string => id + THUMBNAIL_SUFFIX;
/** The attachment that a stored file belongs to. */
export const ownerOf = (id: string): string =>
  id.endsWith(THUMBNAIL_SUFFIX) ? id.slice(0, -THUMBNAIL_SUFFIX.length) : id;

/** The SHA-256 of the content. An insecure page cannot compute one, and makes a shorter, random id. */
export async function attachmentId(content: Blob): Promise<string> {
  if (!crypto.subtle) return newId();
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', await content.arrayBuffer()));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

async function readFromFolder(folder: FileSystemDirectoryHandle | undefined, id: string): Promise<Blob | undefined> {
  const file = await readFile(folder, PREFIX + id);
  const header = file && /^(\d+) (.*)\n/.exec(await file.slice(0, MAX_HEADER_BYTES).text());
  // A kill can leave part of a file.
  const isWhole = header && file.size === header[0].length + Number(header[1]);
  return isWhole ? file.slice(header[0].length, file.size, header[2]) : undefined;
}

async function findFile(database: LandmarkDatabase, id: string): Promise<Blob | undefined> {
  if (!isAttachmentId(ownerOf(id))) return undefined;
  try {
    const file = await readFromFolder(await storeFolder(database.store), id);
    const row = file ? undefined : await database.read((transaction) => transaction.objectStore('files').get(id));
    return file ?? (row && new Blob([row.bytes], { type: row.type }));
  } catch (thrown) {
    throw storageFailure(database.store, thrown);
  }
}

export const hasAttachmentFile = async (database: LandmarkDatabase, id: string): Promise<boolean> =>
  !!(await findFile(database, id));

/** The result is a copy, since a Blob that only refers to a file fails once the store is deleted. */
export async function readAttachmentFile(database: LandmarkDatabase, id: string): Promise<Blob | undefined> {
  const file = await findFile(database, id);
  return file && new Blob([await new Response(file.stream()).blob()], { type: file.type });
}

/** Resolves to whether the file is new. Only a worker can call it. */
export async function writeAttachmentFile(database: LandmarkDatabase, id: string, content: Blob): Promise<boolean> {
  const type = content.type.slice(0, 255);
  const write = async (): Promise<boolean> => {
    if (await hasAttachmentFile(database, id)) return false;
    const folder = await storeFolder(database.store, true);
    if (folder) await writeFile(folder, PREFIX + id, new Blob([`${content.size} ${type}\n`, content]));
    else {
      const bytes = await content.arrayBuffer();
      await database.write((transaction) => transaction.objectStore('files').put({ type, bytes }, id));
    }
    return true;
  };
  return withFolderLock(database.store, write).catch((thrown) =>
    Promise.reject(storageFailure(database.store, thrown)),
  );
}

export async function attachmentFileIds(database: LandmarkDatabase): Promise<string[]> {
  const names = await fileNames(await storeFolder(database.store));
  const inDatabase = await database.read((transaction) => transaction.objectStore('files').getAllKeys());
  return [
    ...names.flatMap((name) => (name.startsWith(PREFIX) ? name.slice(PREFIX.length) : [])),
    ...(inDatabase ?? []),
  ];
}

export async function removeAttachmentFiles(database: LandmarkDatabase, ids: readonly string[]): Promise<void> {
  if (!ids.length) return;
  const folder = await storeFolder(database.store);
  for (const id of ids) await folder?.removeEntry(PREFIX + id).catch(unlessMissing);
  await database.write((transaction) => Promise.all(ids.map((id) => transaction.objectStore('files').delete(id))));
}
