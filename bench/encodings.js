// Measures how often the code page of a short CSV file is detected: `node bench/encodings.js`, after a build.
// The place names are those of the iso-codes package (Debian and most other Linux systems), which must be installed.
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const { readOverlay } = await import(pathToFileURL(resolve(process.env.CAIRN_DIST ?? 'dist', 'lib/formats.js')));

const FILES_PER_SET = 300;
const REGIONS = JSON.parse(readFileSync('/usr/share/iso-codes/json/iso_3166-2.json', 'utf8'))['3166-2'];

/** The regions of some countries, as they are written there. */
const regionsOf = (...countries) =>
  REGIONS.filter(({ code }) => countries.includes(code.slice(0, 2))).map(({ name }) => name);

/** The world's countries and regions in one language, from its gettext catalogues. */
function translated(language) {
  const paths = [1, 2].map((part) => `/usr/share/locale/${language}/LC_MESSAGES/iso_3166-${part}.mo`);
  return paths.filter(existsSync).flatMap((path) => {
    const file = readFileSync(path);
    return Array.from({ length: file.readUInt32LE(8) - 1 }, (_, index) => {
      const entry = file.readUInt32LE(16) + 8 * (index + 1);
      const start = file.readUInt32LE(entry + 4);
      return file.toString('utf8', start, start + file.readUInt32LE(entry));
    }).filter((name) => !/[a-z]/i.test(name));
  });
}

const capitals = (names) => names.map((name) => name.toUpperCase());
const WESTERN = ['FR', 'DE', 'AT', 'CH', 'ES', 'MX', 'CO', 'PT', 'BR', 'SE', 'NO', 'DK', 'FI', 'IT', 'NL', 'BE'];
const SETS = [
  ['French', 'windows-1252', regionsOf('FR', 'SN', 'BF', 'CI', 'HT')],
  ['German', 'windows-1252', regionsOf('DE', 'AT', 'CH')],
  ['Spanish', 'windows-1252', regionsOf('ES', 'MX', 'CO', 'AR')],
  ['Portuguese', 'windows-1252', regionsOf('PT', 'BR', 'CV')],
  ['Nordic', 'windows-1252', regionsOf('SE', 'NO', 'DK', 'FI')],
  ['Icelandic', 'windows-1252', regionsOf('IS')],
  ['Western, mixed', 'windows-1252', regionsOf(...WESTERN)],
  ['Western, capitals', 'windows-1252', capitals(regionsOf(...WESTERN))],
  ['Russian', 'windows-1251', translated('ru')],
  ['Russian, capitals', 'windows-1251', capitals(translated('ru'))],
  ['Russian, small letters', 'windows-1251', translated('ru').map((name) => name.toLowerCase())],
  ['Ukrainian', 'windows-1251', translated('uk')],
  ['Bulgarian', 'windows-1251', translated('bg')],
  ['Serbian', 'windows-1251', translated('sr')],
  ['Russian', 'koi8-r', translated('ru')],
  ['Russian', 'ibm866', translated('ru')],
  ['Chinese', 'gbk', translated('zh_CN')],
  ['Chinese', 'big5', translated('zh_TW')],
  ['Japanese', 'shift_jis', translated('ja')],
  ['Japanese', 'euc-jp', translated('ja')],
  ['Japanese, kanji only', 'shift_jis', translated('ja').filter((name) => /^\p{sc=Han}+$/u.test(name))],
  ['Japanese, kanji only', 'euc-jp', translated('ja').filter((name) => /^\p{sc=Han}+$/u.test(name))],
  ['Korean', 'euc-kr', translated('ko')],
  ['Turkish', 'windows-1254', regionsOf('TR')],
  ['Greek', 'windows-1253', translated('el')],
  ['Hebrew', 'windows-1255', translated('he')],
  ['Arabic', 'windows-1256', translated('ar')],
  ['Thai', 'windows-874', translated('th')],
  ['Polish', 'windows-1250', regionsOf('PL')],
  ['Czech and Slovak', 'windows-1250', regionsOf('CZ', 'SK')],
  ['Hungarian', 'windows-1250', regionsOf('HU')],
  ['Croatian and Slovene', 'windows-1250', regionsOf('HR', 'SI')],
  ['Lithuanian', 'windows-1257', regionsOf('LT')],
  ['Latvian', 'windows-1257', regionsOf('LV')],
];

/** The bytes of each character of an encoding. */
function tableOf(encoding) {
  const decoder = new TextDecoder(encoding);
  const table = new Map();
  for (let code = 0; code < 0x10000; code = code === 0xff ? 0x8140 : code + 1) {
    const bytes = code < 0x100 ? [code] : [code >> 8, code & 0xff];
    const text = decoder.decode(Uint8Array.from(bytes));
    if (text.length === 1 && !table.has(text)) table.set(text, bytes);
  }
  return table;
}

let seed = Number(process.argv[2] ?? 1);
const random = () => (seed = (seed * 16807) % 2147483647) / 2147483647;

async function hitRate(names, table, fewest, most) {
  let hits = 0;
  for (let files = 0; files < FILES_PER_SET;) {
    const length = fewest + Math.floor(random() * (most - fewest + 1));
    const chosen = Array.from({ length }, () => names[Math.floor(random() * names.length)]);
    if (!/\P{ASCII}/u.test(chosen.join(''))) continue;
    files++;
    const rows = chosen.map((name) => `"${name}",${(40 + random()).toFixed(5)},${(20 + random()).toFixed(5)}\n`);
    const bytes = Uint8Array.from([...`name,lat,lon\n${rows.join('')}`].flatMap((letter) => table.get(letter)));
    const { features } = await readOverlay(bytes);
    if (features.every(({ properties }, row) => properties.name === chosen[row].trim())) hits++;
  }
  return `${((100 * hits) / FILES_PER_SET).toFixed(1)}%`;
}

console.log('Names\tEncoding\tPool\t2 to 5 rows\t6 to 20 rows');
for (const [language, encoding, all] of SETS) {
  const table = tableOf(encoding);
  const names = all.filter((name) => !name.includes('"') && [...name].every((letter) => table.has(letter)));
  const rates = [await hitRate(names, table, 2, 5), await hitRate(names, table, 6, 20)];
  console.log([language, encoding, names.length, ...rates].join('\t'));
}
