import { CairnError } from '../../core/errors.js';
import { msg } from '../../core/message.js';

/** The error for a frame whose page got an HTTP error status. A frame fires `load` even for a 404. */
export function pageError(page: Document): CairnError | undefined {
  const [visit] = (page.defaultView?.performance.getEntriesByType('navigation') ?? []) as PerformanceNavigationTiming[];
  const status = visit?.responseStatus ?? 0;
  if (status < 400) return undefined;
  const key = 'Could not load {src}: the server answered {status}. Check the address.';
  return new CairnError('page-failed', msg(key, { src: page.location.pathname, status }));
}
