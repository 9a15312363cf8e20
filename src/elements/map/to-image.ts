import type { LitElement } from 'lit';
import { unlessAborted } from '../../core/abort.js';
import type { Size } from '../../map/view/camera.js';
import { exportImage, type MapImageOptions } from '../../map/rendering/map-image.js';
import type { MapContext } from '../../map/map-context.js';
import { assertSize, creditsOf } from './read-attributes.js';

type Host = LitElement & { autoFit: boolean; attribution?: string };

/** The latest image request of each map that is being drawn offscreen. */
const queues = new WeakMap<Host, Promise<unknown>>();

/** Waits until the kit's tags inside a map have their code and have told the map what to draw. */
export async function childrenSettled(map: LitElement): Promise<void> {
  await map.updateComplete;
  const children = [
    ...map.querySelectorAll<LitElement>('cairn-marker, cairn-shape, cairn-overlay, cairn-landmark-layer'),
  ];
  await Promise.all(children.map(({ localName }) => customElements.whenDefined(localName)));
  await Promise.all(children.map((child) => child.updateComplete));
}

/** Attaches a map invisibly at a given size for as long as `work` takes, and then restores it. */
async function renderOffscreen<T>(map: Host, { viewport }: MapContext, size: Size, work: () => Promise<T>): Promise<T> {
  const { autoFit, parentNode, nextSibling } = map;
  const { cssText } = map.style;
  const restoreCamera = viewport.saveCamera();
  const holder = Object.assign(document.createElement('div'), { inert: true });
  Object.assign(holder.style, { position: 'fixed', top: '0', left: '0', visibility: 'hidden' });
  Object.assign(map.style, { width: `${size.width}px`, height: `${size.height}px` });
  map.autoFit ||= !viewport.hasCenter;
  viewport.resize(size);
  document.body.appendChild(holder).append(map);
  try {
    return await work();
  } finally {
    // The page may have moved the map meanwhile.
    if (map.parentNode === holder) {
      if (parentNode) parentNode.insertBefore(map, nextSibling?.parentNode === parentNode ? nextSibling : null);
      else map.remove();
    }
    holder.remove();
    map.style.cssText = cssText;
    if (map.autoFit !== autoFit) restoreCamera();
    map.autoFit = autoFit;
  }
}

/** Exports a map as an image, even one that is not in the page. `width` and `height` are for a map that has no size. */
export async function mapToImage(
  map: Host,
  context: MapContext,
  options: MapImageOptions & Partial<Size>,
): Promise<Blob> {
  const { width = 640, height = 480, complete, signal } = options;
  assertSize({ width, height });
  const take = async (): Promise<Blob> => {
    await unlessAborted<unknown>(complete === false ? map.updateComplete : childrenSettled(map), signal);
    const credits = (): string =>
      creditsOf(map, context)
        .map(({ text }) => text)
        .join(' · ');
    return exportImage(context, credits, options);
  };
  const takeAnywhere = (): Promise<Blob> => {
    if (!map.isConnected) return renderOffscreen(map, context, { width, height }, take);
    if (!context.container.clientWidth && (options.width || options.height)) context.viewport.resize({ width, height });
    return take();
  };
  const before = queues.get(map);
  if (!before && map.isConnected) return takeAnywhere();
  // Each request needs the map at its own size, so they run one after another.
  const image = before ? unlessAborted(before, signal).then(takeAnywhere) : takeAnywhere();
  const turn: Promise<unknown> = Promise.allSettled([before, image]).then(
    () => queues.get(map) === turn && queues.delete(map),
  );
  queues.set(map, turn);
  return image;
}
