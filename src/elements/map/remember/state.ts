// What a map stores besides its view. docs/stored-formats.md describes it.
import type { Area } from '../../../geo/area.js';
import { isRecord } from '../../../formats/values.js';
import type { Chosen } from '../../../map/memory/map-memory.js';

/** What a person changed in one overlay. */
export interface Visibility {
  /** Whether the overlay as a whole is shown, if that is not as the page has it. */
  isShown?: boolean;
  /** Whether each item is shown, by its id from `itemIdsOf`, for those that are not as the file has them. */
  checks: Record<string, number>;
}

export interface StoredFile extends Visibility {
  name: string;
  size: number;
  hash: string;
  isBasemap?: boolean;
  chosen?: Chosen;
  /** How many times in a row the page has ended, without closing, while it was opening the file. */
  attempts: number;
}

export interface PageOverlay extends Visibility {
  key: string;
  /** Where its content was when the map was last fitted to it. It is `null` if it had no position of its own. */
  fitted?: Area | null;
}

export interface State {
  files: StoredFile[];
  /** The one that changed last comes last. */
  overlays: PageOverlay[];
  /** The tags that are not shown or hidden as the page has them. */
  tags: [tag: string, isShown: boolean][];
}

export const isState = ({ files, overlays, tags }: State): boolean =>
  [...files, ...overlays].every(({ checks }) => isRecord(checks)) &&
  files.every(({ name, hash }) => typeof name === 'string' && typeof hash === 'string') &&
  tags.every(([tag]) => typeof tag === 'string');
