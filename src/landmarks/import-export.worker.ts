import { CairnError, type Warning } from '../core/errors.js';
import { msg } from '../core/message.js';
import { serve, type CallContext } from '../core/worker-server.js';
import type { FileInput, ReadOptions } from '../formats/document.js';
import { setDetectorUrl } from '../formats/input/guess-encoding.js';
import type { Landmark } from '../formats/landmark.js';
import { readLandmarks } from '../formats/read-landmarks.js';
import { writeLandmarks, type LandmarkFormat } from '../formats/write-landmarks.js';
import { LandmarkDatabase } from './database.js';
import type { LandmarkKey } from './key.js';
import { mergeImport, readPages, type MergeOptions } from './merge-import.js';

/** The share of an import's progress that is reading. The rest is writing. */
const READ_SHARE = 0.7;

interface ImportJob extends MergeOptions, Pick<ReadOptions, 'columns' | 'encoding' | 'dateOrder'> {
  store: string;
  input: FileInput;
  allowTruncated?: boolean;
  needsDateOrder?: boolean;
  listsAdded: boolean;
  detectorUrl: string;
}

interface ImportResult {
  count: number;
  warnings: Warning[];
  /** Empty unless the job has `listsAdded`. */
  added: LandmarkKey[];
}

interface ExportJob {
  store: string;
  format: LandmarkFormat;
  landmarks?: readonly Landmark[];
  category?: string;
  name?: string;
}

const api = {
  async import(job: ImportJob, { signal, progress }: CallContext<number>): Promise<ImportResult> {
    const { store, input, name, columns, encoding, dateOrder } = job;
    setDetectorUrl(job.detectorUrl);
    const onProgress = (fraction: number): void => progress(fraction * READ_SHARE);
    const { landmarks, warnings } = await readLandmarks(input, {
      name,
      columns,
      encoding,
      dateOrder,
      signal,
      onProgress,
    });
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
    // Progress stops short of 1, which the page reports once the transaction has committed.
    const onWritten = (fraction: number): void => progress(READ_SHARE + fraction * (0.99 - READ_SHARE));
    const added: LandmarkKey[] = [];
    const onAdd = job.listsAdded ? ({ id, author }: Landmark) => void added.push({ id, author }) : undefined;
    const count = await mergeImport(new LandmarkDatabase(store), landmarks, { ...job, onAdd }, signal, onWritten);
    return { count, warnings, added };
  },

  async export({ store, format, landmarks, category, name }: ExportJob, { signal }: CallContext): Promise<Blob> {
    const chosen = landmarks ?? (await new LandmarkDatabase(store).read(readPages))?.flat() ?? [];
    return writeLandmarks(chosen, format, { category, name, signal });
  },
};

export type ImportExportApi = typeof api;

serve(api);
