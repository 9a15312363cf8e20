/** Which tagged things a map shows. */
export interface TagFilter {
  /** If given, only things with one of these tags. */
  show?: readonly string[];
  /** Never things with one of these. */
  hide: readonly string[];
}

export function passes({ show, hide }: TagFilter, tags: readonly string[]): boolean {
  return (!show || tags.some((tag) => show.includes(tag))) && !tags.some((tag) => hide.includes(tag));
}
