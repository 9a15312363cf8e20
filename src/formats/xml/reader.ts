import { msg } from '../../core/message.js';
import { MAX_DEPTH, MAX_HELD_ELEMENTS, tooDeep, tooLarge } from '../limits.js';
import { mapSlices } from '../long-text.js';
import type { Report } from '../report.js';
import { unescapeXml, XmlElement } from './element.js';
import { endOfDeclaration, endOfTag, INCOMPLETE, readFreeText, UNCLOSED } from './scan.js';

export interface XmlHandler {
  /** Elements that hold free text, in which anything that looks like a tag is part of the text. */
  freeText: string[];
  /** Elements that cannot hold their own kind, so that the start of one ends the one before. */
  records?: string[];
  open?(element: XmlElement): void;
  /** Return true if the element has been dealt with. Otherwise it is kept as a child of its parent. */
  close(element: XmlElement): boolean;
}

interface TagName {
  written: string;
  local: string;
  freeText: boolean;
  record: boolean;
}

const SLASH = 47;
const GREATER = 62;
const BANG = 33;
const QUESTION = 63;
const SPACE = 32;
const LESS = 60;

function startsName(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95 || code > 127;
}

/**
 * A forgiving XML reader that takes text in chunks. It builds elements and hands each to the handler as it closes, so
 * only the record being read is in memory. It never expands a declared entity and never fetches anything.
 */
class XmlReader {
  readonly #handler: XmlHandler;
  readonly #report: Report;
  /** What has not been read yet. Joining pieces gives a flat string, which is quicker to scan than a sum of strings. */
  #pieces: string[] = [];
  /** How much more text must come before it is worth scanning again. Doubling keeps a huge token linear. */
  #wanted = 0;
  #current: XmlElement | undefined;
  readonly #openNames: TagName[] = [];
  /** For each open element, the value of `#held` before it. */
  readonly #heldBefore: number[] = [];
  #held = 0;
  /** Tag names by their hash. A known name needs no new string, and compares with a literal by identity. */
  readonly #names = new Array<TagName | undefined>(1024).fill(undefined);
  #line = 1;
  #nextBreak = -1;
  /** Free text is not looked for before this position, since a search for its end tag has already failed. */
  #noFreeTextBefore = 0;

  constructor(handler: XmlHandler, report: Report) {
    this.#handler = handler;
    this.#report = report;
  }

  write(chunk: string): void {
    this.#pieces.push(chunk);
    this.#wanted -= chunk.length;
    if (this.#wanted <= 0) this.#scan(false);
  }

  end(): void {
    this.#scan(true);
    if (!this.#current) return;
    const rest = this.#pieces.join('');
    this.#nextBreak = rest.indexOf('\n');
    const line = this.#lineAt(rest, rest.length);
    this.#report.warn('truncated', 'The file ends too early. What came before was read.', { line });
    // The last word may be half a number, so only what comes before it can be trusted.
    if (!rest.includes('<'))
      this.#current.text = rest.slice(0, Math.max(0, rest.lastIndexOf(' '), rest.lastIndexOf('\n')));
    while (this.#current) this.#close();
  }

  #lineAt(text: string, at: number): number {
    while (this.#nextBreak >= 0 && this.#nextBreak < at) {
      this.#line++;
      this.#nextBreak = text.indexOf('\n', this.#nextBreak + 1);
    }
    return this.#line;
  }

  #scan(last: boolean): void {
    let text = this.#pieces.join('');
    // XML reads every line end as a line feed. A final CR waits, in case its LF is in the next chunk.
    if (text.includes('\r')) {
      const waiting = !last && text.endsWith('\r') ? '\r' : '';
      text = mapSlices(waiting ? text.slice(0, -1) : text, (slice) => slice.replace(/\r\n?/g, '\n')) + waiting;
    }
    this.#nextBreak = text.indexOf('\n');
    let at = 0;
    for (;;) {
      let tag = at;
      while (tag < text.length && text.charCodeAt(tag) <= SPACE) tag++;
      const blank = tag < text.length && text.charCodeAt(tag) === LESS;
      if (!blank) tag = text.indexOf('<', tag);
      if (tag < 0 || tag + 1 >= text.length) break;
      const current = this.#current;
      if (current && tag > at && (!blank || current.text)) current.text += unescapeXml(text.slice(at, tag));
      at = tag;
      const next = this.#markup(text, tag, last);
      if (next === INCOMPLETE) break;
      at = next;
    }
    this.#lineAt(text, at);
    this.#noFreeTextBefore = Math.max(0, this.#noFreeTextBefore - at);
    this.#pieces = [text.slice(at)];
    this.#wanted = text.length - at;
  }

  /** Reads what starts with the `<` at `at`, and returns where it ends. */
  #markup(text: string, at: number, last: boolean): number {
    const code = text.charCodeAt(at + 1);
    if (code === SLASH) return this.#endTag(text, at);
    if (startsName(code)) return this.#startTag(text, at, last);
    const current = this.#current;
    if (code !== BANG && code !== QUESTION) {
      if (current) current.text += '<';
      return at + 1;
    }
    const end = endOfDeclaration(text, at);
    if (end === INCOMPLETE || !current) return end;
    if (text.startsWith('<![CDATA[', at)) current.text += text.slice(at + 9, end - 3);
    else if (/^<\?cairn\s/.test(text.slice(at, at + 8))) {
      // `writeLmx` puts the fields that LMX lacks in this processing instruction.
      const instruction = new XmlElement('?cairn', '', current, this.#line);
      instruction.text = unescapeXml(text.slice(at + 8, end - 2));
      current.append(instruction);
    }
    return end;
  }

  #startTag(text: string, at: number, last: boolean): number {
    let nameEnd = at + 1;
    let hash = 0;
    let code = 0;
    for (; nameEnd < text.length; nameEnd++) {
      code = text.charCodeAt(nameEnd);
      if (code <= SPACE || code === GREATER || code === SLASH) break;
      hash = (hash * 31 + code) & 0xfffff;
    }
    const close = code === GREATER ? nameEnd : endOfTag(text, nameEnd);
    if (close === INCOMPLETE) return INCOMPLETE;
    let name = this.#names[hash % 1021];
    if (!name || name.written.length !== nameEnd - at - 1 || !text.startsWith(name.written, at + 1)) {
      name = this.#names[hash % 1021] = this.#nameFor(text.slice(at + 1, nameEnd));
    }
    const empty = text.charCodeAt(close - 1) === SLASH;
    let next = close + 1;
    let content = '';
    if (name.freeText && !empty && at >= this.#noFreeTextBefore) {
      const freeText = readFreeText(text, next, name.written, this.#openNames.at(-1)?.written);
      if (freeText.text === undefined) {
        if (freeText.end === INCOMPLETE && !last) return INCOMPLETE;
        this.#noFreeTextBefore = freeText.end === UNCLOSED ? freeText.searchedTo! : text.length;
      } else {
        content = freeText.text;
        next = freeText.end;
      }
    }
    if (name.record && this.#current?.name === name.local) {
      this.#warnBadTags(text, at);
      this.#close();
    }
    if (this.#openNames.length >= MAX_DEPTH) throw tooDeep(this.#report);
    if (this.#held >= MAX_HELD_ELEMENTS) throw tooLarge(this.#report, msg('millions of elements in one record'));
    const attributes = close > nameEnd ? text.slice(nameEnd, empty ? close - 1 : close) : '';
    const element = new XmlElement(name.local, attributes, this.#current, this.#lineAt(text, at));
    element.text = content;
    this.#current = element;
    this.#openNames.push(name);
    this.#heldBefore.push(this.#held++);
    this.#handler.open?.(element);
    if (empty) this.#close();
    else if (name.freeText && next === close + 1 && at < this.#noFreeTextBefore)
      return this.#unclosedFreeText(text, next);
    return next;
  }

  /** Free text with no end tag stops at the next tag, so that it does not include the elements after it. */
  #unclosedFreeText(text: string, at: number): number {
    const end = text.indexOf('<', at);
    if (end < 0 || text.startsWith('</', end) || text.startsWith('<!', end)) return at;
    this.#current!.text = unescapeXml(text.slice(at, end));
    this.#warnBadTags(text, at);
    this.#close();
    return end;
  }

  #nameFor(written: string): TagName {
    // Passing through a property key interns the string.
    const local = Object.keys({ [written.slice(written.indexOf(':') + 1)]: 0 })[0]!;
    const { freeText, records = [] } = this.#handler;
    return { written, local, freeText: freeText.includes(local), record: records.includes(local) };
  }

  #warnBadTags(text: string, at: number): void {
    const message = 'The tags do not match up here, so something nearby may be missing or misplaced.';
    this.#report.warn('malformed-xml', message, { line: this.#lineAt(text, at) });
  }

  #endTag(text: string, at: number): number {
    const names = this.#openNames;
    const expected = names.length ? names[names.length - 1]!.written : '';
    const end = at + 2 + expected.length;
    if (expected && end < text.length && text.charCodeAt(end) === GREATER && text.startsWith(expected, at + 2)) {
      this.#close();
      return end + 1;
    }
    const close = text.indexOf('>', at);
    if (close < 0) return INCOMPLETE;
    const written = text.slice(at + 2, close).trim();
    const local = written.slice(written.indexOf(':') + 1).toLowerCase();
    const depth = names.findLastIndex(
      (name) => name.local.length === local.length && name.local.toLowerCase() === local,
    );
    if (depth !== names.length - 1) this.#warnBadTags(text, at);
    while (depth >= 0 && names.length > depth) this.#close();
    return close + 1;
  }

  #close(): void {
    const element = this.#current!;
    const heldBefore = this.#heldBefore.pop()!;
    this.#openNames.pop();
    this.#current = element.parent;
    if (element.text) element.text = element.text.trim();
    if (this.#handler.close(element) || !element.parent) this.#held = heldBefore;
    else element.parent.append(element);
  }
}

export async function readXml(chunks: AsyncIterable<string>, handler: XmlHandler, report: Report): Promise<void> {
  const reader = new XmlReader(handler, report);
  for await (const chunk of chunks) reader.write(chunk);
  reader.end();
}
