/** The colour of landmarks with no category. */
const LANDMARK_COLOR = '#0b7a69';

const PALETTE = '#1f6fd6 #d9590b #8a3fd1 #c92a72 #4c8c12 #a87900 #0d8aa8 #8a5a3b #4a4fc4 #c22f2f'.split(' ');

/** A colour follows from the category's index in the store, so the first ten differ and renaming keeps the colour. */
export function categoryColor(categories: readonly string[], name: string | undefined): string {
  const index = name === undefined ? -1 : categories.indexOf(name);
  return index < 0 ? LANDMARK_COLOR : PALETTE[index % PALETTE.length]!;
}
