import type { Warning } from '../../../core/errors.js';
import { t } from '../../../core/text.js';
import { CODE_PAGES, type CodePage } from '../../../formats/input/encodings.js';
import { valuesOf } from './choices.js';

const LANGUAGES: Record<CodePage, () => string> = {
  'windows-1252': () => t('Western European'),
  'windows-1250': () => t('Central European'),
  'windows-1257': () => t('Baltic'),
  'windows-1254': () => t('Turkish'),
  'windows-1251': () => t('Cyrillic'),
  'koi8-r': () => t('Cyrillic'),
  ibm866: () => t('Cyrillic'),
  'windows-1253': () => t('Greek'),
  'windows-1255': () => t('Hebrew'),
  'windows-1256': () => t('Arabic'),
  'windows-874': () => t('Thai'),
  gb18030: () => t('Simplified Chinese'),
  big5: () => t('Traditional Chinese'),
  shift_jis: () => t('Japanese'),
  'euc-jp': () => t('Japanese'),
  'euc-kr': () => t('Korean'),
};

/** Encodings that are not detected, but that old Macs and Vietnamese Windows save in. */
const OTHERS: Record<string, () => string> = {
  macintosh: () => `${t('Western European')} (Mac OS Roman)`,
  'iso-8859-2': () => `${t('Central European')} (ISO-8859-2)`,
  'windows-1258': () => `${t('Vietnamese')} (Windows-1258)`,
};

const DETECTED = Object.keys(CODE_PAGES) as CodePage[];

/** The encodings to choose from, as labels for `TextDecoder` and names for people, in the order of their names. */
export function encodingNames(): [label: string, name: string][] {
  const names = [
    ...DETECTED.map((label): [string, string] => [label, `${LANGUAGES[label]()} (${CODE_PAGES[label].name})`]),
    ...Object.entries(OTHERS).map(([label, name]): [string, string] => [label, name()]),
  ];
  return names.sort(([, a], [, b]) => a.localeCompare(b));
}

/** The label of the encoding that a `guessed-encoding` warning names. */
export function guessedEncoding(warning: Warning): string | undefined {
  return DETECTED.find((label) => CODE_PAGES[label].name.replace('Windows-', '') === valuesOf(warning).codePage);
}
