// The systems of units other than metric.
import { t, type Units } from '../../../core/text.js';
import { roundDown } from '../units.js';

const FOOT = 0.3048;
const MILE = 1609.344;
const NAUTICAL_MILE = 1852;
const HOUR = 3600;

const digitsFor = (value: number): Intl.NumberFormatOptions => ({ maximumFractionDigits: value < 10 ? 1 : 0 });

interface Unit {
  metres: number;
  write(value: number): string;
}

/** The formatters of a unit system, or `undefined` for metric. `from` is where, in metres, the large unit takes over. */
export function unitsOf(name: string | undefined, tag: string | undefined): Units | undefined {
  const named = (unit: string) => (value: number) =>
    value.toLocaleString(tag, { style: 'unit', unit, ...digitsFor(value) });
  const plain = (value: number): string => value.toLocaleString(tag, digitsFor(value));
  const system = (
    small: Unit,
    large: Unit,
    speed: Unit['write'],
    from: { distance: number; scale: number },
  ): Units => ({
    feet: small.metres === FOOT,
    distance(metres) {
      if (metres >= from.distance) return large.write(metres / large.metres);
      return small.write(small.metres === FOOT ? Math.round(metres / FOOT) : metres);
    },
    height: (metres) => small.write(Math.round(metres / small.metres) + 0),
    speed: (metresASecond) => speed((metresASecond * HOUR) / large.metres),
    scale(most) {
      const unit = most >= from.scale ? large : small;
      const value = roundDown(most / unit.metres);
      return [value * unit.metres, unit.write(value)];
    },
  });

  switch (name?.trim().toLowerCase() || 'metric') {
    case 'metric':
      return undefined;
    case 'imperial':
      return system(
        { metres: FOOT, write: named('foot') },
        { metres: MILE, write: named('mile') },
        named('mile-per-hour'),
        {
          distance: 999.5 * FOOT,
          scale: MILE,
        },
      );
    case 'nautical':
      // Intl has no names for these two.
      return system(
        { metres: 1, write: named('meter') },
        { metres: NAUTICAL_MILE, write: (value) => t('{value} NM', { value: plain(value) }) },
        (value) => t('{value} kn', { value: plain(value) }),
        { distance: NAUTICAL_MILE / 4, scale: NAUTICAL_MILE / 5 },
      );
    default:
      console.warn(`Cairn has no units “${name}”. Set data-cairn-units to metric, imperial or nautical.`);
      return undefined;
  }
}
