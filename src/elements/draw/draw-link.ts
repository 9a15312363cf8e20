// How the landmark tags and a map's <cairn-draw> find each other. It uses events that stay inside the map, so that it
// also works between tags from separately bundled copies of the kit, and it imports none of the drawing code.
import type { MapContext } from '../../map/map-context.js';

const FIND = 'cairn-drawer-find';
const CHANGED = 'cairn-drawer-changed';

type StoreElement = HTMLElement & { store?: string };

/** A stored landmark whose position or shape is to be edited, or the kind of a new one. */
export type DrawRequest = { key: string } | { kind: 'point' | 'line' | 'area'; category?: string };

/** A `<cairn-draw>`, as other tags see it. */
export interface Drawer {
  /** The key of the landmark that is being edited. It draws that one itself, so a layer should hide it. */
  readonly editing: string | undefined;
  start(request: DrawRequest): void;
}

interface Search {
  store: string;
  found?: Drawer;
}

/** The map's `<cairn-draw>` for the host's store, if there is one. */
export function findDrawer(context: MapContext | undefined, host: StoreElement): Drawer | undefined {
  const detail: Search = { store: host.store || '' };
  context?.container.dispatchEvent(new CustomEvent(FIND, { detail }));
  return detail.found;
}

/** Calls back now, and whenever the drawer comes, goes or changes what it is `editing`. */
export function followDrawer(
  context: MapContext | undefined,
  host: StoreElement,
  onChange: (drawer: Drawer | undefined) => void,
  signal: AbortSignal,
): void {
  const report = (): void => onChange(findDrawer(context, host));
  context?.container.addEventListener(CHANGED, report, { signal });
  report();
}

/** Lets other tags find a drawer until `signal` aborts. */
export function offerDrawer(context: MapContext, host: StoreElement, drawer: Drawer, signal: AbortSignal): void {
  const answer = (event: Event): void => {
    const search = (event as CustomEvent<Search>).detail;
    if (search.store === (host.store || '')) search.found ??= drawer;
  };
  context.container.addEventListener(FIND, answer, { signal });
  signal.addEventListener('abort', () => queueMicrotask(() => announceDrawer(context)));
  announceDrawer(context);
}

export function announceDrawer(context: MapContext | undefined): void {
  context?.container.dispatchEvent(new Event(CHANGED));
}
