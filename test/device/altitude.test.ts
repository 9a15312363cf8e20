import { expect } from 'chai';
import { getDevice, installShim } from '../../src/device/index.js';
import '../../src/elements/location/index.js';
import { landmarkAt } from '../../src/elements/shared/save-landmark.js';
import { toLif, toNmea, toText, writeLandmarks } from '../../src/formats/index.js';
import { writeTrack } from '../../src/formats/trace/write-gpx.js';
import { mount, shadowText, until } from '../support/dom.js';
import { pretendToBe } from '../support/platforms.js';
import { fakeGeolocation } from './geolocation.js';
import { freshName, standing, testSignal } from './support.js';

/** Sea level is 48 m above the ellipsoid here. */
const PLACE = { lat: 47, lon: 1 };
const heightsIn = (fix) => toNmea(fix, ['GGA']).split(',').slice(9, 13).join();

function standOn(platform, altitude) {
  pretendToBe(platform);
  fakeGeolocation(() => ({ latitude: PLACE.lat, longitude: PLACE.lon, accuracy: 4, altitude }));
}

describe('altitude', () => {
  for (const [platform, alt, altDatum] of [
    ['Android phone', 148, 'ellipsoid'],
    ['Android tablet that asks for desktop pages', 148, 'ellipsoid'],
    ['iPad', 100, 'sea-level'],
    ['iPhone', 100, 'sea-level'],
  ]) {
    it(`${platform}: even the first fix is written with its height above sea level`, async () => {
      standOn(platform, alt);
      const fix = await getDevice().getFix();
      expect(fix).to.include({ alt, altDatum, geoidHeight: 48 });
      expect(heightsIn(fix)).to.equal('100.0,M,48.0,M');
      expect(toText(fix)).to.contain('Altitude: 100 m above sea level');
      expect(toLif(fix)).to.contain('<alt>148</alt>');
      const landmarks = [landmarkAt(fix, 'Well')];
      expect(await (await writeLandmarks(landmarks, 'kml')).text()).to.contain('1,47,100<');
      expect(await (await writeLandmarks(landmarks, 'gpx')).text()).to.contain('<ele>100</ele>');
    });
  }

  it('shows and records sea level', async () => {
    standOn('Android phone', 148);
    const element = await mount(`<cairn-location track="${freshName()}"></cairn-location>`);
    await until(() => /Above sea level\s*100 m/.test(shadowText(element)));
    await element.startRecording();
    const gpx = await (await element.exportTrack()).text();
    expect(gpx).to.match(/<ele>100<\/ele><time>[^<]+<\/time><geoidheight>48<\/geoidheight>/);
    element.paused = true;
  });

  it('leaves alone an altitude whose datum is not known', async () => {
    standOn('Linux laptop', 148);
    const fix = await getDevice().getFix();
    expect(fix).not.to.have.any.keys('altDatum', 'geoidHeight');
    expect([heightsIn(fix), landmarkAt(fix, '').alt]).to.deep.equal(['148.0,M,,M', 148]);
    expect(await writeTrack([[fix]], '').text())
      .to.contain('<ele>148</ele>')
      .and.not.contain('geoidheight');
  });

  it('does not pass the ellipsoid off as sea level when there is no geoid', () => {
    const fix = { valid: true, time: 0, ...PLACE, alt: 148, altDatum: 'ellipsoid' };
    expect(heightsIn(fix)).to.equal('148.0,M,0.0,M');
    expect(toText(fix)).to.contain('148 m above the ellipsoid');
    expect(landmarkAt(fix, '')).to.deep.include({ alt: undefined, properties: { ellipsoidHeight: 148 } });
  });

  it('replays the same sea level from GPX, NMEA and fixes, and through the shim on Android', async () => {
    const { emulator, device } = await standing();
    const fix = { valid: true, time: 1e12, ...PLACE, alt: 148, altDatum: 'ellipsoid' };
    const whole = { ...fix, geoidHeight: 48 };
    for (const input of [writeTrack([[whole]], ''), toNmea(whole), [fix]]) {
      await emulator.reset();
      await emulator.load(input);
      expect(heightsIn(await device.getFix())).to.equal('100.0,M,48.0,M');
    }
    pretendToBe('Android phone');
    installShim(emulator.name, { signal: testSignal() });
    expect(heightsIn(await getDevice().getFix())).to.equal('100.0,M,48.0,M');
  });
});
