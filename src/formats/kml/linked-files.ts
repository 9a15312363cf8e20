import { CairnError } from '../../core/errors.js';
import { toMessage } from '../../core/message.js';
import { findInArchive } from '../archive.js';
import type { DocumentBuilder } from '../builder.js';
import type { Archive, OverlayDocument } from '../document.js';
import { MAX_BYTES, MAX_ITEMS, tooLarge, tooManyItems } from '../limits.js';
import { categoriesOfFolders } from './landmarks.js';

/** Each link with the categories that the folders around it give. */
function linksOf(document: OverlayDocument, outer: string[]): { href: string; from?: Archive; categories: string[] }[] {
  const inner = categoriesOfFolders(document.folders);
  return document.links.map(({ href, folder = -1 }) => ({
    href,
    from: document.archive,
    categories: [...outer, ...(inner[folder] ?? [])],
  }));
}

/** Adds the landmarks of the files that a KMZ links to inside itself, each file once, and reports what stays unread. */
export async function addLinkedLandmarks(
  main: DocumentBuilder,
  read: (entry: Archive) => Promise<DocumentBuilder>,
): Promise<void> {
  const { report, landmarks, result } = main;
  const seen = new Set([result.archive?.path]);
  const waiting = linksOf(result, []);
  let unfollowed = 0;
  let bytes = 0;
  for (const { href, from, categories } of waiting) {
    const path = from && from.zip === result.archive?.zip ? findInArchive(from, href) : undefined;
    if (!path) unfollowed++;
    if (!path || seen.has(path)) continue;
    seen.add(path);
    if ((bytes += Math.max(0, from!.entries.get(path)!.size)) > MAX_BYTES) throw tooLarge(report);
    const inner = await read({ ...from!, path }).catch((thrown: unknown) => {
      if (!(thrown instanceof CairnError) || thrown.code.startsWith('too-')) throw thrown;
      report.warn(thrown.code, thrown);
    });
    if (!inner) continue;
    for (const landmark of inner.landmarks!) {
      if (categories.length) landmark.categories = [...new Set([...categories, ...landmark.categories])];
      landmarks!.push(landmark);
    }
    if (landmarks!.length > MAX_ITEMS) throw tooManyItems(report);
    for (const why of inner.finish().warnings)
      report.warn(why.code, '{file}: {why}', { file: path, why: toMessage(why) });
    waiting.push(...linksOf(inner.result, categories));
  }
  if (unfollowed)
    report.warn('not-a-point', 'Network links were not followed ({number}).', { number: String(unfollowed) });
  const unread = [...(result.archive?.entries.keys() ?? [])].filter(
    (path) => /\.(kml|kmz|gpx|geojson|lmx|csv)$/i.test(path) && !/(^|\/)\._/.test(path) && !seen.has(path),
  );
  if (!unread.length) return;
  const names = unread.slice(0, 3).join(', ') + (unread.length > 3 ? '…' : '');
  report.warn('unread-files', 'Other files in the zip were not read ({names}). Unzip it to import them.', { names });
}
