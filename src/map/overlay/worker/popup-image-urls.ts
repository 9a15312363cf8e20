import type { FeatureProperties, OverlayDocument } from '../../../formats/document.js';

const MAX_IMAGES = 200;
const IMG_SRC = /<img\s(?:[^<>]{0,500}?\s)?src\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))/gi;

/** The URLs of the first images in a document's popups, so that the page can precache them. */
export function popupImageUrls({ features, standIns, folders, styles }: OverlayDocument): string[] {
  const found = new Set<string>();
  const add = (url: string): void => {
    if (found.size < MAX_IMAGES && url && !/^data:|\$\[/i.test(url)) found.add(url);
  };
  const search = (html: string | undefined): void => {
    if (!html || found.size >= MAX_IMAGES || !html.includes('<')) return;
    for (const match of html.matchAll(IMG_SRC))
      add((match[1] ?? match[2] ?? match[3]!).trim().replaceAll('&amp;', '&'));
  };
  const visit = ({ description, plainText, standsFor, href }: FeatureProperties): void => {
    if (!plainText) search(description);
    if (standsFor === 'photo' && href) add(href);
  };
  for (const { normal } of styles) search(normal.balloonText);
  folders.forEach(visit);
  for (const list of [features, standIns]) for (const { properties } of list) visit(properties);
  return [...found];
}
