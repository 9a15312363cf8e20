import type { LocationDocument } from '../../../formats/document.js';
import type { LoadedDocument } from './loaded-document.js';

export type ClearMode = NonNullable<LocationDocument['clear']>;

/** Unchecks the items that the `clear` attribute of a later BlackBerry location document removes. */
export function clearLocations(document: LoadedDocument, mode: ClearMode): void {
  if (!document.meta.locationDocument) return;
  const { id, routes } = document.meta.locationDocument;
  const onRoute = new Set(routes.flatMap(({ line, points }) => [line, ...points]));
  const whole = mode === 'all' || (id !== undefined && (mode === 'docs' || (Array.isArray(mode) && mode.includes(id))));
  for (const item of document.checked.keys()) {
    if (document.kindOf(item) === 'folder') continue;
    if (whole || mode === (onRoute.has(item) ? 'routes' : 'locations')) document.checked[item] = 0;
  }
}
