import { expect } from 'chai';
import { readLandmarks, readOverlay, writeLandmarks } from '../../src/formats/index.js';
import { toGeometry } from '../../src/formats/validate.js';
import { pointOnShape, shapeContains } from '../../src/geo/shape.js';
import { failure } from '../support/dom.js';
import { area, byId, FIELD, FORMATS, line, multi, NOON, path, shaped, WALK } from './shape-samples.js';
import { codes, inRussian, kml, zip } from './support.js';

const read = (file, options) => readLandmarks(file, { shapes: true, ...options });
const shapesOf = async (file) => (await read(file)).landmarks.map(({ geometry }) => geometry);
const feature = (geometry, properties = {}, id) => JSON.stringify({ type: 'Feature', id, geometry, properties });
const exportText = async (list, format) => (await writeLandmarks(list, format)).text();
const at = (seconds) => new Date(NOON + seconds * 1000).toISOString();

const ROAD = line('1 2, 3 4');
const PLOT = area('1 1, 2 1, 2 2, 1 1');
const TRACK = line('7.1 43.1 10, 7.2 43.2 20', [NOON, NOON + 1000]);
const RING = '<outerBoundaryIs><LinearRing><coordinates>1,1,0 2,1,0 2,2,0</coordinates></LinearRing></outerBoundaryIs>';
const GPX_TRACK = `<gpx><trk><name>Walk</name><trkseg>
  <trkpt lat="43.1" lon="7.1"><ele>10</ele><time>${at(0)}</time></trkpt>
  <trkpt lat="43.2" lon="7.2"><ele>20</ele><time>${at(1)}</time></trkpt></trkseg></trk></gpx>`;

const FILES = {
  'a KML area that lies on the ground': [kml(`<Placemark><Polygon>${RING}</Polygon></Placemark>`), PLOT],
  'a KML line at sea level': [
    kml(
      '<Placemark><LineString><altitudeMode>absolute</altitudeMode><coordinates>1,2,0 3,4,0</coordinates></LineString></Placemark>',
    ),
    line('1 2 0, 3 4 0'),
  ],
  'a KML track': [
    kml(`<Placemark><gx:Track><when>${at(0)}</when><when>${at(1)}</when>
      <gx:coord>7.1 43.1 10</gx:coord><gx:coord>7.2 43.2 20</gx:coord></gx:Track></Placemark>`),
    TRACK,
  ],
  'a GPX track': [GPX_TRACK, TRACK],
  'a GPX route, whose times are not those of a journey': [
    `<gpx><rte><rtept lat="2" lon="1"><time>${at(0)}</time></rtept><rtept lat="4" lon="3"/></rte></gpx>`,
    ROAD,
  ],
  'a GeoJSON track': [feature(line('7.1 43.1 10, 7.2 43.2 20'), { coordTimes: [at(0), at(1)] }), TRACK],
  'a GeoJSON MultiPolygon of one part': [feature(multi(PLOT)), multi(PLOT)],
  'Esri JSON': [
    JSON.stringify({ geometryType: 'esriGeometryPolyline', features: [{ geometry: { paths: [ROAD.coordinates] } }] }),
    ROAD,
  ],
  'WKT beside its centre': ['name,lat,lon,WKT\nPlot,1.3,1.6,"MULTIPOLYGON (((1 1,2 1,2 2,1 1)))"', multi(PLOT)],
  'an ODK geoshape': ['name,geoshape\nPlot,1.0 1.0 0 0;1.0 2.0 0 0;2.0 2.0 0 0;1.0 1.0 0 0', PLOT],
  'GeoJSON in a cell': [`name,geometry\nRoad,"${JSON.stringify(ROAD).replaceAll('"', '""')}"`, ROAD],
  'an NMEA log': [
    '$GPRMC,120000,A,4330.000,N,00730.000,E,0,0,010524,,\n$GPRMC,120001,A,4345.000,N,00745.000,E,0,0,010524,,\n',
    line('7.5 43.5, 7.75 43.75', [NOON, NOON + 1000]),
  ],
  'a zip': [zip({ 'a/walk.gpx': GPX_TRACK }), TRACK],
};

describe('reading with `shapes`', () => {
  for (const [name, [file, geometry]] of Object.entries(FILES)) {
    it(`gives the shape of ${name}`, async () => {
      const found = await read(file);
      expect(found.landmarks).to.have.length(1);
      expect(found.landmarks[0]).to.deep.include({ geometry, ...pointOnShape(geometry) });
      expect(codes(found)).to.eql([]);
      expect((await readLandmarks(file)).landmarks.filter((landmark) => landmark.geometry)).to.eql([]);
    });
  }

  it('is named by the warning about a shape that was left out', async () => {
    const [warning] = (await readLandmarks(GPX_TRACK)).warnings;
    expect(warning.code).to.equal('not-a-point');
    expect(warning.message).to.include('Walk').and.include('shapes: true');
    expect(inRussian(warning)).to.include('линия').and.include('shapes: true');
  });

  it('splits a mixed collection, and gives its point the id that it has without the option', async () => {
    const geometries = [PLOT, ROAD, { type: 'Point', coordinates: [5, 6] }, line('5 5, 6 6')];
    const file = feature({ type: 'GeometryCollection', geometries }, { name: 'Farm', owner: 'Co-op' }, 'farm');
    const { landmarks, warnings } = await read(file);
    const fields = { name: 'Farm', properties: { owner: 'Co-op' } };
    expect(landmarks).to.eql([
      ...(await readLandmarks(file)).landmarks,
      shaped('farm-line', multi(ROAD, line('5 5, 6 6')), fields),
      shaped('farm-area', PLOT, fields),
    ]);
    expect([landmarks[0].id, warnings]).to.eql(['farm', []]);
  });

  it('gives a shape an id that does not depend on its neighbours', async () => {
    const shapes = [line('0 0, 1 1, 2 2'), line('0 2, 1 1, 2 0'), { type: 'Point', coordinates: [1, 1] }];
    const idsOf = async (list) => (await read(`[${list.map((each) => feature(each))}]`)).landmarks.map(({ id }) => id);
    expect(await idsOf(shapes)).to.eql((await idsOf(shapes.toReversed())).reverse());
  });

  it('keeps the vertices of a line or a ring that is too short', async () => {
    expect((await read(feature(line('1 2')))).landmarks[0])
      .to.include({ lon: 1, lat: 2 })
      .and.not.have.property('geometry');
    expect(await shapesOf(feature(multi(ROAD, line('5 6'))))).to.eql([multi(ROAD, line('5 6, 5 6'))]);
    expect(await shapesOf(feature(area('1 2, 3 4')))).to.eql([line('1 2, 3 4, 1 2')]);
  });

  it('keeps the other values of a track’s vertices', async () => {
    const file = feature(ROAD, { coordinateProperties: { times: [at(0), at(1)], heart: [80, 90] } });
    expect((await read(file)).landmarks[0].properties).to.eql({ coordinateProperties: { heart: [80, 90] } });
  });

  it('tells a GeoJSON box around most of the world from one across longitude 180°', async () => {
    const [world] = await shapesOf(feature(area('-170 -60, 170 -60, 170 60, -170 60')));
    const [strait] = await shapesOf(feature(area('179 1, -179 1, -179 2, 179 2')));
    const holds = (shape) => [0, 180].map((lon) => shapeContains(shape, { lat: 1.5, lon }));
    expect([holds(world), holds(strait)]).to.eql([
      [true, false],
      [false, true],
    ]);
  });
});

describe('toGeometry', () => {
  it('closes rings, wraps longitudes and drops other members, in a copy', () => {
    const given = { ...area('181 1 5 9, 182 1, 182 2'), bbox: [], times: [[1, 2, 3]] };
    const before = structuredClone(given);
    expect([toGeometry(given), given]).to.eql([area('-179 1 5, -178 1, -178 2, -179 1 5'), before]);
  });

  it('keeps only times that match the positions', () => {
    const timesOf = (times) => toGeometry({ ...ROAD, times }).times;
    expect(timesOf([[1.2, 'noon']])).to.eql([[1, null]]);
    for (const times of [[1, 2], [[1]], [[null, null]], [[1, 2], []], 'noon'])
      expect(timesOf(times)).to.equal(undefined);
  });

  it('refuses whatever is not a line or an area', () => {
    const positions = ['1 2', '1 2, 3 91', '1 2, 400 4', '1 2, x 4', '1 2, 3 4 x', '1 2, 3'];
    const others = [
      null,
      { type: 'Point', coordinates: [1, 2] },
      area('1 2, 3 4'),
      { type: 'MultiPolygon', coordinates: [] },
    ];
    for (const value of [...positions.map((text) => line(text)), ...others])
      expect(toGeometry(value)).to.equal(undefined);
  });
});

describe('writing shapes', () => {
  it('gives GeoJSON right-hand rings, the times of a track, and no step across the map', async () => {
    const list = [shaped('field', FIELD), shaped('walk', WALK), shaped('ferry', line('179 1, -179 1'))];
    const [field, walk, ferry] = JSON.parse(await exportText(list, 'geojson')).features;
    expect(field.geometry.coordinates).to.eql(FIELD.coordinates.map((ring) => ring.toReversed()));
    expect(walk.geometry).to.have.keys('type', 'coordinates');
    expect(walk.properties.coordinateProperties).to.eql({ times: [at(0), at(1.5), at(60)] });
    expect(ferry.geometry.coordinates).to.eql(path('179 1, 181 1'));
  });

  it('gives KML a gx:Track, and an area through which the ground shows', async () => {
    const text = await exportText([shaped('field', FIELD), shaped('walk', WALK)], 'kml');
    const { features, styles } = await readOverlay(text);
    expect(text).to.include('<gx:Track>');
    expect(styles[features[0].properties.style].normal).to.include({ fillColor: '#f2641c4d', lineWidth: 3 });
  });

  for (const format of FORMATS) {
    it(`writes a geometry once in ${format}, which an overlay shows too`, async () => {
      const list = [shaped('field', area('1 1, 1 2, 1.987654 2, 2 1, 1 1'))];
      expect((await exportText(list, format.replace('kmz', 'kml'))).split('1.987654')).to.have.length(2);
      const file = await writeLandmarks(list, format);
      expect((await readOverlay(file)).features[0].geometry.type).to.equal('Polygon');
      const plain = await readLandmarks(file);
      expect([plain.landmarks.length, codes(plain)]).to.eql(format === 'lmx' ? [1, []] : [0, ['not-a-point']]);
    });

    it(`keeps what looks like a logger’s mistake in ${format}`, async () => {
      const list = [shaped('walk', line('50.5 50.5, 0 0, 50.6 50.6, 50.7 50.7', [0, NOON, NOON + 1, NOON + 2]))];
      expect(await read(await writeLandmarks(list, format))).to.eql({ landmarks: list, warnings: [] });
    });
  }

  it('refuses a geometry that is not valid, and names its landmark', async () => {
    const error = await failure(
      writeLandmarks([{ id: 'a', name: 'Fence', categories: [], geometry: line('1 2') }], 'kml'),
    );
    expect([error.code, error.message.includes('Fence')]).to.eql(['invalid-argument', true]);
  });
});

describe('the uid', () => {
  const LIST = [
    { id: 'a', name: 'Hut', lat: 1, lon: 2, categories: [], uid: 'uid-a' },
    shaped('b', FIELD, { uid: 'uid-b' }),
    { id: 'c', name: 'Office', categories: [], uid: 'uid-c' },
  ];

  for (const format of FORMATS) {
    it(`is given only to the store from ${format}, and conflicts are not written`, async () => {
      const conflicts = [{ field: 'name', value: 'Loser', time: 1 }];
      const file = await writeLandmarks(
        LIST.map((landmark) => ({ ...landmark, conflicts })),
        format,
      );
      expect(byId((await read(file, { forStore: true })).landmarks)).to.eql(LIST);
      expect(JSON.stringify([await read(file), await readOverlay(file)])).not.to.match(/uid|Loser/);
    });
  }

  it('does not go to a copy of its row', async () => {
    const [header, row] = (await exportText([LIST[0]], 'csv')).split('\r\n');
    const uidsOf = async (...rows) =>
      (await read([header, ...rows].join('\n'), { forStore: true })).landmarks.map(({ uid }) => uid);
    expect(await uidsOf(row, row)).to.eql(['uid-a', undefined]);
    expect(await uidsOf(row.replace(',a,', ',new,'), row)).to.eql([undefined, undefined]);
  });
});

describe('a property with the name of a newer field', () => {
  const fixture = async (extension) =>
    (await fetch(`/test/formats/fixtures/first-release/field-names.${extension}`)).text();

  for (const format of FORMATS.filter((name) => name !== 'kmz')) {
    it(`stays a property in ${format}, also from the first release`, async () => {
      const list = JSON.parse(await fixture('json'));
      expect((await read(await fixture(format), { forStore: true })).landmarks).to.eql(list);
      const all = [...list, ...list.map(({ id, properties }) => shaped(`${id}2`, WALK, { properties, uid: id }))];
      expect(byId((await read(await writeLandmarks(all, format), { forStore: true })).landmarks)).to.eql(byId(all));
    });
  }
});
