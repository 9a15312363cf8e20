import { expect } from 'chai';
import { gzipSync } from 'fflate';
import { isText } from '../../src/tiles/detect-error-page.js';
import { feature, islandTiles, ISLAND } from './support.js';

const utf8 = (text) => new TextEncoder().encode(text);

async function expectText(bytes, expected) {
  for (const form of [bytes, gzipSync(bytes)]) expect(await isText(new Blob([form])), String(bytes)).to.equal(expected);
}

describe('detecting an error page in place of a tile', () => {
  it('recognises text, whatever comes first and however it is encoded', async () => {
    const messages = [
      '{"error":"quota"}',
      '[]',
      'null',
      '<!doctype html>',
      '<?xml?><Error/>',
      'Forbidden',
      'Ошибка',
      '',
    ];
    for (const start of ['\n', '\ufeff', ' \r\n\t', ' '.repeat(5000)]) {
      for (const message of messages) await expectText(utf8(start + message), true);
    }
    await expectText(Uint8Array.of(0x41, 0x63, 0x63, 0xe8, 0x73), true);
    await expectText(Uint8Array.of(0xff, 0xfe, 0x7b, 0, 0x7d, 0), true);
  });

  it('recognises vector tiles, empty ones, glyphs and pictures', async () => {
    const name = '<html>{"text"}'.repeat(100);
    const [{ bytes }] = islandTiles({ [name]: [feature('Point', [ISLAND.lon, ISLAND.lat], { name })] });
    for (const tile of [bytes, new Uint8Array(), utf8('\n\x0d\n\x04Sans\x12\x050-255')]) await expectText(tile, false);
    const canvas = document.createElement('canvas');
    for (const type of ['image/png', 'image/jpeg', 'image/webp']) {
      const picture = await new Promise((resolve) => canvas.toBlob(resolve, type));
      await expectText(new Uint8Array(await picture.arrayBuffer()), false);
    }
  });
});
