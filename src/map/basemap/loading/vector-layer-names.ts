import type { Area } from '../../../geo/area.js';
import { layerNamesOf } from '../../../tiles/layer-names.js';
import { OPENMAPTILES, schemaOf, type TileSchema } from '../../../tiles/schema.js';
import type { TileId } from '../../../tiles/tile.js';
import { LAND_MASK_ZOOM, withLandMask } from '../coverage/land-mask.js';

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

  /**
   * While no layer is known this is the commonest schema, since MapLibre requests no tiles that the style does not
   * draw.
   */
  get schema(): TileSchema | undefined {
    return this.#names.size > 0 ? schemaOf(this.names) : OPENMAPTILES;
  }

  /** Records the layer names of an MVT tile, and returns the tile with the extra layers that the kit's styles need. */
  async prepare(data: ArrayBuffer, tile: TileId, maxzoom: number, area?: Area): Promise<ArrayBuffer> {
    const [schema, count] = [this.schema, this.#names.size];
    for (const name of layerNamesOf(new Uint8Array(data)) ?? []) this.#names.add(name);
    if (this.schema !== schema || (!schema && this.#names.size > count)) this.onChange?.();

    let prepared = data;
    if (this.onChange && this.schema?.name === 'protomaps') prepared = await addTownParks(data);
    // Low zooms get no mask: such a tile may be drawn in place of a missing one, and may lack its sea.
    return tile.z >= Math.min(LAND_MASK_ZOOM, maxzoom) ? withLandMask(prepared, tile, area) : prepared;
  }
}

/** A tile that cannot be decoded is left as it is, for MapLibre to report. */
async function addTownParks(data: ArrayBuffer): Promise<ArrayBuffer> {
  try {
    return (await import('./add-town-parks.js')).withTownParks(data);
  } catch {
    return data;
  }
}
