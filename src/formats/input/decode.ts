import { invalidArgument } from '../../core/errors.js';
import type { Report } from '../report.js';
import {
  byteString,
  bytesOfString,
  CODE_PAGES,
  decodeAs,
  decodeWindows1252,
  MULTI_BYTE,
  WESTERN,
  type CodePage,
} from './encodings.js';
import { guessEncoding } from './guess-encoding.js';

export { byteString };

/** Called with each chunk, and then with none at the end. */
type Decode = (bytes?: Uint8Array) => string | Promise<string>;

/** How many bytes are collected before a code page is guessed, however small the chunks of a download are. */
const BYTES_TO_GUESS_FROM = 1 << 16;
const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/;
const SEQUENCE_OR_BYTE = RegExp(`${UTF8_SEQUENCE.source}|[\\x80-\\xff]`, 'g');

export function joinBytes(first: Uint8Array, second: Uint8Array): Uint8Array {
  if (!first.length) return second;
  const joined = new Uint8Array(first.length + second.length);
  joined.set(first);
  joined.set(second, first.length);
  return joined;
}

/** Where the last whole UTF-8 character ends. */
function wholeLength(bytes: Uint8Array): number {
  for (let back = 1; back <= 3 && back <= bytes.length; back++) {
    const byte = bytes[bytes.length - back]!;
    if (byte < 0x80) break;
    if (byte >= 0xc0) return back < (byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2) ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}

/** Whether a text is UTF-8 with some stray bytes. Other code pages have valid sequences by chance, but few whole words. */
function isMostlyUtf8(raw: string): boolean {
  let [valid, invalid] = [0, 0];
  for (const [run] of raw.matchAll(/[\x80-\xff]+/g)) {
    const pieces = run.match(SEQUENCE_OR_BYTE)!;
    const strays = pieces.filter((piece) => piece.length === 1).length;
    // A program that cuts a long name may leave half of its last character.
    const isCut = pieces.length > 4 && pieces.slice(0, -2).every((piece) => piece.length > 1);
    if (!strays || isCut) valid += pieces.length - strays;
    invalid += strays;
  }
  return valid >= invalid;
}

/** Reads stray bytes in UTF-8 as Windows-1252. */
function decodeMixed(raw: string): string {
  const utf8 = new TextDecoder();
  return raw.replace(SEQUENCE_OR_BYTE, (piece) =>
    piece.length === 1 ? decodeWindows1252(piece) : utf8.decode(bytesOfString(piece)),
  );
}

function warnOfGuess(report: Report, codePage: CodePage): void {
  const key = codePage.startsWith('windows-')
    ? 'The text is not valid UTF-8, so it was read as Windows-{codePage}. If letters look wrong, save it as UTF-8.'
    : 'The text is not valid UTF-8, so it was read as {codePage}. If letters look wrong, save it as UTF-8.';
  report.warnOnce('guessed-encoding', key, { codePage: CODE_PAGES[codePage].name.replace('Windows-', '') });
}

/** Reads UTF-8 where the bytes are valid UTF-8, and a code page elsewhere, since either may be mislabelled. */
function lenientUtf8(report: Report, declaredWestern: boolean): Decode {
  const strict = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  let carried: Uint8Array = new Uint8Array();
  let codePage: CodePage | undefined = declaredWestern ? WESTERN : undefined;
  let multiByte: TextDecoder | undefined;

  return async (chunk) => {
    if (multiByte) return multiByte.decode(chunk, { stream: !!chunk });
    const all = chunk ? joinBytes(carried, chunk) : carried;
    const bytes = all.subarray(0, chunk ? wholeLength(all) : all.length);
    carried = all.slice(bytes.length);
    try {
      return strict.decode(bytes);
    } catch {
      // The rest of this function reads what is not UTF-8.
    }
    if (!codePage && chunk && all.length - all.findIndex((byte) => byte > 0x7f) < BYTES_TO_GUESS_FROM) {
      carried = all.slice();
      return '';
    }
    const raw = byteString(bytes);
    const isMixed = (codePage ?? WESTERN) === WESTERN && isMostlyUtf8(raw);
    if (!codePage) warnOfGuess(report, (codePage = isMixed ? WESTERN : await guessEncoding(bytes)));
    if (isMixed) return decodeMixed(raw);
    if (!MULTI_BYTE.includes(codePage)) return decodeAs(codePage, bytes);
    return (multiByte = new TextDecoder(codePage)).decode(all, { stream: !!chunk });
  };
}

function utf16Of(head: Uint8Array): string | undefined {
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  // With no byte order mark, the digits and punctuation of any of our formats leave a zero in every other byte.
  const sample = head.subarray(0, 1024);
  // Runs of zeros are a logger's padding.
  const isLoneZero = (at: number): boolean => !sample[at] && !!sample[at - 1] && !!sample[at + 1];
  const [even = 0, odd = 0] = [0, 1].map((side) => sample.filter((_, at) => at % 2 === side && isLoneZero(at)).length);
  if (Math.max(even, odd) < sample.length / 10) return undefined;
  return odd > even * 4 ? 'utf-16le' : even > odd * 4 ? 'utf-16be' : undefined;
}

function decoderFor(label: string): TextDecoder | undefined {
  try {
    return new TextDecoder(label);
  } catch {
    return undefined;
  }
}

/** Chooses the encoding from a byte order mark, or else the caller's `encoding` option, or else the XML declaration. */
export function chooseDecoder(head: Uint8Array, report: Report, chosen?: string): Decode {
  const start = byteString(head.subarray(0, 1024));
  if (chosen && !decoderFor(chosen))
    throw invalidArgument('“{encoding}” is not an encoding. Try one like windows-1251.', { encoding: String(chosen) });
  if (start.startsWith('\xef\xbb\xbf')) return lenientUtf8(report, false);
  const utf16 = utf16Of(head);
  const label = utf16 ?? chosen ?? /^\s*<\?xml[^>]*?encoding\s*=\s*["']([^"']+)/.exec(start)?.[1] ?? 'utf-8';
  const decoder = decoderFor(label);
  if (!decoder || decoder.encoding === 'utf-8' || (!utf16 && !chosen && decoder.encoding.startsWith('utf-16'))) {
    return lenientUtf8(report, false);
  }
  if (decoder.encoding === 'windows-1252') return lenientUtf8(report, true);
  return (bytes) => decoder.decode(bytes, { stream: !!bytes });
}
