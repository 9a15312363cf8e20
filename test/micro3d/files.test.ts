import { expect } from 'chai';
import fc from 'fast-check';
import { readGltf } from '../../src/micro3d/files/gltf.js';
import { readMbac } from '../../src/micro3d/files/mbac.js';
import { ActionTable, Figure, Texture } from '../../src/micro3d/index.js';
import { inRussian } from '../formats/support.js';
import { bytesAt, fixture, pack, refuses, ROOT } from './support.js';

const expected = await (await fetch('/test/micro3d/fixtures/expected.json')).json();
const names = [expected.figures, expected.actionTables, expected.textures].flatMap(Object.keys);
const files = Object.fromEntries(await Promise.all(names.map(async (name) => [name, await fixture(name)])));
const READERS = { mbac: Figure, mtra: ActionTable, bmp: Texture };
const read = (name, bytes = files[name]) => READERS[name.split('.')[1]].from(bytes, { name });
const CODES = ['unknown-format', 'truncated', 'damaged', 'unsupported-format', 'too-large'];

function expectBox(figure, box) {
  const bounds = figure.bounds();
  for (const end of ['min', 'max'])
    box[end].forEach((value, axis) => expect(bounds[end][axis]).to.be.closeTo(value, 5));
}

function crc32(bytes) {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}

describe('Micro3D files', () => {
  it('reads every version and encoding of figure as independent readers do', () => {
    for (const [name, want] of Object.entries(expected.figures)) {
      const figure = read(name);
      expectBox(figure, want.restBox);
      expect([figure.boneCount, figure.patternCount, figure.textureCount]).to.eql([
        want.bones,
        want.patterns,
        want.textures,
      ]);
    }
  });

  it('poses every type of track as independent readers do', () => {
    for (const [name, want] of Object.entries(expected.actionTables)) {
      const figure = read(want.figure);
      figure.actionTable = read(name);
      want.actions.forEach(({ poses, apiFrames }, action) => {
        expect(figure.actionTable.lengthOf(action)).to.equal(apiFrames);
        for (const { frame, box } of poses) {
          figure.setPosture(action, frame * 65536);
          expectBox(figure, box);
        }
      });
    }
  });

  it('reads bitmaps stored from the bottom and from the top, keeping the colour of keyed texels', () => {
    for (const [name, want] of Object.entries(expected.textures))
      expect(crc32(read(name).data), name).to.equal(want.rgbaCrc32);
  });

  it('reads an old bitmap header, padded rows, and pixels whose offset points into the palette', () => {
    const palette = [3, 2, 1, 6, 5, 4, ...new Array(762).fill(0)];
    const bytes = pack([8, 0x42, 0x4d], [32, 0, 0, 26, 12], [16, 1, 2, 1, 8], [8, ...palette, 0, 9, 9, 9, 1]);
    expect([...Texture.from(Uint8Array.from(bytes)).data]).to.eql([4, 5, 6, 255, 1, 2, 3, 0]);
  });

  it('reads a version 5 figure of an older encoding with or without a pattern table', () => {
    const bytes = files['v5_poly2.mbac'];
    expect(readMbac(Uint8Array.from([...bytes.slice(0, 16), ...bytes.slice(24)]), {})).to.eql(readMbac(bytes, {}));
  });

  it('gives back any vertices, in blocks of any width, and normals along each axis', () => {
    const block = fc.nat(3).chain((code) => {
      const width = [8, 10, 13, 16][code];
      const value = fc.integer({ min: -(2 ** (width - 1)), max: 2 ** (width - 1) - 1 });
      return fc
        .array(fc.tuple(value, value, value), { minLength: 1, maxLength: 64 })
        .map((list) => ({ code, width, list }));
    });
    const property = fc.property(fc.array(block, { minLength: 1, maxLength: 4 }), (blocks) => {
      const vertices = blocks.flatMap(({ list }) => list);
      const mesh = readMbac(
        Uint8Array.from([
          ...pack([8, 0x4d, 0x42], [16, 4], [8, 2, 2, 2, 1], [16, vertices.length, 0, 0, 1]),
          ...pack(
            ...blocks.flatMap(({ code, width, list }) => [
              [6, list.length - 1],
              [2, code],
              [width, ...list.flat()],
            ]),
          ),
          ...pack(
            ...vertices.flatMap((_, index) => [
              [7, -64],
              [3, index % 6],
            ]),
          ),
          ...pack([16, vertices.length, ...ROOT]),
        ]),
        {},
      );
      expect(mesh.vertices).to.eql(vertices);
      mesh.normals.forEach((normal, index) => expect(normal[index % 3]).to.equal(index % 6 < 3 ? 1 : -1));
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it('says where a file that was cut short ends', () => {
    for (const name of names) {
      const step = Math.ceil(files[name].length / 60);
      for (let length = 2; length < files[name].length - 20; length += step) {
        refuses(
          () => read(name, files[name].slice(0, length)),
          'truncated',
          new RegExp(`^${name}.*at byte ${length}\\)`),
        );
      }
    }
  });

  it('either reads a corrupted file into finite numbers or refuses it with a code', () => {
    const changes = fc.array(fc.tuple(fc.oneof(fc.nat(60), fc.nat(1000)), fc.nat(255)), { minLength: 1, maxLength: 4 });
    const property = fc.property(fc.constantFrom(...names), changes, (name, edits) => {
      const bytes = files[name].slice();
      for (const [offset, value] of edits) bytes[offset % bytes.length] = value;
      let result;
      try {
        result = read(name, bytes);
      } catch (error) {
        return CODES.includes(error.code) && error.message.startsWith(name);
      }
      if (result instanceof Texture) return result.data.length === result.width * result.height * 4;
      const figure = result instanceof Figure ? result : Object.assign(read('v3.mbac'), { actionTable: result });
      for (let action = 0; action < (result.actionCount ?? 0); action++) figure.setPosture(action, 100_000);
      return Object.values(figure.bounds()).flat().every(Number.isFinite);
    });
    fc.assert(property, { seed: 2, numRuns: 1500 });
  });

  it('either opens a corrupted GLB or refuses it with a code', async () => {
    const whole = await bytesAt('/demo/bayterek.glb');
    const property = fc.property(
      fc.oneof(fc.nat(24), fc.nat(6000)),
      fc.nat(255),
      fc.boolean(),
      (offset, value, isCut) => {
        const bytes = isCut ? whole.slice(0, offset) : whole.with(offset, value);
        try {
          return !!readGltf(bytes, 'tower.glb').document && !isCut;
        } catch (error) {
          return CODES.includes(error.code);
        }
      },
    );
    fc.assert(property, { seed: 3, numRuns: 200 });
  });

  it('gives errors that can be translated', () => {
    let error;
    try {
      Figure.from(Uint8Array.of(0x4d, 0x42, 5, 0, 9), { name: 'a.mbac' });
    } catch (thrown) {
      error = thrown;
    }
    expect(error.details).to.eql({ offset: 5, part: 'the header' });
    expect(inRussian(error)).to.match(/^a\.mbac имеет неизвестную кодировку вершин 9 \(заголовок, байт 5\)\. Экспорт/);
  });

  it('says what a foreign file is', () => {
    refuses(() => Figure.from(files['v5.mtra']), 'unknown-format', /It is a Micro3D action table/);
    refuses(() => Figure.from(files['v3.mbac'].toReversed()), 'unknown-format', /scrambled/);
    refuses(() => ActionTable.from(new TextEncoder().encode('<!doctype html>')), 'unknown-format', /web page/);
    refuses(() => Texture.from(new Uint8Array()), 'unknown-format', /empty/);
    refuses(() => Figure.from(files['v3.mbac'].with(2, 6)), 'unsupported-format', /version 6/);
    refuses(() => Figure.from(null));
  });

  it('reads a part of a larger array, and checks the range', () => {
    const bytes = Uint8Array.from([1, 2, ...files['v3.mbac'], 3]);
    expect(Figure.from(bytes, { offset: 2, length: bytes.length - 3 }).boneCount).to.equal(2);
    expect(Figure.from(bytes.subarray(2)).boneCount).to.equal(2);
    for (const range of [
      { offset: -1 },
      { offset: bytes.length },
      { length: 0 },
      { offset: 2, length: bytes.length },
    ]) {
      refuses(() => Figure.from(bytes, range));
    }
  });

  it('decodes PNG and JPEG', async () => {
    const context = new OffscreenCanvas(8, 8).getContext('2d');
    context.fillStyle = '#0000ff';
    context.fillRect(0, 0, 8, 8);
    for (const type of ['image/png', 'image/jpeg']) {
      const { width, data } = await Texture.decode(await context.canvas.convertToBlob({ type }));
      expect([width, data[0] < 5, data[2] > 250]).to.eql([8, true, true]);
    }
  });

  it('limits postures, takes patterns from keys, and rests without a table', () => {
    const figure = read('v5_mixed.mbac');
    refuses(() => figure.setPosture(0, 0));
    figure.actionTable = read('v5.mtra');
    refuses(() => figure.setPosture(7, 0));
    figure.setPosture(2, -5);
    expect([figure.frameIndex, figure.pattern]).to.eql([0, 0b01]);
    figure.setPosture(2, 1e9);
    expect([figure.frameIndex, figure.pattern]).to.eql([8 * 65536, 0b10]);
    figure.actionTable = null;
    expect([figure.actionIndex, figure.frameIndex]).to.eql([0, 0]);
    expectBox(figure, expected.figures['v5_mixed.mbac'].restBox);
  });
});
