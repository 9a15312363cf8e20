import { invalidArgument } from '../../../core/errors.js';
import { ADDED, type Holder, type Message, type Messages } from './site-translations.js';

export type { Message, Messages };

function canonical(language: string): string {
  try {
    return new Intl.Locale(language).baseName;
  } catch {
    throw invalidArgument('“{language}” is not a language tag. Write one like “de” or “pt-BR”.', { language });
  }
}

function check(key: string, message: Message): void {
  const forms = typeof message === 'string' ? [message] : [message?.other, ...Object.values(message ?? {})];
  for (const form of forms) {
    if (typeof form !== 'string') {
      throw invalidArgument('The translation of “{key}” must be text, or plural forms that include “other”.', { key });
    }
    const unknown = form.match(/\{\w+\}/g)?.find((placeholder) => !key.includes(placeholder));
    if (unknown)
      throw invalidArgument('The translation of “{key}” has {unknown}, which nothing would fill.', { key, unknown });
  }
}

/**
 * Adds a language, or changes some of the wording of one, for every element on the page. Empty translations are
 * passed over. Call it at any time; a later call wins.
 */
export function addLanguage(language: string, messages: Messages): void {
  const tag = canonical(language);
  if (typeof messages !== 'object' || !messages || Array.isArray(messages)) {
    throw invalidArgument('A language needs an object of translations, such as { "Zoom in": "Vergrößern" }.');
  }
  for (const [key, message] of Object.entries(messages)) check(key, message);
  if (!globalThis.document) return;
  const done = Object.entries(messages).filter(([, message]) =>
    typeof message === 'string' ? message : message.other,
  );
  ((document as unknown as Holder)[Symbol.for(ADDED)] ??= []).push([tag, Object.fromEntries(done)]);
  dispatchEvent(new Event(ADDED));
}
