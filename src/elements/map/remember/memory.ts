// `<cairn-map remember>`. The map loads this on demand.
import { childOf } from '../../../core/abort.js';
import { Listeners } from '../../../core/listeners.js';
import { msg } from '../../../core/message.js';
import { centerOf, intersects, type Area } from '../../../geo/area.js';
import { distance } from '../../../geo/geodesic.js';
import { matchesTagFilter, withTagShown } from '../../../map/layers/tag-filter.js';
import type { MapContext } from '../../../map/map-context.js';
import type { FileMemory, MapMemory, ShownFile } from '../../../map/memory/map-memory.js';
import { StoredRecord } from '../../../map/memory/stored-record.js';
import type { DocumentLoader } from '../../../map/overlay/loading/document-loader.js';
import { overlaysOf } from '../../../map/overlay/overlay-registry.js';
import type { CairnMap } from '../map.js';
import { showControl } from './control.js';
import { keyOfMap, keyOfOverlay } from './keys.js';
import { RememberedChecks, type VisibilitySlot } from './remembered-checks.js';
import { RememberedFiles } from './remembered-files.js';
import { RememberedView } from './remembered-view.js';
import { isState, type PageOverlay, type State } from './state.js';

/** A page may name another file on each visit. */
const MAX_PAGE_OVERLAYS = 100;
/** A file whose content has moved further than this is about another place, so the map is fitted to it again. */
const FAR_METRES = 50_000;

const isFar = (a: Area, b: Area): boolean => !intersects(a, b) && distance(centerOf(a), centerOf(b)) > FAR_METRES;

/** Everything that one map remembers. */
export class Memory implements MapMemory {
  readonly changed = new Listeners();
  readonly files: RememberedFiles;
  readonly #context: MapContext;
  readonly #state: StoredRecord<State>;
  readonly #view: RememberedView;
  readonly #signal: AbortSignal;
  readonly #followed = new Map<DocumentLoader, FileMemory & { file: ShownFile; checks: RememberedChecks }>();
  /** The overlays that have loaded since the page did. A later file is one that the page was asked for. */
  readonly #loadedElements = new WeakSet<HTMLElement>();
  #pageTags: MapContext['tagFilter'];
  /** Whether the person has yet to do anything on the page. */
  #isLoading = true;

  /** Resolves once the map has its remembered view. `setMovedByUser` stops and resumes `auto-fit`. */
  static async start(
    map: CairnMap,
    context: MapContext,
    setMovedByUser: (moved: boolean) => void,
    signal: AbortSignal,
  ): Promise<Memory | undefined> {
    if (signal.aborted) return undefined;
    const memory = new Memory(map, context, setMovedByUser, signal);
    await Promise.all([memory.#state.load(), memory.#view.record.load()]);
    if (signal.aborted) return undefined;
    memory.#view.start(signal);
    memory.#pageTags = context.tagFilter;
    for (const [tag, isShown] of memory.#state.value.tags)
      context.tagFilter = withTagShown(context.tagFilter, tag, isShown);
    const restoring = memory.files.restore();
    context.trackLoading(restoring);
    showControl(map, context, memory, signal);
    // Overlays that were loading before the map had the attribute are remembered too.
    overlaysOf(context).changed.emit('memory');
    // The page's own basemap must not be drawn first.
    if (memory.files.list.some(({ isBasemap }) => isBasemap)) await restoring;
    return memory;
  }

  private constructor(
    map: CairnMap,
    context: MapContext,
    setMovedByUser: (moved: boolean) => void,
    signal: AbortSignal,
  ) {
    const key = keyOfMap(map);
    this.#context = context;
    this.#signal = signal;
    this.#pageTags = context.tagFilter;
    this.#state = new StoredRecord<State>(key, 'state', { files: [], overlays: [], tags: [] }, isState, signal);
    this.#view = new RememberedView(map, context, key, setMovedByUser, signal);
    this.files = new RememberedFiles(map, context, key, this.#state, signal);
    this.files.changed.on(() => this.changed.emit(), signal);
    context.lifecycle.changed.on(() => this.files.onBasemapChange(this.#isLoading), signal);
    for (const name of ['pointerdown', 'keydown', 'drop'])
      map.ownerDocument.addEventListener(name, () => (this.#isLoading = false), { signal, capture: true });
    let hasWarned = false;
    const warn = (): void => {
      const message = msg('This map cannot remember changes, because the browser’s storage is full or turned off.');
      if (!hasWarned) context.notify(this, { kind: 'warning', message });
      hasWarned = true;
    };
    for (const record of [this.#state, this.#view.record]) record.failed.on(warn, signal);
  }

  /** Whether the person has hidden or shown anything. */
  get hasVisibilityChanges(): boolean {
    const { files, overlays, tags } = this.#state.value;
    const isChanged = [...files, ...overlays].some(
      ({ isShown, checks }) => isShown !== undefined || Object.keys(checks).length,
    );
    return isChanged || tags.length > 0;
  }

  follow(file: ShownFile): FileMemory {
    const { loader, opened } = file;
    const earlier = this.#followed.get(loader);
    if (earlier) return earlier;
    const following = childOf(file.signal);
    const { signal } = following;
    this.#signal.addEventListener('abort', () => following.abort(), { signal });
    signal.addEventListener('abort', () => this.#followed.delete(loader));
    const key = keyOfOverlay(file);
    const checks = new RememberedChecks(file, opened ? this.#slotOfFile(opened) : this.#slotOfPage(key), signal);
    const isAtLoad = this.#isLoading;
    const isRestored = !!opened && this.files.isKnown(opened);
    const followed = {
      file,
      checks,
      restoreChecks: checks.restore.bind(checks),
      keepsView: () => (opened ? isRestored && !file.element.fit : this.#keepsView(file, key, isAtLoad)),
      stored: opened ? this.#storeWhenRead(file, opened, checks, signal) : () => undefined,
    };
    this.#followed.set(loader, followed);
    return followed;
  }

  keepBasemap(file: File, previous: string | Blob | undefined): void {
    void this.files.keepBasemap(file, previous);
  }

  forgetFile(name: string): void {
    void this.files.forget(name);
  }

  keepTag(tag: string, isShown: boolean): void {
    this.#change((state) => {
      state.tags = state.tags.filter(([each]) => each !== tag);
      if (isShown !== matchesTagFilter(this.#pageTags, [tag])) state.tags.push([tag, isShown]);
    });
  }

  /** Shows and hides everything as the page and its files have it. */
  resetVisibility(): void {
    for (const { checks } of this.#followed.values()) checks.reset();
    this.#context.tagFilter = this.#pageTags;
    this.#change((state) => {
      state.tags = [];
      for (const each of [...state.files, ...state.overlays]) Object.assign(each, { isShown: undefined, checks: {} });
    });
  }

  resetView(): void {
    this.#view.reset();
    for (const { file } of this.#followed.values()) if (file.element.fit && !file.opened) file.overlay.fit();
  }

  #change(edit: (state: State) => void): void {
    void this.#state.change(edit);
    this.changed.emit();
  }

  /** A file that cannot be read is not worth remembering. The result gives the promise of storing one that can. */
  #storeWhenRead(
    { overlay, loader, chosen }: ShownFile,
    opened: File,
    checks: RememberedChecks,
    signal: AbortSignal,
  ): FileMemory['stored'] {
    let storing: Promise<void> | undefined;
    const store = async (): Promise<void> => {
      if (this.files.isKnown(opened)) return chosen && this.files.keepChoices(opened, chosen);
      await this.files.keep(opened, { chosen });
      if (!signal.aborted) checks.save(true);
    };
    overlay.fetched.on((error) => {
      this.files.endOpening(opened.name, error ? undefined : overlay.drawn(signal));
      if (!error) storing ??= store();
    }, signal);
    signal.addEventListener('abort', () => this.files.endOpening(opened.name));
    if (loader.document) storing = store();
    return () => storing;
  }

  #slotOfFile(file: File): VisibilitySlot {
    const read = (): ReturnType<VisibilitySlot['read']> => this.files.entryOf(file);
    return { read, change: (edit) => this.#change(() => read() && edit(read()!)) };
  }

  #slotOfPage(key: string): { read(): PageOverlay | undefined; change(edit: (overlay: PageOverlay) => void): void } {
    const read = (): PageOverlay | undefined => this.#state.value.overlays.find((each) => each.key === key);
    const change = (edit: (overlay: PageOverlay) => void): void =>
      this.#change((state) => {
        const overlay = read() ?? { key, checks: {} };
        edit(overlay);
        state.overlays = [...state.overlays.filter((each) => each !== overlay), overlay].slice(-MAX_PAGE_OVERLAYS);
      });
    return { read, change };
  }

  /** The remembered view beats `fit`, unless the person has not been shown this file, or it is now somewhere else. */
  #keepsView({ element, loader }: ShownFile, key: string, beganAtLoad: boolean): boolean {
    const isAtLoad = this.#view.isRestored && beganAtLoad && !this.#loadedElements.has(element);
    this.#loadedElements.add(element);
    if (!element.fit) return isAtLoad;
    const slot = this.#slotOfPage(key);
    const [before, area] = [slot.read()?.fitted, loader.document!.meta.bounds ?? null];
    const isSame = before !== undefined && !(before && area && isFar(before, area));
    if (JSON.stringify(before) !== JSON.stringify(area)) slot.change((overlay) => (overlay.fitted = area));
    return isAtLoad && isSame;
  }
}
