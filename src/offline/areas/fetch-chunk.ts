// Fetches a chunk, and decides what to store when the server fails, refuses it or no longer has it.
import { delay } from '../../core/abort.js';
import type { CairnError } from '../../core/errors.js';
import { isUnreachable } from '../../navigation/tile-source.js';
import { readFile, type AreaRecord, type Chunk } from '../../tiles/area-database.js';
import { isEmpty, isText } from '../../tiles/detect-error-page.js';
import { findFileProblem } from '../checks/file-check.js';
import type { DownloadTask, DownloadPlan } from './download-plan.js';
import { isBinaryFile, isRateLimit, isRefusal } from './fetch-file-task.js';

/** The delays before each retry. */
const RETRIES_MS = [500, 2000];
/** After this many refusals in a row, a chunk that worked before is requested again to test the server. */
const REFUSALS_BEFORE_CHECK = 12;

async function fetchWithRetries(task: DownloadTask, signal: AbortSignal): Promise<Chunk> {
  for (const wait of RETRIES_MS) {
    try {
      return await task.fetch(signal);
    } catch (error) {
      const isTemporary = isRateLimit(error) || (isUnreachable(error) && (error as CairnError).code !== 'timeout');
      if (!isTemporary) throw error;
      await delay(wait, signal);
    }
  }
  return task.fetch(signal);
}

/** Returns an area's copy of a file, unless it is empty or an error page. */
async function usableCopy(record: AreaRecord, url: string): Promise<Blob | undefined> {
  const data = (await readFile(record.id, url))?.data;
  if (!data || (await isEmpty(data))) return undefined;
  // Earlier versions of the kit stored error messages as tiles.
  if (isBinaryFile(url, record) && (await isText(data))) return undefined;
  // The bytes are copied, since the area that owns them is about to be deleted.
  return new Blob([await data.arrayBuffer()], { type: data.type });
}

/**
 * Returns the function that fetches the chunks of one plan. A tile that the server refuses is marked as failed. So is
 * one that `previous` has and the server now lacks or sends as something else, because a removed tile cannot be told from a lost one. The function
 * rejects if the server starts to refuse everything, as it does when an API key expires.
 */
export function chunkFetcher(
  sourcePlan: DownloadPlan,
  previous: AreaRecord | undefined,
  signal: AbortSignal,
): (task: DownloadTask) => Promise<Chunk> {
  let { knownGoodTask } = sourcePlan;
  let refusals = 0;
  const fetchUnlessRefused = async (task: DownloadTask): Promise<Chunk> => {
    try {
      const chunk = await fetchWithRetries(task, signal);
      if (chunk.data?.size) [knownGoodTask, refusals] = [task, 0];
      return chunk;
    } catch (error) {
      if (!task.isOptional || !isRefusal(error)) throw error;
      if (++refusals % REFUSALS_BEFORE_CHECK === 0) await knownGoodTask?.fetch(signal);
      return { start: 0, failed: true };
    }
  };
  return async (task) => {
    const chunk = await fetchUnlessRefused(task);
    const isArchiveChunk = task.end > 0;
    const data = previous && !isArchiveChunk ? await usableCopy(previous, task.url) : undefined;
    return data && (await findFileProblem(chunk.data ?? new Blob(), data)) ? { start: 0, data, failed: true } : chunk;
  };
}
