// Turns a recording into a landmark. It is imported on demand, so that the store is loaded only when a recording stops.
import type { Position } from 'geojson';
import { toCairnError } from '../../core/errors.js';
import { t } from '../../core/text.js';
import type { Recording } from '../../device/tracker/recording.js';
import { altAboveSea, type ValidFix } from '../../formats/fix.js';
import type { Landmark, LandmarkGeometry } from '../../formats/landmark.js';
import { lacksGeoidHeight, loadGeoid, withGeoidHeight } from '../../formats/sea-level.js';
import type { LandmarkStore } from '../../landmarks/store.js';
import { askToPersist, withStore } from '../shared/save-landmark.js';

function toPosition(fix: ValidFix): Position {
  const alt = fix.altDatum ? altAboveSea(withGeoidHeight(fix)) : fix.alt;
  return alt === undefined ? [fix.lon, fix.lat] : [fix.lon, fix.lat, alt];
}

function toGeometry(lines: ValidFix[][]): LandmarkGeometry {
  const coordinates = lines.map((fixes) => fixes.map(toPosition));
  const times = lines.map((fixes) => fixes.map(({ time }) => Math.round(time)));
  return lines.length > 1
    ? { type: 'MultiLineString', coordinates, times }
    : { type: 'LineString', coordinates: coordinates[0]!, times };
}

async function unusedName(store: LandmarkStore, prefix: string | undefined, time: number): Promise<string> {
  // Swedish writes 2026-03-01 14:05, which is short and sorts by time.
  const when = new Date(time).toLocaleString('sv', { dateStyle: 'short', timeStyle: 'short' });
  const name = `${prefix || t('Track')} ${when}`;
  const taken = new Set((await store.find({ text: name })).map((landmark) => landmark.name));
  let unused = name;
  for (let number = 2; taken.has(unused); number++) unused = `${name} (${number})`;
  return unused;
}

/** Resolves to the new landmark, or to `undefined` if another tab or an earlier visit has already stored it. */
export async function saveTrack({ stop, lines }: Recording, prefix: string | undefined): Promise<Landmark | undefined> {
  const fixes = lines.flat();
  if (fixes.some(lacksGeoidHeight)) await loadGeoid();
  const { id } = stop!;
  const time = Math.round(fixes[0]!.time);
  const properties = fixes.some(({ emulated }) => emulated) ? { emulated: true } : undefined;
  return withStore(stop!.store, async (store) => {
    // The tab that stored it may have died before it could say so, and the person may have deleted it since.
    if ((await store.history({ of: id, limit: 1 })).length) return undefined;
    const name = await unusedName(store, prefix, time);
    try {
      const landmark = await store.add({ id, name, time, geometry: toGeometry(lines), properties });
      void askToPersist();
      return landmark;
    } catch (thrown) {
      if (toCairnError(thrown).code !== 'already-exists') throw thrown;
      return undefined;
    }
  });
}

export function renameTrack(storeName: string, id: string, name: string): Promise<Landmark> {
  return withStore(storeName, (store) => store.update(id, { name }));
}
