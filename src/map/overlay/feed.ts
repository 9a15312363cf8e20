import { CairnError, toCairnError } from '../../core/errors.js';
import { expectFiles, needFile } from '../../core/needed-files.js';
import type { NetworkLink } from '../../formats/document.js';
import { MAX_ITEMS } from '../../formats/limits.js';
import type { MapContext } from '../map-context.js';
import type { Viewport } from '../view/viewport.js';
import { identityOf, locate } from './loading/resolve-url.js';
import { CURRENT, DRAWN, type Source } from './messages.js';
import type { LoadState } from './model.js';
import { Schedule } from './schedule.js';
import { Sheet, type Filters } from './sheet.js';
import { followsView, withQuery } from './views.js';
import { worker } from './worker.js';

export const MAX_LINKED_FILES = 500;
export const MAX_LINK_DEPTH = 32;

/** What a feed needs of its overlay. */
export interface DocumentLoaderHost {
  readonly context: MapContext;
  readonly viewport: Viewport;
  /** The linked feeds that have been started and not closed. */
  readonly followed: Set<DocumentLoader>;
  /** Runs a fetch when few enough others are running. */
  queue(work: () => Promise<void>): Promise<void>;
  progressed(loader: DocumentLoader): void;
  /** A fetch has ended. `fresh` says that there is a new sheet. */
  ended(loader: DocumentLoader, fresh: boolean): void;
  /** The worker may forget this sheet once the map no longer shows it. */
  retire(sheet: number): void;
}

/** A picture that comes without CORS takes megabytes of the site's quota, however small it is. */
const MAX_FOREIGN_PICTURES = 20;

let nextSheet = 1;

function needPictures({ outline, origin }: Sheet): void {
  let foreign = 0;
  for (const href of outline.pictures) {
    const picture = locate(href, origin);
    if (!picture || picture.content) continue;
    if (new URL(picture.url!).origin === location.origin || ++foreign <= MAX_FOREIGN_PICTURES) needFile(picture.url!);
  }
}

/** The file of an overlay or of a NetworkLink, through all its refreshes, with the feeds of its own links. */
export class DocumentLoader {
  readonly key: string;
  readonly parent?: DocumentLoader;
  readonly source?: Source;
  readonly schedule: Schedule;
  /** By the key of the link. */
  readonly links = new Map<number, DocumentLoader>();
  /** What a person has ticked and unticked, by the key of the item. */
  readonly choices = new Map<number, number>();
  link?: NetworkLink;
  sheet?: Sheet;
  error?: CairnError;
  progress?: number;
  readonly #host: DocumentLoaderHost;
  #fetch?: AbortController;
  #etag?: string;

  constructor(host: DocumentLoaderHost, key: string, source: Source | undefined, parent?: DocumentLoader) {
    this.#host = host;
    this.key = key;
    this.source = source;
    this.parent = parent;
    this.schedule = new Schedule(host.viewport, () => void this.load(true));
  }

  get state(): LoadState {
    return this.sheet ? 'ready' : this.#fetch ? 'loading' : this.error ? 'error' : 'empty';
  }

  /** Itself and every feed beneath it. */
  get descendants(): DocumentLoader[] {
    return [this, ...[...this.links.values()].flatMap((loader) => loader.descendants)];
  }

  /** Never rejects: a failure is kept in `error`, and leaves the last sheet in place. */
  load(again = false): Promise<void> {
    this.#fetch?.abort();
    const { signal } = (this.#fetch = new AbortController());
    const done = this.#host.queue(async () => {
      if (signal.aborted) return;
      const fetched = this.schedule.fetching();
      const before = this.sheet;
      let expires: number | undefined;
      try {
        expires = await this.#read(again, signal);
        this.error = undefined;
      } catch (thrown) {
        if (signal.aborted) return;
        this.error = toCairnError(thrown);
      }
      this.#fetch = this.progress = undefined;
      fetched(expires, this.sheet?.head.control);
      this.#host.ended(this, this.sheet !== before);
    });
    expectFiles(done);
    return done;
  }

  /** Works out what is drawn, and starts, pauses or drops links to match. Returns whether any flag changed. */
  applyFilters(inherited: number, filters: Filters): boolean {
    const { sheet } = this;
    if (!sheet) return false;
    let changed = sheet.applyFilters(inherited, filters);
    for (const loader of this.links.values()) {
      const flags = sheet.flags[loader.link!.order]!;
      loader.schedule.follow(flags & DRAWN ? loader.link : undefined);
      if (flags & DRAWN) {
        if (loader.state === 'empty') void loader.load();
      } else if (flags & CURRENT && loader.state !== 'empty') {
        // Out of its Region. Linked imagery would exhaust the memory if all that was ever seen were kept.
        loader.unload();
        changed = true;
      }
      changed = loader.applyFilters(flags, filters) || changed;
    }
    return changed;
  }

  unload(): void {
    this.#fetch?.abort();
    this.schedule.follow(undefined);
    this.#host.followed.delete(this);
    for (const loader of this.links.values()) loader.unload();
    this.links.clear();
    if (this.sheet) this.#host.retire(this.sheet.id);
    this.sheet = this.error = this.#fetch = this.#etag = undefined;
  }

  #admit(): Source {
    const { source, link } = this;
    if (!link) return source!;
    const refuse = (code: string, why: string): CairnError =>
      new CairnError(code, `A link in ${this.parent!.source!.name} was not followed: ${why}`);
    if (!link.href) throw refuse('bad-link', 'it has no address.');
    if (!source)
      throw refuse(
        'bad-link',
        `“${link.href}” is neither in the KMZ nor a web address. Save the files together as a KMZ.`,
      );
    const ancestors: DocumentLoader[] = [];
    for (let loader = this.parent; loader; loader = loader.parent) ancestors.push(loader);
    if (ancestors.some((loader) => loader.#identities().includes(identityOf(source)))) {
      throw refuse('link-cycle', `it leads back to ${source.name}.`);
    }
    if (ancestors.length > MAX_LINK_DEPTH) throw refuse('link-limit', `links go over ${MAX_LINK_DEPTH} files deep.`);
    const { followed } = this.#host;
    const items = [...followed].reduce((sum, { sheet }) => sum + (sheet?.flags.length ?? 0), 0);
    if (!followed.has(this) && (followed.size >= MAX_LINKED_FILES || items > MAX_ITEMS)) {
      throw refuse('link-limit', `an overlay holds at most ${MAX_LINKED_FILES} linked files and 2 million items.`);
    }
    followed.add(this);
    return source;
  }

  /** A zip is known both as a file and by its main document. */
  #identities(): string[] {
    const { url, archive } = this.sheet?.origin ?? {};
    return [this.source!, { name: '', url, content: archive }].map(identityOf);
  }

  async #read(again: boolean, signal: AbortSignal): Promise<number | undefined> {
    const { link } = this;
    let source = this.#admit();
    if (source.content === undefined) {
      const cookie = this.sheet?.head.control?.cookie;
      const url = link ? withQuery(source.url!, link, this.#host.viewport, cookie) : source.url!;
      if (!link || !(followsView(link) || cookie)) needFile(url);
      // An ETag speaks for one URL only.
      if (url !== source.url) this.#etag = undefined;
      source = { ...source, url };
    }
    const sheet = nextSheet++;
    const reply = await worker
      .call(
        'read',
        { sheet, source, again, etag: this.#etag },
        {
          signal,
          onProgress: (news) => {
            if ('needs' in news) return needFile(news.needs);
            this.progress = news.fraction;
            this.#host.progressed(this);
          },
        },
      )
      .then(async (read) => {
        if (!read.routes) return read;
        const { findRoutes } = await import('../route/on-basemap.js');
        const found = await findRoutes(read.routes, this.#host.context.lifecycle.source, signal);
        return { ...read, outline: await worker.call('settle', { sheet, name: source.name, found }, { signal }) };
      })
      .catch((thrown: unknown) => {
        // The worker may have finished just as the abort was on its way.
        if (signal.aborted) this.#host.retire(sheet);
        throw thrown;
      });
    const { outline, url, etag, expires } = reply;
    this.#etag = etag;
    if (outline) {
      this.#adopt(new Sheet(sheet, outline, { url, archive: outline.head.archive, credentials: source.credentials }));
    }
    return expires;
  }

  #adopt(sheet: Sheet): void {
    const { key } = sheet.outline;
    if (this.sheet) this.#host.retire(this.sheet.id);
    // Only the first version's, or a live feed would fill the device with pictures.
    if (!this.sheet) needPictures(sheet);
    this.sheet = sheet;
    if (this.link?.refreshVisibility) this.choices.clear();
    if (this.choices.size)
      key.forEach((each, order) => (sheet.ticked[order] = this.choices.get(each) ?? sheet.ticked[order]!));
    const old = new Map(this.links);
    this.links.clear();
    for (const link of sheet.head.links) {
      const [linkKey, source] = [key[link.order]!, locate(link.href, sheet.origin)];
      let loader = old.get(linkKey);
      if (loader?.source && source && identityOf(loader.source) === identityOf(source)) old.delete(linkKey);
      else loader = new DocumentLoader(this.#host, `${this.key}/${linkKey}`, source, this);
      loader.link = link;
      this.links.set(linkKey, loader);
    }
    for (const loader of old.values()) loader.unload();
  }
}
