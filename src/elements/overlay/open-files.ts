import type { MapContext } from '../../map/map-context.js';
import { memoryOf, type Chosen } from '../../map/memory/map-memory.js';
import { isArchiveAddress } from '../../tiles/address.js';

/** Marks the overlays that the user opened, as opposed to those in the page's HTML. Every copy of the kit shares it. */
export const OPENED_BY_USER = Symbol.for('cairn.opened-by-person');

/** How the person chose to read each remembered file on an earlier visit. */
export const earlierChoices = new WeakMap<Blob, Chosen>();

type OverlayElement = HTMLElementTagNameMap['cairn-overlay'];

/** The overlay in which the user opened a file of this name. */
export function openedOverlay(map: HTMLElement, name: string): OverlayElement | undefined {
  return [...map.querySelectorAll('cairn-overlay')].find(
    (each) => OPENED_BY_USER in each && each.src instanceof File && each.src.name === name,
  );
}

/** Shows a file in a new overlay, or in the one that was opened from a file of the same name. The tag must be defined. */
export function addOverlay(map: HTMLElement, file: File, fit: boolean): void {
  const earlier = openedOverlay(map, file.name);
  const overlay = Object.assign(earlier ?? document.createElement('cairn-overlay'), { src: file, fit, hidden: false });
  Reflect.set(overlay, OPENED_BY_USER, true);
  if (!earlier) map.append(overlay);
}

async function isBasemap(file: File): Promise<boolean> {
  const start = await file
    .slice(0, 7)
    .text()
    .catch(() => '');
  return start === 'PMTiles' || isArchiveAddress(file.name);
}

/** Opens each file as an overlay. PMTiles become the basemap. */
export async function openFiles(context: MapContext, files: Iterable<File>): Promise<void> {
  const map = context.element as HTMLElementTagNameMap['cairn-map'];
  const list = [...files];
  const basemaps = await Promise.all(list.map(isBasemap));
  if (basemaps.includes(false)) await import('./index.js');
  list.forEach((file, index) => {
    if (!basemaps[index]) return addOverlay(map, file, true);
    const previous = map.basemap;
    map.basemap = file;
    void memoryOf(context)?.then((memory) => memory?.keepBasemap(file, previous));
  });
}
