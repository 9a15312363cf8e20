import { expect } from 'chai';
import fc from 'fast-check';
import { centerOf, contains } from '../../../src/geo/area.js';
import { coverageOfArea, coverageOfTiles } from '../../../src/map/basemap/coverage/covered-areas.js';
import { areaOfTile, tilesIn } from '../../../src/tiles/tile.js';

const covers = ({ areas }, point) => areas.some((area) => contains(area, point));
const middleOf = (tile) => centerOf(areaOfTile(tile));
const FIJI = { west: 179.5, south: -17, east: -179.5, north: -16.5 };

describe('coverage', () => {
  it('holds every tile that is there, and nothing far from them', () => {
    const tile = fc.record({
      z: fc.constant(12),
      x: fc.integer({ min: 100, max: 120 }),
      y: fc.integer({ min: 900, max: 920 }),
    });
    const holds = fc.property(fc.array(tile, { minLength: 1 }), (tiles) => {
      const coverage = coverageOfTiles(tiles);
      for (const each of tiles) expect(covers(coverage, middleOf(each))).to.equal(true);
      expect(covers(coverage, middleOf({ z: 12, x: 121, y: 910 }))).to.equal(false);
    });
    fc.assert(holds, { seed: 1 });
  });

  it('takes a short gap for empty land, and a long one for the end of the data', () => {
    const coverage = coverageOfTiles([100, 104, 140].map((x) => ({ z: 14, x, y: 5000 })));
    expect([102, 120].map((x) => covers(coverage, middleOf({ z: 14, x, y: 5000 })))).to.eql([true, false]);
  });

  it('ends at the bounds, and has no seam at the antimeridian', () => {
    for (const coverage of [
      coverageOfArea(FIJI),
      ...[0, 3, 10].map((z) => coverageOfTiles([...tilesIn(FIJI, z)], FIJI)),
    ]) {
      const inside = [179.4, 179.6, -179.6, -179.4, 0].map((lon) => covers(coverage, { lat: -16.7, lon }));
      expect(inside).to.eql([false, true, true, false, false]);
      const meridians = coverage.outline.filter(([from, to]) => from[0] === to[0]).map(([[lon]]) => (lon + 360) % 360);
      expect([...new Set(meridians)].sort()).to.eql([179.5, 180.5]);
    }
  });
});
