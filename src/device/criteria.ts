import { invalidArgument } from '../core/errors.js';
import type { FixOptions, LocationMethod, LocationSource, WatchOptions } from './device.js';

type Traits = Omit<LocationSource, 'method' | 'state'>;

const satellites = { power: 'high', speedAndCourse: true, altitude: true } as const;
const network = { power: 'low', free: false, speedAndCourse: false, altitude: false } as const;

/** The typical properties of each method, the most accurate first. */
export const METHOD_TRAITS: Record<LocationMethod, Traits> = {
  assisted: { ...satellites, accuracy: 5, free: false, responseTime: 8000 },
  autonomous: { ...satellites, accuracy: 8, free: true, responseTime: 45_000 },
  wifi: { ...network, accuracy: 40, responseTime: 2000 },
  cell: { ...network, accuracy: 1500, responseTime: 500 },
};

export const METHODS = Object.keys(METHOD_TRAITS) as LocationMethod[];

export const usesSatellites = (method: LocationMethod): boolean => METHOD_TRAITS[method].altitude;

/** Whether the criteria choose the methods, rather than the caller. */
export const usesCriteria = ({ methods, delay }: FixOptions): boolean => !methods?.length && !delay;

/**
 * The methods to try, in order. The list is empty if none meets the criteria. An accuracy of `satellitesUpTo` metres
 * or finer is left to the satellites, where they are allowed.
 */
export function chooseMethods(options: FixOptions, satellitesUpTo = -Infinity): LocationMethod[] {
  const { methods, delay, failover } = options;
  const named: readonly LocationMethod[] = methods?.length ? methods : [delay === 'no' ? 'cell' : 'assisted'];
  const chosen = usesCriteria(options) ? bestFor(options, satellitesUpTo) : named;
  return [...new Set([...chosen, ...(failover ? [failover] : [])])];
}

function meetsRequirements(method: LocationMethod, options: FixOptions): boolean {
  // Only the satellites are free, so a caller who needs an accuracy at no cost gets them whatever they draw.
  const savesPower = options.power === 'low' && !(options.free && options.accuracy !== undefined);
  if (savesPower && usesSatellites(method)) return false;
  const needs = ['free', 'speedAndCourse', 'altitude'] as const;
  return needs.every((need) => !options[need] || METHOD_TRAITS[method][need]);
}

function bestFor(options: FixOptions, satellitesUpTo: number): LocationMethod[] {
  const { accuracy, responseTime = Infinity, power } = options;
  const allowed = METHODS.filter((method) => meetsRequirements(method, options));
  // Accuracy and response time are preferences: if no method meets them, the closest one is better than no fix.
  const quick = allowed.filter((method) => METHOD_TRAITS[method].responseTime <= responseTime);
  const candidates = quick.length
    ? quick
    : allowed.toSorted((a, b) => METHOD_TRAITS[a].responseTime - METHOD_TRAITS[b].responseTime);
  const lowPower = candidates.find(
    (method) => !usesSatellites(method) && METHOD_TRAITS[method].accuracy <= (accuracy ?? 0),
  );
  const best = lowPower ?? candidates[0];
  const bySatellite = allowed.find(usesSatellites);
  if (!best) return [];
  if (!bySatellite) return [best, ...allowed];
  if (accuracy !== undefined && accuracy <= satellitesUpTo) return [bySatellite];
  return power === 'high' ? [bySatellite, best] : [best, bySatellite];
}

export function checkOptions(options: WatchOptions): void {
  const { methods = [], failover, subsequent, delay, power } = options;
  const oneOf = (what: string, value: string | undefined, known: string[]): void => {
    if (value === undefined || known.includes(value)) return;
    throw invalidArgument('“{value}” is no {what}. Use one of {choices}.', {
      value: `${value}`,
      what,
      choices: known.join(', '),
    });
  };
  for (const method of [...methods, failover, subsequent]) oneOf('method of location', method, METHODS);
  oneOf('delay', delay, ['no', 'low', 'high']);
  oneOf('level of power', power, ['low', 'medium', 'high']);
  const numbers = ['accuracy', 'responseTime', 'timeout', 'maxAge', 'retries', 'interval', 'restartInterval'] as const;
  for (const name of numbers) {
    const value = options[name];
    if (value !== undefined && !(value >= 0))
      throw invalidArgument('{name} must be 0 or more, not {value}.', { name, value: String(value) });
  }
}
