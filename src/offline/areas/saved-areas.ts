import { CairnError, invalidArgument } from '../../core/errors.js';
import { fileNameOf } from '../../core/fetch.js';
import type { Area } from '../../geo/area.js';
import { archiveUrlOf, resolveTemplate } from '../../tiles/address.js';
import { areaRecords, type AreaRecord, type SavedArea } from '../../tiles/saved-store.js';
import { areaGone, assertMayBeSaved, storageFailure, storageFull } from './failures.js';
import { mapKey, showFile, shownOn, type MapHandle } from './files.js';
import { fill, retryFailed, roomForAreas } from './fill.js';
import { planOf, type Plan, type Wish } from './plan.js';
import { addRecord, announce, changeRecord, deleteRecord } from './records.js';

export type { SavedArea };

export interface SavedAreaOptions {
  /** A URL, or a PMTiles file, which is always saved whole. The map's basemap by default. */
  basemap?: string | Blob;
  /** Without it, all of the archive is saved. */
  area?: Area;
  minZoom?: number;
  maxZoom?: number;
  signal?: AbortSignal;
}

export interface SavingOptions {
  /** Aborting keeps what has been fetched, for `resume`. */
  signal?: AbortSignal;
  onProgress?(fraction: number): void;
}

export interface UpdateOptions extends SavingOptions {
  /** Takes what the server has now, even if that is less than what is saved. */
  force?: boolean;
}

export interface Saving {
  fraction: number;
  cancel(): void;
}

/** What this page is saving now, by id. */
export const savings = new Map<string, Saving>();

/** Fires `progress` whenever `savings` changes. */
export const savingNews = new EventTarget();

export function summaryOf(record: AreaRecord): SavedArea {
  const { id, name, basemap, area, minZoom, maxZoom, complete, bytes, expectedBytes, created } = record;
  const { missing = 0, outdated = 0 } = record;
  return { id, name, basemap, area, minZoom, maxZoom, complete, bytes, expectedBytes, created, missing, outdated };
}

const isFinished = ({ complete, missing, outdated }: AreaRecord): boolean => complete && !missing && !outdated;

export const records = (): Promise<AreaRecord[]> =>
  areaRecords().catch((error) => Promise.reject(storageFailure('', error)));

async function recordOf(id: string): Promise<AreaRecord> {
  return (await records()).find((record) => record.id === id) ?? Promise.reject(areaGone());
}

/** A basemap as the map resolves it. */
export function addressOf(basemap: MapHandle['basemap']): string | Blob {
  if (!basemap) throw new CairnError('no-basemap', 'This map shows the built-in world, which needs no saving.');
  if (typeof basemap !== 'string') return basemap;
  assertMayBeSaved(basemap);
  return resolveTemplate(archiveUrlOf(basemap), document.baseURI).split('#')[0]!;
}

/** The areas of maps that are saved on this device. All tabs of an origin share them. */
export class SavedAreas {
  readonly #map: () => MapHandle | undefined;

  /** @internal */
  constructor(map: () => MapHandle | undefined) {
    this.#map = map;
  }

  /** Newest first. */
  async list(): Promise<SavedArea[]> {
    return (await records()).map(summaryOf);
  }

  /** The size that `save` would take: exact for an archive, and judged by a sample for a tile server. */
  async estimate(options: SavedAreaOptions = {}): Promise<{ bytes: number; fits: boolean }> {
    const { bytes } = await planOf(this.#wish(options), options.signal);
    return { bytes, fits: bytes <= (await roomForAreas()) };
  }

  /** Resolves when all that the server gives is stored. Saving a file again goes on with what there is of it. */
  async save(options: SavedAreaOptions & SavingOptions & { name?: string } = {}): Promise<SavedArea> {
    return this.#start(this.#wish(options), options);
  }

  /**
   * Goes on with an area that is not complete, or asks again for what is missing or outdated. If its archive has been
   * replaced, it starts again.
   */
  async resume(id: string, options: SavingOptions = {}): Promise<SavedArea> {
    const record = await recordOf(id);
    return isFinished(record) ? summaryOf(record) : this.#fill(record, this.#wishOf(record), options);
  }

  /**
   * Saves an area anew, and deletes the old one only once the new one is complete. Tiles that the server no longer
   * sends are kept and counted as `outdated`. Where they cannot be, it rejects with `poorer-update`.
   */
  async update(id: string, options: UpdateOptions = {}): Promise<SavedArea> {
    const record = await recordOf(id);
    const begun = record.complete ? (await records()).find(({ replaces }) => replaces === id) : record;
    if (begun) return this.#fill(begun, this.#wishOf(begun), options);
    return this.#start(this.#wishOf(record), { ...options, name: record.name }, id);
  }

  async rename(id: string, name: string): Promise<void> {
    if (typeof name !== 'string' || !name.trim()) throw invalidArgument('A saved area needs a name that is not empty.');
    await changeRecord(await recordOf(id), () => ({ name: name.trim() }));
  }

  async delete(id: string): Promise<void> {
    savings.get(id)?.cancel();
    const map = this.#map();
    if (map && shownOn(map) === id) await showFile(map);
    await deleteRecord(id);
  }

  /** Makes a saved file the map's basemap, now and after a reload. With no id, the map gets its own basemap back. */
  async use(id?: string): Promise<void> {
    const map = this.#map();
    if (!map) throw invalidArgument('<cairn-offline> has no map: put it inside one, or name one with for="id".');
    const chosen = id === undefined ? undefined : await recordOf(id);
    if (chosen && (chosen.basemap || !chosen.complete)) {
      throw invalidArgument(`“${chosen.name}” is not a completely saved file, so it cannot be the basemap.`);
    }
    const key = mapKey(map);
    await showFile(map, chosen);
    if (chosen) await changeRecord(chosen, ({ usedBy }) => ({ usedBy: [...new Set([...usedBy, key])] }));
    for (const other of await records()) {
      if (other.id === id || !other.usedBy.includes(key)) continue;
      await changeRecord(other, ({ usedBy }) => ({ usedBy: usedBy.filter((each) => each !== key) }));
    }
  }

  /** What the whole site uses, and whether the browser has promised not to clear it. */
  async storage(): Promise<{ usage?: number; quota?: number; persistent: boolean }> {
    const { usage, quota } = (await navigator.storage?.estimate?.().catch(() => undefined)) ?? {};
    return { usage, quota, persistent: (await navigator.storage?.persisted?.().catch(() => false)) ?? false };
  }

  #wish({ basemap = this.#map()?.basemap, area, minZoom, maxZoom }: SavedAreaOptions): Wish {
    return { basemap: addressOf(basemap), area, minZoom, maxZoom };
  }

  #wishOf({ basemap, area, minZoom, maxZoom, archives }: AreaRecord): Wish {
    if (basemap) return { basemap, area, minZoom, maxZoom };
    throw new CairnError('needs-file', `Open ${archives[0]!.url} again to go on saving it.`);
  }

  async #start(wish: Wish, options: UpdateOptions & { name?: string }, replaces?: string): Promise<SavedArea> {
    const plan = await planOf(wish, options.signal);
    const { area, minZoom, maxZoom, archives, files, templates, bytes } = plan;
    const basemap = typeof wish.basemap === 'string' ? wish.basemap : undefined;
    const isSameFile = (record: AreaRecord): boolean =>
      !basemap && !record.basemap && JSON.stringify(record.archives) === JSON.stringify(archives);
    let record = (await records()).find(isSameFile);
    if (record?.complete) return summaryOf(record);
    if (!record) {
      const fileName = basemap ? archives[0] && fileNameOf(archives[0].url) : archives[0]!.url;
      const name = options.name?.trim() || (fileName ?? new URL(basemap!).host).replace(/\.pmtiles$/i, '');
      if (bytes > (await roomForAreas())) throw storageFull(name);
      const id = crypto.getRandomValues(new BigUint64Array(1))[0]!.toString(36);
      const state = { complete: false, bytes: 0, expectedBytes: bytes, created: Date.now(), usedBy: [], replaces };
      record = { id, name, basemap, area, minZoom, maxZoom, archives, files, templates, ...state };
      await addRecord(record);
    }
    return this.#fill(record, plan, options);
  }

  async #fill({ id, name }: AreaRecord, given: Wish | Plan, options: UpdateOptions): Promise<SavedArea> {
    const cancelled = new AbortController();
    const signal = options.signal ? AbortSignal.any([options.signal, cancelled.signal]) : cancelled.signal;
    const saving: Saving = { fraction: 0, cancel: () => cancelled.abort() };
    const tell = (): boolean => savingNews.dispatchEvent(new Event('progress'));
    const onProgress = (fraction: number): void => {
      saving.fraction = fraction;
      options.onProgress?.(fraction);
      tell();
    };
    const work = async (lock: unknown): Promise<SavedArea> => {
      if (!lock) throw new CairnError('busy', `“${name}” is being saved already, in this tab or another.`);
      savings.set(id, saving);
      tell();
      try {
        // Read under the lock, since another tab may have added to it.
        const record = await recordOf(id);
        if (record.complete) return summaryOf(await retryFailed(record, { onProgress, signal }));
        const earlier = options.force ? undefined : (await records()).find((each) => each.id === record.replaces);
        const plan = 'shares' in given ? given : await planOf(given, signal);
        return summaryOf(await fill(record, plan, { earlier, onProgress, signal }));
      } catch (error) {
        signal.throwIfAborted();
        throw error;
      } finally {
        savings.delete(id);
        announce();
        tell();
      }
    };
    void navigator.storage?.persist?.().catch(() => {});
    return navigator.locks?.request(`cairn-area ${id}`, { ifAvailable: true }, work) ?? work(!savings.has(id));
  }
}
