import { expect } from 'chai';
import fc from 'fast-check';
import { shapeArea, shapeLength } from '../../src/geo/measure.js';
import { crossesItself } from '../../src/geo/self-crossing.js';

const ring = (...points) => [...points, points[0]];
const box = (west, south, east, north) => ring([west, south], [east, south], [east, north], [west, north]);
const polygon = (...coordinates) => ({ type: 'Polygon', coordinates });

describe('measuring shapes', () => {
  it('agrees with the published size of the ellipsoid', () => {
    const line = (...coordinates) => shapeLength({ type: 'LineString', coordinates });
    expect(line([0, 0], [0, 45], [0, 90])).to.be.closeTo(10_001_965.729, 0.001);
    expect(line([179.5, 0, 0], [-179.5, 0, 9000])).to.be.closeTo(111_319.491, 0.001);
    expect(shapeArea(polygon(ring([0, 0], [90, 0], [0, 90]))) * 8).to.be.closeTo(510_065_621_724_088, 10);
  });

  it('subtracts holes and adds parts, whichever way they are wound and on either side of the antimeridian', () => {
    const [outline, hole] = [box(0, 0, 1, 1), box(0.2, 0.2, 0.4, 0.4)];
    const [whole, cut] = [shapeArea(polygon(outline)), shapeArea(polygon(hole))];
    expect(shapeArea(polygon([...outline].reverse(), hole))).to.be.closeTo(whole - cut, 0.01);
    const parts = { type: 'MultiPolygon', coordinates: [[outline], [box(179.5, 0, -179.5, 1)]] };
    expect(shapeArea(parts)).to.be.closeTo(2 * whole, 0.01);
    expect(shapeArea({ type: 'LineString', coordinates: outline })).to.equal(0);
  });

  it('does not count the gap between the parts of a line', () => {
    const coordinates = [0, 10].map((lon) => [lon, lon + 1].map((each) => [each, 0]));
    expect(shapeLength({ type: 'MultiLineString', coordinates })).to.be.closeTo(2 * 111_319.491, 0.01);
  });
});

describe('crossesItself', () => {
  it('finds a bow tie, a crossing at a vertex, and a hole that has left its outline', () => {
    expect(crossesItself(polygon(ring([0, 0], [1, 1], [1, 0], [0, 1])))).to.equal(true);
    expect(crossesItself(polygon(ring([0, 0], [1, 1], [2, 2], [2, 0], [1, 1], [0, 2])))).to.equal(true);
    expect(crossesItself(polygon(box(0, 0, 4, 4), box(3, 1, 5, 2)))).to.equal(true);
    expect(crossesItself(polygon(box(0, 0, 4, 4), box(5, 1, 6, 2)))).to.equal(true);
  });

  it('accepts repeated vertices, straight runs, a hole that touches, and the antimeridian', () => {
    expect(crossesItself(polygon(ring([0, 0], [0, 0], [0, 1], [0, 2], [0, 3], [3, 3], [3, 0])))).to.equal(false);
    expect(crossesItself(polygon(box(0, 0, 4, 4), ring([0, 2], [2, 1], [2, 3])))).to.equal(false);
    expect(crossesItself(polygon(ring([179, 0], [-179, 0], [-178, 1], [-179, 2], [179, 2])))).to.equal(false);
  });

  it('accepts any star, and refuses a convex ring with two corners swapped', () => {
    const radii = fc.array(fc.integer({ min: 1, max: 100 }), { minLength: 4, maxLength: 40 });
    const around = (list) =>
      list.map((radius, at) =>
        [Math.cos, Math.sin].map((turn) => (turn((at / list.length) * 2 * Math.PI) * radius) / 50),
      );
    const check = (list) => {
      const [first, second, ...rest] = around(list.map(() => 50));
      return !crossesItself(polygon(ring(...around(list)))) && crossesItself(polygon(ring(second, first, ...rest)));
    };
    fc.assert(fc.property(radii, check), { seed: 7 });
  });
});
