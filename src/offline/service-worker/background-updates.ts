import type { ExtendableEvent } from './global-scope.js';
import { withTimeout, type Outcome, type TimedTransfer, type Transfer } from './network.js';

/** The transfers that have missed their deadline and are still running, by the URL that they update. */
const lateTransfers = new Map<string, TimedTransfer<unknown>>();

/**
 * Runs a transfer that replaces a copy, and waits for it until the deadline. After that it finishes in the background,
 * for as long as the browser lets the worker run. Each URL has one such transfer, since they share a slow link.
 */
export async function updateInTime<T>(event: ExtendableEvent, url: string, transfer: Transfer<T>): Promise<Outcome<T>> {
  const timed = withTimeout(url, transfer);
  const ended = timed.finished
    .catch(() => {})
    .then(() => lateTransfers.get(url) === timed && lateTransfers.delete(url));
  event.waitUntil(ended);
  const outcome = await timed.inTime();
  if (outcome.isLate && lateTransfers.has(url)) timed.abort();
  else if (outcome.isLate) lateTransfers.set(url, timed);
  // An older version must not arrive after this one and replace it.
  else if (!outcome.error) lateTransfers.get(url)?.abort();
  return outcome;
}
