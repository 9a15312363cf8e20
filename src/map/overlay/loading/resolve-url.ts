import { fileNameOf } from '../../../core/fetch.js';
import { findInArchive } from '../../../formats/archive.js';
import type { Archive } from '../../../formats/document.js';
import type { Source } from '../messages.js';

/** Where a document came from. A file from a person's device has no `url`. */
export interface Origin {
  url?: string;
  archive?: Archive;
  credentials?: RequestCredentials;
}

/** What an address in a document means: an entry of its zip, something on the web, or nothing that a page may load. */
export function locate(href: string, { url: base, archive, credentials }: Origin): Source | undefined {
  const path = archive && findInArchive(archive, href);
  if (path) return { name: path.split('/').pop()!, content: { ...archive, path }, url: base, credentials };
  // A KMZ counts as a folder, so its neighbours are one step up.
  const address = archive ? href.replace(/^\.\.\//, '') : href;
  if (!href || !URL.canParse(address, base)) return undefined;
  const url = new URL(address, base);
  if (!/^(https?|data):$/.test(url.protocol)) return undefined;
  if (url.protocol === 'http:' && globalThis.location?.protocol === 'https:') url.protocol = 'https:';
  url.hash = '';
  // A document from elsewhere must not be able to call the page's own server in the name of its user.
  const trusted = credentials !== 'omit' && !!base && new URL(base).origin === url.origin;
  return { name: fileNameOf(url.href), url: url.href, credentials: trusted ? 'same-origin' : 'omit' };
}

/** The same for the same file. */
export function identityOf({ url = '', content }: Source): string {
  if (typeof content !== 'object' || !('path' in content)) return url;
  return `${url}!${content.zip.size}!${content.path}`;
}
