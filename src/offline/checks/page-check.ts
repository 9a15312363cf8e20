// Decides whether a page from the server is still the app, or a sign-in, maintenance or captive portal's page.
import { findReferences, type References } from '../file-references.js';
import { startOfScript, type PageOutline } from './page-outline.js';

/** The most scripts that are read in search of the tag. */
const MAX_SCRIPTS = 60;

export interface PageEvidence {
  /** The page that is kept. */
  copy?: PageOutline;
  /** The URLs and inline starts of the scripts of an open page that has just come from the server and runs Cairn. */
  running?: string[];
  /** Fetches a script. It resolves to `undefined` if that fails, or if the script is one of Cairn's own. */
  loadScript(url: string): Promise<Response | undefined>;
}

/** A script's URL without the hash or the version that changes with each build. */
const unversioned = (url: string): string => url.replace(/(\/[a-z]*)[^/]*?(\?.*)?$/i, '$1');

function isRunning({ scripts, inlineScripts }: PageOutline, running: string[]): boolean {
  if (scripts.length > 0 && scripts.every((url) => running.includes(url))) return true;
  return scripts.length === 0 && inlineScripts.some((text) => running.includes(startOfScript(text)));
}

/** Whether any of these scripts, or of those that they load, has the name of the tag in it. */
async function createsTag(urls: string[], { loadScript }: PageEvidence): Promise<boolean> {
  const seen = new Set<string>();
  const search = async (url: string, parent?: References): Promise<void> => {
    if (seen.has(url) || seen.size >= MAX_SCRIPTS) throw new Error('Not searched');
    seen.add(url);
    const script = await loadScript(url);
    if (!script) throw new Error('Not loaded');
    if ((await script.clone().text()).includes('cairn-offline')) return;
    const references = await findReferences(script, url, parent);
    const scripts = references.urls.filter((each) => /\.m?js(\?|$)/.test(each));
    return Promise.any(scripts.map((each) => search(each, references)));
  };
  return Promise.any(urls.map((url) => search(url))).then(
    () => true,
    () => false,
  );
}

export async function isApp(page: PageOutline, evidence: PageEvidence): Promise<boolean> {
  const { copy, running } = evidence;
  if (page.endsInTag && !copy?.endsInTag) return false;
  if (running && isRunning(page, running)) return true;
  if (copy?.isClosed && page.opensBody && !page.isClosed) return false;

  const wasMarkup = Boolean(copy?.tags.length);
  if (wasMarkup && copy!.tags.every((tag) => page.tags.includes(tag))) return true;
  // A site's sign-in page often has the same layout and scripts as its app.
  if (page.hasPassword && !copy?.hasPassword) return false;
  if (page.tags.length > 0) return true;

  // What is left is a page whose tags are made by script.
  const isNew = (each: string, old: string[] = []): boolean => !wasMarkup || !old.includes(each);
  if (page.inlineScripts.some((text) => isNew(text, copy?.inlineScripts) && text.includes('cairn-offline')))
    return true;
  const names = page.scripts.map(unversioned);
  const hasSameScripts = (before: PageOutline): boolean =>
    before.scripts.length > 0 &&
    before.scripts.every((url) => names.includes(unversioned(url))) &&
    !before.inlineScripts.some((text) => text.includes('cairn-offline'));
  if (copy && !wasMarkup && hasSameScripts(copy)) return true;
  const before = copy?.scripts.map(unversioned);
  return createsTag(
    page.scripts.filter((url) => isNew(unversioned(url), before)),
    evidence,
  );
}
