// Gives fixes their geoid height. The model is downloaded only when a fix needs it.
import type { Point } from '../geo/point.js';
import { altAboveSea, isValidFix, type Fix } from './fix.js';

let model: ((point: Point) => number) | undefined;

/** Whether `withGeoidHeight` would add to this fix once the model has loaded. */
export function lacksGeoidHeight(fix: Partial<Fix>): boolean {
  return !!fix.altDatum && fix.geoidHeight === undefined;
}

/** It never rejects. Without the model, a fix keeps its own datum. */
export async function loadGeoid(): Promise<void> {
  model ??= (await import('../geo/geoid.js').catch(() => undefined))?.geoidHeight;
}

/** The fix with its `geoidHeight`, if its datum is known and the model has loaded. */
export function withGeoidHeight<T extends Fix>(fix: T): T {
  return model && lacksGeoidHeight(fix) && isValidFix(fix) ? { ...fix, geoidHeight: model(fix) } : fix;
}

/** The fix with its altitude above sea level. One whose datum is not known is returned as it is. */
export async function atSeaLevel<T extends Fix>(given: T): Promise<T> {
  if (lacksGeoidHeight(given)) await loadGeoid();
  const fix = withGeoidHeight(given);
  const alt = altAboveSea(fix);
  return alt === undefined ? fix : { ...fix, alt, altDatum: 'sea-level' };
}
