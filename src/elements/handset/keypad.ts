import type { Clock } from './clock.js';
import type { HandsetKey, HandsetModel } from './model.js';
import { isTextField } from './multi-tap.js';

export type GameKey = 'up' | 'left' | 'right' | 'down' | 'fire' | 'a' | 'b' | 'c' | 'd';

export interface Keystroke {
  type: 'press' | 'repeat' | 'release';
  key: HandsetKey;
  /** The model's code for the key, or 0 if it gives none. */
  code: number;
  /** The number of the game action, or 0. */
  gameAction: number;
  game?: GameKey;
}

const FIRST_REPEAT_MS = 500;
const REPEAT_MS = 100;
const GAME_NAMES: Record<number, GameKey> = {
  1: 'up',
  2: 'left',
  5: 'right',
  6: 'down',
  8: 'fire',
  9: 'a',
  10: 'b',
  11: 'c',
  12: 'd',
};

const KEYBOARD: Record<string, HandsetKey> = {
  ArrowUp: 'up',
  ArrowDown: 'down',
  ArrowLeft: 'left',
  ArrowRight: 'right',
  Enter: 'send',
  Escape: 'end',
  F1: 'soft-left',
  F2: 'soft-right',
  F3: 'menu',
};

/** These keys type their character instead while a text field has the focus. */
const SHORTCUTS: Record<string, HandsetKey> = { '[': 'soft-left', ']': 'soft-right', '-': 'menu' };

export function detailOf(model: HandsetModel, key: HandsetKey, type: Keystroke['type']): Keystroke {
  const [code, gameAction] = model.keypad?.codes[key] ?? [key.length === 1 ? key.charCodeAt(0) : 0, 0];
  return { type, key, code, gameAction, game: GAME_NAMES[gameAction] };
}

function keyFor(event: KeyboardEvent): HandsetKey | undefined {
  const { key, ctrlKey, altKey, metaKey, shiftKey, isComposing } = event;
  if (ctrlKey || altKey || metaKey || isComposing) return undefined;
  if (/^[\d*#]$/.test(key)) return key as HandsetKey;
  if (shiftKey) return undefined;
  return KEYBOARD[key] ?? (isTextField(event.composedPath()[0] as HTMLElement) ? undefined : SHORTCUTS[key]);
}

/** Tracks which of a handset's keys are down, and repeats them. Drawn keys and the real keyboard both call it. */
export class Keypad {
  readonly #host: { clock: Clock };
  readonly #report: (key: HandsetKey, type: Keystroke['type']) => void;
  readonly #held = new Map<HandsetKey, () => void>();
  /** Keyed by `event.code`, since Shift may be released first and turn `*` into `8`. */
  readonly #typed = new Map<string, HandsetKey>();

  constructor(host: { clock: Clock }, report: (key: HandsetKey, type: Keystroke['type']) => void) {
    this.#host = host;
    this.#report = report;
  }

  isDown(key: HandsetKey): boolean {
    return this.#held.has(key);
  }

  down(key: HandsetKey): void {
    if (this.#held.has(key)) return;
    const repeat = (): void => {
      this.#held.set(key, this.#host.clock.after(REPEAT_MS, repeat));
      this.#report(key, 'repeat');
    };
    this.#held.set(key, this.#host.clock.after(FIRST_REPEAT_MS, repeat));
    this.#report(key, 'press');
  }

  up(key: HandsetKey): void {
    this.#held.get(key)?.();
    if (this.#held.delete(key)) this.#report(key, 'release');
  }

  releaseAll(): void {
    this.#typed.clear();
    for (const key of [...this.#held.keys()]) this.up(key);
  }

  /** Captures keyboard events within `target`, and treats them as presses of the drawn keys. */
  listen(target: HTMLElement | Window, accepts: (key: HandsetKey) => boolean, signal: AbortSignal): void {
    const view = 'ownerDocument' in target ? target.ownerDocument.defaultView! : target;
    const options = { signal, capture: true };
    const take = (event: Event): void => {
      event.preventDefault();
      event.stopPropagation();
    };
    const onDown = (event: KeyboardEvent): void => {
      // The synthetic events that `KeyNavigation` sends to the content have no `code`, and are ignored here.
      const key = (event.isTrusted || event.code) && keyFor(event);
      if (!key || !accepts(key)) return;
      take(event);
      if (event.repeat) return;
      this.#typed.set(event.code, key);
      this.down(key);
    };
    const onUp = (event: KeyboardEvent): void => {
      const key = (event.isTrusted || event.code) && this.#typed.get(event.code);
      if (!key) return;
      take(event);
      this.#typed.delete(event.code);
      this.up(key);
    };
    target.addEventListener('keydown', onDown as EventListener, options);
    // By the time that a key comes up, the focus may be anywhere, or in another window.
    view.addEventListener('keyup', onUp, options);
    view.addEventListener('blur', () => document.hasFocus() || this.releaseAll(), { signal });
    signal.addEventListener('abort', () => this.releaseAll());
  }
}
