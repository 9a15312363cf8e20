import { cleanText } from '../extras.js';

export const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';
export const CAIRN_NAMESPACE = 'xmlns:cairn="urn:cairn-elements:landmarks:1"';

const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

export function escapeXml(text: string): string {
  return cleanText(text).replace(/[&<>"]/g, (character) => ESCAPES[character]!);
}

export function attribute(name: string, value: string): string {
  return `${name}="${escapeXml(value).replaceAll('\n', '&#10;').replaceAll('\t', '&#9;')}"`;
}

/** An element around markup, or nothing if there is none. */
export function wrap(name: string, markup: string | undefined): string {
  return markup ? `<${name}>${markup}</${name}>` : '';
}

/** An element with a value, or nothing if there is none. */
export function leaf(name: string, value: string | number | undefined): string {
  return value === undefined ? '' : wrap(name, typeof value === 'number' ? decimal(value) : escapeXml(value));
}

/** Every digit of a number, without the exponent that XML Schema's decimals do not allow. */
export function decimal(value: number): string {
  const [, sign, first, rest = '', power] = /^(-?)(\d)(?:\.(\d+))?e-(\d+)$/.exec(String(value)) ?? [];
  return power ? `${sign}0.${'0'.repeat(Number(power) - 1)}${first}${rest}` : String(value);
}
