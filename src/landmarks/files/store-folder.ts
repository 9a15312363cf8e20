// Each store has a folder in the origin's private file system, which outlives the loss of IndexedDB. It holds the
// second copy and the attachments.
import { hashText } from '../merge/hash.js';

const ROOT = 'cairn-landmarks';
/** A store's name may not suit a file system, so its folder is named by a hash and holds the name in this file. */
export const NAME_FILE = 'name';

/** The part of `FileSystemSyncAccessHandle` that is used. Only workers have it. */
export interface OpenFile {
  read(buffer: Uint8Array, options: { at: number }): number;
  write(buffer: Uint8Array, options: { at: number }): number;
  getSize(): number;
  truncate(size: number): void;
  flush(): void;
  close(): void;
}

/** Pass it to `catch`, to get `undefined` for a file or a folder that does not exist. */
export function unlessMissing(thrown: unknown): undefined {
  if ((thrown as Error | undefined)?.name !== 'NotFoundError') throw thrown;
}

async function rootFolder(create: boolean): Promise<FileSystemDirectoryHandle | undefined> {
  // An insecure page has no private file system, and some private windows refuse it.
  const origin = await navigator.storage?.getDirectory?.().catch(() => undefined);
  return origin?.getDirectoryHandle(ROOT, { create }).catch(unlessMissing);
}

/** Resolves to `undefined` if the folder does not exist or, with `create`, if there is no private file system. */
export async function storeFolder(store: string, create = false): Promise<FileSystemDirectoryHandle | undefined> {
  return (await rootFolder(create))?.getDirectoryHandle(hashText(store), { create }).catch(unlessMissing);
}

export async function removeStoreFolder(store: string): Promise<void> {
  await (await rootFolder(false))?.removeEntry(hashText(store), { recursive: true }).catch(unlessMissing);
}

export async function readFile(folder: FileSystemDirectoryHandle | undefined, name: string): Promise<File | undefined> {
  return (await folder?.getFileHandle(name).catch(unlessMissing))?.getFile().catch(unlessMissing);
}

export async function fileNames(folder: FileSystemDirectoryHandle | undefined): Promise<string[]> {
  const names: string[] = [];
  for await (const name of folder?.keys() ?? []) names.push(name);
  return names;
}

/** The names of the stores that have a second copy. */
export async function copiedStoreNames(): Promise<string[]> {
  const root = await rootFolder(false);
  const names = (await fileNames(root)).map(async (folder) => {
    const file = await readFile(await root!.getDirectoryHandle(folder).catch(unlessMissing), NAME_FILE);
    return (await file?.text()) ?? [];
  });
  return (await Promise.allSettled(names)).flatMap((name) => (name.status === 'fulfilled' ? name.value : []));
}

/** Only a worker can call it. */
export async function openFile(folder: FileSystemDirectoryHandle, name: string): Promise<OpenFile> {
  const handle = await folder.getFileHandle(name, { create: true });
  return (handle as unknown as { createSyncAccessHandle(): Promise<OpenFile> }).createSyncAccessHandle();
}

/** Returns the position after the bytes. */
export function writeBytes(file: OpenFile, bytes: Uint8Array, at: number): number {
  // Chromium and Firefox can report a full disk by the count alone.
  if (file.write(bytes, { at }) !== bytes.length) throw new DOMException('The disk is full.', 'QuotaExceededError');
  return at + bytes.length;
}

/** Writes a whole file, and leaves none if that fails. Only a worker can call it. */
export async function writeFile(folder: FileSystemDirectoryHandle, name: string, content: Blob): Promise<void> {
  const STEP_BYTES = 4 << 20;
  let file: OpenFile | undefined;
  try {
    file = await openFile(folder, name);
    file.truncate(0);
    for (let at = 0; at < content.size;) {
      at = writeBytes(file, new Uint8Array(await content.slice(at, at + STEP_BYTES).arrayBuffer()), at);
    }
    file.flush();
    file.close();
  } catch (thrown) {
    file?.close();
    await folder.removeEntry(name).catch(() => {});
    throw thrown;
  }
}

/** One tab at a time changes a store's folder. */
export async function withFolderLock<T>(store: string, work: () => Promise<T>): Promise<T> {
  return navigator.locks ? navigator.locks.request(`${ROOT} folder:${store}`, work) : work();
}
