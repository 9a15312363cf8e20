import type { CairnError } from '../core/errors.js';
import type { Fix } from '../formats/fix.js';

/** Satellites alone, satellites with help from the network, the serving cell, or nearby access points. */
export type LocationMethod = 'autonomous' | 'assisted' | 'cell' | 'wifi';

export type ProviderState = 'available' | 'temporarily-unavailable' | 'out-of-service';

export type Power = 'low' | 'medium' | 'high';

/** Requirements for a fix. The source that fits best is used or, with no criteria, the most accurate one. */
export interface Criteria {
  /** Metres. */
  accuracy?: number;
  /** `low` rules out the satellites, `medium` allows them, and `high` prefers them. */
  power?: Power;
  /** Rules out the sources that use mobile data. */
  free?: boolean;
  /** Milliseconds to the first fix. */
  responseTime?: number;
  speedAndCourse?: boolean;
  altitude?: boolean;
  /** Methods in order of preference. They take the place of the other criteria. */
  methods?: readonly LocationMethod[];
}

/** One method of finding the position. A browser does not say which it uses, so for real hardware it is a hint. */
export interface LocationSource {
  method: LocationMethod;
  state: ProviderState;
  /** Metres, typically. */
  accuracy: number;
  power: Power;
  free: boolean;
  /** Milliseconds to the first fix, typically. */
  responseTime: number;
  speedAndCourse: boolean;
  altitude: boolean;
}

export interface FixOptions extends Criteria {
  /** Milliseconds to wait for a fix. The default is 32 s for the delay `low`, and otherwise 180 s. */
  timeout?: number;
  /** How many milliseconds old a fix may be. The default is 0 for one fix, and 10 s for a listener. */
  maxAge?: number;
  /** `no` asks for the serving cell, `low` and `high` for an assisted fix. Only one such request may be pending. */
  delay?: 'no' | 'low' | 'high';
  /** The method to try when the first has failed `retries` times more. */
  failover?: LocationMethod;
  retries?: number;
  /** Takes whichever source answers first. A listener then refines it with the chosen one. */
  fastestFirst?: boolean;
  signal?: AbortSignal;
}

export interface WatchOptions extends FixOptions {
  /** Milliseconds between fixes, 1000 by default. With 0, only `onState` is called. */
  interval?: number;
  /** The method to switch to after the first fix. */
  subsequent?: LocationMethod;
  /** Restarts the receiver this many milliseconds after it has failed. */
  restartInterval?: number;
  onState?(state: ProviderState): void;
}

export interface LocationWatch {
  /** `undefined` until the first fix or failure. */
  readonly state: ProviderState | undefined;
  readonly paused: boolean;
  /** Stops requesting positions, which saves battery. */
  pause(): void;
  resume(): void;
  stop(): void;
}

/** How the screen is held, in degrees. */
export interface Orientation {
  time: number;
  /** Where the top of the screen points or, as it is raised upright, its back. In [0, 360). */
  heading: number;
  /** Becomes `'true'` once there is a fix, since the declination depends on the position. */
  north: 'true' | 'magnetic';
  /** How far east of true north magnetic north lies. It has been applied to `heading`. */
  declination?: number;
  /** The date is outside the years of the magnetic model, so `declination` is less sure. */
  declinationOutdated?: boolean;
  /** 0 when flat, 90 when the top of the screen is raised upright. */
  pitch: number;
  /** Positive when the right edge is lowered. */
  roll: number;
  /** The accuracy of the heading, if the device reports it. */
  accuracy?: number;
  emulated?: boolean;
}

export interface ListenOptions {
  /** Listening ends when this signal aborts. */
  signal: AbortSignal;
  /** Called with `permission-needed`, `permission-denied`, `insecure` or `unsupported`. Readings may still follow. */
  onError?(error: CairnError): void;
}

export type SensorContext = 'device' | 'ambient' | 'user' | 'vehicle';

export interface SensorChannel {
  name: string;
  /** Such as `m/s²`. Empty for a flag. */
  unit: string;
  min: number;
  max: number;
}

export interface SensorReading {
  time: number;
  /** The values by channel name. A channel that the device does not report is left out. */
  values: Record<string, number>;
  emulated?: boolean;
}

export interface SensorListenOptions extends ListenOptions {
  /** How many readings are delivered together, from 1 (the default) to 1024. */
  bufferSize?: number;
  /** Delivers the buffered readings after this many milliseconds, even if the buffer is not full. */
  period?: number;
}

export interface Sensor {
  /** `acceleration`, `rotation_rate`, `orientation`, `battery_charge`, `network_field_intensity`, … */
  readonly quantity: string;
  readonly context: SensorContext;
  /** Such as `sensor:acceleration;contextType=device`. */
  readonly url: string;
  readonly description: string;
  readonly channels: readonly SensorChannel[];
  read(options?: { signal?: AbortSignal }): Promise<SensorReading>;
  /** While a promise that `listener` returns is pending, one buffer is kept. `dataLost` says that it overflowed. */
  listen(listener: (readings: SensorReading[], dataLost: boolean) => unknown, options: SensorListenOptions): void;
}

/** `motion` covers orientation and the motion sensors. */
export type PermissionKind = 'location' | 'motion';

export type Permission = 'granted' | 'prompt' | 'denied' | 'insecure' | 'unsupported';

/** The real hardware or an emulated device. Get one from `getDevice(name?)`. */
export interface Device {
  /** `undefined` for the real hardware. */
  readonly name: string | undefined;
  readonly emulated: boolean;

  /** The location sources that the device supports, each with its current state. */
  sources(): Promise<LocationSource[]>;
  /** One valid fix. Otherwise it rejects with a CairnError, whose code is what a listener gets as `fix.error`. */
  getFix(options?: FixOptions): Promise<Fix>;
  /** The latest valid fix, however old. It neither starts the receiver nor asks for permission. */
  lastFix(): Promise<Fix | undefined>;
  /** Calls back at each interval. Where there is no position, the fix is invalid and has an `error` code. */
  watchLocation(listener: (fix: Fix) => void, options?: WatchOptions): LocationWatch;

  /** Calls back whenever the orientation changes. A device with no compass gives the error `unsupported`. */
  watchOrientation(listener: (orientation: Orientation) => void, options: ListenOptions): void;

  /** The sensors that match a `sensor:` URL, or a quantity and a context. With neither, all of them. */
  findSensors(query?: string | { quantity?: string; context?: SensorContext }): Promise<Sensor[]>;

  /** The current permission. It never shows a prompt. */
  permission(kind: PermissionKind): Promise<Permission>;
  /** Calls back with the current permission, and then with every change. */
  watchPermission(kind: PermissionKind, listener: (state: Permission) => void, options: { signal: AbortSignal }): void;
  /** Asks the user for permission. Call it directly from a tap, with no `await` before it. */
  requestPermission(kind: PermissionKind): Promise<Permission>;
}
