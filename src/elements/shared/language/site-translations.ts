// Translations from `addLanguage`. They are kept on the document, where every copy of the kit on the page finds them.

/** A translation, or one for each plural category of the language, chosen by `{count}`. */
export type Message = string | (Partial<Record<Intl.LDMLPluralRule, string>> & { other: string });

/** Translations by their English wording. */
export type Messages = Record<string, Message>;

/** Names both the list and the event that tells of an addition. */
export const ADDED = 'cairn-languages';

export type Holder = Record<symbol, [language: string, messages: Messages][] | undefined>;

export function addedMessages(language: string): Messages[] {
  const added = (document as unknown as Holder)[Symbol.for(ADDED)] ?? [];
  return added.filter(([each]) => each === language).map(([, messages]) => messages);
}
