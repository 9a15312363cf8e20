// Finds the files that the open page uses, from its elements and from the requests that it has made.
import { startOfScript } from './checks/page-outline.js';
import { urlsInStyleSheet } from './file-references.js';
import type { PrecacheEntry } from './service-worker-api.js';

const CODE_LINKS = ['stylesheet', 'modulepreload', 'manifest'];
const FILE_LINKS = ['icon', 'apple-touch-icon', 'prefetch'];
const STATIC_FILE = /\.(m?js|css|wasm|woff2?|[ot]tf|svg)(\?|$)/;

/** Lists the elements of the page, including those in open shadow roots. */
export function allElements(root: ParentNode = document): Element[] {
  return [...root.querySelectorAll('*')].flatMap((element) =>
    element.shadowRoot ? [element, ...allElements(element.shadowRoot)] : element,
  );
}

function toEntries(address: string, kind: PrecacheEntry['kind']): PrecacheEntry[] {
  if (!address || !URL.canParse(address, document.baseURI)) return [];
  const url = new URL(address, document.baseURI);
  url.hash = '';
  // A script with a callback is a call to a service, not a file.
  return /^https?:$/.test(url.protocol) && !url.searchParams.has('callback') ? [{ url: url.href, kind }] : [];
}

/** The files that an element shows or runs. */
export function filesOfElement(element: Element): PrecacheEntry[] {
  if (element instanceof HTMLScriptElement) return element.noModule ? [] : toEntries(element.src, 'code');
  if (element instanceof HTMLStyleElement)
    return urlsInStyleSheet(element.textContent).flatMap((url) => toEntries(url, 'file'));
  if (element instanceof HTMLImageElement) {
    // Fetching a tracking pixel again would count a second visit.
    const isPixel = element.naturalWidth === 1 && !element.src.startsWith(`${location.origin}/`);
    const entries = isPixel ? [] : toEntries(element.currentSrc || element.src, 'file');
    return entries.map((entry) => ({ ...entry, isShown: element.naturalWidth > 0 }));
  }
  if (element instanceof SVGUseElement || element instanceof SVGImageElement) {
    // WebKit's resource timing entries do not include SVG sprite sheets.
    return toEntries(element.href.baseVal.split('#')[0]!, 'file');
  }
  if (!(element instanceof HTMLLinkElement)) return [];
  const has = (relation: string): boolean => element.relList.contains(relation);
  if (CODE_LINKS.some(has)) return toEntries(element.href, 'code');
  return FILE_LINKS.some(has) || (has('preload') && element.as !== 'fetch') ? toEntries(element.href, 'file') : [];
}

/** The file that a request loaded, if it is part of the page. Data that scripts fetch is left out. */
export function filesOfRequest(entry: PerformanceEntry): PrecacheEntry[] {
  const { name, initiatorType } = entry as PerformanceResourceTiming;
  if (initiatorType === 'img')
    return [...document.images].filter((each) => each.currentSrc === name).flatMap(filesOfElement);
  if (initiatorType === 'css') return toEntries(name, /\.css(\?|$)/.test(name) ? 'code' : 'file');
  const isCode = initiatorType === 'script' || (['link', 'other'].includes(initiatorType) && STATIC_FILE.test(name));
  return isCode ? toEntries(name, 'code') : [];
}

/** The URL of each of the page's scripts, or the start of one that is inline. */
export function pageScripts(): string[] {
  return [...document.scripts].map(({ src, text }) => src || startOfScript(text));
}

/** The URL from which the page was loaded. A script may have changed `location` since then. */
export function pageUrl(): string {
  const loaded = performance.getEntriesByType('navigation')[0]?.name ?? '';
  return (loaded.startsWith(`${location.origin}/`) ? loaded : location.href).split('#')[0]!;
}
