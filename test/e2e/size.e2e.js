import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, test } from 'node:test';
import { tagNames } from '../../scripts/lib/bundles.js';
import { BUDGETS, visit } from './size-support.js';
import { launch } from './support.js';

/** Text that minifying leaves in each of the two large libraries. */
const FINGERPRINTS = { MapLibre: 'maplibregl-canvas-container', 'three.js': '__THREE__' };

const browser = await launch();
after(() => browser.close());

function librariesIn(files) {
  const code = files.map((file) => readFileSync(file, 'utf8')).join('');
  return Object.keys(FINGERPRINTS).filter((name) => code.includes(FINGERPRINTS[name]));
}

for (const { what, most, weigh } of BUDGETS) {
  test(`${what} comes to at most ${most / 1000} kB of gzipped code`, async (t) => {
    const bytes = await weigh(browser);
    t.diagnostic(`${bytes} bytes`);
    assert.ok(bytes > 0 && bytes <= most, `${bytes} bytes`);
  });
}

test('no page fetches MapLibre or three.js until a map or a viewer comes into view', async () => {
  const others = tagNames().filter((name) => !['map', 'layout3d', 'offline'].includes(name));
  const gap = '<div style="height: 3000px"></div>';
  const body = `${others.map((name) => `<cairn-${name}></cairn-${name}>`).join('')}${gap}
    <cairn-map basemap="demo/astana.pmtiles"><cairn-marker lat="51.1" lon="71.4"></cairn-marker></cairn-map>${gap}
    <cairn-layout3d><cairn-figure src="demo/robot.mbac"></cairn-figure></cairn-layout3d>`;
  await visit(browser, body, async (page, fetchedCode) => {
    assert.deepEqual(librariesIn(await fetchedCode()), []);

    await page.locator('cairn-map').evaluate((map) => (map.scrollIntoView(), map.ready));
    assert.deepEqual(librariesIn(await fetchedCode()), ['MapLibre']);

    const renderer = page.waitForResponse(/scene-renderer/);
    await page.locator('cairn-layout3d').evaluate((viewer) => viewer.scrollIntoView());
    await renderer;
    assert.deepEqual(librariesIn(await fetchedCode()), ['MapLibre', 'three.js']);
  });
});
