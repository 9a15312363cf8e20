import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const WORKER = 'cairn-sw.js';

/** `{ version: 1, files, former }`: the names that the last release and the one before it put in the folder. */
const RECORD = '.cairn-files.json';

const textOf = (path) => (existsSync(path) ? readFileSync(path, 'utf8') : undefined);

/** A last line by which a later run knows that nobody has edited the file. */
function stamped(text) {
  const hash = createHash('sha256').update(text).digest('hex').slice(0, 12);
  return `${text}// Written by cairn-elements copy: ${hash}\n`;
}

function isUnedited(text) {
  const plain = text.replaceAll('\r\n', '\n');
  return stamped(plain.replace(/\/\/ Written by cairn-elements copy: \w+\n$/, '')) === plain;
}

/** A server never sees half a file, and one that has not changed keeps its date. */
function write(path, content) {
  if (existsSync(path) && readFileSync(path).equals(Buffer.from(content))) return;
  writeFileSync(`${path}.part`, content);
  renameSync(`${path}.part`, path);
}

function readRecord(folder) {
  try {
    const { version, files, former } = JSON.parse(textOf(join(folder, RECORD)));
    // A later release's record may mean something else by these names, and they decide what is deleted.
    if (version !== 1) return { files: [], former: [] };
    return { files: [...files], former: [...former] };
  } catch {
    return { files: [], former: [] };
  }
}

function copyFolder(kit, folder) {
  const files = readdirSync(kit).sort();
  mkdirSync(folder, { recursive: true });
  const before = readRecord(folder);
  // Chunks, which have a hash in their names, go before the entries that refer to them.
  const rank = (name) => (name === WORKER ? 2 : /-\w{8}\./.test(name) ? 0 : 1);
  for (const name of files.toSorted((a, b) => rank(a) - rank(b))) {
    write(join(folder, name), readFileSync(join(kit, name)));
  }
  // Pages that are open may yet ask for chunks of the last release, so those stay until the next.
  const former = files.join() === before.files.join() ? before.former : before.files;
  for (const name of readdirSync(folder)) {
    if (before.former.includes(name) && !former.includes(name) && !files.includes(name)) rmSync(join(folder, name));
  }
  write(join(folder, RECORD), JSON.stringify({ version: 1, files, former }));
}

/** Copies the built folder `kit` into a site, and deletes nothing that it did not put there. Returns lines to print. */
export function copyKit(kit, site, { folder = 'cairn', workerOnly = false, force = false } = {}) {
  const fresh = textOf(join(kit, WORKER));
  if (!fresh) throw new Error(`There is no built kit in ${kit}. In a checkout, run npm run build first.`);
  const [target, worker] = [join(site, folder), join(site, WORKER)];
  if (resolve(target) === resolve(site)) throw new Error('The kit needs a folder of its own. Name one with --folder.');

  const present = textOf(worker);
  const isOurs = !present || isUnedited(present) || [fresh, textOf(join(target, WORKER))].includes(present);
  const importsOurs = !isOurs && /importScripts\([^)]*cairn-sw\.js/.test(present);
  if (!isOurs && !importsOurs && !force) {
    throw new Error(
      `Nothing was copied: ${worker} has been edited, or was not written by this command. Move your code to a ` +
        `worker of your own that calls importScripts('${WORKER}'), or pass --force to replace it.`,
    );
  }

  const lines = [];
  if (!workerOnly) {
    copyFolder(kit, target);
    lines.push(`Copied the kit to ${target}`);
  }
  if (importsOurs && !force) return [...lines, `Left ${worker} alone: it imports the kit’s worker.`];
  // The worker goes last, since it is what announces a release.
  mkdirSync(site, { recursive: true });
  write(worker, stamped(fresh));
  return [...lines, `Copied the service worker to ${worker}`];
}
