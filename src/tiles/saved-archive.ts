// Reads an archive through the areas saved from it. Each area is a sparse copy with its own header and directories, so
// areas from different editions (versions of the file) can be used together.
import { unlessAborted } from '../core/abort.js';
import { CairnError } from '../core/errors.js';
import { fileNameOf } from '../core/fetch.js';
import { msg } from '../core/message.js';
import { areaAround, centerOf, intersects } from '../geo/area.js';
import type { Archive } from './archive.js';
import { areaRecords, readRange, type AreaRecord } from './area-database.js';
import { layerNamesOf } from './layer-names.js';
import { schemaOf } from './schema.js';
import { areaOfTile, tileAt, type TileId } from './tile.js';

/** How long to wait for a silent server when there is a copy, and how long to avoid a server that has failed. */
const NETWORK_TIMEOUT_MS = 3000;
const RETRY_MS = 10_000;

type Open = (source?: Blob) => Promise<Archive>;

interface Copy {
  record: AreaRecord;
  archive: Archive;
}

/** Presents a saved area as a Blob, with only the members that `ArchiveBytes` uses. */
function blobOf({ id, archives }: AreaRecord, url: string): Blob {
  const { size } = archives.find((archive) => archive.url === url)!;
  const read = async (start: number, end: number): Promise<ArrayBuffer> => {
    const part = await readRange(id, url, start, Math.min(end, size));
    if (!part) throw new CairnError('missing-tiles', 'That part of the map is not saved.');
    return part.arrayBuffer();
  };
  const slice = (start: number, end: number): object => ({ arrayBuffer: () => read(start, end) });
  return { name: fileNameOf(url), size, slice } as unknown as Blob;
}

const editionOf = ({ header }: Archive): string => JSON.stringify({ ...header, etag: undefined });

function containsTile({ area, minZoom, maxZoom }: AreaRecord, id: TileId): boolean {
  return !area || (id.z >= minZoom && id.z <= maxZoom && intersects(area, areaOfTile(id)));
}

/** Finds the layers of an archive that does not list them. The area may lack the tiles that are usually sampled. */
async function withLayers(record: AreaRecord, archive: Archive): Promise<Copy> {
  if (!record.area || archive.format !== 'mvt' || schemaOf(archive.layers)) return { record, archive };
  const layers = new Set(archive.layers);
  for (let z = record.maxZoom; z >= record.minZoom && !schemaOf([...layers]); z--) {
    const data = await archive.tile(tileAt(centerOf(record.area), z)).catch(() => undefined);
    for (const name of (data && layerNamesOf(new Uint8Array(data))) ?? []) layers.add(name);
  }
  return { record, archive: { ...archive, layers: [...layers] } };
}

/** The copies whose tiles can be drawn together with those of an archive. */
function compatibleCopies(copies: Copy[], { format, layers }: Archive): Copy[] {
  return copies.filter(({ archive }) => archive.format === format && schemaOf(archive.layers) === schemaOf(layers));
}

/** Extends an archive's bounds and zooms to cover the areas that were saved from larger editions. */
function extended(archive: Archive, copies: Copy[]): Archive {
  const maxZoom = Math.max(archive.header.maxZoom, ...copies.map(({ record }) => record.maxZoom));
  const areas = [archive.area, ...copies.map((copy) => copy.archive.area)];
  const isAlike = areas.every((area) => JSON.stringify(area) === JSON.stringify(archive.area));
  const area = isAlike || !areas.every(Boolean) ? archive.area : areaAround(areas);
  // This edition's list of tiles would leave out what the others cover.
  const listTiles = isAlike ? archive.listTiles : async (): Promise<TileId[]> => [];
  return { ...archive, area, listTiles, header: { ...archive.header, maxZoom } };
}

/** The result, or `undefined` as soon as the work fails or is slow. */
function unlessSlow<T>(work: Promise<T>): Promise<T | undefined> {
  return unlessAborted(work, AbortSignal.timeout(NETWORK_TIMEOUT_MS)).catch(() => undefined);
}

async function fromCopies(copies: Copy[], id: TileId): Promise<{ data?: ArrayBuffer } | undefined> {
  for (const { record, archive } of copies) {
    try {
      if (containsTile(record, id)) return { data: await archive.tile(id) };
    } catch {
      // The area may have been deleted since it was opened.
    }
  }
  return undefined;
}

/**
 * Returns an archive that reads from the saved areas first and from the server otherwise. If the server has a newer
 * edition, it is read first and the saved areas fill its gaps. `live` is the server's archive, which is being opened.
 */
export async function withSavedCopies(url: string, live: Promise<Archive>, open: Open): Promise<Archive> {
  const opened = new Map<string, Promise<Copy[]>>();
  const listCopies = async (): Promise<Copy[]> => {
    const records = (await areaRecords().catch(() => [])).filter(
      ({ complete, basemap, archives }) => complete && basemap && archives.some((archive) => archive.url === url),
    );
    const openCopy = (record: AreaRecord): Promise<Copy[]> => {
      const copy =
        opened.get(record.id) ?? open(blobOf(record, url)).then(async (archive) => [await withLayers(record, archive)]);
      opened.set(record.id, copy);
      return copy.catch(() => []);
    };
    return (await Promise.all(records.map(openCopy))).flat();
  };
  let copies = await listCopies();
  let server = await (copies.length ? unlessSlow(live) : live);
  let lastFailure: { error: unknown; until: number } | undefined;
  let opening: Promise<Archive> | undefined = live;
  const fromServer = async (id: TileId, signal?: AbortSignal): Promise<{ data?: ArrayBuffer }> => {
    if (lastFailure && lastFailure.until > Date.now()) throw lastFailure.error;
    try {
      server ??= await (opening ??= open());
      return { data: await server.tile(id, signal) };
    } catch (error) {
      signal?.throwIfAborted();
      opening = undefined;
      if (copies.length) lastFailure = { error, until: Date.now() + RETRY_MS };
      throw error;
    }
  };

  const newest = server ?? copies[0]!.archive;
  const shown = extended(newest, compatibleCopies(copies, newest));
  const fromOlderEditions = async (id: TileId): Promise<ArrayBuffer | undefined> => {
    const found = await fromCopies(compatibleCopies(copies, shown), id);
    if (found || id.z <= server!.header.maxZoom || id.z > shown.header.maxZoom) return found?.data;
    const message = msg('This part of {file} is not in the saved areas, and its server no longer has such detail.', {
      file: shown.name,
    });
    throw new CairnError('unreachable', message, { details: { status: 404 } });
  };
  return {
    ...shown,
    async tile(id, signal) {
      const current = copies.filter(({ archive }) => !server || editionOf(archive) === editionOf(server));
      const saved = await fromCopies(current, id);
      if (saved) return saved.data;
      const fetching = fromServer(id, signal);
      const fresh = await unlessSlow(fetching);
      if (fresh) return fresh.data ?? fromOlderEditions(id);
      signal?.throwIfAborted();
      const found = await fromCopies((copies = await listCopies()), id);
      if (found) return found.data;
      return (await fetching.catch((error) => Promise.reject(copies.length ? notSavedError(shown.name, error) : error)))
        .data;
    },
  };
}

/** The 404 status makes the map fill the gap from a tile of a lower zoom, as for any absent tile. */
function notSavedError(file: string, cause: unknown): unknown {
  if (!(cause instanceof CairnError) || cause.code === 'damaged-archive') return cause;
  const message = msg('This part of {file} is not in the saved areas, and its server cannot be reached.', { file });
  return new CairnError('unreachable', message, { cause, details: { status: 404 } });
}
