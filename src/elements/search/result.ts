import type { Place } from '../../navigation/search/place.js';

/** A row of the list. */
export interface Result {
  place: Place;
  source: 'provider' | 'landmark' | 'overlay' | 'coordinates';
  /** The overlay that it is in. */
  origin?: string;
  /** The part of its description that has what was typed, if it was found by that. */
  excerpt?: string;
  /** Shows it in its own way, in place of a pin. */
  reveal?(): void;
}
