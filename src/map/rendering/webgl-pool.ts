/** A map, as the pool sees it. */
export interface PooledMap {
  readonly running: boolean;
  /** On screen or nearly, or at work on a picture. */
  readonly visible: boolean;
  /** A still picture of it would be wrong or missing, or somebody is using it. */
  readonly urgent: boolean;
  /** When it was last started or used. */
  readonly lastUsed: number;
  start(): void;
  /** Gives up the context and leaves a still picture. */
  suspend(): void;
}

/** Browsers drop the oldest WebGL context after 8 to 16. This leaves some for the rest of the page. */
const MAX_RUNNING = 6;

const pooledMaps = new Set<PooledMap>();
let scheduled = false;

function balanceNow(): void {
  scheduled = false;
  const waiting = [...pooledMaps].filter(({ running, visible }) => visible && !running);
  for (const pooled of waiting.sort((a, b) => +b.urgent - +a.urgent || b.lastUsed - a.lastUsed)) {
    const running = [...pooledMaps].filter((each) => each.running).sort((a, b) => a.lastUsed - b.lastUsed);
    if (running.length >= MAX_RUNNING) {
      const unseen = running.find(({ visible }) => !visible);
      const spare = unseen ?? (pooled.urgent ? running.find(({ urgent }) => !urgent) : undefined);
      if (!spare) return;
      spare.suspend();
    }
    pooled.start();
  }
}

/** Shares out the WebGL contexts again. Call it when anything that a tenant reports has changed. */
export function balance(): void {
  if (!scheduled) queueMicrotask(balanceNow);
  scheduled = true;
}

export function joinPool(pooled: PooledMap, signal: AbortSignal): void {
  pooledMaps.add(pooled);
  signal.addEventListener('abort', () => {
    pooledMaps.delete(pooled);
    balance();
  });
  balance();
}
