// The entry of cairn-sw.js.
import { addListeners } from './event-listeners.js';
import { LibraryCache, type LibraryManifest } from './library-cache.js';

/** Filled in by the build. */
declare const CAIRN_KIT: LibraryManifest;

addListeners({ library: new LibraryCache(CAIRN_KIT) });
