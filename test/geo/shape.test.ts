import { expect } from 'chai';
import { contains, lonSpan } from '../../src/geo/area.js';
import { destination, distance } from '../../src/geo/geodesic.js';
import { wrapLon } from '../../src/geo/point.js';
import {
  distanceToShape,
  nearestOnOutline,
  pointOnShape,
  shapeBounds,
  shapeContains,
  shapeIntersects,
} from '../../src/geo/shape.js';

const pairs = (numbers) => numbers.flatMap((lon, index) => (index % 2 ? [] : [[lon, numbers[index + 1]]]));
const line = (...numbers) => ({ type: 'LineString', coordinates: pairs(numbers) });
const polygon = (...rings) => ({ type: 'Polygon', coordinates: rings.map(pairs) });
const box = (west, south, east, north) => [west, south, east, south, east, north, west, north, west, south];
const point = (lon, lat) => ({ lat, lon });

/** Star-shaped areas with a hole, and their outlines as lines. `rings` has the longitudes before they were wrapped. */
function* samples(count) {
  let state = 7;
  const random = () => (state = (state * 16807) % 2147483647) / 2147483647;
  for (let index = 0; index < count; index++) {
    const size = [0.001, 0.05, 3][index % 3];
    const [lon, lat] = [index % 2 ? 180 + (random() - 0.5) * size : random() * 360 - 180, random() * 170 - 85];
    const star = (least, most) => {
      const ring = Array.from({ length: 7 }, (_, step) => {
        const [angle, reach] = [(step * 2 * Math.PI) / 7, size * (least + random() * (most - least))];
        return [lon + reach * Math.cos(angle), lat + reach * Math.sin(angle)];
      });
      return [...ring, ring[0]];
    };
    const rings = [star(0.5, 1), star(0.1, 0.4)];
    const coordinates = rings.map((ring) => ring.map(([x, y]) => [wrapLon(x), y]));
    const near = () => [lon + (random() - 0.5) * 3 * size, lat + (random() - 0.5) * 3 * size];
    const [area, lines] = ['Polygon', 'MultiLineString'].map((type) => ({ type, coordinates }));
    yield { rings, area, lines, near, size, random };
  }
}

const edgesOf = (rings) => rings.flatMap((ring) => ring.slice(1).map((to, index) => [ring[index], to]));
const along = ([from, to], fraction) => from.map((start, axis) => start + (to[axis] - start) * fraction);
const windsAround = (ring, [x, y]) =>
  Math.abs(
    edgesOf([ring]).reduce((sum, [[x1, y1], [x2, y2]]) => {
      const [ax, ay, bx, by] = [x1 - x, y1 - y, x2 - x, y2 - y];
      return sum + Math.atan2(ax * by - ay * bx, ax * bx + ay * by);
    }, 0),
  ) > Math.PI;

/** The least geodesic distance to any edge, by ternary search. */
function searchedDistance(rings, from) {
  const least = (edge) => {
    const metres = (fraction) => distance(from, point(...along(edge, fraction)));
    let [low, high] = [0, 1];
    for (let step = 0; step < 32; step++) {
      const third = (high - low) / 3;
      if (metres(low + third) < metres(high - third)) high -= third;
      else low += third;
    }
    return Math.min(metres(low), metres(0), metres(1));
  };
  return Math.min(...edgesOf(rings).map(least));
}

describe('the geometry of shapes', () => {
  it('contains what the outline winds around and no hole does', () => {
    for (const { rings, area, lines, near } of samples(60)) {
      for (const [x, y] of Array.from({ length: 30 }, near)) {
        const expected = windsAround(rings[0], [x, y]) && !windsAround(rings[1], [x, y]);
        expect(shapeContains(area, point(wrapLon(x), y))).to.equal(expected);
        expect(shapeContains(lines, point(wrapLon(x), y))).to.equal(false);
      }
    }
  });

  it('has bounds that just hold every vertex, and a point on it', () => {
    for (const { rings, area, lines } of samples(60)) {
      const [bounds, lons] = [shapeBounds(area), rings[0].map(([lon]) => lon)];
      expect(lonSpan(bounds)).to.be.closeTo(Math.max(...lons) - Math.min(...lons), 1e-9);
      expect(bounds.north).to.equal(Math.max(...rings[0].map(([, lat]) => lat)));
      expect(contains(bounds, pointOnShape(area)) && shapeContains(area, pointOnShape(area))).to.equal(true);
      expect(distanceToShape(lines, pointOnShape(lines))).to.be.below(0.001);
    }
  });

  it('is as far away as a search along its edges finds, from near by and from another continent', () => {
    for (const { rings, lines, near, random } of samples(24)) {
      const [lon, lat] = near();
      const close = point(wrapLon(lon), lat);
      for (const from of [close, destination(close, random() * 360, 5_000_000)]) {
        const expected = searchedDistance(rings, from);
        expect(distanceToShape(lines, from)).to.be.closeTo(expected, 0.05 + expected * 1e-6);
      }
    }
  });

  it('meets the boxes that points along its edges, or its inside, fall in', () => {
    for (const { rings, area, lines, near, size, random } of samples(60)) {
      const dots = edgesOf(rings).flatMap((edge) => Array.from({ length: 201 }, (_, step) => along(edge, step / 200)));
      for (const [x, y] of Array.from({ length: 8 }, near)) {
        const half = size * (0.02 + random() * 0.3);
        const gap = Math.min(...dots.map(([lon, lat]) => Math.max(Math.abs(lon - x), Math.abs(lat - y)))) - half;
        if (gap > 0 && gap < size / 200) continue;
        const query = { west: wrapLon(x - half), south: y - half, east: wrapLon(x + half), north: y + half };
        expect(shapeIntersects(lines, query)).to.equal(gap <= 0);
        expect(shapeIntersects(area, query)).to.equal(gap <= 0 || shapeContains(area, point(wrapLon(x), y)));
      }
    }
  });

  it('meets a box that it only touches, or that reaches it from the other side of the world', () => {
    expect(shapeIntersects(line(0.7, 0.3, 0.9, 0.3), { west: 0.1, south: 0.1, east: 0.7, north: 0.3 })).to.equal(true);
    expect(shapeIntersects(line(0, 0, 100, 50), { west: 90, south: 0, east: 5, north: 5 })).to.equal(true);
    expect(shapeIntersects(line(0, 0, 100, 50), { west: 70, south: 0, east: 5, north: 5 })).to.equal(true);
  });

  it('crosses the antimeridian with a vertex on each side of it', () => {
    const crossing = line(179, 10, 180, 11, -180, 11, -179, 12);
    expect(shapeBounds(crossing)).to.eql({ west: 179, south: 10, east: -179, north: 12 });
  });

  it('takes a box around the world as written, with its holes', () => {
    const world = polygon(box(-180, -60, 180, 60), box(100, 0, 110, 10));
    expect(lonSpan(shapeBounds(world))).to.equal(360);
    const inside = [point(0, 0), point(179, 0), point(105, 5), point(0, 70)].map((at) => shapeContains(world, at));
    expect(inside).to.eql([true, true, false, false]);
  });

  it('contains the pole that its outline goes round', () => {
    const cap = polygon([0, -80, 90, -80, 180, -80, -90, -80, 0, -80]);
    const inside = [point(45, -85), point(-100, -89), point(45, -70)].map((at) => shapeContains(cap, at));
    expect(inside).to.eql([true, true, false]);
    expect(shapeBounds(cap)).to.eql({ west: -180, south: -90, east: 180, north: -80 });
    expect(nearestOnOutline(line(170, 89.9, 170, 80), point(-10, 89.9)).lat).to.equal(89.9);
  });

  it('puts its point inside an area that has an edge along its middle', () => {
    const gate = polygon([0, 0, 1, 0, 1, 1, 9, 1, 9, 0, 10, 0, 10, 2, 0, 2, 0, 0]);
    expect(distance(pointOnShape(gate), nearestOnOutline(gate, pointOnShape(gate)))).to.be.above(1000);
  });

  it('copes with one vertex, repeated vertices, no width, an open ring and an empty part', () => {
    const multi = { type: 'MultiLineString', coordinates: [[], pairs([5, 5, 5, 5])] };
    for (const shape of [line(5, 5), line(5, 5, 5, 5), polygon([5, 5, 5, 5, 5, 5, 5, 5]), multi]) {
      expect(pointOnShape(shape)).to.eql(point(5, 5));
      expect(distanceToShape(shape, point(6, 5))).to.equal(distance(point(5, 5), point(6, 5)));
      expect(shapeIntersects(shape, { west: 4, south: 4, east: 6, north: 6 })).to.equal(true);
    }
    const flat = polygon([0, 0, 1, 0, 2, 0, 0, 0]);
    expect(distanceToShape(flat, pointOnShape(flat))).to.be.below(0.001);
    expect(shapeContains(polygon([0, 0, 2, 0, 2, 2, 0, 2]), point(1, 1))).to.equal(true);
  });
});
