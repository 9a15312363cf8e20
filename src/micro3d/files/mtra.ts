import { msg } from '../../core/message.js';
import type { Matrix } from '../matrix.js';
import { BitReader, type Bytes, type Micro3DReadOptions } from './reader.js';

export interface Keyframe {
  frame: number;
  values: number[];
}

/** How one bone moves. What is absent stays at its default. */
export interface Track {
  matrix?: Matrix;
  translation?: Keyframe[];
  scale?: Keyframe[];
  direction?: Keyframe[];
  roll?: Keyframe[];
}

export interface Action {
  frames: number;
  tracks: Track[];
  /** In these masks, group g is bit g. */
  patterns: { frame: number; mask: number }[];
}

const AT_REST: Track = {};

export function readMtra(input: Bytes, options: Micro3DReadOptions): { actions: Action[]; boneCount: number } {
  const reader = new BitReader(input, options, 'actions');
  const version = reader.version();
  const [actionCount, boneCount] = [reader.u16(), reader.u16()];
  // The rest of the header only tells the engine how much memory to reserve.
  reader.need(20 * 8);
  reader.offset += 20;
  const actions = reader.list(actionCount, (index) => {
    reader.part = msg('action {index}', { index: String(index) });
    return {
      frames: reader.u16(),
      tracks: reader.list(boneCount, () => readTrack(reader)),
      patterns: reader.list(version === 5 ? reader.u16() : 0, () => ({ frame: reader.u16(), mask: reader.u32() })),
    };
  });
  return { actions, boneCount };
}

function readTrack(reader: BitReader): Track {
  const values = (size: number): number[] => reader.list(size, () => reader.signed(16));
  const keys = (size: number): Keyframe[] =>
    reader.list(reader.u16(), () => ({ frame: reader.u16(), values: values(size) }));
  const constant = (size: number): Keyframe[] => [{ frame: 0, values: values(size) }];
  const type = reader.u8();
  switch (type) {
    case 0:
      return { matrix: reader.matrix() };
    case 1:
      return AT_REST;
    case 2:
      return { translation: keys(3), scale: keys(3), direction: keys(3), roll: keys(1) };
    case 3:
      return { translation: constant(3), direction: keys(3), roll: constant(1) };
    case 4:
      return { direction: keys(3), roll: keys(1) };
    case 5:
      return { direction: keys(3) };
    case 6:
      return { translation: keys(3), direction: keys(3), roll: keys(1) };
    default:
      throw reader.damaged('a track has the unknown type {type}', { type });
  }
}
