// What stories store under no name of their own. Another page of this origin may be a real app, whose data must stay.
import { deleteRows, transact } from '../src/device/tracker/storage.js';
import { mapKey } from '../src/offline/areas/file-basemap.js';
import { deleteRecord } from '../src/offline/areas/area-storage.js';
import { areaRecords } from '../src/tiles/area-database.js';

const FILES = new URL('demo/', document.baseURI).href;

async function clearAreas() {
  const page = mapKey({ id: '' });
  for (const { id, basemap, usedBy } of await areaRecords()) {
    if (basemap === `${FILES}astana.pmtiles` || usedBy.some((map) => map.startsWith(page))) await deleteRecord(id);
  }
}

/** A track whose name begins with `story`, or a queue for a server among the stories' files. */
function isOfAStory(list) {
  const [kind, server, name] = JSON.parse(list);
  return kind === 'track' ? name.startsWith('story') : server.startsWith(FILES);
}

const clearFixes = () =>
  transact('', async (transaction) => {
    const heads = transaction.objectStore('heads');
    for (const list of (await heads.getAllKeys()).filter(isOfAStory)) {
      await Promise.all([heads.delete(list), deleteRows(transaction, list)]);
    }
  });

/** Deletes the saved areas, tracks and waiting reports of earlier stories. */
export async function clearLeftovers() {
  await Promise.all([clearAreas(), clearFixes()]);
}
