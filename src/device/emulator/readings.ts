// The orientation and sensors of an emulated device, as pure functions of its record and the time.
import { RADIANS, unwrapLon, wrapDegrees } from '../../geo/point.js';
import { anglesOf } from '../attitude.js';
import type { Orientation, SensorReading } from '../device.js';
import type { Quantity } from '../sensors.js';
import { poseAt } from './location.js';
import { smoothNoise } from './noise.js';
import type { StoredDevice } from './record.js';

const GRAVITY = 9.80665;
const STEPS_PER_SECOND = 1.8;
const TURN_WINDOW_MS = 500;

export function orientationAt(stored: StoredDevice, time: number): Orientation {
  const { heading, pitch, roll, realistic, seed } = stored.record.settings;
  const facing =
    (heading ?? poseAt(stored, time)?.direction ?? 0) + (realistic ? smoothNoise(seed, 5, time, 1500) * 1.5 : 0);
  return { time, heading: wrapDegrees(facing), north: 'true', pitch, roll, emulated: true };
}

type Model = (
  stored: StoredDevice,
  time: number,
  noise: (stream: number, size: number) => number,
) => Record<string, number>;

/** Which way is up, along the device's own axes. */
function upward(stored: StoredDevice, time: number): { x: number; y: number; z: number } {
  const { beta, gamma } = anglesOf(orientationAt(stored, time));
  const [b, g] = [beta * RADIANS, gamma * RADIANS];
  return { x: -Math.cos(b) * Math.sin(g) + 0, y: Math.sin(b), z: Math.cos(b) * Math.cos(g) };
}

const MODELS: Record<Quantity, Model> = {
  acceleration(stored, time, noise) {
    const { x, y, z } = upward(stored, time);
    const isWalking = stored.record.settings.realistic && poseAt(stored, time)?.speed;
    const force = GRAVITY + (isWalking ? 1.5 * Math.sin((time / 1000) * STEPS_PER_SECOND * 2 * Math.PI) : 0);
    return { x: x * force + noise(6, 0.05), y: y * force + noise(7, 0.05), z: z * force + noise(8, 0.05) };
  },
  rotation_rate(stored, time, noise) {
    const { heading } = orientationAt(stored, time);
    const before = unwrapLon(orientationAt(stored, time - TURN_WINDOW_MS).heading, heading);
    // Headings grow clockwise, and rotation counts anticlockwise.
    const rate = ((before - heading) / TURN_WINDOW_MS) * 1000;
    const { x, y, z } = upward(stored, time);
    return { x: x * rate + noise(9, 0.2), y: y * rate + noise(10, 0.2), z: z * rate + noise(11, 0.2) };
  },
  orientation(stored, time) {
    const { heading, pitch, roll } = orientationAt(stored, time);
    return { heading, pitch, roll };
  },
  battery_charge: ({ record: { settings } }) => ({ level: settings.battery, charging: +settings.charging }),
  network_field_intensity: ({ record }) => ({ level: record.settings.network ? 80 : 0 }),
  temperature: (_stored, _time, noise) => ({ temperature: 20 + noise(12, 0.05) }),
};

export const QUANTITIES = Object.keys(MODELS) as Quantity[];

export function readingAt(stored: StoredDevice, quantity: Quantity, time: number): SensorReading {
  const { settings, sensors } = stored.record;
  const noise = (stream: number, size: number): number =>
    settings.realistic ? smoothNoise(settings.seed, stream, time, 100) * size : 0;
  const overrides = quantity === 'network_field_intensity' && !settings.network ? undefined : sensors[quantity];
  return { time, values: { ...MODELS[quantity](stored, time, noise), ...overrides }, emulated: true };
}
