import { CairnError, type Warning } from '../../core/errors.js';
import { msg, toMessage } from '../../core/message.js';
import { filesOf, KML_FILE, MAP_FILE, noMapFile, otherEntryError, POSSIBLE_MAP_FILE } from '../archive.js';
import type { Archive, ReadOptions } from '../document.js';
import { openText, type TextSource } from '../input/source.js';
import { MAX_BYTES, MAX_ITEMS, MAX_ZIP_FILES, tooLarge, tooManyItems } from '../limits.js';
import { Report } from '../report.js';

const MAX_NAMED = 5;
/** A zip may hold KMZ files or other zips, but those may not. */
const MAX_DEPTH = 2;
/** What a KML document shows or links to, and what belongs to a shapefile, which is named once. */
const COMPANION = /\.(png|jpe?g|gif|webp|bmp|svg|tiff?|dae|html?|css|js|xsl)$/i;
const SHAPEFILE_PART = /\.(shx|dbf|prj|cpg|sb[nx]|q[ip][xj]|qmd|shp\.xml)$/i;

/** What has been read of the outermost zip. The limits for one file hold for these sums. */
export interface Totals {
  bytes: number;
  items: number;
  files: number;
}

/** Reads one file of a zip. If that is a zip itself, `source.zip` is set. */
export type ReadEntry<T> = (source: TextSource, report: Report, options: ReadOptions) => Promise<T>;

/** Keeps account of the files of one zip: which are still to be read, which failed, and how much they came to. */
export class ZipFiles {
  /** The files that may hold places: the main document, the other KML files, and then the rest. */
  readonly candidates: string[];
  /** With `doc.kml` at its top, a zip is one document. Its other KML files, and its folders, are parts of that. */
  readonly isKmz: boolean;
  readonly totals: Totals;
  readonly #depth: number;
  readonly #used = new Set<string>();
  readonly #errors = new Map<string, CairnError>();
  readonly #totalBytes: number;
  #doneBytes = 0;
  #hasKml = false;

  constructor(
    readonly archive: Archive,
    readonly report: Report,
    readonly options: ReadOptions,
    outer?: ZipFiles,
  ) {
    this.totals = outer?.totals ?? { bytes: 0, items: 0, files: 0 };
    this.#depth = (outer ? outer.#depth : 0) + 1;
    if (this.#depth > MAX_DEPTH) throw report.error('no-kml', '{name} holds only zips inside zips. Unzip it first.');
    const main = archive.path;
    this.isKmz = /^doc\.kml$/i.test(main);
    const rest = filesOf(archive.entries).filter((path) => path !== main && !SHAPEFILE_PART.test(path));
    const others = rest.filter((path) => MAP_FILE.test(path) && !KML_FILE.test(path));
    const certain = this.isKmz
      ? [main, ...others.filter((path) => !path.includes('/'))]
      : [main, ...rest.filter((path) => KML_FILE.test(path)), ...others];
    const possible = rest.filter((path) => !this.isKmz && POSSIBLE_MAP_FILE.test(path));
    this.candidates = [...certain, ...possible];
    const sum = (paths: string[]): number => paths.reduce((bytes, path) => bytes + this.sizeOf(path), 0);
    this.#totalBytes = sum(this.candidates);
    // KML files may be linked, and then load only when they are in view.
    if (sum(certain.filter((path) => path === main || !KML_FILE.test(path))) > MAX_BYTES) throw tooLarge(report);
  }

  sizeOf(path: string): number {
    return Math.max(0, this.archive.entries.get(path)!.size);
  }

  isUsed(path: string): boolean {
    return this.#used.has(path);
  }

  /** Notes that a file needs no reading of its own. */
  markUsed(path: string): void {
    this.#used.add(path);
  }

  countItems(count: number): void {
    if ((this.totals.items += count) > MAX_ITEMS) throw tooManyItems(this.report);
  }

  /** Gives `undefined` for a file that cannot be read, which `reportFailures` then reports. */
  async read<T>(path: string, reader: ReadEntry<T>): Promise<T | undefined> {
    const { archive, options, totals } = this;
    const size = this.sizeOf(path);
    const isCertain = path === archive.path || !POSSIBLE_MAP_FILE.test(path);
    if (!isCertain && totals.bytes + size > MAX_BYTES) return undefined;
    if ((totals.bytes += size) > MAX_BYTES) throw tooLarge(this.report);
    if (++totals.files > MAX_ZIP_FILES)
      throw tooLarge(this.report, msg('more than {number} files', { number: String(MAX_ZIP_FILES) }));
    this.#used.add(path);
    this.#hasKml ||= KML_FILE.test(path);
    const start = this.#doneBytes;
    this.#doneBytes += size;
    const onProgress = (fraction: number): void =>
      options.onProgress?.(Math.min(0.95, (start * 0.95 + fraction * size) / (this.#totalBytes || 1)));
    const own = { ...options, onProgress };
    const report = new Report(this.#isAlone(path) ? this.report.name : path);
    try {
      return await reader(await openText({ ...archive, path }, report, own), report, own);
    } catch (thrown) {
      options.signal?.throwIfAborted();
      if (!(thrown instanceof CairnError) || /^(too-|invalid-argument)/.test(thrown.code)) throw thrown;
      this.#errors.set(path, thrown);
      return undefined;
    }
  }

  /** The messages about a zip's only document name the zip, as they would name that file. */
  #isAlone(path: string): boolean {
    return path === this.archive.path && (this.isKmz || this.candidates.length === 1);
  }

  /** A file's warnings, with its name in each. */
  named(path: string, warnings: Warning[]): Warning[] {
    if (this.#isAlone(path)) return warnings;
    return warnings.map((why) => ({ ...why, ...msg('{file}: {why}', { file: path, why: toMessage(why) }) }));
  }

  /** Notes that a file was read and then not needed. */
  markUnused(path: string): void {
    this.#used.delete(path);
  }

  /** Warns of the files that could not be read, or throws if no other file gave anything. */
  async reportFailures(hasContent: boolean): Promise<void> {
    const { archive, report } = this;
    const isNoMap = (path: string, { code }: CairnError): boolean =>
      POSSIBLE_MAP_FILE.test(path) && /^(unknown-format|ambiguous-columns|empty-file|html-page|no-kml)$/.test(code);
    const failed = [...this.#errors].filter(([path, error]) => !isNoMap(path, error));
    const [first] = this.#errors.values();
    if (!hasContent && first) {
      const isAmbiguous = first.code === 'ambiguous-columns' && filesOf(archive.entries).length === 1;
      throw failed[0]?.[1] ?? (isAmbiguous ? first : await noMapFile(archive, report));
    }
    for (const [path, error] of failed) {
      this.#errors.delete(path);
      report.warn(this.isKmz && KML_FILE.test(path) ? error.code : 'unread-files', error);
    }
  }

  /** Warns of every other file that was skipped, and gives all the warnings about the zip itself. */
  async finish(): Promise<Warning[]> {
    const { archive, report } = this;
    const skipped = filesOf(archive.entries).filter((path) => {
      if (this.#used.has(path) && !this.#errors.has(path)) return false;
      if (this.isKmz) return MAP_FILE.test(path);
      return (
        !(this.#hasKml && COMPANION.test(path)) &&
        !(SHAPEFILE_PART.test(path) && archive.entries.has(path.replace(SHAPEFILE_PART, '.shp')))
      );
    });
    const unknown: string[] = [];
    for (const [index, path] of skipped.entries()) {
      const error = index < MAX_NAMED && (await otherEntryError(archive, path));
      if (error) report.warn('unread-files', error);
      else unknown.push(path);
    }
    const names = unknown.slice(0, MAX_NAMED).join(', ') + (unknown.length > MAX_NAMED ? '…' : '');
    if (names)
      report.warn('unread-files', 'Other files in the zip were not read ({names}). Unzip it to import them.', {
        names,
      });
    return report.warnings;
  }
}
