import assert from 'node:assert/strict';
import { linkSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { gunzipSync } from 'node:zlib';
import fc from 'fast-check';
import { Compression, tileIdToZxy, zxyToTileId } from 'pmtiles';
import { importSource } from '../../scripts/lib/import-source.js';
import { fails, hostArchive, makeArchive, openWithPmtiles, scratch, start, succeeds } from './cli-support.js';

const { tilesIn } = await importSource('src/tiles/tile.ts');

const firstId = (z) => (4 ** z - 1) / 3;
const decompress = async (bytes, method) =>
  method === Compression.Gzip ? new Uint8Array(gunzipSync(bytes)).buffer : bytes;
const boundsOf = (header) => [header.minLon, header.minLat, header.maxLon, header.maxLat];

/** A world with runs of one shared tile, gaps, and tiles of their own. */
function world(maxZoom, padding = 0) {
  const tiles = [];
  for (let id = 0, end = firstId(maxZoom + 1); id < end; id++) {
    const run = Math.min(1 + (id % 9), end - id);
    if (id % 13 === 12) continue;
    if (id % 5 !== 4) tiles.push({ id, content: `tile ${id}`.padEnd((id * 7919) % (padding + 1), '.') });
    else {
      tiles.push({ id, run, content: 'sea' });
      id += run - 1;
    }
  }
  return tiles;
}

const TILES = world(5, 2000);
const WORLD = makeArchive(TILES, { leafSize: 50 });
const BOX = [-74, -20, 40, 41];

function write(folder, bytes, name = 'source.pmtiles') {
  writeFileSync(join(folder, name), bytes);
  return join(folder, name);
}

/** Checks that a file has the source's tiles in the box, and no others, each distinct content stored once. */
async function assertCut(path, tiles, [west, south, east, north], maxZoom) {
  const source = new Map(
    tiles.flatMap(({ id, run = 1, content }) => Array.from({ length: run }, (_, n) => [id + n, content])),
  );
  const wanted = new Map();
  for (let zoom = 0; zoom <= maxZoom; zoom++) {
    for (const { z, x, y } of tilesIn({ west, south, east, north }, zoom)) {
      const id = zxyToTileId(z, x, y);
      if (source.has(id)) wanted.set(id, source.get(id));
    }
  }
  const reader = openWithPmtiles(path, decompress);
  for (const [id, content] of wanted) {
    assert.equal(String(Buffer.from((await reader.getZxy(...tileIdToZxy(id)))?.data ?? '')), content);
  }
  const header = await reader.getHeader();
  const contents = [...new Set(wanted.values())];
  const runs = [...wanted].filter(([id, content]) => wanted.get(id - 1) !== content);
  assert.deepEqual(
    [header.numAddressedTiles, header.numTileEntries, header.numTileContents, header.tileDataLength],
    [wanted.size, runs.length, contents.length, contents.join('').length],
  );
  assert.equal(readFileSync(path).length, header.tileDataOffset + header.tileDataLength);
  return header;
}

/** Extracts BOX from a server, and checks the result. */
async function extractFrom(t, url, environment) {
  const output = join(scratch(t), 'out.pmtiles');
  const result = await succeeds(
    ['extract', output, '--bbox', BOX.join(), ...(url ? ['--from', url] : [])],
    environment,
  );
  await assertCut(output, TILES, BOX, 5);
  return result;
}

/** Expects a failure that leaves an earlier file as it was, and nothing beside it. */
async function failsFrom(t, url, message, environment) {
  const folder = scratch(t);
  const output = write(folder, 'earlier', 'out.pmtiles');
  const args = ['extract', output, '--bbox', BOX.join(), ...(url ? ['--from', url] : [])];
  const result = await fails(args, message, environment);
  assert.deepEqual([readdirSync(folder), readFileSync(output, 'utf8')], [['out.pmtiles'], 'earlier']);
  return result;
}

test('any box of any layout of archive gives exactly the tiles that it touches', async (t) => {
  const folder = scratch(t);
  const output = join(folder, 'out.pmtiles');
  const tiles = world(5);
  const sources = [
    {},
    { leafSize: 20, unclustered: true },
    { leafSize: 100, directories: 'None' },
    { leafSize: 300, directories: 'Brotli' },
    { leafSize: 100, directories: 'Zstd', unclustered: true },
  ].map((layout, index) => write(folder, makeArchive(tiles, layout), `${index}.pmtiles`));
  const [lon, lat] = [fc.integer({ min: -180, max: 179 }), fc.integer({ min: -84, max: 84 })];
  const [width, zoom] = [fc.integer({ min: 1, max: 269 }), fc.integer({ min: 0, max: 5 })];
  const cut = async (source, west, span, a, b, maxZoom) => {
    const box = [west, Math.min(a, b), west + span > 180 ? west + span - 360 : west + span, Math.max(a, b) + 1];
    await succeeds(['extract', output, '--bbox', box.join(), '--from', source, '--max-zoom', `${maxZoom}`]);
    const header = await assertCut(output, tiles, box, maxZoom);
    assert.deepEqual(boundsOf(header), box);
    assert.ok(header.clustered && header.centerZoom <= header.maxZoom && header.maxZoom <= maxZoom);
  };
  await fc.assert(fc.asyncProperty(fc.constantFrom(...sources), lon, width, lat, lat, zoom, cut), {
    seed: 1,
    numRuns: 80,
  });
});

test('an extract with too many tiles for one directory gets leaf directories', async (t) => {
  const folder = scratch(t);
  const tiles = Array.from({ length: firstId(8) }, (_, id) => ({ id, content: `${id}` }));
  const [from, output] = [write(folder, makeArchive(tiles, { leafSize: 1000 })), join(folder, 'out.pmtiles')];
  await succeeds(['extract', output, '--bbox=-170,-84,170,84', '--from', from]);
  const header = await assertCut(output, tiles, [-170, -84, 170, 84], 7);
  assert.ok(header.leafDirectoryLength > 0 && header.rootDirectoryOffset + header.rootDirectoryLength <= 16_384);
});

test('billions of tiles are cut as ranges, and ids beyond 32 bits are kept', async (t) => {
  const folder = scratch(t);
  const island = { id: zxyToTileId(22, 3_000_001, 1_000_001), content: 'island' };
  const from = write(folder, makeArchive([{ id: firstId(15), run: 4 ** 15, content: 'sea' }, island]));
  await succeeds(['extract', join(folder, 'out.pmtiles'), '--bbox', '-90,-90,180,90', '--from', from]);
  const reader = openWithPmtiles(join(folder, 'out.pmtiles'));
  const { numAddressedTiles, numTileContents, minZoom, maxZoom } = await reader.getHeader();
  assert.deepEqual([numAddressedTiles, numTileContents, minZoom, maxZoom], [0.75 * 4 ** 15 + 1, 2, 15, 22]);
  assert.equal(String(Buffer.from((await reader.getZxy(22, 3_000_001, 1_000_001)).data)), 'island');
  assert.equal(await reader.getZxy(15, 2 ** 13 - 1, 5), undefined);
});

test('the header and the metadata describe what the area and the source share', async (t) => {
  const folder = scratch(t);
  const layers = (maxzoom) => [{ id: 'roads', minzoom: 1, maxzoom, fields: { name: 'String' } }];
  const json = (maxzoom) => JSON.stringify({ vector_layers: layers(maxzoom) });
  const metadata = { attribution: '© Us', bounds: '0,0,60,50', center: [1, 1, 5], maxzoom: '5', tilestats: {} };
  const options = { bounds: [0, 0, 60, 50], metadata: { ...metadata, vector_layers: layers(5), json: json(5) } };
  const args = ['extract', join(folder, 'new/out.pmtiles'), '--from', write(folder, makeArchive(TILES, options))];
  await succeeds([...args, '--bbox', BOX.join(), '--max-zoom', '4']);
  const reader = openWithPmtiles(args[1]);
  const header = await reader.getHeader();
  assert.deepEqual(
    [...boundsOf(header), header.centerLon, header.centerLat, header.maxZoom],
    [0, 0, 40, 41, 20, 20.5, 4],
  );
  assert.deepEqual(await reader.getMetadata(), {
    attribution: '© Us',
    bounds: '0,0,40,41',
    center: [20, 20.5, 3],
    maxzoom: '4',
    vector_layers: layers(4),
    json: json(4),
  });
  await fails([...args, '--bbox', '-20,-20,-10,-10'], /is outside .*source\.pmtiles, which covers 0,0,60,50/);
  await fails([...args, '--bbox', '10,52,12,54'], /Latitude and longitude seem to be swapped/);
});

test('tiles that the kit cannot draw are copied with a warning', async (t) => {
  for (const tileCompression of ['Brotli', 'Zstd']) {
    const from = write(scratch(t), makeArchive(TILES, { tileCompression }));
    assert.match((await extractFrom(t, from)).text, new RegExp(`Warning: .* ${tileCompression}, which the kit cannot`));
  }
});

test('a box may be written in any usual way, and a wrong one is explained', async (t) => {
  const folder = scratch(t);
  const args = ['extract', '--from', write(folder, WORLD), join(folder, 'out.pmtiles')];
  for (const box of [['-74,40,-73,41'], [' -74, 40, -73, 41'], ['-74,', '40,', '-73,', '41'], ['[−74 40 −73 41]']]) {
    assert.match((await succeeds([...args, '--bbox', ...box, '--max-zoom', '2'])).text, /Area: +-74,40,-73,41\n/);
  }
  const wrong = {
    '-73,40,-74,41': /swapped.*Did you mean -74,40,-73,41\?/,
    '-74,41,-73,40': /south \(41\) is greater than north \(40\)/,
    '35,139,36,140': /latitude 139 is not between -90 and 90.*longitude first/,
    '170,0,190,1': /longitude 190 is not between/,
    '1,2,1,3': /no width/,
    '1,2,3': /four numbers/,
    '1,,3,4': /four numbers/,
    '1,2,0x10,4': /four numbers/,
    '7,4 43,7 7,5 43,8': /four numbers/,
  };
  for (const [box, message] of Object.entries(wrong)) await fails([...args, '--bbox', box], message);
  await fails(args, /Say which area/);
  await fails([...args, '--bbox', '1,2,3,4', '--around', 'a.kml'], /not both/);
  await fails([...args, '--bbox', '1,2,3,4', '--max-zoom', '1.5'], /--max-zoom needs a whole number/);
  await fails([...args, '--bbox', '1,2,3,4', '--from', ''], /--from needs/);
  await fails([...args, '--box', '1,2,3,4'], /Unknown option '--box'[^]*Usage: cairn-elements extract/);
});

test('neither the source nor a file of another kind is ever replaced', async (t) => {
  const folder = scratch(t);
  const from = write(folder, WORLD);
  linkSync(from, join(folder, 'link.pmtiles'));
  const to = (name) => ['extract', join(folder, name), '--bbox', '1,2,3,4', '--from', from];
  for (const name of ['source.pmtiles', 'link.pmtiles']) await fails(to(name), /is the source itself/);
  write(folder, '<kml/>', 'survey.kml');
  await fails(to('survey.kml'), /only a \.pmtiles file is ever replaced/);
  await fails(to(''), /is a folder/);
  assert.ok(readFileSync(from).equals(WORLD));
});

test('what is not a sound archive is named for what it is', async (t) => {
  const files = [
    ['', /it is empty/],
    ['SQLite format 3\0', /MBTiles/],
    [WORLD.subarray(0, 100), /cut short/],
    [WORLD.subarray(0, 50_000), /cut short/],
    [WORLD.subarray(0, -20), /cut short/],
    [Buffer.from(WORLD).fill(7, 140, 160), /it is damaged/],
    [Buffer.from(WORLD).fill(4, 7, 8), /version 4/],
    [
      makeArchive([
        { id: 0, run: 3, content: 'a' },
        { id: 1, content: 'b' },
      ]),
      /it is damaged/,
    ],
  ];
  for (const [bytes, message] of files) {
    const folder = scratch(t);
    await fails(
      ['extract', join(folder, 'a/b.pmtiles'), '--bbox=-180,-85,180,85', '--from', write(folder, bytes)],
      message,
    );
    assert.deepEqual(readdirSync(folder), ['source.pmtiles']);
  }
  await failsFrom(t, 'missing.pmtiles', /there is no such file/);
});

test('the source and the size come first, and only the area is downloaded, in a few requests', async (t) => {
  const host = await hostArchive(t, WORLD);
  const { text } = await extractFrom(t, `${host.url.replace('//', '//me:p%40ss@')}?token=secret`);
  const [, name, kilobytes] = /^Source: (.*) \(\d+ kB\)\nArea: .*\nSize: +([\d.]+) kB.*\n(\d+% of .*\n)+Wrote/.exec(
    text,
  );
  assert.equal(name, host.url);
  assert.equal(host.requests[1].headers.authorization, `Basic ${btoa('me:p@ss')}`);
  assert.ok(host.requests.length < 15, `${host.requests.length} requests`);
  assert.ok(host.bytesSent < kilobytes * 1000 + 100_000 && host.bytesSent < WORLD.length / 2);

  const onTerminal = (await extractFrom(t, host.url, { isTTY: true })).text;
  assert.match(onTerminal, /\[[# ]{20}\] \d+% of/);
  assert.ok(onTerminal.includes('\r\x1b[KWrote'));
});

test('large extracts are read in bounded requests, four at a time', async (t) => {
  const tiles = Array.from({ length: 85 }, (_, id) => ({ id, content: `${id}`.padEnd(300_000, '.') }));
  const seen = { open: 0, mostOpen: 0, largest: 0 };
  const waiting = [];
  const host = await hostArchive(t, makeArchive(tiles), ({ response, headers, body }) => {
    if (body.length < 100_000) return false;
    seen.largest = Math.max(seen.largest, body.length);
    seen.mostOpen = Math.max(seen.mostOpen, ++seen.open);
    waiting.push(() => (seen.open--, response.writeHead(206, headers).end(body)));
    if (seen.mostOpen >= 4)
      waiting
        .splice(0)
        .reverse()
        .forEach((send) => send());
    return true;
  });
  const output = join(scratch(t), 'out.pmtiles');
  await succeeds(['extract', output, '--bbox=-180,-85,180,85', '--from', host.url]);
  await assertCut(output, tiles, [-180, -85, 180, 85], 3);
  assert.deepEqual([seen.mostOpen, seen.largest], [4, 3_900_000]);
});

test('failures are retried after growing pauses, or the one that the server asks for', async (t) => {
  const date = 'Mon, 01 Jan 2024 00:00:00 GMT';
  const replies = [
    [500],
    [503],
    [502],
    [429, { 'retry-after': '40' }],
    [503, { date, 'retry-after': date.replace(':00:', ':01:') }],
  ];
  const host = await hostArchive(
    t,
    WORLD,
    ({ response, count }) => replies[count - 2] && response.writeHead(...replies[count - 2]).end(),
  );
  assert.deepEqual((await extractFrom(t, host.url)).pauses, [500, 1000, 2000, 40_000, 60_000]);
});

test('a reply that is cut, short, misplaced or stalled is completed by further requests', async (t) => {
  const half = (body) => body.subarray(0, body.length >> 1);
  const faults = {
    reset: ({ request }) => request.socket.destroy(),
    cut: ({ response, headers, body }) => response.writeHead(206, headers).write(half(body), () => response.destroy()),
    short: ({ response, headers: { 'content-length': _, ...headers }, body }) =>
      response.writeHead(206, headers).end(half(body)),
    misplaced: ({ response, headers, body }) =>
      response
        .writeHead(206, { ...headers, 'content-range': `bytes 1-${body.length}/${WORLD.length}` })
        .end(WORLD.subarray(1, body.length + 1)),
    page: ({ response, count }) => count > 1 && response.writeHead(200, { 'content-type': 'text/html' }).end('<p>Busy'),
    silent: ({ count }) => count === 1,
    stalled: ({ response, headers, body, count }) => count === 5 && response.writeHead(206, headers).write(half(body)),
  };
  for (const [name, fault] of Object.entries(faults)) {
    const host = await hostArchive(t, WORLD, (exchange) => {
      if (exchange.count % 2 === 0) return false;
      return fault(exchange) || exchange.response.headersSent;
    });
    await extractFrom(t, host.url, /silent|stalled/.test(name) ? { stallMs: 400 } : {});
  }
});

test('a server that keeps failing, or refuses, ends the extract and leaves the earlier file', async (t) => {
  const answering = (...reply) =>
    hostArchive(
      t,
      WORLD,
      ({ response, first, body }) => first > 0 && body.length > 10_000 && response.writeHead(...reply).end(),
    );
  await failsFrom(t, (await answering(503)).url, /the server answered 503, after 7 attempts/);
  await failsFrom(t, (await answering(429, { 'retry-after': '3600' })).url, /Try again in 60 minutes/);
  assert.deepEqual((await failsFrom(t, (await answering(403)).url, /answered 403/)).pauses, []);
  const gone = await hostArchive(t, WORLD);
  gone.stop();
  await failsFrom(t, gone.url, /ECONNREFUSED.*after 3 attempts/);
});

test('a source that is replaced half way is noticed, by its ETag, its date or its size', async (t) => {
  const changes = [
    (headers, isNew) => (headers.etag = `W/"${isNew}"`),
    (headers, isNew) => (headers['last-modified'] = new Date(isNew * 1e9).toUTCString()),
    (headers, isNew) => (headers['content-range'] += isNew ? '0' : ''),
  ];
  for (const change of changes) {
    const host = await hostArchive(t, WORLD, ({ headers, count }) => {
      delete headers.etag;
      change(headers, count > 4);
    });
    await failsFrom(t, host.url, /it changed while it was being read/);
  }
});

test('redirects are followed, and a web page is not taken for an archive', async (t) => {
  const target = await hostArchive(t, WORLD);
  const moved = await hostArchive(t, WORLD, ({ response }) => response.writeHead(302, { location: target.url }).end());
  await extractFrom(t, moved.url);
  const page = await hostArchive(t, WORLD, ({ response }) => response.end('<!doctype html><title>Sign in</title>'));
  await failsFrom(t, page.url, /it is a web page/);
});

test('from a server with no ranges, a small archive is downloaded once and a large one is refused', async (t) => {
  const small = await hostArchive(t, WORLD, ({ response }) => response.end(WORLD));
  assert.match((await extractFrom(t, small.url)).text, /ignores range requests/);
  assert.equal(small.requests.length, 1);
  const large = await hostArchive(t, WORLD, ({ response }) => {
    response.writeHead(200, { 'content-length': 120e9 }).write(WORLD);
    return true;
  });
  await failsFrom(t, large.url, /ignores range requests, and the file is over 128 MB/);
});

test('the default source is the newest build in the list', async (t) => {
  let list = JSON.stringify(['20250130', '20250201', '20241231'].map((day) => ({ key: `${day}.pmtiles`, size: 1 })));
  const lister = await hostArchive(t, WORLD, ({ response }) => response.end(list));
  const host = await hostArchive(t, WORLD);
  const builds = { list: lister.url, folder: new URL('/', host.url).href };
  assert.match((await extractFrom(t, undefined, { builds })).text, /20250201\.pmtiles \(the newest Protomaps build, /);
  assert.deepEqual([...new Set(host.requests.map(({ url }) => url))], ['/20250201.pmtiles']);
  list = '<html>';
  await failsFrom(t, undefined, /lists no builds\.\nName another archive with --from/, { builds });
});

for (const [signal, code] of Object.entries({ SIGINT: 130, SIGTERM: 143 })) {
  test(`${signal} removes the temporary file`, { skip: process.platform === 'win32' }, async (t) => {
    const folder = scratch(t);
    const host = await hostArchive(t, WORLD, ({ response, headers, first, body }) => {
      if (first === 0 || body.length < 30_000) return false;
      response.writeHead(206, headers).write(body.subarray(0, -1));
      return true;
    });
    const { child, printed, exited } = start(t, [
      'extract',
      join(folder, 'out.pmtiles'),
      '--bbox',
      BOX.join(),
      '--from',
      host.url,
    ]);
    await printed(/% of/);
    assert.match(readdirSync(folder).join(), /^out\.pmtiles\.\w+\.part$/);
    child.kill(signal);
    assert.equal(await exited, code);
    assert.deepEqual(readdirSync(folder), []);
  });
}
