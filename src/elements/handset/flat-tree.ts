// Walks the flat tree of the content, through slots, shadow roots and same-origin frames. A frame's elements have other
// classes than this page's, so nothing here uses `instanceof`.

const CONTROLS = 'a[href], button, input, select, textarea, summary, [tabindex], [contenteditable], [controls]';

const pageIn = (element: Element): Document | null | undefined => (element as HTMLIFrameElement).contentDocument;

export const styleOf = (element: Element): CSSStyleDeclaration =>
  (element.ownerDocument.defaultView ?? window).getComputedStyle(element);

function childrenOf(element: Element): Iterable<Element> {
  const page = pageIn(element);
  if (page) return page.children;
  const slot = element as HTMLSlotElement;
  if (element.localName === 'slot' && slot.assignedNodes().length) return slot.assignedElements();
  return (element.shadowRoot ?? element).children;
}

/** Every element under `root` that is not inert, in order. */
export function* flatTree(root: Element): Generator<HTMLElement> {
  for (const child of childrenOf(root) as Iterable<HTMLElement>) {
    if (child.inert) continue;
    yield child;
    yield* flatTree(child);
  }
}

/** The element and its ancestors up to `root`. Empty if it is not under `root`. */
export function ancestors(element: Element | undefined, root: Element): HTMLElement[] {
  const line: HTMLElement[] = [];
  for (let at: Element | null | undefined = element; at;) {
    line.push(at as HTMLElement);
    if (at === root) return line;
    const parent: Node | null = at.parentNode;
    at =
      at.assignedSlot ??
      at.parentElement ??
      (parent as ShadowRoot | null)?.host ??
      (parent as Document | null)?.defaultView?.frameElement;
  }
  return [];
}

export const isUsable = (element: Element): boolean =>
  !element.matches(':disabled, [aria-disabled="true"]') && element.checkVisibility({ visibilityProperty: true });

/** Whether the arrow keys can move the focus to this element. */
export function isControl(element: HTMLElement): boolean {
  if (!element.matches(CONTROLS) || element.shadowRoot?.delegatesFocus || pageIn(element)) return false;
  const isStop = element.tabIndex >= 0 || (element.isContentEditable && !element.hasAttribute('tabindex'));
  return isStop && isUsable(element);
}

/** The element under `root` that has the focus. */
export function focusedIn(root: Element): HTMLElement | undefined {
  let active = root.ownerDocument.activeElement;
  for (let inner = active; inner; inner = active.shadowRoot?.activeElement ?? pageIn(active)?.activeElement ?? null)
    active = inner;
  if (!active || active === root || active === active.ownerDocument.body) return undefined;
  return ancestors(active, root)[0];
}

export function canScroll(element: Element, axis: 'x' | 'y'): boolean {
  const spare = axis === 'x' ? element.scrollWidth - element.clientWidth : element.scrollHeight - element.clientHeight;
  if (spare < 1) return false;
  return (
    element === element.ownerDocument.scrollingElement ||
    /auto|scroll/.test(styleOf(element)[axis === 'x' ? 'overflowX' : 'overflowY'])
  );
}

/** How far a scroller must move, in its own pixels, to have an element in view. */
export function distanceTo(element: Element, scroller: HTMLElement): { left: number; top: number } {
  const isPage = scroller === scroller.ownerDocument.scrollingElement;
  const view = isPage
    ? new DOMRect(0, 0, scroller.clientWidth, scroller.clientHeight)
    : scroller.getBoundingClientRect();
  const scale = isPage ? 1 : view.height / scroller.offsetHeight || 1;
  const box = element.getBoundingClientRect();
  const gap = (before: number, after: number): number =>
    (before < 0 ? before : Math.max(0, Math.min(before, after))) / scale;
  return {
    left: gap(box.left - view.left, box.right - view.right),
    top: gap(box.top - view.top, box.bottom - view.bottom),
  };
}

/** Scrolls to an element. Unlike `scrollIntoView`, it leaves the page around `root` where it is. */
export function reveal(element: Element, root: Element): void {
  let target = element;
  for (const outer of ancestors(element, root).slice(1)) {
    if (pageIn(outer)) target = outer;
    else if (canScroll(outer, 'x') || canScroll(outer, 'y'))
      outer.scrollBy({ ...distanceTo(target, outer), behavior: 'instant' });
  }
}
