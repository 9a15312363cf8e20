import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { addLandmark, call, EVERY_TAG, show, SMALL } from './every-tag.js';
import { host, html, ready, tablet } from './offline-support.js';
import { DIST, KIT, screenColors } from './support.js';

/** The manual's policies: for a kit on the page's origin, and for one on https://cdn.example. */
const [OWN_ORIGIN, OTHER_ORIGIN] = readFileSync('docs/frameworks.md', 'utf8').match(
  /(?<=^Content-Security-Policy: ).*/gm,
);

const STYLED = `<kml><Placemark><name>Old well</name><description><![CDATA[
  <style>p { color: red }</style><p style="color: green" onclick="go()">Dry since May</p><img src="icon.svg">
]]></description><Point><coordinates>71.42,51.13</coordinates></Point></Placemark></kml>`;

/** Violations in a worker reach only the report address. Those of the page also fire an event, and sooner. */
async function openUnder(t, policy, routes) {
  const violations = [];
  const report = async (request, response) => {
    violations.push(Buffer.concat(await request.toArray()).toString());
    response.writeHead(204).end();
  };
  const headers = { 'content-security-policy': `${policy}; report-uri /violation` };
  const site = await host(t, { ...routes, '/violation': report, '/well.kml': STYLED, '/': 'demo' }, { headers });
  const page = await tablet(t, { viewport: SMALL });
  page.on('console', (message) => /Content.Security.Policy/i.test(message.text()) && violations.push(message.text()));
  await page.goto(site.url);
  return { page, violations };
}

test('every tag works under the manual’s policy, with no violation', async (t) => {
  const { page, violations } = await openUnder(t, OWN_ORIGIN, { ...KIT, '/index.html': html('') });
  await show(page, EVERY_TAG.replace('</cairn-overlay>', '$&<cairn-overlay src="well.kml"></cairn-overlay>'));
  assert.ok((await screenColors(page.locator('cairn-map')))('#d6336c') > 100);
  await addLandmark(page, '/cairn/', { name: 'Base camp', lat: 51.1265, lon: 71.424 });
  await page.locator('cairn-landmarks').getByText('Base camp').click();
  await call(page, 'cairn-marker', 'openBalloon');
  await call(page, 'cairn-search', 'search', 'Old well');
  await page.getByRole('option', { name: 'Old well' }).click();
  const color = await page.getByText('Dry since May').evaluate(({ style }) => style.color);
  assert.equal(color, 'green');
  assert.equal(await page.getByText('color: red').count(), 0);
  await page.locator('cairn-route').evaluate((route) => (route.waypoints = '51.1283,71.4305 51.1325,71.4037'));
  await page.waitForFunction(() => document.querySelector('cairn-route').route);
  await call(page, 'cairn-map', 'toImage');
  assert.equal((await ready(page)).state, 'ready');
  assert.deepEqual({ errors: page.errors, violations }, { errors: [], violations: [] });
});

test('a kit on another origin works under the manual’s policy for that', async (t) => {
  const cdn = await host(t, { '/': `${DIST}/cdn` }, { headers: { 'access-control-allow-origin': '*' } });
  const { page, violations } = await openUnder(t, OTHER_ORIGIN.replaceAll('https://cdn.example', cdn.url), {
    '/index.html': html('', cdn.url),
  });
  await show(page, '<cairn-map><cairn-overlay src="survey.kml" fit></cairn-overlay></cairn-map>');
  assert.ok((await screenColors(page.locator('cairn-map')))('#d6336c') > 100);
  assert.deepEqual({ errors: page.errors, violations }, { errors: [], violations: [] });
});
