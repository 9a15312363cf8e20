const GAP = 8;
const MAX_WIDTH = 340;

/** When the card opens, positions it within the screen, above or below the pill, wherever there is more room. */
export function positionCard({ currentTarget, newState }: ToggleEvent): void {
  if (newState !== 'open') return;
  const card = currentTarget as HTMLElement;
  const pill = (card.getRootNode() as ShadowRoot).querySelector('.pill')!.getBoundingClientRect();
  const { clientWidth } = document.documentElement;
  const width = Math.min(MAX_WIDTH, clientWidth - 2 * GAP);
  const aligned = pill.left + pill.right < clientWidth ? pill.left : pill.right - width;
  const [roomAbove, roomBelow] = [pill.top, innerHeight - pill.bottom];
  const isBelow = roomBelow >= roomAbove;
  // The position is relative to the document, so that the card scrolls with the pill.
  Object.assign(card.style, {
    width: `${width}px`,
    maxHeight: `${Math.max(roomAbove, roomBelow) - 2 * GAP}px`,
    left: `${scrollX + Math.max(GAP, Math.min(aligned, clientWidth - width - GAP))}px`,
    top: `${scrollY + (isBelow ? pill.bottom + GAP : pill.top - GAP)}px`,
    translate: isBelow ? 'none' : '0 -100%',
  });
}
