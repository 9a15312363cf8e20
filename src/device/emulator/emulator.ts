import { invalidArgument, type Warning } from '../../core/errors.js';
import { altAboveSea } from '../../formats/fix.js';
import { assertPoint, wrapLon, type Point } from '../../geo/point.js';
import type { ListenOptions } from '../device.js';
import { SENSORS, type Quantity } from '../sensors.js';
import { DeviceStore } from './device-store.js';
import { loadTrace, type TraceInput, type LoadTraceOptions } from './load-trace.js';
import { poseAt } from './location.js';
import { playbackAt, type EmulatorSettings, type StoredDevice } from './record.js';
import { checkRange, checkSettings } from './settings.js';

/** An emulated device at one moment. */
export interface EmulatorState extends EmulatorSettings {
  /** The true position, without the errors that its fixes may have. */
  position?: Point;
  trace?: { name: string; duration: number; metres: number };
  /** Milliseconds into the trace. */
  elapsed: number;
  playing: boolean;
  /** What `share` has stored. */
  shared: Record<string, unknown>;
}

export function stateAt(stored: StoredDevice, time: number): EmulatorState {
  const { record } = stored;
  const pose = poseAt(stored, time);
  const { trace } = record;
  return {
    ...record.settings,
    ...playbackAt(record, time),
    position: pose && { lat: pose.lat, lon: pose.lon, ...(pose.alt !== undefined && { alt: pose.alt }) },
    trace: trace ? { name: trace.name, duration: trace.duration, metres: trace.metres } : undefined,
    shared: structuredClone(record.shared),
  };
}

/** Controls the emulated device of a name, for every tab and frame. Each call resolves once its change is stored. */
export class Emulator {
  readonly name: string;
  readonly #store: DeviceStore;

  constructor(name: string) {
    if (typeof name !== 'string' || !name.trim()) throw invalidArgument('An emulated device needs a name.');
    this.name = name.trim();
    this.#store = DeviceStore.of(this.name);
  }

  async state(): Promise<EmulatorState> {
    return stateAt(await this.#store.read(), Date.now());
  }

  /** Calls back with the current state, and again when any tab changes it. The passing of time is not a change. */
  watch(listener: (state: EmulatorState) => void, { signal, onError }: ListenOptions): void {
    let last: string | undefined;
    this.#store.watch(() => {
      const { stored, error } = this.#store;
      if (!stored) return onError?.(error!);
      const { lastFix, lockedAt, applied, ...rest } = stored.record;
      const content = JSON.stringify(rest);
      if (content === last) return;
      last = content;
      listener(stateAt(stored, Date.now()));
    }, signal);
  }

  /** Puts the device at the start of a trace: a file's content, or an array of points or fixes. */
  async load(input: TraceInput, options: LoadTraceOptions & { play?: boolean } = {}): Promise<{ warnings: Warning[] }> {
    const { trace, warnings } = await loadTrace(input, options);
    await this.#store.change({ type: 'load', trace, play: !!options.play });
    return { warnings };
  }

  /** Resumes playback, or starts again if the trace has ended. */
  play(): Promise<void> {
    return this.#store.change({ type: 'play' });
  }

  pause(): Promise<void> {
    return this.#store.change({ type: 'pause' });
  }

  /** Goes to a number of milliseconds into the trace. */
  async seek(elapsed: number): Promise<void> {
    checkRange('The time to seek', elapsed, { min: -Infinity, max: Infinity });
    return this.#store.change({ type: 'seek', elapsed });
  }

  /** Pauses the trace and puts the device somewhere. `play` and `seek` take it back to the trace. */
  async moveTo(point: Point): Promise<void> {
    assertPoint(point);
    const alt = altAboveSea(point) ?? point.alt;
    const position = { lat: point.lat, lon: wrapLon(point.lon), ...(Number.isFinite(alt) && { alt }) };
    return this.#store.change({ type: 'move', position });
  }

  async set(settings: Partial<EmulatorSettings>): Promise<void> {
    return this.#store.change({ type: 'set', settings: checkSettings(settings) });
  }

  /** Fixes some of a sensor's channels at these values. `null` returns all channels to their simulated values. */
  async setSensor(quantity: string, values: Record<string, number> | null): Promise<void> {
    const channels = Object.hasOwn(SENSORS, quantity) ? SENSORS[quantity as Quantity].channels : undefined;
    const choices = Object.keys(SENSORS).join(', ');
    if (!channels) throw invalidArgument('There is no sensor “{quantity}”. Use {choices}.', { quantity, choices });
    for (const [name, value] of Object.entries(values ?? {})) {
      const channel = channels.find((each) => each.name === name);
      if (!channel) throw invalidArgument('The sensor {quantity} has no channel “{name}”.', { quantity, name });
      checkRange(name, value, channel);
    }
    // These two are settings, so that the compass and the receiver agree with the sensor.
    if (quantity === 'orientation') return this.set(values ?? { heading: null, pitch: 0, roll: 0 });
    if (quantity !== 'battery_charge') return this.#store.change({ type: 'sense', quantity, values });
    const { level, charging } = values ?? { level: 100, charging: 0 };
    return this.set({ battery: level, charging: charging === undefined ? undefined : charging > 0 });
  }

  /** Stores small JSON values that every tab sees in `shared`. Other keys are kept, and `null` removes one. */
  async share(values: Record<string, unknown>): Promise<void> {
    const plain = JSON.parse(JSON.stringify(values, (_key, value) => value ?? null)) as Record<string, unknown>;
    return this.#store.change({ type: 'share', values: plain });
  }

  /** Makes the next start of the satellite receiver a cold one. */
  powerCycle(): Promise<void> {
    return this.#store.change({ type: 'power-cycle' });
  }

  /** Deletes the device's trace, position and settings. */
  reset(): Promise<void> {
    return this.#store.change({ type: 'reset' });
  }
}
