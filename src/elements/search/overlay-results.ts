// Searches the names of the items in a map's overlays.
import { centerOf } from '../../geo/area.js';
import type { Point } from '../../geo/point.js';
import { forEachYielding } from '../../core/yielding-loops.js';
import type { MapContext } from '../../map/map-context.js';
import { popupAnchorOf } from '../../map/overlay/item-bounds.js';
import { overlaysOf } from '../../map/overlay/overlay-registry.js';
import type { NameMatcher } from '../../navigation/search/name-matcher.js';
import { makePlace } from '../../navigation/search/place.js';
import { wordsOf } from '../../navigation/search/words.js';
import type { SearchResult } from './result.js';

/** The words of each item's name, by document and item index. */
const documentWords = new WeakMap<object, string[][]>();

/** Calls `offer` for each overlay item whose name matches. `make` builds the result, if the item is shown. */
export async function offerOverlayItems(
  context: MapContext | undefined,
  matcher: NameMatcher,
  offer: (fit: number, at: Point, make: () => SearchResult) => void,
  signal: AbortSignal,
): Promise<void> {
  for (const overlay of context ? overlaysOf(context).overlays : []) {
    for (const loader of overlay.root.loader?.descendants ?? []) {
      const { document } = loader;
      if (!document) continue;
      if (!documentWords.has(document)) documentWords.set(document, []);
      const words = documentWords.get(document)!;
      const visit = (item: number): void => {
        const fit = matcher.score((words[item] ??= wordsOf(document.nameOf(item))));
        if (!fit || loader.document !== document) return;
        const [west, south, east, north] = document.index.box.subarray(4 * item, 4 * item + 4);
        if (Number.isNaN(west)) return;
        const centre = centerOf({ west: west!, south: south!, east: east!, north: north! });
        const node = overlay.root.nodeAt(loader, item);
        offer(fit, centre, () => ({
          source: 'overlay',
          origin: overlay.root.name,
          place: makePlace(node.name, popupAnchorOf(node)?.at ?? centre, {}, { kind: 'poi' }),
          reveal: () => overlay.reveal(node),
        }));
      };
      await forEachYielding(document.flags.keys(), visit, signal);
    }
  }
}
