// Keeps the editor's draft through a reload, for each tab.
import { tryParseJson } from '../../formats/values.js';
import { TabDraft } from '../shared/tab-draft.js';
import { draftOf, isDirty, type Draft } from './draft.js';

/** The first release kept one draft for all tabs, in localStorage. */
type FirstDraft = Pick<Draft, 'base' | 'isNew' | 'typed' | 'categories' | 'feet'> & { version: 1 };

export class DraftStorage {
  readonly #firstKey: string;
  readonly #draft: TabDraft<Draft>;

  constructor(store: string, signal: AbortSignal) {
    this.#firstKey = `cairn-landmark-draft:${store}`;
    this.#draft = new TabDraft(`landmark:${store}`, 2, signal);
  }

  /** The draft that this tab or a closed one left, unless `isWanted` says that the person has begun something else. */
  async restore(isWanted: () => boolean): Promise<Draft | undefined> {
    const draft = await this.#draft.restore(isWanted);
    return draft ?? (isWanted() ? this.#takeFirstVersion() : undefined);
  }

  /** Stores a draft that has changes, and otherwise removes the stored one. Resolves to whether it could. */
  save(draft: Draft | undefined): Promise<boolean> {
    if (!draft || !isDirty(draft)) return this.#draft.save(undefined);
    // A track's geometry may be megabytes long, and this runs on each keystroke.
    const { geometry, ...base } = draft.base;
    return this.#draft.save({ ...draft, base, hasShape: draft.hasShape || !!geometry });
  }

  #takeFirstVersion(): Draft | undefined {
    try {
      const first = tryParseJson(localStorage.getItem(this.#firstKey) ?? '') as FirstDraft | undefined;
      if (first?.version !== 1) return undefined;
      const draft: Draft = { ...draftOf(first.base, first.isNew), ...first, feet: first.feet, version: 2 };
      void this.save(draft).then((isKept) => isKept && localStorage.removeItem(this.#firstKey));
      return isDirty(draft) ? draft : undefined;
    } catch {
      return undefined;
    }
  }
}
