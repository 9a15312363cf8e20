// The text that the panel, the popup and the search box show for a landmark.
import { t } from '../../core/text.js';
import type { Landmark } from '../../formats/landmark.js';

export function nameOf({ name }: Pick<Landmark, 'name'>): string {
  return name.trim() || t('Unnamed landmark');
}

export function addressOf({ address = {} }: Landmark): string {
  const { buildingName, street, district, city, state, country } = address;
  return [buildingName, street, district, city ?? state, country].filter(Boolean).join(', ');
}

/** A description as plain text. Descriptions from KML are often HTML, whose tags are removed. */
export function plainDescription(description = ''): string {
  if (!/<\/[a-z]+\d?>|<(br|img|p)\b/i.test(description)) return description.trim();
  return description
    .slice(0, 20_000)
    .replace(/<(style|script)\b[^]*?<\/\1>/gi, '')
    .replace(/\s+/g, ' ')
    .replace(/<(br|\/p|\/div|\/tr|\/li|\/h\d)\b[^<>]*>/gi, '\n')
    .replace(/<\/t[dh]>/gi, ' ')
    .replace(/<[a-z/!][^<>]*>/gi, '')
    .replace(/&(#?\w+);/g, (entity, name: string) => characterOf(name) ?? entity)
    .replace(/\s*\n\s*/g, '\n')
    .trim();
}

const ENTITIES = new Map(Object.entries({ nbsp: ' ', amp: '&', lt: '<', gt: '>', quot: '"', '#39': '’', szlig: 'ß' }));
const ACCENTS = new Map(
  Object.entries({
    grave: 0x300,
    acute: 0x301,
    circ: 0x302,
    tilde: 0x303,
    uml: 0x308,
    ring: 0x30a,
    caron: 0x30c,
    cedil: 0x327,
  }),
);

/** What an HTML entity stands for, given what is between its `&` and `;`. */
function characterOf(name: string): string | undefined {
  if (ENTITIES.has(name)) return ENTITIES.get(name);
  const accent = ACCENTS.get(name.slice(1));
  if (accent) return (name[0] + String.fromCodePoint(accent)).normalize();
  const code = name.startsWith('#') ? Number(`0${name.slice(1)}`) : NaN;
  return Number.isInteger(code) && code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : undefined;
}
