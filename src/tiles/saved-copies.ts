// Each saved area is a copy of an archive with holes in it, and has its own header and directories. So areas that were
// saved from different editions of one archive serve side by side.
import { CairnError } from '../core/errors.js';
import { fileNameOf } from '../core/fetch.js';
import { areaAround, centerOf, intersects } from '../geo/area.js';
import type { Archive } from './archive.js';
import { layerNamesOf } from './layer-names.js';
import { areaRecords, readRange, type AreaRecord } from './saved-store.js';
import { schemaOf } from './schema.js';
import { areaOfTile, tileAt, type TileId } from './tile.js';

/** How long a silent server is waited for when there is a copy to use, and how long it is then left alone. */
const PATIENCE_MS = 3000;
const RETRY_MS = 10_000;

type Open = (source?: Blob) => Promise<Archive>;

interface Copy {
  record: AreaRecord;
  archive: Archive;
}

/** As much of a Blob as a reader of archives uses. */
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

function holds({ area, minZoom, maxZoom }: AreaRecord, id: TileId): boolean {
  return !area || (id.z >= minZoom && id.z <= maxZoom && intersects(area, areaOfTile(id)));
}

/** An archive that does not list its layers is judged by a sample of its tiles, which the area may not include. */
async function copyOf(record: AreaRecord, archive: Archive): Promise<Copy> {
  if (!record.area || archive.format !== 'mvt' || schemaOf(archive.layers)) return { record, archive };
  const layers = new Set(archive.layers);
  for (let z = record.maxZoom; z >= record.minZoom && !schemaOf([...layers]); z--) {
    const data = await archive.tile(tileAt(centerOf(record.area), z)).catch(() => undefined);
    for (const name of (data && layerNamesOf(new Uint8Array(data))) ?? []) layers.add(name);
  }
  return { record, archive: { ...archive, layers: [...layers] } };
}

/** The copies whose tiles can be drawn together with those of an archive. */
function alike(copies: Copy[], { format, layers }: Archive): Copy[] {
  return copies.filter(({ archive }) => archive.format === format && schemaOf(archive.layers) === schemaOf(layers));
}

/** An archive's description, extended to what was saved from editions that reached further or had more zooms. */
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
function promptly<T>(work: Promise<T>): Promise<T | undefined> {
  let timer: ReturnType<typeof setTimeout>;
  const late = new Promise<undefined>((resolve) => (timer = setTimeout(() => resolve(undefined), PATIENCE_MS)));
  return Promise.race([work.catch(() => undefined), late]).finally(() => clearTimeout(timer));
}

async function fromCopies(copies: Copy[], id: TileId): Promise<{ data?: ArrayBuffer } | undefined> {
  for (const { record, archive } of copies) {
    // An area may have been deleted since it was opened.
    const found =
      holds(record, id) &&
      (await archive
        .tile(id)
        .then((data) => ({ data }))
        .catch(() => undefined));
    if (found) return found;
  }
  return undefined;
}

/**
 * An archive that takes its tiles from the saved areas where it can, and from the server otherwise. A server that has a
 * newer edition goes first, but what that edition lacks is still taken from the saved areas. `live` is the archive as it
 * is being opened on the server.
 */
export async function withSavedCopies(url: string, live: Promise<Archive>, open: Open): Promise<Archive> {
  const opened = new Map<string, Promise<Copy[]>>();
  const listCopies = async (): Promise<Copy[]> => {
    const records = (await areaRecords().catch(() => [])).filter(
      ({ complete, basemap, archives }) => complete && basemap && archives.some((archive) => archive.url === url),
    );
    const openCopy = (record: AreaRecord): Promise<Copy[]> => {
      const copy =
        opened.get(record.id) ?? open(blobOf(record, url)).then(async (archive) => [await copyOf(record, archive)]);
      opened.set(record.id, copy);
      return copy.catch(() => []);
    };
    return (await Promise.all(records.map(openCopy))).flat();
  };
  let copies = await listCopies();
  let server = await (copies.length ? promptly(live) : live);
  let trouble: { error: unknown; until: number } | undefined;
  let opening: Promise<Archive> | undefined = live;
  const fromServer = async (id: TileId, signal?: AbortSignal): Promise<{ data?: ArrayBuffer }> => {
    if (trouble && trouble.until > Date.now()) throw trouble.error;
    try {
      server ??= await (opening ??= open());
      return { data: await server.tile(id, signal) };
    } catch (error) {
      signal?.throwIfAborted();
      opening = undefined;
      if (copies.length) trouble = { error, until: Date.now() + RETRY_MS };
      throw error;
    }
  };

  const newest = server ?? copies[0]!.archive;
  const shown = extended(newest, alike(copies, newest));
  const fromOlderEditions = async (id: TileId): Promise<ArrayBuffer | undefined> => {
    const found = await fromCopies(alike(copies, shown), id);
    if (found || id.z <= server!.header.maxZoom || id.z > shown.header.maxZoom) return found?.data;
    const message = `This part of ${shown.name} is not in the saved areas, and its server no longer has such detail.`;
    throw new CairnError('unreachable', message, { details: { status: 404 } });
  };
  return {
    ...shown,
    async tile(id, signal) {
      const current = copies.filter(({ archive }) => !server || editionOf(archive) === editionOf(server));
      const saved = await fromCopies(current, id);
      if (saved) return saved.data;
      const asking = fromServer(id, signal);
      const fresh = await promptly(asking);
      if (fresh) return fresh.data ?? fromOlderEditions(id);
      signal?.throwIfAborted();
      const found = await fromCopies((copies = await listCopies()), id);
      const explain = (error: unknown): unknown => (copies.length ? outside(shown.name, error) : error);
      if (found) return found.data;
      return asking.then(
        ({ data }) => data,
        (error) => Promise.reject(explain(error)),
      );
    },
  };
}

/** The status makes a map fill the gap from a coarser tile, as it does for any tile that is not there. */
function outside(name: string, cause: unknown): unknown {
  if (!(cause instanceof CairnError) || cause.code === 'damaged-archive') return cause;
  const message = `This part of ${name} is not in the saved areas, and its server cannot be reached.`;
  return new CairnError('unreachable', message, { cause, details: { status: 404 } });
}
