/** Which features a map shows, by their tags. */
export interface TagFilter {
  /** If given, only features with one of these tags are shown. */
  show?: readonly string[];
  /** Features with any of these tags are hidden. */
  hide: readonly string[];
}

export function matchesTagFilter({ show, hide }: TagFilter, tags: readonly string[]): boolean {
  return (!show || tags.some((tag) => show.includes(tag))) && !tags.some((tag) => hide.includes(tag));
}

/** The filter that also shows, or also hides, one tag. */
export function withTagShown({ show, hide }: TagFilter, tag: string, isShown: boolean): TagFilter {
  const others = hide.filter((each) => each !== tag);
  return isShown ? { show: show && [...new Set([...show, tag])], hide: others } : { show, hide: [...others, tag] };
}
