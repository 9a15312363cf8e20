// Random numbers that depend only on a seed and a time, so that every tab and the service worker get the same ones.

/** A number in [0, 1) that depends only on these whole numbers. */
export function seededRandom(...keys: number[]): number {
  let hash = 0x9e3779b9;
  for (const key of keys) {
    hash = Math.imul(hash ^ key, 0x85ebca6b);
    hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
    hash ^= hash >>> 16;
  }
  return (hash >>> 0) / 2 ** 32;
}

/** Smooth noise with a mean of 0 and a standard deviation of 1. It is uncorrelated after about `periodMs`. */
export function smoothNoise(seed: number, stream: number, time: number, periodMs: number): number {
  const normal = (knot: number): number =>
    Math.sqrt(-2 * Math.log(1 - seededRandom(seed, stream, knot, 0))) *
    Math.cos(2 * Math.PI * seededRandom(seed, stream, knot, 1));
  const knot = Math.floor(time / periodMs);
  const turn = ((time / periodMs - knot) * Math.PI) / 2;
  return normal(knot) * Math.cos(turn) + normal(knot + 1) * Math.sin(turn);
}
