import fc from 'fast-check';
import { pointOnShape } from '../../src/geo/shape.js';

export const FORMATS = ['kml', 'kmz', 'gpx', 'geojson', 'csv', 'lmx'];
export const byId = (list) => list.toSorted((a, b) => (a.id < b.id ? -1 : 1));

/** `path('1 2, 3 4')` is `[[1, 2], [3, 4]]`. */
export const path = (text) => text.split(',').map((position) => position.trim().split(' ').map(Number));
export const line = (text, times) => ({
  type: 'LineString',
  coordinates: path(text),
  ...(times && { times: [times] }),
});
export const area = (...rings) => ({ type: 'Polygon', coordinates: rings.map(path) });
export const multi = (...parts) => ({
  type: `Multi${parts[0].type}`,
  coordinates: parts.map((part) => part.coordinates),
});
export const shaped = (id, geometry, fields) => ({
  id,
  name: id,
  categories: [],
  ...fields,
  ...pointOnShape(geometry),
  geometry,
});

export const NOON = Date.parse('2024-05-01T12:00:00Z');
/** Its outline runs clockwise and its hole anticlockwise, which is the opposite of what files should have. */
export const FIELD = area('7 43, 7 44, 8 44, 8 43, 7 43', '7.2 43.2, 7.4 43.2, 7.4 43.4, 7.2 43.2');
export const WALK = line('7.1 43.1 10, 7.2 43.2 0, 7.3 43.1 12.5', [NOON, NOON + 1500, NOON + 60_000]);

const number = (max) =>
  fc.oneof(
    fc.double({ min: -max, max, noNaN: true }),
    fc.integer({ min: -max * 1e5, max: max * 1e5 }).map((n) => n / 1e5),
    fc.constantFrom(0, max, -max),
  );
const flat = fc.tuple(number(180), number(90));
const high = fc.tuple(number(180), number(90), fc.oneof(fc.constant(0), number(9000)));
const time = fc.integer({ min: -1e12, max: 4e12 });

function geometriesOf(position, vertexTime) {
  const paths = (minLength) =>
    fc.array(fc.array(position, { minLength, maxLength: 5 }), { minLength: 1, maxLength: 3 });
  const polygon = paths(3).map((rings) => rings.map((ring) => [...ring, ring[0]]));
  const lines = fc
    .tuple(paths(2), fc.boolean(), fc.option(fc.infiniteStream(vertexTime)))
    .map(([all, isMulti, clock]) => {
      const times = clock && all.map((each) => each.map(() => clock.next().value));
      const shape =
        isMulti || all.length > 1
          ? { type: 'MultiLineString', coordinates: all }
          : { type: 'LineString', coordinates: all[0] };
      return times?.flat().some((each) => each !== null) ? { ...shape, times } : shape;
    });
  return fc.oneof(
    lines,
    lines,
    polygon.map((coordinates) => ({ type: 'Polygon', coordinates })),
    fc.array(polygon, { minLength: 1, maxLength: 3 }).map((coordinates) => ({ type: 'MultiPolygon', coordinates })),
  );
}

/** Shapes anywhere on Earth, wound either way, with altitudes and times at all, some or none of their vertices. */
export const geometries = fc
  .oneof(
    ...[flat, high, fc.oneof(flat, high)].flatMap((position) =>
      [time, fc.option(time, { freq: 2 })].map((each) => geometriesOf(position, each)),
    ),
  )
  .map((geometry) => JSON.parse(JSON.stringify(geometry)));
