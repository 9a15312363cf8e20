import { CairnError, invalidArgument } from '../../core/errors.js';
import { msg, type MessageValues, type Text } from '../../core/message.js';
import { fromFixed, type Matrix, type Triple } from '../matrix.js';
import { checkIndex, checkNumber } from '../units.js';

export type Bytes = ArrayBuffer | ArrayBufferView;

export interface Micro3DReadOptions {
  /** The file's name, for error messages. */
  name?: string;
  /** Where the file begins within the bytes. */
  offset?: number;
  length?: number;
}

export function bytesOf(input: Bytes, { offset, length }: Micro3DReadOptions = {}): Uint8Array {
  const isView = ArrayBuffer.isView(input);
  if (!isView && typeof input?.byteLength !== 'number') {
    throw invalidArgument('Pass the bytes of the file, as an ArrayBuffer or a Uint8Array.');
  }
  const all = isView ? new Uint8Array(input.buffer, input.byteOffset, input.byteLength) : new Uint8Array(input);
  const rest = offset === undefined ? all : all.subarray(checkIndex('offset', offset, all.length));
  return length === undefined ? rest : rest.subarray(0, checkNumber('The length', length, 1, rest.length));
}

const KINDS = {
  figure: { pattern: /^MB/, name: 'a Micro3D figure (.mbac)' },
  actions: { pattern: /^MT/, name: 'a Micro3D action table (.mtra)' },
  bitmap: { pattern: /^BM/, name: 'a BMP picture' },
  picture: { pattern: /^(\x89PNG|\xff\xd8\xff|GIF8|RIFF.{4}WEBP)/s, name: 'a PNG, JPEG, GIF or WebP picture' },
  gltf: { pattern: /^(glTF|(\xef\xbb\xbf)?\s*\{)/, name: 'a glTF model or other JSON' },
  markup: { pattern: /^(\xef\xbb\xbf)?\s*</, name: 'a web page or other markup' },
};

export type Kind = keyof typeof KINDS;

/** What a file is, by its first bytes. */
export function kindOf(bytes: Uint8Array): Kind | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 64));
  return (Object.keys(KINDS) as Kind[]).find((kind) => KINDS[kind].pattern.test(start));
}

type Options = ErrorOptions & Pick<CairnError, 'details'>;

export function fileError(code: string, key: string, values: MessageValues, options?: Options): CairnError {
  return new CairnError(code, msg(key, values), options);
}

/** The error for a file that is not of the kind that `what` describes. */
export function wrongKind(bytes: Uint8Array, name: Text, what: string): CairnError {
  const found = kindOf(bytes);
  const end = String.fromCharCode(...bytes.subarray(-2));
  let why: Text = 'It does not begin as one does. Check that it is the right file, and unpack it if it is an archive.';
  if (!bytes.length) why = 'It is empty. Copy it again.';
  else if (found) why = msg('It is {what}. Check that it is the right file.', { what: KINDS[found].name });
  else if (end === 'BM' || end === 'TM') why = 'It seems to have been scrambled by its game. Unscramble it first.';
  return fileError('unknown-format', '{name} is not {what}. {why}', { name, what, why }, { details: { offset: 0 } });
}

/** Reads little-endian fields of any bit width in sequence, for the .mbac, .mtra and BMP readers. */
export class BitReader {
  /** The part of the file that is being read, for error messages. */
  part = msg('the header');
  readonly #bytes: Uint8Array;
  readonly #name: Text;
  #bit = 16;

  /** Checks the two bytes of magic, and starts after them. */
  constructor(input: Bytes, options: Micro3DReadOptions, kind: Kind) {
    this.#bytes = bytesOf(input, options);
    this.#name = options.name ?? msg('The file');
    if (kindOf(this.#bytes) !== kind) throw wrongKind(this.#bytes, this.#name, KINDS[kind].name);
  }

  get offset(): number {
    return Math.floor(this.#bit / 8);
  }

  set offset(offset: number) {
    this.#bit = offset * 8;
  }

  fail(code: string, what: Text, cure: Text, offset = this.offset): CairnError {
    const values = { name: this.#name, what, part: this.part, offset: String(offset), cure };
    const details = { offset, part: this.part.message };
    return fileError(code, '{name} {what} (in {part}, at byte {offset}). {cure}', values, { details });
  }

  /** `numbers` fill the placeholders of `key`, without thousands separators. */
  damaged(key: string, numbers: Record<string, number> = {}): CairnError {
    const why = msg(key, Object.fromEntries(Object.entries(numbers).map(([name, value]) => [name, String(value)])));
    return this.fail('damaged', msg('is damaged: {why}', { why }), 'Copy or export it again.');
  }

  /** Throws unless this many bits remain. Call it before allocating for a count that the file gives. */
  need(bits: number): void {
    if (this.#bit + bits <= this.#bytes.length * 8) return;
    throw this.fail('truncated', msg('ends early'), 'Copy or download it again.', this.#bytes.length);
  }

  align(): void {
    this.#bit = Math.ceil(this.#bit / 8) * 8;
  }

  /** Up to 25 bits. */
  unsigned(width: number): number {
    this.need(width);
    const bytes = this.#bytes;
    const at = this.offset;
    const word = bytes[at]! | (bytes[at + 1]! << 8) | (bytes[at + 2]! << 16) | (bytes[at + 3]! << 24);
    const value = (word >>> (this.#bit % 8)) & ((1 << width) - 1);
    this.#bit += width;
    return value;
  }

  signed(width: number): number {
    return (this.unsigned(width) << (32 - width)) >> (32 - width);
  }

  u8(): number {
    return this.unsigned(8);
  }

  u16(): number {
    return this.unsigned(16);
  }

  u32(): number {
    return this.u16() + this.u16() * 65536;
  }

  triple(width = 16): Triple {
    return [this.signed(width), this.signed(width), this.signed(width)];
  }

  matrix(): Matrix {
    return fromFixed(this.list(12, () => this.signed(16)));
  }

  /** The list grows as it is read, so a false count cannot reserve memory. */
  list<T>(count: number, read: (index: number) => T): T[] {
    const items: T[] = [];
    while (items.length < count) items.push(read(items.length));
    return items;
  }

  version(): number {
    const version = this.u16();
    if (version >= 2 && version <= 5) return version;
    const what = msg('has version {version}', { version: String(version) });
    throw this.fail('unsupported-format', what, 'Only versions 2 to 5 can be read.', 2);
  }
}
