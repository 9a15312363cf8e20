import { Compression, PMTiles, TileType, type Header } from 'pmtiles';
import { CairnError } from '../core/errors.js';
import type { Area } from '../geo/area.js';
import { archiveUrlOf } from './address.js';
import { ArchiveBytes, boundsOf, HEAD_BYTES } from './archive-bytes.js';
import { listTiles, sampleLayers, type ReadDirectory } from './archive-directories.js';
import { gunzipped, readError } from './download.js';
import type { TileId } from './tile.js';

/** An open PMTiles archive. */
export interface Archive {
  /** The name of the file, for messages. */
  name: string;
  header: Header;
  /** `mvt` and `mlt` are the two encodings of vector tiles. */
  format: 'mvt' | 'mlt' | 'raster';
  /** The bounds in its header, if they are valid. */
  area?: Area;
  /** The names of its vector layers. If its metadata lists none, these are the ones in a sample of its tiles. */
  layers: string[];
  /** HTML, as the archive's maker wrote it. */
  attribution?: string;
  /** A tile's bytes, decompressed, or `undefined` where the archive has none. */
  tile(id: TileId, signal?: AbortSignal): Promise<ArrayBuffer | undefined>;
  /** Every tile of the deepest zoom, up to `maxZoom`, that can be listed with a few requests. It reads no tile. */
  listTiles(maxZoom: number): Promise<TileId[]>;
}

interface Metadata {
  attribution?: unknown;
  vector_layers?: { id: string }[];
  json?: unknown;
}

/** Files that are often mistaken for an archive, recognised by their first bytes. */
const LOOKALIKES: [RegExp, string][] = [
  [/^$/, 'it is empty. Copy or download it again.'],
  [/^\s*</, 'it is a web page or XML, not a PMTiles archive. Check the address.'],
  [/^SQLite/, 'it is an MBTiles or GeoPackage file. Convert MBTiles with “pmtiles convert”.'],
  [/^version https:..git-lfs/, 'it is a Git LFS pointer. Publish the archive itself.'],
  [/^PM(?!Tiles)/, 'it is an old version of PMTiles. Convert it with “pmtiles convert”.'],
];

function layersOf(metadata: Metadata): string[] {
  // Archives converted from MBTiles may keep the list as JSON inside the JSON.
  try {
    const inner = (): Metadata =>
      (typeof metadata.json === 'string' ? JSON.parse(metadata.json) : metadata.json) as Metadata;
    return (metadata.vector_layers ?? inner().vector_layers ?? []).map(({ id }) => id).filter(Boolean);
  } catch {
    // The layers will be read from a sample of tiles instead.
    return [];
  }
}

/**
 * Opens a PMTiles archive from a Blob, or from a URL together with the areas saved from it. It fails with the codes of
 * `download`, or with `not-an-archive`, `unsupported-archive` or `damaged-archive`.
 */
export async function openArchive(source: string | Blob, signal?: AbortSignal): Promise<Archive> {
  if (typeof source !== 'string') return readArchive(source, signal);
  const url = archiveUrlOf(source);
  const live = readArchive(url, signal);
  live.catch(() => {}); // It may fail before anything awaits it.
  let withoutCopies: Archive | undefined;
  const withCopies = async (): Promise<Archive> => {
    // Most pages never save an area, and so never load the code that reads one.
    const databases = await globalThis.indexedDB?.databases().catch(() => []);
    if (!databases?.some(({ name, version }) => name === 'cairn-areas' && version)) return (withoutCopies = await live);
    const code = await import('./saved-archive.js').catch(() => undefined);
    const open = (copy?: Blob): Promise<Archive> => readArchive(copy ?? url, signal);
    return code?.withSavedCopies(new URL(url, location.href).href.split('#')[0]!, live, open) ?? live;
  };
  let archive = await withCopies();
  return {
    ...archive,
    async tile(id, tileSignal) {
      const current = archive;
      try {
        return await current.tile(id, tileSignal);
      } catch (error) {
        // The first area may have been saved since the archive was opened.
        if (tileSignal?.aborted || current !== withoutCopies) throw error;
        const saved = await withCopies();
        if (saved === withoutCopies) throw error;
        return (archive = saved).tile(id, tileSignal);
      }
    },
  };
}

async function readArchive(source: string | Blob, signal?: AbortSignal): Promise<Archive> {
  const bytes = new ArchiveBytes(source, signal);
  const failure = (code: string, why: string, cause?: unknown): CairnError => readError(code, bytes.name, why, cause);
  const toArchiveError = (error: unknown): unknown =>
    error instanceof CairnError
      ? error
      : failure('damaged-archive', 'it is damaged. Copy or download it again.', error);
  let reader = new PMTiles(bytes);

  try {
    const { data } = await bytes.getBytes(0, HEAD_BYTES);
    const start = new TextDecoder().decode(data.slice(0, 64));
    if (!start.startsWith('PMTiles')) {
      const [, why = 'it is not a PMTiles archive.'] = LOOKALIKES.find(([pattern]) => pattern.test(start)) ?? [];
      throw failure('not-an-archive', why);
    }
    const [version = 0, directories = 0, tiles = 0] = [7, 97, 98].map((at) => new Uint8Array(data)[at]);
    if (version > 3 || Math.max(directories, tiles) > Compression.Gzip) {
      throw failure('unsupported-archive', 'only PMTiles version 3, plain or with gzip, can be read. Make it so.');
    }
    const header = await reader.getHeader();
    if (header.tileDataOffset + header.tileDataLength! > (bytes.size ?? Infinity)) throw bytes.truncated();
    const metadata = ((header.jsonMetadataLength && (await reader.getMetadata())) || {}) as Metadata;
    signal?.throwIfAborted();

    const guarded = async <T>(read: () => Promise<T>, readSignal?: AbortSignal): Promise<T> => {
      try {
        return await read();
      } catch (error) {
        readSignal?.throwIfAborted();
        // The reader caches a failed directory request forever, so it is replaced.
        reader = new PMTiles(bytes);
        throw toArchiveError(error);
      }
    };
    const tile: Archive['tile'] = async ({ z, x, y }, tileSignal = signal) => {
      if (Math.min(x, y) < 0 || Math.max(x, y) >= 2 ** z || z > header.maxZoom) return undefined;
      return guarded(async () => {
        const data = (await reader.getZxy(z, x, y, tileSignal))?.data;
        // Archives that were converted from MBTiles with no stated format have gzipped tiles without saying so.
        return data && gunzipped(data);
      }, tileSignal);
    };
    const readDirectory: ReadDirectory = (leaf) => {
      const offset = leaf ? header.leafDirectoryOffset + leaf.offset : header.rootDirectoryOffset;
      const length = leaf?.length ?? header.rootDirectoryLength;
      return guarded(() => reader.cache.getDirectory(bytes, offset, length, header), signal);
    };

    let layers = layersOf(metadata);
    const mayBeMvt = header.tileType === TileType.Mvt || header.tileType === TileType.Unknown;
    if (mayBeMvt && layers.length === 0) layers = await sampleLayers(readDirectory, tile);
    const isMvt = header.tileType === TileType.Mvt || (mayBeMvt && layers.length > 0);
    return {
      name: bytes.name,
      header,
      format: isMvt ? 'mvt' : header.tileType === TileType.Mlt ? 'mlt' : 'raster',
      area: boundsOf(header),
      layers,
      attribution: typeof metadata.attribution === 'string' ? metadata.attribution : undefined,
      tile,
      listTiles: (maxZoom) => listTiles(readDirectory, header, maxZoom),
    };
  } catch (error) {
    signal?.throwIfAborted();
    throw toArchiveError(error);
  }
}
