import { CairnError, invalidArgument } from '../../core/errors.js';
import { msg } from '../../core/message.js';
import type { Clock } from './clock.js';
import type { HandsetModel } from './model.js';

export type LightResult = 'success' | 'queued' | 'ignored';

/** A part of the handset that lights up. Colours are `0xRRGGBB`. */
export interface LightRegion {
  readonly id: number;
  readonly name: string;
  readonly colors: 'white' | 'rgb' | 'none';
  /** The last colour set, as the region can show it. Throws `no-color` if none has been. */
  readonly color: number;
  /** What it shows now, or `undefined` while nobody controls it. */
  readonly shining: number | undefined;
  setColor(color: number | string): LightResult;
  takeControl(): LightResult;
  releaseControl(): void;
}

export interface Lights {
  readonly regions: readonly LightRegion[];
  /** The name of whatever has taken the lights from the page by `interrupt`, if anything has. */
  readonly owner: string | undefined;
  /** Finds a region by id or name. If the model has no such region, it returns one that shows nothing. */
  region(id: number | string): LightRegion;
  /** Gives every region to an owner of higher priority than the page, such as an incoming call. */
  interrupt(owner: string, color?: number | string): void;
  /** Ends the interruption by one owner or, with no name, by all of them. */
  resume(owner?: string): void;
}

/** Where the lights keep their state, which may be shared with other tabs. */
interface LightsHost {
  model(): HandsetModel | undefined;
  clock(): Clock;
  read(key: string): unknown;
  write(key: string, value: unknown): void;
}

interface RegionState {
  color?: number;
  colorAt?: number;
  wanted?: boolean;
  wantedAt?: number;
}

type Owner = { name: string; color: number };

/** Lights that change faster than five times a second can harm people. */
const MIN_INTERVAL_MS = 200;
const WHITE = 0xffffff;

const BLANK: LightRegion = Object.freeze({
  id: 0,
  name: 'Blank',
  colors: 'none',
  color: 0,
  shining: undefined,
  setColor: () => 'queued' as const,
  takeControl: () => 'queued' as const,
  releaseControl() {},
  toString: () => 'Blank',
});

function toColor(color: number | string): number {
  if (typeof color === 'number' && Number.isInteger(color)) return color & WHITE;
  const [, digits] = /^#([\da-f]{3}|[\da-f]{6})$/i.exec(String(color).trim()) ?? [];
  if (!digits)
    throw invalidArgument('“{color}” is no colour for a light. Write 0xff8800 or “#ff8800”.', { color: String(color) });
  return parseInt(digits.length === 3 ? digits.replace(/./g, '$&$&') : digits, 16);
}

function ownersOf(host: LightsHost): Owner[] {
  const owners = host.read('owners');
  return Array.isArray(owners) ? (owners as Owner[]) : [];
}

class Region implements LightRegion {
  readonly id: number;
  readonly name: string;
  readonly colors: 'white' | 'rgb';
  readonly #host: LightsHost;

  constructor(host: LightsHost, { id, name, colors }: NonNullable<HandsetModel['lights']>[number]) {
    this.#host = host;
    this.id = id;
    this.name = name;
    this.colors = colors;
  }

  get color(): number {
    const { color } = this.#state;
    if (color !== undefined) return this.#fit(color);
    throw new CairnError('no-color', msg('“{name}” has no colour yet. Call setColor first.', { name: this.name }));
  }

  get shining(): number | undefined {
    const { wanted, color } = this.#state;
    const shown = ownersOf(this.#host).at(-1)?.color ?? (wanted ? color : undefined);
    return shown === undefined ? undefined : this.#fit(shown);
  }

  setColor(color: number | string): LightResult {
    return this.#change({ color: toColor(color), colorAt: this.#host.clock().now() });
  }

  takeControl(): LightResult {
    return this.#change({ wanted: true, wantedAt: this.#host.clock().now() });
  }

  releaseControl(): void {
    if (this.#state.wanted) this.#host.write(`light-${this.id}`, { ...this.#state, wanted: false });
  }

  toString(): string {
    return this.name;
  }

  get #state(): RegionState {
    return this.#host.read(`light-${this.id}`) ?? {};
  }

  #fit(color: number): number {
    if (this.colors === 'white') return color && WHITE;
    return (color & 0xf0f0f0) | ((color & 0xf0f0f0) >> 4);
  }

  #change(change: RegionState): LightResult {
    const state = this.#state;
    const now = this.#host.clock().now();
    const isRecent = (time = -Infinity): boolean => now >= time && now - time < MIN_INTERVAL_MS;
    if (isRecent(state.wantedAt) || (state.wanted && isRecent(state.colorAt))) return 'ignored';
    this.#host.write(`light-${this.id}`, { ...state, ...change });
    return this.#state.wanted && !ownersOf(this.#host).length ? 'success' : 'queued';
  }
}

export function createLights(host: LightsHost): Lights {
  const others = (owner?: string): Owner[] => ownersOf(host).filter(({ name }) => name !== owner);
  return {
    get regions() {
      return (host.model()?.lights ?? []).map((light) => new Region(host, light));
    },
    get owner() {
      return ownersOf(host).at(-1)?.name;
    },
    region(wanted) {
      return this.regions.find(({ id, name }) => id === Number(wanted) || name === wanted) ?? BLANK;
    },
    interrupt(name, color = WHITE) {
      host.write('owners', [...others(name), { name, color: toColor(color) }]);
    },
    resume(owner) {
      if (ownersOf(host).length) host.write('owners', owner === undefined ? [] : others(owner));
    },
  };
}
