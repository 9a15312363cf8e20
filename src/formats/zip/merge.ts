import { areaAround } from '../../geo/area.js';
import { findInArchive } from '../archive.js';
import { DocumentBuilder } from '../builder.js';
import type { Archive, OverlayDocument, OverlayItem, Style } from '../document.js';
import type { Report } from '../report.js';
import { assign } from '../values.js';
import { unescapeXml } from '../xml/element.js';

const LISTS = ['features', 'standIns', 'unplaced', 'folders', 'groundOverlays', 'screenOverlays', 'links'] as const;
const ADDRESS_IN_HTML = /(\s(?:src|href)\s*=\s*)(?:"([^"]*)"|'([^']*)'|([^\s>]+))/gi;

export function itemsOf(document: OverlayDocument): (OverlayItem & { href?: string })[] {
  return LISTS.flatMap((list) => document[list].map((item) => ('properties' in item ? item.properties : item)));
}

/** Makes the addresses in a document lead to the same entries from the root of the zip, with `prefix` before them. */
function rebase(document: OverlayDocument, prefix: string): void {
  const moved = (href: string): string | undefined => {
    const path = findInArchive(document.archive!, href);
    return path && `/${(prefix + path).split('/').map(encodeURIComponent).join('/')}`;
  };
  const address = (href?: string): string | undefined => href && moved(href);
  const html = (text?: string): string | undefined =>
    text?.replace(ADDRESS_IN_HTML, (whole, start: string, double?: string, single?: string, bare?: string) => {
      const href = moved(unescapeXml(double ?? single ?? bare!));
      return href ? `${start}"${href}"` : whole;
    });
  for (const item of itemsOf(document)) {
    assign(item, { href: address(item.href), description: item.plainText ? undefined : html(item.description) });
    for (const link of item.links ?? []) assign(link, { url: address(link.url) });
  }
  const restyle = (style: Style): Style =>
    assign(
      { ...style },
      {
        iconHref: address(style.iconHref),
        listIconHref: address(style.listIconHref),
        balloonText: html(style.balloonText),
      },
    );
  document.styles = document.styles.map(({ normal, highlight }) => ({
    normal: restyle(normal),
    highlight: highlight && restyle(highlight),
  }));
}

/** Adds the entries of a KMZ that was inside the zip, as if it were a folder, so that its pictures can be found. */
function appendZip(outer: Archive, inner: Archive, prefix: string): void {
  for (const [path, entry] of inner.entries)
    outer.entries.set(prefix + path, { ...entry, offset: entry.offset + outer.zip.size });
  outer.zip = new Blob([outer.zip, inner.zip]);
}

/** Joins the documents of a zip, given by their paths, into one that has a folder for each. */
export function mergeDocuments(documents: [string, OverlayDocument][], zip: Archive, report: Report): OverlayDocument {
  // Only GeoJSON means an edge of over 180° as written, so it gives way to any other format.
  const format = documents.find(([, each]) => each.format !== 'geojson')?.[1].format ?? 'geojson';
  const out = new DocumentBuilder(format, report, {}, false);
  const { result } = out;
  const archive = { zip: zip.zip, entries: new Map(zip.entries), path: documents[0]![0] };
  const directoryOf = (path: string): string => path.replace(/[^/]*$/, '');
  for (const [path, document] of documents) {
    const isNested = document.archive!.zip !== zip.zip;
    if (isNested) appendZip(archive, document.archive!, `${path}/`);
    if (isNested || directoryOf(path) !== directoryOf(archive.path)) rebase(document, isNested ? `${path}/` : '');
    const name = path.replace(/^.*\/|\.\w+$/g, '');
    const folder = result.folders.push({ order: out.nextOrder(), style: 0, name }) - 1;
    const first = out.itemCount;
    const styles = document.styles.map((pair) => out.styleIndex(pair));
    for (const item of itemsOf(document)) {
      item.order += first;
      while (out.itemCount <= item.order) out.nextOrder();
      item.folder = folder + 1 + (item.folder ?? -1);
      item.style = styles[item.style]!;
    }
    for (const list of LISTS) for (const item of document[list]) (result[list] as unknown[]).push(item);
    if (document.fieldLabels) result.fieldLabels = { ...document.fieldLabels, ...result.fieldLabels };
  }
  return assign(out.finish(), { archive, bounds: areaAround(documents.map(([, { bounds }]) => bounds)) });
}
