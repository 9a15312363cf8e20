import type { Warning } from '../../core/errors.js';
import type { Attachment } from '../../formats/landmark.js';
import type { LandmarkFile } from '../../formats/read-landmarks.js';
import { quote, Report } from '../../formats/report.js';
import {
  attachmentId,
  hasAttachmentFile,
  removeAttachmentFiles,
  writeAttachmentFile,
} from '../files/attachment-files.js';
import type { LandmarkDatabase } from '../storage/database.js';

const SHA_256_LENGTH = 64;

/** The attachments of one import. They are stored before its records, so that no record lists a file that is not there. */
export class ImportedFiles {
  readonly #database: LandmarkDatabase;
  readonly #signal: AbortSignal;
  readonly #report = new Report('');
  readonly #written: string[] = [];

  constructor(database: LandmarkDatabase, signal: AbortSignal) {
    this.#database = database;
    this.#signal = signal;
  }

  get warnings(): Warning[] {
    return this.#report.warnings;
  }

  /** Stores the files of a KMZ, and gives its landmarks' attachments the store's ids. */
  async keepAttachments({ landmarks, files }: LandmarkFile): Promise<void> {
    const kept = new Map<string, Pick<Attachment, 'id' | 'bytes'> | undefined>();
    for (const landmark of landmarks) {
      if (!landmark.attachments) continue;
      const attachments = new Map<string, Attachment>();
      for (const { id, name, type } of landmark.attachments) {
        if (!kept.has(id)) {
          const content = await this.#read(name, type, files?.get(id));
          const stored = content && { id: await attachmentId(content), bytes: content.size };
          if (stored) await this.#write(stored.id, content);
          kept.set(id, stored);
        }
        const stored = kept.get(id);
        if (stored) attachments.set(stored.id, { id: stored.id, name, type, bytes: stored.bytes });
      }
      if (attachments.size) landmark.attachments = [...attachments.values()];
      else delete landmark.attachments;
    }
  }

  /** Stores a file of a backup under the id that it has, if its content bears that out. */
  async keepFromBackup({ id, name, type, bytes }: Attachment, read?: () => Promise<Blob>): Promise<void> {
    if (await hasAttachmentFile(this.#database, id)) return;
    const content = await this.#read(name, type, read);
    if (!content) return;
    const isCheckable = id.length === SHA_256_LENGTH && crypto.subtle;
    if (isCheckable ? (await attachmentId(content)) === id : content.size === bytes) await this.#write(id, content);
    else this.#warn(name);
  }

  /**
   * Runs the whole of an import that has attachments, and gives back their space if it fails. Such imports take turns,
   * or one would remove files that another has found to be there already.
   */
  during<T>(work: () => Promise<T>): Promise<T> {
    const run = (): Promise<T> =>
      work().catch(async (thrown) => {
        await removeAttachmentFiles(this.#database, this.#written).catch(() => {});
        throw thrown;
      });
    const name = `cairn-landmarks import:${this.#database.store}`;
    return navigator.locks ? navigator.locks.request(name, { signal: this.#signal }, run) : run();
  }

  async #read(name: string, type: string, read?: () => Promise<Blob>): Promise<Blob | undefined> {
    const content = await read?.().catch(() => undefined);
    this.#signal.throwIfAborted();
    if (!content) this.#warn(name);
    return content?.slice(0, content.size, type);
  }

  async #write(id: string, content: Blob): Promise<void> {
    if (await writeAttachmentFile(this.#database, id, content)) this.#written.push(id);
  }

  #warn(name: string): void {
    this.#report.warn('missing-attachment', 'The attachment {name} is missing from the file, or damaged.', {
      name: quote(name),
    });
  }
}
