import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import { Compression, PMTiles, TileType } from 'pmtiles';
import { importSource } from '../../scripts/lib/import-source.js';
import { DIST } from './support.js';

const { run } = await importSource('src/cli/run.ts');

export function scratch(t) {
  const folder = mkdtempSync(join(tmpdir(), 'cairn-cli-'));
  t.after(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** Runs a command in this process. It has no default source, and its pauses are noted rather than waited for. */
export async function cli(args, { isTTY, ...environment } = {}) {
  const result = { text: '', pauses: [] };
  const output = { isTTY, write: (text) => (result.text += text) };
  result.code = await run(args, {
    kit: `${DIST}/cdn`,
    stdout: output,
    stderr: output,
    signal: new AbortController().signal,
    builds: { list: 'no default source', folder: 'no default source' },
    stallMs: 60_000,
    wait: async (milliseconds) => void result.pauses.push(milliseconds),
    ...environment,
  });
  return result;
}

export async function succeeds(args, environment) {
  const result = await cli(args, environment);
  assert.equal(result.code, 0, result.text);
  return result;
}

export async function fails(args, message, environment) {
  const result = await cli(args, environment);
  assert.match(result.text, message);
  assert.equal(result.code, 1);
  return result;
}

/** Starts the built program. `printed` waits for its output to match, and `exited` gives its exit code. */
export function start(t, args) {
  const child = spawn(process.execPath, [resolve(DIST, 'cli/index.js'), ...args]);
  t.after(() => child.kill());
  let text = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (chunk) => child.emit('text', (text += chunk)));
  }
  const exited = new Promise((done) => child.on('close', done));
  const printed = (pattern) =>
    new Promise((done, fail) => {
      const check = () => pattern.test(text) && done(pattern.exec(text));
      child.on('text', check);
      exited.then(() => fail(new Error(`It ended without printing ${pattern}:\n${text}`)));
      check();
    });
  return { child, printed, exited };
}

/** A Zstandard frame with one block that is stored as it is. */
function zstdFrame(bytes) {
  const head = Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 0xa0, 0, 0, 0, 0, 0, 0, 0]);
  head.writeUInt32LE(bytes.length, 5);
  head.writeUIntLE(bytes.length * 8 + 1, 9, 3);
  return Buffer.concat([head, bytes]);
}

const COMPRESSORS = { None: (bytes) => bytes, Gzip: gzipSync, Brotli: brotliCompressSync, Zstd: zstdFrame };

function directory(entries) {
  const numbers = [
    [entries.length],
    entries.map(({ id }, index) => id - (entries[index - 1]?.id ?? 0)),
    entries.map(({ run = 1 }) => run),
    entries.map(({ length }) => length),
    entries.map(({ offset }, index) =>
      offset === entries[index - 1]?.offset + entries[index - 1]?.length ? 0 : offset + 1,
    ),
  ];
  const bytes = [];
  for (let number of numbers.flat()) {
    for (; number > 127; number = Math.floor(number / 128)) bytes.push(128 + (number % 128));
    bytes.push(number);
  }
  return Buffer.from(bytes);
}

/**
 * An archive of `{ id, run, content }` entries, written from the specification and not by the kit's encoder. Equal
 * contents are stored once. As in Planetiler's archives, the metadata and the leaves come after the tiles.
 */
export function makeArchive(tiles, options = {}) {
  const { leafSize = Infinity, unclustered, bounds = [-180, -85.06, 180, 85.06], metadata = {} } = options;
  const { directories = 'Gzip', tileCompression = 'None' } = options;
  const compress = COMPRESSORS[directories];
  const contents = [...new Set(tiles.map(({ content }) => content))];
  if (unclustered) contents.sort().reverse();
  const offsets = new Map();
  contents.reduce((offset, content) => offsets.set(content, offset) && offset + content.length, 0);
  const data = Buffer.from(contents.join(''), 'latin1');

  let entries = tiles.map(({ content, ...tile }) => ({
    ...tile,
    offset: offsets.get(content),
    length: content.length,
  }));
  const leaves = [];
  for (let depth = 0, offset = 0; depth < 2 && entries.length > leafSize; depth++) {
    const pointers = [];
    for (let first = 0; first < entries.length; first += leafSize) {
      const leaf = compress(directory(entries.slice(first, first + leafSize)));
      pointers.push({ id: entries[first].id, run: 0, offset, length: leaf.length });
      leaves.push(leaf);
      offset += leaf.length;
    }
    entries = pointers;
  }

  const root = compress(directory(entries));
  const [json, leafBytes] = [compress(Buffer.from(JSON.stringify(metadata))), Buffer.concat(leaves)];
  const head = Buffer.alloc(16_384);
  assert.ok(root.length + 127 <= head.length);
  head.write('PMTiles\x03');
  const jsonStart = head.length + data.length;
  const sections = [127, root.length, jsonStart, json.length, jsonStart + json.length, leafBytes.length];
  [...sections, head.length, data.length].forEach((value, at) => head.writeBigUInt64LE(BigInt(value), 8 + at * 8));
  const maxZoom = Math.floor(Math.log2(3 * (tiles.at(-1).id + (tiles.at(-1).run ?? 1) - 1) + 1) / 2);
  head.set([+!unclustered, Compression[directories], Compression[tileCompression], TileType.Png, 0, maxZoom], 96);
  bounds.forEach((degrees, index) => head.writeInt32LE(Math.round(degrees * 1e7), 102 + index * 4));
  head.set(root, 127);
  return Buffer.concat([head, data, json, leafBytes]);
}

/** Opens a file with the `pmtiles` package's reader. */
export function openWithPmtiles(path, decompress) {
  const bytes = new Uint8Array(readFileSync(path));
  const getBytes = async (offset, length) => ({ data: bytes.slice(offset, offset + length).buffer });
  return new PMTiles({ getKey: () => path, getBytes }, undefined, decompress);
}

/**
 * Serves an archive as object stores do, with ranges and an ETag. `interfere` sees each request first, with the reply
 * that it is due, and returns something truthy if it has answered instead.
 */
export async function hostArchive(t, bytes, interfere = () => false) {
  const host = { requests: [], bytesSent: 0 };
  const server = createServer((request, response) => {
    const [, first = 0, last = Infinity] = /^bytes=(\d+)-(\d+)$/.exec(request.headers.range) ?? [];
    const body = bytes.subarray(+first, +last + 1);
    const range = `bytes ${first}-${+first + body.length - 1}/${bytes.length}`;
    const headers = { etag: '"one"', 'content-length': body.length, 'content-range': range };
    const count = host.requests.push(request);
    if (interfere({ request, response, count, first: +first, headers, body })) return;
    host.bytesSent += body.length;
    response.writeHead(206, headers).end(body);
  });
  await new Promise((done) => server.listen(0, '127.0.0.1', done));
  host.stop = () => server.close().closeAllConnections();
  t.after(host.stop);
  host.url = `http://127.0.0.1:${server.address().port}/world.pmtiles`;
  return host;
}
