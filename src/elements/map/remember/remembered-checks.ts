import { itemIdsOf } from '../../../map/memory/item-ids.js';
import type { ShownFile } from '../../../map/memory/map-memory.js';
import type { DocumentLoader } from '../../../map/overlay/loading/document-loader.js';
import type { LoadedDocument } from '../../../map/overlay/loading/loaded-document.js';
import type { Visibility } from './state.js';

/** Where one overlay's visibility is stored. */
export interface VisibilitySlot {
  read(): Visibility | undefined;
  /** Does nothing if the file is not remembered. */
  change(edit: (visibility: Visibility) => void): void;
}

/** Whether each overlay is shown, and whether the page would have it so. An element may show one file after another. */
const shownStates = new WeakMap<HTMLElement, { now: boolean; byPage: boolean }>();
const idsByDocument = new WeakMap<LoadedDocument, Float64Array>();

function idsOf({ parent, link }: DocumentLoader, document: LoadedDocument): Float64Array {
  if (!idsByDocument.has(document))
    idsByDocument.set(document, itemIdsOf(document, parent ? idsOf(parent, parent.document!)[link!.order]! : 0));
  return idsByDocument.get(document)!;
}

/** Stores and restores what a person hid and showed in one file and the files that it links to. */
export class RememberedChecks {
  readonly #file: ShownFile;
  readonly #slot: VisibilitySlot;
  /** What this tab last stored or restored. Only differences from it are written, so other tabs' changes stay. */
  readonly #written = new WeakMap<DocumentLoader, Map<number, number>>();
  readonly #shown: { now: boolean; byPage: boolean };

  constructor(file: ShownFile, slot: VisibilitySlot, signal: AbortSignal) {
    const { element, overlay } = (this.#file = file);
    this.#slot = slot;
    const earlier = shownStates.get(element);
    const byPage = earlier?.now === !element.hidden ? earlier.byPage : !element.hidden;
    const now = slot.read()?.isShown ?? byPage;
    shownStates.set(element, (this.#shown = { now, byPage }));
    element.hidden = !now;
    overlay.root.checked = now;
    overlay.root.checkedChanged.on(() => this.save(), signal);
    const observer = new MutationObserver(() => this.#onHiddenChange());
    observer.observe(element, { attributeFilter: ['hidden'] });
    signal.addEventListener('abort', () => observer.disconnect());
  }

  restore(loader: DocumentLoader, document: LoadedDocument): void {
    const { checks = {} } = this.#slot.read() ?? {};
    // After a refresh, the loader applies its own checks again.
    if (loader.document || loader.userChecks.size || !Object.keys(checks).length) return;
    const written = new Map<number, number>();
    idsOf(loader, document).forEach((id, item) => {
      if (!(id in checks)) return;
      written.set(id, checks[id]!);
      loader.userChecks.set(document.index.key[item]!, checks[id]!);
    });
    this.#written.set(loader, written);
  }

  /** Writes what has changed, or with `all`, everything. */
  save(all = false): void {
    const { overlay, loader: root } = this.#file;
    const changes = new Map<number, number | undefined>();
    for (const loader of root.descendants) {
      if (!loader.document) continue;
      const [before, now] = [this.#written.get(loader), this.#checksOf(loader, loader.document)];
      for (const id of before?.keys() ?? []) if (!now.has(id)) changes.set(id, undefined);
      for (const [id, checked] of now) if (all || before?.get(id) !== checked) changes.set(id, checked);
      this.#written.set(loader, now);
    }
    const isToggled = all || this.#shown.now !== overlay.root.checked;
    const isShown = (this.#shown.now = overlay.root.checked);
    if (!changes.size && !isToggled) return;
    this.#slot.change((visibility) => {
      if (isToggled) visibility.isShown = isShown === this.#shown.byPage ? undefined : isShown;
      for (const [id, checked] of changes) {
        if (checked === undefined) delete visibility.checks[id];
        else visibility.checks[id] = checked;
      }
    });
  }

  /** Shows and hides everything as the page and the file have it. */
  reset(): void {
    const { overlay, loader } = this.#file;
    for (const { document, userChecks } of loader.descendants) {
      userChecks.clear();
      document?.checked.set(document.initialChecks());
    }
    overlay.root.checked = this.#shown.byPage;
    overlay.root.checkedChanged.emit();
  }

  #checksOf(loader: DocumentLoader, document: LoadedDocument): Map<number, number> {
    const checks = new Map<number, number>();
    if (!loader.userChecks.size) return checks;
    const [ids, initial] = [idsOf(loader, document), document.initialChecks()];
    document.index.key.forEach((key, item) => {
      const checked = loader.userChecks.get(key);
      if (checked !== undefined && checked !== initial[item]) checks.set(ids[item]!, checked);
    });
    return checks;
  }

  /** When the page itself sets `hidden`, that replaces what the person chose. */
  #onHiddenChange(): void {
    const { element } = this.#file;
    if (this.#shown.now === !element.hidden) return;
    this.#shown.now = this.#shown.byPage = !element.hidden;
    if (this.#slot.read()?.isShown !== undefined) this.#slot.change((visibility) => delete visibility.isShown);
  }
}
