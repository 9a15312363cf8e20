import type { Warning } from '../core/errors.js';
import type { CallContext } from '../core/worker-messages.js';
import type { ChangeRequest } from '../device/emulator/changes.js';

// Pages and workers of different versions exchange these during an update. Add fields, but never change one.

export interface PrecacheEntry {
  url: string;
  /** `code` is a script, style sheet or manifest. The files that it refers to are cached with it. */
  kind: 'file' | 'archive' | 'code';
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
}

export interface PrecacheResult {
  warnings: Warning[];
  /** Whether the page's server answered. It is set only if the request had a `page`. */
  isReachable?: boolean;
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
  /** Makes a waiting worker call `skipWaiting`. */
  activate(input: null): null;
  /** Changes an emulated device. `null` changes nothing, and shows that the worker includes the emulator. */
  device(input: ChangeRequest | null): null;
};
