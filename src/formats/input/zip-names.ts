// Windows and older zip programs write the names of entries in the computer's own code page, without saying which.

import { crc32 } from './crc32.js';
import { guessEncoding } from './guess-encoding.js';

const strictUtf8 = new TextDecoder('utf-8', { fatal: true });

/** The upper halves of the DOS code pages for Latin letters, which `TextDecoder` lacks. Drawing characters are `_`. */
const DOS_LATIN = {
  cp850:
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø_ƒáíóúñÑªº¿____¡«»_____ÁÂÀ______________ãÃ________ðÐÊËÈıÍÎÏ_____Ì_ÓßÔÒõÕµþÞÚÛÙýÝ_______§__°_______',
  cp852:
    'ÇüéâäůćçłëŐőîŹÄĆÉĹĺôöĽľŚśÖÜŤťŁ_čáíóúĄąŽžĘę_źČş«»_____ÁÂĚŞ____Żż_______Ăă________đĐĎËďŇÍÎě____ŢŮ_ÓßÔŃńňŠšŔÚŕŰýÝţ____ˇ_§__°__űŘř__',
  cp857:
    'ÇüéâäàåçêëèïîıÄÅÉæÆôöòûùİÖÜø£ØŞşáíóúñÑĞğ¿____¡«»_____ÁÂÀ______________ãÃ________ºªÊËÈ_ÍÎÏ_____Ì_ÓßÔÒõÕµ__ÚÛÙìÿ_______§__°_______',
  cp437:
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ_£__ƒáíóúñÑªº¿____¡«»________________________________________________αßΓπΣσµτΦΘΩδ_φε_________°___ⁿ___',
  cp775:
    'ĆüéāäģåćłēŖŗīŹÄÅÉæÆōöĢ_ŚśÖÜø£Ø__ĀĪóŻżź_______Ł«»_____ĄČĘĖ____ĮŠ_______ŲŪ_______Žąčęėįšųūž_______ÓßŌŃõÕµńĶķĻļņĒŅ______§__°_______',
};
const OTHER_ENCODINGS = ['ibm866', 'gb18030', 'big5', 'shift_jis', 'euc-kr', 'koi8-r', 'windows-874'].concat(
  Array.from({ length: 9 }, (_, digit) => `windows-125${digit}`),
);

const decodeDos = (upperHalf: string, bytes: Uint8Array): string =>
  Array.from(bytes, (byte) => (byte < 0x80 ? String.fromCharCode(byte) : upperHalf[byte - 0x80])).join('');

function tryUtf8(bytes: Uint8Array): string | undefined {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return undefined;
  }
}

/**
 * The name, if it is known for certain. The Unicode path `field` has a version, the checksum of the name that it stands
 * for, and the name in UTF-8. It is out of date if a program that does not know it has renamed the entry.
 */
export function unicodeName(name: Uint8Array, field?: Uint8Array): string | undefined {
  const isCurrent =
    field && field.length > 5 && new DataView(field.buffer, field.byteOffset).getUint32(1, true) === crc32(name);
  return (isCurrent ? tryUtf8(field.subarray(5)) : undefined) ?? tryUtf8(name);
}

/** Every way to read a name. An address in a document then shows which was meant. */
export function readingsOf(name: Uint8Array): string[] {
  return [
    ...OTHER_ENCODINGS.map((label) => new TextDecoder(label).decode(name)),
    ...Object.values(DOS_LATIN).map((upperHalf) => decodeDos(upperHalf, name)),
  ];
}

/** Drawing characters, and capitals after small letters, are signs of the wrong code page. */
const oddities = (text: string): number => text.match(/[^\p{L}\0-\x7f]|_|\p{Ll}[^\P{Lu}A-Z]/gu)?.length ?? 0;

/** Decodes the names that are still bytes, all in the one code page that suits them best. */
export async function decodeNames(names: (string | Uint8Array)[]): Promise<string[]> {
  const legacy = names.filter((name) => typeof name !== 'string');
  if (!legacy.length) return names as string[];
  const sample = Uint8Array.from(legacy.slice(0, 200).flatMap((name) => [...name, 10]));
  const guessed = await guessEncoding(sample);
  const decoder = new TextDecoder(guessed);
  const decoders = [(bytes: Uint8Array): string => decoder.decode(bytes)];
  // The detector knows no DOS code page for Latin letters. Those have an accent here and there among plain letters.
  const high = sample.filter((byte) => byte >= 0x80).length;
  const besideLetters = decodeDos('\x80'.repeat(128), sample).match(/(?<=[a-z])\x80{1,3}|\x80{1,3}(?=[a-z]{2})/gi);
  if (/^windows-125[0247]$/.test(guessed) || (besideLetters?.join('').length ?? 0) >= high * 0.9)
    decoders.unshift(
      ...Object.values(DOS_LATIN).map((upperHalf) => (bytes: Uint8Array) => decodeDos(upperHalf, bytes)),
    );
  const best = decoders.reduce((a, b) => (oddities(b(sample)) < oddities(a(sample)) ? b : a));
  return names.map((name) => (typeof name === 'string' ? name : best(name)));
}
