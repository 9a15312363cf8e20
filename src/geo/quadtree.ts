/** A position in the unit square. */
export interface XY {
  x: number;
  y: number;
}

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

const LEAF_SIZE = 32;
/** This is a few centimetres on the ground. Without a limit, identical points would split a node for ever. */
const MIN_NODE_SIZE = 2 ** -30;

/**
 * A node of a point quadtree, which the landmark layer clusters. Unlike a packed index, it is cheap to change and
 * can be filled gradually. Each node keeps the count and coordinate sums that a cluster needs.
 */
export class Quadtree<Item extends XY> {
  readonly left: number;
  readonly top: number;
  readonly size: number;
  count = 0;
  sumX = 0;
  sumY = 0;
  /** This is empty once the node has `children`. It is a set because any number of items may share a position. */
  items = new Set<Item>();
  children: Quadtree<Item>[] | undefined = undefined;

  constructor(left = 0, top = 0, size = 1) {
    this.left = left;
    this.top = top;
    this.size = size;
  }

  add(item: Item): void {
    const leaf = updateTotals(this, item, 1);
    if (leaf.items.add(item).size <= LEAF_SIZE || leaf.size <= MIN_NODE_SIZE) return;
    const { left, top, items } = leaf;
    const half = leaf.size / 2;
    leaf.items = new Set();
    leaf.children = [0, 1, 2, 3].map(
      (index) => new Quadtree(left + (index & 1) * half, top + (index >> 1) * half, half),
    );
    for (const each of items) childAt(leaf, each).add(each);
  }

  /** The item must be in the tree. */
  remove(item: Item): void {
    updateTotals(this, item, -1).items.delete(item);
  }

  intersects({ left, top, right, bottom }: Box): boolean {
    return this.left <= right && this.top <= bottom && this.left + this.size >= left && this.top + this.size >= top;
  }

  /** Adds to `found` the items inside a box, or all of them. */
  collect(box?: Box, found: Item[] = []): Item[] {
    if (!this.count || (box && !this.intersects(box))) return found;
    if (this.children) for (const child of this.children) child.collect(box, found);
    else for (const item of this.items) if (!box || isInside(item, box)) found.push(item);
    return found;
  }
}

export function isInside({ x, y }: XY, box: Box): boolean {
  return x >= box.left && x <= box.right && y >= box.top && y <= box.bottom;
}

function childAt<Item extends XY>({ left, top, size, children }: Quadtree<Item>, { x, y }: Item): Quadtree<Item> {
  return children![(x >= left + size / 2 ? 1 : 0) + (y >= top + size / 2 ? 2 : 0)]!;
}

/** Adds an item to the totals of every node down to its leaf, or subtracts it, and returns the leaf. */
function updateTotals<Item extends XY>(root: Quadtree<Item>, item: Item, step: 1 | -1): Quadtree<Item> {
  for (let node = root; ; node = childAt(node, item)) {
    node.count += step;
    // An emptied node starts again from zero, so that rounding errors do not add up.
    node.sumX = node.count && node.sumX + step * item.x;
    node.sumY = node.count && node.sumY + step * item.y;
    if (!node.children) return node;
  }
}
