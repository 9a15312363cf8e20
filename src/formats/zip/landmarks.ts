import type { Warning } from '../../core/errors.js';
import { findInArchive } from '../archive.js';
import type { OverlayDocument, ReadOptions } from '../document.js';
import type { TextSource } from '../input/source.js';
import { categoriesOfFolders } from '../kml/landmarks.js';
import type { Landmark } from '../landmark.js';
import { readText } from '../read-text.js';
import type { Report } from '../report.js';
import { ZipFiles } from './files.js';

/** Links may go round in a circle. */
const MAX_LINK_DEPTH = 32;

interface Found {
  landmarks: Landmark[];
  warnings: Warning[];
  /** What gives the content of each attachment, by its id. */
  files: Map<string, () => Promise<Blob>>;
  /** Absent for a zip, whose links have been followed. */
  document?: OverlayDocument;
}

function warnOfLinks(count: number, report: Report): void {
  if (count) report.warn('not-a-point', 'Network links were not followed ({number}).', { number: String(count) });
}

/** Reads the landmarks of a file, or of every file in a zip and those that they link to inside it. */
export async function readAllLandmarks(
  source: TextSource,
  report: Report,
  options: ReadOptions,
  outer?: ZipFiles,
): Promise<Found> {
  // An entry of a zip that is already open may link to its neighbours.
  const archive = source.zip ?? (outer ? undefined : source.archive);
  if (!archive) {
    const out = await readText(source, report, options, true);
    if (!outer) warnOfLinks(out.result.links.length, report);
    outer?.countItems(out.landmarks!.length);
    for (const path of out.attachedEntries) outer?.markUsed(path);
    const document = out.finish();
    return { landmarks: out.landmarks!, warnings: document.warnings, files: out.files, document };
  }

  const files = new ZipFiles(archive, report, options, outer);
  const found = new Map<string, Found | undefined>();
  /** For each file that a link leads to: the file that has the link, the folders around it, and its name. */
  const links = new Map<string, { from: string; folders: string[]; name?: string }>();
  let unfollowed = 0;

  async function readWithLinked(first: string): Promise<void> {
    const waiting = [first];
    for (const from of waiting) {
      if (found.has(from)) continue;
      const file = await files.read(from, (...entry) => readAllLandmarks(...entry, files));
      found.set(from, file);
      const folders = categoriesOfFolders(file?.document?.folders ?? []);
      for (const { href, name, folder = -1 } of file?.document?.links ?? []) {
        const path = findInArchive({ ...archive!, path: from }, href);
        if (!path) unfollowed++;
        if (!path || links.has(path) || path === first || path === from) continue;
        links.set(path, { from, folders: folders[folder] ?? [], name });
        waiting.push(path);
      }
    }
  }

  function categoriesOf(path: string, depth = 0): string[] {
    const link = links.get(path);
    if (!link || depth > MAX_LINK_DEPTH) return [];
    // A link is a folder in the tree, unless its file starts with a folder of its own.
    const root = found.get(path)?.document?.folders[0];
    const own = link.name && !(root?.name && !root.isDocument) ? [link.name] : [];
    return [...categoriesOf(link.from, depth + 1), ...link.folders, ...own];
  }

  for (const path of source.zip ? files.candidates : [archive.path]) await readWithLinked(path);
  const all: Found = { landmarks: [], warnings: [], files: new Map() };
  for (const [path, file] of found) {
    if (!file) continue;
    const categories = categoriesOf(path);
    // An attachment's id is its path, which another KMZ in this zip may use too.
    const prefix = file.document ? '' : `${path}/`;
    for (const [id, read] of file.files) all.files.set(prefix + id, read);
    for (const landmark of file.landmarks) {
      for (const attachment of landmark.attachments ?? []) attachment.id = prefix + attachment.id;
      if (categories.length) landmark.categories = [...new Set([...categories, ...landmark.categories])];
      all.landmarks.push(landmark);
    }
    for (const warning of files.named(path, file.warnings)) all.warnings.push(warning);
  }
  await files.reportFailures(all.landmarks.length > 0 || !!found.get(archive.path));
  warnOfLinks(unfollowed, report);
  return { ...all, warnings: [...all.warnings, ...(await files.finish())] };
}
