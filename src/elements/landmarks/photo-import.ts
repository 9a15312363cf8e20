// Makes landmarks of photos. It is loaded on demand.
import { toCairnError, type CairnError } from '../../core/errors.js';
import { msg, type KeyedMessage } from '../../core/message.js';
import type { Attachment } from '../../formats/landmark.js';
import type { LandmarkStore } from '../../landmarks/store.js';
import { fingerprintOf } from '../../photos/fingerprint.js';
import { readGeotag, type GeotagDoubt } from '../../photos/geotag.js';
import { PICTURE_EXTENSION } from '../../photos/picture-type.js';
import { checkPicture, keepPhoto } from '../shared/photos/keep-photo.js';

export interface PhotoImportOptions {
  maxSide: number;
  category?: string;
  /** Makes a landmark even of a photo that has no position. */
  allowUnplaced?: boolean;
  signal: AbortSignal;
}

export interface PhotoOutcome {
  file: File;
  /** `attached` means that the landmark was there without its photo. */
  result: 'added' | 'attached' | 'existing' | 'unplaced' | 'failed';
  /** The landmark's id. */
  id?: string;
  /** Why the photo, or its landmark too, was not stored. */
  error?: CairnError;
  warnings: KeyedMessage[];
  isZoneAssumed?: boolean;
}

const DOUBTS: Partial<Record<GeotagDoubt, (file: string) => KeyedMessage>> = {
  'no-hemisphere': (file) => msg('{file} does not say north or south, or east or west. Check its position.', { file }),
  'no-fix': (file) =>
    msg('The camera had no satellite fix for {file}, so its position may be an earlier one.', { file }),
  'other-datum': (file) =>
    msg('The position of {file} is not in WGS 84, so it may be off by hundreds of metres.', { file }),
};

/** Makes a landmark of one photo, unless the store has it. It rejects only when `signal` aborts. */
export async function importPhoto(
  store: LandmarkStore,
  file: File,
  { maxSide, category, allowUnplaced, signal }: PhotoImportOptions,
): Promise<PhotoOutcome> {
  const outcome: PhotoOutcome = { file, result: 'failed', warnings: [] };
  try {
    await checkPicture(file);
    const id = `photo-${await fingerprintOf(file)}`;
    const stored = await store.get({ id });
    if (stored?.attachments?.length) return { ...outcome, result: 'existing', id };
    const { doubts, ...geotag } = await readGeotag(file);
    if (!stored && geotag.lat === undefined && !allowUnplaced) return { ...outcome, result: 'unplaced' };

    let attachments: Attachment[] | undefined;
    try {
      const { attachment, warning } = await keepPhoto(store, file, { maxSide, signal });
      attachments = [attachment];
      if (warning) outcome.warnings.push(warning);
    } catch (thrown) {
      // A position needs far less space than its photo, which a later import attaches.
      outcome.error = toCairnError(thrown);
      if (outcome.error.code !== 'storage-full' || stored || geotag.lat === undefined) throw thrown;
    }
    if (stored) {
      await store.update(stored, { attachments });
      return { ...outcome, result: 'attached', id };
    }
    const name = file.name.replace(PICTURE_EXTENSION, '');
    await store.add({ id, name, ...geotag, categories: category ? [category] : [], attachments });
    outcome.warnings.push(...doubts.flatMap((doubt) => DOUBTS[doubt]?.(file.name) ?? []));
    return { ...outcome, result: 'added', id, isZoneAssumed: doubts.includes('no-time-zone') };
  } catch (thrown) {
    signal.throwIfAborted();
    return { file, result: 'failed', error: outcome.error ?? toCairnError(thrown), warnings: [] };
  }
}
