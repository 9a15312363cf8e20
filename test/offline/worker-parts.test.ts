import { expect } from 'chai';
import fc from 'fast-check';
import { expectFiles, needFile, watchNeededFiles } from '../../src/core/needed-files.js';
import { PendingElements } from '../../src/offline/pending-elements.js';
import { findPageCode, findReferences } from '../../src/offline/file-references.js';
import { rangeResponse } from '../../src/offline/service-worker/archive-cache.js';
import { isTile, freshnessLifetime } from '../../src/offline/service-worker/tile-cache.js';

const SITE = 'https://site.example';
const file = (text, type) => new Response(text, { headers: { 'content-type': type } });
const paths = ({ urls }) => urls.map((url) => url.replace(SITE, ''));
const inScript = (text, parent?) => findReferences(file(text, 'text/javascript'), `${SITE}/js/main.js`, parent);

describe('file references', () => {
  it('finds the chunks and assets of a script, and leaves packages, services and other hosts', async () => {
    const text =
      'import{a}from"./a.js";import"../b.js";import(`./c.js`);import(`./${x}.js`);import l from"lit";' +
      'new URL("d.bin",import.meta.url);new URL("/e.js",""+import.meta.url);new URL("/api/me",import.meta.url);' +
      'new URL("f.json",location.href);import("https://other.example/g.js")';
    expect(paths(await inScript(text))).to.deep.equal(['/js/a.js', '/b.js', '/js/c.js', '/js/d.bin', '/e.js']);
  });

  it('works out the names of webpack’s chunks, also of those that chunks load', async () => {
    const hashed = 'r.u=e=>"js/"+({7:"map"}[e]||e)+"."+{7:"a1",9:"b2"}[e]+".js",r.p="/",self.webpackChunk';
    expect(paths(await inScript(hashed))).to.deep.equal(['/js/map.a1.js', '/js/9.b2.js']);
    const nested = 'r.u=e=>"js/"+e+".js";r.p=t.replace(/x/,"/")+"../";r.e(3),self.webpackChunk';
    expect(paths(await inScript(nested))).to.deep.equal(['/js/3.js']);
    const plain = await inScript('r.u=function(e){return e+".js"},r.e(3),self.webpackChunk');
    expect(paths(plain)).to.deep.equal(['/js/3.js']);
    expect(paths(await inScript('n.e(1e3),e.exports=n.p+"f0.json"', plain))).to.deep.equal([
      '/js/1000.js',
      '/js/f0.json',
    ]);
  });

  it('finds the fonts, images and imports of a style sheet', async () => {
    const text = `@import 'a.css'; /* url(no.png) */ b { src: url( "f g.woff2#x" ), url(h.png), url(data:,1), url(#id) }`;
    const found = await findReferences(file(text, 'text/css'), `${SITE}/main.css`);
    expect(paths(found)).to.deep.equal(['/a.css', '/f%20g.woff2', '/h.png']);
  });

  it('finds the code of a page from its base', () => {
    const html = `<base href="/app/"><!-- <script src="no.js"> --><SCRIPT defer SRC=a.js></SCRIPT>
      <link href='b.css?v=1&amp;w=2' rel="stylesheet"><link rel="canonical" href="c"><script nomodule src="d.js">`;
    expect(paths(findPageCode(html, `${SITE}/`))).to.deep.equal(['/app/a.js', '/app/b.css?v=1&w=2']);
  });

  it('gives only addresses on the script’s own origin, whatever the text', async () => {
    const pieces = ['import(', 'from', '"', './', '//', 'a', '.js', ':', '[', 'r.u=e=>', 'e', '+', ',r.p=', 'r.e(1)'];
    const text = fc.array(fc.constantFrom(...pieces), { maxLength: 30, size: 'max' });
    const property = fc.asyncProperty(text, async (parts) => {
      const { urls } = await inScript(`webpackChunk;${parts.join('')}`);
      return urls.every((url) => url.startsWith(`${SITE}/`));
    });
    await fc.assert(property, { seed: 1, numRuns: 200 });
  });
});

describe('a cached archive', () => {
  it('answers every form of range', async () => {
    const read = async (range) => {
      const response = await rangeResponse(new Response('0123456789'), range);
      return [response.status, response.headers.get('content-range'), await response.text()];
    };
    expect(await read('bytes=2-4')).to.deep.equal([206, 'bytes 2-4/10', '234']);
    expect(await read('bytes=8-99')).to.deep.equal([206, 'bytes 8-9/10', '89']);
    expect(await read('bytes=7-')).to.deep.equal([206, 'bytes 7-9/10', '789']);
    expect(await read('bytes=-2')).to.deep.equal([206, 'bytes 8-9/10', '89']);
    expect(await read('bytes=10-')).to.deep.equal([416, 'bytes */10', '']);
    expect(await read(null)).to.deep.equal([200, null, '0123456789']);
  });
});

describe('tiles', () => {
  it('are distinguished from URLs of dates and records', () => {
    const tiles = ['/0/0/0.png', '/a/14/11442/5475@2x.webp?key=1', '/MapServer/tile/3/2/1', '/Noto/0-255.pbf'];
    const others = ['/2024/5/3.jpg', '/2/9/1.png', '/api/12/5/3', '/3/1/1.json'];
    expect([...tiles, ...others].filter((path) => isTile(SITE + path))).to.deep.equal(tiles);
  });

  it('stay fresh for as long as their headers say', () => {
    const lifetime = (headers) => freshnessLifetime(new Headers(headers), 0);
    expect(lifetime({ 'cache-control': 'public, max-age=60', age: '10' })).to.equal(50_000);
    expect(lifetime({ expires: new Date(7000).toUTCString() })).to.equal(7000);
    expect(lifetime({ 'cache-control': 'no-cache, max-age=60' })).to.equal(0);
    expect(lifetime({})).to.equal(0);
  });
});

describe('declared files', () => {
  it('are received from another copy of the kit, before and after watching begins', async () => {
    const other = await import('../../src/core/needed-files.ts?copy');
    expect(other.needFile).not.to.equal(needFile);
    const [names, controller] = [[], new AbortController()];
    other.needFile('/before.kml');
    watchNeededFiles(({ url }) => names.push(new URL(url).pathname), controller.signal);
    other.needFile('/after.kml');
    controller.abort();
    expect(names).to.deep.equal(['/before.kml', '/after.kml']);
  });

  it('are settled only when the work that may find more has ended, however it ends', async () => {
    const steps = [];
    const nextTask = () => new Promise((resolve) => setTimeout(resolve));
    expectFiles(
      nextTask().then(() => {
        expectFiles(nextTask().then(() => steps.push('linked file read')));
        throw new Error('Unreadable');
      }),
    );
    await new PendingElements().settled();
    expect(steps).to.deep.equal(['linked file read']);
  });
});
