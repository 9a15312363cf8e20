import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { textOf, writeIfChanged } from './files.js';

export const WORKER = 'cairn-sw.js';
export const KIT_FOLDER = 'cairn';

/** `{ version: 1, files, former }`: the names that the last release and the one before it put in the folder. */
const RECORD = '.cairn-files.json';

/** A last line by which a later run knows that nobody has edited the file. */
function stamped(text: string): string {
  const hash = createHash('sha256').update(text).digest('hex').slice(0, 12);
  return `${text}// Written by cairn-elements copy: ${hash}\n`;
}

function isUnedited(text: string): boolean {
  const plain = text.replaceAll('\r\n', '\n');
  return stamped(plain.replace(/\/\/ Written by cairn-elements copy: \w+\n$/, '')) === plain;
}

function readRecord(folder: string): { files: string[]; former: string[] } {
  try {
    const { version, files, former } = JSON.parse(textOf(join(folder, RECORD))!);
    // A later release's record may mean something else by these names, and they decide what is deleted.
    if (version !== 1) return { files: [], former: [] };
    return { files: [...files], former: [...former] };
  } catch {
    return { files: [], former: [] };
  }
}

export function copyKitFolder(kit: string, folder: string): void {
  const files = readdirSync(kit).sort();
  mkdirSync(folder, { recursive: true });
  const before = readRecord(folder);
  // Chunks, which have a hash in their names, go before the entries that refer to them.
  const rank = (name: string): number => (name === WORKER ? 2 : /-\w{8}\./.test(name) ? 0 : 1);
  for (const name of files.toSorted((a, b) => rank(a) - rank(b))) {
    writeIfChanged(join(folder, name), readFileSync(join(kit, name)));
  }
  // Pages that are open may yet ask for chunks of the last release, so those stay until the next.
  const former = files.join() === before.files.join() ? before.former : before.files;
  for (const name of readdirSync(folder)) {
    if (before.former.includes(name) && !former.includes(name) && !files.includes(name)) rmSync(join(folder, name));
  }
  writeIfChanged(join(folder, RECORD), JSON.stringify({ version: 1, files, former }));
}

function builtWorker(kit: string): string {
  const worker = textOf(join(kit, WORKER));
  if (!worker) throw new Error(`There is no built kit in ${kit}. In a checkout, run npm run build first.`);
  return worker;
}

/** Whether the site's service worker is absent or the kit's own, is one that imports the kit's, or is neither. */
export function workerState(kit: string, site: string, folder = KIT_FOLDER): 'replaceable' | 'imports-kit' | 'edited' {
  const copies = [builtWorker(kit), textOf(join(site, folder, WORKER))];
  const present = textOf(join(site, WORKER));
  if (!present || isUnedited(present) || copies.includes(present)) return 'replaceable';
  return /importScripts\([^)]*cairn-sw\.js/.test(present) ? 'imports-kit' : 'edited';
}

export interface CopyOptions {
  folder?: string;
  workerOnly?: boolean;
  force?: boolean;
}

/** Copies the built folder `kit` into a site, and deletes nothing that it did not put there. Returns lines to print. */
export function copyKit(kit: string, site: string, options: CopyOptions = {}): string[] {
  const { folder = KIT_FOLDER, workerOnly = false, force = false } = options;
  const fresh = builtWorker(kit);
  const [target, worker] = [join(site, folder), join(site, WORKER)];
  if (resolve(target) === resolve(site)) throw new Error('The kit needs a folder of its own. Name one with --folder.');

  const state = workerState(kit, site, folder);
  if (state === 'edited' && !force) {
    throw new Error(
      `Nothing was copied: ${worker} has been edited, or was not written by this command. Move your code to a ` +
        `worker of your own that calls importScripts('${WORKER}'), or pass --force to replace it.`,
    );
  }

  const lines: string[] = [];
  if (!workerOnly) {
    copyKitFolder(kit, target);
    lines.push(`Copied the kit to ${target}`);
  }
  if (state === 'imports-kit' && !force) return [...lines, `Left ${worker} alone: it imports the kit’s worker.`];
  // The worker goes last, since it is what announces a release.
  mkdirSync(site, { recursive: true });
  writeIfChanged(worker, stamped(fresh));
  return [...lines, `Copied the service worker to ${worker}`];
}
