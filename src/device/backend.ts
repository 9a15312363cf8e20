import type { Fix } from '../formats/fix.js';
import type { Device, LocationMethod, Sensor } from './device.js';

export interface ReceiverRequest {
  method: LocationMethod;
  maxAge: number;
  /** Metres, if the caller named an accuracy. */
  accuracy?: number;
  /** Called whenever `current()` may have a new answer, and never before `receive` has returned. */
  onChange(): void;
  signal: AbortSignal;
}

/** A running source of fixes for one location method. A `Backend` makes it, and `Failover` polls it. */
export interface Receiver {
  /** A fix that is fresh enough, an invalid fix after a failure, or `undefined` while searching. */
  current(): Fix | undefined;
  /** The fix to report when the search has timed out. */
  timedOut(): Fix;
  /** How many times faster than real time its clock runs. */
  readonly clockRate: number;
}

/** The part of a device that differs between hardware and emulator. Criteria, intervals and failover are shared. */
export interface Backend extends Pick<
  Device,
  'sources' | 'lastFix' | 'watchOrientation' | 'watchPermission' | 'requestPermission'
> {
  receive(request: ReceiverRequest): Receiver;
  /** Metres. An accuracy this fine needs the satellites, if that is sooner than the methods' own figures say. */
  readonly satellitesUpTo?: number;
  sensors(): Promise<Sensor[]>;
  /** The message for an error code, if the backend has codes of its own. */
  messageFor?(code: string): string;
}
