import { VectorTile, type VectorTileFeature } from '@mapbox/vector-tile';
import { PbfReader } from 'pbf';
import { CairnError, invalidArgument } from '../core/errors.js';
import { msg, type Text } from '../core/message.js';
import { contains, type Area } from '../geo/area.js';
import type { Point } from '../geo/point.js';
import { layerNamesOf } from '../tiles/layer-names.js';
import { schemaOf, type TileSchema } from '../tiles/schema.js';
import { tileAt, type TileId } from '../tiles/tile.js';
import { openRawTiles } from './raw-tiles.js';

/** A PMTiles file, or the URL of one. The URL of a vector tile server, its TileJSON or its style works too. */
export type TileArchive = string | URL | Blob;

/** Decoded vector tiles in a known schema. It keeps no tiles: cache what you make of them. */
export interface TileSource {
  /** The name to use in messages. */
  name: string;
  schema: TileSchema;
  /** The area that the tiles cover. */
  area: Area;
  /** The default centre from the archive's header or the TileJSON. */
  center?: Point;
  minZoom: number;
  /** The zoom with the most detail. */
  maxZoom: number;
  /**
   * A tile, or `undefined` where there is none. Offline, a tile outside the saved areas rejects with an error for which
   * `isOutOfReach` holds: go on without it, do not cache the gap, and say so if the answer suffers.
   */
  tile(id: TileId, signal?: AbortSignal): Promise<VectorTile | undefined>;
}

const WORLD: Area = { west: -180, south: -85.06, east: 180, north: 85.06 };

/** Whether a tile failed because there was no connection, rather than because something is wrong with it. */
export function isUnreachable(error: unknown): boolean {
  if (!(error instanceof CairnError)) return false;
  return ['offline', 'unreachable', 'timeout'].includes(error.code) || Number(error.details?.status) >= 500;
}

/** The features of some layers of a tile. */
export function* featuresIn(tile: VectorTile | undefined, layers: Iterable<string>): Generator<VectorTileFeature> {
  for (const name of layers) {
    const layer = tile?.layers[name];
    for (let index = 0; layer && index < layer.length; index++) yield layer.feature(index);
  }
}

/**
 * Opens tiles for searching or routing. Beside the codes of `openArchive`, it fails with `unsupported-archive` for
 * pictures and `unknown-schema` for vector tiles in none of the three known schemas. It takes no signal, since
 * callers share the result.
 */
export async function openTileSource(archive: TileArchive): Promise<TileSource> {
  const source = archive instanceof URL ? archive.href : archive;
  if (!source || (typeof source !== 'string' && typeof source.arrayBuffer !== 'function')) {
    throw invalidArgument('Give a PMTiles archive as a Blob or a URL.');
  }
  const raw = await openRawTiles(source);
  const { name, format, area = WORLD, minZoom } = raw;
  const cure = 'Use vector tiles in the OpenMapTiles, Protomaps or Shortbread schema.';
  const unusable = (code: string, why: Text): CairnError =>
    new CairnError(code, msg('{name} cannot be used for search or directions: {why}. {cure}', { name, why, cure }));
  if (format === 'raster') throw unusable('unsupported-archive', 'its tiles are pictures');
  if (format === 'mlt') throw unusable('unsupported-archive', 'its tiles are in the MLT encoding, not MVT');

  let { layers } = raw;
  if (!layers.length) {
    const sample = await raw.tile(tileAt(raw.center ?? { lat: 0, lon: 0 }, raw.maxZoom ?? minZoom));
    layers = (sample && layerNamesOf(new Uint8Array(sample))) ?? [];
  }
  const schema = schemaOf(layers);
  const names = layers.join(', ') || 'none';
  if (!schema) throw unusable('unknown-schema', msg('its layers ({names}) are not known', { names }));

  return {
    name,
    schema,
    area,
    center: raw.center && contains(area, raw.center) ? raw.center : undefined,
    minZoom,
    maxZoom: raw.maxZoom ?? schema.maxZoom,
    async tile(id, signal) {
      const bytes = await raw.tile(id, signal);
      try {
        return bytes && new VectorTile(new PbfReader(bytes));
      } catch (cause) {
        const why = msg('tile {tile} is damaged. Copy or download it again.', { tile: `${id.z}/${id.x}/${id.y}` });
        throw new CairnError('damaged-archive', msg('Could not read {file}: {why}', { file: name, why }), { cause });
      }
    },
  };
}
