import assert from 'node:assert/strict';
import { mkdirSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { cli, fails, scratch } from './cli-support.js';

/** Serves the folder `site` of some new files. `get` sends a path exactly as it is written. */
async function served(t, files, options = ['--port', '0']) {
  const folder = scratch(t);
  for (const [name, text] of Object.entries({ 'site/index.html': 'home', ...files })) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  const stop = new AbortController();
  t.after(() => stop.abort());
  let printed = '';
  const port = await new Promise((done, fail) => {
    const write = (text) => /http:/.test((printed += text)) && done(/http:\/\/127\.0\.0\.1:(\d+)\//.exec(printed)[1]);
    cli(['serve', join(folder, 'site'), ...options], { signal: stop.signal, stdout: { write } }).then(fail);
  });
  const get = (path, headers, method) =>
    new Promise((done, fail) => {
      const receive = async (reply) =>
        done({ status: reply.statusCode, ...reply.headers, body: (await reply.toArray()).join('') });
      request({ host: '127.0.0.1', port, path, headers, method }, receive).on('error', fail).end();
    });
  return { folder, port, get, printed };
}

test('ranges of every form are answered, also far into a large file', async (t) => {
  const { get, folder } = await served(t, { 'site/a.pmtiles': '0123456789', 'site/empty': '', 'site/large': '' });
  const answers = {
    'bytes=2-4': [206, 'bytes 2-4/10', '234'],
    'bytes=0-0': [206, 'bytes 0-0/10', '0'],
    'bytes=7-': [206, 'bytes 7-9/10', '789'],
    'bytes=-2': [206, 'bytes 8-9/10', '89'],
    'bytes=-99': [206, 'bytes 0-9/10', '0123456789'],
    'bytes=8-16383': [206, 'bytes 8-9/10', '89'],
    'bytes=10-': [416, 'bytes */10', ''],
    'bytes=-0': [416, 'bytes */10', ''],
    'bytes=4-2': [200, undefined, '0123456789'],
    'bytes=0-1,4-5': [200, undefined, '0123456789'],
    'rows=0-1': [200, undefined, '0123456789'],
  };
  for (const [range, answer] of Object.entries(answers)) {
    const reply = await get('/a.pmtiles', { range });
    assert.deepEqual([reply.status, reply['content-range'], reply.body], answer, range);
  }
  const head = await get('/a.pmtiles', {}, 'HEAD');
  assert.deepEqual([head.status, head['content-length'], head['accept-ranges'], head.body], [200, '10', 'bytes', '']);
  assert.deepEqual([(await get('/empty')).status, (await get('/empty', { range: 'bytes=0-' })).status], [200, 416]);
  truncateSync(join(folder, 'site/large'), 5e9);
  assert.equal((await get('/large', { range: 'bytes=-1' }))['content-range'], 'bytes 4999999999-4999999999/5000000000');
});

test('conditional requests follow the file’s version', async (t) => {
  const { get, folder } = await served(t, { 'site/a.kml': 'first' });
  const { etag, 'last-modified': modified } = await get('/a.kml');
  const range = 'bytes=0-1';
  const conditions = [
    [{ 'if-none-match': `"other", W/${etag}` }, 304, 200],
    [{ 'if-match': etag }, 200, 412],
    [{ 'if-range': etag, range }, 206, 200],
    [{ 'if-none-match': '"other"', 'if-modified-since': modified }, 200, 200],
  ];
  assert.equal((await get('/a.kml', { 'if-modified-since': modified })).status, 304);
  assert.equal((await get('/a.kml', { 'if-range': modified, range })).status, 206);
  for (const [headers, before] of conditions) assert.equal((await get('/a.kml', headers)).status, before);
  writeFileSync(join(folder, 'site/a.kml'), 'second');
  for (const [headers, , after] of conditions) assert.equal((await get('/a.kml', headers)).status, after);
});

test('files have their content types, whatever their names hold', async (t) => {
  const types = {
    'a.mjs': 'text/javascript; charset=utf-8',
    'a.wasm': 'application/wasm',
    'a.webmanifest': 'application/manifest+json',
    'é #1 100%.KML': 'application/vnd.google-earth.kml+xml',
    'a.pmtiles': 'application/vnd.pmtiles',
    'a.unknown': 'application/octet-stream',
  };
  const { get } = await served(t, Object.fromEntries(Object.keys(types).map((name) => [`site/${name}`, name])));
  for (const [name, type] of Object.entries(types)) {
    const reply = await get(`/${encodeURIComponent(name)}?v=1`);
    assert.deepEqual([reply['content-type'], reply.body], [type, name]);
  }
});

test('folders redirect to their index, and nothing hidden or outside the folder is served', async (t) => {
  const files = { 'site/a b/index.html': 'inner', 'site/.env': 'secret', secret: 'secret', 'site-two/a': 'secret' };
  const { get, folder } = await served(t, files);
  symlinkSync(join(folder, 'site-two'), join(folder, 'site/link'), 'junction');
  assert.deepEqual([(await get('/')).body, (await get('/a%20b/')).body], ['home', 'inner']);
  for (const path of ['/a%20b?x=1', '//a%20b?x=1']) {
    const { status, location } = await get(path);
    assert.deepEqual([status, location], [301, '/a%20b/?x=1']);
  }
  const refused = ['/../secret', '/%2e%2e/secret', '/..%2fsecret', '/..%5csecret', '/..%2fsite-two/a', '/link/a'];
  for (const path of [...refused, '/.env', '/%2eenv', '/a%00', '/%', '/index.html/', '/none']) {
    assert.equal((await get(path)).status, 404, path);
  }
  assert.equal((await get('/', {}, 'POST')).status, 405);
});

test('a busy port is passed over, unless it was asked for', async (t) => {
  const [first, second] = [await served(t, {}, []), await served(t, {}, [])];
  assert.notEqual(first.port, second.port);
  assert.match(second.printed, new RegExp(`Port 8080 is in use, so ${second.port} is used`));
  await fails(['serve', first.folder, '--port', first.port], /is in use or reserved\. Choose another with --port/);
  await fails(['serve', join(first.folder, 'none')], /There is no folder/);
});
