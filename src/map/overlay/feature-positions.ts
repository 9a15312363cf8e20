// Where the map goes, and where a balloon belongs, for a document or one of its items.
import { areaAround, centerOf, intersects, type Area } from '../../geo/area.js';
import type { Point } from '../../geo/point.js';
import type { Viewport } from '../view/viewport.js';
import type { DocumentLoader } from './feed.js';
import { CURRENT, DRAWN } from './messages.js';
import type { ItemNode } from './node.js';
import { simpleParts } from './parts.js';
import { cameraOf, pixelsAtZoomZero } from './views.js';

export function areaOfFeed(loader: DocumentLoader | undefined): Area | undefined {
  return areaAround(loader?.descendants.map(({ sheet }) => sheet?.areaOf()) ?? []);
}

/** Around what is visible, or else around all that there is. */
export function extentOfFeed(loader: DocumentLoader | undefined): Area | undefined {
  return areaOfFeed(loader) ?? areaAround(loader?.descendants.map(({ sheet }) => sheet?.head.bounds) ?? []);
}

export function areaOfNode({ sheet, order, loader }: ItemNode): Area | undefined {
  const orders = new Set([order, ...sheet.descendantsOf(order)]);
  const linked = [...loader.links.values()].filter(({ link }) => orders.has(link!.order));
  return areaAround([sheet.areaOf(orders), ...linked.map(extentOfFeed)]);
}

export function anchorOf(node: ItemNode): { at: Point; onIcon: boolean } | undefined {
  const geometry = node.sheet.featureOf(node.order)?.geometry;
  const { points: [point] = [], lines: [line] = [] } = geometry ? simpleParts(geometry) : {};
  const position = point ?? line?.[line.length >> 1];
  if (position) return { at: { lat: position[1]!, lon: position[0]! }, onIcon: !!point };
  const area = areaOfNode(node);
  return area && { at: centerOf(area), onIcon: false };
}

/** If Regions keep all of a document off the map, moves in to the first of them to appear. */
export function approachRegions(loader: DocumentLoader, viewport: Viewport): void {
  const sheets = loader.descendants.flatMap(({ sheet }) => sheet ?? []);
  const waiting = sheets
    .flatMap(({ outline, flags }) => [...outline.regions].filter(([order]) => flags[order]! & CURRENT))
    .map(([, { area, minPixels }]) => ({
      ...centerOf(area),
      zoom: Math.log2(minPixels / pixelsAtZoomZero(area)) + 0.01,
    }))
    .filter(({ zoom }) => zoom > viewport.camera.zoom && zoom < Infinity)
    .sort((a, b) => a.zoom - b.zoom);
  const showsSomething = (): boolean =>
    loader.descendants.some(({ state }) => state === 'loading') ||
    sheets.some((sheet) =>
      sheet.flags.some((flags, order) => flags & DRAWN && !['folder', 'link'].includes(sheet.kindOf(order))),
    );
  for (const view of waiting.slice(0, 16)) {
    if (showsSomething()) return;
    viewport.moveTo(view);
  }
}

/** Takes the view that a document asks for. Returns false if it asks for none, or for one that shows none of it. */
export function takeOwnView(loader: DocumentLoader, viewport: Viewport, animate = false): boolean {
  const { view, locationDocument } = loader.sheet?.head ?? {};
  const { lat, lon, zoom } = locationDocument?.view ?? {};
  const camera = view ? cameraOf(view, viewport.size) : zoom !== undefined && { lat, lon, zoom };
  if (!camera) return false;
  viewport.moveTo(camera, { animate });
  const extent = extentOfFeed(loader);
  return animate || !extent || intersects(extent, viewport.area);
}
