// The pins and camera moves of a `<cairn-search>`.
import { areaAround } from '../../geo/area.js';
import { setItem } from '../../map/layers/item-layer.js';
import { MARKERS } from '../../map/layers/markers.js';
import type { MapContext } from '../../map/map-context.js';
import type { Place, PlaceKind } from '../../navigation/search/place.js';
import { findMap } from '../shared/map-link.js';
import type { SearchResult } from './result.js';

const CHOSEN_COLOR = '#d93025';
const OTHER_COLOR = '#5b6bd6';

const ZOOMS: Partial<Record<PlaceKind, number>> = { country: 5, region: 7, city: 11.5, district: 14, water: 14 };
const SMALL_SETTLEMENTS = /^(village|hamlet|locality|isolated_dwelling|farm)$/;

/** Pins the results until `signal` aborts. */
export function pin(
  context: MapContext,
  results: readonly SearchResult[],
  chosen: SearchResult | undefined,
  choose: (result: SearchResult) => void,
  signal: AbortSignal,
): void {
  for (const result of new Set([...results, ...(chosen ? [chosen] : [])])) {
    if (result.reveal) continue;
    const { lat, lon, name } = result.place;
    const owner = {};
    setItem(context, MARKERS, owner, {
      extent: { lat, lon },
      // A landmark's layer may be drawing its name already.
      label: result.source === 'landmark' ? '' : name,
      color: result === chosen ? CHOSEN_COLOR : OTHER_COLOR,
      tags: context.tagFilter.show?.slice(0, 1) ?? [],
      press: () => choose(result),
    });
    signal.addEventListener('abort', () => setItem(context, MARKERS, owner, undefined));
  }
}

// `byUser` stops anything else that moves the map, such as following the location.
const USER_MOVE = { animate: true, byUser: true };

export function goTo({ viewport }: MapContext, { lat, lon, properties: { kind, type, area } }: Place): void {
  if (area) return viewport.fit(area, USER_MOVE);
  viewport.moveTo({ lat, lon, zoom: SMALL_SETTLEMENTS.test(type ?? '') ? 14 : (ZOOMS[kind] ?? 17) }, USER_MOVE);
}

export function fitAll({ viewport }: MapContext, results: readonly SearchResult[]): void {
  const area = areaAround(results.map(({ place }) => place));
  if (area) viewport.fit(area, { ...USER_MOVE, padding: 96, maxZoom: 16 });
}

/** Whether a `<cairn-route>` is linked to a map. */
export function hasRoute(context: MapContext | undefined, beside: Element): boolean {
  const roots = context ? [context.element.getRootNode(), beside.getRootNode(), beside.ownerDocument] : [];
  const routes = roots.flatMap((root) => [...(root as ParentNode).querySelectorAll('cairn-route')]);
  return routes.some((route) => findMap(route) === context);
}
