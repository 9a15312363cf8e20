import { arrowStep } from '../shared/keys.js';
import type { Drawing } from './drawing.js';

const FINE_STEP_PIXELS = 4;
const SELECT_KEYS: Record<string, 1 | -1> = { ']': 1, PageDown: 1, '[': -1, PageUp: -1 };

/** The letter on a key, or in a layout without Latin letters the one that has its place. */
const letterOf = ({ key, code }: KeyboardEvent): string =>
  (/^[a-z]$/i.test(key) ? key : code.replace(/^Key/, '')).toLowerCase();

/** The keys that work anywhere in the tool. Returns whether the key was handled. */
export function handleCommandKey(drawing: Drawing, event: KeyboardEvent, save: () => void): boolean {
  if (event.key === 'Escape') return drawing.escape();
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return false;
  const letter = letterOf(event);
  if (letter === 'z' && !event.shiftKey) drawing.undo();
  else if (letter === 'z' || letter === 'y') drawing.editor.redo();
  else if (event.key === 'Enter') save();
  else return false;
  return true;
}

/** The keys that work while the map has the focus, beside the map's own. Returns whether the key was handled. */
export function handleMapKey(drawing: Drawing, event: KeyboardEvent): boolean {
  const { editor } = drawing;
  const { key } = event;
  if (event.ctrlKey || event.metaKey || event.altKey) {
    const arrow = !event.metaKey && arrowStep({ key } as KeyboardEvent);
    if (!arrow) return false;
    drawing.context.viewport.panBy(arrow.x * FINE_STEP_PIXELS, arrow.y * FINE_STEP_PIXELS, { byUser: true });
  } else if (key === 'Enter') {
    drawing.place();
  } else if (key === 'Delete' || key === 'Backspace') {
    editor.removeSelected();
  } else if (key === 'Insert' || letterOf(event) === 'i') {
    editor.insertBesideSelected();
    drawing.centerOnSelected();
  } else if (key in SELECT_KEYS) {
    editor.selectNext(SELECT_KEYS[key]!);
    drawing.centerOnSelected();
  } else {
    return false;
  }
  return true;
}
