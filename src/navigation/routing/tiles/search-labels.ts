type Column = Int32Array | Uint16Array | Uint8Array | Float64Array;

function doubled<Kind extends Column>(column: Kind): Kind {
  const larger = new (column.constructor as new (length: number) => Kind)(column.length * 2);
  larger.set(column);
  return larger;
}

const FIRST_LENGTH = 4096;

/** The A* state of each node that `AStarSearch` has reached, in typed arrays. Index 0 means no node. */
export class SearchLabels {
  count = 1;
  /** The number of the node's tile, in the order in which the search came to them. */
  tile = new Int32Array(FIRST_LENGTH);
  node = new Int32Array(FIRST_LENGTH);
  /** The label from which it is best reached, and the code of the road between them. */
  parent = new Int32Array(FIRST_LENGTH);
  code = new Uint16Array(FIRST_LENGTH);
  cost = new Float64Array(FIRST_LENGTH);
  settled = new Uint8Array(FIRST_LENGTH);

  add(tile: number, node: number): number {
    if (this.count === this.tile.length) {
      this.tile = doubled(this.tile);
      this.node = doubled(this.node);
      this.parent = doubled(this.parent);
      this.code = doubled(this.code);
      this.cost = doubled(this.cost);
      this.settled = doubled(this.settled);
    }
    this.tile[this.count] = tile;
    this.node[this.count] = node;
    return this.count++;
  }
}
