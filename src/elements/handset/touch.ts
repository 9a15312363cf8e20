import { childOf } from '../../core/abort.js';
import { GestureRecognizer, type Gesture } from './gestures.js';
import type { CairnHandset } from './handset.js';
import { runKineticScroll, TIME_CONSTANTS } from './kinetic.js';
import { ancestors, canScroll, styleOf } from './flat-tree.js';

interface TouchScreen {
  handset: CairnHandset;
  /** The scroller that holds the content. */
  root: HTMLElement;
  isEnabled(): boolean;
  locate(event: PointerEvent): { x: number; y: number };
  /** Returns whether the gesture may scroll the content. */
  report(gesture: Gesture): boolean;
}

/** The scrollers that a drag from `target` moves: none if it starts in a field, or on a map that handles its own. */
function scrollersOf(target: Element, root: HTMLElement): { x?: HTMLElement; y?: HTMLElement } {
  const line = ancestors(target, root);
  const keepsDrags = (element: HTMLElement): boolean =>
    element !== root &&
    element.localName !== 'html' &&
    (element.matches('input, textarea, select, [role=application]') || styleOf(element).touchAction === 'none');
  if (line.some(keepsDrags)) return {};
  return { x: line.find((element) => canScroll(element, 'x')), y: line.find((element) => canScroll(element, 'y')) };
}

/** Turns the pointers within `target` into gestures, and scrolls the content by them. */
export function listenToTouch(target: HTMLElement | Document, screen: TouchScreen, signal: AbortSignal): void {
  const page = target.ownerDocument ?? (target as Document);
  let coasting: AbortController | undefined;
  let touching: AbortController | undefined;
  let hasScrolled = false;

  const begin = (down: PointerEvent): void => {
    const { clock, friction, scrollAxis: axis } = screen.handset;
    coasting?.abort();
    // A second finger starts a pinch, which is left to the content.
    touching?.abort();
    hasScrolled = false;
    if (!screen.isEnabled() || !down.isPrimary || down.button) return;
    const scrollers = scrollersOf(down.composedPath()[0] as Element, screen.root);
    const scroll = ({ deltaX = 0, deltaY = 0 }): void => {
      if (axis !== 'vertical') scrollers.x?.scrollBy({ left: -deltaX, behavior: 'instant' });
      if (axis !== 'horizontal') scrollers.y?.scrollBy({ top: -deltaY, behavior: 'instant' });
    };
    const { x, y } = screen.locate(down);
    const recognizer = new GestureRecognizer(x, y, clock, (gesture) => {
      const { type, speed = 0, direction = 0 } = gesture;
      if (!screen.report(gesture) || !(scrollers.x ?? scrollers.y)) return;
      if (type === 'drag') {
        hasScrolled = true;
        page.getSelection()?.removeAllRanges();
        scroll(gesture);
      } else if (type === 'flick' && !matchMedia('(prefers-reduced-motion: reduce)').matches) {
        coasting = childOf(signal);
        const known = Object.hasOwn(TIME_CONSTANTS, friction) ? friction : undefined;
        runKineticScroll(clock, { speed, direction, friction: known, axis, signal: coasting.signal }, scroll);
      }
    });
    const following = (touching = childOf(signal));
    const options = { signal: following.signal, capture: true };
    const follow = (name: `pointer${'move' | 'up' | 'cancel'}`, listener: (event: PointerEvent) => void): void =>
      page.addEventListener(name, (event) => event.pointerId === down.pointerId && listener(event), options);
    const cancel = (): void => recognizer.cancel();
    following.signal.addEventListener('abort', cancel);
    follow('pointermove', (event) => {
      const to = screen.locate(event);
      recognizer.move(to.x, to.y);
    });
    follow('pointercancel', () => following.abort());
    follow('pointerup', () => {
      following.signal.removeEventListener('abort', cancel);
      following.abort();
      recognizer.lift();
    });
  };

  const swallowClick = (event: Event): void => {
    // A click with no count comes from a key.
    if (!hasScrolled || !(event as MouseEvent).detail) return;
    event.preventDefault();
    event.stopPropagation();
  };
  target.addEventListener('pointerdown', begin as EventListener, { signal, capture: true });
  target.addEventListener('click', swallowClick, { signal, capture: true });
}
