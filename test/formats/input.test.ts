import { expect } from 'chai';
import { strToU8 } from 'fflate';
import { findInArchive, readFromArchive, readOverlay } from '../../src/formats/index.js';
import { failure } from '../support/dom.js';
import { codes, kml, names, placemark, raw, streamOf, utf16, zip } from './support.js';

const named = (name) => kml(placemark(`<name>${name}</name>`));
const declaring = (encoding, name) => `<?xml version="1.0" encoding="${encoding}"?>${named(name)}`;
const codeOf = async (input, options?) => (await failure(readOverlay(input, options))).code;

describe('encodings', () => {
  it('reads UTF-8 and UTF-16 with or without a byte order mark, whatever is declared', async () => {
    for (const text of ['', '\ufeff'].map((mark) => mark + declaring('UTF-16', 'Zürich 🗻'))) {
      for (const bytes of [strToU8(text), utf16(text, true), utf16(text, false)]) {
        expect(names(await readOverlay(bytes))).to.eql(['Zürich 🗻']);
      }
    }
  });

  it('obeys a declared code page, or the caller', async () => {
    expect(names(await readOverlay(raw(declaring('Shift_JIS', '\x93\x8c\x8b\x9e'))))).to.eql(['東京']);
    expect(names(await readOverlay(raw(named('\xa3\xf3d\x9f')), { encoding: 'windows-1250' }))).to.eql(['Łódź']);
  });

  it('detects a wrong label in either direction', async () => {
    const latin = await readOverlay(raw(declaring('UTF-8', 'Caf\xe9 \x80')));
    expect(names(latin)).to.eql(['Café €']);
    expect(codes(latin)).to.eql(['guessed-encoding']);
    expect(names(await readOverlay(strToU8(declaring('ISO-8859-1', 'Café'))))).to.eql(['Café']);
    expect(names(await readOverlay(raw(named('\xc0\xf1\xf2\xe0\xed\xe0'))))).to.eql(['Астана']);
  });
});

describe('KMZ', () => {
  it('prefers doc.kml, then the first KML, and skips macOS metadata', async () => {
    expect(names(await readOverlay(zip({ 'a.kml': named('a'), 'doc.kml': named('doc') })))).to.eql(['doc']);
    const overlay = await readOverlay(
      new Blob([zip({ '__MACOSX/._b.kml': 'x', 'in\\b.KML': named('b') }, { level: 0 })]),
    );
    expect([overlay.format, overlay.archive.path]).to.eql(['kmz', 'in/b.KML']);
  });

  it('finds files, styles and linked documents relative to the document', async () => {
    const overlay = await readOverlay(
      zip({
        'a/doc.kml': kml(placemark('<styleUrl>s/style.kml#x</styleUrl>')),
        'a/s/style.kml': kml('<Style id="x"><IconStyle><Icon><href>../../My Pin.png</href></Icon></IconStyle></Style>'),
        'My Pin.png': 'picture',
        'a/my%20office.kml': named('office'),
      }),
    );
    const { archive, styles } = structuredClone(overlay);
    for (const href of [styles[1].normal.iconHref, '..\\my%20pin.PNG', 'My Pin.png']) {
      expect(findInArchive(archive, href), href).to.equal('My Pin.png');
    }
    expect(findInArchive(archive, 'https://example.org/My Pin.png')).to.equal(undefined);
    const picture = await readFromArchive(archive, 'My Pin.png');
    expect([picture.type, await picture.text()]).to.eql(['image/png', 'picture']);
    expect(names(await readOverlay({ ...archive, path: findInArchive(archive, 'my%20office.kml') }))).to.eql([
      'office',
    ]);
  });

  it('refuses an entry that claims to be huge, or grows past its claim', async () => {
    const claiming = (size) => {
      const bytes = zip({ 'doc.kml': kml(' '.repeat(1e6)) });
      const view = new DataView(bytes.buffer);
      view.setUint32(view.getUint32(bytes.length - 6, true) + 24, size, true);
      return bytes;
    };
    expect(await codeOf(claiming(4e9))).to.equal('too-large');
    expect(await codeOf(claiming(100))).to.equal('damaged-zip');
  });

  it('reads what arrived of a download that was cut short', async () => {
    const bytes = zip({
      'doc.kml': kml(Array.from({ length: 2000 }, (_, at) => placemark(`<name>${at}</name>`)).join('')),
    });
    const overlay = await readOverlay(bytes.subarray(0, bytes.length / 2));
    expect(overlay.features.length).to.be.within(100, 1999);
    expect(codes(overlay)).to.include.members(['damaged-zip', 'truncated']);
  });
});

describe('bad input', () => {
  it('names the file and the cause', async () => {
    for (const [input, code, words] of [
      [' \n', 'empty-file', 'empty'],
      [new Uint8Array(), 'empty-file', 'empty'],
      ['<!DOCTYPE html><html><title>Sign in</title>', 'html-page', 'Sign in'],
      [zip({ 'a.png': 'x' }), 'no-kml', 'no KML'],
      ['<svg></svg>', 'unknown-format', 'svg'],
      ['Not Found', 'unknown-format', 'not KML'],
      [raw('\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\x01\0'), 'unsupported-format', 'picture'],
      ['<kml>\n<Document>\n<Placem', 'truncated', 'line 3'],
      ['{"type": nope}', 'invalid-json', 'JSON'],
      [kml('<Folder>'.repeat(300)), 'too-deep', '256'],
    ]) {
      const error = await failure(readOverlay(input, { name: 'a.kml' }));
      expect(error.code).to.equal(code);
      expect(error.message).to.contain('a.kml').and.contain(words);
    }
  });

  it('reads 256 levels of folders', async () => {
    const overlay = await readOverlay(kml('<Folder>'.repeat(256) + placemark('') + '</Folder>'.repeat(256)));
    expect(overlay.features).to.have.length(1);
  });

  it('keeps what came before the cut, gives the line, and trusts no half number', async () => {
    const overlay = await readOverlay(
      `<kml>\r\n${placemark('')}\r\n<Placemark><LineString><coordinates>1,2 3,4\r\n5,6`,
    );
    expect(overlay.features[1].geometry.coordinates.flat()).to.eql([1, 2, 3, 4]);
    expect(overlay.warnings[0]).to.include({ code: 'truncated', line: 4 });
  });
});

describe('a long read', () => {
  const long = strToU8(kml(placemark('').repeat(20_000)));

  it('reports progress that rises to 1', async () => {
    const seen = [];
    await readOverlay(long, { onProgress: (fraction) => seen.push(fraction) });
    expect(seen.length).to.be.above(3);
    expect(seen).to.eql(seen.toSorted());
    expect(seen.at(-1)).to.equal(1);
  });

  it('rejects with the reason of an abort', async () => {
    const controller = new AbortController();
    const reading = readOverlay(streamOf(long, 65_536), {
      size: long.length,
      signal: controller.signal,
      onProgress: () => controller.abort('stop'),
    });
    expect(await failure(reading)).to.equal('stop');
  });

  it('cancels a stream that it refuses', async () => {
    let cancelled = false;
    const page = new ReadableStream({
      pull: (stream) => stream.enqueue(strToU8('<html>'.repeat(999))),
      cancel: () => (cancelled = true),
    });
    expect(await codeOf(page)).to.equal('html-page');
    expect(cancelled).to.equal(true);
  });
});
