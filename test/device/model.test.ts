import { expect } from 'chai';
import { anglesOf, attitudeOf } from '../../src/device/attitude.js';
import { chooseMethods } from '../../src/device/criteria.js';
import { applyChange } from '../../src/device/emulator/changes.js';
import { fixAt, timeToFix } from '../../src/device/emulator/location.js';
import { orientationAt, readingAt } from '../../src/device/emulator/readings.js';
import { blankRecord } from '../../src/device/emulator/record.js';
import { buildTrace } from '../../src/device/emulator/trace.js';
import { declination } from '../../src/device/index.js';
import { buffered } from '../../src/device/sensors.js';
import { azimuth, distance } from '../../src/geo/index.js';
import { CORNER, HERE, testSignal } from './support.js';

const after = (stored, change, time = 0) => ({ ...stored, record: applyChange(stored.record, change, time) });

/** A device that set out at time 0. */
function playing(settings = {}, points = CORNER, speed) {
  const trace = buildTrace(points, 'trace', speed);
  return after(after({ record: blankRecord('a'), trace }, { type: 'set', settings }), {
    type: 'load',
    trace,
    play: true,
  });
}

describe('an emulated device as a function of time', () => {
  it('interpolates position and height, and derives speed and course', () => {
    const fix = fixAt(playing(), 50_000);
    expect(fix).to.include({ valid: true, time: 50_000, lon: 71, alt: 310, course: 0, emulated: true });
    expect(fix.lat).to.be.closeTo(51.0005, 1e-9);
    expect(fix.speed).to.be.closeTo(distance(CORNER[0], CORNER[1]) / 100, 1e-4);
    expect(fixAt(playing(), 150_000).course).to.be.closeTo(azimuth(CORNER[1], CORNER[2]), 0.01);
  });

  it('stops at the end, facing the way it came, unless it loops', () => {
    expect(fixAt(playing(), 999_000)).to.include({ lat: 51.001, lon: 71.002, speed: 0 });
    expect(orientationAt(playing(), 999_000).heading).to.be.closeTo(90, 0.01);
    expect(fixAt(playing({ loop: true }), 250_000).lat).to.be.closeTo(51.0005, 1e-9);
  });

  it('does not jump when the rate changes, and holds still while paused', () => {
    const faster = after(playing(), { type: 'set', settings: { rate: 10 } }, 20_000);
    expect(fixAt(faster, 20_000).lat).to.be.closeTo(51.0002, 1e-9);
    expect(fixAt(faster, 23_000).lat).to.be.closeTo(51.0005, 1e-9);
    expect(fixAt(after(faster, { type: 'pause' }, 23_000), 90_000).lat).to.be.closeTo(51.0005, 1e-9);
  });

  it('takes a line at a chosen speed, the short way over the antimeridian', () => {
    const line = [
      { lat: 0, lon: 179.999 },
      { lat: 0, lon: -179.999 },
    ];
    const fix = fixAt(playing({}, line, 10), 15_000);
    expect(distance(line[0], fix)).to.be.closeTo(150, 0.01);
    expect(fix.lon).to.be.below(-179.999);
    expect(fix.speed).to.be.closeTo(10, 1e-6);
  });

  it('has no fix where the recording had none', () => {
    const stored = playing({}, [CORNER[0], CORNER[1], { valid: false, time: 1_150_000 }, CORNER[2]]);
    expect(fixAt(stored, 50_000).valid).to.equal(true);
    expect(fixAt(stored, 150_000).error).to.equal('fix-not-attainable');
  });

  it('goes on when the same markup is declared again, and restarts for another trace', () => {
    const { trace } = playing();
    const markup = { type: 'declare', trace, rate: 2, autoplay: true };
    const paused = after(after({ record: blankRecord('a'), trace }, markup), { type: 'pause' }, 5000);
    expect(after(paused, markup, 9000).record.clock).to.include({ elapsed: 10_000, playing: false });
    const other = { ...markup, trace: buildTrace(CORNER.slice(1), 'trace') };
    expect(after(paused, other, 9000).record.clock).to.include({ elapsed: 0, playing: true });
  });

  for (const method of ['autonomous', 'assisted', 'wifi', 'cell']) {
    it(`keeps most realistic ${method} fixes within their accuracy, the same for the same seed`, () => {
      const at = (seed) => after(playing({ realistic: true, seed }), { type: 'move', position: HERE });
      const fixes = Array.from({ length: 400 }, (_, index) => fixAt(at(1), index * 31_000, method));
      expect(fixes.filter((fix) => distance(fix, HERE) <= fix.accuracy).length).to.be.above(360);
      expect(Math.max(...fixes.map((fix) => distance(fix, HERE) / fix.accuracy))).to.be.above(0.05);
      expect(fixAt(at(1), 0, method)).to.deep.equal(fixes[0]);
      expect(fixAt(at(2), 0, method).lat).not.to.equal(fixes[0].lat);
    });
  }

  it('starts hot within ten seconds, warm within an hour, and otherwise cold', () => {
    const record = { ...playing({ realistic: true }).record, lockedAt: 0 };
    expect(timeToFix(record, 'autonomous', 10_000)).to.be.within(800, 1200);
    expect(timeToFix(record, 'autonomous', 10_001)).to.be.within(20_000, 30_000);
    expect(timeToFix(record, 'autonomous', 3_600_001)).to.be.within(36_000, 54_000);
    expect(timeToFix(record, 'assisted', 3_600_001)).to.be.below(10_000);
    expect(timeToFix(playing().record, 'autonomous', 0)).to.equal(0);
  });

  const FAULTS = [
    [{ privacy: 'restricted' }, 'cell', 'permission-denied'],
    [{ chipset: 'dead' }, 'assisted', 'chipset-malfunction'],
    [{ chipset: 'dead' }, 'cell', undefined],
    [{ battery: 5 }, 'assisted', 'battery-too-low'],
    [{ battery: 5, charging: true }, 'assisted', undefined],
    [{ almanac: 'stale' }, 'assisted', undefined],
    [{ almanac: 'stale', network: false }, 'assisted', 'almanac-out-of-date'],
    [{ almanac: 'refused' }, 'autonomous', 'almanac-override-refused'],
    [{ sky: 'none' }, 'assisted', 'fix-not-attainable'],
    [{ sky: 'none', network: false }, 'assisted', 'fix-not-attainable-unassisted'],
    [{ network: false }, 'wifi', 'no-network'],
  ];
  for (const [settings, method, code] of FAULTS) {
    it(`gives ${code ?? 'a fix'} by ${method} with ${JSON.stringify(settings)}`, () => {
      const fix = fixAt(playing(settings), 0, method);
      expect([fix.valid, fix.error, 'lat' in fix, fix.emulated]).to.deep.equal([!code, code, !code, true]);
    });
  }

  it('feels gravity along the axis that points up, and a turn to the right as negative', () => {
    expect(readingAt(playing({ pitch: 90 }), 'acceleration', 0).values.y).to.be.closeTo(9.81, 0.01);
    expect(readingAt(playing({ roll: 90 }), 'acceleration', 0).values.x).to.be.closeTo(-9.81, 0.01);
    expect(readingAt(playing(), 'rotation_rate', 100_100).values.z).to.be.closeTo(-180, 0.1);
  });
});

describe('criteria', () => {
  it('choose the source that fits', () => {
    const CASES = [
      [{}, ['assisted']],
      [{ free: true }, ['autonomous']],
      [{ power: 'low' }, ['wifi', 'cell']],
      [{ accuracy: 100 }, ['wifi', 'assisted']],
      [{ accuracy: 100, altitude: true }, ['assisted']],
      [{ accuracy: 1 }, ['assisted']],
      [{ responseTime: 100 }, ['cell', 'assisted']],
      [{ delay: 'no' }, ['cell']],
      [{ power: 'low', speedAndCourse: true }, []],
      [{ methods: ['cell'], failover: 'wifi' }, ['cell', 'wifi']],
    ];
    for (const [criteria, methods] of CASES) expect(chooseMethods(criteria), JSON.stringify(criteria)).to.eql(methods);
  });
});

describe('heading', () => {
  it('survives the trip to a turned screen’s angles and back, up to upright', () => {
    for (const screen of [0, 90, 180, 270, -90]) {
      for (const [pitch, roll] of [
        [0, 0],
        [30, -20],
        [-15, 40],
        [90, 0],
      ]) {
        const back = attitudeOf(anglesOf({ heading: 200, pitch, roll }, screen), screen);
        expect([back.heading, back.pitch, back.roll].map((degrees) => Math.round(degrees) + 0)).to.eql([
          200,
          pitch,
          roll,
        ]);
      }
    }
  });

  const heading = (alpha, beta, gamma, screen = 0) => attitudeOf({ alpha, beta, gamma }, screen).heading;

  it('holds as the device is raised, past upright, or rolled', () => {
    for (let beta = -85; beta <= 150; beta += 5) expect(heading(330, beta, 0), `at ${beta}`).to.be.closeTo(30, 1e-6);
    expect(heading(330, 30, 25)).to.be.closeTo(30, 1e-6);
  });

  it('follows the top of the picture on a turned screen, flat or upright', () => {
    expect(heading(60, 0, 0, 90)).to.be.closeTo(30, 1e-6);
    expect(heading(60, 0, -90, 90)).to.be.closeTo(30, 1e-6);
    expect(heading(240, 0, 40, 270)).to.be.closeTo(30, 1e-6);
    expect(attitudeOf({ alpha: 60, beta: 0, gamma: -40 }, 90).pitch).to.be.closeTo(40, 1e-6);
  });

  it('comes back from the angles that the shim sends', () => {
    const attitude = { heading: 200, pitch: 25, roll: -15 };
    const back = attitudeOf(anglesOf(attitude), 0);
    for (const name in attitude) expect(back[name]).to.be.closeTo(attitude[name], 1e-6);
  });
});

describe('declination', () => {
  it('is east in Seattle and west in Cape Town', () => {
    expect(declination({ lat: 47.6, lon: -122.3 }, Date.UTC(2026, 0)).degrees).to.be.closeTo(15, 0.5);
    expect(declination({ lat: -33.9, lon: 18.4 }, Date.UTC(2026, 0)).degrees).to.be.closeTo(-26.5, 1);
  });

  it('says when the date is outside the model', () => {
    expect([2020, 2027, 2031].map((year) => declination(HERE, Date.UTC(year, 0)).outdated)).to.eql([true, false, true]);
  });
});

describe('a sensor buffer', () => {
  it('keeps the newest readings for a busy listener, and says that some were lost', async () => {
    const batches = [];
    let finish;
    const busy = new Promise((resolve) => (finish = resolve));
    const push = buffered((readings, lost) => batches.push([readings, lost]) && busy, {
      bufferSize: 2,
      signal: testSignal(),
    });
    [1, 2, 3, 4, 5].forEach(push);
    finish();
    await busy;
    expect(batches).to.eql([
      [[1, 2], false],
      [[4, 5], true],
    ]);
  });

  it('delivers a part of a buffer after its period', async () => {
    const batch = await new Promise((resolve) =>
      buffered(resolve, { bufferSize: 9, period: 1, signal: testSignal() })(1),
    );
    expect(batch).to.eql([1]);
  });
});
