import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { KIT, launch, longPress, LOW_RESOLUTION, openTablet, screenColors, serve } from './support.js';

const browser = await launch();
after(() => browser.close());

test('the demo, by touch, with the server stopped', async (t) => {
  const site = await serve({ ...KIT, '/': 'demo' });
  t.after(site.stop);
  const page = await openTablet(browser, {
    reducedMotion: 'reduce',
    permissions: ['geolocation'],
    geolocation: { latitude: 51.1325, longitude: 71.4037, accuracy: 8 },
  });
  const map = page.locator('#map');
  const open = async (name) => {
    await page.getByRole('tab', { name }).tap();
    return page.getByRole('tabpanel', { name });
  };

  // A browser with no screen grants no wake lock.
  await page.addInitScript(() => {
    window.locks = 0;
    navigator.wakeLock.request = async () => (window.locks++, { release: async () => window.locks-- });
  });
  await page.goto(site.url);
  const warnings = await page.evaluate(async () => {
    await Promise.all(['cairn-offline', 'cairn-emulator'].map((tag) => customElements.whenDefined(tag)));
    // The emulator stays paused until its step, so that the walk is in the same place on a machine of any speed.
    await document.querySelector('cairn-emulator').pause();
    await document.querySelector('cairn-emulator').seek(0);
    await document.querySelector('cairn-offline').ready;
    return document.querySelector('cairn-offline').warnings;
  });
  assert.deepEqual(warnings, []);
  await site.stop();
  await page.reload();

  await t.test('can be installed', async () => {
    const statuses = await page.evaluate(async () => {
      const { icons } = await (await fetch('app.webmanifest')).json();
      return Promise.all(icons.map(async ({ src }) => (await fetch(src)).status));
    });
    assert.deepEqual(statuses, [200, 200, 200, 200]);
  });

  await t.test('draws streets and the survey, and hides a layer', async () => {
    const layers = await open('Layers');
    const transect = layers.getByRole('treeitem', { name: /Transect/ });
    await transect.waitFor();
    const colors = async () => {
      await map.evaluate((element) => element.toImage().then(() => {}));
      return screenColors(map);
    };
    const before = await colors();
    assert.ok(before('#fff1c2', 4) > 300 && before('#d6336c') > 300);
    await transect.locator('.box').tap();
    assert.equal((await colors())('#d6336c'), 0);
  });

  // No later step reads the map's pixels, and software WebGL draws a smaller canvas faster.
  await map.evaluate((element) => element.maplibre.setPixelRatio(0.25));

  await t.test('keeps a landmark', async () => {
    const landmarks = await open('Landmarks');
    const field = page.locator('cairn-landmark-layer input');
    await longPress(page, { x: 640, y: 520 }, () => field.waitFor());
    await field.fill('Base camp');
    await field.press('Enter');
    await landmarks.getByText('Base camp').waitFor();
  });

  await t.test('walks into the geofence, with the dot and the compass following', async () => {
    const device = await open('Device');
    await device.locator('cairn-emulator').evaluate((emulator) => (emulator.rate = 15));
    await device.getByRole('button', { name: 'Play', exact: true }).tap();
    await page.getByText('You have reached Bayterek.').waitFor();
    await device.getByRole('button', { name: 'Pause', exact: true }).tap();
    const fix = await page.locator('#dot').evaluate((dot) => dot.fix);
    assert.ok(fix.emulated && fix.lon > 71.428);
    const compass = await open('Compass');
    await compass.getByText('True north').waitFor();
  });

  await t.test('keeps the screen awake only while the map follows', async () => {
    assert.equal(await page.evaluate(() => window.locks), 0);
    await map.getByRole('button', { name: 'Show where I am' }).tap();
    await page.waitForFunction(() => window.locks === 1);
    await page.locator('#dot').evaluate((dot) => (dot.follow = false));
    await page.waitForFunction(() => window.locks === 0);
  });

  await t.test('finds an address, routes to it and drives there', async () => {
    await page.locator('cairn-search').getByRole('combobox').fill('Kunaeva 12');
    await page.locator('cairn-search').getByRole('option').first().tap();
    await page.getByRole('button', { name: 'Route to' }).tap();
    const route = page.locator('cairn-route');
    await route.getByText('Drive this').tap();
    await route.locator('.next').getByText('You have arrived').waitFor();
  });

  await t.test('works the compass in a handset', async () => {
    const handset = await open('Handset');
    await handset.getByText('No target').waitFor();
    await handset.getByRole('button', { name: 'Right', exact: true }).tap();
    await handset.getByText('Base camp').first().waitFor();
  });

  await t.test('draws the robot', async () => {
    const viewer = (await open('3D')).locator('cairn-layout3d').first();
    await page.waitForFunction(() => document.querySelector('cairn-figure').figure);
    const orange = async () => (await screenColors(viewer))('#f08a24', 50);
    for (let tries = 0; tries < 30 && (await orange()) < 100; tries++) await page.waitForTimeout(500);
    assert.ok((await orange()) >= 100);
  });

  await t.test('switches to the real device', async () => {
    await (await open('Device')).getByRole('switch', { name: /own GPS/ }).tap();
    await page.waitForFunction(() => {
      const { fix } = document.querySelector('#dot');
      return fix?.lon === 71.4037 && !fix.emulated;
    });
  });

  await t.test('changes language and units, and keeps them', async () => {
    const device = await open('Device');
    await device.getByLabel('Units').selectOption('imperial');
    await device.getByLabel('Language').selectOption('ru');
    await page.getByRole('combobox', { name: 'Поиск мест' }).waitFor();
    await page.reload();
    await (await open('Компас')).getByText('±26 фт').waitFor();
    assert.equal(await page.title(), 'Полевая карта Cairn');
    const marked = await page
      .locator('[data-say]')
      .evaluateAll((all) => all.map((one) => one.getAttribute(one.dataset.say) ?? one.textContent));
    assert.deepEqual(
      marked.filter((text) => !/[а-я]/.test(text)),
      [],
    );
  });

  assert.deepEqual(page.errors, []);
});

test('the demo, by keyboard', async (t) => {
  const site = await serve({ ...KIT, '/': 'demo' });
  t.after(site.stop);
  const page = await openTablet(browser, { ...LOW_RESOLUTION, reducedMotion: 'reduce', hasTouch: false });
  const { keyboard } = page;
  const hasFocus = (locator) => locator.evaluate((element) => element.matches(':focus'));
  async function reach(locator, key = 'Tab') {
    for (let presses = 0; !(await hasFocus(locator)); presses++) {
      assert.ok(presses < 60, `${key} never reached ${locator}`);
      await keyboard.press(key);
    }
  }
  const tab = (name) => page.getByRole('tab', { name });

  await page.goto(site.url);
  await page.getByText('Ready offline').first().waitFor();
  await page.locator('cairn-emulator').evaluate((emulator) => emulator.pause());

  await reach(page.locator('#map .map-container'));
  await keyboard.press('Shift+Enter');
  await page.locator('cairn-landmark-layer input:focus').waitFor();
  await keyboard.type('Base camp\n');
  await page.locator('#landmarks').getByText('Base camp').waitFor();

  const search = page.locator('cairn-search');
  await reach(search.getByRole('combobox'));
  await keyboard.type('Kunaeva 12');
  await search.getByRole('option', { name: /12/ }).first().waitFor();
  await search.locator('.sign:not(.busy)').waitFor();
  await keyboard.press('ArrowDown');
  await keyboard.press('Enter');
  await reach(page.getByRole('button', { name: 'Route to' }));
  await keyboard.press('Enter');
  await reach(page.locator('#route').getByRole('button', { name: 'Start', exact: true }));
  await keyboard.press('Enter');
  await page.locator('#route .finish:focus').waitFor();

  await reach(tab('Route'), 'Shift+Tab');
  for (const [key, name] of Object.entries({
    End: '3D',
    ArrowDown: 'Landmarks',
    ArrowRight: 'Layers',
    Home: 'Landmarks',
  })) {
    await keyboard.press(key);
    assert.ok(await hasFocus(tab(name)));
    await page.getByRole('tabpanel', { name }).waitFor();
  }
  assert.deepEqual(page.errors, []);
});
