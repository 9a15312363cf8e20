/** A file that the page needs in order to work offline. */
export interface NeededFile {
  /** An absolute http(s) URL. */
  url: string;
  /** An `archive` is a PMTiles file: it is read by ranges and may be far too large to keep. */
  kind: 'file' | 'archive';
}

const files = new Map<string, NeededFile>();

// A page may hold several copies of this module, one from each bundle. They communicate through these window events.
const ADDED = 'cairn-needed-file';
const COLLECT = 'cairn-needed-files';
const WATCH_BEGAN = 'cairn-files-watched';
const ANYONE_WATCHING = 'cairn-files-watcher';

interface Declarations {
  files: NeededFile[];
  searches: Promise<unknown>[];
}

function answer(event: Event): void {
  const { detail } = event as CustomEvent<Declarations>;
  detail.files.push(...files.values());
  detail.searches.push(...searches);
}

const listen = (): void => addEventListener(COLLECT, answer);

function collect(): Declarations {
  const detail: Declarations = { files: [], searches: [] };
  dispatchEvent(new CustomEvent(COLLECT, { detail }));
  return detail;
}

/**
 * Declares, on the main thread, that an element uses this URL. Call it as soon as the URL is known, fetched or not: the
 * service worker sees neither requests made before it took control nor those of elements that are still out of view.
 */
export function needFile(address: string, kind: NeededFile['kind'] = 'file', base = location.href): void {
  if (!URL.canParse(address, base)) return;
  const url = new URL(address, base).href.split('#')[0]!;
  if (!/^https?:/.test(url) || files.has(url)) return;
  files.set(url, { url, kind });
  listen();
  dispatchEvent(new CustomEvent(ADDED, { detail: { url, kind } }));
}

const searches = new Set<Promise<unknown>>();

/**
 * Says that `work` may yet declare files, as reading a KML file declares its icons. The page is not ready to go
 * offline until it has settled, so never pass work that waits for the user or for something to come into view.
 */
export function expectFiles(work: Promise<unknown>): void {
  const search = work.catch(() => {}).finally(() => searches.delete(search));
  searches.add(search);
  listen();
}

/** The work given to `expectFiles` that has yet to settle. */
export function expectedFiles(): Promise<unknown>[] {
  return collect().searches;
}

/** Calls back with every needed file, those already declared and those to come. */
export function watchNeededFiles(callback: (file: NeededFile) => void, signal: AbortSignal): void {
  for (const file of collect().files) callback(file);
  addEventListener(ADDED, (event) => callback((event as CustomEvent<NeededFile>).detail), { signal });
  addEventListener(ANYONE_WATCHING, (event) => event.preventDefault(), { signal });
  dispatchEvent(new Event(WATCH_BEGAN));
}

/** Calls back once something watches the needed files. Use it for work whose only purpose is to find such files. */
export function whenFilesAreWatched(callback: () => void, signal: AbortSignal): void {
  const isWatched = !dispatchEvent(new Event(ANYONE_WATCHING, { cancelable: true }));
  if (isWatched) callback();
  else addEventListener(WATCH_BEGAN, () => callback(), { signal, once: true });
}
