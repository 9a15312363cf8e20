// Finds the other tags on a page that show the landmarks that recordings become.
import type { MapContext } from '../../map/map-context.js';
import { findMap } from '../shared/map-link.js';

type StoreElement = HTMLElement & { store?: string; category?: string };

/** The tags of one kind that show all of the host's store. A recording has no category, so a filter would hide it. */
function tagsOf(host: StoreElement, tag: string): StoreElement[] {
  const found = (host.getRootNode() as ParentNode).querySelectorAll<StoreElement>(tag);
  // An element that has not been defined yet has only attributes.
  const read = (element: StoreElement, name: 'store' | 'category'): string =>
    element[name] ?? element.getAttribute(name) ?? '';
  return [...found].filter((element) => read(element, 'store') === read(host, 'store') && !read(element, 'category'));
}

export function hasLandmarkLayer(host: StoreElement, context: MapContext): boolean {
  return tagsOf(host, 'cairn-landmark-layer').some((layer) => findMap(layer) === context);
}

export function hasLandmarkList(host: StoreElement): boolean {
  return tagsOf(host, 'cairn-landmarks').length > 0;
}
