import type { Device } from '../../device/device.js';
import type { Emulator, EmulatorState } from '../../device/emulator/emulator.js';

/** The prefix of this element's keys in an emulated device's `shared`. The number is the version of their format. */
const PREFIX = 'handset/1/';

/** What the status icons show. `undefined` is unknown. */
export interface Status {
  battery?: number;
  charging?: boolean;
  network?: boolean;
  satellites?: boolean;
}

/** Holds a handset's flip, lights and status. A change applies here at once, and then in every tab of its device. */
export class DeviceState {
  status: Status = {};
  /** Whether the stored state of an emulated device has been loaded. */
  isKnown = false;

  readonly #changed: () => void;
  readonly #fail: (thrown: unknown) => void;
  #values: Record<string, unknown> = {};
  #share?: (key: string, value: unknown) => void;
  #deviceName?: string;
  /** Writes that the device has not stored yet. They override the values that it reports for those keys. */
  #unsaved = new Map<string, { value: unknown }>();

  constructor(changed: () => void, fail: (thrown: unknown) => void) {
    this.#changed = changed;
    this.#fail = fail;
  }

  read(key: string): unknown {
    return this.#values[key];
  }

  write(key: string, value: unknown): void {
    this.#values[key] = value;
    if (this.#share) this.#share(key, value);
    else this.#unsaved.set(key, { value });
    this.#changed();
  }

  follow(device: Device, signal: AbortSignal): void {
    if (this.#deviceName !== undefined && this.#deviceName !== device.name)
      [this.#values, this.#unsaved] = [{}, new Map()];
    this.#deviceName = device.name;
    this.status = {};
    this.isKnown = false;
    if (device.name === undefined) this.#followHardware(device, signal);
    else this.#followEmulator(device.name, signal);
  }

  #followHardware(device: Device, signal: AbortSignal): void {
    const show = (status: Status): void => {
      this.status = { ...this.status, ...status };
      this.#changed();
    };
    const showNetwork = (): void => show({ network: navigator.onLine });
    for (const name of ['online', 'offline']) addEventListener(name, showNetwork, { signal });
    showNetwork();
    const showBattery = ([reading]: readonly { values: Record<string, number> }[]): void =>
      show({ battery: reading!.values.level, charging: !!reading!.values.charging });
    device.findSensors({ quantity: 'battery_charge' }).then(
      ([sensor]) => signal.aborted || sensor?.listen(showBattery, { signal }),
      // The icon is left out, as it is in a browser that does not report its battery.
      () => {},
    );
  }

  #followEmulator(name: string, signal: AbortSignal): void {
    const unsaved = this.#unsaved;
    let latest: EmulatorState | undefined;
    const adopt = (): void => {
      if (!latest || signal.aborted) return;
      const { battery, charging, network, sky, chipset, shared } = latest;
      this.status = { battery, charging, network, satellites: sky !== 'none' && chipset === 'working' };
      this.isKnown = true;
      const ours = Object.entries(shared).filter(([key]) => key.startsWith(PREFIX));
      this.#values = Object.fromEntries(ours.map(([key, value]) => [key.slice(PREFIX.length), value]));
      for (const [key, { value }] of unsaved) this.#values[key] = value;
      this.#changed();
    };
    const opening = import('../../device/emulator/emulator.js').then(({ Emulator }): Emulator => {
      const emulator = new Emulator(name);
      const listener = (state: EmulatorState): void => {
        latest = state;
        adopt();
      };
      emulator.watch(listener, { signal, onError: this.#fail });
      return emulator;
    });
    opening.catch(this.#fail);
    this.#share = (key, value) => {
      const write = { value };
      unsaved.set(key, write);
      const update = (): unknown => unsaved.get(key) === write && unsaved.delete(key) && adopt();
      opening.then((emulator) => emulator.share({ [PREFIX + key]: value })).then(update, this.#fail);
    };
    signal.addEventListener('abort', () => (this.#share = undefined));
    for (const [key, { value }] of [...unsaved]) this.#share(key, value);
  }
}
