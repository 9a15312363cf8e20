import type { Sensor } from '../device.js';
import { deviceError } from '../errors.js';
import { isIos } from '../platform.js';
import { createSensor, type Subscribe } from '../sensors.js';
import { listenToMotion } from './motion.js';
import { watchOrientation } from './orientation.js';
import { unavailableReason } from './permissions.js';

interface Battery extends EventTarget {
  level: number;
  charging: boolean;
}

type Axes = Partial<Record<'x' | 'y' | 'z', number | null>>;

const motion =
  (pick: (event: DeviceMotionEvent) => Axes | null): Subscribe =>
  (listener, options) => {
    const read = (event: DeviceMotionEvent): boolean => {
      const { x, y, z } = pick(event) ?? {};
      const reported = Object.entries({ x, y, z }).filter(([, value]) => typeof value === 'number');
      if (reported.length)
        listener({ time: Date.now(), values: Object.fromEntries(reported) as Record<string, number> });
      return reported.length > 0;
    };
    listenToMotion(['devicemotion'], read, options);
  };

/** By the standard, a device that lies on its back reads +9.8 along z. iOS gives every axis the opposite sign. */
function accelerationOf({ accelerationIncludingGravity: axes }: DeviceMotionEvent): Axes | null {
  if (!axes || !isIos()) return axes;
  const [x, y, z] = [axes.x, axes.y, axes.z].map((value) => value && -value);
  return { x, y, z };
}

const orientation: Subscribe = (listener, options) =>
  watchOrientation(({ time, heading, pitch, roll, emulated }) => {
    listener({ time, values: { heading, pitch, roll }, ...(emulated && { emulated }) });
  }, options);

const battery =
  (open: () => Promise<Battery>): Subscribe =>
  (listener, { signal, onError }) => {
    const follow = (state: Battery): void => {
      const report = (): void =>
        listener({ time: Date.now(), values: { level: Math.round(state.level * 100), charging: +state.charging } });
      for (const name of ['levelchange', 'chargingchange']) state.addEventListener(name, report, { signal });
      if (!signal.aborted) report();
    };
    open().then(follow, () => onError?.(deviceError('permission-denied')));
  };

/** The sensors that the browser has an API for. Only reading one shows whether the hardware exists. */
export function hardwareSensors(): Sensor[] {
  const sensors: Sensor[] = [];
  if (unavailableReason('motion') !== 'unsupported') {
    const acceleration = motion(accelerationOf);
    const rotation = motion(({ rotationRate: rate }) => rate && { x: rate.alpha, y: rate.beta, z: rate.gamma });
    sensors.push(
      createSensor('acceleration', acceleration),
      createSensor('rotation_rate', rotation),
      createSensor('orientation', orientation),
    );
  }
  const open = (globalThis.navigator as { getBattery?(): Promise<Battery> } | undefined)?.getBattery?.bind(navigator);
  if (open) sensors.push(createSensor('battery_charge', battery(open)));
  return sensors;
}
