import { t } from '../../core/text.js';
import type { Fix } from '../../formats/fix.js';
import type { Backend, Receiver, ReceiverRequest } from '../backend.js';
import type { ListenOptions, LocationSource, Orientation, Permission, PermissionKind, Sensor } from '../device.js';
import { describeSources } from '../location-watcher.js';
import { createSensor } from '../sensors.js';
import { firstValue, Timer } from '../timer.js';
import { DeviceStore } from './device-store.js';
import { faultMessage } from './faults.js';
import { fixAt, permissionOf } from './location.js';
import { orientationAt, QUANTITIES, readingAt } from './readings.js';
import { EmulatedReceiver } from './receiver.js';
import { playbackAt, type StoredDevice } from './record.js';

const ORIENTATION_INTERVAL_MS = 100;
const MOTION_INTERVAL_MS = 50;

/** The backend of an emulated device. It computes every reading from the device's stored record. */
export class EmulatedBackend implements Backend {
  readonly messageFor = faultMessage;
  readonly #store: DeviceStore;
  #asking?: Promise<void>;

  constructor(name: string) {
    this.#store = DeviceStore.of(name);
  }

  async sources(): Promise<LocationSource[]> {
    const stored = await this.#store.read();
    return describeSources((method) => fixAt(stored, Date.now(), method).error);
  }

  receive(request: ReceiverRequest): Receiver {
    return new EmulatedReceiver(this.#store, request, () => void this.#ask().catch(() => {}));
  }

  async lastFix(): Promise<Fix | undefined> {
    const { lastFix, settings } = (await this.#store.read()).record;
    if (!lastFix || permissionOf(settings) !== 'granted') return undefined;
    const { latestFix } = this.#store;
    return latestFix && latestFix.time > lastFix.time ? { ...latestFix } : lastFix;
  }

  watchOrientation(listener: (orientation: Orientation) => void, options: ListenOptions): void {
    this.#sample(orientationAt, listener, options, ORIENTATION_INTERVAL_MS);
  }

  async sensors(): Promise<Sensor[]> {
    return QUANTITIES.map((quantity) =>
      createSensor(quantity, (listener, options) => {
        // As on a phone, motion is a steady stream and the rest report their changes.
        const isStream = quantity === 'acceleration' || quantity === 'rotation_rate';
        const read = (stored: StoredDevice, time: number): ReturnType<typeof readingAt> =>
          readingAt(stored, quantity, time);
        this.#sample(read, listener, options, isStream ? MOTION_INTERVAL_MS : ORIENTATION_INTERVAL_MS, isStream);
      }),
    );
  }

  watchPermission(kind: PermissionKind, listener: (state: Permission) => void, options: { signal: AbortSignal }): void {
    let last: Permission | undefined;
    this.#store.watch(() => {
      const settings = this.#store.stored?.record.settings;
      const state = !settings ? 'unsupported' : kind === 'location' ? permissionOf(settings) : 'granted';
      if (state !== last) listener((last = state));
    }, options.signal);
  }

  async requestPermission(kind: PermissionKind): Promise<Permission> {
    if (kind === 'motion') return 'granted';
    await this.#ask();
    return firstValue((resolve, _reject, signal) =>
      this.watchPermission('location', (answer) => answer !== 'prompt' && resolve(answer), { signal }),
    );
  }

  /** If the permission is undecided, asks the user in a `<cairn-emulator>` panel, or else with `confirm()`. */
  #ask(): Promise<void> {
    const store = this.#store;
    const ask = async (): Promise<void> => {
      if (permissionOf((await store.read()).record.settings) !== 'prompt') return;
      if ([...store.prompts].some((prompt) => prompt())) return;
      const isAllowed = confirm(t('Allow this page to use the location of “{name}”?', { name: store.name }));
      await store.change({ type: 'set', settings: { consent: isAllowed ? 'granted' : 'denied' } });
    };
    return (this.#asking ??= ask().finally(() => (this.#asking = undefined)));
  }

  /** Calls the listener with each new value of `read`. Unless `isStream`, no timer runs while the device is idle. */
  #sample<Value extends { time: number }>(
    read: (stored: StoredDevice, time: number) => Value,
    listener: (value: Value) => void,
    { signal, onError }: ListenOptions,
    intervalMs: number,
    isStream = false,
  ): void {
    const timer = new Timer(signal);
    let last: string | undefined;
    const sampleNow = (): void => {
      const { stored, error } = this.#store;
      if (!stored) return error && onError?.(error);
      const now = Date.now();
      if (isStream || stored.record.settings.realistic || playbackAt(stored.record, now).playing)
        timer.set(sampleNow, intervalMs);
      const value = read(stored, now);
      const content = JSON.stringify({ ...value, time: 0 });
      if (!isStream && content === last) return;
      last = content;
      listener(value);
    };
    this.#store.watch(sampleNow, signal);
  }
}
