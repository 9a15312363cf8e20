// A queue is named after its server and device, so changing either leaves the old queue behind.
import type { Queue } from './queue.js';

export interface AbandonedQueue {
  queue: Queue;
  count: number;
}

const lockOf = (queue: Queue): string => `cairn-fixes in use ${queue.list}`;

/** Tells every tab, until `signal` aborts, that a tracker uses this queue. */
export function markInUse(queue: Queue, signal: AbortSignal): void {
  const ended = new Promise((resolve) => signal.addEventListener('abort', resolve));
  navigator.locks?.request(lockOf(queue), { mode: 'shared', signal }, () => ended).catch(() => {});
}

/**
 * Goes through the queues that no tracker uses. One is moved into `own` only if its address was plainly a mistake:
 * the same tracker filled it for the same device, and it never delivered a report. The others that hold positions of
 * this tracker or this device are returned, for the user to decide on.
 */
export async function reviewAbandonedQueues(own: Queue, owner: () => string): Promise<AbandonedQueue[]> {
  const others = await own.others();
  const locks = others.length ? await navigator.locks?.query().catch(() => undefined) : undefined;
  const inUse = new Set([...(locks?.held ?? []), ...(locks?.pending ?? [])].map(({ name }) => name));
  const abandoned: AbandonedQueue[] = [];
  for (const queue of others.filter((each) => !inUse.has(lockOf(each)))) {
    const state = await queue.state();
    const count = state.queued + state.refused;
    const isSameTracker = state.owner === owner();
    const isSameDevice = queue.key[2] === own.key[2];
    if (!count) continue;
    if (isSameTracker && isSameDevice && !state.sent) {
      await own.takeFrom(queue);
      await own.update({ owner: state.owner });
    } else if (isSameTracker || isSameDevice || (!state.owner && queue.key[0] === own.key[0])) {
      abandoned.push({ queue, count });
    }
  }
  return abandoned;
}
