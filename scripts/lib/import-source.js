import { build } from 'esbuild';
import { resolve } from 'node:path';
import { assetImports } from './asset-imports.js';

/** Imports a TypeScript module of the project into Node, which cannot read one by itself. `path` is relative to the project. */
export async function importSource(path) {
  const { outputFiles } = await build({
    entryPoints: [resolve(import.meta.dirname, '../..', path)],
    bundle: true,
    format: 'esm',
    platform: 'node',
    write: false,
    plugins: [assetImports()],
    footer: { js: `//# sourceURL=${path}` },
    logLevel: 'warning',
  });
  return import(`data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString('base64')}`);
}
