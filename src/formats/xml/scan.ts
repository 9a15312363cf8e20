// Finding where pieces of markup end. Each function gives INCOMPLETE if the text runs out first.

import { unescapeXml } from './element.js';

export const INCOMPLETE = -1;
export const UNCLOSED = -2;

function after(text: string, mark: string, from: number): number {
  const found = text.indexOf(mark, from);
  return found < 0 ? INCOMPLETE : found + mark.length;
}

const MAX_VALUE_WITH_MARKUP = 4096;

/** The position of the `>` of a start tag, which is not one inside an attribute's value. */
export function endOfTag(text: string, from: number): number {
  let afterEquals = false;
  for (let at = from; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 62) return at;
    if (afterEquals && (code === 34 || code === 39)) {
      const start = at;
      let firstGreater = -1;
      for (at++; at < text.length && text.charCodeAt(at) !== code; at++) {
        if (firstGreater < 0 && text.charCodeAt(at) === 62) firstGreater = at;
        // A quote that is never closed must not swallow the rest of the file.
        if (firstGreater >= 0 && at - start > MAX_VALUE_WITH_MARKUP) return firstGreater;
      }
    }
    if (code > 32) afterEquals = code === 61;
  }
  return INCOMPLETE;
}

/** The position after a comment, CDATA section, instruction or DOCTYPE. */
export function endOfDeclaration(text: string, at: number): number {
  if (text.startsWith('<!--', at)) return after(text, '-->', at + 4);
  if (text.startsWith('<![CDATA[', at)) return after(text, ']]>', at + 9);
  // The declarations inside a DOCTYPE are skipped one by one, each as if it stood alone.
  if (text.startsWith('<!DOCTYPE', at)) {
    const mark = /[[>]/g;
    mark.lastIndex = at;
    return mark.test(text) ? mark.lastIndex : INCOMPLETE;
  }
  if (text.startsWith('<!ENTITY', at)) {
    const token = /"[^"]*"|'[^']*'|["'>]/g;
    token.lastIndex = at;
    for (let match; (match = token.exec(text));) {
      if (match[0].length === 1) return match[0] === '>' ? token.lastIndex : INCOMPLETE;
    }
    return INCOMPLETE;
  }
  return after(text, '>', at);
}

function isNamed(text: string, at: number, name: string): boolean {
  if (!text.startsWith(name, at)) return false;
  const next = text.charCodeAt(at + name.length);
  return next === 62 || next <= 32;
}

/**
 * Reads the content of an element that may hold HTML with or without CDATA. `end` is where its end tag starts, or
 * UNCLOSED if its parent's end tag comes first.
 */
export function readFreeText(
  text: string,
  from: number,
  name: string,
  parent?: string,
): { text?: string; end: number; searchedTo?: number } {
  let escaped = '';
  let verbatim = '';
  let hasTags = false;
  let depth = 0;
  for (let start = from, at = from; ;) {
    at = text.indexOf('<', at);
    if (at < 0) return { end: INCOMPLETE };
    const closing = text.charCodeAt(at + 1) === 47;
    const done = closing && isNamed(text, at + 2, name) && depth-- === 0;
    const isData = !closing && text.startsWith('<![CDATA[', at);
    if (done || isData || text.startsWith('<!--', at)) {
      const plain = text.slice(start, at);
      escaped += unescapeXml(plain);
      verbatim += plain;
      // Among bare tags the text is HTML already, so its entities are for the HTML parser.
      if (done) return { text: hasTags ? verbatim : escaped, end: at };
      const end = endOfDeclaration(text, at);
      if (end === INCOMPLETE) return { end };
      const data = isData ? text.slice(at + 9, end - 3) : '';
      escaped += data;
      verbatim += data;
      start = at = end;
      continue;
    }
    if (closing && parent && parent !== name && isNamed(text, at + 2, parent)) return { end: UNCLOSED, searchedTo: at };
    if (isNamed(text, at + 1, name)) depth++;
    hasTags ||= /[a-z/]/i.test(text.charAt(at + 1));
    at++;
  }
}

/** The name of the first element, without its prefix, or `undefined` if the text ends before it. */
export function rootName(text: string): string | undefined {
  for (let at = text.indexOf('<'); at >= 0; at = text.indexOf('<', at)) {
    if (!/[!?]/.test(text.charAt(at + 1)))
      return /^<(?:[^\s>/:]*:)?([^\s>/]*)[\s>/]/.exec(text.slice(at, at + 200))?.[1];
    at = endOfDeclaration(text, at);
    if (at === INCOMPLETE) break;
  }
  return undefined;
}
