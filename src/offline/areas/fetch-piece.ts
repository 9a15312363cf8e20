// What is stored for a piece when its server fails, refuses it, or no longer has it.
import { delay } from '../../core/abort.js';
import type { CairnError } from '../../core/errors.js';
import { isOutOfReach } from '../../navigation/tile-source.js';
import { readFile, type AreaRecord, type Piece } from '../../tiles/saved-store.js';
import { isEmpty, isText } from '../../tiles/text-reply.js';
import type { Job, Share } from './job.js';
import { isBinaryFile, isRateLimit, isRefusal } from './server-file.js';

/** The waits before a piece is asked for again. */
const RETRIES_MS = [500, 2000];
/** After this many refusals in a row, the server is asked for a piece that it has sent before. */
const REFUSALS_BEFORE_CHECK = 12;

async function fetchWithRetries(job: Job, signal: AbortSignal): Promise<Piece> {
  for (const wait of RETRIES_MS) {
    try {
      return await job.fetch(signal);
    } catch (error) {
      const mayPass = isRateLimit(error) || (isOutOfReach(error) && (error as CairnError).code !== 'timeout');
      if (!mayPass) throw error;
      await delay(wait, signal);
    }
  }
  return job.fetch(signal);
}

/** An area's copy of a file, if there is something in it. */
async function usableCopy(record: AreaRecord, url: string): Promise<Blob | undefined> {
  const data = (await readFile(record.id, url))?.data;
  if (!data || (await isEmpty(data))) return undefined;
  // Earlier versions of the kit stored error messages as tiles.
  if (isBinaryFile(url, record) && (await isText(data))) return undefined;
  // The bytes are copied, since the area that owns them is about to be deleted.
  return new Blob([await data.arrayBuffer()], { type: data.type });
}

/**
 * Gives the function that fetches the pieces of one share. A tile that the server refuses is marked as failed. So is one
 * that `earlier` has and the server now lacks, since a tile that is rightly gone cannot be told from one that is lost.
 * The function rejects if the server has begun to refuse everything, as it does when a key expires.
 */
export function pieceFetcher(
  share: Share,
  earlier: AreaRecord | undefined,
  signal: AbortSignal,
): (job: Job) => Promise<Piece> {
  let { served } = share;
  let refusals = 0;
  const fetchUnlessRefused = async (job: Job): Promise<Piece> => {
    try {
      const piece = await fetchWithRetries(job, signal);
      if (piece.data?.size) [served, refusals] = [job, 0];
      return piece;
    } catch (error) {
      if (!job.isOptional || !isRefusal(error)) throw error;
      if (++refusals % REFUSALS_BEFORE_CHECK === 0) await served?.fetch(signal);
      return { start: 0, failed: true };
    }
  };
  return async (job) => {
    const piece = await fetchUnlessRefused(job);
    const isArchivePiece = job.end > 0;
    if (!earlier || isArchivePiece || !(await isEmpty(piece.data))) return piece;
    const data = await usableCopy(earlier, job.url);
    return data ? { start: 0, data, failed: true } : piece;
  };
}
