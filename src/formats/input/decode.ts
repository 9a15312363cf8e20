import { invalidArgument } from '../../core/errors.js';
import type { Report } from '../report.js';

/** Called with each chunk, and then with none at the end. */
type Decode = (bytes?: Uint8Array) => string;

// Some versions of Node decode windows-1252 as Latin-1, so these 32 characters are mapped here.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/;
const SEQUENCE_OR_BYTE = RegExp(`${UTF8_SEQUENCE.source}|[\\x80-\\xff]`, 'g');

/** Decodes each byte as the character with that code. */
export function byteString(bytes: Uint8Array): string {
  return new TextDecoder('utf-16le').decode(Uint16Array.from(bytes));
}

function decodeWindows1252(raw: string): string {
  return raw.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]!);
}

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

/** Reads UTF-8 where the bytes are valid UTF-8, and a code page elsewhere, since either may be mislabelled. */
function lenientUtf8(report: Report, declaredWestern: boolean): Decode {
  const strict = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  const lenient = new TextDecoder();
  let carried: Uint8Array = new Uint8Array();
  let cyrillic: boolean | undefined;

  function guess(bytes: Uint8Array): string {
    const raw = byteString(bytes);
    const pieces = raw.match(SEQUENCE_OR_BYTE) ?? [];
    const invalidBytes = pieces.filter((piece) => piece.length === 1).length;
    const mostlyUtf8 = invalidBytes * 2 <= pieces.length;
    // Western words have an accent here and there; Cyrillic words are made of nothing but high bytes.
    cyrillic ??=
      !declaredWestern && !mostlyUtf8 && (raw.match(/[\xc0-\xff]{4,}/g) ?? []).join('').length > invalidBytes / 2;
    const key =
      'The text is not valid UTF-8, so it was read as Windows-{codePage}. If letters look wrong, save it as UTF-8.';
    if (!declaredWestern) report.warnOnce('guessed-encoding', key, { codePage: cyrillic ? '1251' : '1252' });
    if (cyrillic) return new TextDecoder('windows-1251').decode(bytes);
    if (!mostlyUtf8) return decodeWindows1252(raw);
    return raw.replace(SEQUENCE_OR_BYTE, (piece) =>
      piece.length === 1
        ? decodeWindows1252(piece)
        : lenient.decode(Uint8Array.from(piece, (byte) => byte.charCodeAt(0))),
    );
  }

  return (chunk) => {
    const all = chunk ? joinBytes(carried, chunk) : carried;
    const bytes = all.subarray(0, chunk ? wholeLength(all) : all.length);
    carried = all.slice(bytes.length);
    try {
      return strict.decode(bytes);
    } catch {
      return guess(bytes);
    }
  };
}

function utf16Of(head: Uint8Array): string | undefined {
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  // With no byte order mark, the digits and punctuation of any of our formats leave a zero in every other byte.
  const sample = head.subarray(0, 1024);
  const [even = 0, odd = 0] = [0, 1].map((side) => sample.filter((byte, at) => !byte && at % 2 === side).length);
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
