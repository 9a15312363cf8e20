import { CairnError, toCairnError } from '../core/errors.js';
import { msg } from '../core/message.js';
import type { Fix } from '../formats/fix.js';
import type { Backend } from './backend.js';
import type { Device, LocationSource, LocationWatch, Orientation, Permission, Sensor } from './device.js';
import type { FixOptions, ListenOptions, PermissionKind, WatchOptions } from './device.js';
import { deviceError } from './errors.js';
import { hardware } from './hardware/index.js';
import { LocationWatcher } from './location-watcher.js';
import { firstValue } from './timer.js';

/** The `Device` that `getDevice` returns. It passes each call to the hardware or to the emulator's backend. */
class BackendDevice implements Device {
  readonly name: string | undefined;
  readonly emulated: boolean;
  #backend?: Backend;
  #isBusy = false;

  constructor(name?: string) {
    this.name = name;
    this.emulated = name !== undefined;
    if (!this.emulated) this.#backend = hardware;
  }

  readonly #load = async (): Promise<Backend> => {
    if (this.#backend) return this.#backend;
    const { EmulatedBackend } = await import('./emulator/backend.js').catch((cause) => {
      throw new CairnError('unreachable', msg('Could not load the emulator: {why}', { why: toCairnError(cause) }), {
        cause,
      });
    });
    return (this.#backend ??= new EmulatedBackend(this.name!));
  };

  async sources(): Promise<LocationSource[]> {
    return (await this.#load()).sources();
  }

  async getFix(options: FixOptions = {}): Promise<Fix> {
    const { delay, maxAge = 0 } = options;
    if (delay && this.#isBusy) throw deviceError('busy');
    if (delay) this.#isBusy = true;
    try {
      const fix = await firstValue<Fix>(
        (resolve, _reject, signal) => this.watchLocation(resolve, { ...options, maxAge, interval: 1000, signal }),
        options.signal,
      );
      if (!fix.valid) throw new CairnError(fix.error!, fix.message!);
      return fix;
    } finally {
      if (delay) this.#isBusy = false;
    }
  }

  async lastFix(): Promise<Fix | undefined> {
    return (await this.#load()).lastFix();
  }

  watchLocation(listener: (fix: Fix) => void, options: WatchOptions = {}): LocationWatch {
    const deliver = (fix: Fix): void => {
      const code = fix.error ?? fix.warning;
      listener({
        ...fix,
        ...(code && { message: this.#backend?.messageFor?.(code) ?? deviceError(code).message }),
        ...(this.emulated && { emulated: true }),
      });
    };
    return new LocationWatcher(this.#load, deliver, options);
  }

  watchOrientation(listener: (orientation: Orientation) => void, options: ListenOptions): void {
    this.#load().then(
      (backend) => options.signal.aborted || backend.watchOrientation(listener, options),
      (thrown) => options.onError?.(toCairnError(thrown)),
    );
  }

  async findSensors(query?: Parameters<Device['findSensors']>[0]): Promise<Sensor[]> {
    const [{ filterSensors }, backend] = await Promise.all([import('./sensors.js'), this.#load()]);
    return filterSensors(await backend.sensors(), query);
  }

  permission(kind: PermissionKind): Promise<Permission> {
    return firstValue((resolve, _reject, signal) => this.watchPermission(kind, resolve, { signal }));
  }

  watchPermission(kind: PermissionKind, listener: (state: Permission) => void, options: { signal: AbortSignal }): void {
    this.#load().then(
      (backend) => options.signal.aborted || backend.watchPermission(kind, listener, options),
      () => options.signal.aborted || listener('unsupported'),
    );
  }

  async requestPermission(kind: PermissionKind): Promise<Permission> {
    // Safari prompts only while a tap is being handled, so nothing is awaited before asking the hardware.
    return (this.#backend ?? (await this.#load())).requestPermission(kind);
  }
}

const devices = new Map<string | undefined, Device>();

/** The emulated device of this name or, with no name, the real hardware. The same name gives the same object. */
export function getDevice(name?: string): Device {
  const key = name?.trim() || undefined;
  if (!devices.has(key)) devices.set(key, new BackendDevice(key));
  return devices.get(key)!;
}
