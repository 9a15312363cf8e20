import { html, render } from 'lit';
import type { MapContext } from '../../map/map-context.js';
import { styleProps } from '../shared/style-props.js';

const ARMS = 'M24 3v14M24 31v14M3 24h14M31 24h14M24 24h.01';

/** Marks the middle of a map until `signal` aborts. It is black on white, which shows on any basemap and in sunlight. */
export function addCrosshair({ container }: MapContext, signal: AbortSignal): HTMLElement {
  const holder = document.createElement('div');
  const style = { position: 'absolute', top: 'calc(50% - 24px)', left: 'calc(50% - 24px)' };
  const template = html`<svg width="48" height="48" stroke-linecap="round" aria-hidden="true" ${styleProps(style)}>
    <path d=${ARMS} stroke="#fff" stroke-width="6" />
    <path d=${ARMS} stroke="#111" stroke-width="2.5" />
  </svg>`;
  render(template, holder);
  holder.style.pointerEvents = 'none';
  // MapLibre appends its canvas to the container whenever it starts, which would cover anything in there.
  container.after(holder);
  signal.addEventListener('abort', () => holder.remove());
  return holder;
}
