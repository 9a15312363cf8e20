import { CairnError } from '../../core/errors.js';
import type { Fix } from '../../formats/fix.js';
import { clamp, type Point } from '../../geo/point.js';
import { blankRecord, playbackAt, type DeviceRecord, type EmulatorSettings, type Trace } from './record.js';

/** What the attributes of a `<cairn-emulator>` ask for. */
export interface Declaration {
  trace?: Trace;
  rate?: number;
  loop?: boolean;
  autoplay?: boolean;
}

/** A change is an action rather than a new state, so that two concurrent changes both take effect. */
export type Change =
  | { type: 'set'; settings: Partial<EmulatorSettings> }
  | { type: 'load'; trace: Trace; play: boolean }
  | ({ type: 'declare' } & Declaration)
  | { type: 'play' | 'pause' | 'power-cycle' | 'reset' }
  | { type: 'seek'; elapsed: number }
  | { type: 'move'; position: Point }
  | { type: 'sense'; quantity: string; values: Record<string, number> | null }
  | { type: 'share'; values: Record<string, unknown> }
  | { type: 'fixed'; fix: Fix; isLocked: boolean };

export interface ChangeRequest {
  name: string;
  id: string;
  change: Change;
}

function merged<Value>(base: Record<string, Value>, patch: Record<string, Value | null>): Record<string, Value> {
  const entries = Object.entries({ ...base, ...patch }).filter(([, value]) => value != null);
  return Object.fromEntries(entries) as Record<string, Value>;
}

function declare(record: DeviceRecord, { trace, rate, loop, autoplay }: Declaration, time: number): DeviceRecord {
  const wanted = { trace: trace?.id, rate, loop, autoplay };
  const { declared } = record;
  const isNew = (key: keyof typeof wanted): boolean => wanted[key] !== undefined && wanted[key] !== declared[key];
  const changes: Change[] = [];
  if (isNew('rate')) changes.push({ type: 'set', settings: { rate } });
  if (isNew('loop')) changes.push({ type: 'set', settings: { loop } });
  if (isNew('trace')) changes.push({ type: 'load', trace: trace!, play: !!autoplay });
  else if (isNew('autoplay') && autoplay) changes.push({ type: 'play' });
  const given = Object.entries(wanted).filter(([, value]) => value !== undefined);
  const changed = changes.reduce((before, change) => applyChange(before, change, time), record);
  return { ...changed, declared: { ...declared, ...Object.fromEntries(given) } };
}

/** The record after a change that is made at `time`. */
export function applyChange(before: DeviceRecord, change: Change, time: number): DeviceRecord {
  // The clock is anchored at this moment, so that a new rate applies from now and the device does not jump.
  const clock = { anchor: time, ...playbackAt(before, time) };
  const record = { ...before, clock };
  const duration = record.trace?.duration ?? 0;
  switch (change.type) {
    case 'set': {
      const asksAgain = change.settings.privacy && change.settings.privacy !== record.settings.privacy;
      return {
        ...record,
        settings: { ...record.settings, ...(asksAgain && { consent: 'prompt' }), ...change.settings },
      };
    }
    case 'load': {
      const { points, outages, ...trace } = change.trace;
      return { ...record, trace, position: null, clock: { anchor: time, elapsed: 0, playing: change.play } };
    }
    case 'declare':
      return declare(record, change, time);
    case 'play': {
      const elapsed = clock.elapsed < duration ? clock.elapsed : 0;
      return record.trace ? { ...record, position: null, clock: { ...clock, elapsed, playing: true } } : record;
    }
    case 'pause':
      return { ...record, clock: { ...clock, playing: false } };
    case 'seek': {
      const elapsed = clamp(change.elapsed, 0, duration);
      return record.trace ? { ...record, position: null, clock: { ...clock, elapsed } } : record;
    }
    case 'move':
      return { ...record, position: change.position, clock: { ...clock, playing: false } };
    case 'sense': {
      const values = change.values && { ...record.sensors[change.quantity], ...change.values };
      return { ...record, sensors: merged(record.sensors, { [change.quantity]: values }) };
    }
    case 'share':
      return { ...record, shared: merged(record.shared, change.values) };
    case 'fixed':
      if (change.fix.time < (before.lastFix?.time ?? 0)) return before;
      return { ...before, lastFix: change.fix, lockedAt: change.isLocked ? change.fix.time : before.lockedAt };
    case 'power-cycle':
      return { ...record, lockedAt: null };
    case 'reset':
      return blankRecord(record.name);
    default:
      throw new CairnError('kit-mismatch', 'This version of the emulator does not know that change.');
  }
}
