import { expect } from 'chai';
import { deleteDB, openDB } from 'idb';
import { Emulator } from '../src/device/index.js';
import { Track } from '../src/device/tracker/track.js';
import { SavedAreas } from '../src/offline/areas/saved-areas.js';
import { testSignal } from './device/support.js';
import { failure } from './support/dom.js';

describe('a database of a later version', () => {
  const USES = {
    'cairn-devices': () => new Emulator('any').state(),
    'cairn-areas': () => new SavedAreas(() => undefined).list(),
    'cairn-fixes': () => new Track('', 'any', () => {}, testSignal()).loaded,
  };

  for (const [name, use] of Object.entries(USES)) {
    it(`is named as such, and left whole: ${name}`, async () => {
      await deleteDB(name);
      const database = await openDB(name, 2, { upgrade: (made) => made.createObjectStore('new').put('kept', 1) });
      try {
        expect((await failure(use())).code).to.equal('newer-version');
        expect(await database.get('new', 1)).to.equal('kept');
      } finally {
        database.close();
        await deleteDB(name);
      }
    });
  }
});
