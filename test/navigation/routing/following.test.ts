import { expect } from 'chai';
import { readOverlay } from '../../../src/formats/read.js';
import { readTrace } from '../../../src/formats/read-trace.js';
import { RouteTracker } from '../../../src/navigation/routing/route-tracker.js';
import { TileRouter } from '../../../src/navigation/routing/tile-router.js';
import { writeRoute } from '../../../src/navigation/routing/write-route.js';
import { at, road, town } from './town.js';

const router = new TileRouter(town([road('100,100 1100,100'), road('600,100 600,600', { name: 'R&D <Way>' })]));

describe('following a route', () => {
  it('counts down to the next manoeuvre and to the end', async () => {
    const route = await router.route([at(100, 100), at(600, 600)]);
    const tracker = new RouteTracker(route);
    const early = tracker.update(at(400, 110));
    expect(early.maneuver.direction).to.equal('left');
    expect(early.metresToManeuver).to.be.closeTo(200, 3);
    expect(early.seconds / route.seconds).to.be.closeTo(0.7, 0.03);
    expect(tracker.update(at(600, 200)).maneuver.type).to.equal('arrive');
    expect(tracker.update(at(600, 595)).state).to.equal('arrived');
  });

  it('forgives a stray or a vague fix, but not a run of them', async () => {
    const tracker = new RouteTracker(await router.route([at(100, 100), at(600, 600)]));
    const distance = at(300, 200);
    const states = [distance, distance, { ...distance, accuracy: 90 }, distance, distance, distance].map(
      (fix) => tracker.update(fix).state,
    );
    expect(states).to.eql([...Array(5).fill('on-course'), 'off-course']);
  });

  it('tells the way out from the way back along the same road', async () => {
    const tracker = new RouteTracker(await router.route([at(100, 100), at(1100, 100), at(100, 100)]));
    const seen = [100, 500, 900, 1100, 900, 500, 100].map((east) => tracker.update(at(east, 100)));
    expect(seen.map(({ reached }) => reached)).to.eql([0, 0, 0, 1, 1, 1, 1]);
    expect(seen.findIndex(({ state }) => state === 'arrived')).to.equal(6);
  });
});

describe('writeRoute', () => {
  it('writes files that read back, with street names as text and the times of travel', async () => {
    const route = await router.route([at(100, 100), at(600, 600)], { departure: 1e12 });
    const { features } = await readOverlay(writeRoute(route, 'kml'));
    expect(features[0].geometry.coordinates).to.have.length(route.line.length);
    expect(features[2].properties.name).to.equal('Turn left onto R&D <Way>');
    const { fixes } = await readTrace(writeRoute(route, 'gpx'));
    expect(fixes.map(({ time }) => time)).to.include.members([route.departure, route.arrival]);
  });
});
