import { expect } from 'chai';
import { getDevice, installShim } from '../../src/device/index.js';
import { until } from '../support/dom.js';
import { PLATFORMS, pretendToBe } from '../support/platforms.js';
import { standing, testSignal } from './support.js';

const device = getDevice();
const rounded = ({ heading, pitch, roll }) => [heading, pitch, roll].map((degrees) => Math.round(degrees) + 0);

/** The angles of a device whose page points to 30° with its top raised by 20°, after each quarter turn. */
const RAISED = [
  { alpha: 330, beta: 20, gamma: 0 },
  { alpha: 60, beta: 0, gamma: -20 },
  { alpha: 150, beta: -20, gamma: 0 },
  { alpha: 240, beta: 0, gamma: 20 },
];

describe('the compass and the accelerometer', () => {
  for (const [name, { isApple }] of Object.entries(PLATFORMS)) {
    it(`${name}: the heading is that of the page in all four rotations`, () => {
      let latest;
      device.watchOrientation((orientation) => (latest = orientation), { signal: testSignal() });
      return until(() => {
        const heard = RAISED.map((angles, turns) => {
          pretendToBe(name, turns);
          // Safari's alpha starts anywhere, and its compass is that of the top of the device in portrait.
          const safari = {
            alpha: angles.alpha + 17,
            webkitCompassHeading: 360 - angles.alpha,
            webkitCompassAccuracy: 10,
          };
          const event = new Event(isApple ? 'deviceorientation' : 'deviceorientationabsolute');
          dispatchEvent(Object.assign(event, angles, isApple && safari));
          return latest && rounded(latest);
        });
        return latest && expect(heard).to.deep.equal(Array(4).fill([30, 20, 0]));
      });
    });

    it(`${name}: acceleration points up`, async () => {
      pretendToBe(name);
      const [sensor] = await device.findSensors({ quantity: 'acceleration' });
      const reading = sensor.read();
      const accelerationIncludingGravity = isApple ? { x: 0, y: -3, z: -9 } : { x: 0, y: 3, z: 9 };
      dispatchEvent(Object.assign(new Event('devicemotion'), { accelerationIncludingGravity }));
      expect((await reading).values).to.deep.equal({ x: 0, y: 3, z: 9 });
    });
  }

  it('the shim gives the angles that a device with a turned screen would', async () => {
    const { emulator } = await standing({ heading: 30, pitch: 20 });
    const signal = testSignal();
    let [event, latest] = [];
    installShim(emulator.name, { signal });
    addEventListener('deviceorientation', (each) => (event = each), { signal });
    device.watchOrientation((orientation) => (latest = orientation), { signal });
    for (const [turns, angles] of RAISED.entries()) {
      pretendToBe('iPad', turns);
      event = latest = undefined;
      await until(() => event && latest);
      for (const [name, degrees] of Object.entries(angles)) expect(event[name], name).to.be.closeTo(degrees, 1e-6);
      expect(rounded(latest)).to.deep.equal([30, 20, 0]);
    }
  });
});
