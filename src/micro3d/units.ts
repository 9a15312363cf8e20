import { invalidArgument } from '../core/errors.js';
import { msg, type Text } from '../core/message.js';

/** The engine's 1.0, and its full turn. */
export const ONE = 4096;
/** One frame, as a frame index. */
export const FRAME = 65536;

export const toRadians = (angle: number): number => (angle * 2 * Math.PI) / ONE;
export const fromDegrees = (degrees: number): number => (degrees * ONE) / 360;

export function checkNumber(what: Text, value: number, min = -Infinity, max = Infinity): number {
  if (Number.isFinite(value) && value >= min && value <= max) return value;
  const values = { what, min: String(min), max: String(max), value: String(value) };
  if (max < Infinity) throw invalidArgument('{what} must be a number from {min} to {max}, not {value}.', values);
  if (min > -Infinity) throw invalidArgument('{what} must be a number of at least {min}, not {value}.', values);
  throw invalidArgument('{what} must be a number, not {value}.', values);
}

export function checkIndex(what: string, index: number, length: number): number {
  if (Number.isInteger(index) && index >= 0 && index < length) return index;
  const cure = length ? msg('Use a whole number from 0 to {max}.', { max: String(length - 1) }) : 'There are none.';
  throw invalidArgument('There is no {what} {index}. {cure}', { what, index: String(index), cure });
}

export function checkChoice<T extends string>(what: string, value: T, choices: readonly T[]): T {
  if (choices.includes(value)) return value;
  const values = { what, choices: choices.join(', '), value: String(value) };
  throw invalidArgument('{what} must be one of {choices}, not “{value}”.', values);
}

/** An object that fires `cairn-change` when it changes, so that viewers draw it again. */
export class Observed extends EventTarget {
  protected changed(): void {
    this.dispatchEvent(new Event('cairn-change'));
  }
}
