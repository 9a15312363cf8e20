import { build } from 'esbuild';
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ASSET_SUFFIX, FOR_BROWSERS } from './asset-imports.js';

const MAPLIBRE = '/node_modules/maplibre-gl/dist/maplibre-gl.mjs';

/** The esbuild plugin for asset imports. Nothing is copied: a file's URL is its path in the project. */
const assetsInPlace = {
  name: 'assets-in-place',
  setup(bundler) {
    bundler.onResolve({ filter: ASSET_SUFFIX }, ({ path, resolveDir }) => {
      const [specifier, suffix] = path.split('?');
      const isRelative = specifier.startsWith('.');
      const file = isRelative ? join(resolveDir, specifier) : fileURLToPath(import.meta.resolve(specifier));
      return { path: relative('.', file).replaceAll(sep, '/'), namespace: 'asset', pluginData: { suffix } };
    });
    bundler.onLoad({ filter: /./, namespace: 'asset' }, async ({ path, pluginData: { suffix } }) =>
      suffix === 'raw'
        ? { contents: await readFile(path), loader: 'text' }
        : { contents: `export default new URL('/${path}', import.meta.url).href;` },
    );
  },
};

/**
 * The test runner's plugin that serves each TypeScript file, a test or a worker, as one bundle with a source map.
 * Loading the same code as hundreds of modules takes longer than most test files take to run.
 */
function bundleOnRequest() {
  const bundles = new Map();
  let watcher;

  async function bundle(file) {
    const { outputFiles, metafile } = await build({
      ...FOR_BROWSERS,
      minify: false,
      entryPoints: [file],
      // Nothing is written. The name only places the source map beside the file.
      outfile: `${file}.js`,
      write: false,
      sourcemap: 'linked',
      sourcesContent: false,
      metafile: true,
      // MapLibre finds its default worker beside its own file, so it stays where it is.
      alias: { 'maplibre-gl': MAPLIBRE },
      external: [MAPLIBRE, '/__web-dev-server__web-socket.js'],
      plugins: [assetsInPlace],
    });
    const inputs = Object.keys(metafile.inputs).filter((path) => /^(src|test|scripts)\//.test(path));
    watcher?.add(inputs.map((path) => resolve(path)));
    const [map, code] = outputFiles.map(({ text }) => text);
    return { map, code };
  }

  return {
    name: 'bundle-on-request',
    serverStart({ fileWatcher }) {
      if (process.argv.includes('--watch')) watcher = fileWatcher.on('change', () => bundles.clear());
    },
    async serve({ path }) {
      const [, file, isMap] = /^\/((?:src|test)\/[\w/.-]+\.ts)(\.js\.map)?$/.exec(path) ?? [];
      if (!file || !existsSync(file)) return undefined;
      if (!bundles.has(file)) bundles.set(file, bundle(file));
      const { code, map } = await bundles.get(file);
      return isMap ? { body: map, type: 'json' } : { body: code, type: 'js' };
    },
  };
}

/** Settings with which the test runner serves the source, with no build beforehand. */
export const serveSource = {
  // Of the names for loopback, only this one keeps the server off the other interfaces.
  hostname: '127.1',
  plugins: [bundleOnRequest()],
};
