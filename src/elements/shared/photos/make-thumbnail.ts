// Loaded on demand, for pictures that came without a thumbnail: from a script, a KMZ or a backup.
import { Limiter } from '../../../core/limiter.js';
import { resize } from '../../../photos/resize.js';
import type { PhotoStore } from './photo-store.js';

/** Keeps a long list from putting its pictures in line ahead of a photo that the person has just taken. */
const queue = new Limiter(1);
/** The ids of the pictures that this browser cannot decode. An id always stands for the same bytes. */
const undecodable = new Set<string>();

/** Makes and stores a picture's thumbnail. Resolves to `undefined` if the picture cannot be decoded. */
export function makeThumbnail(store: PhotoStore, id: string, signal: AbortSignal): Promise<Blob | undefined> {
  return queue.run(async () => {
    signal.throwIfAborted();
    const madeMeanwhile = await store.readThumbnail(id);
    if (madeMeanwhile || undecodable.has(id)) return madeMeanwhile;
    const { thumbnail } = await resize(await store.readAttachment(id), Infinity, signal);
    if (thumbnail) await store.keepThumbnail(id, thumbnail).catch(() => {});
    else undecodable.add(id);
    return thumbnail;
  });
}
