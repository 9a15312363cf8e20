import { CairnError, invalidArgument } from '../../core/errors.js';
import { fileNameOf } from '../../core/fetch.js';
import { msg } from '../../core/message.js';
import type { Area } from '../../geo/area.js';
import { archiveUrlOf, resolveTemplate } from '../../tiles/address.js';
import { areaRecords, type AreaRecord, type SavedArea } from '../../tiles/area-database.js';
import { downloadArea, retryFailed, availableBytes } from './download-area.js';
import { areaNotFound, assertMayBeSaved, storageFailure, storageFull } from './errors.js';
import { mapKey, showFile, shownFileId, type MapHandle } from './file-basemap.js';
import { planArea, type AreaPlan, type AreaRequest } from './plan-area.js';
import { addRecord, broadcastChange, changeRecord, deleteRecord } from './area-storage.js';

export type { SavedArea };

export interface SavedAreaOptions {
  /** A URL, or a PMTiles file, which is always saved whole. The map's basemap by default. */
  basemap?: string | Blob;
  /** The bounds to save. Without them, the whole archive is saved. */
  area?: Area;
  minZoom?: number;
  maxZoom?: number;
  signal?: AbortSignal;
}

export interface SavingOptions {
  /** Stops the download. What has been fetched is kept, so that `resume` can continue. */
  signal?: AbortSignal;
  onProgress?(fraction: number): void;
}

export interface UpdateOptions extends SavingOptions {
  /** Accepts what the server has now, even if it is less than what is saved. */
  force?: boolean;
}

export interface ActiveDownload {
  fraction: number;
  cancel(): void;
}

/** The downloads in progress in this page, by area id. */
export const downloads = new Map<string, ActiveDownload>();

/** Fires `progress` whenever `downloads` changes. */
export const downloadEvents = new EventTarget();

export function summaryOf(record: AreaRecord): SavedArea {
  const { id, name, basemap, area, minZoom, maxZoom, complete, bytes, expectedBytes, created } = record;
  const { missing = 0, outdated = 0 } = record;
  return { id, name, basemap, area, minZoom, maxZoom, complete, bytes, expectedBytes, created, missing, outdated };
}

const isFinished = ({ complete, missing, outdated }: AreaRecord): boolean => complete && !missing && !outdated;

export const listRecords = (): Promise<AreaRecord[]> =>
  areaRecords().catch((error) => Promise.reject(storageFailure('', error)));

async function recordOf(id: string): Promise<AreaRecord> {
  return (await listRecords()).find((record) => record.id === id) ?? Promise.reject(areaNotFound());
}

/** Resolves a basemap's address in the same way as the map. */
export function resolveBasemap(basemap: MapHandle['basemap']): string | Blob {
  if (!basemap) throw new CairnError('no-basemap', 'This map shows the built-in world, which needs no saving.');
  if (typeof basemap !== 'string') return basemap;
  assertMayBeSaved(basemap);
  return resolveTemplate(archiveUrlOf(basemap), document.baseURI).split('#')[0]!;
}

/** The map areas saved on this device, which all tabs of an origin share. Get it from `openAreas()`. */
export class SavedAreas {
  readonly #map: () => MapHandle | undefined;

  /** @internal */
  constructor(map: () => MapHandle | undefined) {
    this.#map = map;
  }

  /** Lists the saved areas, newest first. */
  async list(): Promise<SavedArea[]> {
    return (await listRecords()).map(summaryOf);
  }

  /** Returns the size that `save` would need. It is exact for an archive, and based on a sample for a tile server. */
  async estimate(options: SavedAreaOptions = {}): Promise<{ bytes: number; fits: boolean }> {
    const { bytes } = await planArea(this.#requestFromOptions(options), options.signal);
    return { bytes, fits: bytes <= (await availableBytes()) };
  }

  /** Resolves when all that the server sends is stored. Saving the same file again continues where it stopped. */
  async save(options: SavedAreaOptions & SavingOptions & { name?: string } = {}): Promise<SavedArea> {
    return this.#start(this.#requestFromOptions(options), options);
  }

  /**
   * Continues an incomplete area, or requests its missing and outdated tiles again. If its archive has been replaced,
   * the download starts again.
   */
  async resume(id: string, options: SavingOptions = {}): Promise<SavedArea> {
    const record = await recordOf(id);
    return isFinished(record) ? summaryOf(record) : this.#download(record, this.#requestFromRecord(record), options);
  }

  /**
   * Saves an area again, and deletes the old copy only when the new one is complete. Tiles that the server no longer
   * sends are kept and counted as `outdated`. If they cannot be kept, it rejects with `poorer-update`.
   */
  async update(id: string, options: UpdateOptions = {}): Promise<SavedArea> {
    const record = await recordOf(id);
    const started = record.complete ? (await listRecords()).find(({ replaces }) => replaces === id) : record;
    if (started) return this.#download(started, this.#requestFromRecord(started), options);
    return this.#start(this.#requestFromRecord(record), { ...options, name: record.name }, id);
  }

  async rename(id: string, name: string): Promise<void> {
    if (typeof name !== 'string' || !name.trim()) throw invalidArgument('A saved area needs a name that is not empty.');
    await changeRecord(await recordOf(id), () => ({ name: name.trim() }));
  }

  async delete(id: string): Promise<void> {
    downloads.get(id)?.cancel();
    const map = this.#map();
    if (map && shownFileId(map) === id) await showFile(map);
    await deleteRecord(id);
  }

  /** Makes a saved file the map's basemap, now and after a reload. With no id, the map gets its own basemap back. */
  async use(id?: string): Promise<void> {
    const map = this.#map();
    if (!map) throw invalidArgument('<cairn-offline> has no map: put it inside one, or name one with for="id".');
    const chosen = id === undefined ? undefined : await recordOf(id);
    if (chosen && (chosen.basemap || !chosen.complete)) {
      const { name } = chosen;
      throw invalidArgument('“{name}” is not a completely saved file, so it cannot be the basemap.', { name });
    }
    const key = mapKey(map);
    await showFile(map, chosen);
    if (chosen) await changeRecord(chosen, ({ usedBy }) => ({ usedBy: [...new Set([...usedBy, key])] }));
    for (const other of await listRecords()) {
      if (other.id === id || !other.usedBy.includes(key)) continue;
      await changeRecord(other, ({ usedBy }) => ({ usedBy: usedBy.filter((each) => each !== key) }));
    }
  }

  /** Returns the storage that the whole site uses, and whether the browser has promised not to clear it. */
  async storage(): Promise<{ usage?: number; quota?: number; persistent: boolean }> {
    const { usage, quota } = (await navigator.storage?.estimate?.().catch(() => undefined)) ?? {};
    return { usage, quota, persistent: (await navigator.storage?.persisted?.().catch(() => false)) ?? false };
  }

  #requestFromOptions({ basemap = this.#map()?.basemap, area, minZoom, maxZoom }: SavedAreaOptions): AreaRequest {
    return { basemap: resolveBasemap(basemap), area, minZoom, maxZoom };
  }

  #requestFromRecord({ basemap, area, minZoom, maxZoom, archives }: AreaRecord): AreaRequest {
    if (basemap) return { basemap, area, minZoom, maxZoom };
    throw new CairnError('needs-file', msg('Open {file} again to go on saving it.', { file: archives[0]!.url }));
  }

  async #start(
    request: AreaRequest,
    options: UpdateOptions & { name?: string },
    replaces?: string,
  ): Promise<SavedArea> {
    const plan = await planArea(request, options.signal);
    const { area, minZoom, maxZoom, archives, files, templates, bytes } = plan;
    const basemap = typeof request.basemap === 'string' ? request.basemap : undefined;
    const isSameFile = (record: AreaRecord): boolean =>
      !basemap && !record.basemap && JSON.stringify(record.archives) === JSON.stringify(archives);
    let record = (await listRecords()).find(isSameFile);
    if (record?.complete) return summaryOf(record);
    if (!record) {
      const fileName = basemap ? archives[0] && fileNameOf(archives[0].url) : archives[0]!.url;
      const name = options.name?.trim() || (fileName ?? new URL(basemap!).host).replace(/\.pmtiles$/i, '');
      if (bytes > (await availableBytes())) throw storageFull(name);
      const id = crypto.getRandomValues(new BigUint64Array(1))[0]!.toString(36);
      const state = { complete: false, bytes: 0, expectedBytes: bytes, created: Date.now(), usedBy: [], replaces };
      record = { id, name, basemap, area, minZoom, maxZoom, archives, files, templates, ...state };
      await addRecord(record);
    }
    return this.#download(record, plan, options);
  }

  async #download(
    { id, name }: AreaRecord,
    source: AreaRequest | AreaPlan,
    options: UpdateOptions,
  ): Promise<SavedArea> {
    const cancelled = new AbortController();
    const signal = options.signal ? AbortSignal.any([options.signal, cancelled.signal]) : cancelled.signal;
    const download: ActiveDownload = { fraction: 0, cancel: () => cancelled.abort() };
    const notify = (): boolean => downloadEvents.dispatchEvent(new Event('progress'));
    const onProgress = (fraction: number): void => {
      download.fraction = fraction;
      options.onProgress?.(fraction);
      notify();
    };
    const work = async (lock: unknown): Promise<SavedArea> => {
      if (!lock)
        throw new CairnError('busy', msg('“{name}” is being saved already, in this tab or another.', { name }));
      downloads.set(id, download);
      notify();
      try {
        // The record is read under the lock, because another tab may have added to it.
        const record = await recordOf(id);
        if (record.complete) return summaryOf(await retryFailed(record, { onProgress, signal }));
        const previous = options.force ? undefined : (await listRecords()).find((each) => each.id === record.replaces);
        const plan = 'sourcePlans' in source ? source : await planArea(source, signal);
        return summaryOf(await downloadArea(record, plan, { previous, onProgress, signal }));
      } catch (error) {
        signal.throwIfAborted();
        throw error;
      } finally {
        downloads.delete(id);
        broadcastChange();
        notify();
      }
    };
    void navigator.storage?.persist?.().catch(() => {});
    return navigator.locks?.request(`cairn-area ${id}`, { ifAvailable: true }, work) ?? work(!downloads.has(id));
  }
}
