import { expect } from 'chai';
import { Track } from '../../src/device/tracker/track.js';
import '../../src/elements/landmark-layer/index.js';
import '../../src/elements/location/index.js';
import '../../src/elements/map/index.js';
import { readTrace } from '../../src/formats/index.js';
import { LandmarkStore } from '../../src/landmarks/index.js';
import { freshName, HERE, standing, testSignal } from '../device/support.js';
import { button, expectAccessible, mount, nextEvent, recordEvents, shadowText, until } from '../support/dom.js';

const shows = (element, text) => until(() => shadowText(element).includes(text));
const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
const latitudes = ({ geometry }) =>
  JSON.stringify(geometry.coordinates)
    .match(/51\.\d+/g)
    .map(Number);
const exported = async (element) => (await readTrace(await element.exportTrack())).fixes.map(({ lat }) => lat);

async function openStore() {
  const store = await LandmarkStore.open(freshName());
  testSignal().addEventListener('abort', () => store.close());
  return store;
}

async function recorder(wrap = (markup) => markup) {
  const [{ emulator }, store] = await Promise.all([standing(), openStore()]);
  const markup = `<cairn-location device="${emulator.name}" store="${store.name}" interval="20" track></cairn-location>`;
  const root = await mount(wrap(markup, store.name));
  const element = root.querySelector('cairn-location') ?? root;
  await until(() => element.fix?.valid);
  const go = async (lat, alt) => {
    await emulator.moveTo({ ...HERE, lat, alt });
    await until(() => element.fix.lat === lat);
  };
  return { emulator, store, markup, root, element, go };
}

describe('recording tracks', () => {
  it('makes a named landmark of each recording, with a line between pauses, and still exports them all', async () => {
    const { element, store, go } = await recorder();
    const saved = recordEvents(element, 'cairn-track-save');
    await go(51.127, 300);
    await element.startRecording();
    await go(51.128, 340);
    await shows(element, 'Climb 40 m');
    button(element, 'Pause recording').click();
    await shows(element, 'Paused · 111 m');
    expect([element.recording, element.recordingPaused, await store.count()]).to.deep.equal([false, true, 0]);
    await go(51.13, 350);
    await element.startRecording();
    await go(51.131, 350);
    await element.stopRecording();

    await element.startRecording();
    await shows(element, 'Recording · 0 m');
    await go(51.132, 350);
    await element.stopRecording();

    const [first, second] = await Promise.all(saved.map(({ id }) => store.get(id)));
    expect(await store.count()).to.equal(2);
    expect(first.geometry.coordinates.map((line) => line.map(([, lat, alt]) => `${lat} ${alt}`))).to.deep.equal([
      ['51.127 300', '51.128 340'],
      ['51.13 350', '51.131 350'],
    ]);
    expect(first.geometry.times.flat()).to.have.length(4).and.contain(first.time);
    expect([first.properties, second.geometry.type]).to.deep.equal([{ emulated: true }, 'LineString']);
    expect(second.name)
      .to.match(/^Track .*\d:\d\d/)
      .and.not.equal(first.name);
    expect(await exported(element)).to.deep.equal([51.127, 51.128, 51.13, 51.131, 51.131, 51.132]);

    (await until(() => button(element, 'Rename'))).click();
    (await until(() => element.shadowRoot.querySelector('input'))).value = 'North fence';
    await expectAccessible(element);
    button(element, 'Save').click();
    await shows(element, 'Saved “North fence”');
    await element.clearTrack();
    expect(await (await element.exportTrack()).text()).not.to.contain('<trkpt');
    expect((await store.get(second.id)).name).to.equal('North fence');
  });

  it('takes the notice of a saved track away after a while', async () => {
    const { element, go } = await recorder();
    await element.startRecording();
    await go(51.127, 300);
    await go(51.128, 300);
    const { setTimeout } = window;
    const waiting = [];
    window.setTimeout = (run, ms, ...rest) => (ms === 20_000 ? waiting.push(run) : setTimeout(run, ms, ...rest));
    await element.stopRecording().finally(() => Object.assign(window, { setTimeout }));
    await shows(element, 'Saved “Track');
    for (const run of waiting) run();
    await until(() => !shadowText(element).includes('Saved “Track'));
  });

  it('leaves pauses out of the running time', async () => {
    const track = new Track('', freshName(), () => {}, testSignal());
    await track.start();
    await track.add({ valid: true, lat: 0, lon: 0, time: 10_000 });
    await track.pause(15_000);
    expect(track.elapsed(50_000)).to.equal(5000);
    await track.start();
    await track.add({ valid: true, lat: 0, lon: 0, time: 60_000 });
    expect(track.elapsed(62_000)).to.equal(7000);
  });

  it('saves altitudes above sea level', async () => {
    const [store, name] = [await openStore(), freshName()];
    const track = new Track('', name, () => {}, testSignal());
    await track.start();
    // South of India, sea level is about 100 m below the ellipsoid.
    for (const lat of [4, 4.001])
      await track.add({ valid: true, lat, lon: 78, alt: -100, altDatum: 'ellipsoid', time: 0 });
    await (
      await mount(`<cairn-location track="${name}" store="${store.name}" paused></cairn-location>`)
    ).stopRecording();
    const [{ geometry, properties }] = await store.find();
    expect(geometry.coordinates[0][2]).to.be.within(0, 8);
    expect(properties).to.equal(undefined);
  });

  it('says that one position is no track', async () => {
    const { element, store } = await recorder();
    await element.startRecording();
    await element.stopRecording();
    await shows(element, 'No track was saved');
    expect(await store.count()).to.equal(0);
  });

  it('saves once when two tabs stop at the same time', async () => {
    const { element, store, markup, go } = await recorder();
    const other = await mount(markup);
    const [saved, errors] = ['cairn-track-save', 'cairn-error'].map((name) => recordEvents(document.body, name));
    await element.startRecording();
    await go(51.129);
    await Promise.all([element.stopRecording(), other.stopRecording()]);
    expect((await store.find()).map(latitudes)).to.deep.equal([[51.128, 51.129]]);
    expect([saved.length, errors]).to.deep.equal([1, []]);
  });

  it('finishes what a dead tab left, without doubling a track or bringing back a deleted one', async () => {
    const [store, name] = [await openStore(), freshName()];
    const track = new Track('', name, () => {}, testSignal());
    for (const lat of [51.1, 51.2, 51.3]) {
      await track.start();
      for (const step of [0, 1]) await track.add({ valid: true, lat, lon: step / 1000, time: step * 1000 });
      await track.stop(store.name);
    }
    const [stored, deleted, waiting] = track.recordings.map(({ stop }) => stop?.id);
    await store.add([stored, deleted].map((id) => ({ id })));
    await store.delete(deleted);
    const element = await mount(`<cairn-location track="${name}" paused></cairn-location>`);
    expect(latitudes(await nextEvent(element, 'cairn-track-save'))).to.deep.equal([51.3, 51.3]);
    expect((await store.find()).map(({ id }) => id)).to.have.members([stored, waiting]);
  });

  it('keeps a track that a full disk refuses, and saves it later', async () => {
    const { element, store, go } = await recorder();
    const errors = recordEvents(element, 'cairn-error');
    await element.startRecording();
    await go(51.129);
    const { add, put } = IDBObjectStore.prototype;
    const refusing = (write) =>
      function (...values) {
        if (this.transaction.db.name.includes(store.name)) throw new DOMException('Full', 'QuotaExceededError');
        return write.apply(this, values);
      };
    Object.assign(IDBObjectStore.prototype, { add: refusing(add), put: refusing(put) });
    await element.stopRecording().finally(() => Object.assign(IDBObjectStore.prototype, { add, put }));
    await shows(element, 'The track is kept');
    expect([errors.map(({ code }) => code), await exported(element)]).to.deep.equal([
      ['storage-full'],
      [51.128, 51.129],
    ]);
    button(element, 'Retry').click();
    expect(latitudes(await nextEvent(element, 'cairn-track-save'))).to.deep.equal([51.128, 51.129]);
  });

  it('goes on recording after the browser has deleted IndexedDB, but does not bring back a cleared track', async () => {
    const [name, cleared] = [freshName(), freshName()];
    for (const each of [name, cleared]) {
      const closed = new AbortController();
      const track = new Track('', each, () => {}, closed.signal);
      await track.start();
      for (let step = 0; step < 260; step++) await track.add({ valid: true, lat: step / 1000, lon: 0, time: step });
      await track.pause(0);
      await (each === cleared ? track.clear() : track.start());
      closed.abort();
    }
    await done(indexedDB.deleteDatabase('cairn-fixes'));
    const element = await mount(`<cairn-location track="${name}" paused></cairn-location>`);
    await shows(element, 'restored from a second copy');
    expect([element.recording, (await exported(element)).length]).to.deep.equal([true, 260]);
    expect(await new Track('', cleared, () => {}, testSignal()).read()).to.deep.equal([]);
  });

  it('opens the tracks of the first release, and saves each as one landmark', async () => {
    const fixture = await (await fetch('/test/device/tracks-first-release.json')).json();
    await done(indexedDB.deleteDatabase('cairn-fixes'));
    const opening = indexedDB.open('cairn-fixes', 1);
    opening.onupgradeneeded = () => {
      const heads = opening.result.createObjectStore('heads', { keyPath: 'list' });
      const rows = opening.result.createObjectStore('rows', { autoIncrement: true });
      rows.createIndex('list', 'list');
      fixture.heads.forEach((head) => heads.add(head));
      fixture.rows.forEach((row) => rows.add(row));
    };
    (await done(opening)).close();
    const store = await openStore();
    const open = (name) => mount(`<cairn-location track="${name}" store="${store.name}" paused></cairn-location>`);

    const stopped = await open('stopped');
    expect(await (await stopped.exportTrack()).text()).to.equal(fixture.gpx);
    (await until(() => button(stopped, 'Save the track as a landmark'))).click();
    const { geometry } = await nextEvent(stopped, 'cairn-track-save');
    const altitudes = [...fixture.gpx.matchAll(/<ele>(.*?)</g)].map(([, alt]) => Number(alt));
    expect(geometry.coordinates.map(({ length }) => length)).to.deep.equal([3, 2]);
    expect(geometry.coordinates.flat().map(([, , alt]) => alt)).to.deep.equal(altitudes);

    const running = await open('running');
    await until(() => running.recording);
    await running.stopRecording();
    expect(latitudes((await store.find({ text: 'running' }))[0])).to.deep.equal([51.2, 51.201]);
  });

  it('draws saved tracks itself only while no landmark layer does, and has live figures on the map', async () => {
    const { root: map, element, store, go } = await recorder((markup) => `<cairn-map>${markup}</cairn-map>`);
    await map.ready;
    element.withoutTrail = true;
    const lineCount = async () => {
      const sources = Object.keys(map.maplibre.getStyle().sources).filter((id) => /(paths|earlier)$/.test(id));
      const data = await Promise.all(sources.map((id) => map.maplibre.getSource(id).getData()));
      return data.flatMap(({ features }) => features).filter(({ geometry }) => geometry.coordinates.length > 1).length;
    };
    for (const lat of [51.129, 51.13, 51.131]) {
      await element.startRecording();
      await go(lat);
      await shows(map.shadowRoot.querySelector('[part=record]').previousElementSibling, 'Distance 111 m');
      await element.stopRecording();
    }
    await until(async () => (await lineCount()) === 3);
    map.insertAdjacentHTML('beforeend', `<cairn-landmark-layer store="${store.name}"></cairn-landmark-layer>`);
    await until(async () => (await lineCount()) === 0);
  });

  it('shows no cell for a method that the device does not report', async () => {
    const element = await mount(`<cairn-location src='data:application/json,{"lat":1,"lon":2}'></cairn-location>`);
    await shows(element, '1.00000, 2.00000');
    expect(shadowText(element)).not.to.contain('Method');
  });
});
