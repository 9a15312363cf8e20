import assert from 'node:assert/strict';
import { test } from 'node:test';
import { KIT, launch, openTablet, serve } from './support.js';

const PAGE = `<!doctype html><script type="module" src="cairn/cairn.js"></script>
  <cairn-landmarks schema="trees.json"></cairn-landmarks><cairn-offline></cairn-offline>`;

test('each tab keeps its own draft of a form, offline, and the next tab gets one whose tab has gone', async (t) => {
  const schema = JSON.stringify({ properties: { height: { title: 'Height', type: 'number' } } });
  const site = await serve({ ...KIT, '/index.html': PAGE, '/trees.json': `\ufeff${schema}` });
  const browser = await launch();
  t.after(() => Promise.all([browser.close(), site.stop()]));
  const first = await openTablet(browser);
  const height = (page) => page.getByLabel('Height', { exact: true });
  const begin = async (page, name, value) => {
    await page.getByRole('button', { name: 'Add a landmark' }).tap();
    await page.getByLabel('Name', { exact: true }).fill(name);
    await height(page).fill(value);
  };
  await first.goto(site.url);
  await first.waitForFunction(() => document.querySelector('cairn-offline').state === 'ready');
  assert.deepEqual(await first.evaluate(() => document.querySelector('cairn-offline').warnings), []);
  await site.stop();
  await begin(first, 'Elm', '1,5');

  // Like a duplicated tab, a window that a page opens starts with a copy of its sessionStorage.
  const [second] = await Promise.all([first.waitForEvent('popup'), first.evaluate(() => void open(location.href))]);
  await begin(second, 'Ash', '2');
  await first.reload();
  assert.deepEqual([await height(first).inputValue(), await height(second).inputValue()], ['1,5', '2']);

  await height(second).fill('2,5');
  await second.close({ runBeforeUnload: true });
  await first.close();
  const third = await first.context().newPage();
  await third.goto(site.url);
  for (const name of ['Ash', 'Elm']) {
    await third.waitForFunction(
      (value) => document.querySelector('cairn-landmarks').shadowRoot?.querySelector('[name=name]')?.value === value,
      name,
    );
    await third.getByRole('button', { name: 'Save' }).tap();
  }
  await third.getByText('2 landmarks').waitFor();
  const stored = await third.evaluate(async () =>
    (await (await import('/cairn/landmarks.js')).LandmarkStore.open()).find(),
  );
  assert.deepEqual(stored.map(({ name, properties }) => `${name} ${properties.height}`).sort(), ['Ash 2.5', 'Elm 1.5']);
  assert.deepEqual(first.errors, []);
});
