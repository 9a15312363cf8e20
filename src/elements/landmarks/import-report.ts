// What an import did to the store, and the words for it.
import { plural, t } from '../../core/text.js';
import { describeKinds, type KindCounts } from './landmark-kind.js';

export interface ImportReport {
  /** How the file was taken in. Only a backup can be `restored`. */
  way: 'imported' | 'merged' | 'restored';
  /** How many landmarks were added or changed. */
  count: number;
  /** Of those landmarks. */
  kinds: KindCounts;
  /** Set after a backup or a merge. `conflicts` counts the landmarks that have a new one. */
  merged?: Record<'added' | 'updated' | 'deleted' | 'conflicts', number>;
}

export function headlineOf({ way, count, merged }: ImportReport, file: string): string {
  const values = { file };
  if (way === 'imported' && !count) return t('{file} has nothing to import.', values);
  if (way === 'imported') {
    return plural(count, 'Imported {count} landmark from {file}.', 'Imported {count} landmarks from {file}.', values);
  }
  if (!count && !merged?.deleted) return t('{file} has nothing newer than what is here.', values);
  return way === 'restored'
    ? plural(count, 'Restored {count} landmark from {file}.', 'Restored {count} landmarks from {file}.', values)
    : t('Merged {file} with your landmarks.', values);
}

/** The kinds of landmark that came in. It is empty if they are all plain points, which the headline has counted. */
export function kindsOf({ kinds }: ImportReport): string {
  return kinds.line + kinds.area + kinds.track + kinds.withPhotos ? describeKinds(kinds) : '';
}

export function detailsOf(report: ImportReport): string[] {
  const { added = 0, updated = 0, deleted = 0, conflicts = 0 } = report.merged ?? {};
  const kinds = kindsOf(report);
  const lines = [
    kinds && t('What came in: {kinds}.', { kinds }),
    (report.way === 'merged' || updated) &&
      added &&
      plural(added, '{count} landmark was added.', '{count} landmarks were added.'),
    updated && plural(updated, '{count} landmark was changed.', '{count} landmarks were changed.'),
    deleted &&
      plural(
        deleted,
        '{count} was deleted, as it had been in the backup. It is under “Recently deleted and changed”.',
        '{count} were deleted, as they had been in the backup. They are under “Recently deleted and changed”.',
      ),
    conflicts &&
      plural(
        conflicts,
        '{count} has a conflict: the same detail was changed in both places. The later value is used, and the other stays on the landmark for you to check.',
        '{count} have conflicts: the same detail was changed in both places. The later value is used, and the other stays on the landmark for you to check.',
      ),
  ];
  return lines.filter((line) => typeof line === 'string' && line) as string[];
}
