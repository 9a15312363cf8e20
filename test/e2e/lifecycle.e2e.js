import assert from 'node:assert/strict';
import { after, describe, test } from 'node:test';
import { isDeepStrictEqual } from 'node:util';
import { tagNames } from '../../scripts/lib/bundles.js';
import { KIT, launch, LOW_RESOLUTION, openTablet, serve } from './support.js';

const EVERY_TAG = `
  <cairn-map id="map" basemap="astana.pmtiles" lat="51.128" lon="71.43" zoom="17" style="height: 200px">
    <cairn-overlay src="survey.kml"></cairn-overlay>
    <cairn-marker lat="51.128" lon="71.43" label="Here"></cairn-marker>
    <cairn-shape lat="51.128" lon="71.43" radius="50"></cairn-shape>
    <cairn-landmark-layer editable></cairn-landmark-layer>
    <cairn-draw></cairn-draw>
    <cairn-geofence lat="51.128" lon="71.43" radius="90"></cairn-geofence>
    <cairn-location></cairn-location>
    <cairn-compass slot="top-end"></cairn-compass>
  </cairn-map>
  <cairn-layout3d style="height: 100px">
    <cairn-figure src="robot.mbac" texture="robot.bmp" actions="robot.mtra"></cairn-figure>
    <cairn-sprite texture="sprites.bmp" region="0 0 128 128" width="22"></cairn-sprite>
  </cairn-layout3d>
  <cairn-search for="map"></cairn-search>
  <cairn-sensor quantity="acceleration"></cairn-sensor>
  <cairn-handset model="series40"><p>Hello</p></cairn-handset>
  <cairn-route for="map" waypoints="51.128,71.43 51.131,71.425"></cairn-route>
  <cairn-layers for="map"></cairn-layers>
  <cairn-landmarks for="map"></cairn-landmarks>
  <cairn-emulator device="walker" src="walk.gpx"></cairn-emulator>
  <cairn-tracker url="/positions"></cairn-tracker>
  <cairn-offline for="map" worker="cairn-sw.js"></cairn-offline>`;

/** Runs in the page before the kit, and counts the browser resources that the kit takes and releases. */
function trackResources() {
  const wrap = (owner, name, note) => {
    const original = owner[name];
    owner[name] = function (...parameters) {
      const result = original.apply(this, parameters);
      note(this, result, ...parameters);
      return result;
    };
  };
  const [watches, contexts, observers, sensors] = [new Set(), new Set(), new Set(), new Set()];
  wrap(Geolocation.prototype, 'watchPosition', (_, id) => watches.add(id));
  wrap(Geolocation.prototype, 'clearWatch', (_, __, id) => watches.delete(id));
  wrap(Sensor.prototype, 'start', (sensor) => sensors.add(sensor));
  wrap(Sensor.prototype, 'stop', (sensor) => sensors.delete(sensor));
  for (const { prototype } of [ResizeObserver, IntersectionObserver]) {
    wrap(prototype, 'observe', (observer) => observers.add(observer));
    wrap(prototype, 'disconnect', (observer) => observers.delete(observer));
  }
  for (const { prototype } of [HTMLCanvasElement, OffscreenCanvas]) {
    wrap(prototype, 'getContext', (_, context, kind) => kind.startsWith('webgl') && context && contexts.add(context));
  }
  window.frameRequests = 0;
  wrap(window, 'requestAnimationFrame', () => window.frameRequests++);
  window.resourcesInUse = () => {
    for (const context of contexts) if (context.isContextLost()) contexts.delete(context);
    return { watches: watches.size, sensors: sensors.size, observers: observers.size, contexts: contexts.size };
  };
}

const browser = await launch();
after(() => browser.close());

async function open(t, tags = tagNames()) {
  const site = await serve({
    ...KIT,
    '/index.html': '<!doctype html><script type="module" src="cairn/cairn.js"></script><main></main>',
    '/positions': (_, response) => response.end(),
    '/': 'demo',
  });
  const page = await openTablet(browser, {
    ...LOW_RESOLUTION,
    viewport: { width: 400, height: 500 },
    permissions: ['geolocation', 'accelerometer', 'gyroscope', 'magnetometer'],
    geolocation: { latitude: 51.128, longitude: 71.43 },
  });
  t.after(() => Promise.all([page.context().close(), site.stop()]));
  await page.addInitScript(trackResources);
  await page.goto(site.url);
  await page.evaluate(
    (names) => import('/cairn/cairn.js').then(({ load }) => Promise.all(names.map((name) => load(`cairn-${name}`)))),
    tags,
  );
  return page;
}

/** Adds every tag, and waits until those that load anything have done so. */
const addAndRun = (page) =>
  page.evaluate(async (html) => {
    const $ = (selector) => document.querySelector(selector);
    const fires = (tag, name) => new Promise((resolve) => $(tag).addEventListener(name, resolve, { once: true }));
    $('main').innerHTML = html;
    await Promise.all([
      fires('cairn-overlay', 'cairn-load'),
      fires('cairn-figure', 'cairn-load'),
      fires('cairn-route', 'cairn-route-change'),
      $('cairn-map').ready.then(() => $('cairn-search').search('bayterek')),
      $('cairn-offline').ready,
    ]);
  }, EVERY_TAG);

/** Adds every tag and removes it at once, which cuts all sorts of work short. Only every eighth round is visible, since drawing is slow. */
const addAndInterrupt = (page, times) =>
  page.evaluate(
    async ([html, times]) => {
      const main = document.querySelector('main');
      for (let round = 1; round <= times; round++) {
        main.hidden = round % 8 > 0;
        main.innerHTML = html;
        for (let frames = main.hidden ? 0 : 2; frames > 0; frames--) await new Promise(requestAnimationFrame);
        await new Promise((resolve) => setTimeout(resolve));
      }
      main.hidden = false;
    },
    [EVERY_TAG, times],
  );

/** Reads until the reading is good or twenty seconds have passed, and returns the last reading. */
async function poll(page, read, isGood) {
  let reading = await read();
  for (let tries = 0; tries < 40 && !isGood(reading); tries++) reading = await page.waitForTimeout(500).then(read);
  return reading;
}

const resourcesInUse = async (page) => ({
  workers: page.workers().length,
  ...(await page.evaluate(() => window.resourcesInUse())),
});
const NOTHING = { workers: 0, watches: 0, sensors: 0, observers: 0, contexts: 0 };

async function removeAll(page) {
  await page.evaluate(() => document.querySelector('main').replaceChildren());
  const left = await poll(
    page,
    () => resourcesInUse(page),
    (resources) => isDeepStrictEqual(resources, NOTHING),
  );
  assert.deepEqual(left, NOTHING);
}

/** The size of the scripts' objects. Compiled code, which grows as the engine optimises, and the browser's own are left out. */
async function bytesOfData(client) {
  let text = '';
  const take = ({ chunk }) => (text += chunk);
  client.on('HeapProfiler.addHeapSnapshotChunk', take);
  await client.send('HeapProfiler.takeHeapSnapshot');
  client.off('HeapProfiler.addHeapSnapshotChunk', take);
  const { snapshot, nodes } = JSON.parse(text);
  const { node_fields: fields, node_types: types } = snapshot.meta;
  let bytes = 0;
  for (let at = 0; at < nodes.length; at += fields.length) {
    const type = types[0][nodes[at + fields.indexOf('type')]];
    if (type !== 'code' && type !== 'native') bytes += nodes[at + fields.indexOf('self_size')];
  }
  return bytes;
}

test('the page of these tests has every tag', () => {
  assert.deepEqual(
    tagNames().filter((name) => !EVERY_TAG.includes(`</cairn-${name}>`)),
    [],
  );
});

/**
 * Runs in the page. Waits for the first pause in drawing, which ends start-up, and then reports all that is drawn in
 * the next ten seconds. There is no second try, so anything that ticks at least that often is reported.
 */
async function activityWhenIdle() {
  const [PAUSE_MS, START_UP_MS, IDLE_MS] = [3000, 60_000, 10_000];
  const rootsIn = (root) => [
    root,
    ...[...root.querySelectorAll('*')].flatMap(({ shadowRoot }) => (shadowRoot ? rootsIn(shadowRoot) : [])),
  ];
  async function sample() {
    const before = window.frameRequests;
    await new Promise((resolve) => setTimeout(resolve, 100));
    const animations = rootsIn(document)
      .flatMap((root) => root.getAnimations())
      .filter(({ playState }) => playState === 'running')
      .map(({ effect }) => `an animation of ${effect.target.outerHTML}`);
    return window.frameRequests > before ? ['a frame', ...animations] : animations;
  }

  const start = Date.now();
  for (let lastActive = start; Date.now() < lastActive + PAUSE_MS && Date.now() < start + START_UP_MS;) {
    if ((await sample()).length) lastActive = Date.now();
  }
  const activity = [];
  for (const end = Date.now() + IDLE_MS; Date.now() < end;) activity.push(...(await sample()));
  return [...new Set(activity)];
}

// These spend their time waiting, so they wait together.
describe('an idle page', { concurrency: true }, () => {
  test('with every tag draws no frames', async (t) => {
    const page = await open(t);
    await addAndRun(page);
    assert.deepEqual(await page.evaluate(activityWhenIdle), []);
    assert.equal((await resourcesInUse(page)).contexts, 2, 'The map and the viewer are both still running.');
    assert.deepEqual(page.errors, []);
  });

  test('is not taken for idle if it draws or animates every few seconds', async (t) => {
    const page = await open(t, []);
    await page.evaluate(() => {
      setInterval(() => requestAnimationFrame(() => {}), 7000);
      setInterval(() => document.querySelector('main').animate({ opacity: [0, 1] }, 2000), 7000);
    });
    assert.deepEqual((await page.evaluate(activityWhenIdle)).sort(), ['a frame', 'an animation of <main></main>']);
  });
});

test('adding and removing every tag 100 times leaves nothing behind', { timeout: 900_000 }, async (t) => {
  const page = await open(t);
  const client = await page.context().newCDPSession(page);
  async function memory() {
    await client.send('HeapProfiler.collectGarbage');
    const { nodes, jsEventListeners: listeners } = await client.send('Memory.getDOMCounters');
    return { nodes, listeners, heap: await bytesOfData(client) };
  }
  async function cycle(times) {
    await addAndInterrupt(page, times - 1);
    await addAndRun(page);
    const { workers, watches, contexts } = await resourcesInUse(page);
    assert.ok(workers && watches && contexts, 'The resources of running tags are counted.');
    await removeAll(page);
  }

  // The first rounds load code, compile it and fill the caches of templates and styles.
  await cycle(20);
  await page.waitForTimeout(2000);
  const before = await memory();
  for (let batch = 0; batch < 5; batch++) await cycle(16);
  // One leaked set of tags would hold thousands of nodes.
  const isFlat = ({ nodes, listeners, heap }) =>
    nodes < before.nodes + 80 && listeners <= before.listeners && heap < before.heap + 250_000;
  const end = await poll(page, memory, isFlat);
  t.diagnostic(`After 20: ${JSON.stringify(before)}. After 100: ${JSON.stringify(end)}.`);
  assert.ok(isFlat(end));
  assert.deepEqual(page.errors, []);
});
