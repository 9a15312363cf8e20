import assert from 'node:assert/strict';
import { appendFileSync, existsSync, mkdirSync, readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { zipSync } from 'fflate';
import { cli, fails, makeArchive, openWithPmtiles, scratch, start, succeeds } from './cli-support.js';
import { ready, tablet } from './offline-support.js';

const WORLD = makeArchive([{ id: 0, run: 85, content: 'tile' }]);

const place = (lon, lat, rest = '') =>
  `<Placemark>${rest}<Point><coordinates>${lon},${lat}</coordinates></Point></Placemark>`;
const kml = (content) => `<kml><Document>${content}</Document></kml>`;
const link = (href) => `<NetworkLink><Link><href>${href}</href></Link></NetworkLink>`;

/** A folder with some files and a source archive, and the means to run `init` in it. */
function project(t, files = {}) {
  const folder = scratch(t);
  const at = (name) => join(folder, name);
  for (const [name, content] of Object.entries({ 'world.pmtiles': WORLD, ...files })) {
    mkdirSync(dirname(at(name)), { recursive: true });
    writeFileSync(at(name), content);
  }
  const args = (...rest) => ['init', at('site'), '--from', at('world.pmtiles'), ...rest];
  return {
    at,
    args,
    init: async (...rest) => (await succeeds(rest.length ? args(...rest) : ['init', at('site')])).text,
    read: (name) => readFileSync(at(name), 'utf8'),
    async bounds() {
      const { minLon, minLat, maxLon, maxLat } = await openWithPmtiles(at('site/map.pmtiles')).getHeader();
      return [minLon, minLat, maxLon, maxLat].map((degrees) => Number(degrees.toFixed(3)));
    },
  };
}

test('a page with no streets says how to add them, and later runs upgrade it', async (t) => {
  const { at, init, read } = project(t, { 'a.csv': 'name,lat,lon\nWell,60,10' });
  assert.match(await init(), /no streets[^]*init \S+ --around[^]*--bbox/);
  assert.deepEqual(readdirSync(at('site')).sort(), ['.cairn-site.json', 'cairn', 'cairn-sw.js', 'index.html']);
  assert.doesNotMatch(read('site/index.html'), /basemap=|<cairn-overlay/);

  writeFileSync(at('site/index.html'), read('site/index.html').replaceAll('\n', '\r\n'));
  await init('--around', at('a.csv'));
  const page = read('site/index.html');
  assert.match(page, /basemap="map\.pmtiles">\s*<cairn-overlay src="a\.csv" fit>/);

  await init();
  await init('--bbox', '1,2,3,4');
  assert.equal(read('site/index.html'), page);
  appendFileSync(at('a.csv'), '\nSpring,61,11');
  await init('--around', at('a.csv'));
  assert.equal(read('site/a.csv'), read('a.csv'));
});

test('the area has a margin, around one point, across the antimeridian, and around what a KMZ links to', async (t) => {
  const inner = Buffer.from(kml(place(30, 0) + link('doc.kml')));
  const { at, init, bounds } = project(t, {
    'point.gpx': '<gpx><wpt lat="60" lon="10"/></gpx>',
    'fiji.geojson': JSON.stringify({
      type: 'MultiPoint',
      coordinates: [
        [179, 0],
        [-179, 0],
      ],
    }),
    'edge.csv': 'lat,lon\n0,179.999',
    'linked.kmz': zipSync({ 'doc.kml': Buffer.from(kml(link('inner.kml') + link('../near.kml'))), 'inner.kml': inner }),
    'near.kml': kml(place(40, 0)),
  });
  const areas = {
    'point.gpx': [9.964, 59.982, 10.036, 60.018],
    'fiji.geojson': [178.8, -0.2, -178.8, 0.2],
    'edge.csv': [179.981, -0.018, -179.983, 0.018],
    'linked.kmz': [29, -1, 41, 1],
  };
  for (const [name, area] of Object.entries(areas)) {
    await init('--around', at(name));
    assert.deepEqual(await bounds(), area, name);
  }
  assert.ok(existsSync(at('site/near.kml')));
});

test('the files that a KML refers to are copied, but only from its own folder', async (t) => {
  const pictures = [
    'photos/a%20b.jpg',
    '../private.jpg',
    'gone.jpg',
    'index.html',
    '.secret',
    'https://a.example/a.jpg',
  ];
  const description = `<description><![CDATA[${pictures.map((src) => `<img src="${src}">`).join('')}]]></description>`;
  const icon = (href) => `<Style id="a"><IconStyle><Icon><href>${href}</href></Icon></IconStyle></Style>`;
  const { at, init, read } = project(t, {
    'data/a.kml': kml(place(1, 2, `${description}<styleUrl>styles.kml#a</styleUrl>`) + link('more/b.kml')),
    'data/styles.kml': kml(icon('icons\\well.png')),
    'data/more/b.kml': kml(place(1, 2, icon('../icons/tree.png'))),
    ...Object.fromEntries(
      [
        'photos/a b.jpg',
        'icons/well.png',
        'icons/tree.png',
        'index.html',
        '.secret',
        'other.jpg',
        '../private.jpg',
      ].map((name) => [`data/${name}`, name]),
    ),
  });
  const text = await init('--around', at('data/a.kml'));
  const copied = readdirSync(at('site'), { recursive: true }).filter((name) => /\.(kml|jpg|png|secret)$/.test(name));
  assert.deepEqual(copied.map((name) => name.replaceAll('\\', '/')).sort(), [
    'a.kml',
    'icons/tree.png',
    'icons/well.png',
    'more/b.kml',
    'photos/a b.jpg',
    'styles.kml',
  ]);
  assert.match(text, /the site will lack: \.\.\/private\.jpg, gone\.jpg, \.secret\n/);
  assert.match(read('site/index.html'), /<cairn-map/);
});

test('an edited page and other files stay, and the command says what to add', async (t) => {
  const mine = { 'site/map.pmtiles': WORLD, 'site/cairn-sw.js': '// mine', 'site/b.kml': 'mine' };
  const { at, args, init, read } = project(t, { 'a.kml': kml(place(1, 2)), 'b.kml': kml(place(1, 2)), ...mine });
  assert.match(await init('--bbox', '1,2,3,4'), /Left .*map\.pmtiles alone[^]*importScripts\('cairn\/cairn-sw\.js'\)/);
  const edited = read('site/index.html').replace(' basemap="map.pmtiles"', '');
  writeFileSync(at('site/index.html'), edited);
  truncateSync(at('site/map.pmtiles'), 30e6);
  const text = await init('--around', at('a.kml'));
  assert.match(text, /Left .*index\.html alone[^]*<cairn-overlay src="a\.kml" fit>[^]*basemap="map\.pmtiles"/);
  assert.match(text, /archive-limit="45000000"/);
  await fails(args('--around', at('b.kml')), /Nothing was written: .*b\.kml differs/);
  assert.deepEqual(
    ['index.html', 'cairn-sw.js', 'b.kml'].map((name) => read(`site/${name}`)),
    [edited, '// mine', 'mine'],
  );
  assert.ok(readFileSync(at('site/map.pmtiles')).subarray(0, WORLD.length).equals(WORLD));
});

test('a map that is larger than the kit keeps by default raises the page’s limit', async (t) => {
  const { at, init, read } = project(t, { 'site/map.pmtiles': WORLD });
  truncateSync(at('site/map.pmtiles'), 26e6);
  assert.match(await init(), /keeps the whole map, 26\.0 MB/);
  assert.match(read('site/index.html'), /<cairn-offline [^>]*archive-limit="39000000"/);
});

test('a failure leaves no site, or the one that there was', async (t) => {
  const { at, args, init, read } = project(t, {
    'a.kml': kml(place(100, 2)),
    'empty.kml': kml(''),
    'small.pmtiles': makeArchive([{ id: 0, content: 'tile' }], { bounds: [0, 0, 9, 9] }),
    'brotli.pmtiles': makeArchive([{ id: 0, content: 'tile' }], { tileCompression: 'Brotli' }),
  });
  const failAll = async () => {
    await fails(args('--around', at('a.kml'), '--from', at('small.pmtiles')), /is outside/);
    await fails(args('--around', at('a.kml'), '--from', at('brotli.pmtiles')), /cannot draw/);
    await fails(args('--around', at('empty.kml')), /empty\.kml has no positions/);
    await fails(args('--around', at('none.kml')), /needs a file on this computer/);
  };
  await failAll();
  assert.ok(!existsSync(at('site')));
  await init('--bbox', '1,2,3,4');
  const state = () => [readdirSync(at('site')), read('site/index.html'), read('site/map.pmtiles')];
  const before = state();
  await failAll();
  assert.deepEqual(state(), before);
});

test('copy takes its options on either side of the command, and each command has its usage', async (t) => {
  const site = scratch(t);
  const { text } = await succeeds(['--folder', 'kit', 'copy', site]);
  assert.equal(
    text,
    `Copied the kit to ${join(site, 'kit')}\nCopied the service worker to ${join(site, 'cairn-sw.js')}\n`,
  );
  await fails(['copy'], /^Usage: cairn-elements copy <site> \[options\]\n/);
  await fails(['toString'], /There is no command “toString”/);
  assert.match((await cli(['init', '-h'])).text, /^Usage: cairn-elements init/);
  assert.match((await succeeds(['--help'])).text, /init[^]*extract[^]*serve[^]*copy/);
});

test('the site draws, searches and routes after its server has stopped', async (t) => {
  const name = `é's #1 & 100%.kml`;
  const title = '</title><b>Wells & "springs"';
  const { at, init } = project(t, { [name]: kml(`<name><![CDATA[${title}]]></name>${place(71.4305, 51.1283)}`) });
  await init('--around', at(name), '--from', 'demo/astana.pmtiles');
  const server = start(t, ['serve', at('site'), '--port', '0']);
  const [url] = await server.printed(/http:\S+/);

  const page = await tablet(t);
  await page.setViewportSize({ width: 390, height: 600 });
  const failures = [];
  page.on('response', (reply) => reply.status() >= 400 && failures.push(reply.url()));
  await page.goto(url);
  await page.waitForFunction(() => document.querySelector('cairn-overlay').document);
  assert.deepEqual(await ready(page), { state: 'ready', warnings: [] });
  server.child.kill();
  await server.exited;

  await page.reload();
  await page.waitForFunction(() => document.querySelector('cairn-overlay').document?.features.length === 1);
  const streetsDrawn = await page.evaluate(async () => {
    const map = document.querySelector('cairn-map');
    await map.toImage();
    return map.maplibre.queryRenderedFeatures().filter(({ sourceLayer }) => sourceLayer === 'transportation').length;
  });
  assert.ok(streetsDrawn > 0);

  await page.locator('cairn-search input').fill('Khan Shatyr');
  await page.locator('cairn-search').getByRole('option').first().tap();
  await page.getByRole('button', { name: 'Route to' }).tap();
  await page.locator('cairn-route').waitFor();
  await page.locator('cairn-route').evaluate((route) => {
    route.waypoints = [{ lat: 51.1283, lon: 71.4305 }, route.waypoints.at(-1)];
  });
  await page.waitForFunction(() => document.querySelector('cairn-route').route?.metres > 1500);
  assert.deepEqual([await page.title(), ...failures, ...page.errors], [title]);
});
