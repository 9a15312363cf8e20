/** The source of time for a handset's timers. Tests inject their own. */
export interface Clock {
  /** Milliseconds. */
  now(): number;
  /** Calls back once, unless the function that it returns is called first. */
  after(ms: number, callback: () => void): () => void;
}

export const realClock: Clock = {
  now: () => Date.now(),
  after(ms, callback) {
    const id = setTimeout(callback, Math.min(ms, 2 ** 31 - 1));
    return () => clearTimeout(id);
  },
};
