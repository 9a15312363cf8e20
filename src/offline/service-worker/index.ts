import { addListeners } from './event-listeners.js';

export interface ServeOfflineOptions {
  /**
   * More files to precache, relative to the worker's script. They are needed only with a bundler that computes the
   * names of its chunks at run time. A Workbox precache manifest can be passed as it is.
   */
  files?: readonly (string | { url: string })[];
}

/**
 * Lets a site's own service worker serve `<cairn-offline>`. Call it once, when the worker's script starts. The site's
 * `fetch` listeners run first, and Cairn answers only the requests that they do not.
 */
export function serveOffline({ files = [] }: ServeOfflineOptions = {}): void {
  addListeners({ code: files.map((file) => new URL(typeof file === 'string' ? file : file.url, location.href).href) });
}
