// Lets the tags on a map open a landmark in the editor of a `<cairn-landmarks>` that has the same map and store. It uses
// an event that stays inside the map, so that it also works between separately bundled copies of the kit.
import type { Landmark } from '../../formats/landmark.js';
import type { MapContext } from '../../map/map-context.js';

const EDIT = 'cairn-landmark-edit';

/**
 * `edit`: the person asked for the editor. `drawn`: a new shape has been stored, and needs a name. `added`: a new point
 * has been stored, and the editor opens only if its form has required fields.
 */
export type EditReason = 'edit' | 'drawn' | 'added';

interface EditRequest {
  store: string;
  landmark: Landmark;
  reason: EditReason;
}

type StoreElement = HTMLElement & { store?: string };

/** Returns whether an editor opened. None does if there is no panel, or if it is busy with unsaved changes. */
export function requestEditor(
  context: MapContext | undefined,
  from: StoreElement,
  landmark: Landmark,
  reason: EditReason,
): boolean {
  const detail: EditRequest = { store: from.store || '', landmark, reason };
  return context?.container.dispatchEvent(new CustomEvent(EDIT, { detail, cancelable: true })) === false;
}

/** `open` returns whether it opened the landmark. */
export function answerEditorRequests(
  context: MapContext | undefined,
  host: StoreElement,
  open: (landmark: Landmark, reason: EditReason) => boolean,
  signal: AbortSignal,
): void {
  const listener = (event: Event): void => {
    const { store, landmark, reason } = (event as CustomEvent<EditRequest>).detail;
    if (!event.defaultPrevented && store === (host.store || '') && open(landmark, reason)) event.preventDefault();
  };
  context?.container.addEventListener(EDIT, listener, { signal });
}
