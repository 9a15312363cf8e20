import type { Address, Landmark } from '../landmark.js';
import { setOwn, toMap, toNumber } from '../values.js';
import type { XmlElement } from '../xml/element.js';

const GARMIN_ADDRESS = toMap<keyof Address>({
  StreetAddress: 'street',
  City: 'city',
  State: 'state',
  Country: 'country',
  PostalCode: 'postalCode',
  PhoneNumber: 'phoneNumber',
});

const OWN_FIELDS = new Set(['name', 'desc', 'ele', 'time', 'type', 'url', 'urlname', 'text']);

/** A property that is given several times has a line for each value. */
function addProperty(place: Landmark, name: string, text: string): void {
  const properties = (place.properties ??= {});
  const before = Object.hasOwn(properties, name) ? properties[name] : undefined;
  if (before !== text) setOwn(properties, name, before === undefined ? text : `${before}\n${text}`);
}

function textsIn(element: XmlElement): string[] {
  if (element.children.length) return element.children.flatMap(textsIn);
  // A geocache lists what it lacks as well as what it has, such as `<attribute inc="0">Dogs</attribute>`.
  const sign = element.attribute('inc') === '0' ? '✗ ' : '';
  return element.text ? [sign + element.text.replace(/\s+/g, ' ')] : [];
}

/** Reads every element that holds a value, however deep in `extensions` it is. */
export function readDetails(parent: XmlElement, place: Landmark, extended = false): void {
  const counts = new Map<string, number>();
  if (extended) for (const { name } of parent.children) counts.set(name, (counts.get(name) ?? 0) + 1);
  for (const child of parent.children) {
    const { name, text, children } = child;
    if (name === 'link' || name === 'cairnExtras') continue;
    // The fields of a record in a list, such as a geocache's log, stay together and are not those of the place.
    const inList = extended && parent.name === `${name}s`;
    if (inList || (children.length && counts.get(name)! > 1)) {
      const line = textsIn(child).join(' · ');
      if (line) addProperty(place, inList ? parent.name : name, line);
    } else if (children.length) readDetails(child, place, true);
    else if (!text || (!extended && OWN_FIELDS.has(name))) continue;
    else if (GARMIN_ADDRESS.has(name)) {
      const address = (place.address ??= {});
      const field = GARMIN_ADDRESS.get(name)!;
      address[field] = address[field] ? `${address[field]}, ${text}` : text;
    } else if (name === 'Category') {
      if (!place.categories.includes(text)) place.categories.push(text);
    } else if (name === 'Proximity' && toNumber(text)! >= 0) place.radius = toNumber(text);
    else addProperty(place, name, text);
  }
}
