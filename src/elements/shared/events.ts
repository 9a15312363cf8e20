import { toCairnError, type CairnError, type Warning } from '../../core/errors.js';

/** Fires one of the kit's events. Each is declared in `HTMLElementEventMap` beside the element that owns it. */
export function emit<Name extends keyof HTMLElementEventMap & `cairn-${string}`>(
  element: HTMLElement,
  name: Name,
  detail: HTMLElementEventMap[Name] extends CustomEvent<infer Detail> ? Detail & object : never,
  { cancelable = false } = {},
): boolean {
  return element.dispatchEvent(new CustomEvent(name, { detail, bubbles: true, composed: true, cancelable }));
}

/** Fires `cairn-error` and returns the error, for the element to show in place. */
export function emitError(element: HTMLElement, thrown: unknown): CairnError {
  const error = toCairnError(thrown);
  emit(element, 'cairn-error', error);
  return error;
}

declare global {
  interface HTMLElementEventMap {
    /** Whatever was loaded has warnings. From `<cairn-overlay>`, the detail is the whole document. */
    'cairn-load': CustomEvent<{ warnings: Warning[] }>;
    'cairn-error': CustomEvent<CairnError>;
  }
}
