// Altitudes, accuracies and radii, in the unit that their heading or their cell names.

import { toNumber } from '../values.js';
import { wordSet, wordsOf } from '../words.js';

const METRES_IN = new Map(
  (
    [
      [1, 'm metre metres meter meters metros metri metry м метры метрах 米 masl'],
      [1000, 'km kms kilometre kilometres kilometer kilometers kilómetros quilômetros chilometri км 公里 千米'],
      [0.01, 'cm centimetres centimeters см'],
      [0.001, 'mm millimetres millimeters мм'],
      [0.3048, 'ft feet foot fuß pieds pies pés piedi фут футы футах'],
      [0.9144, 'yd yds yards'],
      [1609.344, 'mi mile miles meilen millas milhas miglia мили'],
      [1852, 'nm nmi nautical'],
    ] as const
  ).flatMap(([metres, words]) => [...wordSet(words)].map((word) => [word, metres] as const)),
);

/** `Radius in km` is radius. */
export function withoutUnit(heading: string): string {
  const words = wordsOf(heading);
  const unit = words.findIndex((word) => METRES_IN.has(word));
  return unit < 1
    ? heading
    : words
        .slice(0, unit)
        .join(' ')
        .replace(/ (in|en|em|в)$/, '');
}

/** How many metres the heading's unit is, or `undefined` if it is no length, like the sun's `Elevation (°)`. */
export function unitOf(heading: string): number | undefined {
  const unit = wordsOf(heading).find((word) => METRES_IN.has(word));
  return unit ? METRES_IN.get(unit) : /[%°]|\b(deg(rees)?|px|pixels|hpa)\b/i.test(heading) ? undefined : 1;
}

/** "1,234" may be a thousand metres or one. The way that the row's latitude is written tells which. */
function toQuantity(text: string, decimalComma: boolean): number | undefined {
  const grouped = decimalComma ? /^-?[1-9]\d{0,2}([.\s']\d{3})+(,\d+)?$/ : /^-?[1-9]\d{0,2}([,\s']\d{3})+(\.\d+)?$/;
  return toNumber(grouped.test(text) ? text.replace(decimalComma ? /[.\s']/g : /[,\s']/g, '') : text);
}

/** A unit in the cell overrules `unit`, which is that of the heading. */
export function toMetres(text: string, unit: number, decimalComma: boolean): number | undefined {
  const [, digits = text, word] =
    (text.length < 40 && text.at(-1)! > '9' && /^(.*\d)\s?(\p{L}+)\.?$/u.exec(text)) || [];
  const metres = word ? METRES_IN.get(wordsOf(word).join('')) : unit;
  const number = toQuantity(digits, decimalComma);
  if (number === undefined || metres === undefined) return undefined;
  // 1.1 km is 1100 m, not 1100.0000000000002.
  return metres === 1 ? number : Number((number * metres).toPrecision(14));
}
