import { expect } from 'chai';
import { Quadtree } from '../../src/geo/quadtree.js';
import { clustersIn, membersOf } from '../../src/map/landmarks/clusters.js';

const WORLD = { left: 0, top: 0, right: 1, bottom: 1 };

/** Counts each reading of a position, and each item of an array that is searched, copied or shifted. */
function workOf(run) {
  let work = 0;
  const names = ['indexOf', 'lastIndexOf', 'includes', 'findIndex', 'filter', 'splice', 'slice', 'shift'];
  const originals = names.map((name) => Array.prototype[name]);
  names.forEach((name, index) => {
    Array.prototype[name] = function (...values) {
      work += this.length;
      return originals[index].apply(this, values);
    };
  });
  class Item {
    y = 0.3;
    get x() {
      work++;
      return 0.7;
    }
  }
  try {
    run(() => new Item());
  } finally {
    names.forEach((name, index) => (Array.prototype[name] = originals[index]));
  }
  return work;
}

describe('Quadtree', () => {
  it('replaces and clusters ten times the items at one position with ten times the work', () => {
    const [few, many] = [1000, 10_000].map((count) =>
      workOf((newItem) => {
        const tree = new Quadtree();
        const items = Array.from({ length: count }, newItem);
        for (const item of items) tree.add(item);
        for (const item of items) {
          tree.remove(item);
          tree.add(newItem());
        }
        const [cluster] = clustersIn(tree, WORLD, 22);
        expect([cluster.count, membersOf(cluster).length]).to.eql([count, count]);
      }),
    );
    expect(many / few).to.be.below(11);
  });

  it('keeps no rounding errors from items that have been removed', () => {
    const tree = new Quadtree();
    const items = Array.from({ length: 1000 }, (_, index) => ({ x: 0.7 + index * 1e-7, y: 0.3 }));
    for (const item of items) tree.add(item);
    for (const item of items) tree.remove(item);
    expect([tree.count, tree.sumX, tree.sumY, tree.collect()]).to.eql([0, 0, 0, []]);
  });
});
