import { readdirSync, readFileSync } from 'node:fs';
import { after, before } from 'node:test';
import { DIST, launch, openTablet, serve } from './support.js';

export const TAG = '<cairn-offline worker="cairn-sw.js"></cairn-offline>';

export const html = (body = TAG, kit = 'cairn/') =>
  `<!doctype html><meta charset="utf-8"><title>Field</title><script type="module" src="${kit}cairn.js"></script>${body}`;

export const kitFiles = () =>
  readdirSync(`${DIST}/cdn`).filter((name) => name !== 'cairn-sw.js' && !name.endsWith('.LEGAL.txt'));
export const kitText = (name) => readFileSync(`${DIST}/cdn/${name}`, 'utf8');

let browser;
before(async () => (browser = await launch()));
after(() => browser.close());

/** A server that ends with the test. */
export async function host(t, routes, options) {
  const server = await serve(routes, options);
  t.after(() => server.stop());
  return server;
}

/** A page in a new profile that ends with the test. */
export async function tablet(t, options) {
  const page = await openTablet(browser, options);
  t.after(() => page.context().close());
  return page;
}

/** Waits for `ready`. Returns the state and the warnings, with the error's code and message if it rejects. */
export function ready(page) {
  return page.evaluate(async () => {
    await customElements.whenDefined('cairn-offline');
    const element = document.querySelector('cairn-offline');
    const error = await element.ready.catch(({ code, message }) => ({ code, message }));
    return { state: element.state, warnings: element.warnings, ...error };
  });
}

export async function visit(page, url) {
  await page.goto(url);
  return ready(page);
}

export const stateIs = (page, state) =>
  page.waitForFunction((wanted) => document.querySelector('cairn-offline')?.state === wanted, state, { polling: 50 });

/** The text of a reply as the page gets it, its status if that is an error, or `failed`. */
export function get(page, url, init) {
  const read = ([url, init]) =>
    fetch(url, init).then(
      (response) => (response.ok ? response.text() : response.status),
      () => 'failed',
    );
  return page.evaluate(read, [url, init]);
}

/** Declares a file as a tag from any copy of the kit does. */
export function declare(page, url, kind = 'file') {
  const send = ([url, kind]) =>
    dispatchEvent(new CustomEvent('cairn-needed-file', { detail: { url: new URL(url, location).href, kind } }));
  return page.evaluate(send, [url, kind]);
}

/** Ends the service workers, as a browser does when they are idle. */
export async function stopWorkers(page) {
  const client = await page.context().newCDPSession(page);
  await client.send('ServiceWorker.enable');
  await client.send('ServiceWorker.stopAllWorkers');
  await client.detach();
}

/** Bytes with a PMTiles header, filled with one letter. */
export function archive(size, letter) {
  const bytes = Buffer.alloc(size, letter).fill(0, 0, 127);
  bytes.write('PMTiles\x03');
  bytes.writeBigUInt64LE(127n, 56);
  bytes.writeBigUInt64LE(BigInt(size - 127), 64);
  return bytes;
}
