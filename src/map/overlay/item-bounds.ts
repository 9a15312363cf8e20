// The bounds of files and items, and the position of an item's popup.
import { areaAround, centerOf, type Area } from '../../geo/area.js';
import type { Point } from '../../geo/point.js';
import type { DocumentLoader } from './loading/document-loader.js';
import { splitGeometry } from './shared/flatten-geometry.js';
import type { ItemNode } from './tree-nodes.js';

export function visibleAreaOf({ documents }: DocumentLoader): Area | undefined {
  return areaAround(documents.map((document) => document.areaOf()));
}

/** The area of a file's visible items, or of all its items if none is visible. */
export function areaOfFile(loader: DocumentLoader): Area | undefined {
  return visibleAreaOf(loader) ?? areaAround(loader.documents.map(({ meta }) => meta.bounds));
}

export function areaOfNode({ document, itemIndex, owner }: ItemNode): Area | undefined {
  const items = new Set([itemIndex, ...document.descendantsOf(itemIndex)]);
  const linked = [...owner.links.values()].filter(({ link }) => items.has(link!.order));
  return areaAround([document.areaOf(items), ...linked.map(areaOfFile)]);
}

export function popupAnchorOf(node: ItemNode): { at: Point; onIcon: boolean } | undefined {
  const geometry = node.document.featureOf(node.itemIndex)?.geometry;
  const { points: [point] = [], lines: [line] = [] } = geometry ? splitGeometry(geometry) : {};
  const position = point ?? line?.[line.length >> 1];
  if (position) return { at: { lat: position[1]!, lon: position[0]! }, onIcon: !!point };
  const area = areaOfNode(node);
  return area && { at: centerOf(area), onIcon: false };
}
