import type { Clock } from './clock.js';

export type TextMode = 'abc' | 'ABC' | '123';
type Field = HTMLInputElement;

export const LETTERS: Record<string, string> = {
  0: ' ',
  1: ".,?!'@-:/",
  2: 'abc',
  3: 'def',
  4: 'ghi',
  5: 'jkl',
  6: 'mno',
  7: 'pqrs',
  8: 'tuv',
  9: 'wxyz',
  '*': '.-+,#',
};

const SAME_LETTER_MS = 1000;
const MODES: TextMode[] = ['abc', 'ABC', '123'];
const TEXT_TYPES = ['text', 'search', 'url', 'tel', 'email', 'password', 'number', 'textarea'];

export const isTextField = (element?: HTMLElement): element is Field =>
  !!element &&
  (element.isContentEditable ||
    (element.matches('input, textarea') &&
      TEXT_TYPES.includes((element as Field).type) &&
      !(element as Field).readOnly));

export const textOf = (field: HTMLElement): string => (field as Field).value ?? field.textContent;

/** Edits as typing does: with input events, undo and `maxlength`, and in fields that have no selection API. */
export const edit = (field: HTMLElement, command: 'delete' | 'insertText', text?: string): unknown =>
  field.ownerDocument.execCommand(command, false, text);

/** Multi-tap text entry, for `KeyNavigation`. Each further tap of a key within a second gives its next letter. */
export class MultiTap {
  readonly #host: { clock: Clock };
  #mode: TextMode = 'abc';
  #last?: { field: HTMLElement; key: string; taps: number; time: number; text: string };

  constructor(host: { clock: Clock }) {
    this.#host = host;
  }

  modeOf(field: Field): TextMode {
    return /^(number|tel)$/.test(field.type) || /^(numeric|decimal|tel)$/.test(field.inputMode) ? '123' : this.#mode;
  }

  tap(field: Field, key: string): void {
    if (key === '#') {
      this.#mode = MODES[(MODES.indexOf(this.#mode) + 1) % MODES.length]!;
      return this.commit();
    }
    const mode = this.modeOf(field);
    const letters = mode === '123' && key !== '*' ? key : LETTERS[key] + key;
    const choices = field.type === 'number' && key === '*' ? '.-' : mode === 'ABC' ? letters.toUpperCase() : letters;
    const last = this.#pending(field, key);
    const time = this.#host.clock.now();
    const taps = last && choices.length > 1 && time - last.time < SAME_LETTER_MS ? last.taps + 1 : 0;
    if (taps) edit(field, 'delete');
    let isEntered = false;
    const note = (): unknown => (isEntered = true);
    const before = textOf(field);
    field.addEventListener('input', note);
    edit(field, 'insertText', choices[taps % choices.length]);
    field.removeEventListener('input', note);
    // A full field takes nothing, and then the next tap has nothing to replace.
    const isFull = field.maxLength >= 0 && before === textOf(field);
    this.#last = isEntered && !isFull ? { field, key, taps, time, text: textOf(field) } : undefined;
  }

  /** A key that is held gives its own digit. */
  hold(field: Field, key: string): void {
    if (!this.#pending(field, key)) return;
    edit(field, 'delete');
    edit(field, 'insertText', key);
    this.commit();
  }

  commit(): void {
    this.#last = undefined;
  }

  #pending(field: Field, key: string): { taps: number; time: number } | undefined {
    const last = this.#last;
    return last?.field === field && last.key === key && last.text === textOf(field) ? last : undefined;
  }
}
