// Finds the cached files whose addresses are written in a kept page, or in the files that it leads to.
import { archiveUrlOf } from '../../tiles/address.js';
import { isText } from '../../tiles/detect-error-page.js';
import { cacheMatch } from './cache-storage.js';

const MAX_TEXT_BYTES = 8_000_000;
/** A quoted string, the text of an element, or the argument of `url()`. */
const PHRASE = /[^"'`<>()\n]+/g;
const FILE_ADDRESS = /\.[a-z]\w*([?#]|$)/i;
const MAX_ADDRESS_LENGTH = 500;

/** The strings in a text that could be addresses of files. */
export function addressesIn(text: string): Set<string> {
  const addresses = new Set<string>();
  for (const [phrase] of text.matchAll(PHRASE)) {
    if (!/\.[a-z]/i.test(phrase)) continue;
    const clean = phrase.replaceAll('&amp;', '&').replaceAll('\\', '').trim();
    // An attribute may have no quotes, and a table has none.
    for (const part of [clean, ...clean.split(/[\s,;]+/).map((word) => word.replace(/^[\w-]+=/, ''))]) {
      if (part.length <= MAX_ADDRESS_LENGTH && FILE_ADDRESS.test(part)) addresses.add(archiveUrlOf(part));
    }
  }
  return addresses;
}

/** Returns those of `cached` that are named by `pages`, by `files`, or by a file that one of them names. */
export async function findNamedFiles(pages: string[], files: string[], cached: Set<string>): Promise<Set<string>> {
  const named = new Set<string>();
  const toRead = new Set(files);
  // A script's addresses are relative to the page that runs it.
  const folders = [...new Set(pages.map((url) => new URL('.', url).href))];
  const read = async (part: string, url: string): Promise<void> => {
    const data = await (await cacheMatch(part, url))?.blob();
    if (!data || data.size > MAX_TEXT_BYTES || !(await isText(data))) return;
    const bases = /script/.test(data.type) ? [url, ...folders] : [url];
    for (const address of addressesIn(await data.text())) {
      for (const base of bases) {
        const found = URL.canParse(address, base) && new URL(address, base).href.split('#')[0]!;
        if (!found || !cached.has(found)) continue;
        named.add(found);
        toRead.add(found);
      }
    }
  };
  for (const url of pages) await read('pages', url);
  for (const url of toRead) await read('files', url);
  return named;
}
