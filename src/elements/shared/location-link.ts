import type { LitElement } from 'lit';
import { childOf } from '../../core/abort.js';
import { CairnError, toCairnError } from '../../core/errors.js';
import type { KeyedMessage } from '../../core/message.js';
import type { Notice } from '../../core/notice.js';
import { t } from '../../core/text.js';
import type { Device, Permission, ProviderState, WatchOptions } from '../../device/device.js';
import { deviceError } from '../../device/errors.js';
import { isValidFix, type Fix, type ValidFix } from '../../formats/fix.js';
import { WhileConnected } from './while-connected.js';
import { DeviceLink } from './device-link.js';
import { emitError } from './events.js';

/** A device, or something else that gives fixes. */
export type FixSource = Pick<Device, 'watchPermission' | 'requestPermission'> & {
  watchLocation(listener: (fix: Fix) => void, options: WatchOptions): unknown;
};

interface Settings {
  /** The options, as plain data. With `undefined`, nothing is watched. */
  options(): WatchOptions | undefined;
  /** Takes the place of the element's device. */
  source?(): FixSource | undefined;
  onFix?(fix: Fix): void;
  onState?(state: ProviderState): void;
  /** Fires no `cairn-error`, for an element that also works without a position. */
  quiet?: boolean;
}

function permissionError(permission: Permission | undefined): CairnError | undefined {
  if (permission === 'denied') return deviceError('permission-denied');
  return permission === 'insecure' || permission === 'unsupported' ? deviceError(permission) : undefined;
}

/** Watches an element's position. It starts at once if permission is already granted, and otherwise on `ask()`. */
export class LocationLink {
  /** The latest fix, valid or not. */
  fix?: Fix;
  /** The latest valid fix. */
  position?: ValidFix;
  state?: ProviderState;
  permission?: Permission;
  /** Why there is no position now. */
  error?: CairnError;

  readonly #host: LitElement;
  readonly #devices: DeviceLink;
  readonly #settings: Settings;
  #lastSource?: FixSource;

  constructor(host: LitElement & { device?: string }, settings: Settings) {
    this.#host = host;
    this.#settings = settings;
    this.#devices = new DeviceLink(host);
    new WhileConnected(
      host,
      () => [this.source, JSON.stringify(settings.options())],
      (signal) => this.#connect(signal),
    );
  }

  get device(): Device {
    return this.#devices.device;
  }

  get source(): FixSource {
    return this.#settings.source?.() ?? this.device;
  }

  /** What to tell the person while there is no position. */
  get notice(): Notice | undefined {
    if (!this.#settings.options()) return undefined;
    if (this.permission === 'prompt') {
      return { kind: 'info', message: t('This needs your location.'), action: { label: t('Allow'), run: this.ask } };
    }
    if (this.error) {
      return { kind: this.state === 'temporarily-unavailable' ? 'warning' : 'error', message: this.error };
    }
    return this.fix ? undefined : { kind: 'busy', message: t('Finding the position…') };
  }

  /** Requests permission. Call it directly from a tap, since browsers require a user gesture. */
  readonly ask = async (): Promise<void> => {
    if (this.permission !== 'granted') await this.source.requestPermission('location');
  };

  #connect(signal: AbortSignal): void {
    const { source } = this;
    const options = this.#settings.options();
    if (source !== this.#lastSource) this.fix = this.position = this.state = this.permission = undefined;
    this.#lastSource = source;
    this.error = undefined;
    if (!options) return;
    let watching: AbortController | undefined;
    const onPermission = (permission: Permission): void => {
      this.permission = permission;
      watching?.abort();
      const error = permissionError(permission);
      if (error) this.#setState('out-of-service');
      this.#fail(error);
      if (error) this.#setFix({ valid: false, time: Date.now(), error: error.code, message: error.message });
      else if (permission === 'granted') this.#watch(source, options, (watching = childOf(signal)).signal);
      if (!error && !this.fix?.valid) this.fix = undefined;
    };
    source.watchPermission('location', onPermission, { signal });
  }

  #watch(source: FixSource, options: WatchOptions, signal: AbortSignal): void {
    try {
      source.watchLocation((fix) => this.#setFix(fix), {
        ...options,
        signal,
        onState: (state) => this.#setState(state),
      });
    } catch (thrown) {
      this.#fail(toCairnError(thrown));
    }
  }

  #setFix(fix: Fix): void {
    this.fix = fix;
    if (isValidFix(fix)) this.position = fix;
    const error = fix.valid ? undefined : deviceError(fix.error);
    // A fix's own message is more exact than its code's, and may carry a key for translation.
    this.#fail(error && fix.message ? new CairnError(error.code, fix as KeyedMessage) : error);
    this.#settings.onFix?.(fix);
  }

  #setState(state: ProviderState): void {
    if (state === this.state) return;
    this.state = state;
    this.#settings.onState?.(state);
  }

  #fail(error: CairnError | undefined): void {
    const isNew = error?.code !== this.error?.code;
    this.error = error;
    if (error && isNew && !this.#settings.quiet) emitError(this.#host, error);
    this.#host.requestUpdate();
  }
}
