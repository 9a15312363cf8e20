import { delay } from '../../core/abort.js';
import { CairnError } from '../../core/errors.js';
import { isOutOfReach } from '../../navigation/tile-source.js';
import type { AreaRecord, Piece } from '../../tiles/saved-store.js';
import { storageFull } from './failures.js';
import { inParallel, type Job } from './job.js';
import type { Plan } from './plan.js';
import { addPiece, changeRecord, dropPieces, finishRecord, pieceKeys } from './records.js';

const REQUESTS_AT_ONCE = 4;
/** The waits before a piece is asked for again. */
const RETRIES_MS = [500, 2000];
/** Room that an area leaves free, so that landmarks can still be saved. */
const RESERVE_BYTES = 5_000_000;

/** How many bytes an area may take, if the browser tells. */
export async function roomForAreas(): Promise<number> {
  const { quota = Infinity, usage = 0 } = (await navigator.storage?.estimate?.().catch(() => undefined)) ?? {};
  return Math.max(0, quota - usage - RESERVE_BYTES);
}

async function fetchPiece(job: Job, signal: AbortSignal): Promise<Piece> {
  for (const wait of RETRIES_MS) {
    try {
      return await job.fetch(signal);
    } catch (error) {
      if (!isOutOfReach(error) || (error as CairnError).code === 'timeout') throw error;
      await delay(wait, signal);
    }
  }
  return job.fetch(signal);
}

/** Fetches what an area still lacks, and marks it complete only when all of it is stored. */
export async function fill(
  unfinished: AreaRecord,
  plan: Plan,
  onProgress: (fraction: number) => void,
  signal: AbortSignal,
): Promise<AreaRecord> {
  const { archives, files, templates, shares } = plan;
  const sourcesOf = (each: Plan | AreaRecord): string => JSON.stringify([each.archives, each.templates]);
  // Bytes of two editions would make an archive that is neither.
  let record = sourcesOf(unfinished) === sourcesOf(plan) ? unfinished : await dropPieces(unfinished);
  const stored = new Set((await pieceKeys(record.id)).map(([, url, end]) => `${end} ${url}`));
  const bytes = stored.size ? record.bytes : 0;
  if (plan.bytes - bytes > (await roomForAreas())) throw storageFull(record.name);
  record = await changeRecord(record, () => ({ archives, files, templates, bytes, expectedBytes: plan.bytes }));

  const total = shares.reduce((sum, { jobs }) => sum + jobs.length, 0);
  let done = 0;
  const stop = new AbortController();
  const fetching = AbortSignal.any([signal, stop.signal]);
  const run = async (job: Job): Promise<void> => {
    signal.throwIfAborted();
    const key = `${job.end} ${job.url}`;
    if (!stored.has(key)) await addPiece(record, [record.id, job.url, job.end], await fetchPiece(job, fetching));
    stored.add(key);
    onProgress(++done / total);
  };
  try {
    for (const { jobs, isSerial } of shares) await inParallel(jobs, isSerial ? 1 : REQUESTS_AT_ONCE, run);
    for (const share of shares) await share.verify?.(signal);
    signal.throwIfAborted();
    return await finishRecord(record);
  } catch (error) {
    // Left in place, the pieces would be of no use, or would keep the device full.
    const isSpoilt = error instanceof CairnError && ['archive-changed', 'storage-full'].includes(error.code);
    if (isSpoilt) await dropPieces(record).catch(() => {});
    throw error;
  } finally {
    stop.abort();
  }
}
