import type { MapContext } from '../../map/map-context.js';
import { emit, emitError } from '../shared/events.js';

/** Fires the context's internal events as DOM events of the map element, until `signal` aborts. */
export function forwardEvents(host: HTMLElement, context: MapContext, signal: AbortSignal): void {
  const { lifecycle, viewport } = context;
  context.pressed.on(({ lat, lon }) => emit(host, 'cairn-press', { lat, lon }), signal);
  context.longPressed.on(({ lat, lon }) => emit(host, 'cairn-long-press', { lat, lon }), signal);
  lifecycle.failed.on((error) => emitError(host, error), signal);
  lifecycle.started.on((maplibre) => emit(host, 'cairn-start', { maplibre }), signal);
  lifecycle.contentUpdated.on(() => emit(host, 'cairn-content-update', {}), signal);
  viewport.moved.on((move) => emit(host, 'cairn-move', move), signal);
  viewport.moveEnded.on((move) => emit(host, 'cairn-move-end', move), signal);
}
