import { expect } from 'chai';
import fc from 'fast-check';
import { distance } from '../../../src/geo/geodesic.js';
import { checkRequest } from '../../../src/navigation/routing/request.js';
import { TileRouter } from '../../../src/navigation/routing/tile-router.js';
import { RoadNetwork } from '../../../src/navigation/routing/tiles/road-network.js';
import { Profile } from '../../../src/navigation/routing/tiles/profile.js';
import { AStarSearch } from '../../../src/navigation/routing/tiles/a-star.js';
import { Snapper } from '../../../src/navigation/routing/tiles/snap.js';
import { openTileSource } from '../../../src/navigation/tile-source.js';
import { failure } from '../../support/dom.js';
import { at, road, town } from './town.js';

const ENDS = [at(100, 100), at(1100, 100)];
const route = (roads, options?, points = ENDS) =>
  new TileRouter(town(roads, options)).route(points, { ...options, schema: undefined });
const said = ({ maneuvers }) => maneuvers.map(({ instruction }) => instruction);
const codes = ({ warnings }) => warnings.map(({ code }) => code);

/** A direct way of 1000 m, and a way round of 1800 m. */
const choice = (direct, round = {}) => [
  road('100,100 200,100', round),
  road('200,100 1000,100', direct),
  road('1000,100 1100,100', round),
  road('200,100 200,500 1000,500 1000,100', round),
];
const expectMetres = async (found, metres) => expect((await found).metres).to.be.closeTo(metres, metres / 100 + 2);

describe('TileRouter', () => {
  describe('the network', () => {
    it('joins a road across tile edges and corners, at any angle', async () => {
      const metres = fc.integer({ min: 300, max: 3000 });
      const aside = fc.oneof(fc.integer({ min: -30, max: 30 }), fc.integer({ min: -3000, max: 3000 }));
      const crosses = async (west, east, south, north, isTurned) => {
        const ends = [
          [-west, south],
          [east, north],
        ].map((pair) => (isTurned ? pair.toReversed() : pair));
        const points = ends.map(([x, y]) => at(x, y));
        await expectMetres(route([road(ends.join(' '), { oneway: 1 })], {}, points), distance(points[0], points[1]));
      };
      await fc.assert(fc.asyncProperty(metres, metres, aside, aside, fc.boolean(), crosses), { seed: 1, numRuns: 80 });
    });

    it('joins roads across the antimeridian', async () => {
      const edge = 180 * 111_000;
      const roads = [road(`${edge - 500},100 ${edge},100`), road(`${-edge},100 ${500 - edge},100`)];
      const points = [at(edge - 500, 100), at(500 - edge, 100)];
      await expectMetres(route(roads, { bounds: [-180, 0.0001, 180, 0.001] }, points), 1000);
    });

    it('finds a crossroads that has no vertex, and a side road that stops just short', async () => {
      const main = road('100,100 1100,100');
      await expectMetres(route([main, road('600,-400 600,600')], {}, [at(100, 100), at(600, 600)]), 1000);
      await expectMetres(route([main, road('600,101.5 600,600')], {}, [at(100, 100), at(600, 600)]), 1000);
    });

    for (const brunnel of ['bridge', 'tunnel']) {
      it(`does not join a ${brunnel} to what it crosses, even at a shared vertex`, async () => {
        const roads = [road('100,100 600,150 1100,100'), road('500,-400 600,150 500,600', { brunnel })];
        expect((await failure(route(roads, {}, [at(100, 100), at(500, 600)]))).code).to.equal('no-route');
        await expectMetres(route(choice({ brunnel })), 1000);
      });
    }

    it('keeps to one-way streets, except on foot', async () => {
      await expectMetres(route(choice({ oneway: 1 })), 1000);
      await expectMetres(route(choice({ oneway: -1 })), 1800);
      await expectMetres(route(choice({ oneway: -1 }), { mode: 'bicycle' }), 1800);
      await expectMetres(route(choice({ oneway: -1 }), { mode: 'pedestrian' }), 1000);
      await expectMetres(route(choice({ oneway: 1 }), {}, [at(700, 100), at(500, 100)]), 2200);
    });

    it('keeps each traveller off what is closed to them', async () => {
      await expectMetres(route(choice({ class: 'path' })), 1800);
      await expectMetres(route(choice({ class: 'rail' }), { mode: 'pedestrian' }), 1800);
      await expectMetres(route(choice({ class: 'motorway' }), { mode: 'bicycle' }), 1800);
      await expectMetres(route(choice({ foot: 'no' }), { mode: 'pedestrian' }), 1800);
      await expectMetres(route(choice({ access: 'no' })), 1800);
      await expectMetres(route(choice({ class: 'service', service: 'emergency_access' }), { type: 'shortest' }), 1800);
      expect(codes(await route(choice({ access: 'no' }), {}, [at(100, 100), at(600, 100)]))).to.eql(['private-road']);
    });

    it('reads the Protomaps schema, and says what it does not record', async () => {
      const minor = { kind: 'minor_road', kind_detail: 'residential', name: 'Long Lane' };
      const roads = choice({ ...minor, oneway: '-1', name: 'Short Street' }, minor);
      const found = await route(roads, { schema: 'protomaps', avoid: ['tolls'] });
      await expectMetres(found, 1800);
      expect([said(found)[0], codes(found)]).to.eql(['Head east on Long Lane', ['unsupported-option']]);
      expect(said(await route(roads, { schema: 'protomaps', mode: 'pedestrian' }))[1]).to.contain('Short Street');
    });

    it('reads the Shortbread schema: its flags, names, surfaces, access and ferries', async () => {
      const street = { kind: 'residential', name: 'Lange Gasse', name_en: 'Long Lane' };
      const on = (direct, options = {}) => route(choice(direct, street), { schema: 'shortbread', ...options });
      await expectMetres(on({ ...street, oneway: true, oneway_reverse: false }), 1000);
      await expectMetres(on({ ...street, oneway: true, oneway_reverse: true }), 1800);
      await expectMetres(on({ kind: 'pedestrian' }), 1800);
      await expectMetres(on({ kind: 'tram', rail: true }, { mode: 'pedestrian' }), 1800);
      await expectMetres(on({ kind: 'busway' }), 1800);
      await expectMetres(on({ ...street, motorcar: 'no' }), 1800);
      await expectMetres(on({ ...street, motorcar: 'no' }, { mode: 'bicycle' }), 1000);
      await expectMetres(on({ ...street, surface: 'gravel' }, { avoid: ['unpaved'] }), 1800);
      await expectMetres(on({ kind: 'track', surface: 'asphalt' }, { avoid: ['unpaved'], type: 'shortest' }), 1000);
      const found = await on(
        { kind: 'ferry', name: 'Blue Line' },
        { type: 'shortest', language: 'en', avoid: ['tolls'] },
      );
      expect(said(found).slice(0, 2)).to.eql(['Head east on Long Lane', 'Take the ferry Blue Line']);
      expect(codes(found)).to.eql(['unsupported-option']);
    });

    it('finds the same way when it has room for only a few tiles', async () => {
      const roads = [road('100,100 30000,100 30000,3000 100,3000')];
      const source = await openTileSource(town(roads, { bounds: [0, 0, 0.3, 0.04] }));
      const network = new RoadNetwork(source, 10_000);
      const points = [at(100, 100), at(100, 3000)];
      const profile = new Profile(checkRequest(points));
      const [[from], [to]] = await Promise.all(points.map((point) => new Snapper(network, profile).around(point)));
      const steps = await new AStarSearch(network, profile, from, to).run();
      expect(new Set(steps.map(({ graph }) => `${graph.id.x}/${graph.id.y}`)).size).to.equal(26);
      expect(network.bytes).to.be.at.most(10_000);
    });
  });

  describe('options', () => {
    it('tells the fastest from the shortest', async () => {
      const roads = choice({ class: 'service' }, { class: 'primary' });
      const [fastest, shortest] = [await route(roads), await route(roads, { type: 'shortest' })];
      await expectMetres(fastest, 1800);
      await expectMetres(shortest, 1000);
      expect(fastest.seconds).to.be.below(shortest.seconds);
    });

    const AVOIDED = {
      ferries: { class: 'ferry' },
      motorways: { class: 'motorway' },
      tolls: { toll: 1 },
      tunnels: { brunnel: 'tunnel' },
      unpaved: { surface: 'unpaved' },
      stairs: { class: 'path', subclass: 'steps' },
    };
    for (const [what, properties] of Object.entries(AVOIDED)) {
      it(`avoids ${what}, or says that it could not`, async () => {
        const options = { mode: what === 'stairs' ? 'pedestrian' : 'car', type: 'shortest' };
        await expectMetres(route(choice(properties), options), 1000);
        await expectMetres(route(choice(properties), { ...options, avoid: [what] }), 1800);
        expect(codes(await route(choice(properties).slice(0, 3), { ...options, avoid: [what] }))).to.eql([
          'not-avoided',
        ]);
      });
    }

    it('passes through every stop, and gives the time of arrival', async () => {
      const found = await route(choice({}), { departure: 5000 }, [ENDS[0], at(600, 500), ENDS[1]]);
      await expectMetres(found, 1800);
      expect(found.maneuvers.filter(({ type }) => type === 'waypoint')).to.have.length(1);
      expect(found.arrival).to.be.closeTo(5000 + found.seconds * 1000, 1);
    });

    it('goes nowhere between a point and itself', async () => {
      expect((await route(choice({ oneway: 1 }), {}, [at(600, 100), at(600, 100)])).metres).to.equal(0);
    });
  });

  describe('instructions', () => {
    it('names the turns and their streets, and is silent about bends and side roads', async () => {
      const roads = [
        road('-500,100 600,100 900,100', { name: 'Басты', 'name:en': 'High Street' }),
        road('300,100 300,400'),
        road('600,100 600,500 900,500 1200,500', { name: 'Mill Lane' }),
        road('900,500 900,300', { name: 'Well Row' }),
      ];
      const found = await route(roads, { language: 'en' }, [at(-500, 100), at(900, 300)]);
      expect(said(found)).to.eql([
        'Head east on High Street',
        'Turn left onto Mill Lane',
        'Turn right onto Well Row',
        'Arrive at your destination',
      ]);
      expect(distance(found.line[found.maneuvers[1].index], at(600, 100))).to.be.below(1);
    });

    it('counts the exits of a roundabout', async () => {
      const ring = Array.from({ length: 17 }, (_, index) => (index * Math.PI) / 8).map((angle) =>
        [600 + 30 * Math.cos(angle), 600 + 30 * Math.sin(angle)].map(Math.round),
      );
      const arms = [road('100,600 570,600'), road('600,570 600,100'), road('630,600 1100,600')];
      const roads = [road(ring.join(' '), { oneway: 1 }), ...arms, road('600,630 600,1100', { name: 'North Road' })];
      const found = await route(roads, {}, [at(100, 600), at(600, 1100)]);
      expect(said(found).slice(1, -1)).to.eql(['At the roundabout, take exit 3 onto North Road']);
    });

    it('says which side of a fork to keep to', async () => {
      const roads = [road('100,100 600,100'), road('600,100 1100,200'), road('600,100 1100,10')];
      expect(said(await route(roads, {}, [at(100, 100), at(1100, 200)]))[1]).to.equal('Keep left');
    });
  });

  describe('failures', () => {
    it('says which waypoint is outside the data, far from a road or out of reach', async () => {
      const roads = [
        road('100,100 1100,100'),
        road('100,2300 300,2300'),
        road('2400,100 2400,2400', { class: 'rail' }),
      ];
      const outside = await failure(route(roads, {}, [ENDS[0], { lat: 5, lon: 5 }, ENDS[1]]));
      expect([outside.code, outside.details]).to.eql(['outside-data', { waypoint: 1 }]);
      expect(outside.message).to.match(/^Stop 1 .*town\.pmtiles/);
      expect((await failure(route(roads, {}, [at(2420, 2300), ENDS[1]]))).code).to.equal('no-road');
      const island = await failure(route(roads, {}, [ENDS[0], at(200, 2300)]));
      expect([island.code, island.details]).to.eql(['no-route', { leg: 0 }]);
      expect(codes(await route(roads, {}, [ENDS[0], at(1100, 600)]))).to.eql(['far-from-road']);
    });

    it('starts on the main network rather than on a nearer scrap of road', async () => {
      const comb = Array.from({ length: 350 }, (_, index) => road(`${100 + index * 6},100 ${100 + index * 6},80`));
      await expectMetres(
        route([road('100,100 2300,100'), ...comb, road('90,150 130,150')], {}, [at(100, 145), ENDS[1]]),
        1000,
      );
    });

    it('warns of an option that does not exist, and reads a departure as text', async () => {
      const options = { avoidTolls: true, via: undefined, departure: '2030-05-01T08:00:00Z' };
      const { warnings, departure } = await new TileRouter(town(choice({}))).route(ENDS, options);
      expect(warnings.map(({ code }) => code)).to.deep.equal(['unsupported-option']);
      expect(warnings[0].message).to.contain('avoidTolls');
      expect(departure).to.equal(Date.UTC(2030, 4, 1, 8));
    });

    it('refuses what it cannot do, and stops when aborted', async () => {
      const router = new TileRouter(town(choice({})));
      expect((await failure(router.route(ENDS, { mode: 'truck' }))).code).to.equal('unsupported-mode');
      for (const [points, options] of [
        [[ENDS[0]]],
        [[ENDS[0], { lat: 91, lon: 0 }]],
        [ENDS, { avoid: ['hills'] }],
        [ENDS, null],
      ]) {
        expect((await failure(router.route(points, options))).code).to.equal('invalid-argument');
      }
      const controller = new AbortController();
      const aborted = router.route(ENDS, { signal: controller.signal });
      controller.abort('enough');
      expect(await failure(aborted)).to.equal('enough');
      await expectMetres(router.route(ENDS), 1000);
    });
  });
});
