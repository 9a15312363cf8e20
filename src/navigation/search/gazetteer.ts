import { unlessAborted } from '../../core/abort.js';
import { CairnError } from '../../core/errors.js';
import { centerOf, contains, intersects, lonSpan } from '../../geo/area.js';
import { clamp, unwrapLon } from '../../geo/point.js';
import { areaOfTile, type TileId } from '../../tiles/tile.js';
import { isOutOfReach, type TileSource } from '../tile-source.js';
import { isNameOfCountryAt } from './country-names.js';
import { entriesOf, type TileEntries } from './entries.js';
import { toPoint, toSpot, type Spot } from './plane.js';

/** The most that one search reads in detail, and the most that is kept between searches, as `weight`. */
const SEARCH_WEIGHT = 150_000;
const KEPT_WEIGHT = 200_000;
const KEPT_TILES = 4000;

const TILES_AT_ONCE = 8;

/** How long a tile that could not be fetched is not asked for again. Each key that is typed would otherwise ask. */
const RETRY_MS = 10_000;

/** One call's share of the work. */
export interface Visit {
  signal?: AbortSignal;
  /** Why some tiles could not be read. */
  gap?: CairnError;
}

interface Kept {
  reading: Promise<TileEntries | CairnError | undefined>;
  weight: number;
  expires: number;
}

/** Reads the names in the tiles around a spot, and remembers those of the tiles that were last used. */
export class Gazetteer {
  readonly source: TileSource;
  readonly #kept = new Map<string, Kept>();
  #weight = 0;

  constructor(source: TileSource) {
    this.source = source;
  }

  get middle(): Spot {
    return toSpot(this.source.center ?? centerOf(this.source.area));
  }

  covers(spot: Spot): boolean {
    return contains(this.source.area, toPoint(spot));
  }

  /** All that is in the `count` tiles of the top zoom that are nearest. */
  details(spot: Spot, count: number, visit: Visit): Promise<TileEntries[]> {
    return this.#read(this.#nearest(spot, this.source.maxZoom, count), visit);
  }

  /** The settlements in the `count` nearest tiles of each zoom, or of the closest zoom that there is. */
  places(spot: Spot, zooms: number[], count: number, visit: Visit): Promise<TileEntries[]> {
    const { minZoom, maxZoom } = this.source;
    const usable = new Set(zooms.map((zoom) => clamp(zoom, minZoom, maxZoom)));
    return this.#read(
      [...usable].flatMap((zoom) => this.#nearest(spot, zoom, count)),
      visit,
    );
  }

  /** Counted from the closest part of the archive, if the spot is outside it. */
  #nearest(spot: Spot, z: number, count: number): TileId[] {
    const { area } = this.source;
    const { lat, lon } = toPoint(spot);
    const span = lonSpan(area);
    const from = toSpot({
      lat: clamp(lat, area.south, area.north),
      lon: clamp(unwrapLon(lon, area.west + span / 2), area.west, area.west + span),
    });
    const across = 2 ** z;
    const [middleX, middleY] = [from.x * across, from.y * across];
    // Wide enough to hold `count` tiles even from a corner of the archive.
    const reach = Math.ceil(Math.sqrt(count)) + 1;
    const found = new Map<number, TileId & { away: number }>();
    for (let y = Math.max(0, Math.floor(middleY) - reach); y <= Math.min(across - 1, middleY + reach); y++) {
      for (let column = Math.floor(middleX) - reach; column <= middleX + reach; column++) {
        const x = ((column % across) + across) % across;
        const away = Math.hypot(column + 0.5 - middleX, y + 0.5 - middleY);
        if (away < (found.get(y * across + x)?.away ?? Infinity) && intersects(area, areaOfTile({ z, x, y }))) {
          found.set(y * across + x, { z, x, y, away });
        }
      }
    }
    return [...found.values()].sort((a, b) => a.away - b.away).slice(0, count);
  }

  async #read(ids: TileId[], visit: Visit): Promise<TileEntries[]> {
    const tiles: TileEntries[] = [];
    let weight = 0;
    // A silent server would cost the whole wait again for each batch.
    for (let at = 0; at < ids.length && weight < SEARCH_WEIGHT && visit.gap?.code !== 'timeout'; at += TILES_AT_ONCE) {
      visit.signal?.throwIfAborted();
      // Tiles are not fetched under the signal, since the next key that is typed wants the same ones.
      const batch = Promise.all(ids.slice(at, at + TILES_AT_ONCE).map((id) => this.#tile(id)));
      for (const tile of await unlessAborted(batch, visit.signal)) {
        if (tile instanceof CairnError) visit.gap = tile;
        else if (tile) weight += tiles[tiles.push(tile) - 1]!.weight;
      }
    }
    return tiles;
  }

  #tile(id: TileId): Kept['reading'] {
    const key = `${id.z}/${id.x}/${id.y}`;
    let kept = this.#kept.get(key);
    if (!kept || kept.expires < Date.now()) kept = this.#start(id);
    this.#kept.delete(key);
    this.#kept.set(key, kept);
    for (const [oldKey, old] of this.#kept) {
      if (this.#weight <= KEPT_WEIGHT && this.#kept.size <= KEPT_TILES) break;
      this.#weight -= old.weight;
      old.expires = 0;
      this.#kept.delete(oldKey);
    }
    return kept.reading;
  }

  #start(id: TileId): Kept {
    const { source } = this;
    const read = async (): Kept['reading'] => {
      try {
        const tile = await source.tile(id);
        const entries = tile && entriesOf(tile, id, source.schema, id.z === source.maxZoom);
        for (const entry of entries?.entries.filter(({ lacksLevel }) => lacksLevel) ?? []) {
          if (await isNameOfCountryAt(toPoint(entry), entry.words)) entry.kind = entry.type = 'country';
        }
        if (kept.expires) this.#weight += kept.weight = entries?.weight ?? 0;
        return entries;
      } catch (cause) {
        kept.expires = isOutOfReach(cause) ? Date.now() + RETRY_MS : 0;
        if (kept.expires) return cause as CairnError;
        if (cause instanceof CairnError) throw cause;
        const message = `Could not read ${source.name}: it is damaged. Copy or download it again.`;
        throw new CairnError('damaged-archive', message, { cause });
      }
    };
    const kept: Kept = { reading: read(), weight: 0, expires: Infinity };
    return kept;
  }
}
