import type { Map as MapLibreMap } from 'maplibre-gl';
import type { Pixel } from './camera.js';
import type { Draggable, Hit } from '../layers/layer.js';
import type { Viewport } from './viewport.js';

export interface GestureTarget {
  readonly viewport: Viewport;
  hit(pixel: Pixel, tolerance: number): Hit | undefined;
  press(pixel: Pixel, tolerance: number): void;
  longPress(pixel: Pixel): void;
}

const LONG_PRESS_MS = 500;
/** A second timer after that one. If the page has stalled, it lets a queued `pointerup` end a short press first. */
const GRACE_MS = 50;

/** By how many pixels a pointer may miss a feature, and how far it may move before a press becomes a drag. */
const toleranceOf = ({ pointerType }: PointerEvent): number => (pointerType === 'mouse' ? 4 : 12);

interface ActivePointer {
  pointerId: number;
  start: Pixel;
  tolerance: number;
  timer?: number;
  drag?: Draggable;
  /** Where the dragged feature was drawn when the pointer went down. */
  anchor?: Pixel;
  moved?: boolean;
  /** The browser cancelled the pointer while the finger is still down, so touch events continue the drag. */
  isCancelled?: boolean;
}

type Position = Pick<PointerEvent, 'clientX' | 'clientY'>;

/** Adds the gestures that MapLibre lacks for the kit's features: press, long press, hover and drag. */
export function watchGestures(map: MapLibreMap, target: GestureTarget, signal: AbortSignal): void {
  const element = map.getCanvasContainer();
  const canvas = map.getCanvas();
  const { viewport } = target;
  let pointer: ActivePointer | undefined;
  let hovered: Hit | undefined;
  let tolerance = 4;
  /** Set after a long press or a drag, whose trailing click must be ignored. */
  let ignoreClick = false;

  function pixelOf({ clientX, clientY }: Position): Pixel {
    // The map may be scaled by a CSS transform, as inside a handset.
    const box = canvas.getBoundingClientRect();
    const scale = canvas.offsetWidth / box.width;
    return { x: (clientX - box.left) * scale, y: (clientY - box.top) * scale };
  }

  function release(): ActivePointer | undefined {
    const ended = pointer;
    pointer = undefined;
    clearTimeout(ended?.timer);
    if (ended?.drag) map.dragPan.enable();
    canvas.style.touchAction = element.style.touchAction = '';
    return ended;
  }

  function cancel(): void {
    const ended = release();
    if (ended?.moved) ended.drag?.cancel();
  }

  function hover(hit: Hit | undefined): void {
    if (hit?.key === hovered?.key) return;
    hovered?.hover?.(false);
    hovered = hit;
    hit?.hover?.(true);
    canvas.style.cursor = hit ? (hit.drag ? 'move' : 'pointer') : '';
  }

  function dragTo(event: Position, { drag, anchor, start }: ActivePointer, step: 'move' | 'drop'): void {
    if (!drag || !anchor) return;
    const { x, y } = pixelOf(event);
    const point = viewport.toPoint({ x: anchor.x + x - start.x, y: anchor.y + y - start.y });
    if (point) drag[step](point);
    else if (step === 'drop') drag.cancel();
  }

  function down(event: PointerEvent): void {
    if (pointer || !event.isPrimary) return cancel();
    if (event.target !== canvas) return;
    const start = pixelOf(event);
    tolerance = toleranceOf(event);
    ignoreClick = false;
    pointer = { pointerId: event.pointerId, start, tolerance };
    if (event.button !== 0) return;
    const drag = target.hit(start, tolerance)?.drag;
    if (drag) {
      Object.assign(pointer, { drag, anchor: viewport.toPixel(drag.from) });
      canvas.style.touchAction = element.style.touchAction = 'none';
      map.dragPan.disable();
      return;
    }
    const onLongPress = (): void => {
      release();
      ignoreClick = true;
      target.longPress(start);
    };
    pointer.timer = setTimeout(() => (pointer!.timer = setTimeout(onLongPress, GRACE_MS)), LONG_PRESS_MS);
  }

  function move(event: Position & { pointerId: number }): void {
    if (pointer?.pointerId !== event.pointerId) return;
    const { x, y } = pixelOf(event);
    if (!pointer.moved && Math.hypot(x - pointer.start.x, y - pointer.start.y) <= pointer.tolerance) return;
    clearTimeout(pointer.timer);
    pointer.moved = ignoreClick = true;
    dragTo(event, pointer, 'move');
  }

  function up(event: Position & { pointerId: number; button?: number }): void {
    if (pointer?.pointerId !== event.pointerId) return;
    const ended = release()!;
    if (ended.moved) dragTo(event, ended, 'drop');
    else if (event.button === 2) target.longPress(ended.start);
  }

  function interrupt({ pointerType }: PointerEvent): void {
    // Chromium may cancel the pointer of a finger that moves the moment it lands, whatever `touch-action` says.
    if (pointer?.drag && pointerType === 'touch') pointer.isCancelled = true;
    else cancel();
  }

  function followTouch({ type, changedTouches }: TouchEvent): void {
    const finger = changedTouches[0];
    if (!pointer?.isCancelled || !finger) return;
    const step = type === 'touchend' ? up : move;
    step({ pointerId: pointer.pointerId, clientX: finger.clientX, clientY: finger.clientY });
  }

  function onPointerOver(event: PointerEvent): void {
    if (event.pointerType === 'touch' || event.buttons || map.isMoving()) return;
    hover(target.hit(pixelOf(event), toleranceOf(event)));
  }

  const page = element.ownerDocument;
  element.addEventListener('pointerdown', down, { signal });
  element.addEventListener('pointermove', onPointerOver, { signal });
  element.addEventListener('pointerleave', () => hover(undefined), { signal });
  element.addEventListener('contextmenu', (event) => event.preventDefault(), { signal });
  // A finger that lifts after a long press would otherwise click, and take the focus from whatever the press opened.
  element.addEventListener('touchend', (event) => ignoreClick && event.cancelable && event.preventDefault(), {
    signal,
  });
  // With MapLibre's panning off, the browser would take the finger for scrolling and cancel the drag.
  element.addEventListener('touchmove', (event) => pointer?.drag && event.cancelable && event.preventDefault(), {
    signal,
    passive: false,
  });
  page.addEventListener('pointermove', move, { signal });
  page.addEventListener('pointerup', up, { signal });
  page.addEventListener('pointercancel', interrupt, { signal });
  element.addEventListener('touchmove', followTouch, { signal, passive: true });
  element.addEventListener('touchend', followTouch, { signal });
  element.addEventListener('touchcancel', cancel, { signal });
  page.addEventListener('keydown', ({ key }) => key === 'Escape' && cancel(), { signal });
  map.on('click', ({ point }) => ignoreClick || target.press({ x: point.x, y: point.y }, tolerance));
  signal.addEventListener('abort', cancel);
}
