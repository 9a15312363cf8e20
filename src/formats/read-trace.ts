import { invalidArgument, type Warning } from '../core/errors.js';
import { filesOf, KML_FILE } from './archive.js';
import type { FileInput, ReadOptions } from './document.js';
import { isValidFix, type Fix } from './fix.js';
import { nameOf, openText, prepend, type TextSource } from './input/source.js';
import { readText } from './read-text.js';
import { Report } from './report.js';
import { readGpxLines } from './trace/gpx.js';
import { isTimed, linesOf, toFixes, type Journey } from './trace/lines.js';
import { isNmea, readNmea } from './trace/nmea.js';
import { readToolkitScript } from './trace/toolkit-script.js';
import { rootName } from './xml/scan.js';
import { ZipFiles } from './zip/files.js';

export interface Trace {
  /** In order of time. A receiver's log also has invalid ones, for when it had no position. */
  fixes: Fix[];
  /** Whether the file says when, or how long, the journey was. If not, the times start at 0 and follow `speed`. */
  timed: boolean;
  warnings: Warning[];
}

export interface ReadTraceOptions extends ReadOptions {
  /** The speed, in metres a second, along parts that have no times. The default, 1.4, is walking speed. */
  speed?: number;
}

/** A log may start with a long comment, or with binary frames. */
const SNIFF_LENGTH = 65_536;

/** What a file or a zip has to replay. A receiver's log also gives its fixes, which are used if it is alone. */
interface Found extends Journey {
  log?: Fix[];
  warnings: Warning[];
}

async function readJourney(source: TextSource, report: Report, options: ReadOptions): Promise<Found> {
  const { chunks } = source;
  try {
    let start = '';
    while (start.length < SNIFF_LENGTH) {
      const next = await chunks.next();
      if (next.done) break;
      start += next.value;
    }
    const whole = prepend(start, chunks);
    const head = start.trimStart();
    if (isNmea(head)) {
      const log = await readNmea(whole, report);
      // Binary frames between a log's sentences are not text in any encoding.
      const warnings = report.warnings.filter(({ code }) => code !== 'guessed-encoding');
      return { log, lines: [log.filter(isValidFix)], isPath: true, warnings };
    }
    const root = head.startsWith('<') ? rootName(head) : undefined;
    let journey: Journey;
    if (root === 'waypoints') journey = { lines: [await readToolkitScript(whole, report)], isPath: true };
    else if (root === 'gpx') journey = await readGpxLines(whole, report);
    else journey = linesOf((await readText({ ...source, chunks: whole }, report, options, false)).finish());
    return { ...journey, warnings: report.warnings };
  } finally {
    await chunks.return(undefined);
  }
}

/** Of a zip's files it takes those with tracks, or else those with other lines, or else all. */
async function readAllJourneys(
  source: TextSource,
  report: Report,
  options: ReadOptions,
  outer?: ZipFiles,
): Promise<Found> {
  if (!source.zip) return readJourney(source, report, options);
  const files = new ZipFiles(source.zip, report, options, outer);
  const linked = files.isKmz ? filesOf(source.zip.entries).filter((path) => KML_FILE.test(path)) : [];
  const all: (Found & { path: string })[] = [];
  for (const path of new Set([...files.candidates, ...linked])) {
    const found = await files.read(path, (...entry) => readAllJourneys(...entry, files));
    if (found) all.push({ ...found, path });
    files.countItems(found?.lines.reduce((count, line) => count + line.length, 0) ?? 0);
  }
  const filled = all.filter(({ lines }) => lines.some((line) => line.length));
  const paths = filled.filter(({ isPath }) => isPath);
  const choices = [paths.filter(({ lines }) => lines.some(isTimed)), paths, filled];
  const chosen = new Set(choices.find((choice) => choice.length) ?? all);
  for (const each of filled) if (!chosen.has(each)) files.markUnused(each.path);
  await files.reportFailures(filled.length > 0);
  const used = [...chosen];
  return {
    lines: used.flatMap(({ lines }) => lines),
    isPath: paths.length > 0,
    log: used.length === 1 ? used[0]!.log : undefined,
    warnings: [...used.flatMap(({ path, warnings }) => files.named(path, warnings)), ...(await files.finish())],
  };
}

/**
 * Reads a journey: an NMEA log, a Wireless Toolkit script, GPX or KML tracks, or the lines of any file that
 * `readOverlay` reads. The content decides the format.
 */
export async function readTrace(input: FileInput, options: ReadTraceOptions = {}): Promise<Trace> {
  const { speed = 1.4, signal } = options;
  if (!(speed > 0 && Number.isFinite(speed)))
    throw invalidArgument('A speed must be more than 0, not {speed}.', { speed: String(speed) });
  const report = new Report(nameOf(input, options));
  const { lines, log, warnings } = await readAllJourneys(await openText(input, report, options), report, options);
  const timing = new Report(report.name);
  const trace = log ? { fixes: log, timed: true } : await toFixes(lines, speed, timing, signal);
  signal?.throwIfAborted();
  if (!trace.fixes.some((fix) => fix.valid)) timing.warn('no-fixes', 'The file holds no position to follow.');
  options.onProgress?.(1);
  return { ...trace, warnings: [...warnings, ...timing.warnings] };
}
