// Installs the last commit as a user would, outside the checkout, and builds sites with it. It needs the registry.
// CAIRN_ADOPTION names a folder to work in and keep. A later run then reuses the package that is installed there.
import assert from 'node:assert/strict';
import { exec, spawn } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { promisify, stripVTControlCharacters } from 'node:util';
import { SNIPPETS } from '../e2e/docs-support.js';
import { launch, longPress, openTablet, screenColors, serve } from '../e2e/support.js';

const root = process.env.CAIRN_ADOPTION ?? mkdtempSync(join(tmpdir(), 'cairn-adoption-'));
const [clone, site] = [join(root, 'clone'), join(root, 'site')];
const installed = join(site, 'node_modules/cairn-elements');

// What `npm run` sets would point the commands back at the checkout.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(npm_|INIT_CWD|CAIRN_)/.test(name)));
const run = (command, cwd) =>
  promisify(exec)(command, { cwd, env, maxBuffer: Infinity }).then(
    ({ stdout }) => stdout,
    ({ message, stdout }) => Promise.reject(new Error(`${message}\n${stdout}`)),
  );

const plainPage = (script) => `<!doctype html><meta charset="utf-8"><title>Field</title>
  <script>addEventListener('cairn-load', ({ detail }) => (document.querySelector('output').value = detail.features.length))</script>
  <cairn-map id="map" basemap="astana.pmtiles" lat="51.128" lon="71.43" zoom="14" min-zoom="2">
    <cairn-overlay src="survey.kml" fit></cairn-overlay>
    <cairn-landmark-layer editable></cairn-landmark-layer>
    <cairn-marker lat="0" lon="0" icon-size="20"></cairn-marker>
  </cairn-map>
  <output>0</output>
  <cairn-landmarks for="map"></cairn-landmarks>
  <cairn-offline worker="cairn-sw.js"></cairn-offline>${script}`;

const fromManual = (language) =>
  SNIPPETS.find((snippet) => snippet.page === 'docs/frameworks.md' && snippet.language === language).code;

const POLICY = { 'content-security-policy': /: (.*)/.exec(fromManual('http'))[1] };

let browser;

before(async () => {
  cpSync('test/adoption/site', site, { recursive: true });
  if (!existsSync(installed)) {
    rmSync(clone, { recursive: true, force: true });
    await run(`git clone --quiet . "${clone}"`);
    const [{ filename }] = JSON.parse(await run('npm pack --json', clone));
    await run(`npm install --prefer-offline --no-audit "${join(clone, filename)}"`, site);
  }
  browser = await launch();
});

after(async () => {
  await browser?.close();
  if (!process.env.CAIRN_ADOPTION) rmSync(root, { recursive: true, force: true });
});

function addFiles(folder, html) {
  mkdirSync(folder, { recursive: true });
  for (const name of ['astana.pmtiles', 'survey.kml']) cpSync(`demo/${name}`, join(folder, name));
  if (html) writeFileSync(join(folder, 'index.html'), html);
}

async function host(t, routes, options) {
  const server = await serve(routes, options);
  t.after(server.stop);
  return server;
}

async function lookAtMap(page) {
  await page.waitForFunction(() => Number(document.querySelector('output')?.value) > 0);
  await page.evaluate(() => document.querySelector('cairn-map').toImage().then(Boolean));
  const count = await screenColors(page.locator('cairn-map'));
  return { streets: count('#fff1c2', 4) > 300, kml: count('#d6336c') > 300, landmark: count('#0b7a69', 4) > 200 };
}

/** Draws the map and stores a landmark. Then stops the servers, if any are given, and expects the same again. */
async function useInTheField(t, url, servers = []) {
  const page = await openTablet(browser, { viewport: { width: 640, height: 600 } });
  t.after(() => page.context().close());
  page.context().setDefaultTimeout(120_000);
  page.on('console', (message) => /Content.Security.Policy/i.test(message.text()) && page.errors.push(message.text()));
  await page.goto(url);
  assert.deepEqual(await lookAtMap(page), { streets: true, kml: true, landmark: false });
  const values = await page.evaluate(() => {
    const { lat, iconSize } = document.querySelector('cairn-marker');
    return [lat, iconSize, document.querySelector('cairn-map').minZoom];
  });
  assert.deepEqual(values, [0, 20, 2]);

  const field = page.locator('cairn-landmark-layer input');
  await longPress(page, { x: 60, y: 400 }, () => field.waitFor());
  await field.fill('Base camp');
  await field.press('Enter');
  const row = page.locator('cairn-landmarks').getByText('Base camp');
  await row.waitFor();

  if (servers.length) {
    const warnings = await page.locator('cairn-offline').evaluate((tag) => tag.ready.then(() => tag.warnings));
    assert.deepEqual(warnings, []);
    await Promise.all(servers.map((server) => server.stop()));
    await page.reload();
    await row.waitFor();
    assert.deepEqual(await lookAtMap(page), { streets: true, kml: true, landmark: true });
  }
  assert.deepEqual(page.errors, []);
}

async function useUnderSubPath(t, folder, headers) {
  const server = await host(t, { '/field/': folder }, { headers });
  await useInTheField(t, `${server.url}field/`, [server]);
}

test('every entry can be imported in Node, and has types that need no library check skipped', async () => {
  const { exports } = JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8'));
  const { modules } = JSON.parse(readFileSync(join(installed, 'custom-elements.json'), 'utf8'));
  const paths = Object.keys(exports).filter((path) => exports[path].default && !path.includes('*'));
  const tags = modules.map(({ declarations }) => declarations[0].tagName.replace('cairn-', './elements/'));
  const lines = [...paths, ...tags].map(
    (path, index) => `export * as entry${index} from 'cairn-elements${path.slice(1)}';`,
  );
  writeFileSync(join(site, 'entries.js'), lines.join('\n'));
  await run('node entries.js', site);

  const frameworks = Object.keys(exports).filter((path) => path.startsWith('./types/'));
  lines.push(...frameworks.map((path) => `import type {} from 'cairn-elements${path.slice(1)}';`));
  writeFileSync(join(site, 'entries.ts'), lines.join('\n'));
  const report = await run(
    'npx --no -- tsc --noEmit --strict --target es2022 --module nodenext entries.ts',
    site,
  ).catch(String);
  const faults = report.split('\n').filter((line) => /^(entries|node_modules\/cairn-elements|error)/.test(line));
  assert.deepEqual(faults, []);
});

test('plain HTML works under a sub-path', async (t) => {
  addFiles(join(site, 'plain'), plainPage('<script type="module" src="cairn/cairn.js"></script>'));
  await run('npx --no -- cairn-elements copy plain', site);
  await useUnderSubPath(t, join(site, 'plain'));
});

test('the script-tag folder works from another origin', async (t) => {
  const cdn = await host(t, { '/': join(installed, 'dist/cdn') }, { headers: { 'access-control-allow-origin': '*' } });
  const server = await host(t, {
    '/index.html': plainPage(`<script type="module" src="${cdn.url}cairn.js"></script>`),
    '/cairn-sw.js': `importScripts('${cdn.url}cairn-sw.js');`,
    '/': 'demo',
  });
  await useInTheField(t, server.url, [server, cdn]);
});

const FRAMEWORKS = [
  ['react', 'main.tsx', 'tsc'],
  ['vue', 'App.vue', 'vue-tsc'],
  ['svelte', 'App.svelte', 'svelte-check --tsconfig tsconfig.json --output machine'],
];

for (const [name, file, checker] of FRAMEWORKS) {
  const folder = join(site, name);

  test(`${name} accepts the tags, and refuses a wrong attribute, value and event detail`, async (t) => {
    await run(`npx --no -- ${checker}`, folder);
    const wrong = join(folder, `Wrong${file}`);
    t.after(() => rmSync(wrong));
    const text = readFileSync(join(folder, file), 'utf8');
    writeFileSync(
      wrong,
      text.replace('editable', 'edible').replace('"zoom"', '"sideways"').replace('features', 'feathers'),
    );
    const report = await run(`npx --no -- ${checker}`, folder).catch(String);
    for (const word of [/edible/, /sideways/, /feathers/]) assert.match(report, word);
  });

  test(`a Vite build with ${name} works under a sub-path and the manual’s security policy`, async (t) => {
    addFiles(join(folder, 'public'));
    await run('npx --no -- cairn-elements copy public --worker-only', folder);
    await run('npx --no -- vite build --base ./', folder);
    await useUnderSubPath(t, join(folder, 'dist'), POLICY);
  });
}

/** For each framework, the language of the manual's component, and code that puts it in `root`. */
const MOUNTS = {
  react: [
    'tsx',
    `import { createElement } from 'react';
    import { createRoot } from 'react-dom/client';
    import { Survey } from './Survey.tsx';
    createRoot(root).render(createElement(Survey));`,
  ],
  vue: ['vue', `import { createApp } from 'vue'; import Survey from './Survey.vue'; createApp(Survey).mount(root);`],
  svelte: [
    'svelte',
    `import { mount } from 'svelte'; import Survey from './Survey.svelte'; mount(Survey, { target: root });`,
  ],
};

test('the manual’s components, bundled apart, work in shadow roots of one page and share a store and a device', async (t) => {
  const routes = { '/index.html': '<!doctype html><body>', '/city.pmtiles': { file: 'demo/astana.pmtiles' } };
  for (const [name, , checker] of FRAMEWORKS) {
    const folder = join(site, `${name}-manual`);
    const [language, mount] = MOUNTS[name];
    cpSync(`test/adoption/site/${name}`, folder, { recursive: true });
    if (name === 'vue') writeFileSync(join(folder, 'vite.config.js'), fromManual('js'));
    writeFileSync(join(folder, `Survey.${language}`), fromManual(language));
    writeFileSync(join(folder, 'index.html'), '<script type="module" src="part.js"></script>');
    writeFileSync(
      join(folder, 'part.js'),
      `import { Emulator, getDevice } from 'cairn-elements/device';
      import { LandmarkStore } from 'cairn-elements/landmarks';
      window.parts = { ...window.parts, ${name}: { Emulator, getDevice, LandmarkStore } };
      const root = document.createElement('div');
      document.body.appendChild(document.createElement('section')).attachShadow({ mode: 'open' }).append(root);
      ${mount}`,
    );
    await run(`npx --no -- ${checker} && npx --no -- vite build --base /${name}/`, folder);
    routes[`/${name}/`] = join(folder, 'dist');
    routes['/index.html'] += readFileSync(join(folder, 'dist/index.html'), 'utf8');
  }
  const server = await host(t, { ...routes, '/': 'demo' }, { headers: POLICY });
  const page = await openTablet(browser, { viewport: { width: 640, height: 600 } });
  t.after(() => page.context().close());
  await page.goto(server.url);

  assert.equal(await page.locator('section').count(), FRAMEWORKS.length);
  for (const part of await page.locator('section').all()) {
    const map = part.locator('cairn-map');
    await map.evaluate((tag) => tag.scrollIntoView());
    await part.locator('output', { hasText: /^[1-9]/ }).waitFor();
    await map.evaluate((tag) => tag.toImage().then(Boolean));
    assert.ok((await screenColors(map))('#d6336c') > 300);
  }
  const shared = await page.evaluate(async () => {
    const { react, vue, svelte } = window.parts;
    const [writer, reader] = await Promise.all([vue, svelte].map(({ LandmarkStore }) => LandmarkStore.open()));
    await writer.add({ name: 'Base camp' });
    await new svelte.Emulator('walker').moveTo({ lat: 48.5, lon: 2.25 });
    return [(await reader.find())[0].name, (await react.getDevice('walker').getFix()).lat];
  });
  assert.deepEqual([shared, page.errors], [['Base camp', 48.5], []]);
});

test('Vite’s dev server needs no settings', async (t) => {
  const folder = join(site, 'react');
  addFiles(join(folder, 'public'));
  await run('npx --no -- cairn-elements copy public --worker-only', folder);
  const command = [join(site, 'node_modules/vite/bin/vite.js'), '--host', '127.0.0.1', '--force'];
  const vite = spawn(process.execPath, command, { cwd: folder, env, stdio: ['pipe', 'pipe', 'inherit'] });
  t.after(() => vite.kill());
  const url = await new Promise((resolve, reject) => {
    vite.on('exit', () => reject(new Error('Vite ended.')));
    vite.stdout.on('data', (text) => {
      const [address] = /http:\S+/.exec(stripVTControlCharacters(String(text))) ?? [];
      if (address) resolve(address);
    });
  });
  await useInTheField(t, url);
});

test('a webpack build of single tags works under a sub-path', async (t) => {
  const folder = join(site, 'webpack');
  await run('node build.js', folder);
  addFiles(join(folder, 'dist'), plainPage('<script defer src="main.js"></script>'));
  await run('npx --no -- cairn-elements copy dist --worker-only', folder);
  await useUnderSubPath(t, join(folder, 'dist'));
});

test('installing from a Git URL builds the package', async (t) => {
  const folder = join(root, 'from-git');
  rmSync(folder, { recursive: true, force: true });
  addFiles(join(folder, 'public'), plainPage('<script type="module" src="cairn/cairn.js"></script>'));
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  await run(`npm install --prefer-offline --no-audit "git+${pathToFileURL(clone)}"`, folder);
  assert.ok(existsSync(join(folder, 'node_modules/cairn-elements/dist/types/frameworks/react.d.ts')));
  await run(`node -e "import('cairn-elements')" && npx --no -- cairn-elements copy public`, folder);
  await useUnderSubPath(t, join(folder, 'public'));
});
