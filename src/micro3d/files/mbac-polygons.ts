import { msg } from '../../core/message.js';
import type { Triple } from '../matrix.js';
import type { BitReader } from './reader.js';

/** The bits of a polygon's material. */
export const MATERIAL = {
  colorKey: 0x001,
  blending: 0x006,
  doubleSided: 0x010,
  lit: 0x020,
  sphere: 0x040,
  sortByNearest: 0x100,
  sortByFarthest: 0x200,
} as const;

/** In the order of the material's two bits. */
export type Blending = 'none' | 'half' | 'add' | 'subtract';
export const BLENDINGS: readonly Blending[] = ['none', 'half', 'add', 'subtract'];

export type Texel = [u: number, v: number];

export interface Polygon {
  material: number;
  /** Three vertices, or four in zig-zag order. */
  corners: number[];
  /** Red, green and blue from 0 to 1, unless it is textured. */
  color?: Triple;
  texels?: Texel[];
  /** Its pattern group. Group 0 is always drawn. */
  group: number;
  /** Which of the figure's textures it shows. */
  slot: number;
}

/** Colour triangles, colour quads, textured triangles, textured quads. */
export type PolygonCounts = [number, number, number, number];

/** A run of consecutive polygons that share a pattern group and a texture slot. */
export interface Run {
  count: number;
  group: number;
  slot: number;
}

interface PolygonLayout {
  encoding: number;
  counts: PolygonCounts;
  /** How each of the four lists of polygons is divided into runs. */
  runs: Run[][];
  vertexCount: number;
  colorCount: number;
}

type Face = Omit<Polygon, 'group' | 'slot'>;

export function readPolygons(
  reader: BitReader,
  { encoding, counts, runs, vertexCount, colorCount }: PolygonLayout,
): Polygon[] {
  const readWidth = (): number => {
    const width = reader.u8();
    if (width > 25) throw reader.damaged('a field is {width} bits wide', { width });
    return width;
  };
  const readCorners = (count: number, width: number): number[] =>
    reader.list(count, () => {
      const vertex = reader.unsigned(width);
      if (vertex < vertexCount) return vertex;
      throw reader.damaged('a polygon uses vertex {index} of {total}', { index: vertex, total: vertexCount });
    });
  const readLists = (first: number, bitsEach: number, read: (sides: number) => Face): Polygon[] => {
    // Fields may be 0 bits wide. Require a bit for each polygon, or a tiny file could claim a quarter of a million.
    reader.need((counts[first]! + counts[first + 1]!) * Math.max(1, bitsEach));
    return [3, 4].flatMap((sides, list) =>
      runs[first + list]!.flatMap(({ count, group, slot }) =>
        reader.list(count, () => ({ ...read(sides), group, slot })),
      ),
    );
  };

  const readColored = (): Polygon[] => {
    reader.part = msg('the colour polygons');
    const [materialWidth, indexWidth] = [readWidth(), readWidth()];
    const [channelWidth, colorWidth] = [readWidth(), readWidth()];
    reader.u8();
    const readChannel = (): number => reader.unsigned(channelWidth) / (2 ** channelWidth - 1 || 1);
    const palette = reader.list(colorCount, () => reader.list(3, readChannel) as Triple);
    return readLists(0, indexWidth * 3, (sides) => {
      const material = reader.unsigned(materialWidth) * 2;
      const corners = readCorners(sides, indexWidth);
      const index = reader.unsigned(colorWidth);
      if (index < colorCount) return { material, corners, color: palette[index] };
      throw reader.damaged('a polygon uses colour {index} of {total}', { index, total: colorCount });
    });
  };

  const readTextured = (): Polygon[] => {
    reader.part = msg('the textured polygons');
    const [materialWidth, indexWidth] = encoding === 1 ? [16, 16] : [readWidth(), readWidth()];
    const texelWidth = encoding === 3 ? readWidth() : encoding === 2 ? 7 : 8;
    if (encoding === 3) reader.u8();
    return readLists(2, indexWidth * 3, (sides) => {
      let material = reader.unsigned(materialWidth);
      if (encoding === 1) material = (material & 2 ? MATERIAL.colorKey : 0) | (material & 4 ? MATERIAL.doubleSided : 0);
      const corners = readCorners(sides, indexWidth);
      const texels = corners.map((): Texel => [reader.unsigned(texelWidth), reader.unsigned(texelWidth)]);
      return { material, corners, texels };
    });
  };

  return [...(counts[0] + counts[1] ? readColored() : []), ...(counts[2] + counts[3] ? readTextured() : [])];
}
