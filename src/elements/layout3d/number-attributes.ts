import { msg } from '../../core/message.js';
import { checkNumber } from '../../micro3d/units.js';
import { toOptionalNumber } from '../shared/attributes.js';

/** Reads a numeric attribute or property. It throws an error that names it unless the value is a number in range. */
export function numberOf(name: string, value: number | undefined, absent: number, min?: number, max?: number): number {
  return checkNumber(name, toOptionalNumber(value) ?? absent, min, max);
}

/** The numbers of an attribute that holds several. */
export function numbersOf(name: string, value: string | readonly number[]): number[] {
  const parts = typeof value === 'string' ? value.split(/[\s,]+/).filter(Boolean) : value;
  return parts.map((part) => checkNumber(msg('Each part of {name}', { name }), toOptionalNumber(part)!));
}
