import { unlessAborted } from '../core/abort.js';
import type { Warning } from '../core/errors.js';
import { msg } from '../core/message.js';
import { expectedFiles } from '../core/needed-files.js';
import { allElements } from './page-files.js';

/** This wait starts after Cairn's code is cached, so a tag that is still undefined at its end is misspelt. */
const DEFINE_TIMEOUT_MS = 10_000;
const DISCOVERY_TIMEOUT_MS = 60_000;

async function waitAtMost(milliseconds: number, work: Promise<unknown>[]): Promise<void> {
  await unlessAborted(Promise.allSettled(work), AbortSignal.timeout(milliseconds)).catch(() => {});
}

/** Lets `PrecacheClient` wait until the Cairn tags on the page have declared the files that they need. */
export class PendingElements {
  readonly #awaited = new Set<string>();
  readonly #awaitedDiscoveries = new WeakSet<Promise<unknown>>();

  get warnings(): Warning[] {
    return [...this.#awaited]
      .filter((tag) => !customElements.get(tag))
      .map((tag) => ({
        code: 'tag-not-loaded',
        ...msg('<{tag}> has not loaded, so its files are not kept.', { tag }),
      }));
  }

  async settled(): Promise<void> {
    for (;;) {
      const elements = allElements().filter(({ localName }) => localName.startsWith('cairn-'));
      await Promise.allSettled(elements.map((element) => (element as { updateComplete?: unknown }).updateComplete));
      const undefinedElements = elements.filter((element) => !element.matches(':defined'));
      const tags = undefinedElements.map(({ localName }) => localName).filter((tag) => !this.#awaited.has(tag));
      const discoveries = expectedFiles().filter((discovery) => !this.#awaitedDiscoveries.has(discovery));
      if (tags.length + discoveries.length === 0) return;
      const definitions = tags.map((tag) => customElements.whenDefined(tag));
      await Promise.all([waitAtMost(DEFINE_TIMEOUT_MS, definitions), waitAtMost(DISCOVERY_TIMEOUT_MS, discoveries)]);
      for (const tag of tags) this.#awaited.add(tag);
      for (const discovery of discoveries) this.#awaitedDiscoveries.add(discovery);
    }
  }
}
