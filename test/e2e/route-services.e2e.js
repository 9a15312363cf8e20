// The adapters of the built library against loopback servers that answer as the services' manuals say.
import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import { json } from 'node:stream/consumers';
import { describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { createServer } from 'node:http';
import { DIST } from './support.js';

const { OsrmRouter, ValhallaRouter } = await import(pathToFileURL(resolve(DIST, 'lib/navigation.js')));

const POINTS = [
  { lat: 38.5, lon: -120.2 },
  { lat: 38.501, lon: -120.199 },
];
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const said = ({ maneuvers }) => maneuvers.map(({ instruction }) => instruction);

const OSRM_PARAMETERS = /^(alternatives|steps|annotations|geometries|overview|bearings|radiuses|exclude)$/;

/** `answer` gets each request, and returns its status and body. */
async function service(test, answer) {
  const asked = [];
  const server = createServer(async (request, response) => {
    const url = new URL(request.url, 'http://127.0.0.1');
    asked.push({ url, body: request.method === 'POST' ? await json(request) : undefined });
    // OSRM refuses a parameter that it does not know.
    const isUnknown =
      request.method === 'GET' && [...url.searchParams.keys()].some((name) => !OSRM_PARAMETERS.test(name));
    const [status, body] = isUnknown ? [400, { code: 'InvalidQuery' }] : await answer(asked.at(-1));
    response.writeHead(status).end(typeof body === 'string' ? body : JSON.stringify(body));
  });
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  test.after(() => server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}/base`, asked };
}

const [A, B, C] = [
  [-120.2, 38.5],
  [-120.199, 38.5],
  [-120.199, 38.501],
];
const step = (coordinates, distance, name, maneuver) => ({
  geometry: { type: 'LineString', coordinates },
  distance,
  duration: distance / 10,
  name,
  mode: 'driving',
  maneuver,
});
const steps = [
  step([A, B], 87, 'First Street', { type: 'depart', modifier: 'left', bearing_after: 90 }),
  step([B, C], 111, 'Second Street', { type: 'something new', modifier: 'sharp left' }),
  step([C, C], 0, 'Second Street', { type: 'arrive' }),
];
const OSRM = { code: 'Ok', routes: [{ distance: 198, duration: 19.8, legs: [{ steps }] }] };

const trip = (summary = {}) => ({
  trip: {
    units: 'kilometers',
    summary,
    legs: [
      {
        shape: '_izlhA~rlgdF?o}@o}@?',
        maneuvers: [
          { type: 1, street_names: ['First Street'], length: 0.087, time: 9, begin_shape_index: 0 },
          { type: 15, street_names: ['Second Street'], length: 0.111, time: 11, begin_shape_index: 1 },
          { type: 4, length: 0, time: 0, begin_shape_index: 2 },
        ],
      },
    ],
  },
});
const LINE = [A, B, C].map(([lon, lat]) => ({ lat, lon }));

describe('OsrmRouter', () => {
  it('asks with longitude first, and takes an unknown manoeuvre for a turn', async (test) => {
    const { url, asked } = await service(test, () => [200, OSRM]);
    const route = await new OsrmRouter(url).route(POINTS, { heading: 90 });
    assert.equal(asked[0].url.pathname, '/base/route/v1/driving/-120.200000,38.500000;-120.199000,38.501000');
    assert.equal(asked[0].url.searchParams.get('bearings'), '90,90;');
    assert.deepEqual([route.metres, route.line, route.maneuvers[1].index], [198, LINE, 1]);
    assert.deepEqual(said(route).slice(0, 2), ['Head east on First Street', 'Turn sharp left onto Second Street']);
  });

  it('reports every option that it cannot honour', async (test) => {
    const { url, asked } = await service(test, ({ url }) =>
      url.searchParams.get('exclude') === 'ferry' ? [400, { code: 'InvalidValue' }] : [200, OSRM],
    );
    const router = new OsrmRouter(url);
    const route = await router.route(POINTS, { type: 'shortest', avoid: ['tolls', 'motorways', 'tunnels'] });
    assert.equal(asked[0].url.searchParams.get('exclude'), 'toll');
    assert.deepEqual(codes(route), Array(3).fill('unsupported-option'));
    assert.deepEqual(codes(await router.route(POINTS, { avoid: ['ferries'] })), ['unsupported-option']);
    await assert.rejects(router.route(POINTS, { mode: 'pedestrian' }), { code: 'unsupported-mode' });
  });
});

describe('ValhallaRouter', () => {
  it('reads kilometres and shapes of six places, for a truck', async (test) => {
    const { url, asked } = await service(test, () => [200, trip()]);
    const route = await new ValhallaRouter(url).route(POINTS, { mode: 'truck', type: 'shortest', avoid: ['tolls'] });
    assert.deepEqual(asked[0].body.locations, POINTS);
    assert.deepEqual(asked[0].body.costing_options, { truck: { use_tolls: 0, shortest: true } });
    assert.deepEqual([route.metres, route.seconds, route.line, route.warnings], [198, 20, LINE, []]);
    assert.equal(said(route)[1], 'Turn left onto Second Street');
  });

  it('asks for public transport at the local time of departure', async (test) => {
    const { url, asked } = await service(test, () => [200, trip()]);
    await new ValhallaRouter(url).route(POINTS, { mode: 'transit', departure: new Date(2030, 2, 29, 8, 5) });
    const { costing, date_time: time } = asked[0].body;
    assert.deepEqual([costing, time], ['multimodal', { type: 1, value: '2030-03-29T08:05' }]);
  });

  it('reports what was not avoided, and the server’s own warnings', async (test) => {
    const reply = trip({ has_ferry: true });
    reply.trip.warnings = [{ code: 208, text: 'Hard exclusions are not allowed' }];
    const { url } = await service(test, () => [200, reply]);
    const route = await new ValhallaRouter(url).route(POINTS, { avoid: ['ferries', 'tunnels'] });
    assert.deepEqual(codes(route), ['not-avoided', 'provider-warning']);
  });
});

describe('alternatives and parks on a server', () => {
  const withStop = [...POINTS, POINTS[0]];

  it('OSRM gives alternatives between two points, and cannot avoid parks', async (test) => {
    const { url, asked } = await service(test, ({ url }) => {
      const legs = url.pathname
        .split(';')
        .slice(1)
        .map(() => ({ steps }));
      const other = { legs: [{ steps: [{ ...steps[0], distance: 150 }, ...steps.slice(1)] }] };
      return [200, { code: 'Ok', routes: url.searchParams.has('alternatives') ? [{ legs }, other] : [{ legs }] }];
    });
    const router = new OsrmRouter(url);
    const route = await router.route(POINTS, { alternatives: true, avoid: ['parks'] });
    assert.equal(asked[0].url.searchParams.get('alternatives'), '2');
    assert.deepEqual([route.metres, route.alternatives.map(({ metres }) => metres)], [198, [261]]);
    assert.match(route.warnings[0].message, /^Parks may be on this route/);
    const viaStop = await router.route(withStop, { alternatives: 1 });
    assert.deepEqual([viaStop.alternatives, codes(viaStop)], [[], ['unsupported-option']]);
    assert.equal('alternatives' in (await router.route(POINTS)), false);
  });

  it('OSRM still gives a route if it is set up to refuse alternatives', async (test) => {
    const { url } = await service(test, ({ url }) =>
      url.searchParams.has('alternatives') ? [400, { code: 'TooBig' }] : [200, OSRM],
    );
    const route = await new OsrmRouter(url).route(POINTS, { alternatives: 2 });
    assert.deepEqual([route.metres, route.alternatives, codes(route)], [198, [], ['unsupported-option']]);
  });

  it('Valhalla gives alternatives with warnings of their own, and cannot avoid parks', async (test) => {
    const { url, asked } = await service(test, ({ body }) => {
      return [200, { ...trip(), alternates: body.alternates && [trip({ has_toll: true }), { trip: {} }] }];
    });
    const router = new ValhallaRouter(url);
    const route = await router.route(POINTS, { alternatives: 3, avoid: ['tolls'], departure: 0 });
    assert.deepEqual([asked[0].body.alternates, asked[0].body.prioritize_bidirectional], [3, true]);
    assert.deepEqual([codes(route), route.alternatives.map(codes)], [[], [['not-avoided']]]);
    assert.deepEqual(codes(await router.route(POINTS, { avoid: ['parks'] })), ['unsupported-option']);
    assert.deepEqual(codes(await router.route(POINTS, { mode: 'transit', alternatives: 1 })), ['unsupported-option']);
  });
});

const EITHER = [
  [200, {}, 'bad-reply'],
  [200, '', 'bad-reply'],
  [200, '<html>Sign in</html>', 'bad-reply'],
  [503, '', 'http'],
];
const FAILURES = new Map([
  [
    OsrmRouter,
    [
      [400, { code: 'NoRoute' }, 'no-route'],
      [400, { code: 'NoSegment' }, 'no-road'],
      [400, { code: 'TooBig' }, 'too-far'],
      [400, { code: 'InvalidQuery' }, 'refused'],
      [200, { code: 'Ok', routes: [] }, 'no-route'],
      [200, { code: 'Ok', routes: [{ legs: [{ steps: [] }] }] }, 'bad-reply'],
    ],
  ],
  [
    ValhallaRouter,
    [
      [400, { error_code: 442 }, 'no-route'],
      [400, { error_code: 171 }, 'no-road'],
      [400, { error_code: 125, error: 'No costing method found' }, 'refused'],
      [200, { trip: { legs: [] } }, 'bad-reply'],
    ],
  ],
]);

for (const [Router, failures] of FAILURES) {
  describe(`${Router.name}, when things go wrong`, () => {
    it('names each failure', async (test) => {
      for (const [status, body, code] of [...failures, ...EITHER]) {
        const { url } = await service(test, () => [status, body]);
        await assert.rejects(new Router(url).route(POINTS), { code }, JSON.stringify(body));
      }
      await assert.rejects(new Router().route(POINTS), { code: 'invalid-argument' });
    });

    it('gives up on a late answer, after its timeout or when aborted', async (test) => {
      const controller = new AbortController();
      const { url } = await service(test, () => new Promise(() => controller.abort('enough')));
      await assert.rejects(new Router(url).route(POINTS, { signal: controller.signal }), (why) => why === 'enough');
      await assert.rejects(new Router(url, { timeout: 50 }).route(POINTS), { code: 'timeout' });
    });
  });
}
