import { expect } from 'chai';
import { DraftStorage } from '../../src/elements/landmarks/draft-storage.js';
import { changesOf } from '../../src/elements/landmarks/draft.js';
import { requestEditor } from '../../src/elements/landmarks/editor-link.js';
import '../../src/elements/landmarks/index.js';
import { offerDrawer } from '../../src/elements/draw/draw-link.js';
import '../../src/elements/map/index.js';
import { findMap } from '../../src/elements/shared/map-link.js';
import { TabDraft } from '../../src/elements/shared/tab-draft.js';
import { testSignal } from '../device/support.js';
import { newStore } from '../landmarks/support.js';
import { button, expectAccessible, mount, nextEvent, shadowText, until } from '../support/dom.js';

const ELM = { id: 'elm', name: 'Elm', lat: 51, lon: 71 };

const TREES = {
  type: 'object',
  properties: {
    species: { title: 'Species', enum: ['Birch', 'Elm'], 'x-same-as-last': true },
    height: { title: 'Height', type: 'number', maximum: 60, 'x-unit': 'm' },
    trunks: { type: 'integer', default: 1 },
    seen: { type: 'string', format: 'date' },
    uses: {
      type: 'array',
      items: {
        oneOf: [
          { const: 1, title: 'Shade' },
          { const: 2, title: 'Fruit' },
        ],
      },
    },
    damaged: { type: 'boolean' },
  },
  required: ['species'],
  if: { properties: { damaged: { const: true } } },
  then: { properties: { cause: { type: 'string' } }, required: ['cause'] },
};

async function open(store, { schema, withMap } = {}) {
  // The map is out of view, so it starts no WebGL.
  const map =
    withMap &&
    (await mount(
      '<cairn-map id="map" lat="51" lon="71" zoom="15" style="position: fixed; top: 500vh; width: 300px"></cairn-map>',
    ));
  const panel = await mount(`<cairn-landmarks store="${store.name}" ${map ? 'for="map"' : ''}></cairn-landmarks>`);
  panel.schema = schema;
  const query = (selector) => panel.shadowRoot.querySelector(selector);
  const find = (selector) => until(() => query(selector));
  const click = async (name) => (await until(() => button(panel, name))).click();
  await find('li, [part=empty], form');
  return {
    panel,
    query,
    find,
    click,
    says: (text) => until(() => shadowText(panel).includes(text)),
    field: (name) => find(`[name="${name}"]`),
    async fill(name, value) {
      const input = Object.assign(await find(name.startsWith('#') ? name : `[name="${name}"]`), { value });
      input.dispatchEvent(new Event(input.matches('select') ? 'change' : 'input'));
      await panel.updateComplete;
    },
    async save() {
      await click('Save');
      await until(() => !query('form'));
    },
  };
}

async function photo(color) {
  const canvas = new OffscreenCanvas(8, 8);
  Object.assign(canvas.getContext('2d'), { fillStyle: color }).fillRect(0, 0, 8, 8);
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([await canvas.convertToBlob()], `${color}.png`, { type: 'image/png' }));
  return new DragEvent('drop', { dataTransfer, cancelable: true });
}

describe('the editor’s form', () => {
  it('checks answers, stores them with their types, and starts the next landmark with the last', async () => {
    const store = await newStore();
    const { panel, click, fill, says, save, find, field } = await open(store, { schema: TREES });
    await click('Add a landmark');
    await fill('name', 'First');
    await fill('properties.height', '61');
    await click('Save');
    await says('This is required.');
    await says('The most allowed is 60.');
    await find('[name="properties.species"]:focus');
    await expectAccessible(panel);
    await fill('properties.species', 'Elm');
    await fill('properties.height', '12,5');
    await fill('properties.seen', '2026-05-04');
    await click('Fruit');
    await click('Yes');
    await fill('properties.cause', 'Storm');
    await click('No');
    await save();
    const expected = { species: 'Elm', height: 12.5, trunks: 1, seen: '2026-05-04', uses: [2], damaged: false };
    expect((await store.find())[0].properties).to.eql(expected);
    await click('Add a landmark');
    await says('Same as last time.');
    expect((await field('properties.species')).value).to.equal('Elm');
    expect((await field('properties.height')).value).to.equal('');
  });

  it('keeps and shows values that do not fit or are unknown, and gives an older landmark no defaults', async () => {
    const properties = { species: 'Oak', height: 'tall', seen: 'May', cause: 'Frost', tag: { a: 1 } };
    const store = await newStore([{ ...ELM, properties }]);
    const { click, fill, says, save, field } = await open(store, { schema: TREES });
    await click('Edit Elm');
    await says('“Oak” does not fit the form');
    const shown = await Promise.all(
      Object.keys(properties).map(async (name) => (await field(`properties.${name}`)).value),
    );
    expect(shown).to.eql(['Oak', 'tall', 'May', 'Frost', '{"a":1}']);
    await fill('name', 'Oak');
    await save();
    expect(await store.get('elm')).to.deep.include({ name: 'Oak', properties });
  });

  it('offers a category’s form, and stores which photo answers a field, through a restored draft', async () => {
    const schema = { 'x-categories': { Trees: { properties: { bark: { format: 'photo' } }, required: ['bark'] } } };
    const store = await newStore([ELM]);
    const first = await open(store, { schema });
    await first.click('Edit Elm');
    await first.click('Trees');
    await first.click('Save');
    await first.says('This is required.');
    (await first.find('.form .photo-field')).dispatchEvent(await photo('red'));
    await first.find('.form .thumbnail');
    first.panel.dispatchEvent(await photo('blue'));
    await first.find('.body > .photo-field .thumbnail');
    first.panel.remove();
    const second = await open(store, { schema });
    await second.save();
    const { attachments, properties } = await store.get('elm');
    expect(attachments.map(({ name }) => name.split('.')[0])).to.eql(['red', 'blue']);
    expect(properties).to.eql({ bark: attachments[0].id });
    expect((await store.readAttachment(properties.bark)).size).to.equal(attachments[0].bytes);
  });

  it('reports a bad schema by its field, and stays usable', async () => {
    const store = await newStore([ELM]);
    const { panel, click, fill, says, save } = await open(store);
    panel.schema = 'data:application/json,{"properties":{"girth":{"type":"nummer"},"age":{"type":"integer"}}}';
    const { code, details } = await nextEvent(panel, 'cairn-error');
    expect([code, details.problems.map(({ field }) => field)]).to.eql(['invalid-schema', ['girth']]);
    await says('“girth”');
    await click('Edit Elm');
    await fill('properties.age', '40');
    await says('“girth”');
    await save();
    expect((await store.get('elm')).properties).to.eql({ age: 40 });
    panel.schema = 'data:text/html,<p>';
    expect((await nextEvent(panel, 'cairn-error')).message).to.contain('is not JSON');
  });
});

describe('the editor', () => {
  it('adds, edits and removes properties with no schema, keeping their types', async () => {
    const store = await newStore([{ ...ELM, properties: { code: '007', age: 40, old: true, list: [1] } }]);
    const { panel, click, fill, says, save } = await open(store);
    await click('Edit Elm');
    await fill('properties.code', '008');
    await fill('properties.age', 'many');
    await fill('properties.list', '[1, 2]');
    await click('Remove old');
    await click('Add a property');
    await fill('#new-property-0-name', 'code');
    await fill('#new-property-0 + select', 'number');
    await fill('#new-property-0', '2,5');
    await click('Save');
    await says('Type a number');
    await says('There is already a property with this name.');
    await expectAccessible(panel);
    await fill('properties.age', '41');
    await fill('#new-property-0-name', 'constructor');
    await save();
    expect((await store.get('elm')).properties).to.eql({ code: '008', age: 41, list: [1, 2], constructor: 2.5 });
  });

  it('shows what another tab changes, keeps both sides’ changes, and says when they meet', async () => {
    const store = await newStore([{ ...ELM, properties: { species: 'Elm', height: 3, gone: 1 } }]);
    const { click, fill, says, save, field } = await open(store, { schema: TREES });
    await click('Edit Elm');
    await fill('properties.height', '4');
    await fill('name', 'Mine');
    await store.update('elm', {
      name: 'Theirs',
      description: 'Leans',
      properties: { species: 'Birch', height: 3, added: 2 },
    });
    await says('changed elsewhere to “Theirs”');
    expect((await field('properties.species')).value).to.equal('Birch');
    await save();
    const properties = { species: 'Birch', height: 4, added: 2 };
    expect(await store.get('elm')).to.deep.include({ name: 'Mine', description: 'Leans', properties });
  });

  it('shows the values that lost a merge, to use or dismiss', async () => {
    const [store, other] = [await newStore([ELM]), await newStore()];
    await other.import(await store.export('backup'));
    await other.update('elm', { name: 'Theirs', properties: { height: 3 } });
    await store.update('elm', { name: 'Ours', properties: { height: 4 } });
    await store.import(await other.export('backup'));
    const before = await store.get('elm');
    const { panel, click, find, fill, field, query, save } = await open(store, {
      schema: { properties: { height: TREES.properties.height } },
    });
    await click(`Edit ${before.name}`);
    await fill('name', 'Typed');
    const height = await find('.conflict[aria-label="Height (m)"]');
    const lost = before.conflicts.find((each) => each.field === 'name');
    expect(query('.conflict[aria-label=Name]').textContent)
      .to.contain(lost.value)
      .and.contain(new Date(lost.time).getFullYear());
    await expectAccessible(panel);
    height.querySelector('button + button').click();
    await until(() => !query('.conflict[aria-label="Height (m)"]'));
    await click('Use this');
    await until(async () => (await field('name')).value === lost.value);
    await save();
    const after = await store.get('elm');
    expect([after.name, after.properties, after.conflicts]).to.eql([lost.value, before.properties, undefined]);
  });

  it('shows a shape’s size in place of a position, hands it to the map’s drawer, and shows a track’s figures', async () => {
    const square = (side) => ({
      type: 'Polygon',
      coordinates: [
        [
          [0, 0],
          [side, 0],
          [side, side],
          [0, side],
          [0, 0],
        ],
      ],
    });
    const track = {
      type: 'LineString',
      coordinates: [
        [0, 0, 0],
        [0.01, 0, 50],
      ],
      times: [[0, 600_000]],
    };
    const store = await newStore([
      { id: 'plot', name: 'Plot', geometry: square(0.001) },
      { name: 'Walk', geometry: track },
    ]);
    const { panel, click, fill, says, save, query, find } = await open(store, { withMap: true });
    const requests = [];
    offerDrawer(findMap(panel), panel, { start: (request) => requests.push(request) }, testSignal());
    expect(requestEditor(findMap(panel), panel, await store.get('plot'), 'drawn')).to.equal(true);
    await says('Area 1.23 ha');
    expect(query('[name=position]')).to.equal(null);
    await fill('name', 'Field');
    await click('Edit shape');
    expect(requests).to.eql([{ key: 'plot' }]);
    await store.update('plot', { geometry: square(0.002) });
    await says('Area 4.92 ha');
    await store.delete('plot');
    await says('deleted elsewhere');
    await save();
    expect(await store.get('plot')).to.deep.include({ name: 'Field', geometry: square(0.002) });
    await click('Edit Walk');
    await find('.track-summary');
  });

  it('opens for a point added on the map only if there is a form to fill in, and never over unsaved changes', async () => {
    const store = await newStore([ELM, { id: 'ash', name: 'Ash' }]);
    const { panel, fill, save } = await open(store, { withMap: true });
    const request = async (id) => requestEditor(findMap(panel), panel, await store.get(id), 'added');
    expect(await request('elm')).to.equal(false);
    panel.schema = TREES;
    await until(() => request('elm'));
    await fill('properties.species', 'Birch');
    expect(await request('ash')).to.equal(false);
    await save();
    expect((await store.get('elm')).properties).to.eql({ species: 'Birch', trunks: 1 });
  });

  it('places a new point under a crosshair, until it is pinned', async () => {
    const store = await newStore();
    const { panel, click, save, says, field } = await open(store, { withMap: true });
    const { viewport, container, layers } = findMap(panel);
    const hasCrosshair = () => !!container.nextElementSibling.querySelector('svg[width]');
    await click('Add a landmark');
    await says('crosshair');
    expect(hasCrosshair()).to.equal(true);
    viewport.moveTo({ lat: 51.5, lon: 71.25 });
    await click('Pin it here');
    await says('Move on the map');
    viewport.moveTo({ lat: 52 });
    expect([hasCrosshair(), (await field('position')).value]).to.eql([false, '51.50000, 71.25000']);
    expect([...layers].map((layer) => layer.bounds().north)).to.eql([51.5]);
    await save();
    expect((await store.find())[0]).to.include({ lat: 51.5, lon: 71.25 });
  });

  it('saves where the person is in one tap, shows the accuracy, and averages until they walk on', async () => {
    const store = await newStore();
    const { click, says, save } = await open(store);
    const fix = (seconds, lat, accuracy) =>
      document.body.dispatchEvent(
        new CustomEvent('cairn-fix', {
          detail: { valid: true, time: seconds * 1000, lat, lon: 71, accuracy },
          bubbles: true,
        }),
      );
    fix(0, 51, 8);
    await click('Save where I am');
    await says('Accuracy ± 8 m');
    expect((await store.find())[0]).to.include({ lat: 51, accuracy: 8 });
    await click('Average fixes');
    fix(1, 51.00005, 4);
    fix(1, 51.00005, 4);
    await says('2 fixes');
    for (const seconds of [2, 3, 4]) fix(seconds, 51.001, 4);
    await says('averaging has stopped');
    await save();
    expect((await store.find())[0]).to.include({ lat: 51.00004, accuracy: 4.79, time: 1000 });
  });
});

describe('a draft', () => {
  it('of the first release opens whole, and is then kept in the new way', async () => {
    const key = 'cairn-landmark-draft:wells';
    localStorage.setItem(key, await (await fetch('/test/landmarks/draft-version-1.json')).text());
    const first = new AbortController();
    await new DraftStorage('wells', first.signal).restore(() => true);
    await until(() => !localStorage.getItem(key));
    first.abort();
    const storage = new DraftStorage('wells', testSignal());
    const draft = await storage.restore(() => true);
    await storage.save(undefined);
    expect({ ...draft.base, ...changesOf(draft, draft.base).changes }).to.deep.include({
      name: 'Dry well',
      description: 'Two\nlines',
      lat: 51.5,
      lon: 71.25,
      alt: 30.48,
      links: [{ url: 'https://example.org/a' }],
      address: { city: 'Astana', street: '35 Kenesary' },
      categories: ['Dry', 'Old'],
      properties: { depth: 12 },
    });
  });

  it('of a later version is neither read nor replaced', async () => {
    const [name, later] = [crypto.randomUUID(), new AbortController()];
    await new TabDraft(name, 2, later.signal).save({ version: 2 });
    later.abort();
    const earlier = new TabDraft(name, 1, testSignal());
    expect(await earlier.restore()).to.equal(undefined);
    await earlier.save({ version: 1 });
    await earlier.save(undefined);
    expect(await new TabDraft(name, 2, testSignal()).restore()).to.eql({ version: 2 });
  });
});
