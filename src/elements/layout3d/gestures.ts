import { clamp } from '../../geo/point.js';
import { arrowStep } from '../shared/keys.js';

/** The commands that gestures, keys and buttons give to a viewer. */
export interface Commands {
  /** In degrees. */
  turn(right: number, down: number): void;
  /** In fractions of the viewer's size. */
  pan(right: number, down: number): void;
  zoom(factor: number): void;
  reset(): void;
  togglePlay(): void;
  nextAction(): void;
  nextPattern(): void;
  save(): void;
}

const KEY_DEGREES = 15;
const KEY_PAN = 0.08;
const KEY_ZOOM = 1.25;

/** Every command has a key on a phone's keypad. */
const KEYS: [keys: string[], run: (commands: Commands) => void][] = [
  [['4'], (commands) => commands.turn(-KEY_DEGREES, 0)],
  [['6'], (commands) => commands.turn(KEY_DEGREES, 0)],
  [['2'], (commands) => commands.turn(0, -KEY_DEGREES)],
  [['8'], (commands) => commands.turn(0, KEY_DEGREES)],
  [['3', '+', '='], (commands) => commands.zoom(KEY_ZOOM)],
  [['1', '-'], (commands) => commands.zoom(1 / KEY_ZOOM)],
  [['5', ' ', 'enter'], (commands) => commands.togglePlay()],
  [['9', 'a'], (commands) => commands.nextAction()],
  [['7', 'p'], (commands) => commands.nextPattern()],
  [['0', 'home'], (commands) => commands.reset()],
  [['#', 's'], (commands) => commands.save()],
];

function onKey(event: KeyboardEvent, commands: Commands): void {
  if (event.ctrlKey || event.altKey || event.metaKey) return;
  const step = arrowStep(event);
  const run = KEYS.find(([keys]) => keys.includes(event.key.toLowerCase()))?.[1];
  if (step && event.shiftKey) commands.pan(step.x * KEY_PAN, step.y * KEY_PAN);
  else if (step) commands.turn(step.x * KEY_DEGREES, step.y * KEY_DEGREES);
  else if (run) run(commands);
  else return;
  event.preventDefault();
}

/** One finger turns; two pinch and pan. Distances are fractions of the drawn size, so CSS scaling has no effect. */
export function listenForGestures(element: HTMLElement, commands: Commands, signal: AbortSignal): void {
  const pointers = new Map<number, PointerEvent>();
  const on = <K extends keyof HTMLElementEventMap>(type: K, listener: (event: HTMLElementEventMap[K]) => void): void =>
    element.addEventListener(type, listener, { signal, passive: false });
  const gap = (a: PointerEvent, b: PointerEvent): number =>
    Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY) || 1;

  on('pointerdown', (event) => {
    pointers.set(event.pointerId, event);
    if (event.isTrusted) element.setPointerCapture(event.pointerId);
  });
  on('pointermove', (event) => {
    const last = pointers.get(event.pointerId);
    if (!last) return;
    pointers.set(event.pointerId, event);
    const { width, height } = element.getBoundingClientRect();
    const [right, down] = [event.clientX - last.clientX, event.clientY - last.clientY];
    const other = [...pointers.values()].find((pointer) => pointer !== event);
    if (other) commands.zoom(gap(event, other) / gap(last, other));
    if (other || event.shiftKey || event.buttons > 1) {
      commands.pan(right / width / pointers.size, down / height / pointers.size);
    } else {
      const degreesPerPixel = 200 / Math.min(width, height);
      commands.turn(right * degreesPerPixel, down * degreesPerPixel);
    }
  });
  for (const type of ['pointerup', 'pointercancel'] as const) on(type, ({ pointerId }) => pointers.delete(pointerId));
  on('wheel', (event) => {
    // Until the viewer has been pressed, the wheel scrolls the page past it. A touchpad's pinch comes with Ctrl.
    if (!event.ctrlKey && !element.matches(':focus')) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
    commands.zoom(Math.exp(-clamp(pixels, -40, 40) * 0.005));
  });
  on('dblclick', () => commands.reset());
  on('contextmenu', (event) => event.preventDefault());
  on('keydown', (event) => onKey(event, commands));
}
