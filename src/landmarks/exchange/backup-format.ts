// The names in a backup's zip, which docs/landmark-format.md describes.
export const BACKUP_FORMAT = 'cairn-backup';
export const BACKUP_VERSION = 1;

/** It comes first, so that even a backup that is cut off is known for one. */
export const MANIFEST = 'cairn-backup.json';

export interface Manifest {
  format: string;
  version: number;
  /** When the backup was made, as ISO 8601. */
  time: string;
  /** How many features there are in all, deleted ones too. */
  count: number;
  categories: string[];
  /** The list of categories with its record of changes, as a feature. */
  categoryList: unknown;
}

export type PartKind = 'landmarks' | 'deleted';

/** Features are split among several files, so that each can be read whole. */
export const partName = (kind: PartKind, number: number): string => `${kind}${number > 1 ? `-${number}` : ''}.geojson`;

export const ATTACHMENTS = 'attachments/';
