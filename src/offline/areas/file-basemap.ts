// Shows a map file from the device as a map's basemap. The element loads this at start, and the rest on demand.
import { CairnError } from '../../core/errors.js';
import { msg } from '../../core/message.js';
import { areaRecords, readRange, type AreaRecord } from '../../tiles/area-database.js';

/** The properties of `<cairn-map>` that saved areas use. */
export interface MapHandle {
  id: string;
  basemap: string | Blob | undefined;
}

interface Override {
  id: string;
  file: File;
  /** The basemap that the page gave the map. */
  original: MapHandle['basemap'];
}

const overrides = new WeakMap<MapHandle, Override>();

export const mapKey = ({ id }: Pick<MapHandle, 'id'>): string =>
  `${location.pathname.replace(/\/index\.html$/, '/')}#${id}`;

/** The id of the saved file that a map shows, if it shows one. */
export function shownFileId(map: MapHandle | undefined): string | undefined {
  const override = map && overrides.get(map);
  return override?.file === map?.basemap ? override?.id : undefined;
}

/** Makes a saved file the basemap. With no record, it restores the map's original basemap. */
export async function showFile(map: MapHandle, record?: AreaRecord): Promise<void> {
  const originalBasemap = (): MapHandle['basemap'] => (shownFileId(map) ? overrides.get(map)!.original : map.basemap);
  if (!record) return void (map.basemap = originalBasemap());
  if (shownFileId(map) === record.id) return;
  const { url: name, size } = record.archives[0]!;
  const bytes = await readRange(record.id, name, 0, size);
  if (!bytes) {
    const text = msg('Part of “{name}” is lost. Delete it and open the file again.', { name: record.name });
    throw new CairnError('damaged-archive', text);
  }
  const file = new File([bytes], name);
  overrides.set(map, { id: record.id, file, original: originalBasemap() });
  map.basemap = file;
}

/** Shows the file that was last chosen for a map, or stops showing one that has been deleted. */
export async function restoreFile(map: MapHandle, signal: AbortSignal): Promise<void> {
  const records = await areaRecords().catch(() => []);
  const chosen = records.find(({ complete, usedBy }) => complete && usedBy.includes(mapKey(map)));
  if (!signal.aborted && (chosen || shownFileId(map))) await showFile(map, chosen);
}
