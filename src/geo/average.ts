// The mean of fixes that were taken at one place.
import { distance } from './geodesic.js';
import { unwrapLon, wrapLon, type Point } from './point.js';

export interface Sample extends Point {
  time: number;
  /** Metres. */
  accuracy?: number;
  altAccuracy?: number;
}

export interface Average extends Sample {
  /** How many fixes it is made from. */
  count: number;
}

/** A receiver's error changes slowly, so fixes count as independent only when they are this far apart. */
const INDEPENDENT_AFTER_MS = 5 * 60_000;

/** Some of the error, such as reflections from a wall, never averages out. This much is taken to remain. */
const LASTING_SHARE = 0.5;

/** A fix that is this many times less accurate than the best would only make the mean worse. */
const WORST_RATIO = 3;

/** Receivers and emulators may claim an accuracy of 0. */
const LEAST_ACCURACY = 0.001;

function meanOf(samples: readonly Sample[], value: (sample: Sample) => number | undefined): number | undefined {
  let [sum, weights] = [0, 0];
  for (const sample of samples) {
    const [number, weight] = [value(sample), Math.max(sample.accuracy ?? 1, LEAST_ACCURACY) ** -2];
    if (number !== undefined) [sum, weights] = [sum + number * weight, weights + weight];
  }
  return weights ? sum / weights : undefined;
}

/** Weights each fix by the inverse square of its accuracy. `samples` are in order of time, and there is at least one. */
export function averageOf(samples: readonly Sample[]): Average {
  const best = samples.reduce((least, { accuracy = Infinity }) => Math.min(least, accuracy), Infinity);
  const used = samples.filter(({ accuracy = Infinity }) => accuracy <= best * WORST_RATIO);
  const center = {
    lat: meanOf(used, ({ lat }) => lat)!,
    lon: wrapLon(meanOf(used, ({ lon }) => unwrapLon(lon, used[0]!.lon))!),
  };
  // A pause between two fixes is worth one more independent fix at most.
  const independent = used.reduce(
    (sum, { time }, index) => sum + (index ? Math.min((time - used[index - 1]!.time) / INDEPENDENT_AFTER_MS, 1) : 1),
    0,
  );
  const claimed = meanOf(used, ({ accuracy }) => accuracy);
  const scatter = Math.sqrt(meanOf(used, (sample) => distance(center, sample) ** 2)!);
  return {
    ...center,
    alt: meanOf(used, ({ alt }) => alt),
    accuracy:
      claimed === undefined ? undefined : Math.max(claimed * Math.max(independent ** -0.5, LASTING_SHARE), scatter),
    altAccuracy: meanOf(used, ({ altAccuracy }) => altAccuracy),
    time: used.at(-1)!.time,
    count: used.length,
  };
}

/** Whether a fix is too far from the mean to be of the same place. With no accuracies, the limit is 20 m. */
export function isElsewhere(average: Sample, sample: Sample): boolean {
  return distance(average, sample) > Math.max(2 * Math.hypot(average.accuracy ?? 7, sample.accuracy ?? 7), 1);
}
