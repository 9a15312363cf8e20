import { build } from 'esbuild';
import { createHash } from 'node:crypto';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join, parse, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { detectorModels } from './detector-models.js';

/** The import suffixes declared in src/assets.d.ts. */
export const ASSET_SUFFIX = /\?(worker&url|url|raw)$/;

/** Settings for code that a browser runs as it is. */
export const FOR_BROWSERS = {
  bundle: true,
  format: 'esm',
  target: 'es2022',
  minify: true,
  charset: 'utf8',
  define: { 'process.env.NODE_ENV': '"production"' },
  logLevel: 'warning',
};

const workers = new Map();
const NO_URL = 'export default "about:invalid";';

/** A user's bundler copies a worker as it is and renames the files around it, so a worker gets their URLs from its page. */
const noAssetUrls = {
  name: 'no-asset-urls',
  setup(plugin) {
    plugin.onResolve({ filter: /\?worker&url$/ }, ({ path }) => ({ path, namespace: 'no-url' }));
    plugin.onLoad({ filter: /./, namespace: 'no-url' }, () => ({ contents: NO_URL }));
  },
};

function bundleWorker(path) {
  if (!workers.has(path)) {
    const built = build({ ...FOR_BROWSERS, entryPoints: [path], write: false, plugins: [noAssetUrls, detectorModels] });
    workers.set(
      path,
      built.then(({ outputFiles }) => outputFiles[0].contents),
    );
  }
  return workers.get(path);
}

/** A dependency's source map is not shipped, and a dev server prints an error for a script that still names one. */
const readScript = async (path) => (await readFile(path, 'utf8')).replace(/^\/\/# sourceMappingURL=.*/m, '');

/**
 * The esbuild plugin for those suffixes. Files land beside the chunks and are referred to as
 * `new URL('./file', import.meta.url)`, the one form that users' bundlers follow with no settings. Without `outdir`,
 * no files are written.
 */
export function assetImports(outdir) {
  return {
    name: 'asset-imports',
    setup(plugin) {
      plugin.onResolve({ filter: ASSET_SUFFIX }, ({ path, resolveDir }) => {
        const [specifier, suffix] = path.split('?');
        const isRelative = specifier.startsWith('.');
        const file = isRelative ? join(resolveDir, specifier) : fileURLToPath(import.meta.resolve(specifier));
        return { path: relative('.', file), namespace: 'asset', pluginData: { suffix } };
      });
      plugin.onLoad({ filter: /./, namespace: 'asset' }, async ({ path, pluginData: { suffix } }) => {
        if (suffix === 'raw') return { contents: await readFile(path), loader: 'text' };
        if (!outdir) return { contents: NO_URL };
        const isWorker = suffix === 'worker&url';
        const { name, ext } = parse(path);
        const bytes = await (isWorker ? bundleWorker(path) : ext === '.mjs' ? readScript(path) : readFile(path));
        const hash = createHash('sha256').update(bytes).digest('hex').slice(0, 8);
        const file = `${name}-${hash}${isWorker || ext === '.mjs' ? '.js' : ext}`;
        await mkdir(outdir, { recursive: true });
        await writeFile(join(outdir, file), bytes);
        return { contents: `export default new URL('./${file}', import.meta.url).href;` };
      });
    },
  };
}
