import { expect } from 'chai';
import fc from 'fast-check';
import { fromFeature, toFeature } from '../../src/landmarks/exchange/record-feature.js';
import { conflictsOf } from '../../src/landmarks/merge/conflicts.js';
import { deleteRecord, dismissConflict, editRecord } from '../../src/landmarks/merge/edit-record.js';
import { checksumOf, hash32, hashText } from '../../src/landmarks/merge/hash.js';
import { mergeRecords } from '../../src/landmarks/merge/merge-records.js';
import { defaultUid, isDeleted, purgeRecord, withoutBookkeeping } from '../../src/landmarks/merge/record.js';
import { withStoredGeometry } from '../../src/landmarks/storage/geometry.js';
import { toLandmark } from '../../src/landmarks/validate.js';

const YEAR = 365 * 86_400_000;
const WELL = { id: '1', name: 'Well', lat: 51, lon: 71, categories: ['Water'], created: 1, updated: 1 };
const texts = new Map();

const edit = (record, changes, device, time) => {
  const { geometry, ...content } = { ...withoutBookkeeping(record), ...changes, updated: time };
  return editRecord(record, { ...toLandmark(content), ...(geometry && { geometry }) }, { device, time });
};
const lost = (record) => conflictsOf(record).map(({ field, value }) => `${field} ${value}`);

describe('merging two copies of a record', () => {
  it('keeps changes to different fields, properties and categories', () => {
    const a = edit(WELL, { name: 'Spring', properties: { depth: 3 }, categories: ['Water', 'Seen'] }, 'a', 5);
    const b = edit(WELL, { lat: 52, properties: { dry: true }, categories: ['Old'] }, 'b', 6);
    const merged = mergeRecords(a, b);
    expect(merged).to.deep.include({ name: 'Spring', lat: 52, properties: { depth: 3, dry: true } });
    expect([merged.categories, lost(merged)]).to.eql([['Old', 'Seen'], []]);
  });

  it('lets the later of two values win, and shows the other until it is dismissed', () => {
    const [a, b] = [edit(WELL, { name: 'Later' }, 'a', 9), edit(WELL, { name: 'Earlier' }, 'b', 5)];
    const merged = mergeRecords(a, b);
    expect([merged.name, lost(merged)]).to.eql(['Later', ['name Earlier']]);
    const edited = edit(merged, { name: 'Latest' }, 'b', 10);
    expect(lost(mergeRecords(edited, b))).to.eql(['name Earlier']);
    const dismissed = dismissConflict(merged, conflictsOf(merged)[0], { device: 'a', time: 6 });
    expect(lost(mergeRecords(mergeRecords(dismissed, edited), b))).to.eql([]);
  });

  it('lets an edit win over the value that it replaced, even if the clock is a year slow', () => {
    const fast = edit(WELL, { name: 'Fast' }, 'a', 2 * YEAR);
    const merged = mergeRecords(fast, edit(fast, { name: 'Corrected' }, 'b', YEAR));
    expect([merged.name, lost(merged)]).to.eql(['Corrected', []]);
  });

  it('lets an edit beat a deletion that did not know of it, and nothing else', () => {
    const edited = edit(WELL, { description: 'Dry' }, 'b', 5);
    const deleted = deleteRecord(WELL, { device: 'a', time: 9 });
    for (const tombstone of [deleted, purgeRecord(deleted)]) {
      expect(withoutBookkeeping(mergeRecords(tombstone, edited))).to.eql(withoutBookkeeping(edited));
      expect(isDeleted(mergeRecords(tombstone, edited))).to.equal(false);
      expect(isDeleted(mergeRecords(tombstone, { ...WELL, updated: 99 }))).to.equal(true);
    }
    expect(isDeleted(mergeRecords(deleteRecord(edited, { device: 'a', time: 2 }), edited))).to.equal(true);
    expect(JSON.stringify(purgeRecord(deleteRecord(edited, { device: 'a', time: 9 })))).not.to.match(/Well|Dry/);
  });

  it('does not let a file imported later undo an edit, and shows a value that the edit never saw', () => {
    const edited = edit({ ...WELL, description: 'Deep' }, { description: 'Dry' }, 'a', 5);
    expect(mergeRecords(edited, { ...WELL, description: 'Deep', updated: 9 }).description).to.equal('Dry');
    expect(lost(mergeRecords(edited, { ...WELL, description: 'Sealed', updated: 2 }))).to.eql(['description Sealed']);
  });

  it('keeps the hashes that stores hold', () => {
    expect(checksumOf('Wells')).to.equal(1784522471);
    expect([hash32('Well'), hashText('Well', 51, 71), defaultUid(WELL)]).to.eql([
      1960954409,
      '0f7enyi1juwcwj08anjfo',
      '1l6oyzf1ieaenh0q07x4r',
    ]);
  });
});

describe('a random history of edits on several devices', () => {
  const device = fc.nat(3);
  const KINDS = ['name', 'description', 'property', 'clear', 'move', 'shape', 'category', 'photo', 'delete', 'dismiss'];
  const step = fc.record({
    device,
    other: device,
    kind: fc.constantFrom(...KINDS, 'merge', 'merge', 'merge'),
    n: fc.nat(2),
  });
  const toggle = (list = [], item, key = (each) => each) =>
    list.some((each) => key(each) === key(item)) ? list.filter((each) => key(each) !== key(item)) : [item, ...list];

  function changesOf(record, { kind, n }, value) {
    const photo = { id: String(n).repeat(64), name: `${n}.jpg`, type: 'image/jpeg', bytes: n };
    const line = Array.from({ length: n ? 2 : 200 }, (_, index) => [index / 100, value / 100]);
    return {
      name: { name: `v${value}` },
      description: { description: `v${value}` },
      property: { properties: { ...record.properties, [['name', 'a.b', '__proto__'][n]]: `v${value}` } },
      clear: { description: undefined, properties: n ? undefined : {} },
      move: { lat: value / 100, geometry: undefined },
      shape: withStoredGeometry(
        toLandmark({ ...withoutBookkeeping(record), geometry: { type: 'LineString', coordinates: line } }),
        texts,
      ),
      category: { categories: toggle(record.categories, ['Water', 'Old', 'Seen'][n]) },
      photo: { attachments: toggle(record.attachments, photo, ({ id }) => id) },
    }[kind];
  }

  /** Returns each device's record, and the texts that no device has knowingly replaced or dismissed. */
  function play(steps) {
    const records = [WELL, WELL, WELL, WELL];
    const standing = new Set();
    const textsOf = (record) =>
      JSON.stringify([withoutBookkeeping(record), conflictsOf(record)]).match(/(?<=")v\d+(?=")/g) ?? [];
    steps.forEach((each, index) => {
      const before = records[each.device];
      // One clock is a year slow and one a year fast, and times often tie.
      const stamp = { device: `d${each.device}`, time: YEAR * [1, 2, 2, 3][each.device] + (index >> 2) };
      if (each.kind === 'merge') return void (records[each.device] = mergeRecords(before, records[each.other]));
      const [conflict] = conflictsOf(before);
      let after = before;
      if (each.kind === 'delete') after = deleteRecord(before, stamp);
      else if (each.kind !== 'dismiss') after = edit(before, changesOf(before, each, index), stamp.device, stamp.time);
      else if (conflict) after = dismissConflict(before, conflict, stamp);
      const removed = textsOf(before).filter((text) => !textsOf(after).includes(text));
      const shown = JSON.stringify(each.kind === 'dismiss' ? conflict : withoutBookkeeping(before));
      for (const text of removed) expect(shown).to.include(`"${text}"`);
      removed.forEach((text) => standing.delete(text));
      if (textsOf(after).includes(`v${index}`)) standing.add(`v${index}`);
      records[each.device] = after;
    });
    return { records, standing, textsOf };
  }
  const check = (test) =>
    fc.assert(
      fc.property(fc.array(step, { maxLength: 40, size: 'max' }), (steps) => void test(play(steps))),
      { seed: 18, numRuns: 60, endOnFailure: true },
    );

  it('merges to the same record in any order, however often, and loses no value', () => {
    check(({ records: [a, b, c, d], standing, textsOf }) => {
      const merged = [a, b, c, d].reduce(mergeRecords);
      expect([d, c, b, a].reduce(mergeRecords)).to.eql(merged);
      expect(mergeRecords(mergeRecords(c, a), mergeRecords(d, b))).to.eql(merged);
      for (const again of [a, b, c, d]) expect(mergeRecords(merged, again)).to.eql(merged);
      expect(textsOf(merged)).to.include.members([...standing]);
    });
  });

  it('gives records that come back exactly from a backup', () => {
    check(({ records }) => {
      const record = records.reduce(mergeRecords);
      expect(fromFeature(JSON.parse(JSON.stringify(toFeature(record, texts))), new Map())).to.eql(record);
    });
  });
});
