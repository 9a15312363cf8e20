// Reads from a page's HTML what tells an app from a sign-in or maintenance page. A worker has no `DOMParser`.
import { findPageScripts } from '../file-references.js';

export interface PageOutline {
  /** The names of Cairn's tags in the markup. */
  tags: string[];
  /** The URLs of its scripts, with those that its inline scripts import. */
  scripts: string[];
  inlineScripts: string[];
  hasPassword: boolean;
  hasForm: boolean;
  /** Whether it has the end tag of `body` or `html`, both of which are optional. */
  isClosed: boolean;
  opensBody: boolean;
  endsInTag: boolean;
}

/** Inline scripts are compared by this many characters. */
const SCRIPT_START_LENGTH = 200;
const SCRIPT_OR_COMMENT = /<!--[^]*?-->|<script\b([^>]*)>([^]*?)<\/script\s*>/gi;

export const hasPasswordField = (html: string): boolean => /<input\b[^<>]*\stype\s*=\s*["']?password/i.test(html);

export const startOfScript = (text: string): string => text.replace(/\s+/g, '').slice(0, SCRIPT_START_LENGTH);

export function outlineOf(html: string, url: string): PageOutline {
  const inlineScripts = [...html.matchAll(SCRIPT_OR_COMMENT)].flatMap(([, , text]) => text?.trim() || []);
  const markup = html.replace(SCRIPT_OR_COMMENT, '');
  return {
    tags: [...new Set(markup.toLowerCase().match(/(?<=<)cairn-[\w-]+/g))],
    scripts: findPageScripts(html, url, inlineScripts),
    inlineScripts,
    hasPassword: hasPasswordField(markup),
    hasForm: /<form\b/i.test(markup),
    isClosed: /<\/(body|html)\s*>/i.test(markup),
    opensBody: /<body\b/i.test(markup),
    endsInTag: /<script\b|<!--/i.test(markup) || /^<(\/?[a-z][^>]*|\/?)$/i.test(markup.slice(markup.lastIndexOf('<'))),
  };
}
