import { expect } from 'chai';
import { getDevice } from '../../src/device/index.js';
import { until } from '../support/dom.js';
import { fakeGeolocation } from './geolocation.js';
import { listen, standing } from './support.js';

/** A horizontal and a vertical accuracy. */
const ACCURATE = { accuracy: 100, altitude: true };

describe('choosing a method by criteria', () => {
  // BlackBerry's table of JSR 179 criteria. Its four assisted modes are all `assisted` here.
  const TABLE = [
    ['autonomous, with an accuracy', { ...ACCURATE, free: true }, ['low', 'medium', 'high', undefined], 'autonomous'],
    ['autonomous, with none', { free: true }, ['medium', 'high', undefined], 'autonomous'],
    ['data optimal', {}, ['medium', 'high', undefined], 'assisted'],
    ['speed optimal', { ...ACCURATE, responseTime: 1000 }, ['high'], 'assisted'],
    ['MS-based', { ...ACCURATE, responseTime: 1000 }, ['medium', undefined], 'assisted'],
    ['accuracy optimal', { ...ACCURATE, responseTime: 60_000 }, ['high'], 'assisted'],
    ['MS-assisted', { ...ACCURATE, responseTime: 60_000 }, ['medium', undefined], 'assisted'],
    ['cell site, which Wi-Fi improves on', {}, ['low'], 'wifi'],
    ['cell site, at once', { responseTime: 500 }, ['low'], 'cell'],
  ];
  for (const [row, criteria, powers, method] of TABLE) {
    it(`follows the row “${row}”`, async () => {
      const { device } = await standing();
      for (const power of powers) expect((await device.getFix({ ...criteria, power })).method, power).to.equal(method);
    });
  }

  it('falls back from Wi-Fi to the satellites, and prefers them with high power', async () => {
    const { device, emulator } = await standing();
    const methodFor = async (options) => (await device.getFix({ accuracy: 50, ...options })).method;
    expect([await methodFor(), await methodFor({ power: 'high' })]).to.deep.equal(['wifi', 'assisted']);
    await emulator.set({ chipset: 'dead' });
    expect(await methodFor({ power: 'high' })).to.equal('wifi');
    await emulator.set({ chipset: 'working', network: false });
    for (const options of [{}, { power: 'medium' }, { responseTime: 500 }]) {
      expect(await methodFor(options)).to.equal('autonomous');
    }
  });

  describe('on hardware', () => {
    const at = (accuracy) => ({ latitude: 51, longitude: 71, accuracy });

    it('asks for high accuracy at once for 50 m, and not for 500 m or for low power', async () => {
      const asked = fakeGeolocation(() => at(30));
      for (const options of [{ accuracy: 50 }, { accuracy: 500 }, { accuracy: 50, power: 'low' }]) {
        await getDevice().getFix(options);
      }
      expect(asked).to.deep.equal([true, false, false]);
    });

    it('turns high accuracy on if the browser does not answer without it', async () => {
      fakeGeolocation(({ enableHighAccuracy }) => enableHighAccuracy && at(5));
      expect((await getDevice().getFix({ accuracy: 500, timeout: 200 })).accuracy).to.equal(5);
    });

    it('turns high accuracy on if the answer without it is too rough', async () => {
      fakeGeolocation(({ enableHighAccuracy }) => at(enableHighAccuracy ? 5 : 3000));
      const { fixes } = listen(getDevice(), { accuracy: 500 });
      await until(() => fixes.at(-1)?.accuracy === 5);
      expect(fixes[0].accuracy).to.equal(3000);
    });
  });
});
