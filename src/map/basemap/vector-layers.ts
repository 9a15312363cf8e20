import type { Area } from '../../geo/area.js';
import { layerNamesOf } from '../../tiles/layer-names.js';
import { OPENMAPTILES, schemaOf, type TileSchema } from '../../tiles/schema.js';
import type { TileId } from '../../tiles/tile.js';
import { COVER_ZOOM, withCover } from './cover.js';

/**
 * The layers of a vector tileset, as far as they are known. A server need not list them, and a sample of tiles may lack
 * some, so each tile that arrives adds its own.
 */
export class VectorLayers {
  /** Set by a style that depends on the layers. It is called when that style must change. */
  onChange?: () => void;

  readonly #names: Set<string>;

  constructor(names: string[]) {
    this.#names = new Set(names);
  }

  get names(): string[] {
    return [...this.#names];
  }

  /** With no layer known it is the commonest, since MapLibre asks for no tile that the style does not draw. */
  get schema(): TileSchema | undefined {
    return this.#names.size > 0 ? schemaOf(this.names) : OPENMAPTILES;
  }

  /** Notes the layers of an MVT tile, and returns it with those added that the kit's styles need. */
  async prepare(data: ArrayBuffer, tile: TileId, maxzoom: number, area?: Area): Promise<ArrayBuffer> {
    const [schema, count] = [this.schema, this.#names.size];
    for (const name of layerNamesOf(new Uint8Array(data)) ?? []) this.#names.add(name);
    if (this.schema !== schema || (!schema && this.#names.size > count)) this.onChange?.();

    let prepared = data;
    if (this.onChange && this.schema?.name === 'protomaps') prepared = await addTownParks(data);
    // A coarser tile may stand in for a missing one, and may lack its sea.
    return tile.z >= Math.min(COVER_ZOOM, maxzoom) ? withCover(prepared, tile, area) : prepared;
  }
}

/** A tile that cannot be decoded is left as it is, for MapLibre to report. */
async function addTownParks(data: ArrayBuffer): Promise<ArrayBuffer> {
  try {
    return (await import('./town-parks.js')).withTownParks(data);
  } catch {
    return data;
  }
}
