import { flatTree, distanceTo, focusedIn, isControl, ancestors, reveal, canScroll } from './flat-tree.js';

/** Less room to scroll than this is only the page's margin, and is not worth a key press. */
const MARGIN_PIXELS = 12;

export function focusOn(control: HTMLElement, root: Element): void {
  // After a press on a drawn key, the browser would take the person for a mouse user and draw no ring.
  control.focus({ preventScroll: true, focusVisible: true } as FocusOptions);
  reveal(control, root);
}

/**
 * Moves the focus to the next or the previous control under `root`, wrapping at the ends. With `reading`, text that
 * would be jumped over is scrolled through first.
 */
export function moveFocus(root: HTMLElement, step: 1 | -1, reading = false): void {
  const all = [...flatTree(root)];
  if (step < 0) all.reverse();
  const current = focusedIn(root);
  const ahead = all.slice(all.indexOf(current!) + 1).find(isControl);
  const next = ahead ?? all.find(isControl);
  const around = current ? ancestors(current, root).slice(1) : next ? ancestors(next, root).slice(1) : [root, ...all];
  const scrollers = around.filter((element) => canScroll(element, 'y'));
  for (const scroller of reading ? scrollers : []) {
    const { scrollTop, scrollHeight, clientHeight } = scroller;
    const room = step > 0 ? scrollHeight - clientHeight - scrollTop : scrollTop;
    const page = clientHeight * 0.6;
    const isWithin = ahead?.ownerDocument === scroller.ownerDocument && ancestors(ahead, scroller).length;
    if (isWithin ? distanceTo(ahead, scroller).top * step > page : room > (next ? MARGIN_PIXELS : 1)) {
      return scroller.scrollBy({ top: step * page, behavior: 'instant' });
    }
    if (isWithin) break;
  }
  if (!ahead)
    for (const scroller of scrollers)
      scroller.scrollTo({ top: step > 0 ? 0 : scroller.scrollHeight, behavior: 'instant' });
  if (next) focusOn(next, root);
}
