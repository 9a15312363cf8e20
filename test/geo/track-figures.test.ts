import { expect } from 'chai';
import { trackFigures } from '../../src/geo/track-figures.js';

const START = Date.UTC(2026, 4, 1, 8);
/** At the equator. */
const METRES_PER_DEGREE = 110_574.3;

/** A line to the north. `at` gives the metres and the altitude for each second. */
function walk(seconds, at, step = 1) {
  const moments = Array.from({ length: seconds / step + 1 }, (_, index) => index * step);
  const coordinates = moments.map(at).map(([metres, ...alt]) => [0, metres / METRES_PER_DEGREE, ...alt]);
  return { type: 'LineString', coordinates, times: [moments.map((second) => START + second * 1000)] };
}

/** Noise that is about normal, with a deviation of 1. */
function noise(seed) {
  const random = () => (seed = (seed * 16807) % 2147483647) / 2147483647;
  return () => Array.from({ length: 12 }, random).reduce((sum, each) => sum + each, -6);
}

describe('a track’s figures', () => {
  it('counts three hills and not the noise on them, however often the points come', () => {
    const hills = (second) => 25 * (1 - Math.cos((second / 1200) * 2 * Math.PI));
    for (let seed = 1; seed <= 12; seed++) {
      const [error, step] = [noise(seed), [1, 3, 10][seed % 3]];
      const hilly = trackFigures(walk(3600, (second) => [second * 1.3, 200 + hills(second) + 3 * error()], step));
      const flat = trackFigures(walk(3600, (second) => [second * 1.3, 200 + 3 * error()], step));
      expect(hilly.climb).to.be.closeTo(150, 20);
      expect(hilly.descent).to.be.closeTo(150, 20);
      expect(flat.climb).to.be.below(15);
    }
  });

  it('ignores a spike and a wrong first fix, and keeps all of a steady slope and of a summit between distant points', () => {
    expect(trackFigures(walk(600, (second) => [second, second === 300 ? 900 : 100])).climb).to.equal(0);
    expect(trackFigures(walk(600, (second) => [second, second ? 100 : 55], 10)).climb).to.equal(0);
    expect(trackFigures(walk(600, (second) => [second, second / 10])).climb).to.be.closeTo(60, 0.01);
    const summit = trackFigures(walk(2, (second) => [second * 500, [100, 400, 250][second]]));
    expect(summit).to.include({ climb: 300, descent: 150 });
  });

  it('leaves a rest out of the moving time, though the position wanders', () => {
    const error = noise(7);
    const metres = (second) => Math.min(second, 600) + Math.max(0, second - 1200) + error();
    const { start, duration, movingTime } = trackFigures(walk(1800, (second) => [metres(second)]));
    expect([start, duration]).to.deep.equal([START, 1_800_000]);
    expect(movingTime).to.be.closeTo(1_200_000, 40_000);
  });

  it('counts neither the distance, the climb nor the time of a gap as movement', () => {
    const [low, high] = [walk(100, (second) => [second, 10]), walk(100, (second) => [5000 + second, 800])];
    const times = [low.times[0], high.times[0].map((time) => time + 3_600_000)];
    const figures = trackFigures({ type: 'MultiLineString', coordinates: [low.coordinates, high.coordinates], times });
    expect(figures).to.include({ climb: 0, duration: 3_700_000, movingTime: 200_000 });
    expect(figures.distance).to.be.closeTo(200, 0.01);
  });

  it('gives no figure that it cannot know, and skips missing times and a clock that was not set', () => {
    const { times, ...untimed } = walk(10, (second) => [second, 0]);
    expect(trackFigures(untimed)).to.have.keys('distance', 'profile');
    const track = walk(10, (second) => (second % 2 ? [second] : [second, 50]));
    track.times[0].splice(0, 2, 0, null);
    expect(trackFigures(track)).to.include({ start: START + 2000, duration: 8000, climb: 0 });
  });
});
