import { CairnError, type Warning } from '../../core/errors.js';
import { msg } from '../../core/message.js';
import { serve, type CallContext } from '../../core/worker-server.js';
import type { FileInput, ReadOptions } from '../../formats/document.js';
import { setDetectorUrl } from '../../formats/input/guess-encoding.js';
import type { Landmark } from '../../formats/landmark.js';
import { readLandmarks, type LandmarkFile } from '../../formats/read-landmarks.js';
import { writeLandmarks, type LandmarkFormat } from '../../formats/write-landmarks.js';
import { readAttachmentFile } from '../files/attachment-files.js';
import type { LandmarkKey } from '../key.js';
import { LandmarkDatabase } from '../storage/database.js';
import type { MergeCounts } from '../storage/merge-into-store.js';
import { Pages } from '../storage/pages.js';
import { WriteBatch } from '../storage/write-batch.js';
import { importBackup } from './import-backup.js';
import { ImportedFiles } from './imported-files.js';
import { importLandmarks, prepareLandmarks, type ImportOutcome, type WritingOptions } from './import-landmarks.js';
import { landmarksToExport } from './landmarks-to-export.js';
import { openBackup, readBackup } from './read-backup.js';
import { writeBackup } from './write-backup.js';

/** The share of an import's progress that is reading. The rest is writing. */
const READ_SHARE = 0.7;

interface ImportJob {
  store: string;
  input: FileInput;
  reading: Pick<ReadOptions, 'name' | 'columns' | 'encoding' | 'dateOrder' | 'shapes'>;
  writing: WritingOptions;
  allowTruncated?: boolean;
  needsDateOrder?: boolean;
  needsBackupChoice?: boolean;
  listsAdded: boolean;
  detectorUrl: string;
}

interface ImportResult extends ImportOutcome {
  warnings: Warning[];
  isBackup: boolean;
  /** Empty unless the job has `listsAdded`. */
  added: LandmarkKey[];
}

interface ExportJob {
  store: string;
  format: LandmarkFormat | 'backup';
  landmarks?: Landmark[];
  category?: string;
  name?: string;
}

function assertUsable({ landmarks, warnings }: LandmarkFile, job: ImportJob): void {
  const { name } = job.reading;
  const dates = job.needsDateOrder && warnings.find(({ code }) => code === 'ambiguous-dates');
  if (dates) throw new CairnError(dates.code, dates);
  const truncated = warnings.find(({ code }) => code === 'truncated');
  if (truncated && !job.allowTruncated) {
    const { line } = truncated;
    const message = msg(
      line
        ? '{file} is cut off at line {line}, so nothing was imported. Save or download it again, or import it with allowTruncated to take what is there.'
        : '{file} is cut off, so nothing was imported. Save or download it again, or import it with allowTruncated to take what is there.',
      { file: name ?? msg('The file'), line: String(line) },
    );
    throw new CairnError('truncated', message, { details: { line, count: landmarks.length } });
  }
}

function conflictWarnings(merged?: MergeCounts): Warning[] {
  if (!merged?.conflicts) return [];
  const text = msg('Landmarks in which both sides changed the same field: {count}. Each shows the value that lost.', {
    count: merged.conflicts,
  });
  return [{ code: 'conflicts', ...text }];
}

const api = {
  async import(job: ImportJob, { signal, progress }: CallContext<number>): Promise<ImportResult> {
    setDetectorUrl(job.detectorUrl);
    const database = new LandmarkDatabase(job.store);
    const reading = { ...job.reading, signal, onProgress: (fraction: number) => progress(fraction * READ_SHARE) };
    const commit = (plan: (batch: WriteBatch) => Promise<ImportOutcome>): Promise<ImportOutcome> =>
      database.write(async (transaction) => {
        const pages = new Pages();
        await pages.update(transaction);
        const batch = new WriteBatch(pages, transaction);
        const outcome = await plan(batch);
        await batch.write((_, fraction) => {
          signal.throwIfAborted();
          // Progress stops short of 1, which the page reports once the transaction has committed.
          progress(READ_SHARE + fraction * (0.99 - READ_SHARE));
        });
        signal.throwIfAborted();
        return outcome;
      });
    const files = new ImportedFiles(database, signal);
    const added: LandmarkKey[] = [];
    const finish = (outcome: ImportOutcome, warnings: Warning[], isBackup: boolean): ImportResult => ({
      ...outcome,
      added,
      isBackup,
      warnings: [...warnings, ...files.warnings, ...conflictWarnings(outcome.merged)],
    });
    const archive = await openBackup(job.input, reading.name);
    if (archive) {
      const pageCount = job.needsBackupChoice && (await database.read((each) => each.objectStore('pages').count()));
      if (pageCount) throw new CairnError('backup', 'Choose whether to merge the backup or to restore it.');
      return files.during(async () => {
        const backup = await readBackup(archive, files, reading);
        return finish(await commit((batch) => importBackup(batch, backup, job.writing)), [], true);
      });
    }
    const file = await readLandmarks(job.input, { ...reading, forStore: true });
    assertUsable(file, job);
    const store = async (): Promise<ImportResult> => {
      await files.keepAttachments(file);
      prepareLandmarks(file.landmarks, job.writing.category);
      const onAdd = job.listsAdded ? ({ id, author }: LandmarkKey) => void added.push({ id, author }) : undefined;
      const outcome = await commit((batch) => importLandmarks(batch, file.landmarks, job.writing, onAdd));
      return finish(outcome, file.warnings, false);
    };
    return file.landmarks.some(({ attachments }) => attachments) ? files.during(store) : store();
  },

  async export(job: ExportJob, { signal, progress }: CallContext<number>): Promise<{ file: Blob; revision: number }> {
    const { format, category, name } = job;
    const database = new LandmarkDatabase(job.store);
    if (format === 'backup') return writeBackup(database, progress, signal);
    const landmarks = await landmarksToExport(database, job.landmarks);
    const readAttachment = (id: string): Promise<Blob | undefined> => readAttachmentFile(database, id);
    return { file: await writeLandmarks(landmarks, format, { category, name, signal, readAttachment }), revision: 0 };
  },
};

export type ImportExportApi = typeof api;

serve(api);
