// Records which files each page and tab uses, and deletes the copies that none needs any more. A file that one visit
// does not ask for may be opened on the next, with no connection, so it goes only when something else shows it is over.
import { isArchiveAddress } from '../../tiles/address.js';
import { outlineOf } from '../checks/page-outline.js';
import { cleanUpArchives } from './archive-cache.js';
import { cacheKeys, cacheMatch, metadata, saveMetadata } from './cache-storage.js';
import { removeFile } from './file-cache.js';
import { deleteClosedClients, worker } from './global-scope.js';
import { findNamedFiles } from './named-files.js';
import { isGone, withTimeout } from './network.js';
import { pageKey } from './page-store.js';

/** How long a file whose address a script works out is kept after its last use. */
const UNUSED_MS = 90 * 86_400_000;
/** The most files that the server is asked about after one visit. */
const MAX_CHECKS = 20;

const extensionOf = (url: string): string | undefined => /\.\w+$/.exec(new URL(url).pathname)?.[0];

/** Records that an open tab uses a file. Call it before the file is stored. */
export function recordUse(clientId: string, url: string): void {
  const { clients, files } = metadata.uses;
  const used = (clients[clientId] ??= []);
  if (!used.includes(url)) used.push(url);
  files[url] = { ...files[url], usedAt: Date.now(), isLegacy: undefined };
}

async function isGoneFromServer(url: string): Promise<boolean> {
  const transfer = withTimeout(url, (_, signal) => fetch(url, { method: 'HEAD', cache: 'no-store', signal }));
  const { value } = await transfer.inTime();
  transfer.abort();
  return Boolean(value && !value.redirected && isGone(value));
}

/** Whether any kept page has scripts besides Cairn, which could work out addresses. */
async function hasOwnScripts(pages: string[]): Promise<boolean> {
  for (const url of pages) {
    const { scripts, inlineScripts } = outlineOf((await (await cacheMatch('pages', url))?.text()) ?? '', url);
    const isOwn = (script: string): boolean => !metadata.kit.folders.includes(new URL('.', script).href);
    if (inlineScripts.length > 0 || scripts.some(isOwn)) return true;
  }
  return false;
}

/** Chooses, from copies that nothing uses or names, those that will not be needed again. */
async function chooseUnneeded(unused: string[], pages: string[], visit: string[]): Promise<string[]> {
  const { uses } = metadata;
  const isEveryPageKnown = pages.every((url) => url in uses.pages);
  const isMarkupOnly = unused.some((url) => uses.files[url]!.isLegacy) && !(await hasOwnScripts(pages));
  const hasZip = Object.values(uses.pages).some((urls) => urls.some((url) => /\.(kmz|zip)(\?|$)/i.test(url)));
  const workingOrigins = new Set([origin, ...visit.map((url) => new URL(url).origin)]);
  let checks = 0;
  const isUnneeded = async (url: string): Promise<boolean> => {
    const { usedAt, wasNamed, isLegacy } = uses.files[url]!;
    if (wasNamed) return true;
    if (isLegacy) {
      // Without scripts, only a zip file or a style can lead to a file without naming it, and neither to an archive.
      if (isMarkupOnly && (isArchiveAddress(url) || (isEveryPageKnown && !hasZip))) return true;
      if (!isEveryPageKnown) return false;
    }
    if (Date.now() - usedAt > UNUSED_MS) return true;
    // A server that is out of order may answer 404 to everything, so it must have sent something else.
    return workingOrigins.has(new URL(url).origin) && ++checks <= MAX_CHECKS && isGoneFromServer(url);
  };
  const latestFirst = unused.toSorted((a, b) => uses.files[b]!.usedAt - uses.files[a]!.usedAt);
  const verdicts = await Promise.all(latestFirst.map(isUnneeded));
  return latestFirst.filter((_, index) => verdicts[index]);
}

/** Starts the record of a tab, and forgets the tabs that have closed. */
export async function recordClient(clientId: string): Promise<void> {
  await updateClients();
  metadata.uses.clients[clientId] ??= [];
}

/** Forgets closed tabs. Returns whether it is known what each open tab of a kept page uses. */
async function updateClients(): Promise<boolean> {
  const open = await worker.clients.matchAll({ type: 'all' });
  const { clients } = metadata.uses;
  deleteClosedClients(clients, new Set(open.map(({ id }) => id)));
  return open.every(({ id, type, url }) => type !== 'window' || id in clients || !(pageKey(url) in metadata.pages));
}

/**
 * Records all that a page needed as it loaded from a working server, and deletes the copies that are left over.
 * `missing` are the files that it needed and did not get.
 */
export async function finishVisit(clientId: string, page: string, missing: string[]): Promise<void> {
  const { uses } = metadata;
  const visit = [...(uses.clients[clientId] ?? [])];
  uses.pages[page] = visit;
  const [pages, files] = await Promise.all([cacheKeys('pages'), cacheKeys('files')]);
  const areTabsKnown = await updateClients();
  const cached = new Set([...files, ...Object.keys(metadata.archives)]);
  for (const url of Object.keys(uses.pages)) if (!pages.includes(url)) delete uses.pages[url];
  for (const url of cached) uses.files[url] ??= { usedAt: Date.now(), isLegacy: true };

  const current = (): string[] => [
    ...Object.values(uses.pages).flat(),
    ...Object.values(metadata.pages).flatMap(({ code }) => code),
  ];
  const inUse = (): Set<string> =>
    new Set([
      ...current(),
      ...Object.values(uses.clients).flat(),
      ...Object.values(metadata.pages).flatMap(({ formerCode }) => formerCode),
    ]);
  const used = inUse();
  for (const url of Object.keys(uses.files)) if (!cached.has(url) && !used.has(url)) delete uses.files[url];
  const toLookUp = [...cached].filter((url) => !used.has(url) || uses.files[url]!.wasNamed === undefined);
  const named = toLookUp.length > 0 ? await findNamedFiles(pages, current(), cached) : new Set<string>();
  for (const url of toLookUp) uses.files[url]!.wasNamed ||= named.has(url);

  // A file that could not be fetched may be the successor of one of these.
  const awaited = missing.map(extensionOf);
  const unused = toLookUp.filter((url) => !used.has(url) && !named.has(url) && !awaited.includes(extensionOf(url)));
  const received = visit.filter((url) => !missing.includes(url));
  const unneeded = areTabsKnown ? await chooseUnneeded(unused, pages, received) : [];
  // A file that stays needs those that it names, but old code is kept only for the tabs that run it.
  const formerCode = Object.values(metadata.pages).flatMap((each) => each.formerCode);
  const staying = files.filter((url) => !unneeded.includes(url) && !formerCode.includes(url));
  const stillNamed = unneeded.length > 0 ? await findNamedFiles(pages, staying, cached) : named;
  for (const url of unneeded.filter((each) => !stillNamed.has(each))) {
    // Another tab may have asked for it meanwhile.
    if (inUse().has(url) || Object.keys(metadata.archives[url]?.clients ?? {}).length > 0) continue;
    delete uses.files[url];
    delete metadata.archives[url];
    await removeFile(url);
  }
  await saveMetadata();
  await cleanUpArchives();
}
