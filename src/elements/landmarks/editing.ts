import type { Draft } from './draft.js';
import type { ScreenRouter } from './screen-router.js';

/** What the parts of the editor share while one landmark is open. */
export interface Editing {
  readonly router: ScreenRouter;
  readonly draft: Draft;
  /** Aborts when the editor closes. */
  readonly signal: AbortSignal;
  /** Whether the person has tried to save. Until then, unfinished input is not marked as wrong. */
  readonly showsErrors: boolean;
  /** Call it after changing the draft. It stores the draft and renders it. */
  changed(): void;
  /** Reads the stored landmark again, and takes over what was changed elsewhere. */
  refresh(): Promise<void>;
  /** What to say about a field, or a path such as `properties.height`, that was changed both here and elsewhere. */
  contestedNote(path: string, theirText: string): string | undefined;
}
