// Makes a document's HTML safe to show. This module is loaded when the first popup with HTML opens.
import DOMPurify from 'dompurify';
import { readFromArchive } from '../../formats/archive.js';
import type { Archive } from '../../formats/document.js';
import { resolveHref, type Origin } from '../../map/overlay/shared/resolve-url.js';

const ALLOWED_TAGS =
  `a abbr address audio b bdi bdo big blockquote br caption center cite code col colgroup dd del details div dl
  dt em figcaption figure font h1 h2 h3 h4 h5 h6 hr i iframe img ins kbd li mark ol p pre q s small source span strike
  strong sub summary sup table tbody td tfoot th thead time tr tt u ul video`.split(/\s+/);

const ALLOWED_ATTRIBUTES =
  `align alt bgcolor border cellpadding cellspacing color colspan dir face height href lang nowrap rowspan
  size src start style title valign width`.split(/\s+/);

/** None of these CSS properties can load anything or move anything out of the flow. */
const ALLOWED_STYLES =
  /^(color|background-color|font-.*|text-(align|decoration.*|transform)|line-height|vertical-align|white-space.*|(padding|margin)-.*|border-(?!image).*|(max-)?width|float|clear|list-style-type)$/;

interface Sanitised {
  fragment: DocumentFragment;
  /** Whether the HTML sets colours of its own. */
  hasColors: boolean;
}

/**
 * Merely parsing inline styles and handlers is reported under a strict Content-Security-Policy, so they are renamed
 * first. This is not what makes the HTML safe.
 */
function withoutInlineCode(html: string): string {
  const rename = (tag: string): string =>
    tag.replace(/"[^"]*"|'[^']*'|(?<=[\s"'])(style|on\w+)(?=\s*=)/gi, (text, name) => (name ? `cairn-${name}` : text));
  return html.replace(/(<\/?)style(?=[\s>])/gi, '$1noembed').replace(/<[a-z][^<>]*/gi, rename);
}

/** Sets styles one by one, which a strict Content-Security-Policy allows where it refuses the attribute. */
function keepSafeStyles(element: HTMLElement): void {
  const { style: given } = document.createElement('span');
  given.cssText = element.getAttribute('cairn-style') ?? element.getAttribute('style') ?? '';
  element.removeAttribute('cairn-style');
  element.removeAttribute('style');
  for (const name of given)
    if (ALLOWED_STYLES.test(name)) element.style.setProperty(name, given.getPropertyValue(name));
}

/** An embedded page could run script, so it becomes a link to that page. */
function replaceWithLink(frame: Element): void {
  const link = frame.ownerDocument.createElement('a');
  link.textContent = frame.getAttribute('src');
  link.setAttribute('href', link.textContent);
  frame.replaceWith(link);
}

/** The object URLs of files from a KMZ last until `signal` aborts. */
export async function sanitiseHtml(html: string, origin: Origin, signal: AbortSignal): Promise<Sanitised> {
  // The fragment belongs to an inert document, so nothing in it loads before its URLs have been resolved.
  const fragment =
    DOMPurify.sanitize(withoutInlineCode(html), {
      ALLOWED_TAGS,
      ALLOWED_ATTR: [...ALLOWED_ATTRIBUTES, 'cairn-style'],
      ADD_URI_SAFE_ATTR: ['cairn-style'],
      ALLOW_DATA_ATTR: false,
      ALLOW_ARIA_ATTR: false,
      RETURN_DOM_FRAGMENT: true,
    }) ?? new DocumentFragment();
  const all = (selector: string): HTMLElement[] => [...fragment.querySelectorAll<HTMLElement>(selector)];
  all('iframe').forEach(replaceWithLink);
  all('[style], [cairn-style]').forEach(keepSafeStyles);

  async function resolve(element: HTMLElement, attribute: 'src' | 'href'): Promise<void> {
    const address = element.getAttribute(attribute)!.trim();
    if (attribute === 'href' && /^(#|mailto:|tel:)/i.test(address)) return;
    element.removeAttribute(attribute);
    const source = resolveHref(address, origin);
    const archive = source?.content as Archive | undefined;
    let url = attribute === 'href' && URL.canParse(address) && /^https?:/i.test(address) ? address : source?.url;
    if (archive) {
      const blob = await readFromArchive(archive, archive.path, { signal }).catch(() => undefined);
      if (!blob || signal.aborted) return;
      // An object URL has the page's origin, so an SVG opened from one could run script as the page.
      const inert = attribute === 'href' ? new Blob([blob], { type: 'application/octet-stream' }) : blob;
      const objectUrl = (url = inert.type.includes('svg') ? await dataUrlOf(inert) : URL.createObjectURL(inert));
      signal.addEventListener('abort', () => URL.revokeObjectURL(objectUrl));
      if (attribute === 'href') element.setAttribute('download', source!.name);
    }
    if (url && !(attribute === 'href' && url.startsWith('data:'))) element.setAttribute(attribute, url);
  }

  await Promise.all([
    ...all('[src]').map((element) => resolve(element, 'src')),
    ...all('[href]').map((element) => resolve(element, 'href')),
  ]);
  for (const link of all('a[href]:not([href^="#"])'))
    Object.assign(link, { target: '_blank', rel: 'noopener noreferrer' });
  for (const media of all('audio, video')) Object.assign(media, { controls: true, preload: 'none' });
  for (const image of all('img')) {
    image.setAttribute('referrerpolicy', 'no-referrer');
    image.setAttribute('alt', image.getAttribute('alt') ?? '');
  }
  const hasColors =
    all('[color], [bgcolor]').length > 0 || all('*').some(({ style }) => style.color || style.backgroundColor);
  return { fragment, hasColors };
}

function dataUrlOf(blob: Blob): Promise<string> {
  return new Promise((resolve) => {
    const reader = new FileReader();
    reader.onloadend = () => resolve(String(reader.result));
    reader.readAsDataURL(blob);
  });
}
