import { expect } from 'chai';
import { TileRouter } from '../../../src/navigation/routing/tile-router.js';
import { failure } from '../../support/dom.js';
import { area, at, road, town } from './town.js';

const ENDS = [at(100, 100), at(1100, 100)];
const route = (archive, options?, points = ENDS) => new TileRouter(archive).route(points, options);
const hundreds = ({ metres }) => Math.round(metres / 100);
const codes = ({ warnings }) => warnings.map(({ code }) => code);

const direct = (properties?) => road('100,100 200,100 1000,100 1100,100', properties);
/** A way round that is so many metres to the north. */
const round = (north, properties?) => road(`200,100 200,${100 + north} 1000,${100 + north} 1000,100`, properties);

describe('alternative routes', () => {
  const roads = [direct(), round(100), round(-150), round(900)];

  it('are found only when asked for, and leave the best route as it is', async () => {
    const plain = await route(town(roads), { mode: 'pedestrian', departure: 0 });
    const { alternatives, ...best } = await route(town(roads), {
      mode: 'pedestrian',
      departure: 0,
      alternatives: true,
    });
    expect(plain).to.eql(best);
    expect(alternatives.length).to.be.above(0);
  });

  it('come in order, without one that is far longer', async () => {
    const lengths = async (alternatives) =>
      (await route(town(roads), { mode: 'pedestrian', alternatives })).alternatives.map(hundreds);
    expect([await lengths(3), await lengths(1)]).to.eql([[12, 13], [12]]);
  });

  it('are not the other pavement, or a short way round one block', async () => {
    const similar = [direct(), round(12), road('500,100 500,40 600,40 600,100')];
    expect((await route(town(similar), { mode: 'pedestrian', alternatives: 2 })).alternatives).to.eql([]);
  });

  it('use nothing that was to be avoided', async () => {
    const garden = { landcover: [area(['500,170 520,170 520,230 500,230'], { subclass: 'garden' })] };
    const archive = town([direct(), round(100)], { areas: garden });
    expect((await route(archive, { mode: 'pedestrian', alternatives: 2, avoid: ['parks'] })).alternatives).to.eql([]);
  });

  it('pass through every stop', async () => {
    const stops = [at(100, 100), at(180, 100), at(1100, 100)];
    const [other] = (await route(town(roads), { mode: 'pedestrian', alternatives: 1 }, stops)).alternatives;
    expect([hundreds(other), other.maneuvers.filter(({ type }) => type === 'waypoint').length]).to.eql([12, 1]);
  });

  it('are at most three', async () => {
    expect((await failure(route(town(roads), { alternatives: 9 }))).code).to.equal('invalid-argument');
  });
});

describe('avoiding parks', () => {
  const PARK = '400,0 700,0 700,300 400,300';
  const WALK = { mode: 'pedestrian', avoid: ['parks'] };
  const withPark = (rings, roads = [direct(), round(400)]) =>
    town(roads, { areas: { landcover: [area(rings, { class: 'grass', subclass: 'park' })] } });

  for (const [schema, layer, park, street] of [
    ['openmaptiles', 'landcover', { class: 'grass', subclass: 'park' }, {}],
    ['openmaptiles', 'park', { class: 'state_park' }, {}],
    ['protomaps', 'landuse', { kind: 'national_park' }, { kind: 'minor_road' }],
    ['shortbread', 'land', { kind: 'park' }, { kind: 'residential' }],
  ]) {
    it(`goes round one in the ${layer} layer of ${schema}`, async () => {
      const archive = town([direct(street), round(400, street)], { schema, areas: { [layer]: [area([PARK], park)] } });
      const [through, around] = [await route(archive, { mode: 'pedestrian' }), await route(archive, WALK)];
      expect([hundreds(through), hundreds(around), codes(around)]).to.eql([10, 18, []]);
    });
  }

  it('uses a road along its edge, through a hole in it or under it', async () => {
    for (const archive of [
      withPark(['400,99 700,99 700,300 400,300']),
      withPark(['0,0 1200,0 1200,300 0,300', '50,50 50,150 1150,150 1150,50']),
      withPark([PARK], [direct({ brunnel: 'tunnel' }), round(400)]),
    ]) {
      const found = await route(archive, WALK);
      expect([hundreds(found), codes(found)]).to.eql([10, []]);
    }
  });

  it('warns if the destination is in one', async () => {
    expect(codes(await route(withPark([PARK]), WALK, [ENDS[0], at(550, 100)]))).to.eql(['not-avoided']);
  });
});
