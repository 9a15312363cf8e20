// Gives the unit tests that run in Node what the browser's test runner gives the others.
import { readFile } from 'node:fs/promises';
import { after, afterEach, before, beforeEach, describe, it } from 'node:test';

const TIMEOUT_MS = 60_000;
const location = new URL('http://127.0.0.1/');

/** Answers from the project's folder, as the test server does for `/demo/astana.pmtiles`. No request leaves Node. */
async function fetchFile(address) {
  const url = new URL(address.url ?? address, location);
  if (url.origin !== location.origin) throw new TypeError('Failed to fetch');
  return readFile(`.${decodeURIComponent(url.pathname)}`).then(
    (bytes) => new Response(bytes),
    () => new Response(null, { status: 404 }),
  );
}

Object.assign(globalThis, {
  describe,
  it: (title, test) => it(title, { timeout: TIMEOUT_MS }, test),
  before,
  after,
  beforeEach,
  afterEach,
  window: globalThis,
  location,
  fetch: fetchFile,
});
