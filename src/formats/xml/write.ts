import { cleanText } from '../extras.js';
import { concat, escaped, SLICE_LENGTH, stringsOf, type Output } from '../long-text.js';

export const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';
export const CAIRN_NAMESPACE = 'xmlns:cairn="urn:cairn-elements:landmarks:1"';

const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

export const escapeXml = (text: string): string => text.replace(/[&<>"]/g, (character) => ESCAPES[character]!);

export function attribute(name: string, value: string): Output {
  const escape = (slice: string): string => escapeXml(slice).replaceAll('\n', '&#10;').replaceAll('\t', '&#9;');
  return concat([`${name}="`, escaped(cleanText(value), escape), '"']);
}

/** An element around markup, or nothing if there is none. */
export function parentElement(name: string, ...markup: Output[]): Output {
  const content = concat(markup);
  return content && concat([`<${name}>`, content, `</${name}>`]);
}

/** An element with a value, or nothing if there is none. */
export function textElement(name: string, value: string | number | undefined): Output {
  if (value === undefined) return '';
  if (typeof value === 'number') return parentElement(name, decimal(value));
  const text = cleanText(value);
  // Escapes would make long HTML up to six times as long, and slow to read.
  if (text.length > SLICE_LENGTH && !text.includes(']]>')) return parentElement(name, ['<![CDATA[', text, ']]>']);
  return parentElement(name, escaped(text, escapeXml));
}

/** `parentElement` as a string, for markup that is never long. */
export function wrap(name: string, markup: string | undefined): string {
  return markup ? `<${name}>${markup}</${name}>` : '';
}

/** `textElement` as a string, for a value that is never long. */
export function leaf(name: string, value: string | number | undefined): string {
  const element = textElement(name, value);
  return typeof element === 'string' ? element : [...stringsOf(element)].join('');
}

/** A processing instruction. Its text is escaped only so far that it cannot end the instruction. */
export function instruction(name: string, text: string): Output {
  const escape = (slice: string): string => slice.replace(/&/g, '&amp;').replace(/>/g, '&gt;');
  return text && concat([`<?${name} `, escaped(text, escape), '?>']);
}

/** Every digit of a number, without the exponent that XML Schema's decimals do not allow. */
export function decimal(value: number): string {
  const [, sign, first, rest = '', power] = /^(-?)(\d)(?:\.(\d+))?e-(\d+)$/.exec(String(value)) ?? [];
  return power ? `${sign}0.${'0'.repeat(Number(power) - 1)}${first}${rest}` : String(value);
}
