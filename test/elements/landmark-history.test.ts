import { expect } from 'chai';
import { groupByAction, withoutKeystrokes } from '../../src/elements/landmarks/history-rows.js';
import { newStore } from '../landmarks/support.js';
import { expectAccessible, until } from '../support/dom.js';
import { press } from '../support/input.js';
import { openPanel } from './landmark-panel.js';

async function openHistory(store) {
  const opened = await openPanel(store);
  await opened.click('Import, export and categories');
  await opened.click('Recently deleted and changed');
  await opened.find('.history');
  return opened;
}

describe('“Recently deleted and changed”', () => {
  it('shows one version for a typed name, with what restoring it changes', async () => {
    const store = await newStore([{ id: 'w', name: 'Well', lat: 1, lon: 2, description: 'Dry' }]);
    for (const name of ['S', 'Sp', 'Spr', 'Spring']) await store.update('w', { name });
    const { panel, lists, says, find, texts, click } = await openHistory(store);
    await lists('Well');
    await says('Changed just now · now “Spring”');
    await expectAccessible(panel);
    (await find('.main')).focus();
    await press('Enter');
    await find('.differences');
    expect(texts('.differences > *')).to.eql(['Name', 'NowSpring', 'After restoringWell']);
    await expectAccessible(panel);
    await press('Escape');
    await find('.main:focus');
    await press('Enter');
    await click('Restore');
    await says('Restored “Well”.');
    await lists('Spring', 'Well');
    expect((await store.get('w')).name).to.equal('Well');
  });

  it('keeps a name that stood for a while, and every version that differs in more than its name', async () => {
    const entry = (name, time, more) => ({ landmark: { id: 'w', name, ...more }, reason: 'overwritten', time });
    const oldestFirst = [
      entry('A', 0),
      entry('B', 100),
      entry('Bo', 200),
      entry('Bog', 90_000),
      entry('C', 90_100),
      entry('C', 90_200, { alt: 1 }),
    ];
    const kept = await withoutKeystrokes(oldestFirst.toReversed(), () => 'D');
    expect(kept.map(({ time }) => time)).to.eql([90_200, 90_100, 90_000, 0]);
    expect(groupByAction(oldestFirst.map((each) => ({ ...each, time: 1 })))).to.have.length(6);
  });

  it('gives many that were deleted at once one row, and restores one of them or all', async () => {
    const store = await newStore(Array.from({ length: 3000 }, (_, id) => ({ id, name: `P${id}`, lat: 1, lon: 2 })));
    const before = await store.get('7');
    await store.delete(await store.find());
    const { panel, all, lists, fill, find, click, says } = await openHistory(store);
    await lists('3,000 landmarks');
    await fill('[type=search]', 'p2999');
    await lists('P2999');
    (await find('.main')).click();
    await click('Restore');
    await says('Restored “P2999”.');
    await says('No landmark matches');
    await fill('[type=search]', '');
    await lists('2,999 landmarks');
    (await find('.main')).click();
    await find('[aria-setsize="2999"]');
    expect(all('li').length).to.be.below(30);
    await expectAccessible(panel);
    await click('Restore all 2,999');
    await until(async () => (await store.count()) === 3000);
    expect({ ...(await store.get('7')), updated: 0 }).to.eql({ ...before, updated: 0 });
  });
});
