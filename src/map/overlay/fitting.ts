import { areaAround } from '../../geo/area.js';
import type { Overlay } from './overlay.js';
import { approachRegions, extentOfFeed, takeOwnView } from './feature-positions.js';

const MAX_ROUNDS = 8;

/** Overlays that were fitted while others were still loading. The fits of those others are to hold them too. */
const early = new WeakSet<Overlay>();

/** Takes the document's own view, or else brings it into view. Returns false if it has no place. */
export function fit(overlay: Overlay, animate = false): boolean {
  const { loader, viewport, peers } = overlay;
  if (!loader) return false;
  const others = peers.filter((peer) => peer !== overlay && early.has(peer));
  if (peers.some(({ state }) => state === 'loading')) early.add(overlay);
  else for (const peer of peers) early.delete(peer);
  if (!others.length && takeOwnView(loader, viewport, animate)) return true;
  const area = areaAround([overlay, ...others].map((each) => extentOfFeed(each.loader)));
  if (area) viewport.fit(area, { animate });
  if (!animate && !others.length) approachRegions(loader, viewport);
  return !!area;
}

/** Fits now, and again as its links bring more, unless the map has been moved meanwhile. */
export async function fitAsItLoads(overlay: Overlay, signal: AbortSignal): Promise<void> {
  const { loader, viewport } = overlay;
  const view = (): string => JSON.stringify(viewport.camera);
  let placed = fit(overlay);
  for (let round = 0; round < MAX_ROUNDS && loader?.links.size; round++) {
    const before = view();
    await overlay.settled(signal);
    if (view() !== before) return;
    // Fitting again would move out of the Regions that have just been reached.
    if (placed && overlay.hasRegions) approachRegions(loader, viewport);
    else placed = fit(overlay);
    if (view() === before) return;
  }
}
