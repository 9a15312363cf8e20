import { messageOf } from '../../../core/errors.js';
import { Listeners } from '../../../core/listeners.js';
import { msg, toMessage, type KeyedMessage } from '../../../core/message.js';
import type { MapContext } from '../../../map/map-context.js';
import type { Chosen } from '../../../map/memory/map-memory.js';
import { deleteFile, deleteUnlistedFiles, hashOfFile, readFile, writeFile } from '../../../map/memory/stored-files.js';
import type { StoredRecord } from '../../../map/memory/stored-record.js';
import { shownFileId } from '../../../offline/areas/file-basemap.js';
import { addOverlay, earlierChoices, openedOverlay } from '../../overlay/open-files.js';
import type { CairnMap } from '../map.js';
import type { State, StoredFile } from './state.js';

/** One interruption may be a flat battery or a closed app. After two, the file is the likely cause. */
const MAX_ATTEMPTS = 2;

/** The hash of each file that has been stored or restored. A map may leave the page and come back with its files. */
const hashes = new WeakMap<Blob, string>();

function reasonOf(thrown: unknown): KeyedMessage | string {
  if ((thrown as Error | undefined)?.name === 'QuotaExceededError') return msg('there is not enough storage space.');
  return isSecureContext ? messageOf(thrown) : msg('the page is not served over HTTPS.');
}

/** Stores the files that a person opens on one map, and opens them again. */
export class RememberedFiles {
  readonly changed = new Listeners();
  readonly #map: CairnMap;
  readonly #context: MapContext;
  readonly #key: string;
  readonly #state: StoredRecord<State>;
  readonly #signal: AbortSignal;
  /** The files that this tab is opening again, by name, each with the function that marks the end of that. */
  readonly #opening = new Map<string, () => void>();
  /** The latest file of each name that is being stored. */
  readonly #storing = new Map<string, File>();
  readonly #noticeOwners = new Map<string, object>();
  /** The remembered files that this tab has shown, by name. */
  readonly #shown = new Map<string, File>();
  /** For each basemap that the person opened, the one that the page had. */
  readonly #pageBasemaps = new Map<unknown, string | Blob | undefined>();

  constructor(map: CairnMap, context: MapContext, key: string, state: StoredRecord<State>, signal: AbortSignal) {
    this.#map = map;
    this.#context = context;
    this.#key = key;
    this.#state = state;
    this.#signal = signal;
    state.changedElsewhere.on(() => this.#closeForgotten(), signal);
    const endAll = (): void => this.#opening.forEach((end) => end());
    addEventListener('pagehide', endAll, { signal });
    signal.addEventListener('abort', () => this.#noticeOwners.forEach((owner) => context.notify(owner, undefined)));
  }

  get list(): readonly StoredFile[] {
    return this.#state.value.files;
  }

  /** The entry of a file that is on the map, if it is remembered. */
  entryOf(file: File): StoredFile | undefined {
    return this.list.find(({ name, hash }) => name === file.name && hash === hashes.get(file));
  }

  isKnown(file: File): boolean {
    return hashes.has(file);
  }

  isOpen({ name, isBasemap }: StoredFile): boolean {
    return isBasemap ? (this.#map.basemap as File | undefined)?.name === name : !!openedOverlay(this.#map, name);
  }

  /** Resolves when the files have been given to the map. One that was interrupted before is opened later, by itself. */
  async restore(): Promise<void> {
    const closed = this.list.filter((entry) => !this.isOpen(entry)).map((entry) => ({ ...entry }));
    for (const entry of closed.filter(({ attempts }) => attempts >= MAX_ATTEMPTS)) {
      const message = msg('{name} was not opened again, because the page stopped twice while opening it.', {
        name: entry.name,
      });
      this.#warn(entry.name, message, { label: 'Open', run: () => void this.open(entry) });
    }
    for (const entry of closed.filter(({ attempts }) => !attempts)) await this.open(entry);
    void this.#openInTurn(closed.filter(({ attempts }) => attempts && attempts < MAX_ATTEMPTS));
    deleteUnlistedFiles(this.#key, (hash) => this.list.some((entry) => entry.hash === hash)).catch(() => {});
  }

  /** Puts a remembered file on the map. `onEnd` is called when it has been drawn or has failed. */
  async open({ name, hash, size, isBasemap, chosen }: StoredFile, onEnd?: () => void): Promise<void> {
    this.#warn(name, undefined);
    const [blob] = await Promise.all([readFile(this.#key, hash, size), isBasemap || import('../../overlay/index.js')]);
    const file = new File(blob ? [blob] : [], name);
    hashes.set(file, hash);
    const entry = this.entryOf(file);
    if (this.#signal.aborted || !entry || this.isOpen(entry)) return onEnd?.();
    if (!blob) {
      await this.forget(name);
      this.#warn(name, msg('{name} is no longer stored on this device. Open the file again.', { name }));
      return onEnd?.();
    }
    const setAttempts = (count: (attempts: number) => number): Promise<void> =>
      this.#state.change(() => {
        const latest = this.entryOf(file);
        if (latest) latest.attempts = count(latest.attempts);
      });
    const end = (): void => {
      if (this.#opening.delete(name)) void setAttempts(() => 0).then(onEnd);
    };
    this.#opening.set(name, end);
    // The count must be on the disk before the file can do any harm.
    await setAttempts((attempts) => attempts + 1);
    if (this.#signal.aborted || this.isOpen(entry)) return end();
    this.#shown.set(name, file);
    if (isBasemap) {
      this.#replaceBasemap(this.#map.basemap, file);
      this.#map.basemap = file;
      this.endOpening(name, this.#context.lifecycle.drawn(this.#signal));
    } else {
      if (chosen) earlierChoices.set(file, chosen);
      addOverlay(this.#map, file, false);
    }
    this.changed.emit();
  }

  /** Records that a file did not stop the page, once it has been drawn. Nothing is drawn on a map that is out of view. */
  endOpening(name: string, drawn?: Promise<unknown>): void {
    const end = this.#opening.get(name);
    const isInView = this.#context.lifecycle.visible && !document.hidden;
    void drawn?.catch(() => {}).then(end);
    if (!drawn || !isInView) end?.();
  }

  /** Stores a file in place of any other of its name. A failure is shown on the map. */
  async keep(file: File, { isBasemap, chosen }: Pick<StoredFile, 'isBasemap' | 'chosen'>): Promise<void> {
    const { name, size } = file;
    this.#warn(name, undefined);
    this.#storing.set(name, file);
    const isWanted = (): boolean => this.#storing.get(name) === file && !this.#signal.aborted;
    const isReplaced = (entry: StoredFile): boolean => entry.name === name || !!(isBasemap && entry.isBasemap);
    try {
      const hash = await hashOfFile(file);
      if (!isWanted()) return;
      await writeFile(this.#key, hash, file).catch(async () => {
        // The file that this one replaces must not come back in its place, and its room may be enough.
        await this.#edit((files) => files.filter((entry) => !isReplaced(entry)));
        await writeFile(this.#key, hash, file);
      });
      if (!isWanted()) return await this.#deleteUnused([hash]);
      hashes.set(file, hash);
      this.#shown.set(name, file);
      const entry: StoredFile = {
        name,
        size,
        hash,
        isBasemap,
        chosen: chosen && plain(chosen),
        checks: {},
        attempts: 0,
      };
      await this.#edit((files) => [...files.filter((each) => !isReplaced(each)), entry]);
      void navigator.storage?.persist?.().catch(() => {});
    } catch (thrown) {
      if (isWanted())
        this.#warn(name, msg('{name} is open, but will not be remembered: {why}', { name, why: reasonOf(thrown) }));
    }
  }

  keepChoices(file: File, chosen: Chosen): Promise<void> {
    return this.#state.change(() => {
      const entry = this.entryOf(file);
      if (entry) entry.chosen = plain(chosen);
    });
  }

  async keepBasemap(file: File, previous: string | Blob | undefined): Promise<void> {
    this.#replaceBasemap(previous, file);
    const { lifecycle } = this.#context;
    await lifecycle.drawn(this.#signal).catch(() => {});
    if (this.#map.basemap === file && !lifecycle.basemapError) await this.keep(file, { isBasemap: true });
  }

  /**
   * `<cairn-offline>` also keeps map files. One that it shows as the page loads was chosen before the remembered one,
   * since choosing one later makes the map forget that.
   */
  onBasemapChange(isLoading: boolean): void {
    const entry = this.list.find(({ isBasemap }) => isBasemap);
    const file = entry && this.#shown.get(entry.name);
    if (!file || !shownFileId(this.#map)) return;
    if (isLoading) this.#map.basemap = file;
    else void this.#edit((files) => files.filter(({ isBasemap }) => !isBasemap));
  }

  /** Takes a file off the map, and deletes the stored copy. */
  async forget(name: string): Promise<void> {
    this.#storing.delete(name);
    this.#warn(name, undefined);
    const forgetting = this.#edit((files) => files.filter((entry) => entry.name !== name));
    this.#closeForgotten();
    await forgetting;
  }

  #replaceBasemap(previous: string | Blob | undefined, file: File): void {
    this.#pageBasemaps.set(file, this.#pageBasemaps.has(previous) ? this.#pageBasemaps.get(previous) : previous);
  }

  async #openInTurn(entries: StoredFile[]): Promise<void> {
    for (const entry of entries) await new Promise<void>((resolve) => this.open(entry, resolve).catch(() => resolve()));
  }

  async #edit(edit: (files: StoredFile[]) => StoredFile[]): Promise<void> {
    let before: StoredFile[] = [];
    const writing = this.#state.change((state) => (state.files = edit((before = state.files))));
    this.changed.emit();
    await writing;
    await this.#deleteUnused(before.map(({ hash }) => hash));
  }

  async #deleteUnused(candidates: string[]): Promise<void> {
    for (const hash of candidates)
      if (!this.list.some((entry) => entry.hash === hash)) await deleteFile(this.#key, hash).catch(() => {});
  }

  #closeForgotten(): void {
    for (const [name, file] of this.#shown) {
      if (this.list.some((entry) => entry.name === name)) continue;
      this.#shown.delete(name);
      const overlay = openedOverlay(this.#map, name);
      if (overlay?.src === file) overlay.remove();
      if (this.#map.basemap === file) this.#map.basemap = this.#pageBasemaps.get(file);
    }
    this.changed.emit();
  }

  #warn(name: string, message: KeyedMessage | undefined, action?: { label: string; run(): void }): void {
    if (!this.#noticeOwners.has(name)) this.#noticeOwners.set(name, {});
    this.#context.notify(this.#noticeOwners.get(name)!, message && { kind: 'warning', message, action });
  }
}

/** Some doubts are errors, which JSON would store without their message. One of each code is enough to ask again. */
function plain({ choices, doubts }: Chosen): Chosen {
  const first = doubts.filter(({ code }, at) => doubts.findIndex((each) => each.code === code) === at);
  return { choices, doubts: first.map((doubt) => ({ code: doubt.code, ...toMessage(doubt) })) };
}
