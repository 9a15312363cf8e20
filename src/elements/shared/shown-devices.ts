import { Listeners } from '../../core/listeners.js';
import type { Device } from '../../device/device.js';
import type { MapContext } from '../../map/map-context.js';

const ofMap = new WeakMap<MapContext, ShownDevices>();

/** The devices whose positions are shown on one map. */
export class ShownDevices {
  readonly changed = new Listeners();
  readonly #devices = new Map<AbortSignal, Device>();

  static of(context: MapContext): ShownDevices {
    if (!ofMap.has(context)) ofMap.set(context, new ShownDevices());
    return ofMap.get(context)!;
  }

  /** Lists a device until `signal` aborts. */
  add(device: Device, signal: AbortSignal): void {
    this.#devices.set(signal, device);
    signal.addEventListener('abort', () => {
      this.#devices.delete(signal);
      this.changed.emit();
    });
    this.changed.emit();
  }

  /** Whether the map shows some device, but not this one. */
  showsOnlyOthers(device: Device): boolean {
    return this.#devices.size > 0 && ![...this.#devices.values()].includes(device);
  }
}
