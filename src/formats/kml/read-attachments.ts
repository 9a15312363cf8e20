import { findInArchive, mediaTypeOf, readFromArchive } from '../archive.js';
import type { DocumentBuilder } from '../builder.js';
import type { Archive, FeatureProperties } from '../document.js';
import type { Attachment } from '../landmark.js';
import { MAX_BYTES } from '../limits.js';
import { quote } from '../report.js';
import { isRecord, listOf, tryParseJson, unlessEmpty } from '../values.js';
import { isLocalPicture, picturesIn, referencesIn, type Reference } from './pictures.js';
import { LIST_END, LIST_START } from './write-attachments.js';

/** Takes the list of attachments that Cairn wrote off a placemark's description, and returns its items. */
function takeList(item: FeatureProperties): Reference[] {
  const { description = '' } = item;
  const start = description.lastIndexOf(LIST_START);
  const end = start < 0 ? -1 : description.indexOf(LIST_END, start);
  if (end < 0) return [];
  item.description = (description.slice(0, start) + description.slice(end + LIST_END.length)).trim() || undefined;
  return referencesIn(description.slice(start, end)).filter(({ href }) => href);
}

/** Survey apps put a photo in a field, as HTML or as its path. */
function picturesInData({ data = {} }: FeatureProperties): string[] {
  return Object.entries(data).flatMap(([key, value]) => {
    if (typeof value !== 'string' || /icon|symbol/i.test(key)) return [];
    return value.includes('/') && !value.includes('<') && isLocalPicture(value) ? [value] : picturesIn(value);
  });
}

/** Some programs use a photo as its own pin, so a file that is larger than this is no mere icon. */
const MAX_ICON_BYTES = 50_000;

/** The entries of the zip that are icons, given the addresses that the styles name. */
export function iconEntriesOf(archive: Archive | undefined, hrefs: Set<string>): Set<string | undefined> {
  if (!archive) return new Set();
  const paths = [...hrefs].map((href) => findInArchive(archive, href));
  return new Set(paths.filter((path) => path && archive.entries.get(path)!.size <= MAX_ICON_BYTES));
}

function isWhole({ zip, entries }: Archive, path: string): boolean {
  const { offset, zippedSize, size, method } = entries.get(path)!;
  const end = offset + 30 + path.length + zippedSize;
  return end <= zip.size && size >= 0 && size <= MAX_BYTES && (method === 0 || method === 8);
}

const textOr = (value: unknown, other: string): string => (typeof value === 'string' ? value : other);

/**
 * The files of the zip that belong to a placemark, if the store is asking. Their content is read only when it calls for
 * it. In any case the description loses the list that Cairn added to it.
 */
export function takeAttachments(
  item: FeatureProperties,
  extras: string | undefined,
  icons: Set<string | undefined>,
  out: DocumentBuilder,
): Attachment[] | undefined {
  const listed = takeList(item);
  const { archive } = out.result;
  const pathOf = (href: unknown): string | undefined => archive && findInArchive(archive, textOr(href, ''));
  for (const { href } of listed) out.attachedEntries.add(pathOf(href) ?? '');
  if (!out.options.forStore || (!archive && !listed.length)) return undefined;

  const parsed = extras && tryParseJson(extras);
  const note = isRecord(parsed) ? parsed : {};
  const pictures = [
    ...picturesIn(item.description).filter((href) => !listOf(note.unattached).includes(href)),
    ...(extras ? [] : picturesInData(item)),
  ].filter((href) => !icons.has(pathOf(href)));
  if (item.standsFor === 'photo' && item.href && isLocalPicture(item.href)) pictures.unshift(item.href);
  const named: { href: string; title?: string }[] = [...pictures.map((href) => ({ href })), ...listed];
  const found = new Map<string, Attachment>();
  for (const { href, title } of named) {
    const path = pathOf(href);
    if (!archive || !path || !isWhole(archive, path)) {
      const key = 'The file {file} is missing or damaged, so it was not attached.';
      out.report.warn('missing-attachment', key, { file: quote(href) });
      continue;
    }
    const type = mediaTypeOf(path) ?? 'application/octet-stream';
    found.set(path, { id: path, name: title ?? path.split('/').pop()!, type, bytes: archive.entries.get(path)!.size });
    out.files.set(path, () => readFromArchive(archive, path));
  }
  // The extras have the order, and the exact names and types, of those that are still named.
  const exported = listOf(note.attachments)
    .filter(isRecord)
    .flatMap(({ path, name, type }) => {
      const file = found.get(pathOf(path) ?? '');
      return file ? { ...file, name: textOr(name, file.name), type: textOr(type, file.type) } : [];
    });
  for (const { id } of exported) found.delete(id);
  return unlessEmpty([...exported, ...found.values()]);
}
