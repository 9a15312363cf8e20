// What the parts of a map know about `<cairn-map remember>`, whose own code is loaded only for a map with the attribute.
import type { Warning } from '../../core/errors.js';
import type { ReadOptions } from '../../formats/document.js';
import type { MapContext } from '../map-context.js';
import type { DocumentLoader } from '../overlay/loading/document-loader.js';
import type { LoadedDocument } from '../overlay/loading/loaded-document.js';
import type { Overlay } from '../overlay/overlay.js';

/** How a person chose to read a file, with the errors and warnings that led to the choice. */
export interface Chosen {
  choices: Pick<ReadOptions, 'columns' | 'encoding' | 'dateOrder'>;
  doubts: Warning[];
}

/** One file that an overlay is showing. */
export interface ShownFile {
  element: HTMLElement & { label: string; fit: boolean };
  overlay: Overlay;
  loader: DocumentLoader;
  /** Present if a person opened the file, and the page did not name it. */
  opened?: File;
  chosen?: Chosen;
  /** Aborts when the overlay stops showing the file. */
  signal: AbortSignal;
}

export interface FileMemory {
  /** Hides and shows what the person did, in a document that is about to be drawn. */
  restoreChecks(loader: DocumentLoader, document: LoadedDocument): void;
  /** Whether the file must leave the map where it is. It is asked once, when the file has loaded. */
  keepsView(): boolean;
  /** Resolves when a file that has loaded is stored, or has turned out not to fit. */
  stored(): Promise<void> | undefined;
}

export interface MapMemory {
  /** Remembers a file and what is hidden in it. A second call for the same loader gives the same result. */
  follow(file: ShownFile): FileMemory;
  keepBasemap(file: File, previous: string | Blob | undefined): void;
  /** The person has closed the file of this name. */
  forgetFile(name: string): void;
  /** The person has shown or hidden a tag. */
  keepTag(tag: string, isShown: boolean): void;
}

/** It is stored on the context under a global symbol, so that separately bundled copies of the kit share it. */
const MEMORY = Symbol.for('cairn.memory');

type Holder = { [MEMORY]?: Promise<MapMemory | undefined> };

/** Present while the map has `remember`. It resolves once the view is restored, and never rejects. */
export const memoryOf = (context: MapContext): Holder[typeof MEMORY] => (context as Holder)[MEMORY];

export function setMemory(context: MapContext, memory: Holder[typeof MEMORY]): void {
  (context as Holder)[MEMORY] = memory;
}
