import { locale, t } from '../../core/text.js';
import { forEachYielding } from '../../core/yielding-loops.js';
import type { Landmark } from '../../formats/landmark.js';
import { formatCoordinates } from '../../geo/coordinate-text.js';
import { isPoint, type Point } from '../../geo/point.js';
import { isAreaShape, nearestOnOutline, shapeContains, shapeParts, type Shape } from '../../geo/shape.js';
import { keyOf } from '../../landmarks/key.js';
import type { LandmarkReader, LandmarkSummary } from '../../landmarks/store-reader.js';
import { addressOf, plainDescription } from './display-text.js';
import { shapeFigures } from './shape-figures.js';

/** How many landmarks' details are kept. It is more than a screen of rows and the shapes that a sort measures. */
const MAX_KEPT = 400;
/** The distance to a shape is measured again with every fix, so a larger shape is thinned to about this size. */
const MAX_POSITIONS = 2000;

interface Details {
  subtitle: string;
  outline?: Shape;
  /** The language and units in which the subtitle was written. */
  wording: unknown;
}

/** What the list shows of a landmark beyond its summary. Records are read in batches, and only when they are needed. */
export class RowDetails {
  readonly #reader: LandmarkReader;
  readonly #onLoad: () => void;
  /** In order of use, the latest last. */
  readonly #kept = new Map<LandmarkSummary, Details>();
  #wanted: readonly LandmarkSummary[] = [];
  #isLoading = false;

  constructor(reader: LandmarkReader, onLoad: () => void) {
    this.#reader = reader;
    this.#onLoad = onLoad;
  }

  subtitleOf(landmark: LandmarkSummary): string | undefined {
    return this.#kept.get(landmark)?.subtitle;
  }

  /** The point of a landmark that is nearest, which is `from` itself inside an area. It is unknown for a shape that has not been loaded. */
  nearestPoint(landmark: LandmarkSummary, from: Point): Point | undefined {
    if (!landmark.shape) return landmark.position;
    const outline = this.#kept.get(landmark)?.outline;
    return outline && (shapeContains(outline, from) ? from : nearestOnOutline(outline, from));
  }

  /** Loads the rows that are in view. Those that were scrolled past during a load are never read. */
  show(rows: readonly LandmarkSummary[]): void {
    this.#wanted = rows;
    if (this.#isLoading || !this.#missing(rows).length) return;
    this.#isLoading = true;
    void this.load(rows).then(() => {
      this.#isLoading = false;
      this.#onLoad();
      this.show(this.#wanted);
    });
  }

  /** A record that cannot be read gets no details. The error is shown when the person opens it. */
  async load(landmarks: readonly LandmarkSummary[]): Promise<void> {
    const missing = this.#missing(landmarks);
    if (!missing.length) return;
    const records = await this.#reader.loadAll(missing).catch(() => []);
    const byKey = new Map(records.map((record) => [keyOf(record), record]));
    const keep = (landmark: LandmarkSummary): void => {
      const record = byKey.get(landmark.key);
      const outline = record?.geometry && thinned(record.geometry);
      this.#kept.set(landmark, { subtitle: record ? subtitleOf(record) : '', outline, wording: locale.find });
    };
    await forEachYielding(missing, keep, undefined, 1);
    for (const oldest of this.#kept.keys()) {
      if (this.#kept.size <= Math.max(MAX_KEPT, landmarks.length)) break;
      this.#kept.delete(oldest);
    }
  }

  /** It also marks the others as used. */
  #missing(landmarks: readonly LandmarkSummary[]): LandmarkSummary[] {
    return landmarks.filter((landmark) => {
      const details = this.#kept.get(landmark);
      if (details && this.#kept.delete(landmark)) this.#kept.set(landmark, details);
      return !details || details.wording !== locale.find;
    });
  }
}

function subtitleOf(landmark: Landmark): string {
  const details = [
    landmark.geometry && shapeFigures(landmark.geometry),
    landmark.categories.join(', '),
    addressOf(landmark) || plainDescription(landmark.description).slice(0, 200),
  ];
  return details.filter(Boolean).join(' · ') || (isPoint(landmark) ? formatCoordinates(landmark) : t('No position'));
}

/** Keeps the ends of every path, and all of a short one. */
function thinned(shape: Shape): Shape {
  const parts = shapeParts(shape);
  const stride = Math.ceil(parts.flat().reduce((sum, path) => sum + path.length, 0) / MAX_POSITIONS);
  const coordinates = parts.map((paths) =>
    paths.map((path) => {
      const step = Math.min(stride, Math.ceil(path.length / 16));
      return path.filter((_, index) => index % step === 0 || index === path.length - 1);
    }),
  );
  return isAreaShape(shape)
    ? { type: 'MultiPolygon', coordinates }
    : { type: 'MultiLineString', coordinates: coordinates.flat() };
}
