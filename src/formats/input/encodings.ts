// The code pages that can be detected and chosen, and what is needed to decode them.

/** Each `TextDecoder` label with its usual name, and the name that the detector knows it by. */
export const CODE_PAGES = {
  'windows-1252': { name: 'Windows-1252', detected: 'cp1252' },
  'windows-1250': { name: 'Windows-1250', detected: 'cp1250' },
  'windows-1257': { name: 'Windows-1257', detected: 'cp1257' },
  'windows-1254': { name: 'Windows-1254', detected: 'cp1254' },
  'windows-1251': { name: 'Windows-1251', detected: 'cp1251' },
  'koi8-r': { name: 'KOI8-R', detected: 'koi8-r' },
  ibm866: { name: 'CP866', detected: 'cp866' },
  'windows-1253': { name: 'Windows-1253', detected: 'cp1253' },
  'windows-1255': { name: 'Windows-1255', detected: 'cp1255' },
  'windows-1256': { name: 'Windows-1256', detected: 'cp1256' },
  'windows-874': { name: 'Windows-874', detected: 'cp874' },
  gb18030: { name: 'GBK', detected: 'gb18030' },
  big5: { name: 'Big5', detected: 'big5' },
  shift_jis: { name: 'Shift_JIS', detected: 'cp932' },
  'euc-jp': { name: 'EUC-JP', detected: 'euc-jp' },
  'euc-kr': { name: 'EUC-KR', detected: 'cp949' },
} as const;

export type CodePage = keyof typeof CODE_PAGES;

export const WESTERN = 'windows-1252';
export const LATIN: readonly CodePage[] = [WESTERN, 'windows-1250', 'windows-1257', 'windows-1254'];
export const MULTI_BYTE: readonly CodePage[] = ['gb18030', 'big5', 'shift_jis', 'euc-jp', 'euc-kr'];

// Some versions of Node decode windows-1252 as Latin-1, so these 32 characters are mapped here.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Decodes each byte as the character with that code. */
export function byteString(bytes: Uint8Array): string {
  return new TextDecoder('utf-16le').decode(Uint16Array.from(bytes));
}

/** The reverse of `byteString`. */
export const bytesOfString = (raw: string): Uint8Array => Uint8Array.from(raw, (byte) => byte.charCodeAt(0));

export function decodeWindows1252(raw: string): string {
  return raw.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]!);
}

export function decodeAs(codePage: CodePage, bytes: Uint8Array): string {
  return codePage === WESTERN ? decodeWindows1252(byteString(bytes)) : new TextDecoder(codePage).decode(bytes);
}
