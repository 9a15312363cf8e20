import { invalidArgument } from '../core/errors.js';
import { copyKit } from './copy.js';
import { areaWithMargin, readDataFile, type DataFile } from './data-file.js';
import type { Environment } from './environment.js';
import { extract, type ExtractOptions } from './extract/extract.js';
import { init } from './init/init.js';
import { parseBbox, parseWholeNumber } from './option-values.js';
import { DEFAULT_PORT, serve } from './serve/serve.js';
import type { Terminal } from './terminal.js';

/** The value of each option that was given. */
export interface Values {
  around?: string;
  bbox?: string;
  from?: string;
  'max-zoom'?: string;
  port?: string;
  'worker-only'?: boolean;
  folder?: string;
  force?: boolean;
  help?: boolean;
}

export interface Command {
  usage: string;
  options: Record<string, { type: 'string' | 'boolean' }>;
  /** The path to use if none is given. */
  defaultPath?: string;
  run(path: string, values: Values, environment: Environment, terminal: Terminal): Promise<void> | void;
}

const [TEXT, FLAG] = [{ type: 'string' }, { type: 'boolean' }] as const;

const AREA_OPTIONS = { around: TEXT, bbox: TEXT, from: TEXT, 'max-zoom': TEXT };

const AREA_USAGE = `  --around <file>   The area of a KML, KMZ, GPX, GeoJSON, CSV or LMX file, plus a margin
  --bbox w,s,e,n    The area as west, south, east and north, in degrees
  --from <archive>  The PMTiles file or URL to cut from. By default, the newest Protomaps build
  --max-zoom <n>    Leave out the tiles above this zoom`;

/** Reads the options that `init` and `extract` share. */
async function readAreaOptions(
  values: Values,
  { signal }: Environment,
  terminal: Terminal,
): Promise<{ data?: DataFile; cut?: ExtractOptions }> {
  const { around, bbox, from } = values;
  if (around !== undefined && bbox !== undefined) throw invalidArgument('Give either --around or --bbox, not both.');
  // A shell variable that is not set must not start a download from the default source.
  if (from?.trim() === '') throw invalidArgument('--from needs the path or the URL of a PMTiles archive.');
  const maxZoom = parseWholeNumber('--max-zoom', values['max-zoom'], 30);
  if (bbox !== undefined) return { cut: { area: parseBbox(bbox), from, maxZoom } };
  if (around === undefined) return {};
  const data = await readDataFile(around, terminal, signal);
  return { data, cut: { area: areaWithMargin(data.area), from, maxZoom } };
}

export const COMMANDS: Record<string, Command> = {
  init: {
    usage: `Usage: cairn-elements init <folder> [--around <file> | --bbox w,s,e,n] [options]

Writes an offline site: index.html, the kit, its service worker, your file and map.pmtiles. With no area, the page
shows the built-in world. Run it again to update the site. Files that you have edited are left alone.

${AREA_USAGE}`,
    options: AREA_OPTIONS,
    async run(site, values, environment, terminal) {
      const options = await readAreaOptions(values, environment, terminal);
      if (!options.cut && (values.from ?? values['max-zoom']) !== undefined) {
        terminal.warn('No map is cut, since --from and --max-zoom need an area: add --around or --bbox.');
      }
      await init(site, options, environment, terminal);
    },
  },
  extract: {
    usage: `Usage: cairn-elements extract <out.pmtiles> (--around <file> | --bbox w,s,e,n) [options]

Cuts an area out of a PMTiles archive, and downloads only that part of it.

${AREA_USAGE}`,
    options: AREA_OPTIONS,
    async run(output, values, environment, terminal) {
      const { cut } = await readAreaOptions(values, environment, terminal);
      if (!cut) throw invalidArgument('Say which area to extract, with --around <file> or --bbox w,s,e,n.');
      await extract(output, cut, environment, terminal);
    },
  },
  serve: {
    usage: `Usage: cairn-elements serve <folder> [options]

Serves a folder to this computer alone, with the range requests that PMTiles archives need.

  --port <n>  The port. By default ${DEFAULT_PORT}, or the next one that is free`,
    options: { port: TEXT },
    defaultPath: '.',
    run: (folder, { port }, { signal }, terminal) =>
      serve(folder, parseWholeNumber('--port', port, 65_535), signal, terminal),
  },
  copy: {
    usage: `Usage: cairn-elements copy <site> [options]

Copies the kit to <site>/cairn/ and its service worker to <site>/cairn-sw.js. Run it again to update them.

  --worker-only    Copy only the service worker, for a site that bundles the kit
  --folder <name>  Call the kit's folder something other than cairn
  --force          Replace a cairn-sw.js that this command did not write`,
    options: { 'worker-only': FLAG, folder: TEXT, force: FLAG },
    run(site, { folder, force, 'worker-only': workerOnly }, { kit }, terminal) {
      terminal.print(copyKit(kit, site, { folder, force, workerOnly }).join('\n'));
    },
  },
};
