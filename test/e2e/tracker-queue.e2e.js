// One page serves all of these tests. Each makes trackers of its own, and gives them a stored queue.
import assert from 'node:assert/strict';
import { text } from 'node:stream/consumers';
import { after, afterEach, before, test } from 'node:test';
import { PROXY_HEADERS, recorder, traccar, trackMe, valhalla } from './stock-servers.js';
import { KIT, launch, openTablet, serve } from './support.js';

/** All that the first release stored for a tracker that could not send its fixes. */
const RELEASED = {
  heads: [{ list: '["queue","http://127.0.0.1:42595/trackar","traccar","tablet"]', latest: 1797740636424 }],
  rows: [
    {
      list: '["queue","http://127.0.0.1:42595/trackar","traccar","tablet"]',
      fix: { valid: true, time: 1797740635430, lat: 51.1, lon: 71.4, accuracy: 8 },
    },
    {
      list: '["queue","http://127.0.0.1:42595/trackar","traccar","tablet"]',
      fix: { valid: true, time: 1797740636424, lat: 51.2, lon: 71.4, accuracy: 12, course: 0 },
    },
  ],
};

let browser, site, page;
before(async () => {
  const html = '<!doctype html><link rel="icon" href="data:,"><script type="module" src="cairn/cairn.js"></script>';
  [browser, site] = await Promise.all([launch(), serve({ ...KIT, '/index.html': html })]);
  page = await openTablet(browser, { permissions: ['geolocation'], geolocation: { latitude: 1, longitude: 71 } });
  await page.goto(site.url);
  // The first tracker makes the database.
  await show('url="/none" paused');
});
after(() => Promise.all([browser.close(), site.stop()]));
afterEach(async () => {
  await removeTrackers();
  await store({ heads: [], rows: [] }, true);
  assert.deepEqual(page.errors, []);
});

async function removeTrackers() {
  await page.evaluate(async () => {
    document.body.replaceChildren();
    while ((await navigator.locks.query()).held.length) await new Promise((resolve) => setTimeout(resolve, 20));
  });
}

const store = (records, isAll) =>
  page.evaluate(
    async ([records, isAll]) => {
      const database = await new Promise(
        (resolve) => (indexedDB.open('cairn-fixes').onsuccess = (event) => resolve(event.target.result)),
      );
      const transaction = database.transaction(['heads', 'rows'], 'readwrite');
      for (const [name, values] of Object.entries(records)) {
        if (isAll) transaction.objectStore(name).clear();
        for (const value of values) transaction.objectStore(name).put(value);
      }
      await new Promise((resolve) => (transaction.oncomplete = resolve));
      database.close();
    },
    [records, isAll],
  );

function queue(url, lats, head = {}) {
  const list = JSON.stringify(['queue', url, 'traccar', 'tablet']);
  const rows = lats.map((lat) => ({ list, fix: { valid: true, time: 1.7e12 + lat * 1000, lat, lon: 71 } }));
  return store({ heads: [{ list, ...head }], rows });
}

/** Adds a tracker, and waits for its first attempt to send. */
async function show(attributes, tag = 'cairn-tracker') {
  await page.evaluate(
    async ([attributes, tag]) => {
      document.body.insertAdjacentHTML('beforeend', `<${tag} ${attributes} identifier="tablet"></${tag}>`);
      await customElements.whenDefined(tag);
    },
    [attributes, tag],
  );
  const element = await page.locator(tag).last().elementHandle();
  if (tag === 'cairn-tracker') await flush(element);
  return element;
}

const flush = (element) => element.evaluate((tracker) => tracker.flush().catch(({ code }) => code));
const counts = (element) => element.evaluate(({ queued, refused }) => [queued, refused]);
const set = (element, values) => element.evaluate((tracker, to) => Object.assign(tracker, to).updateComplete, values);
const until = (element, check) => page.waitForFunction(check, element, { polling: 20 });
const lats = ({ positions }) => positions.map(({ lat }) => Number(lat));
const range = (count) => Array.from({ length: count }, (_, index) => index + 1);
const button = (name) => page.getByRole('button', { name });

test('a report that is always refused is set aside, and can be saved and sent again', async (context) => {
  const server = await traccar(context);
  server.intercept = ({ lat }) => ['1', '3'].includes(lat) && [400];
  await queue(server.url, range(5));
  const tracker = await show(`url="${server.url}" paused`);
  assert.deepEqual(
    [lats(server), await counts(tracker)],
    [
      [2, 4, 5],
      [0, 2],
    ],
  );
  await page.getByText('2 positions were refused and set aside.').waitFor();
  const [download] = await Promise.all([page.waitForEvent('download'), button('Save as GPX').tap()]);
  assert.deepEqual((await text(await download.createReadStream())).match(/lat="\d"/g), ['lat="1"', 'lat="3"']);
  await button('Delete').waitFor();
  server.intercept = () => {};
  await button('Send again').press('Enter');
  await until(tracker, ({ queued, refused }) => queued + refused === 0);
  assert.deepEqual(lats(server), [2, 4, 5, 1, 3]);
});

test('a long run of refused reports does not hold up the rest', async (context) => {
  const server = await traccar(context);
  server.intercept = ({ lat }) => lat <= 20 && [400];
  await queue(server.url, range(22));
  const tracker = await show(`url="${server.url}" paused`);
  assert.deepEqual(
    [lats(server).sort(), await counts(tracker)],
    [
      [21, 22],
      [0, 20],
    ],
  );
});

test('a report whose refusal a proxy hides is set aside too, and CORS is not blamed', async (context) => {
  const server = await traccar(context);
  server.intercept = ({ id, lat }) => (!id || lat === '2') && [400, {}];
  await queue(server.url, range(3));
  const tracker = await show(`url="${server.url}" paused`);
  await page.getByText('probably means an error').waitFor();
  for (let round = 0; round < 3; round++) await flush(tracker);
  assert.deepEqual(
    [lats(server), await counts(tracker)],
    [
      [1, 3],
      [0, 1],
    ],
  );
});

test('a report that a firewall blocks, or that gets an error in JSON with status 200, is set aside', async (context) => {
  const server = await traccar(context);
  server.intercept = ({ lat }) => ({ 2: [403], 4: [200, PROXY_HEADERS, '{"error":"Not stored"}'] })[lat];
  await queue(server.url, range(5));
  const tracker = await show(`url="${server.url}" paused`);
  for (let round = 0; round < 3; round++) await flush(tracker);
  assert.deepEqual(lats(server), [1, 3, 5]);
  assert.deepEqual(await counts(tracker), [0, 2]);
});

test('the button for a queue that was left behind names the new path or identifier', async (context) => {
  const { url } = await traccar(context);
  await queue(`${url}old`, [1]);
  const tracker = await show(`url="${url}new" paused`);
  await button(/^Send to .*\/new$/).waitFor();
  await set(tracker, { url: `${url}old`, identifier: 'phone' });
  await button('Send as “phone”').waitFor();
});

test('the queue is kept, and few requests are spent, while every report is refused', async (context) => {
  const server = Object.assign(await traccar(context), { known: 'another' });
  await queue(server.url, range(30));
  const tracker = await show(`url="${server.url}" paused`);
  assert.deepEqual([await flush(tracker), await counts(tracker)], ['http', [30, 0]]);
  assert.ok(server.requests.length < 30);
  server.known = 'tablet';
  await flush(tracker);
  assert.deepEqual(lats(server), range(30));
});

test('an altitude is sent above sea level', async (context) => {
  const server = await traccar(context);
  const fix = { ...RELEASED.rows[0].fix, alt: 100, altDatum: 'ellipsoid', geoidHeight: 48 };
  await store({ rows: [{ list: JSON.stringify(['queue', server.url, 'traccar', 'tablet']), fix }] });
  await show(`url="${server.url}" paused`);
  assert.equal(server.positions[0].altitude, '52');
});

test('a web page is not delivery', async (context) => {
  const server = await traccar(context);
  server.intercept = () => [200, { ...PROXY_HEADERS, 'content-type': 'text/html' }, '<!doctype html><p>Sign in'];
  await queue(server.url, [1]);
  const tracker = await show(`url="${server.url}" paused`);
  assert.deepEqual([await flush(tracker), await counts(tracker)], ['bad-reply', [1, 0]]);
});

test('Retry-After holds back every attempt but the user’s own, also in a new element', async (context) => {
  const server = await traccar(context);
  server.intercept = () => [429, { ...PROXY_HEADERS, 'retry-after': '600' }];
  await queue(server.url, [1]);
  await show(`url="${server.url}" paused`);
  await removeTrackers();
  server.intercept = () => {};
  await page.evaluate((url) => {
    document.body.innerHTML = `<cairn-tracker url="${url}" identifier="tablet"></cairn-tracker>`;
  }, server.url);
  const tracker = await page.locator('cairn-tracker').elementHandle();
  await page.getByText('is busy').waitFor();
  await page.evaluate(() => dispatchEvent(new Event('online')));
  await until(tracker, ({ queued }) => queued === 2);
  assert.deepEqual(lats(server), []);
  await button('Retry').tap();
  await until(tracker, ({ queued }) => queued === 0);
  assert.equal(lats(server).length, 2);
});

test('correcting the url takes the queue along, in the same element or the next, and no other tracker’s', async (context) => {
  const [server, unrelated] = [await traccar(context), await traccar(context)];
  let tracker = await show(`url="${server.url}tpyo"`);
  await until(tracker, ({ queued }) => queued === 1);
  await removeTrackers();
  await show(`id="other" url="${unrelated.url}" paused`);
  await removeTrackers();
  tracker = await show(`url="${server.url}typo" paused`);
  assert.deepEqual(await counts(tracker), [1, 0]);
  await show(`id="other" url="${unrelated.url}" paused`);
  await set(tracker, { url: server.url });
  await flush(tracker);
  assert.deepEqual([lats(server), lats(unrelated)], [[1], []]);
});

test('a queue whose server has worked is only offered to a new address', async (context) => {
  const [first, second] = [await traccar(context), await traccar(context)];
  const tracker = await show(`url="${first.url}"`);
  await until(tracker, (element) => !element.shadowRoot.textContent.includes('–'));
  await set(tracker, { paused: true });
  await first.stop();
  await store({
    rows: [{ list: JSON.stringify(['queue', first.url, 'traccar', 'tablet']), fix: RELEASED.rows[0].fix }],
  });
  await set(tracker, { url: second.url });
  await flush(tracker);
  await page.getByText('1 position of “tablet” was never sent').waitFor();
  assert.deepEqual(lats(second), []);
});

test('a released queue is sent whole to its own address, and to another only when the user says so', async (context) => {
  const server = await traccar(context);
  await store(RELEASED);
  let tracker = await show(`url="${server.url}" paused`);
  assert.deepEqual(lats(server), []);
  await button(/^Send to 127/).tap();
  await page.getByText('never sent').waitFor({ state: 'detached' });
  await flush(tracker);
  const sent = server.positions.splice(0);
  assert.deepEqual(
    sent.map(({ lat, timestamp, accuracy }) => [+lat, +timestamp, +accuracy]),
    RELEASED.rows.map(({ fix }) => [fix.lat, Math.floor(fix.time / 1000), fix.accuracy]),
  );
  await removeTrackers();
  await store(JSON.parse(JSON.stringify(RELEASED).replaceAll(JSON.parse(RELEASED.heads[0].list)[1], server.url)), true);
  tracker = await show(`url="${server.url}" paused`);
  assert.deepEqual([server.positions, await counts(tracker)], [sent, [0, 0]]);
});

test('a stock Recorder gets each report once, and one that allows JSON still gets JSON', async (context) => {
  for (const [proxied, type] of [
    [false, 'text/plain'],
    [true, 'application/json'],
  ]) {
    const server = await recorder(context, { proxied });
    const tracker = await show(`url="${server.url}pub" protocol="owntracks"`);
    await until(tracker, (element) => !element.shadowRoot.textContent.includes('–'));
    assert.deepEqual(
      server.reports.map((report) => [report['content-type'], report.body.lat]),
      [[type, 1]],
    );
  }
});

test('a login that a stock Recorder cannot take is blamed on the preflight', async (context) => {
  const { url } = await recorder(context);
  await show(`url="${url.replace('//', '//field:secret@')}pub" protocol="owntracks"`);
  await page.getByText('answer OPTIONS requests').waitFor();
});

test('a TrackMe server gets its request, and <cairn-location> reads its reply', async (context) => {
  const server = await trackMe(context);
  const url = `${server.url}updatelocation.jsp?info=true`;
  await show(`src="${url}" interval="100"`, 'cairn-location');
  await page.getByText('holds no position').waitFor();
  server.last.alt = 'NaN';
  await show(`url="${url}" protocol="trackme"`);
  await page.getByText('1.00000, 71.00000').waitFor();
  assert.deepEqual([server.last.email, [...new Set(server.methods)]], ['tablet', ['GET']]);
});

test('the screen stays on while the position is shared, unless that is turned off', async (context) => {
  await page.evaluate(() => {
    window.locks = 0;
    const request = async () => (window.locks++, { release: async () => window.locks-- });
    Object.defineProperty(navigator, 'wakeLock', { value: { request }, configurable: true });
  });
  const tracker = await show(`url="${(await traccar(context)).url}"`);
  for (const [values, locks] of [
    [{}, 1],
    [{ withoutWakeLock: true }, 0],
    [{ withoutWakeLock: false }, 1],
    [{ paused: true }, 0],
  ]) {
    await set(tracker, values);
    await until(locks, (count) => window.locks === count);
  }
});

test('a stock Valhalla answers a page on another origin, and the user chooses among its routes', async (context) => {
  const maneuvers = (time) => [
    { type: 1, length: 2, time, begin_shape_index: 0 },
    { type: 4, length: 0, time: 0, begin_shape_index: 2 },
  ];
  const trip = (time) => ({ trip: { legs: [{ shape: '_izlhA~rlgdF?o}@o}@?', maneuvers: maneuvers(time) }] } });
  const { url } = await valhalla(context, ({ alternates }) => ({
    ...trip(600),
    alternates: alternates && [trip(720)],
  }));
  const route = await show(
    `provider="valhalla" url="${url}" waypoints="38.5,-120.2 38.501,-120.199" alternatives`,
    'cairn-route',
  );
  await button('Route 2: 12 min').waitFor();
  await route.evaluate((element) =>
    element.addEventListener('cairn-route-change', ({ detail }) => (window.chosen ??= []).push(detail.route.seconds)),
  );
  await button('Route 2: 12 min').tap();
  await page.getByRole('button', { name: 'Route 2', pressed: true }).waitFor();
  await button('Route 1: 10 min').press('Space');
  assert.deepEqual(await route.evaluate(({ route, routes }) => [window.chosen, route.seconds, routes.length]), [
    [720, 600],
    600,
    2,
  ]);
});
