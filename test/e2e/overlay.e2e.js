import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { KIT, launch, openTablet, screenColors, serve } from './support.js';

const POLICY = "default-src 'self' http://127.0.0.1:*; img-src 'self' blob: data:; worker-src 'self' blob:";
const ring = '<LinearRing><coordinates>-2,-2 2,-2 2,2 -2,2</coordinates></LinearRing>';
const square = (color, extra = '') =>
  `<kml><Placemark>${extra}<Style><PolyStyle><color>${color}</color></PolyStyle></Style><Polygon><outerBoundaryIs>${ring}</outerBoundaryIs></Polygon></Placemark></kml>`;
const link = (href, settings = '') => `<NetworkLink><Link><href>${href}</href>${settings}</Link></NetworkLink>`;

let browser;
before(async () => (browser = await launch()));
after(() => browser.close());

async function until(check) {
  for (const deadline = Date.now() + 60_000; !(await check());) {
    assert.ok(Date.now() < deadline, `Never came true: ${check}`);
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
}

async function visit(context, attributes, routes) {
  const html = `<!doctype html><script type="module" src="cairn/cairn.js"></script>
    <cairn-map lat="0" lon="0" zoom="4"><cairn-overlay ${attributes}></cairn-overlay></cairn-map>`;
  const site = await serve(
    { ...KIT, '/index.html': html, ...routes },
    { headers: { 'content-security-policy': POLICY } },
  );
  const page = await openTablet(browser);
  context.after(() => page.context().close().then(site.stop));
  await page.context().addCookies([{ name: 'session', value: '1', url: site.url }]);
  await page.addInitScript(() => {
    globalThis.loads = 0;
    addEventListener('cairn-load', () => globalThis.loads++);
  });
  await page.goto(site.url);
  const loaded = (count) => until(async () => (await page.evaluate(() => globalThis.loads)) >= count);
  return { page, loaded, shows: async (color) => (await screenColors(page))(color) > 1000 };
}

test('refresh revalidates by ETag, draws a new version, and keeps it when the server fails', async (context) => {
  let file = { etag: '"1"', body: square('ff0000ff') };
  const statuses = [];
  const live = (request, response) => {
    statuses.push(!file ? 500 : request.headers['if-none-match'] === file.etag ? 304 : 200);
    response
      .writeHead(statuses.at(-1), file && { etag: file.etag })
      .end(statuses.at(-1) === 200 ? file.body : undefined);
  };
  const { page, loaded, shows } = await visit(context, 'src="live.kml" refresh="1000"', { '/live.kml': live });
  await loaded(1);
  await until(() => statuses.length >= 3);
  assert.deepEqual([statuses.slice(0, 3), await page.evaluate(() => globalThis.loads)], [[200, 304, 304], 1]);
  file = { etag: '"2"', body: square('ff00ff00') };
  await loaded(2);
  file = undefined;
  await page.getByText('the server answered 500').waitFor();
  assert.deepEqual([await shows('#ff0000'), await shows('#00ff00'), page.errors], [false, true, []]);
});

test('a link tells its server the view, and sends no cookie to another origin', async (context) => {
  const asked = [];
  const answer = (request, response) => {
    asked.push({ url: request.url, cookie: request.headers.cookie });
    response.writeHead(200, { 'access-control-allow-origin': '*' }).end(square('ff0000ff'));
  };
  const other = await serve({ '/view.kml': answer });
  context.after(other.stop);
  const onStop = '<viewRefreshMode>onStop</viewRefreshMode><viewRefreshTime>0</viewRefreshTime>';
  const routes = { '/doc.kml': `<kml><Document>${link(`${other.url}view.kml`, onStop)}</Document></kml>` };
  const { page, loaded, shows } = await visit(context, 'src="doc.kml"', routes);
  await loaded(1);
  assert.ok(await shows('#ff0000'));
  await page.locator('cairn-map').evaluate((map) => map.moveTo({ lon: 100 }));
  await until(() => asked.some(({ url }) => parseFloat(url.split('BBOX=')[1]) > 50));
  assert.deepEqual(
    asked.filter(({ cookie }) => cookie),
    [],
  );
});

test('a popup keeps its colours under a strict Content-Security-Policy', async (context) => {
  const description = '<description><![CDATA[<b style="color:#008000">Dry</b>]]></description>';
  const { page, loaded } = await visit(context, 'src="doc.kml"', { '/doc.kml': square('ff0000ff', description) });
  await loaded(1);
  await page.locator('cairn-map').tap();
  assert.equal(await page.getByText('Dry').evaluate((bold) => getComputedStyle(bold).color), 'rgb(0, 128, 0)');
});
