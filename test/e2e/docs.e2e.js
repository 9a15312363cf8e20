// Runs the manual's snippets against the built kit, and checks its names and links.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { after, before, test } from 'node:test';
import { setTimeout as delay } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { CASES, HERE } from './docs-cases.js';
import { PAGES, proseOf, SNIPPETS } from './docs-support.js';
import { DIST, KIT, launch, openTablet, serve } from './support.js';

const read = (path) => readFileSync(path, 'utf8');
const { exports } = JSON.parse(read('package.json'));
const ELEMENTS = JSON.parse(read('custom-elements.json')).modules.map(({ declarations }) => declarations[0]);
const namesOf = (list = []) => list.map(({ name }) => name);
const matches = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);

const PLACE = { geometry: { type: 'Point', coordinates: [71.43, 51.13] }, properties: { name: 'Kenesary', osm_id: 1 } };
const maneuvers = [
  { type: 1, length: 0.198, time: 20, begin_shape_index: 0 },
  { type: 4, length: 0, time: 0, begin_shape_index: 2 },
];
const ARCHIVE = { file: 'demo/astana.pmtiles' };

/** The demo's files, and a stand-in for each host that the manual names, in a folder called after it. */
const SITE = {
  ...KIT,
  '/city.pmtiles': ARCHIVE,
  '/traccar/index.html': '',
  '/owntracks/pub': '[]',
  '/cdn.example/cairn/': `${DIST}/cdn`,
  '/maps.example/country.pmtiles': ARCHIVE,
  '/photon.example/api': JSON.stringify({ features: [PLACE] }),
  '/valhalla.example/route': JSON.stringify({ trip: { legs: [{ shape: '_izlhA~rlgdF?o}@o}@?', maneuvers }] } }),
  '/': 'demo',
};

const imports = Object.fromEntries(
  Object.keys(exports).map((path) => [`cairn-elements${path.slice(1)}`, `/cairn${path.slice(1)}.js`]),
);
const HEAD = `<!doctype html><meta charset="utf-8"><script type="importmap">${JSON.stringify({ imports })}</script>`;
const SCRIPT_TAG = '<script type="module" src="cairn/cairn.js"></script>';

/** Points a script's imports at the built library, by way of the package's `exports`. */
const withLibrary = (code, toSpecifier) =>
  code.replace(/'cairn-elements(\/elements\/)?([^']*)'/g, (_, isTag, rest) => {
    const path = isTag ? exports['./elements/*'].default.replace('*', rest) : exports[`.${rest}`].default;
    return JSON.stringify(toSpecifier(resolve(path.replace('./dist', DIST))));
  });

/** A script that also checks comments such as `// 'queued'`, and ends by working out its case's `result`. */
function scriptOf(code, { given = '', result = () => {} }) {
  const checked = code.replace(
    /^(.*); \/\/ ('.*')$/gm,
    (line, call, value) => `if (${call} !== ${value}) throw new Error(${JSON.stringify(`Not so: ${line}`)});`,
  );
  const [, wanted] = /\((.*?)\) =>/.exec(result);
  return `${given}\n${checked}\nexport const outcome = await (${result})(${wanted});`;
}

function runInNode(code, details) {
  const script = `const [logs, print] = [[], console.log];
    console.log = (...values) => logs.push(values);
    ${withLibrary(scriptOf(code, details), pathToFileURL)}
    print(JSON.stringify(outcome ?? null));`;
  return JSON.parse(execFileSync(process.execPath, ['--input-type=module'], { input: script })) ?? undefined;
}

/** Runs in the page before anything else. */
function watchPage() {
  const [logs, failures, loaded] = [[], [], new Set()];
  console.log = (...values) => logs.push(values);
  addEventListener('cairn-error', (event) => event.isExpected || failures.push(event.detail.message));
  addEventListener('cairn-load', ({ target }) => loaded.add(target));
  const until = async (probe) => {
    for (const end = Date.now() + 60_000; Date.now() < end; await new Promise((next) => setTimeout(next, 20))) {
      if (failures.length) throw new Error(failures.join('\n'));
      const value = probe();
      if (value) return value;
    }
    throw new Error(`Never came true: ${probe}`);
  };
  const textIn = (root) =>
    root.textContent + [...root.querySelectorAll('*')].map(({ shadowRoot }) => shadowRoot && textIn(shadowRoot));
  const text = (words) => until(() => textIn(document.body).includes(words));
  Object.assign(window, { logs, failures, loaded, until, text, $: (selector) => document.querySelector(selector) });
}

/** Runs in the page. Brings each tag into view, and waits until it has done what its markup asks. */
async function settle() {
  const tags = [...document.querySelectorAll('*')].filter(({ localName }) => localName.startsWith('cairn-'));
  await Promise.all(tags.map(({ localName }) => customElements.whenDefined(localName)));
  for (const tag of tags.filter(({ hidden }) => !hidden)) {
    if (tag.matches('cairn-map, cairn-layout3d')) tag.scrollIntoView();
    await Promise.all([tag.updateComplete, tag.ready]);
    if (tag.matches('cairn-overlay[src], cairn-figure, cairn-sprite')) await window.until(() => window.loaded.has(tag));
    window.failures.push(...(tag.warnings ?? []).map(({ message }) => message));
  }
}

// One tab serves every snippet, which is quicker. Each has a port, and so storage, of its own.
let browser, page;

before(async () => {
  browser = await launch();
  const geolocation = { latitude: HERE.lat, longitude: HERE.lon, accuracy: 5 };
  page = await openTablet(browser, {
    viewport: { width: 360, height: 300 },
    geolocation,
    permissions: ['geolocation'],
  });
  await page.addInitScript(watchPage);
});

after(() => browser.close());

async function runInPage(t, { language, code }, details) {
  const { runs, markup = runs ? '<cairn-offline></cairn-offline>' : '', device, files, asks = [] } = details;
  const routes = { ...files, ...SITE };
  const site = await serve(routes);
  t.after(async () => {
    await page.goto('about:blank');
    await site.stop();
    page.errors.length = 0;
  });
  const local = code.replace(/https:\/\/(?=\w+\.example\b)/g, site.url);
  const body = (language === 'html' ? local : '') + markup;
  routes['/index.html'] = HEAD + (body.includes(SCRIPT_TAG) ? '' : SCRIPT_TAG) + body;
  routes['/index.html'] += device ? `<body device="${device}">` : '';
  routes[`/snippet.${language}`] = local;
  routes['/script.js'] = scriptOf(language === 'js' && !runs ? local : '', details);
  routes['/blank.html'] = HEAD;
  if (runs === 'worker') {
    const stdin = { contents: withLibrary(local, String), resolveDir: '.' };
    routes['/cairn-sw.js'] = (await build({ stdin, bundle: true, write: false })).outputFiles[0].text;
  }

  if (device) {
    await page.goto(`${site.url}blank.html`);
    await page.evaluate(
      async ([name, point]) => new (await import('cairn-elements/device')).Emulator(name).moveTo(point),
      [device, HERE],
    );
  }
  await page.goto(site.url);
  await page.evaluate(settle);
  const outcome = await page.evaluate(async () => (await import('/script.js')).outcome);
  for (const path of asks) while (!site.requests.includes(path)) await delay(50, undefined, { signal: t.signal });
  assert.deepEqual([...page.errors, ...(await page.evaluate(() => window.failures))], []);

  if (runs === 'worker') {
    await site.stop();
    await page.reload();
    await page.waitForFunction(() => document.querySelector('cairn-offline').state === 'offline');
  }
  return outcome;
}

for (const snippet of SNIPPETS.filter(({ language }) => ['html', 'js', 'css', 'json'].includes(language))) {
  const [, details = {}] = Object.entries(CASES[snippet.page] ?? {}).find(([key]) => snippet.code.includes(key)) ?? [];
  if (details.runs === 'elsewhere') continue;
  test(
    `the ${snippet.language} at ${snippet.page}:${snippet.line} does as it says`,
    { timeout: 180_000 },
    async (t) => {
      const outcome = details.runs === 'node' ? runInNode(snippet.code, details) : await runInPage(t, snippet, details);
      assert.deepEqual(outcome, details.is);
    },
  );
}

test('each case belongs to one snippet', () => {
  for (const [page, cases] of Object.entries(CASES)) {
    for (const key of Object.keys(cases)) {
      const owners = SNIPPETS.filter((snippet) => snippet.page === page && snippet.code.includes(key));
      assert.equal(owners.length, 1, `${page}: ${key}`);
    }
  }
});

test('the manual names only the tags, attributes, events and tokens that there are', () => {
  const known = new Set([
    ...ELEMENTS.flatMap(({ tagName, events }) => [tagName, ...namesOf(events)]),
    // The package, its worker, the store's event, and names in storage.
    ...[
      'elements',
      'sw',
      'change',
      'areas',
      'devices',
      'fixes',
      'landmark-draft',
      'draft',
      'drafts',
      'last-values',
      'tracker-identifier',
      'fresh-until',
      'attachments',
      'backup',
      'remembered',
    ].map((name) => `cairn-${name}`),
  ]);
  const tokens = read('src/elements/shared/base.styles.ts') + JSON.stringify(ELEMENTS);
  const slots = ELEMENTS.flatMap((element) => namesOf(element.slots));
  const unknown = PAGES.flatMap((page) => {
    const text = read(page);
    const attributes = [...text.matchAll(/<(cairn-[\w-]+) ([^>]*)/g)].flatMap(([, tag, rest]) => {
      const own = namesOf(ELEMENTS.find(({ tagName }) => tagName === tag)?.attributes);
      return matches(rest.replace(/="[^"]*"|(on|@)cairn-.*/g, ''), /([\w-]+)/g)
        .filter((name) => !['id', 'slot', 'hidden', 'device', ...own].includes(name))
        .map((name) => `${tag} ${name}`);
    });
    return [
      ...attributes,
      ...matches(text, /(?:[`'<@]|\bon)(cairn-[a-z]\w*(?:-[a-z]+)*)/g).filter((name) => !known.has(name)),
      ...matches(text, /(--cairn-[\w-]+)/g).filter((name) => !tokens.includes(name)),
      ...matches(text, /slot="(.*?)"/g).filter((name) => !slots.includes(name)),
    ].map((name) => `${page}: ${name}`);
  });
  assert.deepEqual(unknown, []);
});

test('links lead to pages and headings that exist, and the README lists every page', () => {
  const slug = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-');
  const broken = PAGES.flatMap((page) =>
    matches(proseOf(page), /\]\((?!https:)(.*?)\)/g)
      .filter((link) => {
        const [file, anchor] = link.split('#');
        const path = file ? join(dirname(page), file) : page;
        return (
          !existsSync(path) ||
          (anchor &&
            !matches(proseOf(path), /^#+ (.*)/gm)
              .map(slug)
              .includes(anchor))
        );
      })
      .map((link) => `${page}: ${link}`),
  );
  assert.deepEqual(broken, []);
  for (const page of PAGES.slice(1)) assert.ok(read('README.md').includes(`(${page})`), page);
});
