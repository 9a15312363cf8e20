/** What the pool needs from a map in order to share the page's few WebGL contexts. `MapLifecycle` implements it. */
export interface PooledMap {
  readonly running: boolean;
  /** Whether it is on or near the screen, or is exporting an image. */
  readonly visible: boolean;
  /** Whether a snapshot will not do: it would be missing or out of date, or the map is in use. */
  readonly needsContext: boolean;
  /** When it was last started or used. */
  readonly lastUsed: number;
  start(): void;
  /** Releases the context and leaves a snapshot. */
  suspend(): void;
}

/** Browsers drop the oldest WebGL context after 8 to 16. This leaves some for the rest of the page. */
const MAX_RUNNING = 6;

const pooledMaps = new Set<PooledMap>();
let scheduled = false;

function rebalanceNow(): void {
  scheduled = false;
  const waiting = [...pooledMaps].filter(({ running, visible }) => visible && !running);
  for (const pooled of waiting.sort((a, b) => +b.needsContext - +a.needsContext || b.lastUsed - a.lastUsed)) {
    const running = [...pooledMaps].filter((each) => each.running).sort((a, b) => a.lastUsed - b.lastUsed);
    if (running.length >= MAX_RUNNING) {
      const hidden = running.find(({ visible }) => !visible);
      const spare = hidden ?? (pooled.needsContext ? running.find(({ needsContext }) => !needsContext) : undefined);
      if (!spare) return;
      spare.suspend();
    }
    pooled.start();
  }
}

/** Reassigns the WebGL contexts. Call it when any property of a pooled map has changed. */
export function rebalancePool(): void {
  if (!scheduled) queueMicrotask(rebalanceNow);
  scheduled = true;
}

export function joinPool(pooled: PooledMap, signal: AbortSignal): void {
  pooledMaps.add(pooled);
  signal.addEventListener('abort', () => {
    pooledMaps.delete(pooled);
    rebalancePool();
  });
  rebalancePool();
}
