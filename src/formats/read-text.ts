import type { CairnError } from '../core/errors.js';
import { DocumentBuilder } from './builder.js';
import type { ReadOverlayOptions } from './document.js';
import { byteString } from './input/decode.js';
import { prepend, type TextSource } from './input/source.js';
import { otherFileError } from './other-files.js';
import { checkPositions } from './positions.js';
import { quote, type Report } from './report.js';
import { FORMATS } from './readers.js';
import { rootName } from './xml/scan.js';

const SNIFF_LENGTH = 2048;
const MAX_PROLOGUE_LENGTH = 4_000_000;

/** The error for a file that no reader recognises. */
function unrecognisedFile(head: string, root: string | undefined, report: Report): CairnError {
  if (!head) return report.error('empty-file', '{name} is empty. Save or download it again.');
  if (/^<!doctype html/i.test(head) || /^(html|head|body|title|h\d|p|div|br|script|meta)$/i.test(root ?? '')) {
    const title = /<title[^>]{0,99}>([^<]+)/i.exec(head)?.[1];
    const key = title
      ? '{name} is an HTML page ({title}), not a map file. It may be an error or sign-in page: use the address that downloads the file itself.'
      : '{name} is an HTML page, not a map file. It may be an error or sign-in page: use the address that downloads the file itself.';
    return report.error('html-page', key, { title: quote(title ?? '') });
  }
  if (head.startsWith('<') && root === undefined) {
    const key = '{name} ends before its first element. Save or download it again.';
    return report.error('truncated', key, {}, { details: { line: head.split('\n').length } });
  }
  const key = root
    ? '{name} is XML of the kind {root}, not KML, KMZ, GPX, GeoJSON, CSV or LMX. Convert it to one of these.'
    : '{name} is not KML, KMZ, GPX, GeoJSON, CSV or LMX. Convert it to one of these.';
  return report.error('unknown-format', key, { root: quote(root ?? '') });
}

/** Detects the format of one file from its content, and runs that format's reader. */
export async function readText(
  { chunks, archive, head: bytes }: TextSource,
  report: Report,
  options: ReadOverlayOptions,
  wantsLandmarks: boolean,
): Promise<DocumentBuilder> {
  try {
    let start = '';
    let head = '';
    let root: string | undefined;
    for (let done = false; !done;) {
      const next = await chunks.next();
      start += next.value ?? '';
      if (!next.done && start.length < SNIFF_LENGTH) continue;
      head = start.trimStart();
      root = head.startsWith('<') ? rootName(head) : undefined;
      const undecided = !head || (head.startsWith('<') && root === undefined);
      done = next.done || !undecided || start.length > MAX_PROLOGUE_LENGTH;
    }
    const otherFile = otherFileError(
      report,
      bytes ? byteString(bytes.subarray(0, 1024)) : start.slice(0, 1024),
      head,
      root,
    );
    if (otherFile) throw otherFile;
    const format = FORMATS.find((candidate) => head && candidate.recognises(head, root));
    if (!format) throw unrecognisedFile(head, root, report);
    const name = archive && format.name === 'kml' ? 'kmz' : format.name;
    const out = new DocumentBuilder(name, report, options, wantsLandmarks);
    if (archive) out.result.archive = archive;
    await format.read(prepend(start, chunks), out);
    options.signal?.throwIfAborted();
    checkPositions(report, name);
    handleTruncation(out);
    return out;
  } finally {
    await chunks.return(undefined);
  }
}

/** Throws if a truncated file gave nothing to show, and otherwise drops a landmark that was only partly read. */
function handleTruncation({ result, landmarks = [], report }: DocumentBuilder): void {
  const cut = report.warnings.find(({ code, line }) => code === 'truncated' && line);
  if (!cut) return;
  const { format, features, standIns, groundOverlays, screenOverlays, links } = result;
  const placed = landmarks.filter((landmark) => landmark.lat !== undefined);
  if (![features, standIns, groundOverlays, screenOverlays, links, placed].some((list) => list.length)) {
    const key = '{name} is cut off at line {line}, before its first place. Save or download it again.';
    throw report.error('truncated', key, { line: String(cut.line) }, { details: { line: cut.line } });
  }
  // A landmark that lost its position would get another id, and be duplicated when the whole file is imported.
  if (['kml', 'kmz', 'lmx'].includes(format) && landmarks.at(-1)?.lat === undefined) landmarks.pop();
}
