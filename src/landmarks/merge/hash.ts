// Quick hashes, which are no defence against a deliberate collision. Stores hold them, so they must never change.
import { isRecord } from '../../formats/values.js';

const bits = new DataView(new ArrayBuffer(16));

/** FNV-1a. */
export function hash32(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash >>> 0;
}

/** For telling whether a long text has been damaged. It takes two characters at a step. */
export function checksumOf(text: string): number {
  let sum = text.length % 2 ? text.charCodeAt(text.length - 1) : 0;
  for (let at = 1; at < text.length; at += 2) {
    sum = Math.imul(((sum << 5) | (sum >>> 27)) ^ text.charCodeAt(at - 1) ^ (text.charCodeAt(at) << 16), 0x01000193);
  }
  return (sum ^ text.length) >>> 0;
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

const PAIRS = Array.from({ length: 36 ** 2 }, (_, number) => number.toString(36).padStart(2, '0'));

/** Seven digits. `toString` is several times slower for numbers this large. */
function base36(part: number): string {
  const pair = (power: number): string => PAIRS[Math.floor((part >>> 0) / power) % 36 ** 2]!;
  return pair(36 ** 6)[1] + pair(36 ** 4) + pair(36 ** 2) + pair(1);
}

function sortKeys(_: string, value: unknown): unknown {
  return isRecord(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
}

/** JSON that is the same whatever the order of the keys. It is empty for `undefined`. */
export function canonicalJson(value: unknown): string {
  return JSON.stringify(value, typeof value === 'object' ? sortKeys : undefined) ?? '';
}

/** Whether two JSON values are equal. A member that is `undefined` counts as absent. */
export function isSameValue(a: unknown, b: unknown): boolean {
  if (a === b || !a || !b || typeof a !== 'object' || typeof b !== 'object') return a === b;
  if (Array.isArray(a) || Array.isArray(b)) {
    return (
      Array.isArray(a) && Array.isArray(b) && a.length === b.length && a.every((each, at) => isSameValue(each, b[at]))
    );
  }
  const [first, second] = [a, b] as Record<string, unknown>[];
  for (const key in first) if (!isSameValue(first[key], Object.hasOwn(b, key) ? second![key] : undefined)) return false;
  for (const key in second) if (second[key] !== undefined && !Object.hasOwn(a, key)) return false;
  return true;
}
