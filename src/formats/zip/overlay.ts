import { filesOf, findInArchive, KML_FILE } from '../archive.js';
import type { Archive, OverlayDocument, ReadOverlayOptions } from '../document.js';
import type { TextSource } from '../input/source.js';
import { readText } from '../read-text.js';
import type { Report } from '../report.js';
import { ZipFiles } from './files.js';
import { itemsOf, mergeDocuments } from './merge.js';

/** Past these, the other KML files of a zip with links are taken to be linked, as the tiles of an image pyramid are. */
const MAX_FILES_TO_TRACE = 100;
const MAX_BYTES_TO_TRACE = 5_000_000;

function linkedPaths({ links, archive }: OverlayDocument, zip: Archive): string[] {
  return archive?.zip === zip.zip ? links.flatMap(({ href }) => findInArchive(archive, href) ?? []) : [];
}

/** The files that a document leads to inside its zip. The map loads those through their links. */
async function filesLinkedFrom(document: OverlayDocument, files: ZipFiles): Promise<Set<string>> {
  const { archive, options } = files;
  const linked = new Set(linkedPaths(document, archive));
  const kmlFiles = linked.size ? filesOf(archive.entries).filter((path) => KML_FILE.test(path)) : [];
  const bytes = kmlFiles.reduce((sum, path) => sum + (path === document.archive!.path ? 0 : files.sizeOf(path)), 0);
  if (kmlFiles.length > MAX_FILES_TO_TRACE || bytes > MAX_BYTES_TO_TRACE) return new Set([...linked, ...kmlFiles]);
  // What is wrong with a linked file is reported when the map loads it.
  const tracer = new ZipFiles(archive, files.report, { signal: options.signal });
  for (const path of linked) {
    if (!/\.kml$/i.test(path) || kmlFiles.every((each) => linked.has(each) || files.isUsed(each))) continue;
    const inner = await tracer.read(path, (...entry) => readText(...entry, false));
    for (const next of inner ? [...linkedPaths(inner.result, archive), ...inner.styleEntries] : []) linked.add(next);
  }
  return linked;
}

/** Reads a file, or every file in a zip as one document. */
export async function readAllOverlays(
  source: TextSource,
  report: Report,
  options: ReadOverlayOptions,
  outer?: ZipFiles,
): Promise<OverlayDocument> {
  if (!source.zip) {
    const out = await readText(source, report, options, false);
    for (const path of out.styleEntries) outer?.markUsed(path);
    outer?.countItems(out.itemCount);
    return out.finish();
  }
  const files = new ZipFiles(source.zip, report, options, outer);
  const documents = new Map<string, OverlayDocument>();
  for (const path of files.candidates) {
    const document = !files.isUsed(path) && (await files.read(path, (...entry) => readAllOverlays(...entry, files)));
    if (!document) continue;
    for (const linked of await filesLinkedFrom(document, files)) {
      files.markUsed(linked);
      documents.delete(linked);
    }
    documents.set(path, document);
  }
  // A file of styles has nothing to show.
  const filled = [...documents].filter(([, document]) => itemsOf(document).length > document.folders.length);
  await files.reportFailures(filled.length > 0 || documents.has(source.zip.path));
  const shown = filled.length ? filled : [...documents].slice(0, 1);
  const merged = shown.length === 1 ? shown[0]![1] : mergeDocuments(shown, source.zip, report);
  const warnings = [...documents].flatMap(([path, document]) => files.named(path, document.warnings));
  merged.warnings = [...warnings, ...(await files.finish())];
  return merged;
}
