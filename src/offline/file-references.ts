import { urlsInWebpackScript, findWebpackRuntime, type WebpackRuntime } from './webpack-chunks.js';

const QUOTED = '(["\'`])([^"\'`\\s$\\\\]+)\\1';
const IMPORT = new RegExp(`\\b(?:import\\s*\\(?|from)\\s*${QUOTED}`, 'g');
const ASSET = new RegExp(`\\bnew URL\\(\\s*${QUOTED}\\s*,[^()]{0,12}import\\.meta\\.url`, 'g');
const STYLE = /(?:\burl\(\s*|@import\s*(?=["']))(?:"([^"]*)"|'([^']*)'|([^\s)]+))/g;

const matches = (text: string, pattern: RegExp): string[] => [...text.matchAll(pattern)].map((match) => match[2]!);

const importsIn = (text: string): string[] =>
  matches(text, IMPORT).filter((address) => /^(\.{0,2}\/|https?:)/.test(address));

/** Finds a script's lazy chunks, workers and assets, as bundlers write them. Only file-like URLs are returned. */
function urlsInScript(text: string): string[] {
  return [...importsIn(text), ...matches(text, ASSET)].filter((address) => /\.\w+(\?.*)?$/.test(address));
}

export function urlsInStyleSheet(text: string): string[] {
  const found = [...text.replace(/\/\*[^]*?\*\//g, '').matchAll(STYLE)];
  return found.map((match) => match[1] ?? match[2] ?? match[3]!).filter((address) => /^[^#]/.test(address));
}

function urlsInManifest(text: string): string[] {
  try {
    return (JSON.parse(text) as { icons: { src: string }[] }).icons.map(({ src }) => src);
  } catch {
    return []; // The file has no icons, or is not a manifest.
  }
}

function resolveAll(addresses: string[], base: string): string[] {
  const urls = addresses.filter((address) => URL.canParse(address, base)).map((address) => new URL(address, base).href);
  return [...new Set(urls.filter((url) => /^https?:/.test(url)).map((url) => url.split('#')[0]!))];
}

export interface References {
  urls: string[];
  /** Whether the URLs were found by matching patterns, so that some may not be real files. */
  areGuessed: boolean;
  /** The webpack runtime that is needed to find references in those files in turn. */
  runtime?: WebpackRuntime;
}

/** Finds the files that a script, style sheet or web app manifest refers to. `parent` listed this file. */
export async function findReferences(response: Response, url: string, parent?: References): Promise<References> {
  const type = response.headers.get('content-type') ?? '';
  const base = response.url || url;
  if (/(java|ecma)script/.test(type)) {
    const text = await response.text();
    const runtime = findWebpackRuntime(text, base) ?? parent?.runtime;
    const urls = resolveAll([...urlsInScript(text), ...(runtime ? urlsInWebpackScript(text, runtime) : [])], base);
    // A script may name other hosts in code that never runs, so those must not be contacted.
    return { urls: urls.filter((each) => new URL(each).origin === new URL(base).origin), areGuessed: true, runtime };
  }
  const isManifest = /manifest/.test(type) || /manifest(\.json)?(\?|$)/.test(url);
  const find = /css/.test(type) ? urlsInStyleSheet : isManifest ? urlsInManifest : undefined;
  return { urls: find ? resolveAll(find(await response.text()), base) : [], areGuessed: false };
}

function attributeOf(tag: string, name: string): string | undefined {
  const match = new RegExp(`\\s${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)'|([^\\s>]+))`, 'i').exec(tag);
  return (match?.[1] ?? match?.[2] ?? match?.[3])?.replaceAll('&amp;', '&');
}

/** Finds the URLs in a page's `script` tags, and in the `link` tags whose relation matches. */
function urlsInTags(html: string, url: string, relations: RegExp): { urls: string[]; base: string } {
  const tags = html.replace(/<!--[^]*?-->/g, '').match(/<(base|script|link)\b[^>]*>/gi) ?? [];
  const base = resolveAll([attributeOf(tags.find((tag) => /^<base/i.test(tag)) ?? '', 'href') ?? ''], url)[0] ?? url;
  const addresses = tags.flatMap((tag) => {
    const isCodeLink = relations.test(attributeOf(tag, 'rel') ?? '');
    return (/\snomodule/i.test(tag) ? undefined : attributeOf(tag, isCodeLink ? 'href' : 'src')) || [];
  });
  return { urls: resolveAll(addresses, base), base };
}

/** Finds the scripts and style sheets in a page's HTML. It uses patterns because a worker has no `DOMParser`. */
export function findPageCode(html: string, url: string): References {
  return { urls: urlsInTags(html, url, /stylesheet|modulepreload/i).urls, areGuessed: true };
}

/** Finds the scripts that a page's HTML loads, and those that its inline scripts import. */
export function findPageScripts(html: string, url: string, inlineScripts: string[]): string[] {
  const { urls, base } = urlsInTags(html, url, /modulepreload/i);
  return [...new Set([...urls, ...resolveAll(inlineScripts.flatMap(importsIn), base)])];
}
