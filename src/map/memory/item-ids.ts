import type { LoadedDocument } from '../overlay/loading/loaded-document.js';
import { hash } from '../overlay/shared/hash.js';

/** Where each item is, as the index of an item that has a position. A folder is where its first such item is. */
function placedItemsOf({ index: { box, parent } }: LoadedDocument): Int32Array {
  const placed = new Int32Array(parent.length).fill(-1);
  for (let item = 0; item < parent.length; item++) {
    if (Number.isNaN(box[4 * item])) continue;
    for (let at = item; at >= 0 && placed[at]! < 0; at = parent[at]!) placed[at] = item;
  }
  return placed;
}

/**
 * A number for each item by which it is found again in a later version of its file, or 0 where there is no item. It
 * comes from the names of the item and its folders. An item with no name, or with that of a sibling, is also known by
 * its position. Ids and the order of items are not used, because many programs number the rows anew in each export.
 */
export function itemIdsOf(document: LoadedDocument, seed: number): Float64Array {
  const { kind, box } = document.index;
  const ids = new Float64Array(kind.length);
  const placed = placedItemsOf(document);
  const links = new Map(document.meta.links.map(({ order, href }) => [order, href]));
  const folders = [-1];
  for (const folder of folders) {
    const children = document.childrenOf(folder);
    const counts = new Map<number, number>();
    const count = (id: number): number => counts.set(id, (counts.get(id) ?? 0) + 1).get(id)!;
    for (const item of children) {
      // A Document around the whole file often has the date in its name.
      const name = item === document.topFolder?.order ? '' : document.nameOf(item) || (links.get(item) ?? '');
      count((ids[item] = hash(ids[folder] ?? seed, `${document.kindOf(item)} ${name}`)));
    }
    for (const item of children) {
      const isNamed = !!document.nameOf(item) || links.has(item) || item === document.topFolder?.order;
      if (!isNamed || counts.get(ids[item]!)! > 1) {
        const at = 4 * placed[item]!;
        const place = at < 0 ? '' : Array.from(box.subarray(at, at + 4), (degrees) => Math.round(degrees * 1e6)).join();
        const id = hash(ids[item]!, place);
        ids[item] = id + count(id);
      }
      if (document.kindOf(item) === 'folder') folders.push(item);
    }
  }
  return ids;
}
