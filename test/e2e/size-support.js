// The budgets for downloaded code, shared by the test that holds them and the benchmark that reports them.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { DIST, KIT, openTablet, serve } from './support.js';

const MAPLIBRE_FILES = ['maplibre-gl.mjs', 'maplibre-gl-worker.mjs', 'maplibre-gl.css'];

const gzipped = (paths) => paths.reduce((sum, path) => sum + gzipSync(readFileSync(path)).length, 0);

/** Opens a page with the script tag and `body`, and calls `use` with it and a function that lists the code it has fetched. */
export async function visit(browser, body, use) {
  const html = `<!doctype html><script type="module" src="cairn/cairn.js"></script>${body}`;
  const site = await serve({ ...KIT, '/index.html': html, '/demo/': 'demo' });
  const page = await openTablet(browser, {
    permissions: ['geolocation'],
    geolocation: { latitude: 51, longitude: 71 },
  });
  async function fetchedCode() {
    await page.waitForFunction(() => !document.querySelector(':not(:defined)'));
    // Whatever is loaded lazily, but without anybody asking, counts too.
    for (let seen; seen !== site.requests.length; await page.waitForTimeout(500)) seen = site.requests.length;
    const paths = [...new Set(site.requests)].filter((path) => /^\/cairn\/.*\.(js|css)$/.test(path));
    return paths.map((path) => path.replace('/cairn', `${DIST}/cdn`));
  }
  try {
    await page.goto(site.url);
    return await use(page, fetchedCode);
  } finally {
    await page.context().close();
    await site.stop();
  }
}

export const BUDGETS = [
  {
    what: '`cairn.js`, with what it imports',
    most: 3000,
    weigh: (browser) => visit(browser, '', async (_, fetchedCode) => gzipped(await fetchedCode())),
  },
  {
    what: 'a page with only a compass',
    most: 40_000,
    weigh: (browser) =>
      visit(browser, '<cairn-compass></cairn-compass>', async (page, fetchedCode) => {
        await page.getByText('walk to find north').waitFor();
        return gzipped(await fetchedCode());
      }),
  },
  {
    what: 'a map page, over MapLibre’s own files',
    most: 70_000,
    weigh: (browser) =>
      visit(browser, '<cairn-map basemap="demo/astana.pmtiles"></cairn-map>', async (page, fetchedCode) => {
        await page.evaluate(() => customElements.whenDefined('cairn-map'));
        await page.locator('cairn-map').evaluate((map) => map.ready);
        const maplibre = gzipped(MAPLIBRE_FILES.map((name) => `node_modules/maplibre-gl/dist/${name}`));
        return gzipped(await fetchedCode()) - maplibre;
      }),
  },
];
