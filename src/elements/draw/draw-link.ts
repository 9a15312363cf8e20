// How the landmark tags and a map's <cairn-draw> find each other. It uses events that stay inside the map, so that it
// also works between tags from separately bundled copies of the kit, and it imports none of the drawing code.
import type { MapContext } from '../../map/map-context.js';

const FIND = 'cairn-drawer-find';
const CHANGED = 'cairn-drawer-changed';
const DRAWN = 'cairn-drawer-saved';

type StoreElement = HTMLElement & { store?: string };

/** A stored landmark whose position or shape is to be edited, or the kind of a new one. */
export type DrawRequest = { key: string } | { kind: 'point' | 'line' | 'area'; category?: string };

/** A `<cairn-draw>`, as other tags see it. */
export interface Drawer {
  /** The key of the landmark that is being edited. It draws that one itself, so a layer should hide it. */
  readonly editing: string | undefined;
  start(request: DrawRequest): void;
}

export interface Drawn {
  key: string;
  isNew: boolean;
}

function send(context: MapContext | undefined, host: StoreElement, type: string, value?: unknown): boolean {
  const event = new CustomEvent(type, { detail: { store: host.store || '', value }, cancelable: true });
  context?.container.dispatchEvent(event);
  return event.defaultPrevented;
}

function listen<Value>(
  context: MapContext | undefined,
  host: StoreElement,
  type: string,
  listener: (value: Value, event: Event) => void,
  signal: AbortSignal,
): void {
  const onEvent = (event: Event): void => {
    const { store, value } = (event as CustomEvent<{ store: string; value: Value }>).detail;
    if (store === (host.store || '')) listener(value, event);
  };
  context?.container.addEventListener(type, onEvent, { signal });
}

/** The map's `<cairn-draw>` for the host's store, if there is one. */
export function findDrawer(context: MapContext | undefined, host: StoreElement): Drawer | undefined {
  let found: Drawer | undefined;
  send(context, host, FIND, (drawer: Drawer) => (found ??= drawer));
  return found;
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

/** Calls back when a drawing has been stored. Return true if you open a form for it, or the drawer asks for its name. */
export function followDrawn(
  context: MapContext | undefined,
  host: StoreElement,
  onDrawn: (drawn: Drawn) => boolean,
  signal: AbortSignal,
): void {
  const listener = (drawn: Drawn, event: Event): void => {
    if (!event.defaultPrevented && onDrawn(drawn)) event.preventDefault();
  };
  listen(context, host, DRAWN, listener, signal);
}

/** Lets other tags find a drawer until `signal` aborts. */
export function offerDrawer(context: MapContext, host: StoreElement, drawer: Drawer, signal: AbortSignal): void {
  listen(context, host, FIND, (give: (drawer: Drawer) => void) => give(drawer), signal);
  signal.addEventListener('abort', () => queueMicrotask(() => announceDrawer(context)));
  announceDrawer(context);
}

export function announceDrawer(context: MapContext | undefined): void {
  context?.container.dispatchEvent(new Event(CHANGED));
}

/** Returns whether another tag has opened a form for the landmark. */
export function announceDrawn(context: MapContext | undefined, host: StoreElement, drawn: Drawn): boolean {
  return send(context, host, DRAWN, drawn);
}
