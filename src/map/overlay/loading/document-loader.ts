import { CairnError, toCairnError } from '../../../core/errors.js';
import { msg, type Text } from '../../../core/message.js';
import { expectFiles, needFile } from '../../../core/needed-files.js';
import type { NetworkLink } from '../../../formats/document.js';
import { detectorUrl } from '../../../formats/input/detector-url.js';
import { MAX_ITEMS } from '../../../formats/limits.js';
import type { MapContext } from '../../map-context.js';
import { dependsOnView, withQuery } from '../shared/kml-view.js';
import { identityOf, resolveHref, type Source } from '../shared/resolve-url.js';
import { routingOn, worker } from '../worker/client.js';
import { DRAWN, IN_TIME_WINDOW, type ReadProgress } from '../worker/messages.js';
import { LoadedDocument, type Filters } from './loaded-document.js';
import { RefreshSchedule } from './refresh-schedule.js';
import type { TaskQueue } from './task-queue.js';

export type LoadState = 'empty' | 'loading' | 'ready' | 'error';

/** Shared by the loaders of one overlay's file and of all its links. */
export interface LoaderOptions {
  context: MapContext;
  tasks: TaskQueue;
  onProgress(loader: DocumentLoader): void;
  /** Runs when a file has been read, before anything of it is drawn. It must not reject. */
  prepare?(loader: DocumentLoader, document: LoadedDocument): Promise<void>;
  /** `isNew` is false if the load failed or the file had not changed. */
  onLoadEnd(loader: DocumentLoader, isNew: boolean): void;
  /** The worker may drop this document once the map no longer shows it. */
  onDispose(documentId: number): void;
}

const MAX_LINKED_FILES = 500;
const MAX_LINK_DEPTH = 32;
/** An image that is cached without CORS takes megabytes of the site's quota, however small it is. */
const MAX_CROSS_ORIGIN_IMAGES = 20;

let nextDocumentId = 1;

function precachePopupImages({ index, origin }: LoadedDocument): void {
  let crossOrigin = 0;
  for (const href of index.popupImageUrls) {
    const { url, content } = resolveHref(href, origin) ?? {};
    if (!url || content) continue;
    if (new URL(url).origin === location.origin || ++crossOrigin <= MAX_CROSS_ORIGIN_IMAGES) needFile(url);
  }
}

/** Loads and refreshes one file through the worker. An `Overlay` has one, which has a child for each NetworkLink. */
export class DocumentLoader {
  readonly key: string;
  readonly parent?: DocumentLoader;
  readonly source?: Source;
  readonly schedule: RefreshSchedule;
  /** The child loaders, by the key of the link item. */
  readonly links = new Map<number, DocumentLoader>();
  /** The loaders of all the overlay's links that are loading or loaded. Children share this set with their parent. */
  readonly linkedFiles: Set<DocumentLoader>;
  /** What the user has checked and unchecked, by item key. It is applied again after a refresh. */
  readonly userChecks = new Map<number, number>();
  link?: NetworkLink;
  document?: LoadedDocument;
  error?: CairnError;
  /** From 0 to 1 while loading, if the size is known. */
  progress?: number;
  readonly #options: LoaderOptions;
  #loading?: AbortController;
  #etag?: string;

  constructor(options: LoaderOptions, key: string, source: Source | undefined, parent?: DocumentLoader) {
    this.#options = options;
    this.key = key;
    this.source = source;
    this.parent = parent;
    this.linkedFiles = parent?.linkedFiles ?? new Set();
    this.schedule = new RefreshSchedule(options.context.viewport, () => void this.load(true));
  }

  get state(): LoadState {
    return this.document ? 'ready' : this.#loading ? 'loading' : this.error ? 'error' : 'empty';
  }

  /** This loader and every loader beneath it. */
  get descendants(): DocumentLoader[] {
    return [this, ...[...this.links.values()].flatMap((loader) => loader.descendants)];
  }

  get documents(): LoadedDocument[] {
    return this.descendants.flatMap(({ document }) => document ?? []);
  }

  /** Never rejects: a failure is stored in `error`, and the last document stays. */
  load(revalidate = false): Promise<void> {
    this.#loading?.abort();
    const { signal } = (this.#loading = new AbortController());
    const done = this.#options.tasks.run(async () => {
      if (signal.aborted) return;
      const endFetch = this.schedule.startFetch();
      const before = this.document;
      let expires: number | undefined;
      try {
        expires = await this.#read(revalidate, signal);
        this.error = undefined;
      } catch (thrown) {
        if (signal.aborted) return;
        this.error = toCairnError(thrown);
      }
      this.#loading = this.progress = undefined;
      endFetch(expires, this.document?.meta.control);
      this.#options.onLoadEnd(this, this.document !== before);
    });
    expectFiles(done);
    return done;
  }

  /** Works out what is drawn, and loads, pauses or unloads links to match. Returns whether any flag changed. */
  applyFilters(inherited: number, filters: Filters): boolean {
    const { document } = this;
    if (!document) return false;
    let changed = document.applyFilters(inherited, filters);
    for (const loader of this.links.values()) {
      const flags = document.flags[loader.link!.order]!;
      loader.schedule.follow(flags & DRAWN ? loader.link : undefined);
      if (flags & DRAWN) {
        if (loader.state === 'empty') void loader.load();
      } else if (flags & IN_TIME_WINDOW && loader.state !== 'empty') {
        // The link's Region is inactive. Linked imagery would exhaust memory if everything ever seen were kept.
        loader.unload();
        changed = true;
      }
      changed = loader.applyFilters(flags, filters) || changed;
    }
    return changed;
  }

  unload(): void {
    this.#loading?.abort();
    this.schedule.follow(undefined);
    this.linkedFiles.delete(this);
    for (const loader of this.links.values()) loader.unload();
    this.links.clear();
    if (this.document) this.#options.onDispose(this.document.id);
    this.document = this.error = this.#loading = this.#etag = undefined;
  }

  /** Adds this link to `linkedFiles`, or throws if it must not be followed. */
  #registerLink({ href }: NetworkLink): void {
    const { source, linkedFiles } = this;
    const file = this.parent!.source!.name;
    const refuse = (code: string, why: Text): CairnError =>
      new CairnError(code, msg('A link in {file} was not followed: {why}', { file, why }));
    if (!href) throw refuse('bad-link', 'it has no address.');
    if (!source) {
      const why = msg('“{href}” is neither in the KMZ nor a web address. Save the files together as a KMZ.', { href });
      throw refuse('bad-link', why);
    }
    const ancestors: DocumentLoader[] = [];
    for (let loader = this.parent; loader; loader = loader.parent) ancestors.push(loader);
    if (ancestors.some((loader) => loader.#identities().includes(identityOf(source))))
      throw refuse('link-cycle', msg('it leads back to {file}.', { file: source.name }));
    if (ancestors.length > MAX_LINK_DEPTH)
      throw refuse('link-limit', msg('links go over {limit} files deep.', { limit: MAX_LINK_DEPTH }));
    const items = [...linkedFiles].reduce((sum, { document }) => sum + (document?.flags.length ?? 0), 0);
    if (!linkedFiles.has(this) && (linkedFiles.size >= MAX_LINKED_FILES || items > MAX_ITEMS)) {
      const limit = MAX_LINKED_FILES;
      throw refuse('link-limit', msg('an overlay holds at most {limit} linked files and 2 million items.', { limit }));
    }
    linkedFiles.add(this);
  }

  /** A KMZ has two identities: the zip file, and the main document in it. */
  #identities(): string[] {
    const { url, archive } = this.document?.origin ?? {};
    return [this.source!, { name: '', url, content: archive }].map(identityOf);
  }

  /** Returns the time at which the response expires, if the server gave one. */
  async #read(revalidate: boolean, signal: AbortSignal): Promise<number | undefined> {
    const { link } = this;
    const { viewport, lifecycle } = this.#options.context;
    if (link) this.#registerLink(link);
    let source = this.source!;
    if (source.content === undefined) {
      const cookie = this.document?.meta.control?.cookie;
      const url = link ? withQuery(source.url!, link, viewport, cookie) : source.url!;
      if (!link || !(dependsOnView(link) || cookie)) needFile(url);
      // An ETag is valid for one URL only.
      if (url !== source.url) this.#etag = undefined;
      source = { ...source, url };
    }
    const id = nextDocumentId++;
    const request = { id, source, revalidate, etag: this.#etag, routing: routingOn(lifecycle.source), detectorUrl };
    const onProgress = (report: ReadProgress): void => {
      if ('styleUrl' in report) return needFile(report.styleUrl);
      this.progress = report.fraction;
      this.#options.onProgress(this);
    };
    const { index, url, etag, expires } = await worker.call('read', request, { signal, onProgress }).catch((thrown) => {
      // The worker may have finished before the abort reached it.
      if (signal.aborted) this.#options.onDispose(id);
      throw thrown;
    });
    const origin = { url, archive: index?.meta.archive, credentials: source.credentials };
    if (index) {
      const document = new LoadedDocument(id, index, origin);
      await this.#options.prepare?.(this, document);
      if (signal.aborted) this.#options.onDispose(id);
      signal.throwIfAborted();
      this.#setDocument(document);
    }
    this.#etag = etag;
    return expires;
  }

  #setDocument(document: LoadedDocument): void {
    const { index, checked } = document;
    // Only the first version's images are precached, or a file that refreshes would fill the device with them.
    if (this.document) this.#options.onDispose(this.document.id);
    else precachePopupImages(document);
    this.document = document;
    if (this.link?.refreshVisibility) this.userChecks.clear();
    if (this.userChecks.size)
      index.key.forEach((key, item) => (checked[item] = this.userChecks.get(key) ?? checked[item]!));
    const unused = new Map(this.links);
    this.links.clear();
    for (const link of document.meta.links) {
      const [key, source] = [index.key[link.order]!, resolveHref(link.href, document.origin)];
      let loader = unused.get(key);
      if (loader?.source && source && identityOf(loader.source) === identityOf(source)) unused.delete(key);
      else loader = new DocumentLoader(this.#options, `${this.key}/${key}`, source, this);
      loader.link = link;
      this.links.set(key, loader);
    }
    for (const loader of unused.values()) loader.unload();
  }
}
