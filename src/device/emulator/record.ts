// What is stored for an emulated device. Fields may be added, but the meaning of a field must never change.
import type { Fix } from '../../formats/fix.js';
import type { Point } from '../../geo/point.js';

export const RECORD_VERSION = 1;

/** Everything about an emulated device that can be set. */
export interface EmulatorSettings {
  /** How many times faster than real time the device's clock runs. */
  rate: number;
  loop: boolean;
  /** Degrees from true north. With `null`, the device faces the way it travels. */
  heading: number | null;
  pitch: number;
  roll: number;
  /** Adds each method's error, and the time that it takes to get a first fix. */
  realistic: boolean;
  /** The same seed gives the same errors at the same times. */
  seed: number;
  privacy: 'unrestricted' | 'ask' | 'restricted';
  /** What was answered when `privacy` is `ask`. */
  consent: 'prompt' | 'granted' | 'denied';
  sky: 'open' | 'weak' | 'none';
  network: boolean;
  /** `refused` is a stale almanac that the user has declined to use. */
  almanac: 'fresh' | 'stale' | 'refused';
  chipset: 'working' | 'dead';
  /** Per cent. */
  battery: number;
  charging: boolean;
}

export type TracePoint = [ms: number, lat: number, lon: number, alt: number | null, accuracy: number | null];

/** A trace without its points, which are stored apart so that a small change is a small write. */
interface TraceInfo {
  /** A hash of the points. */
  id: string;
  name: string;
  /** Milliseconds. */
  duration: number;
  metres: number;
}

export interface Trace extends TraceInfo {
  /** In order of time, from 0. */
  points: TracePoint[];
  /** The spans of milliseconds in which the recording had no fix. */
  outages: [from: number, to: number][];
}

export interface DeviceRecord {
  version: number;
  name: string;
  settings: EmulatorSettings;
  trace: TraceInfo | null;
  /** At the time `anchor`, playback was `elapsed` milliseconds into the trace. */
  clock: { anchor: number; elapsed: number; playing: boolean };
  /** A position that was set by hand. It applies until the next `play` or `seek`. */
  position: Point | null;
  /** Values that were set by hand, by quantity and channel. */
  sensors: Record<string, Record<string, number>>;
  shared: Record<string, unknown>;
  lastFix: Fix | null;
  /** When the satellite receiver last had a fix, which decides between a cold, a warm and a hot start. */
  lockedAt: number | null;
  /** The attributes that were last applied, so that the same markup in another tab changes nothing. */
  declared: Record<string, unknown>;
  /** The ids of the latest changes, so that a change that is sent twice is applied once. */
  applied: string[];
}

/** A record with its trace's points. All readings are computed from these. */
export interface StoredDevice {
  record: DeviceRecord;
  trace?: Trace;
}

export function blankRecord(name: string): DeviceRecord {
  return {
    version: RECORD_VERSION,
    name,
    settings: {
      rate: 1,
      loop: false,
      heading: null,
      pitch: 0,
      roll: 0,
      realistic: false,
      seed: 1,
      privacy: 'unrestricted',
      consent: 'prompt',
      sky: 'open',
      network: true,
      almanac: 'fresh',
      chipset: 'working',
      battery: 100,
      charging: false,
    },
    trace: null,
    clock: { anchor: 0, elapsed: 0, playing: false },
    position: null,
    sensors: {},
    shared: {},
    lastFix: null,
    lockedAt: null,
    declared: {},
    applied: [],
  };
}

/** Where in its trace a device is at a time, and whether it is still moving along it. */
export function playbackAt(
  { clock, trace, settings }: DeviceRecord,
  time: number,
): { elapsed: number; playing: boolean } {
  if (!trace?.duration) return { elapsed: 0, playing: false };
  if (!clock.playing) return { elapsed: clock.elapsed, playing: false };
  const elapsed = clock.elapsed + Math.max(0, time - clock.anchor) * settings.rate;
  if (settings.loop) return { elapsed: elapsed % trace.duration, playing: true };
  return { elapsed: Math.min(elapsed, trace.duration), playing: elapsed < trace.duration };
}
