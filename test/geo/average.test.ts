import { expect } from 'chai';
import { averageOf, isElsewhere } from '../../src/geo/average.js';
import { destination, distance } from '../../src/geo/geodesic.js';

const HERE = { lat: 51, lon: 71 };
const fix = (east, accuracy, seconds = 0) => ({ ...destination(HERE, 90, east), accuracy, time: seconds * 1000 });
const steady = (seconds) => Array.from({ length: seconds + 1 }, (_, second) => fix(0, 8, second));

describe('an average of fixes', () => {
  it('weights by accuracy, and leaves out fixes that are far worse than the best', () => {
    const average = averageOf([fix(0, 4), fix(5, 8, 1), fix(60, 50, 2)]);
    expect(distance(HERE, average)).to.be.closeTo(1, 0.01);
    expect(average).to.include({ count: 2, time: 1000 });
  });

  it('improves with time rather than with the count, and by half at most', () => {
    expect(averageOf(steady(30)).accuracy).to.be.within(7.5, 8);
    expect(averageOf(steady(300)).accuracy).to.be.closeTo(8 / Math.SQRT2, 0.01);
    expect(averageOf(steady(3000)).accuracy).to.be.closeTo(4, 1e-6);
    expect(averageOf([fix(0, 8), fix(0, 8, 86_400)]).accuracy).to.be.closeTo(8 / Math.SQRT2, 0.01);
  });

  it('is no more accurate than the fixes agree', () => {
    expect(averageOf([fix(-6, 3), fix(6, 3, 1)]).accuracy).to.be.closeTo(6, 0.01);
  });

  it('copes with the antimeridian, and with accuracies that are absent or 0', () => {
    const average = averageOf([179.99999, -179.99997].map((lon, time) => ({ lat: 0, lon, time })));
    expect(average.lon).to.be.closeTo(-179.99999, 1e-9);
    expect(average.accuracy).to.equal(undefined);
    expect(averageOf([fix(0, 0), fix(0, 0, 1)]).lat).to.be.closeTo(51, 1e-9);
  });

  it('tells a fix of another place from a noisy one', () => {
    expect([8, 30].map((east) => isElsewhere(fix(0, 5), fix(east, 5)))).to.eql([false, true]);
  });
});
