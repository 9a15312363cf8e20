import { readMtra, type Action, type Keyframe, type Track } from './files/mtra.js';
import type { Bytes, Micro3DReadOptions } from './files/reader.js';
import { rotationTo, placement, product, rotation, type Matrix, type Triple } from './matrix.js';
import { checkIndex, FRAME, ONE } from './units.js';

/** The animations of a skeleton. */
export class ActionTable {
  /** @internal */
  readonly actions: readonly Action[];
  readonly boneCount: number;

  private constructor(bytes: Bytes, options: Micro3DReadOptions) {
    ({ actions: this.actions, boneCount: this.boneCount } = readMtra(bytes, options));
  }

  /** Reads an .mtra file. */
  static from(bytes: Bytes, options: Micro3DReadOptions = {}): ActionTable {
    return new ActionTable(bytes, options);
  }

  get actionCount(): number {
    return this.actions.length;
  }

  /** The last frame index of an action, 65536 to a frame. */
  lengthOf(action: number): number {
    return this.actions[checkIndex('action', action, this.actionCount)]!.frames * FRAME;
  }
}

function valuesAt<T extends number[]>(keys: Keyframe[] | undefined, frame: number, absent: T): T {
  if (!keys?.length) return absent;
  const next = keys.findIndex((key) => key.frame > frame);
  if (next <= 0) return keys.at(next)!.values as T;
  const [from, to] = [keys[next - 1]!, keys[next]!];
  const share = (frame - from.frame) / (to.frame - from.frame);
  return from.values.map((value, index) => value + (to.values[index]! - value) * share) as T;
}

export function matrixAt(track: Track, frame: number): Matrix {
  if (track.matrix) return track.matrix;
  const scale = valuesAt(track.scale, frame, [ONE, ONE, ONE]).map((value) => value / ONE) as Triple;
  return product(
    placement(valuesAt<Triple>(track.translation, frame, [0, 0, 0])),
    rotationTo(valuesAt<Triple>(track.direction, frame, [0, 0, ONE])),
    rotation([0, 0, 1], valuesAt<[number]>(track.roll, frame, [0])[0]),
    placement([0, 0, 0], scale),
  );
}
