import { unlessAborted } from '../../core/abort.js';
import { CairnError } from '../../core/errors.js';
import { msg } from '../../core/message.js';
import { centerOf, contains, intersects, lonSpan } from '../../geo/area.js';
import { clamp, unwrapLon } from '../../geo/point.js';
import { areaOfTile, type TileId } from '../../tiles/tile.js';
import { isUnreachable, type TileSource } from '../tile-source.js';
import { isNameOfCountryAt } from './country-names.js';
import { entriesOf, type TileEntries } from './entries.js';
import type { ReverseOptions } from './place.js';
import { toPoint, toMercator, type MercatorPoint } from './mercator-geometry.js';

/** The most `weight` that one search reads in detail, and the most that is cached between searches. */
const SEARCH_WEIGHT = 150_000;
const MAX_CACHED_WEIGHT = 200_000;
const MAX_CACHED_TILES = 4000;

const TILES_AT_ONCE = 8;

/** How long to wait before fetching a failed tile again. Otherwise every keystroke would request it. */
const RETRY_MS = 10_000;

interface CachedTile {
  reading: Promise<TileEntries | CairnError | undefined>;
  weight: number;
  expires: number;
}

/** Reads and caches the named things in each tile of an archive. `TileSearch` has one, and uses `SearchContext`. */
export class PlaceIndex {
  readonly source: TileSource;
  readonly #cached = new Map<string, CachedTile>();
  #weight = 0;

  constructor(source: TileSource) {
    this.source = source;
  }

  get middle(): MercatorPoint {
    return toMercator(this.source.center ?? centerOf(this.source.area));
  }

  covers(position: MercatorPoint): boolean {
    return contains(this.source.area, toPoint(position));
  }

  /** The `count` tiles nearest to a point, or to the closest part of the archive if the point is outside it. */
  nearest(position: MercatorPoint, z: number, count: number): TileId[] {
    const { area } = this.source;
    const { lat, lon } = toPoint(position);
    const span = lonSpan(area);
    const from = toMercator({
      lat: clamp(lat, area.south, area.north),
      lon: clamp(unwrapLon(lon, area.west + span / 2), area.west, area.west + span),
    });
    const across = 2 ** z;
    const [middleX, middleY] = [from.x * across, from.y * across];
    // Wide enough to hold `count` tiles even from a corner of the archive.
    const reach = Math.ceil(Math.sqrt(count)) + 1;
    const found = new Map<number, TileId & { distance: number }>();
    for (let y = Math.max(0, Math.floor(middleY) - reach); y <= Math.min(across - 1, middleY + reach); y++) {
      for (let column = Math.floor(middleX) - reach; column <= middleX + reach; column++) {
        const x = ((column % across) + across) % across;
        const distance = Math.hypot(column + 0.5 - middleX, y + 0.5 - middleY);
        if (distance < (found.get(y * across + x)?.distance ?? Infinity) && intersects(area, areaOfTile({ z, x, y }))) {
          found.set(y * across + x, { z, x, y, distance });
        }
      }
    }
    return [...found.values()].sort((a, b) => a.distance - b.distance).slice(0, count);
  }

  tile(id: TileId): CachedTile['reading'] {
    const key = `${id.z}/${id.x}/${id.y}`;
    let cached = this.#cached.get(key);
    if (!cached || cached.expires < Date.now()) cached = this.#start(id);
    this.#cached.delete(key);
    this.#cached.set(key, cached);
    for (const [oldKey, old] of this.#cached) {
      if (this.#weight <= MAX_CACHED_WEIGHT && this.#cached.size <= MAX_CACHED_TILES) break;
      this.#weight -= old.weight;
      old.expires = 0;
      this.#cached.delete(oldKey);
    }
    return cached.reading;
  }

  #start(id: TileId): CachedTile {
    const { source } = this;
    const read = async (): CachedTile['reading'] => {
      try {
        const tile = await source.tile(id);
        const entries = tile && entriesOf(tile, id, source.schema, id.z === source.maxZoom);
        for (const entry of entries?.entries.filter(({ lacksLevel }) => lacksLevel) ?? []) {
          if (await isNameOfCountryAt(toPoint(entry), entry.words)) entry.kind = entry.type = 'country';
        }
        if (cached.expires) this.#weight += cached.weight = entries?.weight ?? 0;
        return entries;
      } catch (cause) {
        cached.expires = isUnreachable(cause) ? Date.now() + RETRY_MS : 0;
        if (cached.expires) return cause as CairnError;
        if (cause instanceof CairnError) throw cause;
        const values = { file: source.name, why: 'it is damaged. Copy or download it again.' };
        throw new CairnError('damaged-archive', msg('Could not read {file}: {why}', values), { cause });
      }
    };
    const cached: CachedTile = { reading: read(), weight: 0, expires: Infinity };
    return cached;
  }
}

/** Reads tiles from the index for one search or reverse search, and records why some could not be read. */
export class SearchContext {
  readonly placeIndex: PlaceIndex;
  /** The language of the names in results. */
  readonly language?: string;
  missingTileError?: CairnError;
  readonly #signal?: AbortSignal;

  constructor(placeIndex: PlaceIndex, { language, signal }: ReverseOptions = {}) {
    this.language = language;
    this.placeIndex = placeIndex;
    this.#signal = signal;
  }

  /** Everything in the `count` nearest tiles of the top zoom. */
  details(position: MercatorPoint, count: number): Promise<TileEntries[]> {
    return this.places(position, [this.placeIndex.source.maxZoom], count);
  }

  /** The settlements in the `count` nearest tiles of each zoom, or of the closest zoom that the archive has. */
  async places(position: MercatorPoint, zooms: number[], count: number): Promise<TileEntries[]> {
    const { minZoom, maxZoom } = this.placeIndex.source;
    const usable = new Set(zooms.map((zoom) => clamp(zoom, minZoom, maxZoom)));
    const ids = [...usable].flatMap((zoom) => this.placeIndex.nearest(position, zoom, count));
    const tiles: TileEntries[] = [];
    let weight = 0;
    // Stops after a timeout, since a server that does not answer would cost the whole timeout for each batch.
    for (
      let at = 0;
      at < ids.length && weight < SEARCH_WEIGHT && this.missingTileError?.code !== 'timeout';
      at += TILES_AT_ONCE
    ) {
      this.#signal?.throwIfAborted();
      // Fetches are not aborted with the signal, since the next keystroke needs the same tiles.
      const batch = Promise.all(ids.slice(at, at + TILES_AT_ONCE).map((id) => this.placeIndex.tile(id)));
      for (const tile of await unlessAborted(batch, this.#signal)) {
        if (tile instanceof CairnError) this.missingTileError = tile;
        else if (tile) weight += tiles[tiles.push(tile) - 1]!.weight;
      }
    }
    return tiles;
  }
}
