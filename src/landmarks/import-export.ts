// The page's side of imports and exports. Each starts its own worker, so that its memory is freed when it ends.
import { invalidArgument, type Warning } from '../core/errors.js';
import { WorkerClient } from '../core/worker-client.js';
import type { CsvColumns, DateOrder } from '../formats/document.js';
import { detectorUrl } from '../formats/input/detector-url.js';
import type { Landmark } from '../formats/landmark.js';
import type { LandmarkFormat } from '../formats/write-landmarks.js';
import type { ImportExportApi } from './import-export.worker.js';
import url from './import-export.worker.ts?worker&url';
import type { LandmarkKey } from './key.js';
import { categoryName, toLandmark } from './validate.js';
import { forEachYielding } from '../core/yielding-loops.js';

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
}

const optionalCategory = (name?: string): string | undefined => (name?.trim() ? categoryName(name) : undefined);

export async function importFile(
  store: string,
  input: ImportInput,
  options: ImportOptions,
): Promise<[number, Warning[]]> {
  const isBinary = ArrayBuffer.isView(input) || /Blob|File|ArrayBuffer/.test(Object.prototype.toString.call(input));
  if (!isBinary && typeof input !== 'string') throw invalidArgument('Importing needs a File, a Blob, bytes or text.');
  const {
    overwrite,
    skipExisting,
    keepBoth,
    allowTruncated,
    needsDateOrder,
    encoding,
    dateOrder,
    signal,
    onProgress,
    onAdded,
  } = options;
  if ([overwrite, skipExisting, keepBoth].filter(Boolean).length > 1) {
    throw invalidArgument('Give only one of overwrite, skipExisting and keepBoth.');
  }
  const name = options.name ?? (input as Partial<File>).name;
  const category = optionalCategory(options.category);
  const columns = options.columns && { ...options.columns };
  const job = {
    store,
    input,
    name,
    category,
    overwrite,
    skipExisting,
    keepBoth,
    allowTruncated,
    needsDateOrder,
    encoding,
    columns,
    dateOrder,
    detectorUrl,
    listsAdded: !!onAdded,
  };
  const worker = new WorkerClient<ImportExportApi>(url);
  const { count, warnings, added } = await worker
    .call('import', job, { signal, onProgress, awaitOutcome: true })
    .finally(() => worker.close());
  onAdded?.(added);
  return [count, warnings];
}

export async function exportFile(store: string, format: LandmarkFormat, options: ExportOptions): Promise<Blob> {
  const { name = store || undefined, signal } = options;
  const landmarks: Landmark[] | undefined = options.landmarks && [];
  await forEachYielding(options.landmarks ?? [], (each) => landmarks!.push(toLandmark(each)), signal);
  const job = { store, format, landmarks, name, category: optionalCategory(options.category) };
  const worker = new WorkerClient<ImportExportApi>(url);
  return worker.call('export', job, { signal }).finally(() => worker.close());
}
