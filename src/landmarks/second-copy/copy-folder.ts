// A copy that has grown too long is replaced by a new file with the next number. The old one goes once that is whole.
import { fileNames, NAME_FILE, openFile, readFile, storeFolder, writeFile } from '../files/store-folder.js';
import { CopyFile } from './copy-file.js';

const COPY_NAME = /^copy-(\d+)$/;

/** The newest comes first. */
async function copyNumbers(folder: FileSystemDirectoryHandle | undefined): Promise<number[]> {
  const numbers = (await fileNames(folder)).map((name) => Number(COPY_NAME.exec(name)?.[1]));
  return numbers.filter((number) => number > 0).sort((a, b) => b - a);
}

/** Opens the newest whole copy for one piece of work. Hold the folder's lock. */
export async function withCopy<T>(store: string, work: (copy?: CopyFile) => Promise<T>): Promise<T> {
  const folder = await storeFolder(store);
  for (const number of await copyNumbers(folder)) {
    const copy = new CopyFile(await openFile(folder!, `copy-${number}`));
    try {
      if (copy.head) return await work(copy);
    } finally {
      copy.close();
    }
  }
  return work();
}

/** Starts a new copy, which `fill` must commit. Hold the folder's lock, and close the old copy first. */
export async function replaceCopy(store: string, fill: (copy: CopyFile) => Promise<unknown>): Promise<void> {
  const folder = await storeFolder(store, true);
  if (!folder) return;
  if ((await (await readFile(folder, NAME_FILE))?.text()) !== store)
    await writeFile(folder, NAME_FILE, new Blob([store]));
  const old = await copyNumbers(folder);
  const next = (old[0] ?? 0) + 1;
  const copy = new CopyFile(await openFile(folder, `copy-${next}`));
  try {
    await fill(copy);
  } finally {
    copy.close();
    for (const number of copy.head ? old : [next]) await folder.removeEntry(`copy-${number}`);
  }
}
