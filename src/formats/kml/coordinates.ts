import type { Position } from 'geojson';
import { isOnEarth } from '../values.js';

const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

/** The fast path: reads well-formed tuples without making a string of each number, and gives up at anything else. */
function readWellFormed(text: string): Position[] | undefined {
  const positions: Position[] = [];
  const { length } = text;
  let lon = 0;
  let lat = 0;
  let count = 0;
  let lastCount = 0;
  for (let at = 0; at < length;) {
    const start = at;
    const negative = text.charCodeAt(at) === 45;
    if (negative) at++;
    let whole = 0;
    let digits = 0;
    let point = -1;
    let code = 0;
    for (; at < length; at++) {
      code = text.charCodeAt(at);
      if (code >= 48 && code <= 57) {
        whole = whole * 10 + (code - 48);
        digits++;
      } else if (code === 46 && point < 0) point = digits;
      else break;
    }
    if (!digits) return undefined;
    // Up to 15 digits, both operands are exact, so their quotient is rounded just as `Number` would round it.
    const value =
      digits > 15
        ? Number(text.slice(start, at))
        : (negative ? -whole : whole) / POWERS_OF_TEN[point < 0 ? 0 : digits - point]!;
    if (at < length && code === 44) {
      if (count === 2 || ++at === length) return undefined;
      if (count++) lat = value;
      else lon = value;
      continue;
    }
    if (!count || (at < length && code > 32) || digits > 300) return undefined;
    if (count === 1) lat = value;
    if (!isOnEarth(lon, lat) || (lon === 0 && lat === 0)) return undefined;
    // Tuples of two lengths may be one tuple with a blank in it.
    if (lastCount && count !== lastCount) return undefined;
    lastCount = count;
    positions.push(count === 1 ? [lon, lat] : [lon, lat, value]);
    count = 0;
    while (at < length && text.charCodeAt(at) <= 32) at++;
  }
  return positions;
}

function tuplesOf(text: string, isPoint: boolean): string[][] {
  const split = (spaced: string): string[][] => spaced.split(' ').map((group) => group.replace(/,$/, '').split(','));
  const spaced = text.replace(/\s+/g, ' ');
  let groups = split(spaced);
  if (!text.includes(',')) return groups.length <= 3 ? [groups.flat()] : groups;
  // A lone number means that there are spaces around the commas inside tuples, not only between tuples.
  if (groups.some((group) => group.length < 2 || !group[0])) groups = split(spaced.replace(/ ?, ?/g, ','));
  return groups.flatMap((group) => {
    if (group.length <= 3) return [group];
    // "12,5,41,9" was written with decimal commas, and its first two numbers are not the place.
    if (isPoint) return group.some((number) => number.includes('.')) ? [group] : [[group.join()]];
    if (groups.length > 1 && group.length <= 6 && !text.includes('.')) return [[group.join()]];
    if (group.length === 4 && groups.length > 1) return [group];
    const size = group.length % 3 && group.length % 2 === 0 ? 2 : 3;
    return Array.from({ length: Math.ceil(group.length / size) }, (_, at) => group.slice(at * size, (at + 1) * size));
  });
}

const WHOLE_TUPLE = /^-?\d*\.?\d+,-?\d*\.?\d+(,-?\d*\.?\d+)?$/;

/** Whether two words are the halves of one tuple that has a blank inside a number. */
function areHalves(left: string, right: string, expectsAltitude: boolean): boolean {
  const [before, after] = [left.split(','), right.split(',')];
  const [start, end] = [before.at(-1)!, after[0]!];
  if (!WHOLE_TUPLE.test(left + right) || !start || !end || (start !== '-' && !(start + end).includes('.')))
    return false;
  return before.length === 1 || after.length === 1 || /[.-]$/.test(start) || expectsAltitude;
}

/** Closes the blanks that were typed, or put by a line wrap, inside numbers. `onJoined` is given the first such tuple. */
function withoutStrayBlanks(text: string, isPoint: boolean, onJoined: (tuple: string) => void): string {
  if (!text.includes(',')) return text;
  const words = text.split(/\s+/).filter(Boolean);
  const withAltitude = words.filter((word) => /,.+,/.test(word)).length;
  const expectsAltitude = isPoint || (withAltitude > 0 && withAltitude * 3 >= words.length);
  const joined: string[] = [];
  let first: string | undefined;
  for (const word of words) {
    const left = joined.at(-1);
    if (left && areHalves(left, word, expectsAltitude)) {
      first ??= `${left} ${word}`;
      joined[joined.length - 1] += word;
    } else joined.push(word);
  }
  if (first) onJoined(first);
  return joined.join(' ');
}

/** Parses a tuple, unless its parts are not numbers or are out of range. A bad altitude is left out. */
export function toPosition(words: string[]): Position | undefined {
  const [lon = NaN, lat = NaN, alt] = words.map((word) => (/^[\d.e+-]+$/i.test(word) ? Number(word) : NaN));
  if (!isOnEarth(lon, lat)) return undefined;
  return Number.isFinite(alt) ? [lon, lat, alt!] : [lon, lat];
}

/**
 * Reads the text of a `<coordinates>`. `onBad` is called with the first tuple that had to be left out, and `onJoined`
 * with the first that had a blank inside a number. `onIrregular` is given the positions of a text that the fast path
 * declined, as it does any with 0, 0.
 */
export function readCoordinates(
  text: string,
  isPoint: boolean,
  onBad: (tuple: string) => void,
  onJoined: (tuple: string) => void,
  onIrregular: (positions: Position[]) => void,
): Position[] {
  const regular = readWellFormed(text);
  // A point has one tuple, so "12,5 41,9" is 12.5 and 41.9 with decimal commas, and is not at 12, 5.
  if (isPoint && regular?.length !== 1 && /^-?\d+,\d+\s+-?\d+,\d+(\s+[\d,]+)?$/.test(text)) {
    onBad(text);
    return [];
  }
  if (regular && (!isPoint || regular.length < 2)) return regular;
  const positions: Position[] = [];
  let bad: string | undefined;
  for (const tuple of tuplesOf(withoutStrayBlanks(text, isPoint, onJoined), isPoint)) {
    const position = toPosition(tuple);
    if (position) positions.push(position);
    else bad ??= tuple.join();
  }
  if (bad !== undefined) onBad(bad);
  onIrregular(positions);
  return positions;
}
