import { existsSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { PNG } from 'pngjs';
import { browserOptions } from '../../scripts/lib/browser.js';

export const DIST = process.env.CAIRN_DIST ?? 'dist';

/** The routes of a site that has copied the kit in, as the README says to. */
export const KIT = { '/cairn/': `${DIST}/cdn`, '/cairn-sw.js': { file: `${DIST}/cdn/cairn-sw.js` } };

const TYPES = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
};

function lookUp(routes, path) {
  const exact = routes[path];
  if (exact !== undefined && !path.endsWith('/')) return exact.file ? readFileSync(exact.file) : exact;
  for (const [prefix, folder] of Object.entries(routes)) {
    if (!prefix.endsWith('/') || !path.startsWith(prefix)) continue;
    const file = join(folder, path.slice(prefix.length));
    if (existsSync(file) && statSync(file).isFile()) return readFileSync(file);
  }
  return undefined;
}

/**
 * A static site on loopback. A route that ends in `/` names a folder. Any other holds text, bytes, `{ file }` or a
 * `(request, response)` handler. `routes` may be changed while it runs. Nothing is left to the browser's HTTP cache.
 */
export async function serve(routes, { ranges = true, headers = {} } = {}) {
  const requests = [];
  const server = createServer((request, response) => {
    const path = decodeURIComponent(new URL(request.url, 'http://127.0.0.1').pathname).replace(/\/$/, '/index.html');
    requests.push(path);
    const found = lookUp(routes, path);
    if (typeof found === 'function') return found(request, response);
    if (found === undefined) return response.writeHead(404, headers).end();
    const body = Buffer.from(found);
    const head = {
      'content-type': TYPES[extname(path)] ?? 'application/octet-stream',
      'cache-control': 'no-store',
      ...headers,
    };
    const [, from, to] = (ranges && /^bytes=(\d+)-(\d*)$/.exec(request.headers.range)) || [];
    if (!from) return response.writeHead(200, { ...head, 'content-length': body.length }).end(body);
    const part = body.subarray(+from, to ? +to + 1 : undefined);
    const range = `bytes ${from}-${+from + part.length - 1}/${body.length}`;
    response.writeHead(206, { ...head, 'content-length': part.length, 'content-range': range }).end(part);
  });
  const listen = (port) => new Promise((resolve) => server.listen(port, '127.0.0.1', resolve));
  await listen(0);
  const { port } = server.address();
  return {
    url: `http://127.0.0.1:${port}/`,
    requests,
    /** Starts it again on the same port. */
    start: () => listen(port),
    stop: () =>
      new Promise((resolve) => {
        server.close(resolve);
        server.closeAllConnections();
      }),
  };
}

/** Connects to the browser that scripts/test.js shares between files, or else starts one. Close it in either case. */
export async function launch() {
  const { chromium } = await import('playwright-core');
  const shared = process.env.CAIRN_BROWSER;
  return shared ? chromium.connect(shared) : chromium.launch(await browserOptions());
}

/** Options for a page whose pixels no test reads. The layout is the same, and software WebGL fills a quarter as much. */
export const LOW_RESOLUTION = { deviceScaleFactor: 0.5 };

/** A page in a new profile, on a touch screen. Uncaught errors collect in `page.errors`. */
export async function openTablet(browser, options = {}) {
  const context = await browser.newContext({ viewport: { width: 900, height: 640 }, hasTouch: true, ...options });
  context.setDefaultTimeout(60_000);
  const page = await context.newPage();
  page.errors = [];
  page.on('pageerror', (error) => page.errors.push(error.message));
  return page;
}

/** Holds a finger on the screen until `done()` settles. */
export async function longPress(page, { x, y }, done) {
  const client = await page.context().newCDPSession(page);
  await client.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [{ x, y }] });
  await done();
  await client.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  await client.detach();
}

/** Takes a screenshot, and returns a function that counts its pixels of a colour given as `#rrggbb`. */
export async function screenColors(pageOrLocator) {
  const { data } = PNG.sync.read(await pageOrLocator.screenshot());
  return (hex, tolerance = 8) => {
    const color = [1, 3, 5].map((start) => parseInt(hex.substr(start, 2), 16));
    let count = 0;
    for (let offset = 0; offset < data.length; offset += 4) {
      if (color.every((value, channel) => Math.abs(data[offset + channel] - value) <= tolerance)) count++;
    }
    return count;
  };
}
