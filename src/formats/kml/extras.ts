// What a placemark shows of a landmark, and how the landmark is restored from it.

import {
  applyExtras,
  cleanText,
  isSameText,
  restoreFirstCategory,
  restoreParts,
  restoreText,
  roundTrips,
  withTypeOf,
  type Restorers,
} from '../extras.js';
import type { Address, JsonValue, Landmark } from '../landmark.js';
import { assign, unlessEmpty } from '../values.js';

/** The fields of KML's one line of address, in order. */
const LINE_FIELDS = ['street', 'postalCode', 'city', 'state', 'country'] as const;

export function addressLine(address: Address): string {
  return LINE_FIELDS.flatMap((field) => address[field] || []).join(', ');
}

export function dataText(value: JsonValue): string {
  return typeof value === 'string' ? value : JSON.stringify(value);
}

/** Splits an edited line into fields. Those at either end that did not change stay what they were. */
function splitLine(line: string, exact: Address): Address {
  const fields = LINE_FIELDS.filter((field) => exact[field]);
  const address: Address = {};
  let rest = line;
  while (fields.length > 1 && rest.endsWith(`, ${exact[fields.at(-1)!]}`)) {
    const field = fields.pop()!;
    rest = rest.slice(0, -`, ${(address[field] = exact[field])}`.length);
  }
  const end = { rest, address: { ...address } };
  while (fields.length > 1 && rest.startsWith(`${exact[fields[0]!]}, `)) {
    const field = fields.shift()!;
    rest = rest.slice(`${(address[field] = exact[field])}, `.length);
  }
  const same = fields.find((field) => exact[field] === rest);
  const field = same ?? (fields.length === 1 && !rest.includes(',') ? fields[0] : undefined);
  // What cannot be told apart goes in `street`, as the address of any other KML file does.
  return field ? { ...address, [field]: rest } : { ...end.address, street: end.rest };
}

function restoreAddress(exact: Address, seen: Address = {}): Address | undefined {
  const address = { ...exact };
  if (!isSameText(addressLine(exact), seen.street)) {
    for (const field of LINE_FIELDS) delete address[field];
    if (seen.street) assign(address, splitLine(cleanText(seen.street), exact));
  }
  if (!isSameText(exact.phoneNumber, seen.phoneNumber)) {
    delete address.phoneNumber;
    assign(address, { phoneNumber: seen.phoneNumber });
  }
  return unlessEmpty(exact) ? unlessEmpty(address) : address;
}

function restoreValue(name: string, exact: JsonValue, seen: JsonValue | undefined): JsonValue | undefined {
  // Some programs leave out an empty value when they save.
  if (seen === undefined) return roundTrips(name) && !isSameText(dataText(exact), '') ? undefined : exact;
  return isSameText(dataText(exact), dataText(seen)) ? exact : withTypeOf(exact, dataText(seen));
}

const RESTORERS: Restorers = {
  name: restoreText,
  description: restoreText,
  categories: restoreFirstCategory,
  address: restoreAddress,
  properties: (exact, seen) => restoreParts(exact, seen, restoreValue),
};

export function restorePlacemark(landmark: Landmark, extras: string | undefined): Landmark {
  return applyExtras(landmark, extras, RESTORERS);
}
