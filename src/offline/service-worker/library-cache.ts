import { CairnError } from '../../core/errors.js';
import { msg } from '../../core/message.js';
import { fileProblemError, type FileProblem } from '../checks/file-check.js';
import { sampleFile } from '../checks/file-kind.js';
import { findReferences } from '../file-references.js';
import { cacheName, metadata, cacheKeys, cacheMatch, saveMetadata, cachePut } from './cache-storage.js';
import { DownloadQueue } from './download-queue.js';
import { deleteClosedClients, openClients, worker, type Route } from './global-scope.js';
import { withTimeout, fetchWhole, toCacheable } from './network.js';

/** The precache manifest of the script-tag build, which the build writes into cairn-sw.js. */
export interface LibraryManifest {
  version: string;
  files: string[];
  /** The size in bytes of each file. */
  sizes: Record<string, number>;
}

/** A file with a content hash in its name is the same in every version. */
const HASHED = /-([A-Z0-9]{8}|[0-9a-f]{8})\.\w+$/;

const folderOf = (url: string): string => new URL('.', url).href;
const withoutQuery = (url: string): string => url.split(/[?#]/)[0]!;
const cacheOf = (version: string): string => `kit ${version}`;

async function cachedVersions(): Promise<string[]> {
  const prefix = cacheName(cacheOf(''));
  return (await caches.keys()).filter((name) => name.startsWith(prefix)).map((name) => name.slice(prefix.length));
}

async function readFirst(versions: (string | undefined)[], url: string): Promise<Response | undefined> {
  for (const version of versions) {
    const copy = version && (await cacheMatch(cacheOf(version), url));
    if (copy) return copy;
  }
  return undefined;
}

/** A host may minify a script again, but that leaves at least this much of one that is already minified. */
const MIN_SIZE_FRACTION = 0.9;

/** A file that is cached under its hash is never fetched again, so a bad one would stay until the next version. */
async function findProblem(url: string, body: Blob, builtBytes = 0): Promise<FileProblem | undefined> {
  const { kind } = await sampleFile(body);
  if (kind === 'empty' || kind === 'web-page') return kind;
  if (kind === 'message') return 'other-kind';
  if (!url.endsWith('.js')) return body.size < builtBytes ? 'cut-off' : undefined;
  const hasEnd = /([;}]\s*|\n)$/.test(await body.slice(-16).text());
  if (!hasEnd || body.size < builtBytes * MIN_SIZE_FRACTION) return 'cut-off';
  return kind === 'script' ? undefined : 'other-kind';
}

/** Cairn's own code in cairn-sw.js. Each version has its own cache and is served cache first, so versions never mix. */
export class LibraryCache {
  readonly #version: string;
  readonly #files: string[];
  readonly #sizes: Record<string, number>;
  #urls = new Set<string>();

  constructor({ version, files, sizes }: LibraryManifest) {
    this.#version = version;
    this.#files = files;
    this.#sizes = sizes;
  }

  readonly route: Route = ({ request, clientId }) => {
    const url = withoutQuery(request.url);
    if (!this.#urls.has(url)) return undefined;
    return async () => {
      const others = HASHED.test(url) ? await cachedVersions() : [];
      return (await readFirst([metadata.kit.clients[clientId], this.#version, ...others], url)) ?? fetch(request);
    };
  };

  async load(): Promise<void> {
    const lists = await Promise.all((await cachedVersions()).map((version) => cacheKeys(cacheOf(version))));
    this.#urls = new Set(lists.flat());
  }

  /** Whether this version's cache answers for the URL. */
  has(url: string): boolean {
    return this.#isInManifest(url) && metadata.kit.folders.includes(folderOf(url));
  }

  /** Caches the library that `module` belongs to, if this worker was built with it. */
  async precache(module: string, queue: DownloadQueue): Promise<void> {
    const folder = folderOf(module);
    metadata.kit.module = module;
    await saveMetadata();
    if (!this.#isInManifest(module) && !metadata.kit.folders.includes(folder)) return;
    await this.#recordFolders();
    if (!metadata.kit.folders.includes(folder)) await this.#download(folder, queue);
    await this.#recordFolders();
    await saveMetadata();
    await this.load();
  }

  /** Fetches this version while the previous one is still active. If it fails, the browser tries again later. */
  async install(): Promise<void> {
    const { module, folders } = metadata.kit;
    if (!module) return;
    const inUse = folderOf(module);
    for (const folder of new Set(this.#isInManifest(module) ? [inUse, ...folders] : folders)) {
      // A folder that pages no longer use may hold an older version, or none.
      await this.#download(folder, new DownloadQueue()).catch((thrown) => {
        if (folder === inUse) throw thrown;
      });
    }
  }

  /** Makes this version the active one. Open pages continue with the version that they started with. */
  async activate(): Promise<void> {
    const { kit } = metadata;
    if (kit.version && kit.version !== this.#version) {
      for (const id of await openClients()) kit.clients[id] ??= kit.version;
    }
    kit.version = this.#version;
    await this.#recordFolders();
    await this.cleanUp();
    await saveMetadata();
  }

  /** Deletes the versions that no page runs any more. */
  async cleanUp(): Promise<void> {
    deleteClosedClients(metadata.kit.clients, await openClients());
    const inUse = [this.#version, ...Object.values(metadata.kit.clients)];
    for (const version of await cachedVersions()) {
      // The cache of a version that is being installed looks the same as that of an old one.
      if (worker.registration.installing || worker.registration.waiting) return;
      if (!inUse.includes(version)) await caches.delete(cacheName(cacheOf(version)));
    }
  }

  async #recordFolders(): Promise<void> {
    const cached = await cacheKeys(cacheOf(this.#version));
    const isComplete = (folder: string): boolean => this.#files.every((name) => cached.includes(folder + name));
    metadata.kit.folders = [...new Set(cached.map(folderOf))].filter(isComplete);
  }

  #isInManifest(url: string): boolean {
    return this.#files.includes(withoutQuery(url).slice(folderOf(url).length));
  }

  async #download(folder: string, queue: DownloadQueue): Promise<void> {
    const versions = await cachedVersions();
    const entries = new Map<string, Response>();
    const get = async (url: string): Promise<void> => {
      const isHashed = HASHED.test(url);
      let copy = isHashed ? await readFirst(versions, url) : undefined;
      if (!copy) {
        const { response, body } = await withTimeout(url, fetchWhole(url, isHashed ? {} : { cache: 'no-cache' }))
          .finished;
        const problem = await findProblem(url, body, isHashed ? this.#sizes[url.slice(folder.length)] : 0);
        if (problem) throw fileProblemError(url, problem);
        copy = toCacheable(body, response);
      }
      if (isHashed) await cachePut(cacheOf(this.#version), url, copy);
      else entries.set(url, copy);
    };
    await Promise.all(this.#files.map((name) => queue.run(() => get(folder + name))));

    // An entry point has the same name in every version, so during a deployment the server may send the wrong one.
    for (const [url, entry] of entries) {
      const { urls } = await findReferences(entry.clone(), url);
      if (urls.some((each) => HASHED.test(each) && !this.#isInManifest(each))) {
        throw new CairnError('kit-mismatch', msg('{url} belongs to another version of the kit.', { url }));
      }
    }
    for (const [url, entry] of entries) await cachePut(cacheOf(this.#version), url, entry);
  }
}
