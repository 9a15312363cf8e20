import { expect } from 'chai';
import fc from 'fast-check';
import { readLandmarks, writeLandmarks } from '../../src/formats/index.js';
import { parseTable, saveTable, Tag } from './other-programs.js';
import { area, FIELD, geometries, line, multi, shaped, WALK } from './shape-samples.js';
import { codes } from './support.js';

const RUNS = { seed: 18, numRuns: 60 };
const HUT = { id: 'hut', name: 'Hut', lat: 1.5, lon: 2.5, categories: [] };
const FIELDS = { uid: 'u', description: 'two\nlines', categories: ['A', 'B'], properties: { depth: 4 } };
const REDRAWN = line('11.5 21.5, 12.5 22.5');

const read = (file) => readLandmarks(file, { shapes: true, forStore: true });
const exportText = async (list, format) => (await writeLandmarks(list, format)).text();

const inXml = (record, edit) => (text) => {
  const root = Tag.parse(text);
  edit(root.all(record)[0]);
  return String(root);
};
const inJson = (edit) => (text) => {
  const json = JSON.parse(text);
  edit(json.features[0]);
  return JSON.stringify(json);
};
const inTable = (cells, program) => (text) => {
  const table = parseTable(text);
  for (const [heading, cell] of Object.entries(cells)) table.rows[0].set(heading, cell);
  return saveTable(table, program);
};

function addSegment(track, positions) {
  const segment = track.add('trkseg');
  for (const [lon, lat] of positions) segment.add('trkpt', '', ` lat="${lat}" lon="${lon}"`);
}

const RENAME = {
  kml: inXml('Placemark', (tag) => tag.set('name', 'New')),
  gpx: inXml('trk', (tag) => tag.set('name', 'New')),
  lmx: inXml('lm:landmark', (tag) => tag.set('lm:name', 'New')),
  geojson: inJson(({ properties }) => (properties.name = 'New')),
  csv: inTable({ name: 'New' }, 'german excel'),
};

const REDRAW = {
  kml: inXml('Placemark', (tag) => {
    for (const name of ['LineString', 'Polygon', 'MultiGeometry', 'gx:Track', 'gx:MultiTrack']) tag.remove(name);
    tag.add('LineString').set('coordinates', '11.5,21.5 12.5,22.5');
  }),
  gpx: inXml('trk', (tag) => {
    tag.remove('trkseg');
    addSegment(tag, REDRAWN.coordinates);
  }),
  geojson: inJson((feature) => {
    feature.geometry = REDRAWN;
    delete feature.properties.coordinateProperties;
  }),
  csv: inTable({ WKT: 'LINESTRING (11.5 21.5, 12.5 22.5)' }),
};

const edited = async (list, format, edit) => read(edit(await exportText(list, format)));
const geometryAfter = async (geometry, format, edit) =>
  (await edited([shaped('a', geometry)], format, edit)).landmarks[0].geometry;

describe('a shape that another program has saved', () => {
  for (const [format, rename] of Object.entries(RENAME)) {
    it(`is unchanged by an edit of its name in ${format}`, async () => {
      const property = fc.asyncProperty(geometries, async (geometry) => {
        const landmark = shaped('a', geometry, FIELDS);
        expect((await edited([landmark], format, rename)).landmarks).to.eql([{ ...landmark, name: 'New' }]);
      });
      await fc.assert(property, RUNS);
    });
  }

  for (const [format, redraw] of Object.entries(REDRAW)) {
    it(`is as it was redrawn in ${format}, and keeps its other fields`, async () => {
      const property = fc.asyncProperty(geometries, async (geometry) => {
        const [{ geometry: found, ...fields }] = (await edited([shaped('a', geometry, FIELDS)], format, redraw))
          .landmarks;
        expect(found.coordinates.flat(9).slice(0, 4)).to.eql(REDRAWN.coordinates.flat());
        expect(found).to.have.keys('type', 'coordinates');
        expect(fields).to.deep.include({ id: 'a', ...FIELDS });
      });
      await fc.assert(property, RUNS);
    });
  }

  it('keeps the times of a track in a table when one vertex is moved', async () => {
    const found = await geometryAfter(WALK, 'csv', (text) => text.replace('7.2 43.2 0', '7.25 43.25 0'));
    expect(found).to.eql(line('7.1 43.1 10, 7.25 43.25 0, 7.3 43.1 12.5', WALK.times[0]));
  });

  it('does not gain the altitudes of 0 that Google Earth adds', async () => {
    expect(await geometryAfter(FIELD, 'kml', (text) => text.replace(/,4[34](\.\d)?(?=[ <])/g, '$&,0'))).to.eql(FIELD);
  });

  it('stays the same landmark when a pin is added to its placemark', async () => {
    const addPin = inXml('Placemark', (tag) => tag.add('Point').set('coordinates', '1,2'));
    const { landmarks } = await edited([shaped('a', FIELD, FIELDS)], 'kml', addPin);
    expect(landmarks.map(({ id, uid }) => [id, uid])).to.eql([
      ['a-point', undefined],
      ['a', 'u'],
    ]);
  });

  it('has a hole or another part for each segment that is added to an area in GPX', async () => {
    const [outline, hole, island] = ['0 0, 9 0, 9 9, 0 9, 0 0', '1 1, 2 1, 2 2, 1 1', '20 0, 21 0, 21 1, 20 0'];
    const add = inXml('trk', (tag) => area(hole, island).coordinates.forEach((ring) => addSegment(tag, ring)));
    expect(await geometryAfter(area(outline), 'gpx', add)).to.eql(multi(area(outline, hole), area(island)));
  });

  it('becomes a point, with a warning, if its point is moved in LMX', async () => {
    const move = inXml('lm:coordinates', (tag) => tag.set('lm:latitude', 50));
    const file = await edited([shaped('a', FIELD)], 'lmx', move);
    expect([file.landmarks[0].lat, file.landmarks[0].geometry, codes(file)]).to.eql([50, undefined, ['moved-shape']]);
  });

  it('stays where it is, with a warning, if its latitude or longitude is edited in a table', async () => {
    const after = async (cells) => {
      const file = await edited([shaped('a', FIELD)], 'csv', inTable(cells));
      return [file.landmarks[0].geometry, codes(file)];
    };
    expect(await after({ latitude: '50' })).to.eql([FIELD, ['moved-shape']]);
    expect(await after({ longitude: '50' })).to.eql([FIELD, ['moved-shape']]);
    expect(await after({ name: 'New' })).to.eql([FIELD, []]);
    expect(await after({ WKT: 'LINESTRING (11.5 21.5, 12.5 22.5)' })).to.eql([REDRAWN, []]);
  });

  it('is left out, with a warning, if a spreadsheet has cut its cell short', async () => {
    const file = await edited([shaped('a', FIELD), HUT], 'csv', inTable({ WKT: 'POLYGON ((7 43,8 43,8' }));
    expect([file.landmarks, codes(file)]).to.eql([[HUT], ['bad-row']]);
  });
});

describe('a point in a table that has shapes', () => {
  const after = async (cells) => (await edited([HUT, shaped('a', FIELD)], 'csv', inTable(cells))).landmarks[0];

  it('moves with whichever of its two positions was edited', async () => {
    expect(await after({ latitude: '9' })).to.eql({ ...HUT, lat: 9 });
    expect(await after({ WKT: 'POINT (2.5 8)' })).to.eql({ ...HUT, lat: 8 });
    expect(await after({ WKT: '' })).to.eql(HUT);
  });

  it('is read without `shapes` as it was exported', async () => {
    const file = await readLandmarks(await writeLandmarks([HUT, shaped('a', FIELD)], 'csv'));
    expect(file.landmarks).to.eql([HUT]);
  });
});
