// Loaded on demand, by a page whose language or units are not its browser's English.
import { browserLanguage, locale, type Locale } from '../../../core/text.js';
import { addedMessages, type Messages } from './site-translations.js';
import { unitsOf } from './unit-systems.js';

const BUILT_IN = new Map<string, () => Promise<{ default: Messages }>>([
  ['ru', () => import('./catalogues/ru/index.js')],
]);

/** The page's language, with the reader's region if the page names none: "en" is "en-GB" in a British browser. */
function tagOf(lang: string, own: string): string | undefined {
  try {
    const tag = new Intl.Locale(lang.trim().replaceAll('_', '-')).toString();
    return own.startsWith(`${tag}-`) ? own : tag;
  } catch {
    return undefined;
  }
}

/** From the most general to the most exact: zh, zh-Hant, zh-Hant-TW. */
function fallbackLocales(tag: string): string[] {
  return new Intl.Locale(tag).baseName.split('-').map((_, index, parts) => parts.slice(0, index + 1).join('-'));
}

async function messagesOf(language: string): Promise<Messages[]> {
  const builtIn = await BUILT_IN.get(language)?.().catch((cause: unknown) => {
    console.warn(
      `Cairn could not load the language “${language}”. Check that all of the kit’s files are served.`,
      cause,
    );
  });
  return [builtIn?.default ?? {}, ...addedMessages(language)];
}

const PLACEHOLDERS = /\{\w+\}/g;
const withoutNames = (key: string): string => key.replace(PLACEHOLDERS, '{}');

/** Finds translations by their keys. A site's key may name its placeholders otherwise, and then they match in order. */
function createLookup(messages: Messages[], rules: Intl.PluralRules): Locale['find'] {
  const entries = messages.flatMap((layer) => Object.entries(layer));
  const exact = new Map(entries);
  const alike = new Map(entries.map(([key]) => [withoutNames(key), key]));
  return (key, count) => {
    const found = exact.has(key) ? key : alike.get(withoutNames(key));
    const message = found && exact.get(found);
    const text = typeof message === 'object' ? message[rules.select(Number(count))] || message.other : message;
    if (found === key || !found) return text;
    const [theirs, ours] = [found, key].map((each): string[] => each.match(PLACEHOLDERS) ?? []);
    return text?.replace(PLACEHOLDERS, (name) => ours![theirs!.indexOf(name)] ?? name);
  };
}

let latest = 0;

/** Sets `locale` to what the page's root element asks for. */
export async function applyLanguage(): Promise<void> {
  const requestId = ++latest;
  // From now on every change is reported, even one back to English while a catalogue is on its way.
  locale.find ??= () => undefined;
  const { lang, dataset } = document.documentElement;
  const tag = tagOf(lang, browserLanguage());
  const layers = await Promise.all(fallbackLocales(tag ?? 'en').map(messagesOf));
  if (requestId !== latest) return;

  locale.tag = tag;
  locale.units = unitsOf(dataset.cairnUnits, tag);
  locale.find = createLookup(layers.flat(), new Intl.PluralRules(tag ?? 'en'));
}
