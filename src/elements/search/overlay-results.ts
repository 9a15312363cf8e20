// Searches the names of the items in a map's overlays.
import { centerOf } from '../../geo/area.js';
import type { Point } from '../../geo/point.js';
import { inSlices } from '../../landmarks/slices.js';
import type { MapContext } from '../../map/map-context.js';
import { anchorOf } from '../../map/overlay/feature-positions.js';
import type { Overlay } from '../../map/overlay/overlay.js';
import { overlaysOf } from '../../map/overlay/registry.js';
import type { Phrase } from '../../navigation/search/phrase.js';
import { makePlace } from '../../navigation/search/place.js';
import { wordsOf } from '../../navigation/search/words.js';
import type { Result } from './result.js';

/** The words of each item's name, by document and item index. */
const documentWords = new WeakMap<object, string[][]>();

/** Calls `offer` for each overlay item whose name matches. `make` builds the result, if the item is shown. */
export async function offerOverlayItems(
  context: MapContext | undefined,
  phrase: Phrase,
  offer: (fit: number, at: Point, make: () => Result) => void,
  signal: AbortSignal,
): Promise<void> {
  for (const overlay of (context ? overlaysOf(context).overlays : []) as Overlay[]) {
    for (const loader of overlay.loader?.descendants ?? []) {
      const { sheet } = loader;
      if (!sheet) continue;
      if (!documentWords.has(sheet)) documentWords.set(sheet, []);
      const words = documentWords.get(sheet)!;
      const visit = (order: number): void => {
        const fit = phrase.score((words[order] ??= wordsOf(sheet.nameOf(order))));
        if (!fit || loader.sheet !== sheet) return;
        const [west, south, east, north] = sheet.outline.box.subarray(4 * order, 4 * order + 4);
        if (Number.isNaN(west)) return;
        const middle = centerOf({ west: west!, south: south!, east: east!, north: north! });
        const node = overlay.nodeAt(loader, order);
        offer(fit, middle, () => ({
          source: 'overlay',
          origin: overlay.name,
          place: makePlace(node.name, anchorOf(node)?.at ?? middle, {}, { kind: 'poi' }),
          reveal: () => overlay.reveal(node),
        }));
      };
      await inSlices(sheet.flags.keys(), visit, signal);
    }
  }
}
