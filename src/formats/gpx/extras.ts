// What a waypoint shows of a landmark, and how the landmark is restored from it.

import {
  applyExtras,
  isSameText,
  restoreFirstCategory,
  restoreLinks,
  restoreParts,
  restoreText,
  type Restorers,
} from '../extras.js';
import type { Landmark } from '../landmark.js';
import type { XmlElement } from '../xml/element.js';

/** The custom properties that are elements of a waypoint. */
export const ELEMENT_PROPERTIES = ['cmt', 'sym'];

/** What GDAL calls `cairn:cairnExtras` when it saves a file with its extensions. */
const GDAL_EXTRAS = 'cairn_cairnExtras';

const RESTORERS: Restorers = {
  name: restoreText,
  description: restoreText,
  links: restoreLinks,
  categories: restoreFirstCategory,
  // `elements` lists the properties that were written as elements. The first release wrote none.
  properties: (exact, seen, { elements }) =>
    restoreParts(exact, seen, (key, value, shown) => {
      if (!Array.isArray(elements) || !elements.includes(key)) return shown ?? value;
      return isSameText(String(value), shown?.toString()) ? value : shown;
    }),
};

export function extrasIn(element: XmlElement): string | undefined {
  const extensions = element.child('extensions');
  return extensions?.textOf('cairnExtras') ?? extensions?.textOf(GDAL_EXTRAS);
}

export function restoreWaypoint(place: Landmark, element: XmlElement): Landmark {
  const extras = extrasIn(element);
  if (!extras) return place;
  // In other programs' files the comment stands in for a missing description. In ours they are two things.
  if (!element.textOf('desc')) delete place.description;
  const comment = element.textOf('cmt');
  if (comment) (place.properties ??= {}).cmt = comment;
  delete place.properties?.[GDAL_EXTRAS];
  if (place.properties && !Object.keys(place.properties).length) delete place.properties;
  return applyExtras(place, extras, RESTORERS);
}
