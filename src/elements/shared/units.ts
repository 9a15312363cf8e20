// Formats measures in metric units, unless the page has chosen others, which are then in `locale.units`.
import { locale } from '../../core/text.js';

function write(value: number, unit: string): string {
  return value.toLocaleString(locale.tag, { style: 'unit', unit, maximumFractionDigits: value < 10 ? 1 : 0 });
}

/** A distance as people say it: "85 m", "1.2 km", "340 km". */
export function formatDistance(metres: number): string {
  return (
    locale.units?.distance(metres) ??
    (Math.round(metres) < 1000 ? write(metres, 'meter') : write(metres / 1000, 'kilometer'))
  );
}

/** A height is always in metres or feet, however great. */
export function formatHeight(metres: number): string {
  return locale.units?.height(metres) ?? write(Math.round(metres) + 0, 'meter');
}

export function formatSpeed(metresASecond: number): string {
  return locale.units?.speed(metresASecond) ?? write(metresASecond * 3.6, 'kilometer-per-hour');
}

/** The length of a scale bar: 1, 2, 3 or 5 times a power of ten. */
export function roundDown(most: number): number {
  const decade = 10 ** Math.floor(Math.log10(most));
  return decade * ([5, 3, 2].find((factor) => factor * decade <= most) ?? 1);
}
