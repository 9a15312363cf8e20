import { expect } from 'chai';
import fc from 'fast-check';
import { locale } from '../../src/core/text.js';
import { formatArea, formatLength } from '../../src/elements/shared/format-measure.js';
import { unitsOf } from '../../src/elements/shared/language/unit-systems.js';
import { handlesOf } from '../../src/map/draw/handles.js';
import { SketchEditor } from '../../src/map/draw/sketch-editor.js';
import { geometryOf, newSketch, sketchOf } from '../../src/map/draw/sketch.js';

const ring = (west, south, size, alt) =>
  [0, 1, 2, 3, 0].map((at) => [west + (at === 1 || at === 2 ? size : 0), south + (at > 1 ? size : 0), alt + at]);
const FIELDS = { type: 'MultiPolygon', coordinates: [[ring(0, 0, 4, 10), ring(1, 1, 1, 20)], [ring(6, 0, 2, 30)]] };
const TRACK = {
  type: 'MultiLineString',
  coordinates: [[0, 1, 2].map((lon) => [lon, 0, 100 + lon * 10]), [5, 6].map((lon) => [lon, 0, 200])],
  times: [
    [1000, 2000, 4000],
    [null, 9000],
  ],
};
const edit = (geometry) => new SketchEditor(sketchOf(geometry), false);

describe('editing a sketch', () => {
  it('keeps parts, holes and altitudes when the first corner of a hole is moved', () => {
    const editor = edit(FIELDS);
    editor.select({ path: 1, index: 0 });
    editor.moveSelected({ lat: 0.5, lon: 0.5 });
    const expected = structuredClone(FIELDS);
    expected.coordinates[0][1][0] = expected.coordinates[0][1][4] = [0.5, 0.5, 20];
    expect(geometryOf(editor.sketch)).to.eql(expected);
  });

  it('keeps each time with its vertex, and gives an inserted one a time and an altitude between its neighbours', () => {
    const editor = edit(TRACK);
    editor.add({ lat: 0, lon: 1.25 });
    editor.select({ path: 0, index: 0 });
    editor.removeSelected();
    editor.add({ lat: 0, lon: 7 });
    const { coordinates, times } = geometryOf(editor.sketch);
    expect(coordinates[0].map((position) => position[2])).to.eql([110, 112.5, 120]);
    expect(coordinates[1].at(-1)).to.eql([7, 0]);
    expect(times).to.eql([
      [2000, 2500, 4000],
      [null, 9000, null],
    ]);
  });

  it('keeps a shape whole through any edits, and undo and redo retrace them', () => {
    const point = fc.record({ lat: fc.integer({ min: -9, max: 9 }), lon: fc.integer({ min: -9, max: 9 }) });
    const name = fc.constantFrom('add', 'moveSelected', 'removeSelected', 'insertBesideSelected');
    const steps = fc.array(fc.tuple(fc.nat(12), name, point), { maxLength: 30 });
    const check = (geometry, list) => {
      const editor = edit(geometry);
      for (const [skips, method, to] of list) {
        for (let count = 0; count <= skips; count++) editor.selectNext(skips % 2 ? 1 : -1);
        editor[method](to);
      }
      const result = geometryOf(editor.sketch);
      expect(geometryOf(JSON.parse(JSON.stringify(editor.sketch)))).to.eql(result);
      const lengths = (lists) => lists.map(({ length }) => length);
      if (geometry.times) expect(lengths(result.times)).to.eql(lengths(result.coordinates));
      else expect(lengths(result.coordinates)).to.eql([2, 1]);
      while (editor.canUndo) editor.undo();
      expect(geometryOf(editor.sketch)).to.eql(geometry);
      while (editor.canRedo) editor.redo();
      expect(geometryOf(editor.sketch)).to.eql(result);
    };
    fc.assert(fc.property(fc.constantFrom(FIELDS, TRACK), steps, check), { seed: 3 });
  });

  it('takes back the vertices of a new sketch that has no history, as after a reload', () => {
    const vertices = [1, 2].map((lon) => ({ lat: 0, lon }));
    const editor = new SketchEditor(newSketch('line', vertices), true);
    editor.undo();
    expect(editor.sketch.paths[0].vertices).to.eql([vertices[0]]);
  });

  it('gives a long track few handles, and every vertex one when zoomed in', () => {
    const vertices = Array.from({ length: 20_000 }, (_, index) => ({ lat: 0, lon: index / 100_000 }));
    const shownAt = (zoom) =>
      handlesOf(
        newSketch('line', vertices),
        undefined,
        { lat: 0, lon: 0.1, zoom, bearing: 0, pitch: 0 },
        { width: 400, height: 400 },
      );
    expect(shownAt(10).length).to.be.within(5, 30);
    const close = shownAt(22).map(({ place }) => place.index);
    expect(close).to.include.members([9999, 10_000, 10_001]);
  });
});

describe('measured figures as text', () => {
  afterEach(() => delete locale.units && delete locale.tag);

  it('follows the units of the page', () => {
    locale.tag = 'en-US';
    expect([8.26, 9999.6, 123_456, 2.5e7].map(formatArea)).to.eql(['8.26 m²', '1 ha', '12.3 ha', '25 km²']);
    expect([8.26, 412.4, 12_345].map(formatLength)).to.eql(['8.3 m', '412 m', '12.3 km']);
    locale.units = unitsOf('imperial', 'en-US');
    expect([92.903, 40_468.56, 2.59e8].map(formatArea)).to.eql(['1,000 ft²', '10 ac', '100 mi²']);
    expect([304.8, 2011.68].map(formatLength)).to.eql(['1,000 ft', '1.25 mi']);
  });
});
