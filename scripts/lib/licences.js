import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const read = (...path) => readFileSync(join(...path), 'utf8');

/** The packages that the files under a folder import. */
export function importedPackages(folder, pattern) {
  const files = readdirSync(folder, { recursive: true }).filter((file) => pattern.test(file));
  const statement =
    /(?:^(?:import|export|\}) (?:[^'"\n]* )?from |^import |\bimport\()['"]((?:@[\w-]+\/)?\w[\w.-]*)[/'"]/gm;
  return new Set(files.flatMap((file) => [...read(folder, file).matchAll(statement)].map(([, name]) => name)));
}

const [BSD, MIT] = ['node_modules/lit/LICENSE', 'LICENSE'];

/** Packages that leave their notice out: a file with the same terms, and the holder that their source names. */
const UNWRITTEN = {
  '@lit-labs/ssr-dom-shim': [BSD, 'Copyright 2019 Google LLC'],
  '@mapbox/jsonlint-lines-primitives': [MIT, 'Copyright (C) 2012 Zachary Carter'],
  pmtiles: [BSD, 'Copyright 2021 Protomaps LLC'],
  'terra-draw': [MIT, 'Copyright 2022 James Milner'],
  'terra-draw-maplibre-gl-adapter': [MIT, 'Copyright 2022 James Milner'],
};

function noticeOf(name, folder) {
  if (name in UNWRITTEN) {
    const [terms, holder] = UNWRITTEN[name];
    return read(terms)
      .replace(/^Copyright.*/m, holder)
      .trim();
  }
  const textsOf = (pattern) =>
    readdirSync(folder)
      .filter((file) => pattern.test(file))
      .map((file) => read(folder, file).trim())
      .join('\n\n');
  return textsOf(/^(licen[cs]e|copying|notice)/i) || /^#+ Licen[cs]e.*\s+([^]+)/im.exec(textsOf(/^readme/i))?.[1];
}

/** Adds a package's notice, and those of its dependencies: some, like MapLibre, come with theirs built in. */
function collect(notices, name, parent = '.') {
  const folder = [parent, '.'].map((each) => join(each, 'node_modules', name)).find(existsSync);
  if (!folder || name.startsWith('@types/')) return;
  const { version, license, dependencies = {} } = JSON.parse(read(folder, 'package.json'));
  const title = `${name} ${version}`;
  if (notices.has(title)) return;
  notices.set(title, noticeOf(name, folder) ?? `Licence: ${license ?? 'see the package'}`);
  for (const dependency of Object.keys(dependencies)) collect(notices, dependency, folder);
}

/** Writes the kit's licence, and that of all code that may be bundled with it, into a built folder. */
export function writeLicences(outdir) {
  const notices = new Map();
  for (const name of importedPackages('src', /\.ts$/)) collect(notices, name);
  const sections = [
    ['Cairn', read('LICENSE').trim()],
    ['The built-in world map and regions', 'Made with Natural Earth, which is in the public domain.'],
    ['The geoid', 'Made from EGM96, by NASA and the NGA, which is in the public domain.'],
    ['The outlines of countries', read('node_modules/@rapideditor/country-coder/LICENSE.md').trim()],
    ...[...notices].sort(([a], [b]) => (a < b ? -1 : 1)),
  ];
  const text = sections.map(([title, body]) => `${title}\n${'='.repeat(title.length)}\n\n${body}\n`).join('\n\n');
  writeFileSync(join(outdir, 'LICENCES.LEGAL.txt'), text);
}
