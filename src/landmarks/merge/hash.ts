// Quick hashes, which are no defence against a deliberate collision. Stores hold them, so they must never change.
import { isRecord } from '../../formats/values.js';

const bits = new DataView(new ArrayBuffer(16));

/** FNV-1a. */
export function hash32(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash >>> 0;
}

/** 96 bits, as 21 letters and digits, from a text and two numbers. */
export function hashText(text: string, first = 0, second = 0): string {
  let [a, b, c] = [0x811c9dc5, 0x9e3779b9, 0x7f4a7c15];
  bits.setFloat64(0, first + 0);
  bits.setFloat64(8, second + 0);
  for (let at = -8; at < text.length + 2; at++) {
    const code = at < 0 ? bits.getUint16((at + 8) * 2) : at < text.length ? text.charCodeAt(at) : 0x10000;
    a = Math.imul(a ^ code, 0x85ebca6b);
    a ^= a >>> 15;
    b = Math.imul(b + a, 0xc2b2ae35);
    b ^= b >>> 13;
    c = Math.imul(c ^ b, 0x27d4eb2f);
    c ^= c >>> 16;
    a = (a + c) | 0;
  }
  return base36(a) + base36(b) + base36(c);
}

const base36 = (part: number): string => (part >>> 0).toString(36).padStart(7, '0');

function sortKeys(_: string, value: unknown): unknown {
  return isRecord(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
}

/** JSON that is the same whatever the order of the keys. It is empty for `undefined`. */
export function canonicalJson(value: unknown): string {
  return JSON.stringify(value, typeof value === 'object' ? sortKeys : undefined) ?? '';
}

export function isSameValue(a: unknown, b: unknown): boolean {
  if (a === b || typeof a !== 'object' || typeof b !== 'object') return a === b;
  return JSON.stringify(a) === JSON.stringify(b) || canonicalJson(a) === canonicalJson(b);
}
