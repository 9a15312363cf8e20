import { msg, type Text } from '../../core/message.js';
import { unit, type Matrix, type Triple } from '../matrix.js';
import { readPolygons, type Polygon, type PolygonCounts, type Run } from './mbac-polygons.js';
import { BitReader, type Bytes, type Micro3DReadOptions } from './reader.js';

interface Bone {
  /** The bone moves this many vertices, which follow those of the bones before it. */
  vertexCount: number;
  /** −1 for a root. */
  parent: number;
  rest: Matrix;
}

export interface Mesh {
  /** Each in the space of its bone. */
  vertices: Triple[];
  normals?: Triple[];
  polygons: Polygon[];
  bones: Bone[];
  textureCount: number;
  patternCount: number;
}

const VERTEX_WIDTHS = [8, 10, 13, 16];
// prettier-ignore
const AXES: Triple[] = [[1, 0, 0], [0, 1, 0], [0, 0, 1], [-1, 0, 0], [0, -1, 0], [0, 0, -1]];

export function readMbac(input: Bytes, options: Micro3DReadOptions): Mesh {
  const reader = new BitReader(input, options, 'figure');
  const version = reader.version();
  const encoding = (what: Text, known: number[]): number => {
    const value = version >= 4 ? reader.u8() : known[0]!;
    if (known.includes(value)) return value;
    const problem = msg('has the unknown {what} encoding {value}', { what, value });
    throw reader.fail('unsupported-format', problem, 'Export it again as version 3 to 5.');
  };
  const vertexEncoding = encoding('vertex', [1, 2]);
  const normalEncoding = encoding('normal', [0, 1, 2]);
  const polygonEncoding = encoding('polygon', [1, 2, 3]);
  encoding('bone', [1]);

  const vertexCount = reader.u16();
  const textured = [reader.u16(), reader.u16()];
  const boneCount = reader.u16();
  const extended = (absent: number): number => (polygonEncoding === 3 ? reader.u16() : absent);
  const counts = [extended(0), extended(0), ...textured] as PolygonCounts;
  const [textureCount, patternCount, colorCount] = [extended(1), extended(1), extended(0)];
  if (textureCount > 16) throw reader.damaged('it counts {number} textures, of at most 16', { number: textureCount });
  if (patternCount > 33)
    throw reader.damaged('it counts {number} pattern groups, of at most 33', { number: patternCount });

  reader.part = msg('the pattern table');
  const hasTable = version === 5 && (polygonEncoding === 3 || isPlainTableNext(reader, counts));
  const runs = hasTable
    ? readRuns(reader, counts, patternCount, textureCount)
    : counts.map((count) => [{ count, group: 0, slot: 0 }]);

  reader.part = msg('the vertices');
  const vertices =
    vertexEncoding === 1 ? reader.list(vertexCount, () => reader.triple()) : readPackedVertices(reader, vertexCount);
  reader.align();

  reader.part = msg('the normals');
  const readNormal = (): Triple => unit(normalEncoding === 1 ? reader.triple() : readPackedNormal(reader));
  const normals = normalEncoding ? reader.list(vertexCount, readNormal) : undefined;
  reader.align();

  const polygons = readPolygons(reader, { encoding: polygonEncoding, counts, runs, vertexCount, colorCount });
  reader.align();

  const bones = readBones(reader, boneCount, vertexCount);
  return { vertices, normals, polygons, bones, textureCount, patternCount: Math.max(1, patternCount) };
}

/** With the older polygon encodings, a table may be absent. If it is there, it can only repeat the header. */
function isPlainTableNext(reader: BitReader, counts: PolygonCounts): boolean {
  const start = reader.offset;
  const isTable = counts.every((count) => reader.u16() === count);
  reader.offset = start;
  return isTable;
}

function readRuns(reader: BitReader, counts: PolygonCounts, groups: number, slots: number): Run[][] {
  const runs: Run[][] = [[], [], [], []];
  for (let group = 0; group < groups; group++) {
    for (const list of [0, 1]) runs[list]!.push({ count: reader.u16(), group, slot: 0 });
    for (let slot = 0; slot < slots; slot++) {
      for (const list of [2, 3]) runs[list]!.push({ count: reader.u16(), group, slot });
    }
  }
  runs.forEach((list, index) => {
    const [number, total] = [list.reduce((sum, { count }) => sum + count, 0), counts[index]!];
    if (number !== total) throw reader.damaged('its patterns hold {number} of {total} polygons', { number, total });
  });
  return runs;
}

function readPackedVertices(reader: BitReader, count: number): Triple[] {
  const vertices: Triple[] = [];
  while (vertices.length < count) {
    const length = reader.unsigned(6) + 1;
    const width = VERTEX_WIDTHS[reader.unsigned(2)];
    if (vertices.length + length > count) throw reader.damaged('a block runs past its {count} vertices', { count });
    vertices.push(...reader.list(length, () => reader.triple(width)));
  }
  return vertices;
}

function readPackedNormal(reader: BitReader): Triple {
  const x = reader.signed(7) / 64;
  if (x === -1) {
    const axis = AXES[reader.unsigned(3)];
    if (!axis) throw reader.damaged('a normal names no axis');
    return axis;
  }
  const y = reader.signed(7) / 64;
  const z = Math.sqrt(Math.max(0, 1 - x * x - y * y));
  return [x, y, reader.unsigned(1) ? -z : z];
}

function readBones(reader: BitReader, count: number, total: number): Bone[] {
  reader.part = msg('the bones');
  const bones = reader.list(count, (index) => {
    const [vertexCount, parent, rest] = [reader.u16(), reader.signed(16), reader.matrix()];
    if (parent >= -1 && parent < index) return { vertexCount, parent, rest };
    throw reader.damaged('bone {index} has the parent {parent}', { index, parent });
  });
  const number = bones.reduce((sum, bone) => sum + bone.vertexCount, 0);
  if (number !== total) throw reader.damaged('its bones own {number} of {total} vertices', { number, total });
  return bones;
}
