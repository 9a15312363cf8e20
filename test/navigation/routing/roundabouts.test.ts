import { expect } from 'chai';
import fc from 'fast-check';
import { TileRouter } from '../../../src/navigation/routing/tile-router.js';
import { areaOfTile, tileAt } from '../../../src/tiles/tile.js';
import { town } from './town.js';

const BERLIN = { lat: 52.52, lon: 13.4 };
const LEEDS = { lat: 53.8, lon: -1.55 };
const ARMS = { east: 0, north: 90, west: 180, south: 270 };
const PROPERTIES = {
  openmaptiles: [{ class: 'tertiary' }, { oneway: 1 }],
  protomaps: [{ kind: 'major_road', kind_detail: 'tertiary' }, { oneway: 'yes' }],
  shortbread: [{ kind: 'tertiary' }, { oneway: true }],
};

/**
 * A ring with four arms, as real tiles have it: nothing says that the ring is one-way. Its centre is `offset` metres
 * from the tile corner nearest to `near`. With `approaches`, each arm splits into one-way roads for that direction.
 */
function junction(options = {}) {
  const { near = BERLIN, offset = [300, 300], radius = 20, stretch = 1, turn = 0, pieces = 1 } = options;
  const { schema = 'openmaptiles', approaches, extra = () => [], ringProperties } = options;
  const corner = areaOfTile(tileAt(near, 14));
  const perDegree = [111_320 * Math.cos((near.lat * Math.PI) / 180), 111_320];
  const position = (degrees, neighborsAt = 0) => {
    const angle = (degrees * Math.PI) / 180;
    const [x, y] = [(radius * stretch + neighborsAt) * Math.cos(angle), (radius + neighborsAt) * Math.sin(angle)];
    const [east, north] = [x * Math.cos(turn) - y * Math.sin(turn), x * Math.sin(turn) + y * Math.cos(turn)];
    return [corner.west + (offset[0] + east) / perDegree[0], corner.north + (offset[1] + north) / perDegree[1]];
  };
  const [twoWay, oneWay] = PROPERTIES[schema];
  const way = (coordinates, properties?) => ({
    type: 'Feature',
    geometry: { type: 'LineString', coordinates },
    properties: { ...twoWay, ...properties },
  });
  const ring = Array.from({ length: pieces }, (_, piece) => {
    const points = Array.from({ length: 24 / pieces + 1 }, (_, step) => position((piece * 360) / pieces + step * 15));
    // Tile makers join and turn lines that are not one-way, so the order of the points says nothing.
    return way(piece % 2 ? points : points.reverse(), piece === 0 && ringProperties);
  });
  const arms = Object.entries(ARMS).flatMap(([name, degrees]) => {
    if (!approaches) return [way([position(degrees), position(degrees, 200)], { name })];
    const [fork, side] = [position(degrees, 25), approaches === 'clockwise' ? -15 : 15];
    const flares = [way([fork, position(degrees + side)], oneWay), way([position(degrees - side), fork], oneWay)];
    return [...flares, way([fork, position(degrees, 200)], { name })];
  });
  const bounds = [corner.west - 0.02, corner.north - 0.01, corner.west + 0.02, corner.north + 0.01];
  const router = new TileRouter(town([...ring, ...arms, ...extra(way, position, oneWay)], { schema, bounds }));
  const pointAt = (...polar) => ({ lat: position(...polar)[1], lon: position(...polar)[0] });
  return {
    pointAt,
    router,
    route: (from, to, routeOptions?) => router.route([pointAt(ARMS[from], 150), pointAt(ARMS[to], 150)], routeOptions),
  };
}

const exits = ({ maneuvers }) => maneuvers.filter(({ type }) => type === 'roundabout').map(({ exit }) => exit);

/** The exits that lead from the south to the east, the north and the west. */
async function exitsFromSouth(options) {
  const { route } = junction(options);
  const found = [];
  for (const to of ['east', 'north', 'west']) found.push(...exits(await route('south', to)));
  return found;
}
const ANTICLOCKWISE = [1, 2, 3];
const CLOCKWISE = [3, 2, 1];

describe('roundabouts that tiles do not mark as one-way', () => {
  it('run the way of their country', async () => {
    const right = [BERLIN, { lat: 40.7, lon: -74 }, { lat: 36.14, lon: -5.352 }, { lat: 22.55, lon: 114.06 }];
    const left = [LEEDS, { lat: 35.68, lon: 139.7 }, { lat: -33.87, lon: 151.2 }, { lat: 35.9, lon: 14.45 }];
    for (const near of right) expect(await exitsFromSouth({ near }), `${near.lat}`).to.eql(ANTICLOCKWISE);
    for (const near of left) expect(await exitsFromSouth({ near }), `${near.lat}`).to.eql(CLOCKWISE);
  });

  it('run the way of their one-way approaches, whatever the country', async () => {
    expect(await exitsFromSouth({ near: BERLIN, approaches: 'clockwise' })).to.eql(CLOCKWISE);
    expect(await exitsFromSouth({ near: LEEDS, approaches: 'anticlockwise' })).to.eql(ANTICLOCKWISE);
  });

  it('are not turned round by one-way streets that merely meet them askew', async () => {
    const extra = (way, position, oneWay) => [
      way([position(200, 40), position(165)], oneWay),
      way([position(60), position(30, 40)], oneWay),
    ];
    expect(await exitsFromSouth({ extra })).to.eql([1, 3, 4]);
  });

  it('run the way of any part of them that is marked', async () => {
    expect(await exitsFromSouth({ pieces: 4, ringProperties: { oneway: 1 } })).to.eql(CLOCKWISE);
  });

  it('are found when oval, in pieces, or across the edge or the corner of a tile', async () => {
    const across = fc.oneof(fc.integer({ min: -60, max: 60 }), fc.constant(300));
    const cases = fc.record({
      near: fc.constantFrom(BERLIN, LEEDS),
      schema: fc.constantFrom(...Object.keys(PROPERTIES)),
      offset: fc.tuple(across, across),
      radius: fc.integer({ min: 12, max: 45 }),
      stretch: fc.constantFrom(1, 1.4, 2),
      turn: fc.integer({ min: 0, max: 30 }).map((tenths) => tenths / 10),
      pieces: fc.constantFrom(1, 3, 8),
      isFlared: fc.boolean(),
    });
    const isFound = async ({ isFlared, ...options }) => {
      const isLeft = options.near === LEEDS;
      const approaches = isFlared && (isLeft ? 'clockwise' : 'anticlockwise');
      expect(await exitsFromSouth({ ...options, approaches })).to.eql(isLeft ? CLOCKWISE : ANTICLOCKWISE);
    };
    await fc.assert(fc.asyncProperty(cases, isFound), { seed: 1, numRuns: 60, endOnFailure: true });
  });

  it('apply to bicycles but not people on foot', async () => {
    const { route } = junction();
    expect(exits(await route('south', 'west', { mode: 'bicycle' }))).to.eql([3]);
    const walk = await route('south', 'west', { mode: 'pedestrian' });
    expect(exits(walk)).to.eql([]);
    expect(walk.metres).to.be.closeTo(300 + 10 * Math.PI, 3);
  });

  it('apply to a route that starts or ends on them', async () => {
    const { router, pointAt } = junction();
    const leaving = await router.route([pointAt(290), pointAt(ARMS.south, 150)]);
    expect(exits(leaving)).to.eql([4]);
    expect(exits(await router.route([pointAt(266), pointAt(ARMS.south, 150)]))).to.eql([1]);
    expect((await junction().router.route([pointAt(60), pointAt(30)])).metres).to.be.closeTo(
      (40 * Math.PI * 11) / 12,
      3,
    );
  });

  it('do not count a private road or a footpath as an exit', async () => {
    const extra = (way, position) => [
      way([position(45), position(45, 90)], { access: 'no' }),
      way([position(135), position(135, 90)], { class: 'path' }),
    ];
    expect(await exitsFromSouth({ extra })).to.eql(ANTICLOCKWISE);
  });

  it('leave a slip road beside them out of the ring', async () => {
    const bypass = (position) => [position(270, 12), position(300, 7), position(330, 7), position(0, 12)];
    const { route } = junction({ extra: (way, position, oneWay) => [way(bypass(position), oneWay)] });
    expect(exits(await route('south', 'east'))).to.eql([]);
    expect(exits(await route('south', 'north'))).to.eql([2]);
  });

  it('are not mistaken for a block, or for a large round side street', async () => {
    const { router, pointAt } = junction({
      offset: [600, 600],
      extra: (way, position) => [way([0, 90, 180, 270, 360].map((degrees) => position(degrees, 60)))],
    });
    for (const to of [ARMS.east, ARMS.west]) {
      const found = await router.route([pointAt(ARMS.south, 150), pointAt(to, 150)], { type: 'shortest' });
      expect(exits(found)).to.eql([]);
    }
    const circle = junction({ offset: [600, 600], radius: 100, ringProperties: { class: 'minor' } });
    expect(exits(await circle.route('south', 'west'))).to.eql([]);
  });
});
