import { CairnError } from '../../core/errors.js';
import type { AreaRecord } from '../../tiles/area-database.js';
import { hasLessData } from './compare-update.js';
import { inParallel, type DownloadPlan } from './download-plan.js';
import { poorerUpdate, storageFull } from './errors.js';
import { chunkFetcher } from './fetch-chunk.js';
import { fileTask, isBinaryFile } from './fetch-file-task.js';
import type { AreaPlan } from './plan-area.js';
import { putChunk, changeRecord, deleteRecord, deleteChunks, finishRecord, listChunks } from './area-storage.js';

const CONCURRENCY = 4;
/** The space that an area leaves free, so that landmarks can still be saved. */
const RESERVE_BYTES = 5_000_000;

interface DownloadOptions {
  /** The area being updated. Its tiles are kept where the server no longer sends them. */
  previous?: AreaRecord;
  onProgress(fraction: number): void;
  signal: AbortSignal;
}

/** How many bytes an area may use. It is infinite if the browser gives no estimate. */
export async function availableBytes(): Promise<number> {
  const { quota = Infinity, usage = 0 } = (await navigator.storage?.estimate?.().catch(() => undefined)) ?? {};
  return Math.max(0, quota - usage - RESERVE_BYTES);
}

const keyOf = ({ url, end }: { url: string; end: number }): string => `${end} ${url}`;

/** Fetches and stores the chunks whose keys are not in `stored`. */
async function downloadChunks(
  record: AreaRecord,
  sourcePlans: DownloadPlan[],
  stored: Set<string>,
  { previous, onProgress, signal }: DownloadOptions,
): Promise<void> {
  const total = sourcePlans.reduce((sum, { tasks }) => sum + tasks.length, 0);
  let done = 0;
  const stop = new AbortController();
  const fetching = AbortSignal.any([signal, stop.signal]);
  try {
    for (const sourcePlan of sourcePlans) {
      const fetchChunk = chunkFetcher(sourcePlan, previous, fetching);
      await inParallel(sourcePlan.tasks, sourcePlan.isSerial ? 1 : CONCURRENCY, async (task) => {
        signal.throwIfAborted();
        if (!stored.has(keyOf(task))) await putChunk(record, [record.id, task.url, task.end], await fetchChunk(task));
        stored.add(keyOf(task));
        onProgress(++done / total);
      });
    }
  } finally {
    stop.abort();
  }
}

/** Downloads what an area still lacks, and marks it complete only after every chunk has been requested. */
export async function downloadArea(
  unfinished: AreaRecord,
  plan: AreaPlan,
  options: DownloadOptions,
): Promise<AreaRecord> {
  const { previous, signal } = options;
  const { archives, files, templates, sourcePlans, minZoom, maxZoom, sourceMaxZoom } = plan;
  const sourcesOf = (each: AreaPlan | AreaRecord): string => JSON.stringify([each.archives, each.templates]);
  // Mixing the bytes of two editions would corrupt the archive.
  let record = sourcesOf(unfinished) === sourcesOf(plan) ? unfinished : await deleteChunks(unfinished);
  const chunks = await listChunks(record.id);
  const bytes = chunks.length ? record.bytes : 0;
  if (plan.bytes - bytes > (await availableBytes())) throw storageFull(record.name);
  const planned = { archives, files, templates, minZoom, maxZoom, sourceMaxZoom, expectedBytes: plan.bytes };
  record = await changeRecord(record, () => ({ ...planned, bytes }));

  try {
    await downloadChunks(record, sourcePlans, new Set(chunks.filter(({ failed }) => !failed).map(keyOf)), options);
    for (const sourcePlan of sourcePlans) await sourcePlan.verify?.(signal);
    if (previous && (await hasLessData(record, previous, signal))) {
      await deleteRecord(record.id);
      throw poorerUpdate(previous.name);
    }
    signal.throwIfAborted();
    return await finishRecord(record);
  } catch (error) {
    // After these errors, the stored chunks are useless or would keep the device full.
    const shouldDiscard = error instanceof CairnError && ['archive-changed', 'storage-full'].includes(error.code);
    if (shouldDiscard) await deleteChunks(record).catch(() => {});
    throw error;
  }
}

/** Requests the missing and outdated chunks of a complete area again. The area stays in use meanwhile. */
export async function retryFailed(record: AreaRecord, options: DownloadOptions): Promise<AreaRecord> {
  if (!record.missing && !record.outdated) return record;
  const chunks = await listChunks(record.id);
  const tasks = chunks.filter(({ failed }) => failed).map(({ url }) => fileTask(url, isBinaryFile(url, record)));
  const good = chunks.findLast(
    ({ url, end, bytes, failed }) => !end && bytes && !failed && !record.files.includes(url),
  );
  const sourcePlan = { tasks, bytes: 0, knownGoodTask: good && fileTask(good.url) };
  await downloadChunks(record, [sourcePlan], new Set(), { ...options, previous: record });
  return finishRecord(record);
}
