import { unlessAborted } from '../../core/abort.js';
import { toCairnError } from '../../core/errors.js';
import { msg, type Text } from '../../core/message.js';
import { findInArchive, isAbsolute, unescapeHref } from '../archive.js';
import type { DocumentBuilder } from '../builder.js';
import type { Archive, Style } from '../document.js';
import { openText } from '../input/source.js';
import { joinPath } from '../input/zip.js';
import { MAX_STYLE_FILES } from '../limits.js';
import { quote, Report } from '../report.js';
import type { XmlElement } from '../xml/element.js';
import { readXml } from '../xml/reader.js';
import { readStyleSource, type StyleSource } from './style.js';

type SharedStyles = Map<string, StyleSource>;
type State = 'normal' | 'highlight';

export const KML_FREE_TEXT = [
  'description',
  'name',
  'text',
  'Snippet',
  'snippet',
  'value',
  'SimpleData',
  'linkDescription',
];
const MAX_URL_CHAIN = 6;

/** An address written in the file at `base`, as the main document would have to write it. */
function rebase(href: string, base: string): string {
  if (!base || !href || isAbsolute(href)) return href;
  if (URL.canParse(href, base)) return new URL(href, base).href;
  const root = /^\/*/.exec(href.startsWith('/') ? href : base)![0];
  return root + joinPath(base.replace(/^\/+/, ''), href);
}

function addSharedStyle(element: XmlElement, styles: SharedStyles, report: Report): void {
  const { name } = element;
  if (name !== 'Style' && name !== 'StyleMap' && name !== 'CascadingStyle') return;
  const id = element.attribute('id');
  if (id) styles.set(id.replace(/^#/, ''), readStyleSource(element, report));
}

/**
 * Resolves the styles of one document, for `KmlHandler`. A `styleUrl` may point forward or into another file, so during
 * reading an item's `style` is a temporary index from `register`. `resolve` replaces it with an index into the
 * document's styles.
 */
export class Stylesheet {
  readonly #out: DocumentBuilder;
  readonly #own: SharedStyles = new Map();
  /** The shared styles of each file, by its address. A file that could not be read has `undefined`. */
  readonly #files = new Map<string, SharedStyles | undefined>([['', this.#own]]);
  readonly #sources: StyleSource[] = [{}];
  readonly #sourceIndexes = new Map<string, number>();
  readonly #resolved = new Map<string, Style>();
  readonly #missing = new Set<string>();

  constructor(out: DocumentBuilder) {
    this.#out = out;
  }

  /** Remembers the element if it is a style with an id. */
  define(element: XmlElement): void {
    addSharedStyle(element, this.#own, this.#out.report);
  }

  register(source: StyleSource): number {
    const key = source.style || source.normal || source.highlight ? JSON.stringify(source) : (source.url ?? '');
    if (!this.#sourceIndexes.has(key)) this.#sourceIndexes.set(key, this.#sources.push(source) - 1);
    return this.#sourceIndexes.get(key)!;
  }

  async resolve(): Promise<void> {
    const indexes: number[] = [];
    for (const source of this.#sources) {
      const normal = await this.#flatten(source, 'normal', '', 0);
      const highlight = await this.#flatten(source, 'highlight', '', 0);
      indexes.push(this.#out.styleIndex({ normal, highlight }));
    }
    this.#out.forEachItem((item) => (item.style = indexes[item.style]!));
  }

  async #flatten(source: StyleSource, state: State, file: string, depth: number): Promise<Style> {
    const shared = source.url && depth < MAX_URL_CHAIN ? await this.#follow(source.url, state, file, depth + 1) : {};
    const pair = source[state] ?? source.normal ?? source.highlight;
    const style = { ...shared, ...(pair && (await this.#flatten(pair, state, file, depth))), ...source.style };
    if (source.style?.iconHref !== undefined && !source.style.iconCrop) delete style.iconCrop;
    for (const key of ['iconHref', 'listIconHref'] as const) {
      if (source.style?.[key]) style[key] = rebase(source.style[key], file);
    }
    return style;
  }

  async #follow(url: string, state: State, from: string, depth: number): Promise<Style> {
    const hash = url.indexOf('#');
    const id = url.slice(hash + 1);
    const file = hash > 0 ? rebase(url.slice(0, hash), from) : from;
    const key = `${state} ${file}#${id}`;
    const known = this.#resolved.get(key);
    if (known) return known;
    if (!this.#files.has(file)) this.#files.set(file, await this.#load(file));
    // If the file cannot be read, look in this document, which may refer to its own styles by its old address.
    const home = this.#files.get(file) ? file : '';
    const styles = this.#files.get(home)!;
    const source = styles.get(id) ?? styles.get(unescapeHref(id));
    if (!source && home === file && !this.#missing.has(url)) {
      this.#missing.add(url);
      const name = quote(url);
      this.#out.report.warn('missing-style', 'The style {name} is not defined, so the default is used.', { name });
    }
    const style = source ? await this.#flatten(source, state, home, depth) : {};
    this.#resolved.set(key, style);
    return style;
  }

  async #load(href: string): Promise<SharedStyles | undefined> {
    const { options, report, result } = this.#out;
    const { signal } = options;
    const fail = (why: Text): undefined => {
      report.warn('missing-style', msg('The styles in {file} were not loaded. {why}', { file: quote(href), why }));
    };
    if (href.startsWith('root:')) return undefined;
    if (this.#files.size > MAX_STYLE_FILES)
      return fail(msg('At most {number} style files are read.', { number: MAX_STYLE_FILES }));
    try {
      const path = result.archive && findInArchive(result.archive, href);
      if (path) this.#out.styleEntries.add(path);
      const loading = path ? ({ ...result.archive, path } as Archive) : options.loadStyles?.(href);
      if (!loading) return fail('');
      const itsReport = new Report(href);
      const { chunks } = await openText(await unlessAborted(Promise.resolve(loading), signal), itsReport, { signal });
      const styles: SharedStyles = new Map();
      const close = (element: XmlElement): boolean => {
        addSharedStyle(element, styles, itsReport);
        return ['Placemark', 'Folder', 'Document'].includes(element.name);
      };
      await readXml(chunks, { freeText: KML_FREE_TEXT, close }, itsReport);
      return styles;
    } catch (error) {
      signal?.throwIfAborted();
      return fail(toCairnError(error));
    }
  }
}
