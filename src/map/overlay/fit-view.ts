// Moves the map to a file.
import { areaAround, centerOf, intersects } from '../../geo/area.js';
import type { Viewport } from '../view/viewport.js';
import { areaOfFile } from './item-bounds.js';
import type { DocumentLoader } from './loading/document-loader.js';
import { cameraOf, pixelsAtZoomZero } from './shared/kml-view.js';
import { DRAWN, IN_TIME_WINDOW } from './worker/messages.js';

/** Files that were fitted while others were still loading. When those others are fitted, these stay in view too. */
const fittedEarly = new WeakSet<DocumentLoader>();

/** Moves to the file's own view, or else fits its items. Returns false if nothing in it has a position. */
export function fitFile(
  file: DocumentLoader,
  allFiles: DocumentLoader[],
  viewport: Viewport,
  animate = false,
): boolean {
  const others = allFiles.filter((other) => other !== file && fittedEarly.has(other));
  if (allFiles.some(({ state }) => state === 'loading')) fittedEarly.add(file);
  else for (const each of allFiles) fittedEarly.delete(each);
  if (!others.length && moveToOwnView(file, viewport, animate)) return true;
  const area = areaAround([file, ...others].map(areaOfFile));
  if (area) viewport.fit(area, { animate });
  if (!animate && !others.length) zoomToRegions(file, viewport);
  return !!area;
}

/** Implements a NetworkLink's `flyToView`. */
export function flyToFile(file: DocumentLoader, viewport: Viewport): void {
  const area = !moveToOwnView(file, viewport, true) && areaOfFile(file);
  if (area) viewport.fit(area);
}

/** Moves to the view that a file specifies. Returns false if there is none, or if it shows none of the file. */
export function moveToOwnView(file: DocumentLoader, viewport: Viewport, animate = false): boolean {
  const { view, locationDocument } = file.document?.meta ?? {};
  const camera = view ? cameraOf(view, viewport.size) : locationDocument?.view;
  if (!camera) return false;
  viewport.moveTo(camera, { animate });
  const area = areaOfFile(file);
  return animate || !area || intersects(area, viewport.area);
}

/** If Regions hide everything in a file at this zoom, zooms in to the first Region that shows something. */
export function zoomToRegions(file: DocumentLoader, viewport: Viewport): void {
  const { documents } = file;
  const views = documents
    .flatMap(({ index, flags }) => [...index.regions].filter(([item]) => flags[item]! & IN_TIME_WINDOW))
    .map(([, { area, minPixels }]) => ({
      ...centerOf(area),
      zoom: Math.log2(minPixels / pixelsAtZoomZero(area)) + 0.01,
    }))
    .filter(({ zoom }) => zoom > viewport.camera.zoom && zoom < Infinity)
    .sort((a, b) => a.zoom - b.zoom);
  const showsSomething = (): boolean =>
    file.descendants.some(({ state }) => state === 'loading') ||
    documents.some((document) =>
      document.flags.some((flags, item) => flags & DRAWN && !['folder', 'link'].includes(document.kindOf(item))),
    );
  for (const view of views.slice(0, 16)) {
    if (showsSomething()) return;
    viewport.moveTo(view);
  }
}
