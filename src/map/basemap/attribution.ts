import type { Credit } from './types.js';

export const OSM_CREDIT: Credit = {
  text: '© OpenStreetMap contributors',
  href: 'https://www.openstreetmap.org/copyright',
};

/** Turns attribution HTML into plain text and links, without duplicates. */
export function creditsFrom(...attributions: unknown[]): Credit[] {
  const credits = new Map<string, Credit>();
  for (const html of attributions) {
    if (typeof html !== 'string') continue;
    // A parsed document is inert: it runs nothing and loads nothing.
    const { body } = new DOMParser().parseFromString(html, 'text/html');
    for (const hidden of body.querySelectorAll('script, style')) hidden.remove();
    const walker = body.ownerDocument.createTreeWalker(body, NodeFilter.SHOW_TEXT);
    const found: Credit[] = [];
    // Words before a link, such as "Data ©", belong to it. Words after the last link belong to that one.
    let words = '';
    while (walker.nextNode()) {
      words += walker.currentNode.textContent;
      const href = walker.currentNode.parentElement!.closest('a')?.getAttribute('href') ?? '';
      if (!/^https?:\/\//i.test(href)) continue;
      if (found.at(-1)?.href === href) found.at(-1)!.text += words;
      else found.push({ text: words, href });
      words = '';
    }
    if (found.length > 0) found.at(-1)!.text += words;
    else found.push({ text: words });
    for (const credit of found) {
      const text = credit.text.replace(/\s+/g, ' ').replace(/^[ |,;·]+|[ |,;·]+$/g, '');
      if (text) credits.set(text, { ...credit, text });
    }
  }
  return [...credits.values()];
}
