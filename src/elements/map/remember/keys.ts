// The names under which a map, and each overlay of its page, are found again on the next visit.
import type { ShownFile } from '../../../map/memory/map-memory.js';
import { hash } from '../../../map/overlay/shared/hash.js';
import { mapKey } from '../../../offline/areas/file-basemap.js';

/** An element's id, or else its place among the others of its tag that have none. The first of those has no name. */
function nameOf(element: Element): string {
  const root = element.getRootNode() as Document | ShadowRoot;
  const unnamed = [...root.querySelectorAll(element.localName)].filter(({ id }) => !id);
  const at = unnamed.indexOf(element);
  const own = element.id || (at > 0 ? `(${at + 1})` : '');
  return root instanceof ShadowRoot ? `${root.host.localName} ${nameOf(root.host)} ${own}` : own;
}

export const keyOfMap = (map: Element): string => mapKey({ id: nameOf(map) });

export function keyOfOverlay({ element: { id, label }, loader }: ShownFile): string {
  const { name, url, content } = loader.source!;
  if (content === undefined) return `${id} ${url}`;
  if (content instanceof File) return `${id} ${name}`;
  // Content that a script made has no name but the element's.
  return id || label || String(typeof content === 'string' ? hash(0, content) : (content as Blob).size);
}
