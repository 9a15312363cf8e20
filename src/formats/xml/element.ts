import { mapSlices } from '../long-text.js';
import { toMap, toNumber } from '../values.js';

const ENTITIES = toMap({ lt: '<', gt: '>', amp: '&', quot: '"', apos: "'", nbsp: '\u00a0' });

/** Replaces character references and XML's own entities. Any other entity, and a bare `&`, stay as they are. */
export function unescapeXml(text: string): string {
  return text.includes('&') ? mapSlices(text, unescapeSlice, beforeReference) : text;
}

const MAX_REFERENCE_LENGTH = 10;

function beforeReference(text: string, end: number): number {
  const found = text.slice(end - MAX_REFERENCE_LENGTH, end).lastIndexOf('&');
  return found < 0 ? end : end - MAX_REFERENCE_LENGTH + found;
}

function unescapeSlice(text: string): string {
  return text.replace(/&(?:#(\d{1,7})|#[xX]([\da-fA-F]{1,6})|([a-z]{2,4}));/g, (whole, decimal, hex, name) => {
    if (name) return ENTITIES.get(name) ?? whole;
    const code = decimal ? Number(decimal) : parseInt(hex, 16);
    return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : whole;
  });
}

const ATTRIBUTE = /([^\s=/]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*)))?/g;
const NO_CHILDREN: XmlElement[] = [];

/** An element from `XmlReader`. Namespaces are ignored, since real files misspell, omit or fail to declare them. */
export class XmlElement {
  children = NO_CHILDREN;
  /** Trimmed. */
  text = '';

  constructor(
    /** Without its prefix. */
    readonly name: string,
    /** As written. Most are never asked for, so they are parsed on demand. */
    readonly attributeText: string,
    readonly parent: XmlElement | undefined,
    readonly line: number,
  ) {}

  append(child: XmlElement): void {
    if (this.children === NO_CHILDREN) this.children = [child];
    else this.children.push(child);
  }

  attribute(name: string): string | undefined {
    const source = this.attributeText;
    if (!source) return undefined;
    // Nearly always the one wanted comes first, in double quotes.
    if (source.startsWith(name, 1) && source.startsWith('="', name.length + 1)) {
      const end = source.indexOf('"', name.length + 3);
      if (end > 0) return unescapeXml(source.slice(name.length + 3, end)).trim();
    }
    ATTRIBUTE.lastIndex = 0;
    for (let match; (match = ATTRIBUTE.exec(source));) {
      const found = match[1]!;
      if (found.slice(found.indexOf(':') + 1) !== name) continue;
      return unescapeXml(match[2] ?? match[3] ?? match[4] ?? '').trim();
    }
    return undefined;
  }

  child(name: string): XmlElement | undefined {
    for (const child of this.children) if (child.name === name) return child;
    return undefined;
  }

  all(name: string): XmlElement[] {
    return this.children.filter((child) => child.name === name);
  }

  /** The text of a child, unless it is missing or empty. */
  textOf(name: string): string | undefined {
    return this.child(name)?.text || undefined;
  }

  numberOf(name: string): number | undefined {
    return toNumber(this.textOf(name));
  }

  flagOf(name: string): boolean | undefined {
    return toFlag(this.textOf(name));
  }
}

export function toFlag(text: string | undefined): boolean | undefined {
  if (!text) return undefined;
  if (text === '1' || /^true$/i.test(text)) return true;
  if (text === '0' || /^false$/i.test(text)) return false;
  const number = toNumber(text);
  return number === undefined ? undefined : number !== 0;
}
