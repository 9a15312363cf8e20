import { expect } from 'chai';
import { locale } from '../../src/core/text.js';
import '../../src/elements/location/index.js';
import '../../src/elements/map/index.js';
import { toFix } from '../../src/elements/location/remote-source.js';
import russian from '../../src/elements/shared/language/catalogues/ru/device.js';
import { readTrace } from '../../src/formats/index.js';
import { HERE, standing } from '../device/support.js';
import { button, expectAccessible, mount, nextEvent, recordEvents, shadowText, until } from '../support/dom.js';
import { emulateMedia } from '../support/engine.js';
import { at, mouseDrag } from '../support/input.js';

async function located(attributes = '', settings = {}) {
  const { emulator } = await standing(settings);
  const markup = `<cairn-location device="${emulator.name}" interval="20" ${attributes}></cairn-location>`;
  return { emulator, markup, element: await mount(markup) };
}
const shows = (element, text) => until(() => shadowText(element).includes(text));
const jsonUrl = (value) => `data:application/json,${encodeURIComponent(JSON.stringify(value))}`;

describe('<cairn-location>', () => {
  it('starts by itself where it may, and reads out a position that is marked as emulated', async () => {
    const { element, emulator } = await located();
    expect(await nextEvent(element, 'cairn-fix')).to.include({ ...HERE, valid: true, emulated: true });
    await shows(element, '51.12800, 71.43000');
    expect(shadowText(element)).to.contain('Emulated').and.contain('satellites in use');
    button(element, 'DMS').click();
    await shows(element, '51°07′40.8″N');
    await expectAccessible(element);
    element.interval = 60_000;
    await nextEvent(element, 'cairn-fix');
    await emulator.moveTo({ ...HERE, lat: 51.129 });
    element.interval = 59_000;
    await until(() => /Since last fix\s*111 m/.test(shadowText(element)));
  });

  it('asks only on a tap, and explains a refusal', async () => {
    const realConfirm = window.confirm;
    let asked = 0;
    window.confirm = () => !++asked;
    try {
      const { element } = await located('', { privacy: 'ask' });
      const [states, errors] = ['cairn-provider-state', 'cairn-error'].map((name) => recordEvents(element, name));
      const allow = await until(() => button(element, 'Allow'));
      expect(asked).to.equal(0);
      allow.click();
      await shows(element, 'Access is turned off');
      expect([asked, states, errors.map(({ code }) => code)]).to.deep.equal([
        1,
        [{ state: 'out-of-service' }],
        ['permission-denied'],
      ]);
    } finally {
      window.confirm = realConfirm;
    }
  });

  it('keeps the last position in view while there is none, and stops watching while paused', async () => {
    const { element, emulator } = await located('methods="autonomous" timeout="50" max-age="30"');
    await shows(element, 'up to date');
    await emulator.set({ chipset: 'dead' });
    await shows(element, 'out of order');
    expect([element.fix.valid, shadowText(element).includes('51.12800')]).to.deep.equal([false, true]);
    await emulator.set({ chipset: 'working' });
    element.paused = true;
    (await until(() => button(element, 'Resume'))).click();
    await until(() => element.fix?.valid);
  });

  it('goes on recording in a new element, exports GPX, and asks before deleting', async () => {
    const { element, emulator, markup } = await located('track');
    await until(() => element.fix);
    await element.startRecording();
    await emulator.moveTo({ ...HERE, lat: 51.129 });
    await shows(element, 'Recording · 111 m');
    element.remove();
    const again = await mount(markup);
    await until(() => again.recording);
    await emulator.moveTo({ ...HERE, lat: 51.1305 });
    await shows(again, 'Recording · 278 m');
    button(again, 'Stop recording').click();
    const gpx = await again.exportTrack();
    expect((await readTrace(gpx)).fixes.map(({ lat }) => lat)).to.deep.equal([51.128, 51.129, 51.1305]);
    expect(await gpx.text()).to.contain('<src>emulated</src>');
    (await until(() => button(again, 'Delete the track'))).click();
    (await until(() => button(again, 'Delete'))).click();
    await shows(again, 'No track yet');
  });

  it('polls another device, and says when the answer holds no position', async () => {
    const element = await mount(`<cairn-location src="${jsonUrl({ lat: '1.5', lng: 2 })}"></cairn-location>`);
    await shows(element, '1.50000, 2.00000');
    element.src = jsonUrl({ lat: '', lon: null });
    expect((await nextEvent(element, 'cairn-error')).code).to.equal('no-position');
    locale.find = (key) => russian[key];
    try {
      element.requestUpdate();
      await shows(element, 'нет координат. Нужен JSON');
    } finally {
      delete locale.find;
    }
  });

  it('reads the newest position of Traccar, OwnTracks or GeoJSON, in their units', () => {
    const traccar = (fixTime, speed) => ({ fixTime, speed, latitude: 1, longitude: 2 });
    expect(
      toFix([traccar('2024-01-02T00:00:00.000+00:00', 10), traccar('2024-01-01T00:00:00Z', 0)]).speed,
    ).to.be.closeTo(5.14, 0.01);
    expect(toFix({ lat: 1, lon: 2, tst: 1_700_000_000, vel: 36, cog: 0 })).to.include({
      time: 1.7e12,
      speed: 10,
      course: 0,
    });
    expect(toFix({ features: [{ geometry: { type: 'Point', coordinates: [2, 1] } }] })).to.include({ lat: 1, lon: 2 });
  });

  it('goes on following when the page moves the map, unless that answers a later tap', async () => {
    const { emulator } = await standing();
    const map = await mount(
      `<cairn-map device="${emulator.name}" zoom="14"><cairn-location follow interval="20"></cairn-location></cairn-map>`,
    );
    const isBack = () => until(() => Math.abs(map.lat - HERE.lat) < 1e-5 && !map.maplibre.isMoving());
    await map.ready;
    await isBack();
    Object.defineProperty(navigator, 'userActivation', { value: { isActive: true }, configurable: true });
    try {
      map.lat = 51.14;
      await map.updateComplete;
      await isBack();
      document.body.click();
      map.lat = 51.14;
      await until(() => !map.firstElementChild.follow);
    } finally {
      delete navigator.userActivation;
    }
  });

  it('on a map, draws the dot, follows at the press of its button, and stops when the user pans', async () => {
    const { emulator } = await standing({ heading: 90 });
    const map = await mount(
      `<cairn-map device="${emulator.name}" lat="50" lon="70" zoom="4"><cairn-location interval="20"></cairn-location></cairn-map>`,
    );
    const element = map.firstElementChild;
    const isAt = (lat) => until(() => Math.abs(map.lat - lat) < 1e-5 && !map.maplibre.isMoving());
    await map.ready;
    await until(() => map.maplibre.queryRenderedFeatures().some(({ properties }) => properties.label === 'Emulated'));
    expect([map.lat, shadowText(element)]).to.deep.equal([50, '']);

    button(map, 'Show where I am').click();
    await isAt(51.128);
    expect(map.zoom).to.be.closeTo(16, 1e-6);
    button(map, 'Zoom out').click();
    await until(() => map.zoom === 15);
    await emulator.moveTo({ ...HERE, lat: 51.129 });
    await isAt(51.129);

    button(map, 'Following').click();
    await until(() => map.bearing === 90);
    button(map, 'Turn north up').click();
    await until(() => map.bearing === 0);
    expect([element.follow, element.headingUp]).to.deep.equal([true, false]);

    await mouseDrag(at(map, { x: 200, y: 100 }), at(map, { x: 200, y: 220 }));
    await until(() => !element.follow && !map.maplibre.isMoving());
    await emulator.moveTo(HERE);
    await until(() => element.fix.lat === HERE.lat);
    expect([map.lat > 51.129, map.maplibre.isMoving()]).to.deep.equal([true, false]);

    element.remove();
    await until(() => !button(map, 'Show where I am'));
  });
});

describe('<cairn-location> with reduced motion', () => {
  before(() => emulateMedia({ reducedMotion: 'reduce' }));
  after(() => emulateMedia({ reducedMotion: 'no-preference' }));

  it('goes on following after each jump', async () => {
    const { emulator } = await standing();
    const map = await mount(
      `<cairn-map device="${emulator.name}" lat="50" lon="70" zoom="4"><cairn-location interval="20"></cairn-location></cairn-map>`,
    );
    await map.ready;
    (await until(() => button(map, 'Show where I am'))).click();
    for (const lat of [51.128, 51.1291, 51.1303, 51.1317]) {
      await emulator.moveTo({ ...HERE, lat });
      await until(() => Math.abs(map.lat - lat) < 1e-5);
    }
  });
});
