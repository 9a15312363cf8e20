import { isInside, Quadtree, type Box, type XY } from '../../geo/quadtree.js';

export interface Cluster<Item extends XY> extends XY {
  count: number;
  parts: (Quadtree<Item> | Item)[];
}

/** The width of the world at zoom 0. */
export const WORLD_PIXELS = 512;
const CELL_PIXELS = 16;
const PIN_RADIUS = 26;
/** A pin's head is above its position, and must not end up under a cluster. */
const PIN_HEAD_OFFSET = 18;
const CLUSTER_RADIUS = 64;

/**
 * The clusters and single pins in a box at a zoom. The tree already has the totals of each small node, so the work
 * depends on the size of the screen and not on the number of items.
 */
export function clustersIn<Item extends XY>(tree: Quadtree<Item>, box: Box, zoom: number): Cluster<Item>[] {
  const pixel = 1 / (WORLD_PIXELS * 2 ** zoom);
  const seeds: Cluster<Item>[] = [];
  const collectSeeds = (node: Quadtree<Item>): void => {
    const { count, sumX, sumY, children, items } = node;
    if (!count || !node.intersects(box)) return;
    if (node.size <= CELL_PIXELS * pixel) seeds.push({ x: sumX / count, y: sumY / count, count, parts: [node] });
    else if (children) children.forEach(collectSeeds);
    else
      for (const item of items) if (isInside(item, box)) seeds.push({ x: item.x, y: item.y, count: 1, parts: [item] });
  };
  collectSeeds(tree);

  // The largest seeds go first and never move, so that two clusters cannot end up overlapping.
  seeds.sort((a, b) => b.count - a.count);
  const grid = new Map<number, Cluster<Item>[]>();
  const cellSize = CLUSTER_RADIUS * pixel;
  const cellOf = ({ x, y }: XY): number =>
    (Math.floor((y - box.top) / cellSize) << 12) + Math.floor((x - box.left) / cellSize);
  const clusters: Cluster<Item>[] = [];
  for (const seed of seeds) {
    const cell = cellOf(seed);
    let nearest: Cluster<Item> | undefined;
    let nearestGap = Infinity;
    for (const offset of NEIGHBOURS) {
      for (const other of grid.get(cell + offset) ?? []) {
        const headOffset = other.count > 1 && seed.count === 1 ? PIN_HEAD_OFFSET : 0;
        const gap = Math.hypot((other.x - seed.x) / pixel, (other.y - seed.y) / pixel + headOffset);
        const radius = Math.min(CLUSTER_RADIUS, PIN_RADIUS + 16 * (other.count + seed.count - 2));
        if (gap < radius && gap < nearestGap) [nearest, nearestGap] = [other, gap];
      }
    }
    if (nearest) {
      nearest.count += seed.count;
      nearest.parts.push(...seed.parts);
    } else {
      clusters.push(seed);
      grid.set(cell, [...(grid.get(cell) ?? []), seed]);
    }
  }
  return clusters;
}

const NEIGHBOURS = [-1, 0, 1].flatMap((row) => [-1, 0, 1].map((column) => (row << 12) + column));

export function membersOf<Item extends XY>({ parts }: Cluster<Item>): Item[] {
  const members: Item[] = [];
  for (const part of parts) {
    if (part instanceof Quadtree) part.collect(undefined, members);
    else members.push(part);
  }
  return members;
}
