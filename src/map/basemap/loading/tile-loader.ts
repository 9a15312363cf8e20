import { toCairnError, type CairnError } from '../../../core/errors.js';
import type { Point } from '../../../geo/point.js';
import { tileAt, type TileId } from '../../../tiles/tile.js';
import { serveTiles, type LoadTile } from './tile-protocol.js';
import type { OpenBasemapOptions } from '../types.js';

/** For a missing tile MapLibre tries up to ten coarser ones. Only after this many has that search failed. */
const FALLBACK_LEVELS = 9;

/** How soon a tile that failed is tried again. The wait doubles each time. */
const FIRST_RETRY_MS = 10_000;

/** If even the tile at this zoom is missing, the place counts as having no street map. */
const COARSE_ZOOM = 9;

/** Identifies a tile's ancestor at `COARSE_ZOOM`. */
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

/**
 * Loads one basemap's tiles for MapLibre, reports when they stop or start arriving, and retries after an outage.
 * `openBasemap` makes one for all of the basemap's sources.
 */
export class TileLoader {
  readonly signal: AbortSignal;

  /** Why tiles are not arriving, if they are not. */
  error?: CairnError;

  /** Tells the map that the basemap's style has changed. */
  readonly restyle: () => void;

  readonly #onError: OpenBasemapOptions['onError'];
  /** By coarse tile: true once any tile within it has arrived, and false if only its own is known to be missing. */
  readonly #hasStreets = new Map<string, boolean>();
  #attempt = 0;
  #pending = 0;
  #failure?: CairnError;
  #loaded = 0;
  #loadedBefore = 0;
  /** Set while some tile is blank, or drawn from a coarser one, for want of a connection. */
  #retryTimer?: number;

  constructor({ signal, onError, onRestyle }: OpenBasemapOptions) {
    this.restyle = () => signal.aborted || onRestyle?.();
    this.signal = signal;
    this.#onError = onError;
    addEventListener('online', () => (this.error || this.#retryTimer) && this.#retry(), { signal });
    signal.addEventListener('abort', () => clearTimeout(this.#retryTimer));
  }

  /**
   * Registers a source. Returns a getter for its tile URL template, which changes to make MapLibre retry failed tiles.
   */
  serve(load: LoadTile, minzoom = 0): () => string {
    let deepestGap = 0;
    const template = serveTiles(async (tile, signal, url) => {
      this.#pending++;
      try {
        const reply = await load(tile, signal, url);
        if (reply) this.#loaded++;
        if (tile.z >= COARSE_ZOOM) this.#hasStreets.set(keyOf(tile), true);
        return reply;
      } catch (thrown) {
        signal.throwIfAborted();
        const error = toCairnError(thrown);
        if (mayRecover(error)) this.#scheduleRetry(() => load(tile, this.signal, url), FIRST_RETRY_MS);
        if (!isMissing(error)) {
          this.#failure = error;
          throw new Error(error.message, { cause: thrown });
        }
        if (tile.z === COARSE_ZOOM && !this.#hasStreets.has(keyOf(tile))) this.#hasStreets.set(keyOf(tile), false);
        deepestGap = Math.max(deepestGap, tile.z);
        if (tile.z <= Math.max(minzoom, deepestGap - FALLBACK_LEVELS)) this.#failure ??= error;
        return undefined;
      } finally {
        if (--this.#pending === 0) this.#checkBatch();
      }
    }, this.signal);
    return () => template.replace('/{z}', `.${this.#attempt}/{z}`);
  }

  /** Whether a server, or the saved areas while it is out of reach, turned out to have no streets at a point. */
  lacksStreetsAt(point: Point): boolean {
    return this.#hasStreets.get(keyOf(tileAt(point, COARSE_ZOOM))) === false;
  }

  /** Retries one tile with backoff, because a server can come back with no `online` event on the device. */
  #scheduleRetry(load: () => ReturnType<LoadTile>, waitMs: number): void {
    clearTimeout(this.#retryTimer);
    if (this.signal.aborted) return;
    const timer = setTimeout(async () => {
      const isBack = await load().then(
        () => true,
        () => false,
      );
      if (timer !== this.#retryTimer) return;
      if (isBack) this.#retry();
      else this.#scheduleRetry(load, waitMs * 2);
    }, waitMs);
    this.#retryTimer = timer;
  }

  #retry(): void {
    clearTimeout(this.#retryTimer);
    this.#retryTimer = this.error = undefined;
    this.#attempt++;
    this.#hasStreets.clear();
    if (!this.signal.aborted) this.#onError(undefined);
  }

  /** Runs when no tile is pending rather than after each, so that a patchy server does not make the notice flicker. */
  #checkBatch(): void {
    const failure = this.#failure;
    this.#failure = undefined;
    // A server may well lack some tiles. If it has had none at all, the address is wrong.
    const isHarmless = isMissing(failure) && this.#loaded > 0;
    if (failure && !isHarmless) this.#report(this.error?.code === failure.code ? this.error : failure);
    else if (this.#loaded > this.#loadedBefore) this.#report(undefined);
    this.#loadedBefore = this.#loaded;
  }

  #report(error: CairnError | undefined): void {
    if (error === this.error || this.signal.aborted) return;
    this.error = error;
    this.#onError(error);
  }
}
