import type { Warning } from '../core/errors.js';
import type { CallContext } from '../core/worker-messages.js';
import type { ChangeRequest } from '../device/emulator/changes.js';

// Pages and workers of different versions exchange these during an update. Add fields, but never change one.

export interface PrecacheEntry {
  url: string;
  /** `code` is a script, style sheet or manifest. The files that it refers to are cached with it. */
  kind: 'file' | 'archive' | 'code';
  /** Whether it is an image that the page has loaded. */
  isShown?: boolean;
}

export interface PrecacheRequest {
  files: PrecacheEntry[];
  /** The page's URL. The page is cached last, so that its copy never refers to code that is not cached. */
  page?: string;
  /** The URL of the module that sends the request, which tells the worker where the library is served from. */
  kitModule?: string;
  archiveLimitBytes: number;
  /** When the page was opened. Files that have been fetched since then are not fetched again. */
  since: number;
  /** Sent with `page`: the URL of each of its scripts, or the start of one that is inline. */
  scripts?: string[];
  /** Whether the page shows the status button, from which a person can reach a sign-in page. */
  hasButton?: boolean;
  /** Sent once a page has all that it needs as it loads, if its server answered. Unused copies are then deleted. */
  finished?: { page: string; missing: string[] };
}

export interface PrecacheResult {
  warnings: Warning[];
  /** Whether the page's server answered. It is set only if the request had a `page`. */
  isReachable?: boolean;
  /** The files that the server failed to send. */
  missing?: string[];
}

/** Counts files. The total grows when files turn out to refer to others. */
export interface Progress {
  done: number;
  total: number;
}

/** The functions that a page can call through a `WorkerClient`. */
export type ServiceWorkerApi = {
  /** Answers at once, which shows that the worker includes Cairn. */
  hello(input: null): null;
  /** Precaches a page and its files. */
  keep(input: PrecacheRequest, context: CallContext<Progress>): PrecacheResult;
  /** Lets the next navigation to a page show whatever its server sends. */
  showServerPage(url: string): void;
  /** Makes a waiting worker call `skipWaiting`. */
  activate(input: null): null;
  /** Changes an emulated device. `null` changes nothing, and shows that the worker includes the emulator. */
  device(input: ChangeRequest | null): null;
};
