// A spreadsheet reads a cell as a number, a date or a truth value if it can, and saves it in its own way. These
// functions tell that from an edit.

const MAX_LENGTH = 40;
const NUMBER = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?%?$/i;
const TRUTH = /^(true|false)$/i;
const TRUE = /^(true|wahr|vrai|verdadero|verdadeiro|vero|waar|prawda|pravda|sant|sand|sann|tosi|igaz|doğru|истина)$/i;
const FALSE = /^(false|falsch|faux|falso|onwaar|fałsz|nepravda|falskt?|usann|epätosi|hamis|yanlış|ложь)$/i;
const DATE_AND_TIME =
  /^(?:(\d{1,4})[-/.](\d\d?)[-/.](\d{1,4}))?[T ]?(?:(\d\d?):(\d\d)(?::(\d\d)(?:[.,]\d+)?)?\s?([AP]M)?(?:Z|\+00)?)?$/i;
/** Such as 3-4, 1/2 or 1.5, which become 4-Mar, 01/02/26 or 01. Mai. */
const TWO_NUMBERS = /^(\d\d?)[-/.](\d\d?)$/;
const DAY_AND_MONTH = /^(\d\d?)[-. ]{1,2}(\p{L}{3,4})\.?$/u;
const PAIR_AND_YEAR = /^(\d\d?)[-/.](\d\d?)[-/.](?:20)?[2-9]\d$/;
const MONTHS = [
  'jan janv ene gen янв',
  'feb févr fev фев',
  'mar mars mär mrz mrt мар',
  'apr avr abr апр',
  'may mai mag mei май',
  'jun juin giu июн',
  'jul juil lug июл',
  'aug août ago авг',
  'sep sept set сен',
  'oct okt ott out окт',
  'nov ноя',
  'dec déc dez dic дек',
].map((names) => names.split(' '));

export function toTruth(text: string): boolean | undefined {
  return TRUE.test(text) || (FALSE.test(text) ? false : undefined);
}

/** Whether a spreadsheet may save this text as something else. */
export function mayBeReformatted(text: string): boolean {
  if (!text || text.length > MAX_LENGTH || /^(0|[1-9]\d{0,10})$/.test(text)) return false;
  return [NUMBER, TRUTH, DATE_AND_TIME, TWO_NUMBERS].some((pattern) => pattern.test(text));
}

function isSameNumber(written: string, seen: string): boolean {
  if (!NUMBER.test(written) || !NUMBER.test(seen) || written.endsWith('%') !== seen.endsWith('%')) return false;
  // Only a person adds a zero at either end, or types more than the 15 digits that a spreadsheet keeps.
  const digits = seen.replace(/e.*|\D/gi, '').replace(/^0+|0+$/g, '');
  if (/^[+-]?0\d|^[^e]*[.,]\d*0$/i.test(seen) || digits.length > 15) return false;
  const [before = NaN, after] = [written, seen].map((text) => parseFloat(text.replace(',', '.')));
  if (!Number.isFinite(before)) return false;
  // Excel saves a number as a cell shows it: in 11 characters, or else as six digits and an exponent.
  const decimals = Math.max(0, 10 - Math.trunc(Math.abs(before)).toString().length);
  const forms = [
    before.toPrecision(15),
    /e/i.test(seen) ? before.toPrecision(digits.length > 3 ? 6 : 3) : before.toFixed(decimals),
  ];
  return forms.some((form) => Number(form) === after);
}

function isSameMoment(written: string, seen: string): boolean {
  const [before, after] = [written, seen].map((text) => {
    const [whole, a, b, c, hour = 0, minute = 0, second, half] = DATE_AND_TIME.exec(text) ?? [];
    const hours = half ? (+hour % 12) + (/p/i.test(half) ? 12 : 0) : +hour;
    return whole ? { date: a ? [+a, +b!, +c!] : [], minutes: hours * 60 + +minute, second } : undefined;
  });
  if (!before || !after || before.minutes !== after.minutes) return false;
  if (after.second !== undefined && +after.second !== +(before.second ?? 0)) return false;
  const [a = 0, b = 0, c = 0] = before.date;
  const orders =
    a > 31
      ? [
          [a, b, c],
          [b, c, a],
          [c, b, a],
        ]
      : [before.date];
  const matches = (order: number[]): boolean =>
    order.length === after.date.length &&
    order.every((part, at) => part === after.date[at] || (part > 999 && part % 100 === after.date[at]));
  return orders.some(matches);
}

function isPairAsDate(written: string, seen: string): boolean {
  const pair = TWO_NUMBERS.exec(written)?.slice(1).map(Number);
  const [, first, second = ''] = DAY_AND_MONTH.exec(seen) ?? PAIR_AND_YEAR.exec(seen) ?? [];
  if (!pair || !first) return false;
  const date = [+first, +second || MONTHS.findIndex((names) => names.includes(second.toLowerCase())) + 1];
  return date[1]! > 0 && (String(date) === String(pair) || String(date.reverse()) === String(pair));
}

/** Whether a spreadsheet could have turned the one text into the other with nobody touching the cell. */
export function isReformatted(written: string, seen: string): boolean {
  if (!seen || written.length > MAX_LENGTH || seen.length > MAX_LENGTH) return false;
  if (TRUTH.test(written)) return seen === seen.toUpperCase() && toTruth(written) === toTruth(seen);
  if (isPairAsDate(written, seen)) return true;
  return isSameNumber(written, seen) || isSameMoment(written, seen);
}
