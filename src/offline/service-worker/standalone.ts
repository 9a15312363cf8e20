// The entry of cairn-sw.js.
import { addListeners } from './event-listeners.js';
import { LibraryCache, type LibraryManifest } from './library-cache.js';

/** Filled in by the build. */
declare const CAIRN_KIT: Omit<LibraryManifest, 'sizes'>;
declare const CAIRN_KIT_SIZES: LibraryManifest['sizes'];

addListeners({ library: new LibraryCache({ ...CAIRN_KIT, sizes: CAIRN_KIT_SIZES }) });
