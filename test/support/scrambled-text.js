/**
 * The pieces of left-to-right text under `root`, shadow roots included, that are drawn in another order than they are
 * written, as "7.2 km" becomes "km 7.2" on a right-to-left page. It uses nothing from outside itself, so that it can be
 * sent to a page.
 */
export function scrambledText(root) {
  const range = document.createRange();
  const within = (node) =>
    [...node.childNodes, ...(node.shadowRoot?.childNodes ?? [])].flatMap((one) => [one, ...within(one)]);

  function isScrambled(text) {
    if (/[\u0590-\u08ff]/.test(text.data)) return false;
    const boxes = [...text.data.matchAll(/\S/g)].map(({ index }) => {
      range.setStart(text, index);
      range.setEnd(text, index + 1);
      return range.getBoundingClientRect();
    });
    return boxes
      .filter(({ width }) => width)
      .some(
        (box, index, all) =>
          index && Math.abs(box.top - all[index - 1].top) < 1 && box.right < all[index - 1].right - 1,
      );
  }

  // A dial's figures are turned, and what is only spoken has no order to see.
  const isRead = (text) => text instanceof Text && !text.parentElement?.closest('svg, .visually-hidden');
  return within(root)
    .filter(isRead)
    .filter(isScrambled)
    .map(({ data }) => data.trim());
}
