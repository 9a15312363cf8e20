import assert from 'node:assert/strict';
import { test } from 'node:test';
import { archive, declare, get, host, html, ready, tablet, TAG, visit } from './offline-support.js';
import { KIT } from './support.js';

const READY = { state: 'ready', warnings: [] };
const KML = '<kml><Placemark><name>Well</name></Placemark></kml>';
const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"/>';
const SIGN_IN =
  '<!doctype html><title>Sign in</title><form method="post"><input type="password"><button>Go</button></form>';
const CORS = { 'access-control-allow-origin': '*' };

const reply =
  (status, body = '', headers = {}) =>
  (_, response) =>
    response.writeHead(status, { 'cache-control': 'no-store', ...headers }).end(body);
const webPage = (body, headers) => reply(200, body, { 'content-type': 'text/html', ...headers });
const redirect = (location) => reply(302, '', { location });
const summary = ({ state, warnings }) => [state, ...warnings.map(({ code }) => code)];
const retry = (page) => page.evaluate(() => document.querySelector('cairn-offline').retry()).then(() => ready(page));

test('no bad answer from another origin replaces a kept file, or reaches the page', async (t) => {
  const files = { '/wells': KML, '/pin.svg': SVG, '/city.pmtiles': archive(50_000, 'a'), '/new.kml': reply(503) };
  const other = await host(t, files, { headers: CORS });
  const links = `<link rel="prefetch" href="${other.url}wells"><img src="${other.url}pin.svg">`;
  const site = await host(t, { ...KIT, '/index.html': html(links + TAG) });
  const page = await tablet(t);
  assert.deepEqual(await visit(page, site.url), READY);
  await declare(page, `${other.url}city.pmtiles`, 'archive');
  await declare(page, `${other.url}new.kml`);
  const { warnings } = await ready(page);
  assert.match(warnings[0].message, /new\.kml.*other replies, but not this one/);

  const answers = [
    reply(403, 'Denied', CORS),
    reply(204, '', CORS),
    reply(200, '', CORS),
    reply(200, KML.slice(0, 30), CORS),
    reply(200, '<Error><Code>AccessDenied</Code></Error>', CORS),
    reply(200, '{"error":"expired"}', CORS),
    reply(200, SIGN_IN, { 'content-type': 'application/vnd.google-earth.kml+xml', ...CORS }),
    reply(302, '', { location: `${site.url}index.html`, ...CORS }),
    reply(503, 'Down'),
  ];
  for (const answer of answers) {
    files['/wells'] = answer;
    assert.equal(await get(page, `${other.url}wells`), KML);
  }

  files['/pin.svg'] = reply(503, 'Down');
  files['/city.pmtiles'] = archive(50_000, 'b').subarray(0, 30_000);
  const status = await visit(page, site.url);
  assert.deepEqual(summary(status), ['ready', 'not-updated', 'not-updated']);
  assert.doesNotMatch(JSON.stringify(status), /Access-Control-Allow-Origin/);
  await page.getByRole('button', { name: 'Not up to date' }).waitFor();
  const look = async () => [
    await get(page, `${other.url}wells`),
    await page.evaluate(() => document.images[0].naturalWidth),
    await get(page, `${other.url}city.pmtiles`, { headers: { range: 'bytes=200-202' } }),
  ];
  assert.deepEqual(await look(), [KML, 8, 'aaa']);
  await Promise.all([site.stop(), other.stop()]);
  await visit(page, site.url);
  assert.deepEqual(await look(), [KML, 8, 'aaa']);
});

test('a sign-in, maintenance or portal page does not replace the app, and a person can still sign in', async (t) => {
  const app = html(`<h1>Survey</h1><link rel="prefetch" href="wells.kml">${TAG}`);
  const routes = { ...KIT, '/index.html': app, '/wells.kml': KML };
  const site = await host(t, routes);
  const portal = await host(t, { '/index.html': SIGN_IN });
  const page = await tablet(t);
  await visit(page, site.url);

  routes['/wells.kml'] = webPage(SIGN_IN);
  routes['/login'] = (request, response) => {
    if (request.method === 'GET') return webPage(SIGN_IN)(request, response);
    Object.assign(routes, { '/index.html': app.replace('Survey', 'Signed in'), '/wells.kml': KML });
    redirect('/')(request, response);
  };
  for (const [answer, query] of [
    [html('<h1>Back soon</h1>'), '?plot=4'],
    [redirect(portal.url), ''],
    [redirect('/login'), ''],
  ]) {
    routes['/index.html'] = answer;
    assert.deepEqual(summary(await visit(page, site.url + query)), ['offline', 'page-not-updated']);
    assert.deepEqual([await page.textContent('h1'), await get(page, 'wells.kml')], ['Survey', KML]);
  }

  await page.getByRole('button', { name: 'Using saved copy' }).tap();
  await page.getByRole('button', { name: 'Open the server’s page' }).tap();
  await page.getByRole('button', { name: 'Go' }).tap();
  await page.getByText('Signed in').waitFor();
  assert.deepEqual(await ready(page), READY);

  for (const answer of [SIGN_IN, '', app.slice(0, -20), html(`<script src="absent.js"></script>${TAG}`)]) {
    routes['/index.html'] = answer;
    assert.deepEqual(summary(await retry(page)), ['offline', 'page-not-updated']);
  }
  await site.stop();
  await visit(page, site.url);
  assert.equal(await page.textContent('h1'), 'Signed in');
});

test('an app whose tags are made by script is updated, and with a hidden tag it shows a sign-in form', async (t) => {
  const build = (entry, title) => ({
    '/index.html': html(`<body><script type="module" src="${entry}.js"></script>`),
    [`/${entry}.js`]: `import('./${title}.js');`,
    [`/${title}.js`]: `document.title = '${title}'; document.body.innerHTML = '<cairn-offline hidden></cairn-offline>';`,
  });
  const routes = { ...KIT, ...build('index-a1', 'first') };
  const site = await host(t, routes);
  const page = await tablet(t);
  const open = async () => {
    await page.goto(site.url);
    await page.waitForSelector('cairn-offline', { state: 'attached' });
    return [...summary(await ready(page)), await page.title()];
  };
  assert.deepEqual(await open(), ['ready', 'first']);
  Object.assign(routes, build('main-b2', 'second'));
  assert.deepEqual(await open(), ['ready', 'second']);
  routes['/index.html'] = html('<h1>Back soon</h1>');
  assert.deepEqual(await open(), ['offline', 'page-not-updated', 'second']);
  routes['/index.html'] = SIGN_IN;
  await page.goto(site.url);
  assert.equal(await page.title(), 'Sign in');
  await site.stop();
  assert.deepEqual(await open(), ['offline', 'second']);
});

test('a viewed tile is not replaced by an empty, cut-off or refused one', async (t) => {
  const tile = '\x1a\x06\x0a\x04road';
  const tiles = { '/3/1/1.pbf': reply(200, tile, { ...CORS, 'cache-control': 'max-age=0' }) };
  const other = await host(t, tiles);
  const site = await host(t, { ...KIT, '/index.html': html() });
  const page = await tablet(t);
  const url = `${other.url}3/1/1.pbf`;
  await visit(page, site.url);
  await get(page, url);
  while (!(await page.evaluate(async (url) => Boolean(await caches.match(url)), url)));
  for (const [status, body] of [
    [200, ''],
    [200, '\x1a\x60\x0a\x04rail'],
    [200, 'GIF89a\x01\0\x01\0'],
    [403, ''],
  ]) {
    tiles['/3/1/1.pbf'] = reply(status, body, { ...CORS, 'cache-control': 'max-age=0' });
    assert.equal(await get(page, url), tile);
  }
  await other.stop();
  assert.equal(await get(page, url), tile);
});
