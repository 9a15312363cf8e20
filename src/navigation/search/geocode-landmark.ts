import { invalidArgument, type Warning } from '../../core/errors.js';
import type { Address, Landmark } from '../../formats/landmark.js';
import { assertOptions } from '../assert-options.js';
import type { Geocoder, Place, SearchOptions } from './place.js';

/** The fields that say where a building is. A phone number or a flat would only mislead a search, so none is sent. */
const FIELDS = [
  'buildingName',
  'street',
  'district',
  'postalCode',
  'city',
  'county',
  'state',
  'country',
  'countryCode',
] as const;

/** The part of an address that a geocoder can use, with each field on one line. It is `undefined` if there is none. */
export function searchableAddress(address: Address = {}): Address | undefined {
  const oneLine = (text = ''): string => text.trim().replace(/,?\s*[\r\n]\s*/g, ', ');
  const fields = FIELDS.map((field) => [field, oneLine(address[field])]).filter(([, text]) => text);
  return fields.length ? Object.fromEntries(fields) : undefined;
}

/** The queries to try, in order. */
function queriesFor(address: Address): (string | Address)[] {
  const { buildingName, street, district, postalCode, city, state, country } = address;
  const town = [postalCode, city].filter(Boolean).join(' ');
  const text = [street ?? buildingName, district, town, state, country].filter(Boolean).join(', ');
  // KML, and a spreadsheet with one column for it, keep the whole address in `street`.
  if (street && !city) return [text];
  return text ? [address, text] : [address];
}

/**
 * Finds where a landmark's address is, and returns the places best first. It changes nothing. A place may be only the
 * street or the town, which its `properties.kind` tells. A landmark with no address gives no places.
 */
export async function geocodeLandmark(
  landmark: Pick<Landmark, 'address'>,
  geocoder: Geocoder,
  options: Pick<SearchOptions, 'near' | 'limit' | 'language' | 'signal' | 'onWarning'> = {},
): Promise<Place[]> {
  assertOptions(options);
  if (typeof landmark !== 'object' || !landmark || typeof geocoder?.search !== 'function')
    throw invalidArgument('geocodeLandmark needs a landmark, and then a geocoder.');
  const address = searchableAddress(landmark.address);
  for (const query of address ? queriesFor(address) : []) {
    // The warnings of an attempt that found nothing do not describe the result.
    const warnings: Warning[] = [];
    const places = await geocoder.search(query, { ...options, onWarning: (warning) => warnings.push(warning) });
    if (!places.length) continue;
    for (const warning of warnings) options.onWarning?.(warning);
    return places;
  }
  return [];
}
