// The page's side of imports and exports. Each starts its own worker, so that its memory is freed when it ends.
import { invalidArgument, type Warning } from '../../core/errors.js';
import { WorkerClient } from '../../core/worker-client.js';
import type { CsvColumns, DateOrder } from '../../formats/document.js';
import { detectorUrl } from '../../formats/input/detector-url.js';
import type { Landmark } from '../../formats/landmark.js';
import type { LandmarkFormat } from '../../formats/write-landmarks.js';
import type { ImportExportApi } from './import-export.worker.js';
import url from './import-export.worker.ts?worker&url';
import type { LandmarkKey } from '../key.js';
import type { MergeCounts } from '../storage/merge-into-store.js';
import { categoryName, toLandmark } from '../validate.js';
import { forEachYielding } from '../../core/yielding-loops.js';

export type ImportInput = Blob | ArrayBuffer | ArrayBufferView | string;

export interface ImportOptions {
  /** A category to add to every landmark of the file. */
  category?: string;
  /** Update the landmarks whose id and author are already in the store. Otherwise the whole import is refused. */
  overwrite?: boolean;
  /** Leave those landmarks as they are, and import the rest. */
  skipExisting?: boolean;
  /** Like `skipExisting`, but a landmark that differs from the stored one in name or position is imported under a new id. */
  keepBoth?: boolean;
  /** Combine them field by field. With a backup, its deletions apply too, and what was deleted here stays deleted. */
  merge?: boolean;
  /** Import lines, areas and tracks as well as points. A backup always has them. */
  shapes?: boolean;
  /** Import what could be read of a file that is cut off. Without it such a file is refused. */
  allowTruncated?: boolean;
  /** The file's name, for messages. */
  name?: string;
  /** The answer to an `ambiguous-columns` error. */
  columns?: CsvColumns;
  /** The encoding of a file that is not Unicode, such as `windows-1251`. */
  encoding?: string;
  /** Whether dates such as 01/05/2024 have the day first (`dmy`) or the month (`mdy`). */
  dateOrder?: DateOrder;
  /** @internal Refuses a file whose dates need `dateOrder`, with the error `ambiguous-dates`. */
  needsDateOrder?: boolean;
  /** @internal Is given the landmarks that the import added to the store, so that it can be taken back. */
  onAdded?(keys: LandmarkKey[]): void;
  /** @internal Refuses a backup with the error `backup`, unless the store has never held a landmark. */
  needsBackupChoice?: boolean;
  /** @internal Is called if the file was a backup. */
  onBackup?(): void;
  /** @internal Is called after a backup or a merge. */
  onMerged?(counts: MergeCounts): void;
  signal?: AbortSignal;
  /** Called with the progress, from 0 to 1. */
  onProgress?(fraction: number): void;
  /** Called for each thing that was skipped or guessed, such as a row that could not be read. */
  onWarning?(warning: Warning): void;
}

export interface ExportOptions {
  /** The landmarks to export, which need not be stored. The whole store by default. */
  landmarks?: readonly Partial<Landmark>[];
  /** A category for every landmark in the file. The store does not change. */
  category?: string;
  /** The title of the collection, where the format has one. */
  name?: string;
  signal?: AbortSignal;
  /** Called with the progress of a backup, from 0 to 1. */
  onProgress?(fraction: number): void;
}

const optionalCategory = (name?: string): string | undefined => (name?.trim() ? categoryName(name) : undefined);

export async function importFile(
  store: string,
  input: ImportInput,
  options: ImportOptions,
): Promise<[number, Warning[]]> {
  const isBinary = ArrayBuffer.isView(input) || /Blob|File|ArrayBuffer/.test(Object.prototype.toString.call(input));
  if (!isBinary && typeof input !== 'string') throw invalidArgument('Importing needs a File, a Blob, bytes or text.');
  const { overwrite, skipExisting, keepBoth, merge, signal, onProgress, onAdded } = options;
  if ([overwrite, skipExisting, keepBoth].filter(Boolean).length > 1) {
    throw invalidArgument('Give only one of overwrite, skipExisting and keepBoth.');
  }
  if (merge && (overwrite || skipExisting || keepBoth)) {
    throw invalidArgument('Give merge without overwrite, skipExisting or keepBoth.');
  }
  const { allowTruncated, needsDateOrder, needsBackupChoice, encoding, dateOrder, shapes } = options;
  const name = options.name ?? (input as Partial<File>).name;
  const job = {
    store,
    input,
    reading: { name, encoding, dateOrder, shapes, columns: options.columns && { ...options.columns } },
    writing: { name, overwrite, skipExisting, keepBoth, merge, category: optionalCategory(options.category) },
    allowTruncated,
    needsDateOrder,
    needsBackupChoice,
    detectorUrl,
    listsAdded: !!onAdded,
  };
  const worker = new WorkerClient<ImportExportApi>(url);
  const { count, warnings, added, isBackup, merged } = await worker
    .call('import', job, { signal, onProgress, awaitOutcome: true })
    .finally(() => worker.close());
  onAdded?.(added);
  if (isBackup) options.onBackup?.();
  if (merged) options.onMerged?.(merged);
  return [count, warnings];
}

/** Resolves to the file, and the revision of the store that it shows. */
export async function exportFile(
  store: string,
  format: LandmarkFormat | 'backup',
  options: ExportOptions,
): Promise<{ file: Blob; revision: number }> {
  const { name = store || undefined, signal, onProgress } = options;
  if (format === 'backup' && (options.landmarks || options.category)) {
    throw invalidArgument('A backup holds the whole store as it is, so it takes neither landmarks nor category.');
  }
  const landmarks: Landmark[] | undefined = options.landmarks && [];
  await forEachYielding(options.landmarks ?? [], (each) => landmarks!.push(toLandmark(each)), signal);
  const job = { store, format, landmarks, name, category: optionalCategory(options.category) };
  const worker = new WorkerClient<ImportExportApi>(url);
  return worker.call('export', job, { signal, onProgress }).finally(() => worker.close());
}
