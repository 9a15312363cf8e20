import { invalidArgument, type Warning } from '../core/errors.js';
import type { FileInput, ReadOptions } from './document.js';
import type { Fix } from './fix.js';
import { nameOf, openText, prepend, type TextSource } from './input/source.js';
import { readText } from './read.js';
import { Report } from './report.js';
import { readGpxLines } from './trace/gpx.js';
import { linesOf, toFixes, type Line } from './trace/lines.js';
import { isNmea, readNmea } from './trace/nmea.js';
import { readToolkitScript } from './trace/toolkit-script.js';
import { rootName } from './xml/scan.js';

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

async function readLines(source: TextSource, head: string, report: Report, options: ReadOptions): Promise<Line[]> {
  const root = head.startsWith('<') ? rootName(head) : undefined;
  if (root === 'waypoints') return [await readToolkitScript(source.chunks, report)];
  if (root === 'gpx') return readGpxLines(source.chunks, report);
  return linesOf((await readText(source, report, options, false)).finish());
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
  const { chunks, archive } = await openText(input, report, options);
  try {
    let start = '';
    while (start.length < SNIFF_LENGTH) {
      const next = await chunks.next();
      if (next.done) break;
      start += next.value;
    }
    const whole = prepend(start, chunks);
    const head = start.trimStart();
    const isLog = isNmea(head);
    const trace = isLog
      ? { fixes: await readNmea(whole, report), timed: true }
      : await toFixes(await readLines({ chunks: whole, archive }, head, report, options), speed, report, signal);
    signal?.throwIfAborted();
    if (!trace.fixes.some((fix) => fix.valid)) report.warn('no-fixes', 'The file holds no position to follow.');
    options.onProgress?.(1);
    // Binary frames between a log's sentences are not text in any encoding.
    return { ...trace, warnings: report.warnings.filter(({ code }) => !isLog || code !== 'guessed-encoding') };
  } finally {
    await chunks.return(undefined);
  }
}
