// The bytes of remembered files, each under a hash of its content, so that none is stored twice.
import { openCache, urlOf } from './cache.js';

/** A digest needs all of its input in memory, so a file is hashed in slices of this size. */
const SLICE_BYTES = 8 * 2 ** 20;
/** Another tab may have stored a file, and be about to list it. */
const UNLISTED_MS = 3_600_000;

const urlOfFile = (mapKey: string, hash: string): string => urlOf(mapKey, `files/${hash}`);

export async function hashOfFile(file: Blob): Promise<string> {
  const digest = async (blob: Blob): Promise<ArrayBuffer> => crypto.subtle.digest('SHA-256', await blob.arrayBuffer());
  const digests: ArrayBuffer[] = [];
  for (let start = 0; start < file.size; start += SLICE_BYTES)
    digests.push(await digest(file.slice(start, start + SLICE_BYTES)));
  const bytes = new Uint8Array(await digest(new Blob(digests)));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** The Blob is read from the disk as it is needed. It is `undefined` if the file is gone or is not whole. */
export async function readFile(mapKey: string, hash: string, size: number): Promise<Blob | undefined> {
  const reading = openCache().then(async (cache) => (await cache.match(urlOfFile(mapKey, hash)))?.blob());
  const blob = await reading.catch(() => undefined);
  return blob?.size === size ? blob : undefined;
}

/** Stores all of the file or none of it. */
export async function writeFile(mapKey: string, hash: string, file: Blob): Promise<void> {
  if (await readFile(mapKey, hash, file.size)) return;
  const response = new Response(file, { headers: { 'cairn-stored': String(Date.now()) } });
  await (await openCache()).put(urlOfFile(mapKey, hash), response);
}

export async function deleteFile(mapKey: string, hash: string): Promise<void> {
  await (await openCache()).delete(urlOfFile(mapKey, hash));
}

/** Deletes the files that were left behind by a tab that closed before it could list or delete them. */
export async function deleteUnlistedFiles(mapKey: string, isListed: (hash: string) => boolean): Promise<void> {
  const cache = await openCache();
  const prefix = urlOfFile(mapKey, '');
  for (const { url } of await cache.keys()) {
    if (!url.startsWith(prefix) || isListed(url.slice(prefix.length))) continue;
    const time = Number((await cache.match(url))?.headers.get('cairn-stored'));
    if (Math.abs(Date.now() - time) > UNLISTED_MS) await cache.delete(url);
  }
}
