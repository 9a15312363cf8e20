// Builds the library, the script-tag folder and the command line into dist/, or into the folder that CAIRN_DIST names.
import { rmSync } from 'node:fs';
import { buildCdn, buildCli, buildLibrary } from './lib/bundles.js';

const dist = process.env.CAIRN_DIST ?? 'dist';
rmSync(`${dist}/types`, { recursive: true, force: true });
await Promise.all([buildLibrary(`${dist}/lib`), buildCdn(`${dist}/cdn`), buildCli(`${dist}/cli`)]);
