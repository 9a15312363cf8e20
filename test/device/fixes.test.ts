import { expect } from 'chai';
import { Outbox } from '../../src/device/tracker/outbox.js';
import { TrackingServer } from '../../src/device/tracker/tracking-server.js';
import { Track } from '../../src/device/tracker/track.js';
import { until } from '../support/dom.js';
import { freshName, testSignal } from './support.js';

const done = (request) =>
  new Promise((resolve) => (request.onsuccess = request.oncomplete = () => resolve(request.result)));
const fixAt = (lat, time) => ({ valid: true, lat, lon: 0, time });

describe('stored tracks and queues', () => {
  it('opens version 1', async () => {
    const fixture = await (await fetch('/test/device/fixes-v1.json')).json();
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

    const track = new Track('', 'survey', () => {}, testSignal());
    await track.loaded;
    expect([
      track.recording,
      track.latest.segments.map(({ length }) => length),
      Math.round(track.latest.metres),
    ]).to.deep.equal([true, [2, 1], 111]);

    const sent = [];
    const { key } = new TrackingServer({ url: 'https://tracking.example/', protocol: 'traccar', identifier: 'tablet' });
    const server = { key, send: async ({ lat }) => sent.push(lat) };
    const outbox = new Outbox(server, { onChange() {}, onSent() {}, onError() {} }, testSignal());
    await outbox.flush();
    expect([sent, outbox.queued, outbox.paused]).to.deep.equal([[1, 3], 0, true]);
  });

  it('records a step once though two tabs see it, skips jitter, and breaks the line where nobody watched', async () => {
    const name = freshName();
    const [one, other] = [0, 1].map(() => new Track('', name, () => {}, testSignal()));
    await one.start();
    await until(() => other.recording);
    for (const fix of [fixAt(0, 0), fixAt(0.00001, 1000), fixAt(0.001, 2000), fixAt(0.1, 3_600_000)]) {
      await Promise.all([one.add(fix), other.add(fix)]);
    }
    expect((await other.read()).map((fixes) => fixes.map(({ lat }) => lat))).to.deep.equal([[0, 0.001], [0.1]]);
  });
});
