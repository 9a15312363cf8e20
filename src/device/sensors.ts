import { invalidArgument } from '../core/errors.js';
import type { ListenOptions, Sensor, SensorChannel, SensorListenOptions, SensorReading } from './device.js';
import { firstValue, Timer } from './timer.js';

const MAX_BUFFER_SIZE = 1024;

type SensorInfo = Pick<Sensor, 'quantity' | 'context' | 'description' | 'channels'>;
export type Subscribe = (listener: (reading: SensorReading) => void, options: ListenOptions) => void;

const channel = (name: string, unit: string, min: number, max: number): SensorChannel => ({ name, unit, min, max });
const axes = (unit: string, limit: number): SensorChannel[] => [...'xyz'].map((x) => channel(x, unit, -limit, limit));

/** The ranges are those of a typical phone, because browsers do not report the real ones. */
export const SENSORS = {
  acceleration: { context: 'device', description: 'Acceleration, with gravity', channels: axes('m/s²', 78.5) },
  rotation_rate: { context: 'device', description: 'Rotation rate', channels: axes('°/s', 2000) },
  orientation: {
    context: 'device',
    description: 'Orientation',
    channels: [channel('heading', '°', 0, 360), channel('pitch', '°', -90, 90), channel('roll', '°', -90, 90)],
  },
  battery_charge: {
    context: 'device',
    description: 'Battery',
    channels: [channel('level', '%', 0, 100), channel('charging', '', 0, 1)],
  },
  network_field_intensity: {
    context: 'device',
    description: 'Network signal',
    channels: [channel('level', '%', 0, 100)],
  },
  temperature: { context: 'ambient', description: 'Temperature', channels: [channel('temperature', '°C', -60, 60)] },
} satisfies Record<string, Omit<SensorInfo, 'quantity'>>;

export type Quantity = keyof typeof SENSORS;

export function sensorInfo(quantity: Quantity): SensorInfo & { url: string } {
  const info = SENSORS[quantity];
  return { quantity, url: `sensor:${quantity};contextType=${info.context}`, ...info };
}

export function createSensor(quantity: Quantity, subscribe: Subscribe): Sensor {
  return {
    ...sensorInfo(quantity),
    read: (options) =>
      firstValue((resolve, onError, signal) => subscribe(resolve, { signal, onError }), options?.signal),
    listen: (listener, options) => subscribe(buffered(listener, options), options),
  };
}

/** Collects readings into batches. While the listener is busy, the oldest are dropped and `dataLost` is set. */
export function buffered(
  listener: Parameters<Sensor['listen']>[0],
  { bufferSize = 1, period, signal }: SensorListenOptions,
): (reading: SensorReading) => void {
  if (!Number.isInteger(bufferSize) || bufferSize < 1 || bufferSize > MAX_BUFFER_SIZE) {
    const values = { max: String(MAX_BUFFER_SIZE), value: String(bufferSize) };
    throw invalidArgument('bufferSize must be a whole number from 1 to {max}, not {value}.', values);
  }
  const timer = new Timer(signal);
  const buffer: SensorReading[] = [];
  let [isBusy, isLost, isOverdue] = [false, false, false];

  const deliver = (): void => {
    if (isBusy || signal.aborted || !(isOverdue || buffer.length === bufferSize)) return;
    const dataLost = isLost;
    timer.clear();
    isLost = isOverdue = false;
    const result = listener(buffer.splice(0), dataLost);
    if (!(result instanceof Promise)) return;
    isBusy = true;
    void result.finally(() => {
      isBusy = false;
      deliver();
    });
  };
  const expire = (): void => {
    isOverdue = true;
    deliver();
  };
  return (reading) => {
    if (period && !buffer.length) timer.set(expire, period);
    if (buffer.push(reading) > bufferSize) {
      buffer.shift();
      isLost = true;
    }
    deliver();
  };
}

const ALIASES: Record<string, string> = { battery: 'batterycharge', batterylevel: 'batterycharge' };

/** Makes `rotation_rate`, `rotation-rate` and `rotationRate` equal. */
function normalizeName(name: string): string {
  const folded = name.toLowerCase().replace(/[\s_-]/g, '');
  return Object.hasOwn(ALIASES, folded) ? ALIASES[folded]! : folded;
}

function parseUrl(url: string): { quantity?: string; context?: string } {
  const [, quantity, parameters = ''] = /^sensor:([\w.-]+)((?:;\w+=[^;]*)*);?$/i.exec(url.trim()) ?? [];
  if (!quantity)
    throw invalidArgument('“{url}” is no sensor URL. Write sensor:acceleration;contextType=device.', { url });
  return { quantity, context: /;context_?type=([^;]*)/i.exec(parameters)?.[1] };
}

export function filterSensors(
  sensors: Sensor[],
  query: string | { quantity?: string; context?: string } = {},
): Sensor[] {
  const { quantity, context } = typeof query === 'string' ? parseUrl(query) : query;
  const fits = (wanted: string | undefined, actual: string): boolean =>
    !wanted || normalizeName(wanted) === normalizeName(actual);
  return sensors.filter((sensor) => fits(quantity, sensor.quantity) && fits(context, sensor.context));
}
