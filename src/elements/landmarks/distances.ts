import { forEachYielding } from '../../core/yielding-loops.js';
import { contains, type Area } from '../../geo/area.js';
import { distance } from '../../geo/geodesic.js';
import { clamp, wrapLon, type Point } from '../../geo/point.js';
import type { LandmarkSummary } from '../../landmarks/store-reader.js';
import type { RowDetails } from './row-details.js';

/** This many shapes, the nearest by their bounding boxes, are read and measured. The others are sorted by their boxes. */
const MAX_MEASURED_SHAPES = 100;

/** The distances from one point by which the list is sorted. Once given, a landmark's distance never changes. */
export class Distances {
  readonly #from: Point;
  readonly #details: RowDetails;
  readonly #metres = new WeakMap<LandmarkSummary, number>();

  constructor(from: Point, details: RowDetails) {
    this.#from = from;
    this.#details = details;
  }

  /** Call it before sorting these landmarks. */
  async measureShapes(landmarks: readonly LandmarkSummary[], signal: AbortSignal): Promise<void> {
    const shapes: { landmark: LandmarkSummary; metres: number }[] = [];
    const visit = (landmark: LandmarkSummary): void => {
      if (landmark.shape && !this.#metres.has(landmark)) shapes.push({ landmark, metres: this.#toBounds(landmark) });
    };
    await forEachYielding(landmarks, visit, signal);
    const limit = Float64Array.from(shapes, ({ metres }) => metres).sort()[MAX_MEASURED_SHAPES - 1] ?? Infinity;
    const within = shapes
      .filter(({ metres }) => metres < limit)
      .concat(shapes.filter(({ metres }) => metres === limit));
    const nearest = within.slice(0, MAX_MEASURED_SHAPES).map(({ landmark }) => landmark);
    await this.#details.load(nearest);
    const measure = (landmark: LandmarkSummary): void => {
      const point = this.#details.nearestPoint(landmark, this.#from);
      if (point && !this.#metres.has(landmark)) this.#metres.set(landmark, distance(this.#from, point));
    };
    await forEachYielding(nearest, measure, signal, 1);
  }

  of(landmark: LandmarkSummary): number {
    let metres = this.#metres.get(landmark);
    if (metres === undefined) this.#metres.set(landmark, (metres = this.#toBounds(landmark)));
    return metres;
  }

  #toBounds({ bounds }: LandmarkSummary): number {
    return bounds ? distance(this.#from, nearestInArea(bounds, this.#from)) : Number.MAX_VALUE;
  }
}

function nearestInArea(area: Area, from: Point): Point {
  const lat = clamp(from.lat, area.south, area.north);
  if (contains(area, { lat, lon: from.lon })) return { lat, lon: from.lon };
  const isWestNearer = Math.abs(wrapLon(area.west - from.lon)) < Math.abs(wrapLon(area.east - from.lon));
  return { lat, lon: isWestNearer ? area.west : area.east };
}
