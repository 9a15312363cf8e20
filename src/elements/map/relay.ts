import { t } from '../../core/text.js';
import type { MapContext } from '../../map/map-context.js';
import { emit, emitError } from '../shared/events.js';

/** Tells the page what happens on a surface, as events of its element, until `signal` aborts. */
export function relayEvents(host: HTMLElement, context: MapContext, signal: AbortSignal): void {
  const { lifecycle, viewport } = context;
  context.pressed.on(({ lat, lon }) => emit(host, 'cairn-press', { lat, lon }), signal);
  context.longPressed.on(({ lat, lon }) => emit(host, 'cairn-long-press', { lat, lon }), signal);
  lifecycle.failed.on((error) => emitError(host, error), signal);
  lifecycle.started.on((maplibre) => emit(host, 'cairn-start', { maplibre }), signal);
  lifecycle.contentUpdated.on(() => emit(host, 'cairn-content-update', {}), signal);
  viewport.moved.on((move) => emit(host, 'cairn-move', move), signal);
  viewport.moveEnded.on((move) => emit(host, 'cairn-move-end', move), signal);
}

/** Has `say` tell a screen reader where the keyboard has moved the map to. */
export function narrateMoves(
  { viewport, container }: MapContext,
  say: (text: string) => void,
  signal: AbortSignal,
): void {
  viewport.moveEnded.on(({ lat, lon, zoom, byUser }) => {
    if (!byUser || !container.matches(':focus-visible')) return;
    say(
      t('Zoom {zoom}, centred on {lat}, {lon}', { zoom: Math.round(zoom), lat: lat.toFixed(4), lon: lon.toFixed(4) }),
    );
  }, signal);
}
