import { randomBytes } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';

export const textOf = (path: string): string | undefined => (existsSync(path) ? readFileSync(path, 'utf8') : undefined);

/** A server never sees half a file, and one that has not changed keeps its date. */
export function writeIfChanged(path: string, content: string | Uint8Array): void {
  if (existsSync(path) && readFileSync(path).equals(Buffer.from(content))) return;
  writeFileSync(`${path}.part`, content);
  renameSync(`${path}.part`, path);
}

/** Whether two paths lead to one file, perhaps through links. */
export function isSameFile(first: string, second: string): boolean {
  const [a, b] = [first, second].map((path) => (existsSync(path) ? statSync(path, { bigint: true }) : undefined));
  return !!a && !!b && a.ino === b.ino && a.dev === b.dev;
}

/**
 * The real path of `name` in a folder, which is given by its own real path. There is none if it does not exist, is
 * hidden, as `.git` is, or lies outside the folder, whether by `..` or by a link.
 */
export function pathWithin(folder: string, name: string): string | undefined {
  const isHidden = name.split(/[/\\]/).some((part) => part.startsWith('.') && part !== '.well-known');
  if (isHidden || !existsSync(join(folder, name))) return undefined;
  const path = realpathSync(join(folder, name));
  const within = relative(folder, path);
  return isAbsolute(within) || within.split(sep)[0] === '..' ? undefined : path;
}

/**
 * Has `write` fill a temporary file beside `path`, and then renames it. If that fails, the temporary file and the
 * folders that were made for it are removed, and whatever was at `path` stays.
 */
export async function replaceFile(path: string, write: (temporary: string) => Promise<void>): Promise<void> {
  const newFolders: string[] = [];
  for (let folder = dirname(resolve(path)); !existsSync(folder) && !newFolders.includes(folder);) {
    newFolders.push(folder);
    folder = dirname(folder);
  }
  mkdirSync(dirname(resolve(path)), { recursive: true });
  const temporary = `${path}.${randomBytes(4).toString('hex')}.part`;
  try {
    await write(temporary);
    renameSync(temporary, path);
  } catch (error) {
    try {
      rmSync(temporary, { force: true });
      for (const folder of newFolders) rmdirSync(folder);
    } catch {
      // Another program has put something in the folder, which therefore stays.
    }
    throw error;
  }
}
