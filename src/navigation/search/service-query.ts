// What the Photon and Nominatim geocoders share.
import { CairnError } from '../../core/errors.js';
import { msg } from '../../core/message.js';
import type { Address } from '../../formats/landmark.js';
import { parseCoordinates } from '../../geo/coordinate-text.js';
import type { Point } from '../../geo/point.js';
import { categoryOfText, HERE, splitWhere, type PlaceCategory } from './categories.js';
import type { Geocoder, SearchOptions } from './place.js';

/** The error for an HTTP 400, with the reason that the service gave. */
export function searchRefusedError(service: string, url: URL, reason: unknown): CairnError {
  const why = typeof reason === 'string' ? reason.slice(0, 200) : 'it gave no reason';
  return new CairnError(
    'refused',
    msg('{service} at {host} refused the search: {why}', { service, host: url.host, why }),
  );
}

export function warnUnused(service: string, address: Address, fields: (keyof Address)[], options: SearchOptions): void {
  const unused = fields.filter((field) => address[field]).join(' or ');
  const message = msg('{service} cannot search by {fields}.', { service, fields: unused });
  if (unused) options.onWarning?.({ code: 'ignored-words', ...message });
}

/** Turns “hotels” and “hotels near the station” into a category and a point, leaving no text. */
export async function categoryQuery(
  geocoder: Geocoder,
  query: string | Address,
  { category, near, language, signal }: SearchOptions,
): Promise<{ text: string; category?: PlaceCategory; near?: Point }> {
  const text = typeof query === 'string' ? query.trim() : '';
  const [what = text, where] = splitWhere(text) ?? [];
  const asked = category ? undefined : categoryOfText(what);
  if (!asked) return { text, category, near };
  const anchor =
    !where || where === HERE
      ? near
      : (parseCoordinates(where) ?? (await geocoder.search(where, { near, language, signal, limit: 1 }))[0]);
  return anchor ? { text: '', category: asked, near: anchor } : { text, near };
}
