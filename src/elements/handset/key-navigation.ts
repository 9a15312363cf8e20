import { t } from '../../core/text.js';
import { focusOn, moveFocus } from './focus.js';
import type { CairnHandset } from './handset.js';
import type { Arrow, HandsetKey } from './model.js';
import { edit, isTextField, MultiTap, textOf, type TextMode } from './multi-tap.js';
import { flatTree, focusedIn, isControl, isUsable, ancestors } from './flat-tree.js';

export type SoftKey = 'left' | 'middle' | 'right';

interface Command {
  label: string;
  disabled?: boolean;
  run(): void;
}

/** The `key` of the keyboard event that is sent to the content for each handset key. */
const DOM_KEYS: Partial<Record<HandsetKey, string>> = {
  up: 'ArrowUp',
  down: 'ArrowDown',
  left: 'ArrowLeft',
  right: 'ArrowRight',
  send: 'Enter',
  select: 'Enter',
  end: 'Escape',
  menu: 'ContextMenu',
  'soft-left': 'SoftLeft',
  'soft-right': 'SoftRight',
};

const isArrow = (key: HandsetKey): key is Arrow => /^(up|down|left|right)$/.test(key);

function fireChange(control: HTMLElement): void {
  control.dispatchEvent(new Event('input', { bubbles: true, composed: true }));
  control.dispatchEvent(new Event('change', { bubbles: true }));
}

function nextOption(select: HTMLSelectElement): void {
  const options = [...select.options].filter((option) => !option.matches(':disabled, [hidden]'));
  const next = options.find(({ index }) => index > select.selectedIndex) ?? options[0];
  if (!next) return;
  select.selectedIndex = next.index;
  fireChange(select);
}

/** Moves a slider or a caret sideways. Returns whether there was one to move. */
function moveSideways(control: HTMLElement | undefined, step: number): boolean {
  const input = control as HTMLInputElement;
  if (control?.matches('input[type=range]')) {
    input.valueAsNumber += step * (Number(input.step) || 1);
    fireChange(input);
    return true;
  }
  if (!isTextField(control) || typeof input.selectionStart !== 'number') return false;
  const { value, selectionStart } = input;
  // Whole characters, so that the caret never splits a surrogate pair.
  const passed = step < 0 ? [...value.slice(0, selectionStart)].at(-1) : [...value.slice(selectionStart)][0];
  const caret = selectionStart + step * (passed?.length ?? 0);
  input.setSelectionRange(caret, caret);
  return !!passed;
}

/**
 * Moves the focus, enters text and runs soft key commands for a `<cairn-handset>`. The focused control gets each key
 * first, as a `keydown` that it can cancel.
 */
export class KeyNavigation {
  readonly #host: HTMLElement;
  readonly #root: () => HTMLElement;
  readonly #multiTap: MultiTap;
  /** The control that cancelled the last arrow key, such as a map. End moves the focus out of it. */
  #arrowConsumer?: WeakRef<HTMLElement>;
  #lastFocused?: WeakRef<HTMLElement>;

  constructor(host: CairnHandset, root: () => HTMLElement) {
    this.#host = host;
    this.#root = root;
    this.#multiTap = new MultiTap(host);
  }

  get textMode(): TextMode | undefined {
    const focused = focusedIn(this.#root());
    return isTextField(focused) ? this.#multiTap.modeOf(focused) : undefined;
  }

  noteFocus(): void {
    const focused = focusedIn(this.#root());
    if (focused) this.#lastFocused = new WeakRef(focused);
  }

  /** What each soft key does now. */
  commands(): Partial<Record<SoftKey, Command>> {
    const root = this.#root();
    const focused = focusedIn(root);
    const commands: Partial<Record<SoftKey, Command>> = {};
    const offer = (side: string | undefined, control: HTMLElement): void => {
      const label = control.dataset.softLabel ?? control.ariaLabel ?? (control.textContent.trim() || textOf(control));
      const disabled = control.matches(':disabled, [aria-disabled="true"]');
      commands[side as SoftKey] = { label, disabled, run: () => control.click() };
    };
    if (focused?.role === 'application') commands.middle = { label: t('Next'), run: () => moveFocus(root, 1) };
    const elements = [...flatTree(root)];
    // The commands of Cairn's own tags give way to the page's. A small screen may have no room for their buttons.
    for (const element of elements) {
      if (element.dataset?.defaultSoftKey && element.parentElement?.checkVisibility({ visibilityProperty: true }))
        offer(element.dataset.defaultSoftKey, element);
    }
    for (const child of this.#host.children as Iterable<HTMLElement>) {
      if (child.slot.startsWith('soft-') && !child.hidden) offer(child.slot.slice(5), child);
    }
    for (const element of elements) {
      if (element.dataset?.softKey && element.checkVisibility({ visibilityProperty: true }))
        offer(element.dataset.softKey, element);
    }
    if (isTextField(focused) && textOf(focused))
      commands.right = { label: t('Clear'), run: () => edit(focused, 'delete') };
    return commands;
  }

  press(key: HandsetKey, repeat: boolean, hasMenuKey: boolean): void {
    const root = this.#root();
    const focused = focusedIn(root) ?? this.#enter(key);
    const isCharacter = key.length === 1;
    if (!isCharacter) this.#multiTap.commit();
    const isTaken = !this.#offer('keydown', key, repeat);
    if (isArrow(key)) this.#arrowConsumer = isTaken && focused ? new WeakRef(focused) : undefined;
    if (isTaken) return;
    if (isArrow(key)) {
      const step = key === 'down' || key === 'right' ? 1 : -1;
      const isVertical = key === 'up' || key === 'down';
      if (isVertical || !moveSideways(focused, step)) moveFocus(root, step, isVertical);
    } else if (isCharacter) {
      if (isTextField(focused)) this.#multiTap[repeat ? 'hold' : 'tap'](focused, key);
    } else if (!repeat || (key === 'soft-right' && isTextField(focused) && textOf(focused))) {
      this.#command(key, focused, hasMenuKey);
    }
  }

  release(key: HandsetKey): void {
    this.#offer('keyup', key, false);
  }

  #command(key: HandsetKey, focused: HTMLElement | undefined, hasMenuKey: boolean): void {
    const root = this.#root();
    const { left, middle, right } = this.commands();
    const soft = { 'soft-left': left, 'soft-right': right, [hasMenuKey ? 'menu' : 'select']: middle }[key];
    const holdsArrows = focused && (focused.role === 'application' || focused === this.#arrowConsumer?.deref());
    if (soft) return soft.disabled ? undefined : soft.run();
    if (key === 'menu' || (key === 'end' && holdsArrows)) return moveFocus(root, 1);
    if ((key !== 'send' && key !== 'select') || !focused || !isUsable(focused)) return;
    if (focused.localName === 'select') nextOption(focused as HTMLSelectElement);
    else if (!isTextField(focused)) focused.click();
    else if (focused.localName !== 'input') edit(focused, 'insertText', '\n');
    else if (!focused.form) moveFocus(root, 1);
    else {
      const submit = [...focused.form.elements].find((each) => (each as HTMLButtonElement).type === 'submit');
      if (submit) (submit as HTMLElement).click();
      else focused.form.requestSubmit();
    }
  }

  /** Restores the focus to where it was. At first, a map or a compass at the top of the content gets the focus. */
  #enter(key: HandsetKey): HTMLElement | undefined {
    const root = this.#root();
    let [control] = ancestors(this.#lastFocused?.deref(), root);
    if (!control || !isUsable(control)) {
      const first = [...flatTree(root)].find(isControl);
      const isWidget = first?.matches('[role=application], [role=group]');
      control = isWidget || (isTextField(first) && key.length === 1) ? first : undefined;
    }
    if (control) focusOn(control, root);
    else root.focus({ preventScroll: true });
    return control;
  }

  #offer(type: string, key: HandsetKey, repeat: boolean): boolean {
    const root = this.#root();
    const target = focusedIn(root) ?? root.querySelector('iframe')?.contentDocument?.body ?? root;
    const init = { key: DOM_KEYS[key] ?? key, repeat, bubbles: true, composed: true, cancelable: true };
    return target.dispatchEvent(new KeyboardEvent(type, init));
  }
}
