// Keeps the second copy, repairs a store, and writes attachments. Safari lets only a worker write to files.
import { serve } from '../core/worker-server.js';
import { attachmentId, writeAttachmentFile } from './files/attachment-files.js';
import { withFolderLock } from './files/store-folder.js';
import { withCopy } from './second-copy/copy-folder.js';
import { repairStore } from './second-copy/repair.js';
import { updateCopy } from './second-copy/update-copy.js';
import { cleanUp } from './storage/clean-up.js';
import { LandmarkDatabase } from './storage/database.js';
import { isDamage, storageFailure } from './storage/storage-errors.js';

/** A worker serves one store. */
let database: LandmarkDatabase | undefined;
const open = (store: string): LandmarkDatabase => (database ??= new LandmarkDatabase(store));

const repair = (store: string): Promise<void> => withCopy(store, (copy) => repairStore(open(store), copy));

function locked<T>(store: string, work: () => Promise<T>): Promise<T> {
  return withFolderLock(store, work).catch((thrown) => Promise.reject(storageFailure(store, thrown)));
}

const api = {
  /** Resolves to whether the database changed, as it does if it had to be restored, repaired or cleaned up. */
  update({ store, now }: { store: string; now: number }): Promise<boolean> {
    const attempt = async (): Promise<boolean> => {
      const { isRestored, ...first } = await updateCopy(open(store));
      // A full disk stops the copy, and is when cleaning up is needed most.
      const isCleaned = await cleanUp(open(store), now);
      const { failure } = isCleaned ? await updateCopy(open(store), true) : first;
      if (failure) throw failure;
      return isRestored || isCleaned;
    };
    const afterRepair = async (thrown: unknown): Promise<boolean> => {
      if (!isDamage(thrown)) throw thrown;
      await repair(store).then(attempt);
      return true;
    };
    return locked(store, () => attempt().catch(afterRepair));
  },

  restore(store: string): Promise<boolean> {
    return locked(store, async () => (await updateCopy(open(store))).isRestored);
  },

  repair(store: string): Promise<void> {
    return locked(store, async () => {
      await repair(store);
      // This brings back the categories if it was the head that was lost. A failure shows at the next update.
      await updateCopy(open(store)).catch(() => {});
    });
  },

  /** Resolves to the file's id, which is made from its content unless one is given. */
  async keepFile({ store, content, id }: { store: string; content: Blob; id?: string }): Promise<string> {
    id ??= await attachmentId(content);
    await writeAttachmentFile(open(store), id, content);
    return id;
  },
};

export type StorageApi = typeof api;

serve(api);
