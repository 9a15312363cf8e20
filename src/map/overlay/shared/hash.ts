/** The hash has 52 bits, so that a collision among a million items is unlikely. */
export function hash(seed: number, text: string): number {
  let low = seed | 0;
  let high = (seed / 2 ** 32) ^ 0x9e3779b9;
  for (let index = 0; index <= text.length; index++) {
    const code = text.charCodeAt(index) || 1;
    low = Math.imul(low ^ code, 0x01000193);
    high = Math.imul(high ^ code ^ (low >>> 15), 0x5bd1e995);
  }
  return (high >>> 12) * 2 ** 32 + (low >>> 0);
}
