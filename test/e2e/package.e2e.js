import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { importedPackages } from '../../scripts/lib/licences.js';
import { TAGS } from './every-tag.js';
import { DIST } from './support.js';

const { dependencies, exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const load = (path) => import(pathToFileURL(resolve(path.replace('./dist', DIST))));

test('the package depends on what its library and its command line import, and on nothing else', () => {
  const declared = Object.keys(dependencies).filter((name) => !name.startsWith('@types/'));
  const imported = ['lib', 'cli'].flatMap((folder) => [...importedPackages(`${DIST}/${folder}`, /\.js$/)]);
  assert.deepEqual([...new Set(imported)].sort(), declared.sort());
});

test('MapLibre is pinned to the version whose worker is shipped', () => {
  const { version } = JSON.parse(readFileSync('node_modules/maplibre-gl/package.json', 'utf8'));
  assert.equal(dependencies['maplibre-gl'], version);
});

test('every package that may be built in has the text of its licence in the notices', () => {
  for (const folder of ['cdn', 'lib']) {
    const [, ...sections] = readFileSync(`${DIST}/${folder}/LICENCES.LEGAL.txt`, 'utf8').split(/^(?=\S+ \d\S*\n=+$)/m);
    assert.ok(sections.length > 20);
    const bare = sections.filter((text) => !/permission|redistribution/i.test(text));
    assert.deepEqual(bare, []);
  }
});

test('no built file names a source map, since none is shipped', () => {
  const paths = ['cdn', 'lib'].flatMap((folder) =>
    readdirSync(`${DIST}/${folder}`).map((name) => `${DIST}/${folder}/${name}`),
  );
  assert.deepEqual(
    paths.filter((path) => /# sourceMappingURL=/.test(readFileSync(path, 'utf8'))),
    [],
  );
});

test('every entry can be imported in Node, and the main one has every tag', async () => {
  for (const { default: path } of Object.values(exports)) if (path && !path.includes('*')) await load(path);
  const main = Object.values(await load(exports['.'].default));
  for (const tag of TAGS) {
    const [element] = Object.values(
      await load(exports['./elements/*'].default.replace('*', tag.replace('cairn-', ''))),
    );
    assert.ok(main.includes(element), tag);
  }
});
