import { expect } from 'chai';
import fc from 'fast-check';
import { readOverlay } from '../../src/formats/index.js';
import { itemIdsOf } from '../../src/map/memory/item-ids.js';
import { LoadedDocument } from '../../src/map/overlay/loading/loaded-document.js';
import { buildFeatureIndex } from '../../src/map/overlay/worker/feature-index.js';

const pin = (name, lon, id = '') =>
  `<Placemark id="${id}"><name>${name}</name><Point><coordinates>${lon},50</coordinates></Point></Placemark>`;
const folder = (name, body) => `<Folder><name>${name}</name>${body}</Folder>`;

/** The id of each point, by its longitude. */
async function idsOf(body, title = 'Survey') {
  const file = await readOverlay(`<kml><Document><name>${title}</name>${body}</Document></kml>`);
  const ids = itemIdsOf(new LoadedDocument(1, buildFeatureIndex(file), {}), 0);
  return new Map(file.features.map(({ geometry, properties }) => [geometry.coordinates[0], ids[properties.order]]));
}

describe('the id under which a hidden item is remembered', () => {
  it('never passes to another item when rows are removed, reordered and numbered anew', async () => {
    const names = ['', '', '', 'Well', 'Well', 'Well', 'Gate'];
    const write = (places) => places.map((lon, row) => pin(names[lon], lon, `row${row}`)).join('');
    const all = [...names.keys()];
    const before = await idsOf(write(all));
    expect(new Set(before.values()).size).to.equal(names.length);
    const property = fc.asyncProperty(fc.shuffledSubarray(all, { minLength: 1 }), async (places) => {
      const isOnlyWell = (lon) => names[lon] === 'Well' && places.filter((each) => names[each] === 'Well').length === 1;
      for (const [lon, id] of await idsOf(write(places), 'Survey, second edition')) {
        if (isOnlyWell(lon)) expect([...before.values()]).not.to.include(id);
        else expect(id).to.equal(before.get(lon));
      }
    });
    await fc.assert(property, { seed: 7, numRuns: 40 });
  });

  it('follows a named item that moves, and tells folders of one name apart', async () => {
    const [one, two] = [folder('Day', pin('Camp', 1)), folder('Day', pin('Camp', 2))];
    const before = await idsOf(one + two + pin('Truck', 3));
    const after = await idsOf(two + one + pin('Truck', 4));
    expect([1, 2, 4].map((lon) => after.get(lon))).to.eql([1, 2, 3].map((lon) => before.get(lon)));
    expect(before.get(1)).not.to.equal(before.get(2));
  });
});
