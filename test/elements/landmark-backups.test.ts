import { expect } from 'chai';
import { unzipSync, zipSync } from 'fflate';
import { makeDamagedStore } from '../../stories/damaged-store.js';
import { newStore } from '../landmarks/support.js';
import { expectAccessible, shadowText, until } from '../support/dom.js';
import { nextSavedFile, openPanel, picture } from './landmark-panel.js';

const PLACES = ['Well', 'Gate', 'Camp'].map((name, index) => ({
  id: name,
  name,
  lat: index,
  lon: 1,
  created: 3 - index,
}));

describe('backups in <cairn-landmarks>', () => {
  it('saves a dated backup, and says whether anything has changed since', async () => {
    const store = await newStore([{ id: 'w', name: 'Well', lat: 1, lon: 2 }]);
    const { panel, all, click, says, texts } = await openPanel(store);
    expect(all('.reminder')).to.eql([]);
    await click('Import, export and categories');
    await says('No backup has been made yet.');
    expect(texts('[part=manage] button')[0]).to.equal('Back up');
    const saved = nextSavedFile();
    await click('Back up');
    const file = await saved;
    expect(file.name).to.match(/-backup-\d{4}-\d\d-\d\d-\d{4}\.zip$/);
    expect(await (await newStore()).import(file)).to.equal(1);
    await says('Nothing has changed since.');
    await expectAccessible(panel);
    await store.update('w', { name: 'Dry well' });
    await says('There are changes that it does not have.');
  });

  it('suggests a backup of work that is over a day old, which can be cancelled', async () => {
    const { panel, all, find, click, says } = await openPanel(await newStore(PLACES));
    await says('Never backed up');
    await expectAccessible(panel);
    (await find('.reminder > .plain')).click();
    await panel.updateComplete;
    expect(all('.job progress')).to.have.length(1);
    all('.job > button')[0].click();
    await says('The backup was cancelled.');
    await says('Never backed up');
    const saved = nextSavedFile();
    await click('Back up');
    await saved;
    await says('Copy it to somewhere off this device.');
    expect(all('.reminder')).to.eql([]);
  });

  it('restores a backup, merges a later one, says what happened and lists the conflicts', async () => {
    const [theirs, mine] = [await newStore(PLACES), await newStore()];
    await theirs.attach('Well', await picture(), { name: 'well.jpg' });
    const { panel, drop, says, click, lists, row } = await openPanel(mine);
    drop(await theirs.export('backup'), 'a.zip');
    await says('Restored 3 landmarks from a.zip. What came in: 3 points, 1 with photos.');
    await click('Done');

    await mine.update('Gate', { description: 'Locked' });
    await theirs.update('Gate', { description: 'Open' });
    await theirs.delete('Camp');
    await theirs.add({ name: 'Ford', lat: 5, lon: 5 });
    const later = await theirs.export('backup');
    drop(later, 'b.zip');
    await says('This file is a backup.');
    await expectAccessible(panel);
    await click('Merge');
    await says('Merged b.zip with your landmarks.');
    for (const line of ['1 landmark was added.', '1 landmark was changed.', '1 was deleted']) await says(line);
    await says('1 has a conflict');
    await expectAccessible(panel);
    await click('Show the conflicts');
    await lists('Gate');
    expect((await row('Gate')).textContent).to.include('Has a conflict');
    await expectAccessible(panel);
    await mine.dismissConflict('Gate', (await mine.get('Gate')).conflicts[0]);
    await lists('Ford', 'Well', 'Gate');
    await mine.delete('Well');
    drop(later, 'b.zip');
    await click('Merge');
    await says('b.zip has nothing newer than what is here.');
    await click('Done');
    drop(later, 'b.zip');
    await click('Restore');
    await says('Restored 1 landmark from b.zip.');
  });

  it('names the photos that a backup lacks', async () => {
    const theirs = await newStore(PLACES);
    const { id } = await theirs.attach('Well', await picture(), { name: 'well.jpg' });
    const bytes = new Uint8Array(await (await theirs.export('backup')).arrayBuffer());
    const { drop, says } = await openPanel(await newStore());
    drop(zipSync(unzipSync(bytes, { filter: ({ name }) => !name.includes(id) })), 'a.zip');
    await says('Restored 3 landmarks from a.zip.');
    await says('“well.jpg” is missing');
  });

  it('says that damaged landmarks are lost until that is dismissed, and never calls the store new', async () => {
    const name = `test ${crypto.randomUUID()}`;
    await makeDamagedStore(name);
    const store = await newStore([], name);
    const { panel, all, click, says, drop, texts, lists } = await openPanel(store);
    await says('Some stored landmarks were damaged');
    await says('Your landmarks could not be read');
    await expectAccessible(panel);
    await click('Dismiss');
    await until(() => !all('.recovery').length);
    expect(store.warnings).to.eql([]);
    expect(shadowText(panel)).not.to.include('No landmarks');
    drop(await (await newStore(PLACES)).export('backup'), 'a.zip');
    await says('This file is a backup.');
    expect(texts('.primary')).to.eql(['Restore']);
    await click('Restore');
    await click('Done');
    await lists('Well', 'Gate', 'Camp');
  });

  it('offers to merge a file that clashes with the store', async () => {
    const store = await newStore([{ id: '1', name: 'Well', lat: 1, lon: 2, description: 'Dry' }]);
    const { panel, drop, click, says } = await openPanel(store);
    drop('id,name,lat,lon,depth\n1,Well,1,2,deep', 'wells.csv');
    await click('Merge the file’s with mine');
    await says('1 landmark was changed.');
    expect(await store.get('1')).to.deep.include({ description: 'Dry', properties: { depth: 'deep' } });
    await until(() => !shadowText(panel).includes('conflict'));
  });
});
