// What the readers of fields and of sections share: the list of problems, references, and keywords that are left over.
import { msg, type KeyedMessage } from '../../../core/message.js';
import { isRecord } from '../../../formats/values.js';

export interface SchemaProblem extends KeyedMessage {
  /** The name of the field, or a JSON Pointer to the part of the schema if the problem is not a field's. */
  field: string;
}

export type Keywords = Record<string, unknown>;

/** Keywords that ask nothing of a form. */
const ANNOTATIONS = ['$schema', '$id', '$comment', '$defs', 'definitions', 'title', 'description', 'examples'];

/** References can make a small schema endless. These bound its depth and the number of its parts. */
const MAX_DEPTH = 32;
const MAX_PARTS = 20_000;

export class SchemaReader {
  readonly problems: SchemaProblem[] = [];
  /** Counts repeated problems too. */
  reports = 0;
  readonly #root: unknown;
  readonly #messages = new Set<string>();
  #depth = 0;
  #parts = 0;

  constructor(root: unknown) {
    this.#root = root;
  }

  /** Whether the rest of the schema is being skipped. */
  get isFull(): boolean {
    return this.#parts > MAX_PARTS;
  }

  report(field: string, why: KeyedMessage): undefined {
    this.reports++;
    const problem = { field, ...msg('“{field}”: {why}', { field, why }) };
    if (!this.#messages.has(problem.message)) this.problems.push(problem);
    this.#messages.add(problem.message);
  }

  expected(field: string, keyword: string, what: KeyedMessage): undefined {
    this.report(field, msg('{keyword} must be {what}.', { keyword, what }));
  }

  /** Reports each keyword that is not among those that were applied. */
  reportOthers(field: string, schema: Keywords, applied: readonly string[]): void {
    for (const [keyword, value] of Object.entries(schema)) {
      if (value === undefined || applied.includes(keyword) || ANNOTATIONS.includes(keyword)) continue;
      this.report(field, msg('the keyword {keyword} is not supported here, and is not applied.', { keyword }));
    }
  }

  /** Reads a part of the schema, if it is an object and within the limits. */
  enter<T>(field: string, schema: unknown, read: (schema: Keywords) => T): T | undefined {
    if (!isRecord(schema)) return this.report(field, msg('its schema must be an object.'));
    if (this.isFull) return undefined;
    if (this.#depth >= MAX_DEPTH || ++this.#parts > MAX_PARTS) {
      return this.report(field, msg('the schema is too large here, or refers to itself.'));
    }
    this.#depth++;
    const result = read(schema);
    this.#depth--;
    return result;
  }

  /** The schema that a `$ref` points to. */
  follow(field: string, reference: unknown): unknown {
    let target = typeof reference === 'string' && /^#(\/|$)/.test(reference) ? this.#root : undefined;
    for (const step of String(reference).split('/').slice(1)) {
      const key = decodeStep(step);
      target =
        target && typeof target === 'object' && Object.hasOwn(target, key) ? (target as Keywords)[key] : undefined;
    }
    const why = msg('{reference} is not a part of this schema. Other files are not read.', {
      reference: String(reference),
    });
    return target ?? this.report(field, why);
  }

  /** The items of a keyword that must be a list, if it is there. */
  list(field: string, schema: Keywords, keyword: string): unknown[] {
    const value = schema[keyword] ?? [];
    return Array.isArray(value) ? value : (this.expected(field, keyword, msg('a list')) ?? []);
  }

  /** The members of a keyword that must be an object, if it is there. */
  entries(field: string, schema: Keywords, keyword: string): [string, unknown][] {
    const value = schema[keyword] ?? {};
    return isRecord(value) ? Object.entries(value) : (this.expected(field, keyword, msg('an object')) ?? []);
  }
}

function decodeStep(step: string): string {
  const unescaped = step.replaceAll('~1', '/').replaceAll('~0', '~');
  try {
    return decodeURIComponent(unescaped);
  } catch {
    return unescaped;
  }
}
