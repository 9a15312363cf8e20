import { CairnError } from '../../core/errors.js';
import type { AreaRecord } from '../../tiles/saved-store.js';
import { isPoorer } from './compare.js';
import { poorerUpdate, storageFull } from './failures.js';
import { pieceFetcher } from './fetch-piece.js';
import { inParallel, type Share } from './job.js';
import type { Plan } from './plan.js';
import { addPiece, changeRecord, deleteRecord, dropPieces, finishRecord, listPieces } from './records.js';
import { fileJob, isBinaryFile } from './server-file.js';

const REQUESTS_AT_ONCE = 4;
/** Room that an area leaves free, so that landmarks can still be saved. */
const RESERVE_BYTES = 5_000_000;

interface FillOptions {
  /** The area whose tiles stand in for those that the server no longer sends. */
  earlier?: AreaRecord;
  onProgress(fraction: number): void;
  signal: AbortSignal;
}

/** How many bytes an area may take, if the browser tells. */
export async function roomForAreas(): Promise<number> {
  const { quota = Infinity, usage = 0 } = (await navigator.storage?.estimate?.().catch(() => undefined)) ?? {};
  return Math.max(0, quota - usage - RESERVE_BYTES);
}

const keyOf = ({ url, end }: { url: string; end: number }): string => `${end} ${url}`;

/** Fetches and stores the jobs whose keys are not in `stored`. */
async function storeShares(
  record: AreaRecord,
  shares: Share[],
  stored: Set<string>,
  { earlier, onProgress, signal }: FillOptions,
): Promise<void> {
  const total = shares.reduce((sum, { jobs }) => sum + jobs.length, 0);
  let done = 0;
  const stop = new AbortController();
  const fetching = AbortSignal.any([signal, stop.signal]);
  try {
    for (const share of shares) {
      const fetchPiece = pieceFetcher(share, earlier, fetching);
      await inParallel(share.jobs, share.isSerial ? 1 : REQUESTS_AT_ONCE, async (job) => {
        signal.throwIfAborted();
        if (!stored.has(keyOf(job))) await addPiece(record, [record.id, job.url, job.end], await fetchPiece(job));
        stored.add(keyOf(job));
        onProgress(++done / total);
      });
    }
  } finally {
    stop.abort();
  }
}

/** Fetches what an area still lacks, and marks it complete only when the server has been asked for all of it. */
export async function fill(unfinished: AreaRecord, plan: Plan, options: FillOptions): Promise<AreaRecord> {
  const { earlier, signal } = options;
  const { archives, files, templates, shares, minZoom, maxZoom, sourceMaxZoom } = plan;
  const sourcesOf = (each: Plan | AreaRecord): string => JSON.stringify([each.archives, each.templates]);
  // Bytes of two editions would make an archive that is neither.
  let record = sourcesOf(unfinished) === sourcesOf(plan) ? unfinished : await dropPieces(unfinished);
  const pieces = await listPieces(record.id);
  const bytes = pieces.length ? record.bytes : 0;
  if (plan.bytes - bytes > (await roomForAreas())) throw storageFull(record.name);
  const planned = { archives, files, templates, minZoom, maxZoom, sourceMaxZoom, expectedBytes: plan.bytes };
  record = await changeRecord(record, () => ({ ...planned, bytes }));

  try {
    await storeShares(record, shares, new Set(pieces.filter(({ failed }) => !failed).map(keyOf)), options);
    for (const share of shares) await share.verify?.(signal);
    if (earlier && (await isPoorer(record, earlier, signal))) {
      await deleteRecord(record.id);
      throw poorerUpdate(earlier.name);
    }
    signal.throwIfAborted();
    return await finishRecord(record);
  } catch (error) {
    // Left in place, the pieces would be of no use, or would keep the device full.
    const isSpoilt = error instanceof CairnError && ['archive-changed', 'storage-full'].includes(error.code);
    if (isSpoilt) await dropPieces(record).catch(() => {});
    throw error;
  }
}

/** Asks again for the missing and outdated pieces of a complete area, which stays in use meanwhile. */
export async function retryFailed(record: AreaRecord, options: FillOptions): Promise<AreaRecord> {
  if (!record.missing && !record.outdated) return record;
  const pieces = await listPieces(record.id);
  const jobs = pieces.filter(({ failed }) => failed).map(({ url }) => fileJob(url, isBinaryFile(url, record)));
  const good = pieces.findLast(
    ({ url, end, bytes, failed }) => !end && bytes && !failed && !record.files.includes(url),
  );
  const share = { jobs, bytes: 0, served: good && fileJob(good.url) };
  await storeShares(record, [share], new Set(), { ...options, earlier: record });
  return finishRecord(record);
}
