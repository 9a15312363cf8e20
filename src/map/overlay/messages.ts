// What the page and the overlay worker agree on.
import type { Archive, TimeSpan } from '../../formats/document.js';
import type { Point } from '../../geo/point.js';
import type { FeatureIndex } from './outline.js';
import type { IconPlacement } from './paint.js';

export const TILE_EXTENT = 8192;
/** A unit of a tile is 2 cm here. */
export const MAX_TILE_ZOOM = 18;

/** An item's flags. Each implies the one before: ticked; passing the tags; in the time window; in an active Region. */
export const VISIBLE = 1;
export const TAGGED = 2;
export const CURRENT = 4;
export const DRAWN = 8;
export const ALL_FLAGS = 15;

/** More than a document may have items. */
export const ORDERS_PER_SHEET = 2 ** 22;

export const featureId = (sheet: number, order: number): number => sheet * ORDERS_PER_SHEET + order;

/** Where a document is, and what its relative addresses start from. */
export interface Source {
  name: string;
  /** If absent, `url` is fetched. */
  content?: Blob | string | Archive;
  url?: string;
  credentials?: RequestCredentials;
}

export interface ReadRequest {
  sheet: number;
  source: Source;
  /** Ask the server even if the browser's copy is fresh. */
  again: boolean;
  /** The ETag of what is shown. */
  etag?: string;
}

export interface ReadReply {
  /** Absent if the file has not changed. */
  outline?: FeatureIndex;
  /** In place of the outline: the stops of each route that must be found and given to `settle`. */
  routes?: Point[][];
  /** After redirects. */
  url?: string;
  etag?: string;
  expires?: number;
}

export interface SheetView {
  sheet: number;
  flags: Uint8Array;
  /** By style. A style of random colour has several. */
  icons: Map<number, IconPlacement[]>;
}

export interface OverlayView {
  overlay: number;
  sheets: SheetView[];
  window?: TimeSpan;
}

export interface TileAddress {
  z: number;
  x: number;
  y: number;
}
