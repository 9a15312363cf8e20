import { expect } from 'chai';
import { deleteDB, openDB } from 'idb';
import { Emulator } from '../src/device/index.js';
import { Track } from '../src/device/tracker/track.js';
import { changesOf, saveDraft, loadDraft } from '../src/elements/landmarks/draft.js';
import { SavedAreas } from '../src/offline/areas/saved-areas.js';
import { testSignal } from './device/support.js';
import { failure } from './support/dom.js';

const DRAFT_KEY = 'cairn-landmark-draft:wells';
const DRAFT_VERSION_1 =
  '{"version":1,"base":{"id":"a","name":"Well","lat":1,"lon":2,"categories":["Water"]},"isNew":false,' +
  '"typed":{"name":"Dry well","alt":"100"},"categories":["Dry"],"feet":true}';

describe('a landmark’s draft', () => {
  afterEach(() => localStorage.removeItem(DRAFT_KEY));

  it('opens from version 1', () => {
    localStorage.setItem(DRAFT_KEY, DRAFT_VERSION_1);
    const draft = loadDraft('wells');
    expect(changesOf(draft, draft.base).changes).to.eql({ name: 'Dry well', alt: 30.48, categories: ['Dry'] });
  });

  it('of a later version is neither read, replaced nor removed', () => {
    localStorage.setItem(DRAFT_KEY, '{"version":2}');
    expect(loadDraft('wells')).to.equal(undefined);
    expect([JSON.parse(DRAFT_VERSION_1), undefined].map((draft) => saveDraft('wells', draft))).to.eql([false, false]);
    expect(localStorage.getItem(DRAFT_KEY)).to.equal('{"version":2}');
  });
});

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
