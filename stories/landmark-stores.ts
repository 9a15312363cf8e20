import { DraftStorage } from '../src/elements/landmarks/draft-storage.js';
import { LandmarkStore } from '../src/landmarks/index.js';
import { onOpening } from './support.js';

const KINDS = { Water: 'Well', Drainage: 'Culvert', Camps: 'Camp', Structures: 'Bridge' };

export async function discardDrafts(name) {
  const done = new AbortController();
  const drafts = new DraftStorage(name, done.signal);
  while (await drafts.restore(() => true)) await drafts.save(undefined);
  done.abort();
}

/** A loader that gives a store this many made-up landmarks around Astana, in place of what another story left. */
export const filled = (name, count) =>
  onOpening(async () => {
    await discardDrafts(name);
    await LandmarkStore.delete(name);
    if (!count) return;
    let state = 1;
    const random = () => (state = (state * 16807) % 2147483647) / 2147483647;
    const offset = () => (random() - 0.5) * random() * Math.sqrt(count) * 0.006;
    const rows = Array.from({ length: count }, (_, index) => {
      const [category, noun] = Object.entries(KINDS)[index % 4];
      return `${noun} ${index + 1},${51.128 + offset()},${71.43 + offset() * 1.6},${category}`;
    });
    const store = await LandmarkStore.open(name);
    await store.import(`name,lat,lon,category\n${rows.join('\n')}`);
    store.close();
  });

const connect = (name, version) =>
  new Promise((resolve) => (indexedDB.open(`cairn-landmarks:${name}`, version).onsuccess = resolve)).then(
    ({ target }) => target.result,
  );

/** A story of a store that looks as if a later version of the kit had saved it. */
export const newerStore = {
  args: { store: 'story-newer' },
  loaders: [async () => (await connect('story-newer', 999)).close()],
  parameters: { fails: 'newer-version' },
};

/** A story of a store that does not open: it waits behind a deletion, which waits for a connection held here. */
export const slowStore = {
  args: { store: 'story-slow' },
  loaders: [
    onOpening(async ({ abortSignal }) => {
      const connection = await connect('story-slow');
      indexedDB.deleteDatabase(connection.name);
      abortSignal.addEventListener('abort', () => connection.close());
    }),
  ],
  parameters: { fails: 'blocked' },
};
