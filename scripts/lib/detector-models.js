// jschardet ships language models for about a hundred encodings. Cairn asks it about sixteen, so the build leaves out
// the others, which are most of its size. This follows the files of the exact version in package.json.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { constants, deflateSync } from 'node:zlib';

const FOLDER = dirname(createRequire(import.meta.url).resolve('jschardet'));
const load = (path) => import(pathToFileURL(join(FOLDER, path)));

function wantedEncodings() {
  const source = readFileSync(new URL('../../src/formats/input/encodings.ts', import.meta.url), 'utf8');
  return [...source.matchAll(/detected: '([^']+)'/g)].map(([, name]) => name);
}

function bigEndian(method, size, value) {
  const bytes = Buffer.alloc(size);
  bytes[method](value);
  return bytes;
}
const uint32 = (value) => bigEndian('writeUInt32BE', 4, value);
const double = (value) => bigEndian('writeDoubleBE', 8, value);

/** The bytes of `models.bin` and `langnorm.bin`, with only the wanted models. */
async function smallerFiles() {
  const { lookupEncoding } = await load('registry.js');
  const format = await load('models/_format.js');
  const { models, norms } = format.parseModelsBin((await load('models/models.bin.js')).readBytes());
  const languageFile = (await load('models/langnorm.bin.js')).readBytes();
  const languageNorms = format.parseLangnormBin(languageFile, [...models.keys()]);
  const wanted = new Set(wantedEncodings().map(lookupEncoding));
  const names = [...models.keys()].filter((name) => wanted.has(lookupEncoding(name.split('/')[1])));
  return {
    models: Buffer.concat([
      format.MODELS_MAGIC,
      uint32(names.length),
      ...names.flatMap((name) => [uint32(Buffer.byteLength(name)), Buffer.from(name), double(norms.get(name))]),
      ...names.map((name) => models.get(name)),
    ]),
    langnorm: Buffer.concat([
      languageFile.subarray(0, format.LANGNORM_HEADER_SIZE),
      ...names.map((name) => double(languageNorms.get(name))),
    ]),
  };
}

/** An esbuild plugin that bundles jschardet from its modules, with the smaller files in place of its own. */
export const detectorModels = {
  name: 'detector-models',
  setup(plugin) {
    let files;
    plugin.onResolve({ filter: /^jschardet$/ }, () => ({ path: join(FOLDER, 'index.js') }));
    plugin.onResolve({ filter: /runtime\/decompress\.js$/ }, () => ({
      path: join(FOLDER, 'runtime/decompress.browser.js'),
    }));
    plugin.onLoad({ filter: /jschardet.*[\\/](models|langnorm)\.bin\.js$/ }, async ({ path }) => {
      const bytes = (await (files ??= smallerFiles()))[/(\w+)\.bin\.js$/.exec(path)[1]];
      // The library's own decompressor reads only fixed Huffman codes.
      const packed = deflateSync(bytes, { level: 9, strategy: constants.Z_FIXED }).toString('base64');
      const contents = `import { decompress } from '../runtime/decompress.js';
        export const readBytes = () => decompress(Uint8Array.from(atob('${packed}'), (byte) => byte.charCodeAt(0)));`;
      return { contents };
    });
  },
};
