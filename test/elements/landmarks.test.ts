import { expect } from 'chai';
import '../../src/elements/landmarks/index.js';
import { newStore } from '../landmarks/support.js';
import { button, expectAccessible, mount, nextEvent, shadowText, until } from '../support/dom.js';
import { press, type } from '../support/input.js';

const PLACES = [
  { id: 'far', name: 'Café', lat: 52.123456789, lon: 71, categories: ['Food'], created: 3 },
  { id: 'near', name: 'Well 10', lat: 51, lon: 71.01, categories: ['Water'], created: 2 },
  { id: 'none', name: 'Well 9', address: { city: 'Astana' }, created: 1 },
];

async function open(store) {
  const panel = await mount(`<cairn-landmarks store="${store.name}"></cairn-landmarks>`);
  const all = (selector) => [...panel.shadowRoot.querySelectorAll(selector)];
  const find = (selector) => until(() => all(selector)[0]);
  const rows = () => all('li strong').map(({ textContent }) => textContent.trim());
  await find('li, [part=empty], form');
  return {
    panel,
    find,
    rows,
    lists: (...names) => until(() => rows().join() === names.join()),
    says: (text) => until(() => shadowText(panel).includes(text)),
    click: async (name) => (await until(() => button(panel, name))).click(),
    async fill(selector, value, event = 'input') {
      Object.assign(await find(selector), { value }).dispatchEvent(new Event(event));
    },
    drop(text) {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], 'sites.csv'));
      panel.dispatchEvent(new DragEvent('drop', { dataTransfer }));
    },
  };
}

describe('<cairn-landmarks>', () => {
  it('lists, sorts, searches and filters, and follows the store', async () => {
    const store = await newStore(PLACES);
    const { panel, lists, fill, click, says } = await open(store);
    await lists('Café', 'Well 10', 'Well 9');
    // Chromium grants persistence to a site that has been used enough, which earlier tests may have done.
    await says((await navigator.storage?.persisted()) ? 'Kept on this device' : 'Browser may clear these');
    await expectAccessible(panel);
    panel.sort = 'name';
    await lists('Café', 'Well 9', 'Well 10');
    await fill('[type=search]', 'WELL');
    await store.update('far', { name: 'Well 1' });
    await lists('Well 1', 'Well 9', 'Well 10');
    await click('Water');
    await lists('Well 10');
  });

  it('adds by keyboard, taking coordinates as people type them', async () => {
    const store = await newStore();
    const { panel, find, lists, says } = await open(store);
    (await find('.add')).focus();
    await press('Enter');
    await find('[name=name]:focus');
    await type('Camp');
    await press('Tab');
    await type('51 30 N');
    await press('Enter');
    await says('Type latitude, then longitude');
    await expectAccessible(panel);
    await type(' 71 15 W');
    await press('Enter');
    await lists('Camp');
    await find('.main:focus');
    expect((await store.find())[0]).to.include({ lat: 51.5, lon: -71.25 });
  });

  it('saves only what was typed, keeping the exact position and changes made elsewhere', async () => {
    const store = await newStore(PLACES);
    const { fill, click, says } = await open(store);
    await click('Edit Café');
    await fill('[name=name]', 'Bistro');
    await store.update('far', { description: 'From another tab', categories: ['Food', 'Seen'] });
    await click('Save');
    await says('3 landmarks');
    const expected = {
      name: 'Bistro',
      lat: 52.123456789,
      description: 'From another tab',
      categories: ['Food', 'Seen'],
    };
    expect(await store.get('far')).to.deep.include(expected);
  });

  it('asks before discarding a draft, and brings one back after it was removed and its landmark deleted', async () => {
    const store = await newStore(PLACES);
    const first = await open(store);
    await first.click('Edit Café');
    await first.fill('[name=description]', 'Long notes');
    await first.click('Back');
    await first.says('Save your changes?');
    first.panel.remove();
    await store.delete('far');
    const second = await open(store);
    await second.click('Save');
    await second.says('3 landmarks');
    expect(await store.get('far')).to.include({ name: 'Café', description: 'Long notes' });
  });

  it('keeps few rows of a long list, reaches its end by keyboard, and undoes a delete exactly', async () => {
    const store = await newStore(Array.from({ length: 3000 }, (_, id) => ({ id, name: `P${id}` })));
    const before = await store.get('2999');
    const { find, rows, click, says } = await open(store);
    (await find('.main')).focus();
    await press('End');
    await find('[aria-posinset="3000"] :focus');
    expect(rows().length).to.be.below(30);
    await press('Delete');
    await says('Deleted “P2999”');
    await find('[aria-posinset="2999"] :focus');
    await click('Undo');
    expect(await until(() => store.get('2999'))).to.eql(before);
  });

  it('shows the way from a fix, sorts by it and saves it, marked if it is emulated', async () => {
    const store = await newStore(PLACES);
    const { panel, lists, says, click } = await open(store);
    panel.sort = 'nearest';
    const detail = { valid: true, time: 7, lat: 51, lon: 71, accuracy: 5, emulated: true };
    document.body.dispatchEvent(new CustomEvent('cairn-fix', { detail, bubbles: true }));
    await lists('Well 10', 'Café', 'Well 9');
    await says('702 m 90°');
    await click('Save where I am');
    const saved = await until(async () => (await store.find({ name: 'Landmark 4' }))[0]);
    expect(saved).to.deep.include({ lat: 51, lon: 71, accuracy: 5, time: 7, properties: { emulated: true } });
    await click('Back');
    panel.position = { lat: 53, lon: 71 };
    await lists('Café', 'Landmark 4', 'Well 10', 'Well 9');
  });

  it('asks which columns hold the position, lists unreadable rows, and offers a choice on clashes', async () => {
    const { panel, drop, fill, click, says, lists } = await open(await newStore());
    drop('name,first,second\nA,51.1234,71.1234\nB,51.2345,71.2345\nC,51.3456,71.3456\nD,x,y');
    await fill('select[name=lat]', '1', 'change');
    await fill('select[name=lon]', '2', 'change');
    await expectAccessible(panel);
    await click('Import');
    await says('Line 5');
    await click('Done');
    drop('name,lat,lon\nA,51.1234,71.1234\nE,1,2');
    await click('Keep mine, add the 1 new one');
    await lists('E', 'A', 'B', 'C');
    drop('id,name,lat,lon\n1,F,3,4');
    await lists('F', 'E', 'A', 'B', 'C');
    drop('id,name,lat,lon\n1,G,5,6');
    await click('Keep both if the name or position differs');
    await lists('G', 'F', 'E', 'A', 'B', 'C');
  });

  it('suggests replacing for an edited export, unless that would undo later changes', async () => {
    const store = await newStore([{ id: 'w', name: 'Well', lat: 1, lon: 2, description: 'dry', updated: 1000 }]);
    const { panel, drop, click, says, lists } = await open(store);
    const suggested = () => panel.shadowRoot.querySelector('[part=import] .primary')?.textContent.trim();
    const file = await (await store.export('csv')).text();
    drop(file.replace('Well', 'Old well').replace('dry', 'flowing'));
    await says('The file is an export of these landmarks.');
    expect(suggested()).to.equal('Replace mine with the file’s');
    await click(suggested());
    await lists('Old well');
    drop(file);
    await says('1 of them was changed here after the export');
    expect(suggested()).to.equal(undefined);
  });

  it('asks before it imports part of a file that is cut off', async () => {
    const { drop, click, lists } = await open(await newStore());
    drop('<gpx><wpt lat="1" lon="2"><name>A</name></wpt><wpt lat="3" lo');
    await click('Import the 1 that is there');
    await click('Done');
    await lists('A');
  });

  it('finds by description, shows it in the row, and hands the page the whole landmark', async () => {
    const store = await newStore(PLACES);
    const { panel, find, fill, lists, says } = await open(store);
    await fill('[type=search]', 'rope');
    await says('No landmark matches');
    await store.update('near', { description: '<p>Bring a rope</p>' });
    await lists('Well 10');
    await says('Water · Bring a rope');
    const selected = nextEvent(panel, 'cairn-landmark-select');
    (await find('.main')).click();
    expect(await selected).to.eql({ landmark: await store.get('near') });
  });

  it('shows an error of the store in the page’s language', async () => {
    const store = await newStore(PLACES);
    const { click, fill, says } = await open(store);
    await click('Import, export and categories');
    await fill('[value=Food]', 'Water', 'change');
    await says('already has a category “Water”');
    document.documentElement.lang = 'ru';
    try {
      await says('уже содержит категорию «Water». Выберите другое название.');
    } finally {
      document.documentElement.lang = 'en';
    }
  });

  it('renames and deletes categories', async () => {
    const store = await newStore(PLACES);
    const { panel, click, fill } = await open(store);
    await click('Import, export and categories');
    await fill('[value=Food]', 'Meals', 'change');
    await expectAccessible(panel);
    await click('Delete the category Water');
    await click('Delete');
    await until(async () => (await store.categories()).join() === 'Meals');
    expect(await store.count()).to.equal(3);
  });
});
