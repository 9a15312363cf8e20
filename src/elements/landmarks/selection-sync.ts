// Keeps one selection across the panels and landmark layers of a map. It uses an event that stays inside the map, so
// that it also works between tags from separately bundled copies of the kit.
import type { Landmark } from '../../formats/landmark.js';
import type { MapContext } from '../../map/map-context.js';

const SELECTED = 'cairn-landmark-selected';

interface Selection {
  from: HTMLElement;
  store: string;
  key?: string;
}

type StoreElement = HTMLElement & { store?: string };

export function shareSelection(context: MapContext | undefined, from: StoreElement, key: string | undefined): void {
  const detail: Selection = { from, store: from.store || '', key };
  context?.container.dispatchEvent(new CustomEvent(SELECTED, { detail }));
}

export function followSelection(
  context: MapContext | undefined,
  host: StoreElement,
  select: (key: string | undefined) => void,
  signal: AbortSignal,
): void {
  const listener = (event: Event): void => {
    const { from, store, key } = (event as CustomEvent<Selection>).detail;
    if (from !== host && store === (host.store || '')) select(key);
  };
  context?.container.addEventListener(SELECTED, listener, { signal });
}

declare global {
  interface HTMLElementEventMap {
    'cairn-landmark-select': CustomEvent<{ landmark?: Landmark }>;
  }
}
