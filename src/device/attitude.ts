import { clamp, RADIANS, wrapDegrees } from '../geo/point.js';

/** The angles of a `deviceorientation` event, in degrees. */
interface Angles {
  alpha: number;
  beta: number;
  gamma: number;
}

interface Attitude {
  heading: number;
  pitch: number;
  roll: number;
}

type Vector = [east: number, north: number, up: number];

const sin = (degrees: number): number => Math.sin(degrees * RADIANS);
const cos = (degrees: number): number => Math.cos(degrees * RADIANS);
const asin = (value: number): number => Math.asin(clamp(value, -1, 1)) / RADIANS + 0;
const atan2 = (y: number, x: number): number => Math.atan2(y, x) / RADIANS;
const mix = (a: Vector, ofA: number, b: Vector, ofB: number): Vector =>
  a.map((value, axis) => value * ofA + b[axis]! * ofB) as Vector;

/** Where the device's right edge, top edge and screen point. */
function axesOf({ alpha: a, beta: b, gamma: g }: Angles): [x: Vector, y: Vector, face: Vector] {
  const x: Vector = [
    cos(a) * cos(g) - sin(a) * sin(b) * sin(g),
    sin(a) * cos(g) + cos(a) * sin(b) * sin(g),
    -cos(b) * sin(g),
  ];
  const y: Vector = [-sin(a) * cos(b), cos(a) * cos(b), sin(b)];
  const face: Vector = [
    cos(a) * sin(g) + sin(a) * sin(b) * cos(g),
    sin(a) * sin(g) - cos(a) * sin(b) * cos(g),
    cos(b) * cos(g),
  ];
  return [x, y, face];
}

/** The heading, pitch and roll of the screen's content, from the device's angles and the screen's rotation. */
export function attitudeOf(angles: Angles, screenAngle: number): Attitude {
  const [x, y, face] = axesOf(angles);
  const top = mix(y, cos(screenAngle), x, sin(screenAngle));
  const right = mix(x, cos(screenAngle), y, -sin(screenAngle));

  // The top of an upright screen points at the sky, so from 53° to 73° of tilt the heading blends to its back.
  const uprightness = face[2] < -0.95 ? 0 : clamp((0.6 - face[2]) / 0.3, 0, 1);
  const [east, north] = mix(top, 1 - uprightness, face, top[2] < -0.5 ? uprightness : -uprightness);
  return { heading: wrapDegrees(atan2(east, north)), pitch: asin(top[2]), roll: asin(-right[2]) };
}

/** The `deviceorientation` angles of a device whose screen's content has this attitude. */
export function anglesOf({ heading, pitch, roll }: Attitude, screenAngle = 0): Angles {
  const gamma = Math.abs(pitch) < 90 ? asin(sin(roll) / cos(pitch)) : 0;
  const ofContent = { alpha: wrapDegrees(-heading), beta: pitch, gamma };
  if (!screenAngle) return ofContent;
  const [right, top, face] = axesOf(ofContent);
  const x = mix(right, cos(screenAngle), top, sin(screenAngle));
  const y = mix(top, cos(screenAngle), right, -sin(screenAngle));
  // With the top edge straight up or down, alpha and gamma turn about the same axis.
  if (Math.abs(y[2]) > 1 - 1e-12) return { alpha: wrapDegrees(atan2(x[1], x[0])), beta: asin(y[2]), gamma: 0 };
  return { alpha: wrapDegrees(atan2(-y[0], y[1])), beta: asin(y[2]), gamma: atan2(-x[2], face[2]) };
}
