import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { KIT, launch, LOW_RESOLUTION, openTablet, serve } from './support.js';

const PAGE = `<!doctype html>
<meta name="viewport" content="width=device-width">
<script type="module" src="cairn/cairn.js"></script>
<cairn-map basemap="astana.pmtiles" lat="51.128" lon="71.43" zoom="14" device="van" language="en">
  <cairn-search slot="top-start"></cairn-search>
  <cairn-route slot="bottom-start"></cairn-route>
</cairn-map>
<cairn-offline worker="cairn-sw.js"></cairn-offline>`;

const browser = await launch();
after(() => browser.close());

test('with the server stopped, an address is found, routed to and driven to', async (t) => {
  const site = await serve({ ...KIT, '/index.html': PAGE, '/': 'demo' });
  t.after(site.stop);
  const page = await openTablet(browser, LOW_RESOLUTION);
  await page.goto(site.url);
  await page.evaluate(async () => {
    await customElements.whenDefined('cairn-offline');
    await document.querySelector('cairn-offline').ready;
    const { Emulator } = await import('./cairn/device.js');
    const van = new Emulator('van');
    await van.moveTo({ lat: 51.1325, lon: 71.4237 });
    await van.set({ rate: 30 });
  });

  await site.stop();
  await page.reload();
  await page.getByRole('combobox').fill('Kunaeva 12');
  await page.getByRole('option').first().tap();
  await page.getByRole('button', { name: 'Route to' }).tap();
  const route = page.locator('cairn-route');
  await route.getByText('Arrive at your destination').waitFor();
  assert.ok((await route.evaluate((element) => element.route.metres)) > 100);
  await route.getByText('Drive this').tap();
  await route.locator('.next').getByText('You have arrived').waitFor();
  assert.deepEqual(page.errors, []);
});
