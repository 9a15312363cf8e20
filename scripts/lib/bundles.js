import { build } from 'esbuild';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { assetImports, FOR_BROWSERS } from './asset-imports.js';
import { writeLicences } from './licences.js';

const LIBRARIES = ['geo', 'formats', 'landmarks', 'device', 'navigation', 'micro3d'];

/** The name of every tag without its prefix: each is a folder of src/elements with an index.ts. */
export const tagNames = () => readdirSync('src/elements').filter((name) => existsSync(`src/elements/${name}/index.ts`));

const libraryEntries = () => ({
  ...Object.fromEntries(LIBRARIES.map((name) => [name, `src/${name}/index.ts`]).filter(([, path]) => existsSync(path))),
  language: 'src/elements/shared/language/index.ts',
});

/** Lucide is 37 MB for a few kilobytes of icons, and Workbox throws in Node unless it is built for production. */
const builtIn = {
  name: 'built-in',
  setup(bundler) {
    const filter = /^(lucide\/|workbox-(expiration|core))/;
    bundler.onResolve({ filter }, ({ path }) => ({ path: fileURLToPath(import.meta.resolve(path)) }));
  },
};

/**
 * esbuild writes an empty chunk for a shared module that only re-exports, and other chunks import it. The service
 * worker takes an empty script for a failed download, so none of those chunks would load offline.
 */
function fillEmptyChunks(outdir) {
  for (const file of readdirSync(outdir)) {
    const path = join(outdir, file);
    if (file.endsWith('.js') && !statSync(path).size) writeFileSync(path, 'export {};\n');
  }
}

/** The package for bundlers and Node. Dependencies stay imports; workers are complete files. */
export async function buildLibrary(outdir) {
  rmSync(outdir, { recursive: true, force: true });
  await build({
    entryPoints: {
      index: 'src/index.ts',
      'service-worker': 'src/offline/service-worker/index.ts',
      ...libraryEntries(),
      ...Object.fromEntries(tagNames().map((name) => [`element-${name}`, `src/elements/${name}/index.ts`])),
    },
    outdir,
    bundle: true,
    splitting: true,
    format: 'esm',
    target: 'es2022',
    charset: 'utf8',
    packages: 'external',
    define: FOR_BROWSERS.define,
    plugins: [assetImports(outdir), builtIn],
    logLevel: 'warning',
  });
  fillEmptyChunks(outdir);
  writeLicences(outdir);
}

/** The command line, as one file for Node. It finds the kit in the script-tag folder beside its own. */
export async function buildCli(outdir) {
  rmSync(outdir, { recursive: true, force: true });
  await build({
    entryPoints: ['src/cli/index.ts'],
    outdir,
    bundle: true,
    format: 'esm',
    platform: 'node',
    target: 'node20.19',
    charset: 'utf8',
    packages: 'external',
    plugins: [assetImports(outdir), builtIn],
    logLevel: 'warning',
  });
}

/** A minifier leaves template literals alone, so the comments and indentation of styles are taken out beforehand. */
const compactStyles = {
  name: 'compact-styles',
  setup(bundler) {
    const compact = (css) =>
      css.replace(/\/\*[^]*?\*\//g, '').replace(/(?<=[{};])\n\s*|(?<=^ +[\w-]+:) | (?=\{$)/gm, '');
    bundler.onLoad({ filter: /\.styles\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace(/css`[^`]*`/g, compact),
      loader: 'ts',
    }));
  },
};

/** The self-contained folder for a script tag. */
export async function buildCdn(outdir) {
  rmSync(outdir, { recursive: true, force: true });
  await build({
    ...FOR_BROWSERS,
    entryPoints: { cairn: 'src/autoloader.ts', ...libraryEntries() },
    outdir,
    splitting: true,
    // Licence notices go in a file beside each chunk, so that they ship with the kit and no page downloads them.
    legalComments: 'external',
    plugins: [assetImports(outdir), compactStyles],
  });
  fillEmptyChunks(outdir);
  writeLicences(outdir);

  // The service worker carries the list of the kit's files, so that a new kit is always a new worker.
  const files = readdirSync(outdir)
    .filter((file) => !file.endsWith('.LEGAL.txt'))
    .sort();
  const hash = createHash('sha256');
  for (const file of files) hash.update(readFileSync(join(outdir, file)));
  const kit = { version: hash.digest('hex').slice(0, 12), files };
  const sizes = Object.fromEntries(files.map((file) => [file, readFileSync(join(outdir, file)).length]));
  await build({
    ...FOR_BROWSERS,
    format: 'iife',
    entryPoints: { 'cairn-sw': 'src/offline/service-worker/standalone.ts' },
    outdir,
    define: { ...FOR_BROWSERS.define, CAIRN_KIT: JSON.stringify(kit), CAIRN_KIT_SIZES: JSON.stringify(sizes) },
  });
}
