import type { Layout3D } from '../layout.js';
import type { Triple } from '../matrix.js';

/** A layout's toon shading as the shaders take it: the threshold and the two lights, each channel from 0 to 1. */
export function toonUniforms({ threshold, high, low }: Layout3D['toon']): {
  threshold: number;
  high: Triple;
  low: Triple;
} {
  const areColors = high > 255 || low > 255;
  const channelsOf = (value: number): Triple =>
    [16, 8, 0].map((shift) => (areColors ? (value >> shift) & 255 : value) / 255) as Triple;
  return { threshold: threshold / 255, high: channelsOf(high), low: channelsOf(low) };
}
