import { expect } from 'chai';
import fc from 'fast-check';
import { Proximity } from '../../src/device/index.js';
import { destination, distance } from '../../src/geo/index.js';

const FENCE = { lat: 51, lon: 71, radius: 100 };
const fixAt = (metres, accuracy = 10) => ({ valid: true, time: 0, accuracy, ...destination(FENCE, 90, metres) });
const walk = (proximity, ...metres) => metres.flatMap((each) => proximity.update(fixAt(each))).map(({ type }) => type);

describe('Proximity', () => {
  it('takes jitter at the edge for one visit', () => {
    const proximity = new Proximity([FENCE]);
    expect(walk(proximity, 105, 99, 104, 96, 130, 98, 112, 125, 125, 101, 95)).to.deep.equal(['enter']);
    expect(walk(proximity, 120, 120, 120, 110, 99, 500)).to.deep.equal(['leave', 'enter', 'leave']);
  });

  it('allows a shape the same jitter and accuracy as a circle', () => {
    const distanceFrom = (point) => Math.max(0, distance(FENCE, point) - 100);
    const proximity = new Proximity([{ lat: 0, lon: 0, radius: 0, aroundShape: { widthMetres: 200, distanceFrom } }]);
    expect(proximity.update(fixAt(0, 201))).to.deep.equal([]);
    expect(walk(proximity, 105, 99, 104, 96, 130, 98, 112, 125, 125, 101, 95)).to.deep.equal(['enter']);
    expect(walk(proximity, 120, 120, 120, 110, 99, 500)).to.deep.equal(['leave', 'enter', 'leave']);
  });

  it('reports one visit with once', () => {
    expect(walk(Object.assign(new Proximity([FENCE]), { once: true }), 0, 500, 0, 500)).to.deep.equal([
      'enter',
      'leave',
    ]);
  });

  it('is moved by neither an invalid fix nor one too rough for the fence', () => {
    const proximity = new Proximity([FENCE]);
    expect([{ ...fixAt(0), valid: false }, fixAt(0, 900)].flatMap((fix) => proximity.update(fix))).to.deep.equal([]);
    walk(proximity, 0);
    expect(proximity.update(fixAt(700, 900))).to.deep.equal([]);
  });

  it('keeps a visit when the list is replaced, and refuses a fence with no size', () => {
    const proximity = new Proximity([{ ...FENCE, id: 'a' }]);
    walk(proximity, 0);
    proximity.fences = [{ ...FENCE, id: 'a' }];
    expect(walk(proximity, 0, 500)).to.deep.equal(['leave']);
    expect(() => new Proximity([{ ...FENCE, radius: NaN }])).to.throw('radius');
  });

  it('agrees with the geodesic everywhere, at the poles and the antimeridian too', () => {
    const within = (min, max) => fc.double({ min, max, noNaN: true });
    const fences = fc.record({ lat: within(-90, 90), lon: within(-180, 180), radius: within(1, 5e6) });
    fc.assert(
      fc.property(fences, fc.nat(359), fc.integer({ min: 90, max: 110 }), (fence, degrees, percent) => {
        const point = destination(fence, degrees, (fence.radius * percent) / 100);
        const crossings = new Proximity([fence]).update({ valid: true, time: 0, ...point });
        expect(crossings.length).to.equal(Number(distance(fence, point) <= fence.radius));
      }),
      { seed: 179, numRuns: 2000 },
    );
  });

  it('finds the one fence of 10,000 that holds the fix', () => {
    const grid = Array.from({ length: 10_000 }, (_, at) => ({
      lat: (at % 100) / 100,
      lon: Math.floor(at / 100) / 100,
      radius: 50,
    }));
    const crossings = new Proximity(grid).update({ valid: true, time: 0, lat: 0.34, lon: 0.12 });
    expect(crossings.map(({ fence }) => fence)).to.deep.equal([grid[1234]]);
  });
});
