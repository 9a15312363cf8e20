import { fileNameOf } from '../../../core/fetch.js';
import { findInArchive } from '../../../formats/archive.js';
import type { Archive } from '../../../formats/document.js';
import type { GivenReadOptions } from './read-options.js';

/** Where a document came from, which its relative URLs are resolved against. A local file has no `url`. */
export interface Origin {
  url?: string;
  archive?: Archive;
  credentials?: RequestCredentials;
}

/** A file to read. If `content` is absent, `url` is fetched. */
export interface Source extends Omit<Origin, 'archive'> {
  name: string;
  content?: Blob | string | Archive;
  options?: GivenReadOptions;
}

/** Resolves an href to an entry of the document's zip or to a URL. Returns `undefined` if a page may not load it. */
export function resolveHref(href: string, { url: base, archive, credentials }: Origin): Source | undefined {
  const path = archive && findInArchive(archive, href);
  if (path) return { name: path.split('/').pop()!, content: { ...archive, path }, url: base, credentials };
  // A KMZ counts as a folder, so the files beside it are one level up.
  const address = archive ? href.replace(/^\.\.\//, '') : href;
  if (!href || !URL.canParse(address, base)) return undefined;
  const url = new URL(address, base);
  if (!/^(https?|data):$/.test(url.protocol)) return undefined;
  if (url.protocol === 'http:' && globalThis.location?.protocol === 'https:') url.protocol = 'https:';
  url.hash = '';
  // A document from another origin must not be able to call the page's server with the user's credentials.
  const trusted = credentials !== 'omit' && !!base && new URL(base).origin === url.origin;
  return { name: fileNameOf(url.href), url: url.href, credentials: trusted ? 'same-origin' : 'omit' };
}

/** A string that is equal for two sources of the same file. */
export function identityOf({ url = '', content }: Source): string {
  if (typeof content !== 'object' || !('path' in content)) return url;
  return `${url}!${content.zip.size}!${content.path}`;
}
