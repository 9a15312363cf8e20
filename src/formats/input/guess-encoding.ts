// Tells which code page a text is in. The detector's statistics are unsure of a few short names, so each reading is
// also checked for spelling that no language has.
import type * as Detector from './detector.js';
import {
  byteString,
  bytesOfString,
  CODE_PAGES,
  decodeAs,
  LATIN,
  MULTI_BYTE,
  WESTERN,
  type CodePage,
} from './encodings.js';
import { everydayWeight, kanaShare, misspeltShare } from './spelling.js';

const MAX_SAMPLE_LENGTH = 8000;
/** What the detector reports when nothing matches. */
const FALLBACK_CONFIDENCE = 0.1;

let detectorUrl: string | undefined;

/** A bundler renames files without looking inside a worker's, so a worker is told by its page where the detector is. */
export function setDetectorUrl(url: string): void {
  detectorUrl = url;
}

async function loadDetector(): Promise<typeof Detector> {
  const url = detectorUrl ?? (await import('./detector-url.js')).detectorUrl;
  return import(/* @vite-ignore */ /* webpackIgnore: true */ url);
}

/**
 * The words and cells that have non-ASCII bytes, since digits and markup would drown them. No code page has these
 * separators inside a character. Binary data gives nothing.
 */
function sampleOf(bytes: Uint8Array): string {
  const cells = byteString(bytes)
    .split(/[\t\n\r,;<>"]/)
    .filter((cell) => /[\x80-\xff]/.test(cell));
  const text = cells.filter((cell) => !/[^ -\xff]/.test(cell.replace(/\0+$/, '')));
  if (text.length < cells.length * 0.8) return '';
  const words = [...new Set(text)].join(' ').replaceAll('\0', '');
  const end = words.length > MAX_SAMPLE_LENGTH ? words.lastIndexOf(' ', MAX_SAMPLE_LENGTH) : words.length;
  return ` ${words.slice(0, end > 0 ? end : MAX_SAMPLE_LENGTH)} `;
}

/** The detector's models are of running text, and take names in capitals for another alphabet. */
function inSmallLetters(sample: Uint8Array, codePage: CodePage): Uint8Array {
  if (MULTI_BYTE.includes(codePage)) return sample;
  const letters = decodeAs(
    codePage,
    new Uint8Array(256).map((_, byte) => byte),
  );
  const text = decodeAs(codePage, sample).replace(/(?<=\p{Lu})\p{Lu}/gu, (letter) => letter.toLowerCase()[0]!);
  return sample.map((byte, at) => (letters.includes(text[at]!) ? letters.indexOf(text[at]!) : byte));
}

/** How well the sample fits the languages of one code page, from 0 to 1. */
function languageFit({ detectAll }: typeof Detector, codePage: CodePage, sample: Uint8Array): number {
  // The detector falls back on Windows-1252, and writes to the console if that is not allowed.
  const detectEncodings = [CODE_PAGES[codePage].detected, CODE_PAGES[WESTERN].detected];
  const results = detectAll(sample, { detectEncodings, minimumThreshold: 0 });
  const own = results.find(({ encoding }) => !!encoding?.endsWith('1252') === (codePage === WESTERN));
  return own && own.confidence !== FALLBACK_CONFIDENCE ? own.confidence : 0;
}

/** The commonest code pages are favoured, so that another must fit clearly better. */
function weightOf(codePage: CodePage, text: string): number {
  // Turkish ğ, ş and ı are Icelandic ð, þ and ý, but Icelandic has other accents too.
  if (codePage === WESTERN) return /[ðþý]/i.test(text) && !/[áéíóúæø]/i.test(text) ? 0.7 : 1.6;
  // Hebrew reads as Cyrillic or Greek with no capitals, or in KOI8-R with nothing else.
  if (codePage === 'windows-1251') return /[А-Я]/.test(text) ? 1.3 : 1;
  if (codePage === 'windows-1253') return /[Ά-Ω]/.test(text) ? 1 : 0.6;
  if (codePage === 'koi8-r') return /[а-я]/.test(text) ? 1 : 0.5;
  return codePage === 'gb18030' ? 1.3 : 1;
}

/** The likeliest code page of bytes that are not UTF-8. If the detector cannot be loaded, spelling alone decides. */
export async function guessEncoding(bytes: Uint8Array): Promise<CodePage> {
  const raw = sampleOf(bytes);
  const sample = bytesOfString(raw);
  const western = decodeAs(WESTERN, sample);
  const candidates = misspeltShare(western, WESTERN) ? (Object.keys(CODE_PAGES) as CodePage[]) : LATIN;
  const readings = candidates.map((codePage) => ({ codePage, text: decodeAs(codePage, sample) }));
  // A Latin code page that gives the same letters as Windows-1252 is no rival.
  const distinct = readings.filter(({ codePage, text }) => codePage === WESTERN || text !== western);
  if (distinct.length === 1) return WESTERN;

  const detector = await loadDetector().catch(() => undefined);
  const scored = distinct.map(({ codePage, text }) => {
    const fit = detector ? languageFit(detector, codePage, inSmallLetters(sample, codePage)) : 0;
    // The detector refuses a text that is all kana, since its characters have too few different first bytes.
    const kana = codePage === 'shift_jis' || codePage === 'euc-jp' ? kanaShare(text) / 3 : 0;
    const spelling = (1.01 - misspeltShare(text, codePage)) ** 3 * everydayWeight(raw, codePage);
    return { codePage, score: (Math.max(fit, kana) + 0.01) * weightOf(codePage, text) * spelling };
  });
  return scored.reduce((best, each) => (each.score > best.score ? each : best)).codePage;
}
