import type { LandmarkGeometry } from '../formats/landmark.js';
import type { Area } from '../geo/area.js';
import type { Point } from '../geo/point.js';
import { isPictureType } from '../photos/picture-type.js';
import { keyOf } from './key.js';
import { conflictsOf } from './merge/conflicts.js';
import type { StoredRecord } from './merge/record.js';
import { boundsOf } from './storage/geometry.js';

/** What only some landmarks have. */
interface Details {
  author?: string;
  radius?: number;
  shape?: LandmarkGeometry['type'];
  bounds?: Area;
  isTrack?: true;
  photo?: string;
  hasConflicts?: true;
}

/** A summary as it is stored. */
export type SummaryData = [
  id: string,
  name: string,
  lat: number | null,
  lon: number | null,
  created: number | null,
  revision: number,
  categories: readonly string[],
  details?: Details,
];

export function toSummaryData(record: StoredRecord): SummaryData {
  const { id, name, lat = null, lon = null, created = null, revision = 0, categories } = record;
  const { author, radius, geometry, attachments, cairn } = record;
  const data: SummaryData = [id, name, lat, lon, created, revision, categories];
  const hasConflicts = (cairn && conflictsOf(record).length > 0) || undefined;
  if (!author && radius === undefined && !geometry && !attachments && !hasConflicts) return data;
  const photo = attachments?.find(({ type }) => isPictureType(type))?.id;
  const isTrack = (geometry && ('isTrack' in geometry || 'times' in geometry)) || undefined;
  data[7] = {
    author,
    radius,
    shape: geometry?.type,
    bounds: geometry && boundsOf(record),
    isTrack,
    photo,
    hasConflicts,
  };
  return data;
}

/** What is needed to list and draw a landmark. It never changes: an edit replaces it with a new summary. */
export type LandmarkSummary = Omit<Summary, 'page'>;

/** The summaries before and after a write, by key. An added landmark has no `before` and a deleted one no `after`. */
export type Changes = Map<string, { before?: LandmarkSummary; after?: LandmarkSummary }>;

export class Summary {
  readonly key: string;
  readonly id: string;
  readonly name: string;
  readonly categories: readonly string[];
  readonly created?: number;
  /** Changes with each edit. */
  readonly revision: number;
  readonly page: number;
  readonly #lat: number;
  readonly #lon: number;
  readonly #details?: Details;

  constructor(page: number, data: SummaryData, categories: readonly string[]) {
    const [id, name, lat, lon, created, revision, , details] = data;
    this.key = details?.author ? keyOf({ id, author: details.author }) : id;
    this.id = id;
    this.name = name;
    this.categories = categories;
    this.created = created ?? undefined;
    this.revision = revision;
    this.page = page;
    this.#lat = lat ?? NaN;
    this.#lon = lon ?? NaN;
    this.#details = details;
  }

  get author(): string | undefined {
    return this.#details?.author;
  }

  get radius(): number | undefined {
    return this.#details?.radius;
  }

  /** The type of its geometry. A point has none. */
  get shape(): LandmarkGeometry['type'] | undefined {
    return this.#details?.shape;
  }

  get isTrack(): boolean {
    return !!this.#details?.isTrack;
  }

  /** The id of its first picture. */
  get photo(): string | undefined {
    return this.#details?.photo;
  }

  get hasConflicts(): boolean {
    return !!this.#details?.hasConflicts;
  }

  get position(): Point | undefined {
    return Number.isNaN(this.#lat) ? undefined : { lat: this.#lat, lon: this.#lon };
  }

  get bounds(): Area | undefined {
    return this.#details?.bounds ?? boundsOf(this.position ?? {});
  }
}
