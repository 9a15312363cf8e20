import assert from 'node:assert/strict';
import { text } from 'node:stream/consumers';
import { after, before, test } from 'node:test';
import { setTimeout as pause } from 'node:timers/promises';
import { PROXY_HEADERS as CORS, recorder, traccar } from './stock-servers.js';
import { KIT, launch, openTablet, serve } from './support.js';

let browser;
before(async () => (browser = await launch()));
after(() => browser.close());

async function until(check) {
  for (let tries = 0; !(await check()); tries++) {
    assert.ok(tries < 1200, `Never came true: ${check}`);
    await pause(50);
  }
}

/** A page on the browser's own geolocation, which `moveTo` drives. */
async function open(context, body) {
  const site = await serve({
    ...KIT,
    '/index.html': `<!doctype html><link rel="icon" href="data:,"><script type="module" src="cairn/cairn.js"></script>${body}`,
  });
  const geolocation = { latitude: 1, longitude: 71, accuracy: 8 };
  const page = await openTablet(browser, { permissions: ['geolocation'], geolocation });
  context.after(() => Promise.all([page.context().close(), site.stop()]));
  await page.goto(site.url);
  return { page, site, moveTo: (latitude) => page.context().setGeolocation({ ...geolocation, latitude }) };
}

async function drive(page, position) {
  const client = await page.context().newCDPSession(page);
  await client.send('Emulation.setGeolocationOverride', { latitude: 51, longitude: 71, accuracy: 8, ...position });
}

const tracker = (attributes) => `<cairn-tracker interval="100" ${attributes}></cairn-tracker>`;
const queued = (page) => page.locator('cairn-tracker').evaluate((element) => element.queued);

/** The latitudes of the reports that wait on disk. */
const waiting = (page) =>
  page.evaluate(async () => {
    const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await result(indexedDB.open('cairn-fixes'));
    const rows = await result(database.transaction('rows').objectStore('rows').getAll());
    database.close();
    return rows.map(({ fix }) => fix.lat);
  });

test('Traccar gets knots and seconds, and what it refused once it knows the device', async (context) => {
  const server = await traccar(context);
  server.known = 'another';
  const { page } = await open(context, tracker(`url="${server.url}" identifier="tablet"`));
  await page.getByText('knows the device “tablet”').waitFor();
  server.known = 'tablet';
  await drive(page, { speed: 10, heading: 90, altitude: 350 });
  await page.locator('cairn-tracker').evaluate((element) => element.flush());
  await until(() => server.positions.some(({ lat }) => lat === '51'));
  assert.equal(server.positions[0].lat, '1');
  const { timestamp, ...values } = server.positions.find(({ lat }) => lat === '51');
  assert.deepEqual(values, {
    id: 'tablet',
    lat: '51',
    lon: '71',
    speed: '19.44',
    bearing: '90',
    altitude: '350',
    accuracy: '8',
  });
  assert.match(timestamp, /^\d{10}$/);
});

test('OwnTracks gets JSON in km/h, with the user, the device and the login', async (context) => {
  const server = await recorder(context, { proxied: true });
  const { reports } = server;
  const url = `${server.url.replace('//', '//field:p%40ss@')}pub`;
  const { page } = await open(context, tracker(`url="${url}" protocol="owntracks" identifier="field/t7"`));
  await drive(page, { speed: 10, heading: 0 });
  await until(() => reports.some(({ body }) => body.lat === 51));
  const report = reports.find(({ body }) => body.lat === 51);
  const { tst, ...body } = report.body;
  assert.deepEqual(body, {
    _type: 'location',
    lat: 51,
    lon: 71,
    tid: 't7',
    topic: 'owntracks/field/t7',
    acc: 8,
    vel: 36,
    cog: 0,
  });
  assert.deepEqual(
    [String(tst).length, report.url, report.authorization],
    [10, '/pub?u=field&d=t7', `Basic ${btoa('field:p@ss')}`],
  );
});

test('positions made out of reach outlive a reload, and two tabs send each once and in order', async (context) => {
  const server = await traccar(context);
  await server.stop();
  const { page, site, moveTo } = await open(context, tracker(`url="${server.url}" identifier="tablet"`));
  await until(() => queued(page));
  const other = await page.context().newPage();
  await other.goto(site.url);
  for (const lat of [2, 3, 4]) {
    await pause(100);
    await moveTo(lat);
    await until(async () => (await waiting(page)).includes(lat));
  }
  await page.locator('cairn-tracker').evaluate((element) => element.stop());
  await page.reload();
  for (const tab of [page, other]) await tab.getByRole('button', { name: 'Resume sharing' }).waitFor();
  const stored = await waiting(page);
  assert.deepEqual([...new Set(stored)], [1, 2, 3, 4]);

  await server.start();
  await Promise.all([page, other].map((tab) => tab.evaluate(() => dispatchEvent(new Event('online')))));
  await until(async () => (await queued(page)) + (await queued(other)) === 0);
  assert.deepEqual(
    server.positions.map(({ lat }) => Number(lat)),
    stored,
  );
  assert.deepEqual([server.overlapped, page.errors], [false, []]);
});

test('a server without CORS is explained, and can be used unconfirmed', async (context) => {
  const server = await traccar(context, { proxied: false });
  const { page } = await open(context, tracker(`url="${server.url}" identifier="tablet"`));
  await page.getByText('allow CORS').waitFor();
  // The requests that find the cause must not count as positions.
  assert.deepEqual([...new Set(server.methods)], ['POST']);
  await page.locator('cairn-tracker').evaluate((element) => (element.unconfirmed = true));
  await until(async () => (await queued(page)) === 0);
  await page.getByText('Sharing your position').waitFor();
});

test('with only a url, a tracker makes up an identifier, shows it and keeps it', async (context) => {
  const ids = [];
  const handle = (request, response) => {
    ids.push(new URL(request.url, 'http://127.0.0.1').searchParams.get('id'));
    response.writeHead(200, CORS).end();
  };
  const server = await serve({ '/index.html': handle });
  context.after(() => server.stop());
  const { page, moveTo } = await open(context, tracker(`url="${server.url}"`));
  await until(() => ids.length);
  assert.match(ids[0], /^\d{10}$/);
  await page.reload();
  await page.getByText(ids[0]).waitFor();
  const before = ids.length;
  await moveTo(2);
  await until(() => ids.length > before);
  assert.equal(new Set(ids).size, 1);

  const set = (values) =>
    page.locator('cairn-tracker').evaluate((element, to) => void Object.assign(element, to), values);
  await set({ url: `${server.url}?id=van` });
  await until(() => ids.includes('van'));
  await set({ url: server.url, device: 'walker' });
  await page.getByText('walker', { exact: true }).waitFor();
});

test('a compass with no sensor goes by the course', async (context) => {
  const { page } = await open(context, '<cairn-compass></cairn-compass>');
  await page.getByText('walk to find north').waitFor();
  await drive(page, { speed: 2, heading: 225 });
  await page.getByText('225° SW').waitFor();
  await page.getByText('GPS course').waitFor();
});

test('a recording goes on after a reload', async (context) => {
  const { page, moveTo } = await open(context, '<cairn-location track interval="100"></cairn-location>');
  await page.getByText('1.00000, 71.00000').waitFor();
  await page.getByRole('button', { name: 'Record a track' }).tap();
  await page.getByText('Recording').waitFor();
  await moveTo(1.001);
  await page.getByText('Recording · 111 m').waitFor();
  await page.reload();
  await moveTo(1.002);
  await page.getByText('Recording · 221 m').waitFor();
  await page.getByRole('button', { name: 'Stop recording' }).tap();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'Export' }).tap(),
  ]);
  assert.equal((await text(await download.createReadStream())).match(/<trkpt/g).length, 3);
});
