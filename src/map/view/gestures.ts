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
/** Added to that in a timer of its own. After the page has stalled, the end of a short press may still be in the queue. */
const GRACE_MS = 50;

/** How far a pointer may miss a thing, and how far it may stray before a press becomes a drag. */
const toleranceOf = ({ pointerType }: PointerEvent): number => (pointerType === 'mouse' ? 4 : 12);

interface Contact {
  pointerId: number;
  start: Pixel;
  tolerance: number;
  timer?: number;
  drag?: Draggable;
  /** Where the dragged thing was drawn when the pointer went down. */
  anchor?: Pixel;
  moved?: boolean;
  /** Its pointer events have stopped while the finger is still down, so touch events carry the drag on. */
  orphaned?: boolean;
}

type Position = Pick<PointerEvent, 'clientX' | 'clientY'>;

/** Adds to MapLibre's gestures those that concern things on the map: press, long press, hover and drag. */
export function watchGestures(map: MapLibreMap, target: GestureTarget, signal: AbortSignal): void {
  const element = map.getCanvasContainer();
  const canvas = map.getCanvas();
  const { viewport } = target;
  let contact: Contact | undefined;
  let hovered: Hit | undefined;
  let tolerance = 4;
  /** The gesture was a long press or a drag, so the click that follows it means nothing. */
  let spent = false;

  function pixelOf({ clientX, clientY }: Position): Pixel {
    // The map may be scaled by a CSS transform, as inside a handset.
    const box = canvas.getBoundingClientRect();
    const scale = canvas.offsetWidth / box.width;
    return { x: (clientX - box.left) * scale, y: (clientY - box.top) * scale };
  }

  function release(): Contact | undefined {
    const ended = contact;
    contact = undefined;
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

  function dragTo(event: Position, { drag, anchor, start }: Contact, step: 'move' | 'drop'): void {
    if (!drag || !anchor) return;
    const { x, y } = pixelOf(event);
    const point = viewport.toPoint({ x: anchor.x + x - start.x, y: anchor.y + y - start.y });
    if (point) drag[step](point);
    else if (step === 'drop') drag.cancel();
  }

  function down(event: PointerEvent): void {
    if (contact || !event.isPrimary) return cancel();
    if (event.target !== canvas) return;
    const start = pixelOf(event);
    tolerance = toleranceOf(event);
    spent = false;
    contact = { pointerId: event.pointerId, start, tolerance };
    if (event.button !== 0) return;
    const drag = target.hit(start, tolerance)?.drag;
    if (drag) {
      Object.assign(contact, { drag, anchor: viewport.toPixel(drag.from) });
      canvas.style.touchAction = element.style.touchAction = 'none';
      map.dragPan.disable();
      return;
    }
    const held = (): void => {
      release();
      spent = true;
      target.longPress(start);
    };
    contact.timer = setTimeout(() => (contact!.timer = setTimeout(held, GRACE_MS)), LONG_PRESS_MS);
  }

  function move(event: Position & { pointerId: number }): void {
    if (contact?.pointerId !== event.pointerId) return;
    const { x, y } = pixelOf(event);
    if (!contact.moved && Math.hypot(x - contact.start.x, y - contact.start.y) <= contact.tolerance) return;
    clearTimeout(contact.timer);
    contact.moved = spent = true;
    dragTo(event, contact, 'move');
  }

  function up(event: Position & { pointerId: number; button?: number }): void {
    if (contact?.pointerId !== event.pointerId) return;
    const ended = release()!;
    if (ended.moved) dragTo(event, ended, 'drop');
    else if (event.button === 2) target.longPress(ended.start);
  }

  function interrupt({ pointerType }: PointerEvent): void {
    // Chromium may cancel the pointer of a finger that moves the moment it lands, whatever `touch-action` says.
    if (contact?.drag && pointerType === 'touch') contact.orphaned = true;
    else cancel();
  }

  function carryOn({ type, changedTouches }: TouchEvent): void {
    const finger = changedTouches[0];
    if (!contact?.orphaned || !finger) return;
    const step = type === 'touchend' ? up : move;
    step({ pointerId: contact.pointerId, clientX: finger.clientX, clientY: finger.clientY });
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
  element.addEventListener('touchend', (event) => spent && event.cancelable && event.preventDefault(), { signal });
  // With MapLibre's panning off, the browser would take the finger for scrolling and cancel the drag.
  element.addEventListener('touchmove', (event) => contact?.drag && event.cancelable && event.preventDefault(), {
    signal,
    passive: false,
  });
  page.addEventListener('pointermove', move, { signal });
  page.addEventListener('pointerup', up, { signal });
  page.addEventListener('pointercancel', interrupt, { signal });
  element.addEventListener('touchmove', carryOn, { signal, passive: true });
  element.addEventListener('touchend', carryOn, { signal });
  element.addEventListener('touchcancel', cancel, { signal });
  page.addEventListener('keydown', ({ key }) => key === 'Escape' && cancel(), { signal });
  map.on('click', ({ point }) => spent || target.press({ x: point.x, y: point.y }, tolerance));
  signal.addEventListener('abort', cancel);
}
