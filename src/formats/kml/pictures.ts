// The files that a placemark's HTML shows or links to.

import { isAbsolute } from '../archive.js';
import { unescapeXml } from '../xml/element.js';

export const PICTURE_FILE = /\.(jpe?g|png|gif|webp|avif|hei[cf]|bmp|tiff?)$/i;

/** A picture that is shown no larger than this, in pixels, is an icon or a spacer. */
const MAX_ICON_SIZE = 48;

const TAG = /<(img|a|\/a)\b([^<>]*)>/gi;
const ATTRIBUTE = /\s(src|href|title|width|height)\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*))/gi;

export interface Reference {
  tag: string;
  href: string;
  title?: string;
  isIcon: boolean;
}

/** The `img` and `a` tags in order. The end of a link is there too, as the tag `/a`. */
export function referencesIn(html: string): Reference[] {
  return Array.from(html.matchAll(TAG), ([, tag, text]) => {
    const values: Partial<Record<string, string>> = {};
    for (const [, name, double, single, bare] of text!.matchAll(ATTRIBUTE))
      values[name!.toLowerCase()] = unescapeXml(double ?? single ?? bare!);
    const sizes = [values.width, values.height].flatMap((size) => (size ? Number(size.replace(/px$/, '')) : []));
    const isIcon = sizes.length > 0 && sizes.every((size) => size <= MAX_ICON_SIZE);
    return { tag: tag!.toLowerCase(), href: (values.src ?? values.href ?? '').trim(), title: values.title, isIcon };
  });
}

export const isLocalPicture = (href: string): boolean =>
  !isAbsolute(href) && PICTURE_FILE.test(href.replace(/\?.*/s, ''));

/** The relative addresses of the pictures. Of a thumbnail that links to a picture, only that picture is given. */
export function picturesIn(html = ''): string[] {
  const pictures = new Set<string>();
  let isInLink = false;
  for (const { tag, href, isIcon } of referencesIn(html)) {
    const isPicture = isLocalPicture(href);
    if (isPicture && (tag === 'a' || (!isInLink && !isIcon))) pictures.add(href);
    if (tag !== 'img') isInLink = isPicture;
  }
  return [...pictures];
}
