import { plural, t } from '../../core/text.js';
import type { Landmark } from '../../formats/landmark.js';
import type { Panel } from './screen.js';
import type { UserPosition } from '../shared/user-position.js';
import { nameOf } from './wording.js';

/** Resolves to whether they were deleted. */
export async function deleteWithUndo(panel: Panel, landmarks: Landmark[]): Promise<boolean> {
  try {
    const deleted = await panel.store.delete(landmarks);
    const first = deleted[0]!;
    const undo = {
      label: t('Undo'),
      run(): void {
        panel.notify(undefined);
        panel.store.add(deleted).then(
          () => panel.reveal(first),
          (thrown) => panel.fail(thrown, undo),
        );
      },
    };
    const message = plural(deleted.length, 'Deleted “{name}”.', 'Deleted {count} landmarks.', { name: nameOf(first) });
    panel.notify({ kind: 'info', message, action: undo });
    return true;
  } catch (thrown) {
    panel.fail(thrown);
    return false;
  }
}

export async function saveHere(panel: Panel, here: UserPosition, category?: string): Promise<Landmark | undefined> {
  const { lat, lon, alt, accuracy, altAccuracy, time, emulated } = here;
  const name = t('Landmark {number}', { number: panel.replica.catalog.size + 1 });
  const labels = { name, categories: category ? [category] : [], properties: emulated ? { emulated } : undefined };
  try {
    const landmark = await panel.store.add({ ...labels, lat, lon, alt, accuracy, altAccuracy, time });
    const message = emulated ? t('Saved “{name}” at an emulated position.', { name }) : t('Saved “{name}”.', { name });
    panel.saved();
    panel.notify({ kind: 'info', message });
    return landmark;
  } catch (thrown) {
    panel.fail(thrown);
    return undefined;
  }
}
