// The list and the layers of one map tell each other what is selected. They do so by an event that stays inside the
// map, so that tags from separately bundled copies of the kit still meet.
import type { Landmark } from '../../formats/landmark.js';
import type { MapContext } from '../../map/map-context.js';

const SELECTED = 'cairn-landmark-selected';

interface Selection {
  from: HTMLElement;
  store: string;
  key?: string;
}

type Party = HTMLElement & { store?: string };

export function shareSelection(context: MapContext | undefined, from: Party, key: string | undefined): void {
  const detail: Selection = { from, store: from.store || '', key };
  context?.container.dispatchEvent(new CustomEvent(SELECTED, { detail }));
}

export function followSelection(
  context: MapContext | undefined,
  party: Party,
  select: (key: string | undefined) => void,
  signal: AbortSignal,
): void {
  const listener = (event: Event): void => {
    const { from, store, key } = (event as CustomEvent<Selection>).detail;
    if (from !== party && store === (party.store || '')) select(key);
  };
  context?.container.addEventListener(SELECTED, listener, { signal });
}

declare global {
  interface HTMLElementEventMap {
    'cairn-landmark-select': CustomEvent<{ landmark?: Landmark }>;
  }
}
