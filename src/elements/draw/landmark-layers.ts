// What the map's landmark layers mean for a drawing.
import type { LandmarkSummary } from '../../landmarks/store-reader.js';
import { matchesTagFilter } from '../../map/layers/tag-filter.js';
import type { MapContext } from '../../map/map-context.js';
import { findMap } from '../shared/map-link.js';

type StoreElement = HTMLElement & { store?: string };

/** The layers that show the host's store on a map, with any editable one first. */
function layersOf(context: MapContext, host: StoreElement): { category?: string }[] {
  const roots = new Set([host.getRootNode(), context.element.getRootNode()] as ParentNode[]);
  return [...roots]
    .flatMap((root) => [...root.querySelectorAll('cairn-landmark-layer')])
    .filter((layer) => (layer.store || '') === (host.store || '') && findMap(layer) === context)
    .sort((a, b) => Number(b.editable) - Number(a.editable))
    .map(({ category }) => ({ category: category?.trim().normalize() || undefined }));
}

/** The category that a new landmark needs in order to be shown. */
export const layerCategory = (context: MapContext, host: StoreElement): string | undefined =>
  layersOf(context, host)[0]?.category;

/** Returns a test of whether a landmark can be seen on the map. */
export function shownTest(context: MapContext, host: StoreElement): (summary: LandmarkSummary) => boolean {
  const layers = layersOf(context, host);
  return ({ categories }) =>
    layers.some(({ category }) => !category || categories.includes(category)) &&
    matchesTagFilter(context.tagFilter, categories);
}
