import type { Place } from '../../navigation/search/place.js';

/** A row of the list. */
export interface SearchResult {
  place: Place;
  source: 'provider' | 'landmark' | 'overlay' | 'coordinates';
  /** The name of the overlay that the result is in. */
  origin?: string;
  /** The part of the description that matches the query, if the name does not. */
  excerpt?: string;
  /** Shows the result on the map, in place of a pin. */
  reveal?(): void;
}
