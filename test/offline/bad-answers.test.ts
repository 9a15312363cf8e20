import { expect } from 'chai';
import fc from 'fast-check';
import { gzipSync, zipSync } from 'fflate';
import { findFileProblem } from '../../src/offline/checks/file-check.js';
import { isApp } from '../../src/offline/checks/page-check.js';
import { outlineOf } from '../../src/offline/checks/page-outline.js';
import { addressesIn } from '../../src/offline/service-worker/named-files.js';
import { withTimeout } from '../../src/offline/service-worker/network.js';

const bytes = (text) => Uint8Array.from(text, (character) => character.charCodeAt(0));
const utf16 = (text) => new Uint8Array(Buffer.from(`\ufeff${text}`, 'utf16le'));
const kml = (name) => `<?xml version="1.0"?>\n<!-- Made by hand --><k:kml><k:name>${name}</k:name></k:kml>`;
const tile = (name) => bytes(`\x1a\x10\x0a\x0e${name.padEnd(14)}`);

/** Each makes a version of a file whose format marks its end. */
const MARKED = {
  KML: kml,
  'KML in UTF-16': (name) => utf16(kml(name)),
  KMZ: (name) => zipSync({ 'doc.kml': bytes(kml(name)) }),
  GeoJSON: (name) => JSON.stringify({ type: 'FeatureCollection', features: [{ name: `${name} "}]` }] }, null, 1),
  style: (name) => JSON.stringify({ version: 8, name, sources: {}, layers: [] }),
  sprite: (name) => JSON.stringify({ [name]: { x: 0, y: 0, width: 8, height: 8 } }),
  PNG: (name) => bytes(`\x89PNG\r\n\x1a\n\0\0\0\rIHDR${name}\0\0\0\0IEND`),
  JPEG: (name) => bytes(`\xff\xd8\xff\xe1\0\x06\xff\xd8\xff\xd9\xff\xda\0\x02${name}\xff\0more\xff\xd9`),
  'vector tile': tile,
  'gzipped tile': (name) => gzipSync(tile(name)),
};
const FILES = {
  ...MARKED,
  CSV: (name) => `name,lat,lon\n${name},51.1,71.4\n`,
  script: (name) => new Blob([`start("${name}");`], { type: 'text/javascript' }),
  'style sheet': (name) => new Blob([`.${name} { color: red }`], { type: 'text/css' }),
};
const BAD_ANSWERS = [
  '',
  '\n',
  '\ufeff <!DOCTYPE html><title>Sign in</title>',
  '<?xml version="1.0"?><html xmlns="http://www.w3.org/1999/xhtml"></html>',
  '<br />\n<b>Fatal error</b>: on line 3',
  '<?xml version="1.0"?><Error><Code>AccessDenied</Code></Error>',
  '{\n  "message": "Not Authorized - Invalid Token"\n}',
  'Sorry, we’re down for maintenance.',
  'Forbidden',
];

const blob = (content) => (content instanceof Blob ? content : new Blob([content]));
const problem = (reply, copy) => findFileProblem(blob(reply), blob(copy));

describe('a reply in place of a kept file', () => {
  for (const [kind, make] of Object.entries(FILES)) {
    it(`may be a new ${kind}, and never an error`, async () => {
      expect(await problem(make('new'), make('older'))).to.equal(undefined);
      for (const answer of BAD_ANSWERS) {
        const labelled = new Blob([answer], { type: blob(make('old')).type });
        expect(await problem(labelled, make('old')), answer).to.be.a('string');
        expect(await problem(make('new'), labelled), `after ${answer}`).to.equal(undefined);
      }
    });
  }

  it('is refused wherever it is cut, if its format marks its end', async () => {
    const cuts = fc.asyncProperty(fc.constantFrom(...Object.values(MARKED)), fc.nat(), async (make, at) => {
      const whole = blob(make('new'));
      // The last record of a zip file, and the last byte of UTF-16, hold nothing that a reader needs.
      const spare = make === MARKED.KMZ ? 22 : make === MARKED['KML in UTF-16'] ? 1 : 0;
      return Boolean(await problem(whole.slice(0, at % (whole.size - spare)), make('older')));
    });
    await fc.assert(cuts, { seed: 1, numRuns: 400 });
  });

  it('is refused in any format if it is the copy cut within a line', async () => {
    expect(await problem('name,lat,lon\nWell,51.1,7', FILES.CSV('Well'))).to.equal('cut-off');
  });

  it('may change format, lose rows or become an empty list', async () => {
    for (const [reply, copy] of [
      [MARKED.KMZ('a'), kml('a')],
      [MARKED.GeoJSON('a'), MARKED.KMZ('a')],
      [FILES.CSV('a'), kml('a')],
      [`${FILES.CSV('b')}\0\0`, FILES.CSV('a')],
      [FILES.CSV('b'), `${FILES.CSV('a')}\0\0`],
      ['<svg/>', MARKED.PNG('a')],
      ['name,lat,lon\n', FILES.CSV('a')],
      ['[]', '[{"coordinates":[1,2]}]'],
      [new Blob([kml('b')], { type: 'text/html' }), kml('a')],
    ]) {
      expect(await problem(reply, copy)).to.equal(undefined);
    }
  });
});

describe('a page in place of the app', () => {
  const SITE = 'https://site.example/';
  const SCRIPTS = { 'entry.js': 'import("./lazy.js")', 'lazy.js': 'make("cairn-offline")', 'stats.js': 'count()' };
  const loadScript = async (url) => {
    const text = SCRIPTS[url.slice(SITE.length)];
    return text && new Response(text, { headers: { 'content-type': 'text/javascript' } });
  };
  const judge = (page, copy, running?) =>
    isApp(outlineOf(page, SITE), { copy: copy && outlineOf(copy, SITE), running, loadScript });
  const script = (name) => `<script src="${name}"></script>`;
  const MARKUP = `<body>${script('entry.js')}<cairn-map></cairn-map><cairn-offline></cairn-offline></body>`;
  const BUNDLE = script('stats.js') + script('assets/index-B4x_9a.js');

  it('may be a redeploy', async () => {
    for (const [page, copy] of [
      ['<CAIRN-APP><cairn-offline></cairn-offline></CAIRN-APP>', MARKUP],
      [`<input type="password">${MARKUP}`, MARKUP],
      [script('lazy.js'), MARKUP],
      [script('stats.js') + script('assets/index-Zk2-11.js'), BUNDLE],
      ['<script>import("./entry.js")</script>', BUNDLE],
      [MARKUP, '<h1>Back soon</h1>'],
    ]) {
      expect(await judge(page, copy), page).to.equal(true);
    }
  });

  it('may not be another page of the same site, or half of the app', async () => {
    for (const [page, copy] of [
      [`${script('entry.js')}<h1>Back soon</h1><!-- <cairn-map> -->`, MARKUP],
      [`${script('stats.js')}<h1>Back soon</h1>`, BUNDLE],
      [`${BUNDLE}<input name="p" type=password>`, BUNDLE],
      [MARKUP.slice(0, MARKUP.indexOf('<cairn-offline')), MARKUP],
      ['<cairn-map></cairn-map><script>start(', MARKUP],
      ['<h1>Sign in</h1>', undefined],
    ]) {
      expect(await judge(page, copy), page).to.equal(false);
    }
  });

  it('is the app if it has been seen to run Cairn', async () => {
    expect(await judge(script('loader.js'), BUNDLE)).to.equal(false);
    expect(await judge(script('loader.js'), BUNDLE, [`${SITE}loader.js`])).to.equal(true);
  });
});

describe('a transfer that has a copy to fall back on', () => {
  it('is late after a total time, however steadily it arrives, and then finishes', async () => {
    const real = { setTimeout, clearTimeout };
    const timers = new Set();
    let now = 0;
    Object.assign(globalThis, {
      setTimeout: (run, wait) => [...timers.add({ run, at: now + wait })].at(-1),
      clearTimeout: (timer) => timers.delete(timer),
    });
    let receive, finish, transfer, outcome;
    try {
      transfer = withTimeout('https://slow.example/wells.kml', (onData) => {
        receive = onData;
        return new Promise((resolve) => (finish = resolve));
      });
      outcome = transfer.inTime();
      for (; now <= 6000; now += 1000) {
        for (const timer of timers) if (timer.at <= now && timers.delete(timer)) timer.run();
        receive();
      }
    } finally {
      Object.assign(globalThis, real);
    }
    finish('all of it');
    expect((await outcome).error.code).to.equal('timeout');
    expect(await transfer.finished).to.equal('all of it');
  });
});

describe('the addresses in a text', () => {
  it('are found in markup, JSON, style sheets and tables', () => {
    const text = `<a b="my map.pmtiles" c=d.kml?v=2&amp;w=3><href> e/f.png </href> {"url":"pmtiles://g\\/h.pmtiles"}
      url(i.woff2) Well,51.1,j.jpg`;
    const expected = ['my map.pmtiles', 'd.kml?v=2&w=3', 'e/f.png', 'g/h.pmtiles', 'i.woff2', 'j.jpg'];
    expect([...addressesIn(text)])
      .to.include.members(expected)
      .and.not.include('51.1');
  });
});
