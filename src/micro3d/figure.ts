import { invalidArgument } from '../core/errors.js';
import { clamp } from '../geo/point.js';
import { matrixAt, type ActionTable } from './action-table.js';
import { readMbac, type Mesh } from './files/mbac.js';
import type { Bytes, Micro3DReadOptions } from './files/reader.js';
import { boundsOf, IDENTITY, product, transform, type Bounds, type Matrix, type Triple } from './matrix.js';
import { Object3D, type Shape } from './object3d.js';
import type { Texture } from './texture.js';
import { checkNumber, FRAME } from './units.js';

/** A Micro3D model with a skeleton, read from an .mbac file. `<cairn-figure>` loads one, and a page can too. */
export class Figure extends Object3D {
  readonly #mesh: Mesh;
  #actionTable?: ActionTable;
  #actionIndex = 0;
  #frameIndex = 0;
  #pattern = 0;

  private constructor(mesh: Mesh) {
    super();
    this.#mesh = mesh;
  }

  /** Reads an .mbac file. */
  static from(bytes: Bytes, options: Micro3DReadOptions = {}): Figure {
    return new Figure(readMbac(bytes, options));
  }

  get boneCount(): number {
    return this.#mesh.bones.length;
  }

  /** How many textures it needs. */
  get textureCount(): number {
    return this.#mesh.polygons.some(({ texels }) => texels) ? Math.max(1, this.#mesh.textureCount) : 0;
  }

  /** How many pattern groups it has, counting the one that is always drawn. */
  get patternCount(): number {
    return this.#mesh.patternCount;
  }

  /** A mask of the groups to draw: bit 0 is group 1. An action's pattern keys replace it when a posture is set. */
  get pattern(): number {
    return this.#pattern;
  }

  set pattern(mask: number) {
    this.#pattern = checkNumber('The pattern', mask) >>> 0;
    this.changed();
  }

  /** Setting it returns to the start of action 0. With none, the figure is at rest. */
  get actionTable(): ActionTable | undefined {
    return this.#actionTable;
  }

  set actionTable(table: ActionTable | null | undefined) {
    if (table && !table.actions) throw invalidArgument('actionTable must come from ActionTable.from().');
    this.#actionTable = table ?? undefined;
    this.#actionIndex = this.#frameIndex = 0;
    this.changed();
  }

  get actionIndex(): number {
    return this.#actionIndex;
  }

  get frameIndex(): number {
    return this.#frameIndex;
  }

  /** `frameIndex` counts 65536 to a frame, and is limited to the length of the action. */
  setPosture(action: number, frameIndex: number): void {
    const table = this.#actionTable;
    if (!table) throw invalidArgument('A figure needs an actionTable before it can take a posture.');
    this.#frameIndex = checkNumber('The frame index', clamp(frameIndex, 0, table.lengthOf(action)));
    this.#actionIndex = action;
    const key = table.actions[action]!.patterns.findLast(({ frame }) => frame * FRAME <= this.#frameIndex);
    // A file gives group 1 bit 1, where the API gives it bit 0.
    if (key) this.#pattern = key.mask >>> 1;
    this.changed();
  }

  /** The bounding box of all its vertices in the current posture, including those of hidden patterns. */
  bounds(): Bounds {
    return boundsOf(this.#posed(this.#mesh.vertices, this.#boneMatrices(), 1));
  }

  /** @internal */
  override get slots(): (Texture | undefined)[] {
    const { texture } = this;
    return texture && 'current' in texture && this.#mesh.textureCount > 1 ? [...texture] : super.slots;
  }

  /** @internal */
  shape(): Shape {
    const { vertices, normals, polygons } = this.#mesh;
    const matrices = this.#boneMatrices();
    return {
      vertices: this.#posed(vertices, matrices, 1),
      normals: normals && this.#posed(normals, matrices, 0),
      polygons: polygons.filter(({ group }) => !group || (this.#pattern >>> (group - 1)) & 1),
    };
  }

  #boneMatrices(): Matrix[] {
    const tracks = this.#actionTable?.actions[this.#actionIndex]?.tracks;
    const matrices: Matrix[] = [];
    for (const { parent, rest } of this.#mesh.bones) {
      const track = tracks?.[matrices.length];
      const moved = track ? matrixAt(track, this.#frameIndex / FRAME) : IDENTITY;
      matrices.push(product(matrices[parent] ?? IDENTITY, rest, moved));
    }
    return matrices;
  }

  #posed(vectors: Triple[], matrices: Matrix[], weight: number): Triple[] {
    const posed: Triple[] = [];
    this.#mesh.bones.forEach(({ vertexCount }, bone) => {
      for (let left = vertexCount; left; left--) posed.push(transform(matrices[bone]!, vectors[posed.length]!, weight));
    });
    return posed;
  }
}
