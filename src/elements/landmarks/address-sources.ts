// Finds what the page offers for looking up an address. No host is used that the page does not name.
import { archiveOf } from '../shared/archive-link.js';
import { findMap } from '../shared/map-link.js';
import type { ProviderSettings } from '../search/providers.js';

/** The providers of the `<cairn-search>` tags that share the panel's map or have none, and then the map's own tiles. */
export function addressSources(panel: HTMLElement): ProviderSettings[] {
  const map = findMap(panel);
  const roots = new Set([panel.getRootNode(), map?.element.getRootNode(), panel.ownerDocument]);
  const searches = [...roots].flatMap((root) => [
    ...((root as ParentNode | undefined)?.querySelectorAll('cairn-search') ?? []),
  ]);
  const services: ProviderSettings[] = [];
  const archives = new Set<string | Blob | undefined>();
  for (const search of searches) {
    const own = findMap(search);
    if (map && own && own !== map) continue;
    const { provider, url } = search;
    if (!provider || (typeof provider === 'string' && /^\s*(tiles)?\s*$/i.test(provider)))
      archives.add(archiveOf(search, own));
    else services.push({ provider, url });
  }
  archives.add(archiveOf(panel, map));
  return [...services, ...[...archives].filter(Boolean).map((archive) => ({ archive }))];
}
