import assert from 'node:assert/strict';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { importSource } from '../../scripts/lib/import-source.js';
import { addLandmark } from './every-tag.js';
import { host, html, ready, stateIs, tablet, visit } from './offline-support.js';
import { DIST } from './support.js';

const { copyKit } = await importSource('src/cli/copy.ts');

function scratch(t) {
  const folder = mkdtempSync(join(tmpdir(), 'cairn-update-'));
  t.after(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** The built kit as another release: the hash of every script starts with `mark`, so that none is shared. */
function release(t, mark) {
  const folder = scratch(t);
  const names = readdirSync(`${DIST}/cdn`);
  const known = new Set(names.map((name) => /-\w{8}\.js/.exec(name)?.[0]));
  const renamed = (text) => text.replace(/-\w{8}\.js/g, (end) => (known.has(end) ? `-${mark}${end.slice(3)}` : end));
  for (const name of names) {
    const bytes = readFileSync(`${DIST}/cdn/${name}`);
    const text = name.endsWith('.js') && renamed(String(bytes)).replace(/(?<=\{version:")\w+(?=",files:)/, mark);
    writeFileSync(join(folder, renamed(name)), text || bytes);
  }
  return folder;
}

const marksOf = (names) => [...new Set(names.flatMap((name) => /-(R\d)\w{6}\.js$/.exec(name)?.[1] ?? []))].sort();

const PAGE = html(`<cairn-landmarks></cairn-landmarks>
  <cairn-tracker device="walker" url="report" identifier="tablet" interval="100"></cairn-tracker>
  <cairn-offline worker="cairn-sw.js"></cairn-offline>`);

const stored = (page) =>
  page.evaluate(async () => {
    const [{ LandmarkStore }, { getDevice }] = await Promise.all(
      ['landmarks', 'device'].map((name) => import(`/cairn/${name}.js`)),
    );
    const areas = await document.querySelector('cairn-offline').openAreas();
    return {
      landmarks: (await (await LandmarkStore.open()).find()).map(({ name }) => name),
      areas: (await areas.list()).map(({ name, complete }) => [name, complete]),
      lat: (await getDevice('walker').getFix()).lat,
    };
  });

test('a release that is copied over a site reaches an offline page whole, and all that was stored stays', async (t) => {
  const folder = scratch(t);
  copyKit(release(t, 'R1'), folder);
  const reports = [];
  const routes = { '/index.html': PAGE, '/astana.pmtiles': { file: 'demo/astana.pmtiles' }, '/': folder };
  routes['/report'] = (_, response) => response.writeHead(503).end();
  const site = await host(t, routes);
  const page = await tablet(t);
  await visit(page, site.url);
  await addLandmark(page, '/cairn/', { name: 'Base camp', lat: 51.1, lon: 71.4 });
  const moveTo = (lat) =>
    page.evaluate(async (lat) => {
      const { Emulator } = await import('/cairn/device.js');
      await new Emulator('walker').moveTo({ lat, lon: 2 });
    }, lat);
  await moveTo(48.5);
  await page.waitForFunction(() => document.querySelector('cairn-tracker').queued > 0);
  await moveTo(49.5);
  await page.locator('cairn-offline').evaluate(async (tag) => {
    const area = { west: 71.42, south: 51.12, east: 71.43, north: 51.13 };
    await (await tag.openAreas()).save({ basemap: 'astana.pmtiles', area, name: 'Centre' });
  });

  copyKit(release(t, 'R2'), folder);
  await page.reload();
  await stateIs(page, 'update');
  const loaded = async () =>
    marksOf(await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name)));
  assert.deepEqual(await loaded(), ['R1']);

  await site.stop();
  await Promise.all([page.waitForEvent('load'), page.getByRole('button', { name: 'Reload' }).tap()]);
  assert.equal((await ready(page)).state, 'offline');
  assert.deepEqual(await stored(page), { landmarks: ['Base camp'], areas: [['Centre', true]], lat: 49.5 });
  assert.deepEqual(await loaded(), ['R2']);

  const delivered = new Promise((resolve) => {
    routes['/report'] = async (request, response) => {
      reports.push(request.url + Buffer.concat(await request.toArray()));
      response.end(resolve);
    };
  });
  await site.start();
  await page.locator('cairn-tracker').evaluate((tag) => void tag.flush());
  await delivered;
  assert.match(reports[0], /lat=48\.5/);
  assert.deepEqual(page.errors, []);
});

test('copying keeps the site’s own files and the last release’s chunks, and clears older ones', (t) => {
  const site = scratch(t);
  mkdirSync(join(site, 'cairn'));
  writeFileSync(join(site, 'cairn/mine-12345678.js'), '');
  for (const mark of ['R1', 'R2', 'R3', 'R3']) copyKit(release(t, mark), site);
  assert.deepEqual(marksOf(readdirSync(join(site, 'cairn'))), ['R2', 'R3']);
  assert.ok(existsSync(join(site, 'cairn/mine-12345678.js')));
  assert.match(readFileSync(join(site, 'cairn-sw.js'), 'utf8'), /version:"R3"/);
  assert.match(readFileSync(join(site, 'cairn/LICENCES.LEGAL.txt'), 'utf8'), /^maplibre-gl [^]*^pmtiles /m);
});

test('copying never replaces a service worker that somebody wrote or edited, unless forced', (t) => {
  const [site, kit] = [scratch(t), `${DIST}/cdn`];
  const worker = join(site, 'cairn-sw.js');
  copyKit(kit, site, { workerOnly: true });
  const copied = readFileSync(worker, 'utf8');
  writeFileSync(worker, `${copied}addEventListener('push', show);`);
  assert.throws(() => copyKit(kit, site), /Nothing was copied.*cairn-sw\.js has been edited/);
  assert.deepEqual(readdirSync(site), ['cairn-sw.js']);

  writeFileSync(worker, `importScripts('cairn/cairn-sw.js');`);
  assert.match(copyKit(kit, site).join(), /Left .* alone/);
  copyKit(kit, site, { force: true });
  assert.equal(readFileSync(worker, 'utf8'), copied);
});
