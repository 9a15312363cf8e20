import type { MapContext } from '../../map/map-context.js';

/** How far outside the window a map starts, so that it is drawn by the time that it is scrolled to. */
const LEAD = '200px';

/** Tells a surface about its element until `signal` aborts: its size, whether it is in view, whether it is in use. */
export function watchPresence(
  host: HTMLElement & { keep: 'zoom' | 'area'; loading: 'lazy' | 'eager' },
  { container, lifecycle, viewport }: MapContext,
  signal: AbortSignal,
): void {
  const sight = new IntersectionObserver(
    (entries) => (lifecycle.inView = entries.at(-1)!.isIntersecting || host.loading === 'eager'),
    { rootMargin: LEAD },
  );
  const size = new ResizeObserver(() => viewport.remeasure(host.keep));
  sight.observe(host);
  size.observe(container);
  signal.addEventListener('abort', () => {
    sight.disconnect();
    size.disconnect();
  });

  for (const name of ['pointerenter', 'pointerdown', 'focusin']) {
    host.addEventListener(name, () => (lifecycle.inUse = true), { signal, passive: true });
  }
  host.addEventListener('pointerleave', () => (lifecycle.inUse = host.matches(':focus-within')), { signal });
  host.addEventListener('focusout', () => (lifecycle.inUse = false), { signal });
  addEventListener('online', () => lifecycle.problem && lifecycle.reloadBasemap(), { signal });
}
