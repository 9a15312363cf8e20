import { toCairnError, type CairnError } from '../../core/errors.js';
import type { Point } from '../../geo/point.js';
import { tileAt, type TileId } from '../../tiles/tile.js';
import { serveTiles, type TileLoader } from './protocol.js';
import type { OpenBasemapOptions } from './types.js';

/** For a missing tile MapLibre tries up to ten coarser ones. Only after this many has that search failed. */
const FALLBACK_LEVELS = 9;

/** How soon a tile that failed is tried again. The wait doubles each time. */
const FIRST_PROBE_MS = 10_000;

/** Where even the tile of this zoom is missing, nothing that can be called a street map is drawn. */
const COARSE_ZOOM = 9;

/** Names the tile of that zoom in which a tile lies. */
const keyOf = ({ z, x, y }: TileId): string => `${x >> (z - COARSE_ZOOM)}/${y >> (z - COARSE_ZOOM)}`;

export function isMissing(error: unknown): boolean {
  return (error as CairnError | undefined)?.details?.status === 404;
}

/** A server's own 404 is final. The service worker also answers 404, for a tile that it cannot fetch and has not saved. */
function mayRecover(error: CairnError): boolean {
  if (error.code === 'http') return isMissing(error) ? !!navigator.serviceWorker?.controller : isServerError(error);
  return ['offline', 'unreachable', 'timeout'].includes(error.code);
}

const isServerError = (error: CairnError): boolean => Number(error.details?.status) >= 500;

/** Hands a basemap's tiles to MapLibre, and keeps track of whether they arrive. */
export class Delivery {
  readonly signal: AbortSignal;

  /** Why tiles are not arriving, if they are not. */
  problem?: CairnError;

  /** Tells the map that the basemap's style has changed. */
  readonly restyle: () => void;

  readonly #onProblem: OpenBasemapOptions['onProblem'];
  /** By coarse tile: true once any tile within it has arrived, and false if only its own is known to be missing. */
  readonly #hasStreets = new Map<string, boolean>();
  #attempt = 0;
  #pending = 0;
  #failure?: CairnError;
  #delivered = 0;
  #deliveredBefore = 0;
  /** Set while some tile is blank, or drawn from a coarser one, for want of a connection. */
  #probeTimer?: number;

  constructor({ signal, onProblem, onRestyle }: OpenBasemapOptions) {
    this.restyle = () => signal.aborted || onRestyle?.();
    this.signal = signal;
    this.#onProblem = onProblem;
    addEventListener('online', () => (this.problem || this.#probeTimer) && this.#retry(), { signal });
    signal.addEventListener('abort', () => clearTimeout(this.#probeTimer));
  }

  /** Returns a function that gives the tile template. That changes when failed tiles are worth asking for again. */
  serve(load: TileLoader, minzoom = 0): () => string {
    let deepestGap = 0;
    const template = serveTiles(async (tile, signal, url) => {
      this.#pending++;
      try {
        const reply = await load(tile, signal, url);
        if (reply) this.#delivered++;
        if (tile.z >= COARSE_ZOOM) this.#hasStreets.set(keyOf(tile), true);
        return reply;
      } catch (thrown) {
        signal.throwIfAborted();
        const error = toCairnError(thrown);
        if (mayRecover(error)) this.#probe(() => load(tile, this.signal, url), FIRST_PROBE_MS);
        if (!isMissing(error)) {
          this.#failure = error;
          throw new Error(error.message, { cause: thrown });
        }
        if (tile.z === COARSE_ZOOM && !this.#hasStreets.has(keyOf(tile))) this.#hasStreets.set(keyOf(tile), false);
        deepestGap = Math.max(deepestGap, tile.z);
        if (tile.z <= Math.max(minzoom, deepestGap - FALLBACK_LEVELS)) this.#failure ??= error;
        return undefined;
      } finally {
        if (--this.#pending === 0) this.#judge();
      }
    }, this.signal);
    return () => template.replace('/{z}', `.${this.#attempt}/{z}`);
  }

  /** Whether a server, or the saved areas while it is out of reach, turned out to have no streets at a point. */
  lacks(point: Point): boolean {
    return this.#hasStreets.get(keyOf(tileAt(point, COARSE_ZOOM))) === false;
  }

  /** A server can come back with no `online` event, as when the device never left its own network. */
  #probe(load: () => ReturnType<TileLoader>, waitMs: number): void {
    clearTimeout(this.#probeTimer);
    if (this.signal.aborted) return;
    const timer = setTimeout(async () => {
      const isBack = await load().then(
        () => true,
        () => false,
      );
      if (timer !== this.#probeTimer) return;
      if (isBack) this.#retry();
      else this.#probe(load, waitMs * 2);
    }, waitMs);
    this.#probeTimer = timer;
  }

  #retry(): void {
    clearTimeout(this.#probeTimer);
    this.#probeTimer = this.problem = undefined;
    this.#attempt++;
    this.#hasStreets.clear();
    if (!this.signal.aborted) this.#onProblem(undefined);
  }

  /** Tiles are judged a screenful at a time, so that a patchy server does not make the message flicker. */
  #judge(): void {
    const failure = this.#failure;
    this.#failure = undefined;
    // A server may well lack some tiles. If it has had none at all, the address is wrong.
    const isHarmless = isMissing(failure) && this.#delivered > 0;
    if (failure && !isHarmless) this.#report(this.problem?.code === failure.code ? this.problem : failure);
    else if (this.#delivered > this.#deliveredBefore) this.#report(undefined);
    this.#deliveredBefore = this.#delivered;
  }

  #report(problem: CairnError | undefined): void {
    if (problem === this.problem || this.signal.aborted) return;
    this.problem = problem;
    this.#onProblem(problem);
  }
}
