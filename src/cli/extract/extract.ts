import { statSync } from 'node:fs';
import { open, statfs } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { Compression, TileType } from 'pmtiles';
import { CairnError, invalidArgument } from '../../core/errors.js';
import type { Area } from '../../geo/area.js';
import { archiveUrlOf, isArchiveAddress } from '../../tiles/address.js';
import { encodeArchiveStart } from '../../tiles/archive-encoding.js';
import type { Environment } from '../environment.js';
import { isSameFile, replaceFile } from '../files.js';
import { formatArea, formatBytes, type Terminal } from '../terminal.js';
import { copyTiles, planCopy, writeAt, type CopyPlan } from './copy-tiles.js';
import { areaOfHeader, coverageOf, intersection, metadataFor, type Coverage } from './coverage.js';
import { HttpSource } from './http-source.js';
import { newestBuild } from './newest-build.js';
import { selectEntries } from './select-entries.js';
import { readSourceArchive, type SourceArchive } from './source-archive.js';
import { openFileSource, type Source } from './source.js';
import { MAX_ZOOM, tileRanges, zoomOf } from './tile-ranges.js';

/** Street maps have all their streets and addresses only from this zoom on. */
const FULL_DETAIL_ZOOM = 14;

export interface ExtractOptions {
  area: Area;
  /** A path or a URL. By default, the newest Protomaps build. */
  from?: string;
  maxZoom?: number;
  /** Refuses a source whose tiles the kit cannot draw, which is otherwise only a warning. */
  mustBeDrawable?: boolean;
}

function checkOutput(output: string): void {
  const present = statSync(output, { throwIfNoEntry: false });
  if (present?.isDirectory() || /[/\\]$/.test(output)) {
    throw invalidArgument(`${output} is a folder. Name the file to write, such as map.pmtiles.`);
  }
  if (present && !(present.isFile() && isArchiveAddress(output))) {
    throw invalidArgument(`${output} exists, and only a .pmtiles file is ever replaced. Choose another name.`);
  }
}

async function openSource(from: string, output: string, environment: Environment, terminal: Terminal): Promise<Source> {
  const address = archiveUrlOf(from);
  if (/^https?:/i.test(address)) return HttpSource.open(address, environment, terminal);
  const path = /^file:/i.test(address) ? fileURLToPath(address) : address;
  if (isSameFile(path, output)) {
    throw invalidArgument(`${output} is the source itself, and the rest of it would be lost. Write to another file.`);
  }
  return openFileSource(path);
}

/** The part of the area that the source covers. */
function coveredPart(area: Area, { source, header }: SourceArchive): Area {
  const covered = areaOfHeader(header);
  const shared = intersection(area, covered);
  if (shared) return shared;
  const swapped = { west: area.south, south: area.west, east: area.north, north: area.east };
  const hint = intersection(swapped, covered) ? ' Latitude and longitude seem to be swapped.' : '';
  throw new CairnError(
    'outside-source',
    `The area ${formatArea(area)} is outside ${source.name}, which covers ${formatArea(covered)} ` +
      `(west,south,east,north).${hint}`,
  );
}

function checkCompression({ source, header }: SourceArchive, options: ExtractOptions, terminal: Terminal): void {
  if (header.tileCompression <= Compression.Gzip) return;
  const method = Compression[header.tileCompression] ?? 'an unknown method';
  const problem = `The tiles of ${source.name} are compressed with ${method}, which the kit cannot draw.`;
  if (options.mustBeDrawable) throw new CairnError('unsupported-archive', `${problem} Use an archive with gzip tiles.`);
  terminal.warn(`${problem} They are copied as they are.`);
}

async function planExtract(
  archive: SourceArchive,
  { area, maxZoom = MAX_ZOOM }: ExtractOptions,
  signal: AbortSignal,
  terminal: Terminal,
): Promise<{ plan: CopyPlan; coverage: Coverage }> {
  const { source, header } = archive;
  const covered = coveredPart(area, archive);
  if (maxZoom < header.minZoom) {
    throw invalidArgument(`${source.name} starts at zoom ${header.minZoom}, so --max-zoom ${maxZoom} leaves no tiles.`);
  }
  const isPartial = formatArea(covered) !== formatArea(area);
  terminal.print(`Area:   ${formatArea(covered)}${isPartial ? ` (the source’s part of ${formatArea(area)})` : ''}`);

  terminal.status('Reading the list of tiles…');
  const selection = await selectEntries(archive, tileRanges(area, maxZoom), signal, (count) =>
    terminal.status(`Reading the list of tiles: ${count.toLocaleString('en')} so far`),
  );
  const { ids, runLengths } = selection;
  if (!ids.length) throw new CairnError('outside-source', `${source.name} has no tiles in ${formatArea(area)}.`);

  const lastZoom = zoomOf(ids.at(-1)! + runLengths.at(-1)! - 1);
  if (lastZoom < Math.min(maxZoom, header.maxZoom)) {
    terminal.warn(
      `The source goes to zoom ${header.maxZoom}, but in this area it has no tiles above zoom ${lastZoom}.`,
    );
  } else if (header.tileType === TileType.Mvt && lastZoom < Math.min(FULL_DETAIL_ZOOM, header.maxZoom)) {
    terminal.warn(`Below zoom ${FULL_DETAIL_ZOOM}, a street map lacks streets and places that search and routes need.`);
  }
  return { plan: planCopy(selection), coverage: coverageOf(covered, zoomOf(ids[0]!), lastZoom) };
}

async function checkFreeSpace(path: string, output: string, bytes: number): Promise<void> {
  const disk = await statfs(path).catch(() => undefined);
  // Some network file systems report no size at all.
  if (!disk?.blocks || disk.bavail * disk.bsize >= bytes) return;
  throw new CairnError(
    'storage-full',
    `${output} needs ${formatBytes(bytes)}, and its disk has ${formatBytes(disk.bavail * disk.bsize)} free. ` +
      'Choose a smaller area or a lower --max-zoom.',
  );
}

/** Cuts an area out of an archive. The file at `output` is replaced only when the new one is complete. */
export async function extract(
  output: string,
  options: ExtractOptions,
  environment: Environment,
  terminal: Terminal,
): Promise<void> {
  const { signal } = environment;
  checkOutput(output);
  terminal.status('Opening the source…');
  const from = options.from ?? (await newestBuild(environment, terminal));
  const source = await openSource(from, output, environment, terminal);
  try {
    const archive = await readSourceArchive(source, signal);
    const { tileType, tileCompression } = archive.header;
    const facts = [options.from === undefined && 'the newest Protomaps build', source.size && formatBytes(source.size)];
    terminal.print(`Source: ${source.name} (${facts.filter(Boolean).join(', ') || 'size unknown'})`);
    checkCompression(archive, options, terminal);

    const { plan, coverage } = await planExtract(archive, options, signal, terminal);
    const entries = { ...plan.selection, offsets: plan.newOffsets };
    const metadata = metadataFor(archive.metadata, coverage);
    const start = Buffer.concat(
      // zlib's results are views of larger buffers, which copying lets go.
      encodeArchiveStart({ ...coverage, entries, tileType, tileCompression, metadata }, (bytes) =>
        Uint8Array.from(gzipSync(bytes)),
      ),
    );
    const size = start.length + plan.bytes;
    const tiles = entries.runLengths.reduce((sum, count) => sum + count, 0);
    terminal.print(
      `Size:   ${formatBytes(size)} (${tiles.toLocaleString('en')} ${tiles === 1 ? 'tile' : 'tiles'}, ` +
        `zooms ${coverage.minZoom} to ${coverage.maxZoom})`,
    );

    await replaceFile(output, async (temporary) => {
      const file = await open(temporary, 'wx');
      try {
        await checkFreeSpace(temporary, output, size);
        const onBytes = terminal.progress(plan.requests.reduce((sum, { length }) => sum + length, 0));
        await copyTiles(archive, plan, { descriptor: file.fd, position: start.length }, { signal, onBytes });
        // The header goes last, so that a file left by a killed process is never taken for an archive.
        writeAt(file.fd, start, 0);
        await file.sync();
      } finally {
        await file.close();
      }
      signal.throwIfAborted();
    });
    terminal.print(`Wrote ${output}`);
  } finally {
    await source.close();
  }
}
