import type { MapContext } from '../../map/map-context.js';
import { isArchiveAddress } from '../../tiles/address.js';

/** Marks the overlays that the user opened, as opposed to those in the page's HTML. Every copy of the kit shares it. */
export const OPENED_BY_USER = Symbol.for('cairn.opened-by-person');

async function isBasemap(file: File): Promise<boolean> {
  const start = await file
    .slice(0, 7)
    .text()
    .catch(() => '');
  return start === 'PMTiles' || isArchiveAddress(file.name);
}

/** Adds an overlay for each file, or replaces one that was opened from a file of the same name. PMTiles become the basemap. */
export async function openFiles(context: MapContext, files: Iterable<File>): Promise<void> {
  const map = context.element as HTMLElementTagNameMap['cairn-map'];
  const list = [...files];
  const basemaps = await Promise.all(list.map(isBasemap));
  if (basemaps.includes(false)) await import('./index.js');
  list.forEach((file, index) => {
    if (basemaps[index]) {
      map.basemap = file;
      return;
    }
    const earlier = [...map.querySelectorAll('cairn-overlay')].find(
      (each) => OPENED_BY_USER in each && each.src instanceof File && each.src.name === file.name,
    );
    const overlay = Object.assign(earlier ?? document.createElement('cairn-overlay'), { src: file, fit: true });
    Reflect.set(overlay, OPENED_BY_USER, true);
    if (!earlier) map.append(overlay);
  });
}
