/** The language and script of the place names to show. `undefined` asks for local names. */
export function localeOf(language?: string): Intl.Locale | undefined {
  try {
    return language && language !== 'local' ? new Intl.Locale(language).maximize() : undefined;
  } catch {
    // An invalid language tag gives local names.
    return undefined;
  }
}
