import type { MapContext } from '../../map/map-context.js';

/** How far outside the window a map starts, so that it is drawn by the time it scrolls into view. */
const PRELOAD_MARGIN = '200px';

/** Reports a map element's size, visibility, hover and focus to its context until `signal` aborts. */
export function observeHost(
  host: HTMLElement & { keep: 'zoom' | 'area'; loading: 'lazy' | 'eager' },
  { container, lifecycle, viewport }: MapContext,
  signal: AbortSignal,
): void {
  const visibility = new IntersectionObserver(
    (entries) => (lifecycle.inView = entries.at(-1)!.isIntersecting || host.loading === 'eager'),
    { rootMargin: PRELOAD_MARGIN },
  );
  const size = new ResizeObserver(() => viewport.remeasure(host.keep));
  visibility.observe(host);
  size.observe(container);
  signal.addEventListener('abort', () => {
    visibility.disconnect();
    size.disconnect();
  });

  for (const name of ['pointerenter', 'pointerdown', 'focusin']) {
    host.addEventListener(name, () => (lifecycle.inUse = true), { signal, passive: true });
  }
  host.addEventListener('pointerleave', () => (lifecycle.inUse = host.matches(':focus-within')), { signal });
  host.addEventListener('focusout', () => (lifecycle.inUse = false), { signal });
  addEventListener('online', () => lifecycle.basemapError && lifecycle.reloadBasemap(), { signal });
}
