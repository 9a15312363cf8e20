import type { Warning } from '../core/errors.js';
import type { CallContext } from '../core/worker-messages.js';
import type { Order } from '../device/emulator/changes.js';

// A page and a worker of different versions talk during every update: add to these messages, and never change one.

export interface WantedFile {
  url: string;
  /** `code` is a script, style sheet or manifest: the files that it refers to are kept with it. */
  kind: 'file' | 'archive' | 'code';
}

export interface KeepOrder {
  files: WantedFile[];
  /** The page's own address. It is stored last, so that its copy never names code that is not there. */
  page?: string;
  /** The URL of the module that sends this, which shows where the kit lives. */
  kitModule?: string;
  archiveLimitBytes: number;
  /** When the page was opened. What has been fetched since is not fetched again. */
  since: number;
}

export interface KeepReport {
  warnings: Warning[];
  /** Whether the page's server answered, if the order named the page. */
  isReachable?: boolean;
}

/** Counted in files. The total grows as files turn out to need others. */
export interface Progress {
  done: number;
  total: number;
}

/** The functions that a page can call through a `WorkerClient`. */
export type ServiceWorkerApi = {
  /** Answers at once, which shows that the worker includes Cairn. */
  hello(input: null): null;
  /** Precaches a page and its files. */
  keep(input: KeepOrder, context: CallContext<Progress>): KeepReport;
  /** Makes a waiting worker call `skipWaiting`. */
  activate(input: null): null;
  /** Changes an emulated device. `null` changes nothing, and shows that the worker includes the emulator. */
  device(input: Order | null): null;
};
