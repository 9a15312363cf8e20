// The messages and constants that the page and the overlay worker share.
import type { TimeSpan } from '../../../formats/document.js';
import type { IconPlacement } from '../shared/feature-paint.js';
import type { Source } from '../shared/resolve-url.js';
import type { FeatureIndex } from './feature-index.js';

export const TILE_EXTENT = 8192;
/** At this zoom, one tile unit is 2 cm. */
export const MAX_TILE_ZOOM = 18;

/** An item's flags. Each implies those before it. `DRAWN` adds that the item's Regions are active. */
export const VISIBLE = 1;
export const PASSES_TAGS = 2;
export const IN_TIME_WINDOW = 4;
export const DRAWN = 8;
export const ALL_FLAGS = 15;

/** This is more than the most items that a document may have. */
export const IDS_PER_DOCUMENT = 2 ** 22;

export const featureId = (documentId: number, itemIndex: number): number => documentId * IDS_PER_DOCUMENT + itemIndex;

/** What the worker needs to route a location document: the URL of the router's module, and a PMTiles archive. */
export interface Routing {
  moduleUrl: string;
  archive: string | Blob;
}

export interface ReadRequest {
  id: number;
  source: Source;
  /** Asks the server even if the browser's cached copy is fresh. */
  revalidate: boolean;
  /** The ETag of the version that is shown. */
  etag?: string;
  routing?: Routing;
  detectorUrl: string;
}

/** `styleUrl` names an external style file that the document uses, so that the page can precache it. */
export type ReadProgress = { fraction: number } | { styleUrl: string };

export interface ReadReply {
  /** Absent if the file has not changed. */
  index?: FeatureIndex;
  /** The URL after redirects. */
  url?: string;
  etag?: string;
  expires?: number;
}

export interface DocumentView {
  id: number;
  flags: Uint8Array;
  /** By style index. A style with a random colour has several icons. */
  icons: Map<number, IconPlacement[]>;
}

/** What an overlay's tiles must show from now on, and the documents that the worker can drop. */
export interface OverlayUpdate {
  overlayId: number;
  documents: DocumentView[];
  timeWindow?: TimeSpan;
  disposedIds: number[];
}
