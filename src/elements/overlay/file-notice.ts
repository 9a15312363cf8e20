// Words what a map says about a file that loaded, but not wholly or not surely.
import type { Warning } from '../../core/errors.js';
import { plural, t } from '../../core/text.js';
import { summariseWarnings } from '../../formats/warning-summary.js';
import type { DocumentLoader } from '../../map/overlay/loading/document-loader.js';
import type { LoadedDocument } from '../../map/overlay/loading/loaded-document.js';

const GUESSES: Record<string, () => string> = {
  'guessed-encoding': () => t('The text encoding was guessed.'),
  'assumed-columns': () => t('The columns were guessed.'),
  'ambiguous-dates': () => t('The order of day and month is unclear.'),
};

/** One short sentence for each kind of problem, by a topic that stays the same when a refresh changes the numbers. */
export function problemsOf(warnings: Warning[]): Map<string, string> {
  const { leftOut, incomplete, guessed } = summariseWarnings(warnings);
  const problems = new Map<string, string>();
  if (leftOut)
    problems.set('left-out', plural(leftOut, '{count} entry was left out.', '{count} entries were left out.'));
  if (incomplete) problems.set('incomplete', t('Part of it could not be read.'));
  const guesses = Object.keys(GUESSES).filter((code) => warnings.some((warning) => warning.code === code));
  for (const code of guesses) problems.set(code, GUESSES[code]!());
  if (guessed && !guesses.length) problems.set('guessed', t('Part of it was guessed.'));
  return problems;
}

function isDrawable(document: LoadedDocument, item: number): boolean {
  return !['file', 'folder', 'note'].includes(document.kindOf(item));
}

function isHiddenByFile({ index: { hidden, parent } }: LoadedDocument, item: number): boolean {
  for (let at = item; at >= 0; at = parent[at]!) if (hidden[at]) return true;
  return false;
}

/** Whether a file and its links have things to draw, mark all of them as hidden, and the person has shown none. */
export function isAllHidden(root: DocumentLoader): boolean {
  let found = false;
  for (const { document, links, userChecks } of root.descendants) {
    if (userChecks.size) return false;
    if (!document) continue;
    for (const item of document.flags.keys()) {
      if (!isDrawable(document, item)) continue;
      // A link that has loaded is judged by its own file.
      if (document.kindOf(item) === 'link' && links.get(document.index.key[item]!)?.document) continue;
      if (!isHiddenByFile(document, item)) return false;
      found = true;
    }
  }
  return found;
}
