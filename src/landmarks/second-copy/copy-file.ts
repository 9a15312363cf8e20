// The second copy is a file to which changed rows are appended. Each entry is its length, its checksum, the text
// "kind key\njson", and its length again. Rows count only once a head follows them, so a kill leaves the last whole copy.
import { writeBytes, type OpenFile } from '../files/store-folder.js';
import type { Head } from '../storage/database.js';

export type EntryKind = 'page' | 'geometry' | 'history' | 'head';

/** `baseSize` is how long the file was when it last held nothing superseded. */
export type CopiedHead = Head & { baseSize: number };

/** The newest JSON of each row, by key. It is read only when it is called for. */
export type CopiedRows = Record<Exclude<EntryKind, 'head'>, Map<string, () => string>>;

interface Entry {
  kind: EntryKind;
  key: string;
  json: string;
}

const FRAME_BYTES = 12;
const BUFFER_BYTES = 1 << 20;
const encoder = new TextEncoder();

function checksum(bytes: Uint8Array): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < bytes.length; at++) hash = Math.imul(hash ^ bytes[at]!, 0x01000193);
  return hash >>> 0;
}

export class CopyFile {
  /** That of the last whole copy, if there is one. */
  head?: CopiedHead;
  /** Where that copy ends. */
  size = 0;
  readonly #file: OpenFile;
  #end = 0;
  #buffer: Uint8Array[] = [];
  #buffered = 0;

  constructor(file: OpenFile) {
    this.#file = file;
    const size = file.getSize();
    const last = size >= FRAME_BYTES ? this.#read(size - FRAME_BYTES - this.#numberAt(size - 4)) : undefined;
    if (last?.kind === 'head') [this.head, this.size] = [JSON.parse(last.json), size];
    else this.rows();
    this.#end = this.size;
  }

  /** Goes through the whole file. A damaged entry is passed over, which leaves an older state of its row or none. */
  rows(): CopiedRows {
    const rows: CopiedRows = { page: new Map(), geometry: new Map(), history: new Map() };
    const pending: [Map<string, () => string>, key: string, at: number][] = [];
    for (let at = 0, length; (length = this.#lengthAt(at)) !== undefined; at += FRAME_BYTES + length) {
      const entry = this.#read(at);
      if (entry?.kind === 'head') {
        for (const [table, key, start] of pending.splice(0)) table.set(key, () => this.#read(start)!.json);
        [this.head, this.size] = [JSON.parse(entry.json), at + FRAME_BYTES + length];
      } else if (entry) pending.push([rows[entry.kind], entry.key, at]);
    }
    return rows;
  }

  append(kind: EntryKind, key: string, json: string): void {
    const text = encoder.encode(`${kind} ${key}\n${json}`);
    const frame = new DataView(new ArrayBuffer(FRAME_BYTES));
    [text.length, checksum(text), text.length].forEach((value, index) => frame.setUint32(index * 4, value, true));
    this.#buffer.push(new Uint8Array(frame.buffer, 0, 8), text, new Uint8Array(frame.buffer, 8));
    this.#buffered += FRAME_BYTES + text.length;
    if (this.#buffered >= BUFFER_BYTES) this.#writeBuffer();
  }

  /** Makes what was appended count. */
  commit(head: Head): void {
    this.#writeBuffer();
    // The rows must be on the disk before the head that vouches for them.
    this.#file.flush();
    const baseSize = this.#end > 2 * this.size ? this.#end : this.head!.baseSize;
    this.append('head', '', JSON.stringify({ ...head, baseSize }));
    this.#writeBuffer();
    this.#file.truncate(this.#end);
    this.#file.flush();
    [this.head, this.size] = [{ ...head, baseSize }, this.#end];
  }

  /** Drops whatever was appended and not committed. */
  close(): void {
    try {
      if (this.#end > this.size || this.#buffered) this.#file.truncate(this.size);
    } finally {
      this.#file.close();
    }
  }

  #writeBuffer(): void {
    const bytes = new Uint8Array(this.#buffered);
    this.#buffer.reduce((at, part) => (bytes.set(part, at), at + part.length), 0);
    this.#end = writeBytes(this.#file, bytes, this.#end);
    [this.#buffer, this.#buffered] = [[], 0];
  }

  #bytesAt(at: number, length: number): Uint8Array {
    const bytes = new Uint8Array(length);
    this.#file.read(bytes, { at });
    return bytes;
  }

  #numberAt(at: number): number {
    return new DataView(this.#bytesAt(at, 4).buffer).getUint32(0, true);
  }

  #lengthAt(at: number): number | undefined {
    const room = this.#file.getSize() - at - FRAME_BYTES;
    const length = at >= 0 && room >= 0 ? this.#numberAt(at) : 0;
    return length && length <= room && this.#numberAt(at + 8 + length) === length ? length : undefined;
  }

  #read(at: number): Entry | undefined {
    const length = this.#lengthAt(at);
    const bytes = length ? this.#bytesAt(at + 8, length) : undefined;
    if (!bytes || checksum(bytes) !== this.#numberAt(at + 4)) return undefined;
    const text = new TextDecoder().decode(bytes);
    const [space, newline] = [text.indexOf(' '), text.indexOf('\n')];
    return {
      kind: text.slice(0, space) as EntryKind,
      key: text.slice(space + 1, newline),
      json: text.slice(newline + 1),
    };
  }
}
