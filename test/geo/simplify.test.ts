import { expect } from 'chai';
import { distanceToShape } from '../../src/geo/shape.js';
import { simplify } from '../../src/map/landmarks/simplify.js';

describe('simplify', () => {
  it('keeps the ends of a path, and stays within the tolerance of every vertex', () => {
    let [state, heading, lon, lat] = [3, 0, 10, 60];
    const path = Array.from({ length: 700 }, () => {
      heading += (state = (state * 16807) % 2147483647) / 2147483647 - 0.5;
      return [(lon += Math.cos(heading) * 4e-5), (lat += Math.sin(heading) * 2e-5)];
    });
    const coordinates = simplify(path, 1e-4);
    expect(coordinates.length).to.be.below(100);
    expect([coordinates[0], coordinates.at(-1)]).to.eql([path[0], path.at(-1)]);
    const metres = path.map(([lon, lat]) => distanceToShape({ type: 'LineString', coordinates }, { lat, lon }));
    expect(Math.max(...metres)).to.be.below(1e-4 * 55_900);
  });

  it('leaves a ring three corners, however small it is', () => {
    const ring = Array.from({ length: 61 }, (_, step) => [Math.cos(step % 60), Math.sin(step % 60)]);
    expect(simplify(ring, 100).length).to.be.at.least(4);
  });
});
