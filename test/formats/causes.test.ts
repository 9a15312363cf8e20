import { expect } from 'chai';
import { readLandmarks, readOverlay, readTrace } from '../../src/formats/index.js';
import { summariseWarnings } from '../../src/formats/warning-summary.js';
import { failure } from '../support/dom.js';
import { codes, inRussian, kml, placemark, raw, zip } from './support.js';

const point = (coordinates) => ({ type: 'Feature', geometry: { type: 'Point', coordinates } });
const POINTS = {
  KML: (all) => kml(all.map((position) => placemark('', position.join())).join('')),
  GPX: (all) => `<gpx>${all.map(([lon, lat]) => `<wpt lat="${lat}" lon="${lon}"/>`).join('')}</gpx>`,
  GeoJSON: (all, more = {}) => JSON.stringify({ type: 'FeatureCollection', features: all.map(point), ...more }),
};
const line = (text) => kml(`<Placemark><LineString><coordinates>${text}</coordinates></LineString></Placemark>`);
const LINES = {
  KML: (all) => line(all.join(' ')),
  GPX: (all) =>
    `<gpx><trk><trkseg>${all.map(([lon, lat]) => `<trkpt lat="${lat}" lon="${lon}"/>`).join('')}</trkseg></trk></gpx>`,
  GeoJSON: (coordinates) => JSON.stringify({ type: 'LineString', coordinates }),
};
const [GOOD, METRES, SWAPPED] = [
  [151.2, -33.8],
  [334_000.5, 6_250_000.5],
  [-33.8, 151.2],
];

for (const [format, fileOf] of Object.entries(POINTS)) {
  describe(`wrong positions in ${format}`, () => {
    for (const [wrong, code, words] of [
      [METRES, 'projected-coordinates', 'metres'],
      [SWAPPED, 'swapped-coordinates', 'swapped'],
    ]) {
      it(`are refused if most are ${words}, and otherwise named`, async () => {
        for (const read of [readOverlay, readLandmarks, readTrace]) {
          const error = await failure(read(fileOf([wrong, wrong, [10, 20]])));
          expect([error.code, error.message.includes(words)]).to.eql([code, true]);
          expect(inRussian(error)).not.to.match(/[a-z]{5}/);
        }
        const { features, warnings } = await readOverlay(fileOf([GOOD, wrong, GOOD]));
        expect([features.length, warnings.length, warnings[0].message.includes(words)]).to.eql([2, 1, true]);
      });
    }

    it('say that 0, 0 means no fix, and leave it out of a track', async () => {
      expect(codes(await readLandmarks(fileOf([GOOD, [0, 0]])))).to.eql(['zero-position']);
      const track = LINES[format]([[0, 0], GOOD, [0, 0], [151.21, -33.81]]);
      const overlay = await readOverlay(track);
      expect(overlay.features[0].geometry.coordinates).to.eql([GOOD, [151.21, -33.81]]);
      expect(summariseWarnings(overlay.warnings)).to.eql({ leftOut: 2, incomplete: false, guessed: false });
      expect((await readTrace(track)).fixes).to.have.length(2);
      expect(
        codes(
          await readOverlay(
            LINES[format]([
              [-0.1, -0.1],
              [0, 0],
              [0.1, 0.1],
            ]),
          ),
        ),
      ).to.eql([]);
    });
  });
}

describe('a blank inside a KML number', () => {
  it('is closed and reported wherever it is', async () => {
    const tuple = '-71.425,43.736,0';
    for (const at of [1, 2, 3, 4, 5, 6, 9, 10, 11, 12, 13]) {
      const broken = `${tuple.slice(0, at)} ${tuple.slice(at)}`;
      const overlay = await readOverlay(kml(placemark('', broken)));
      expect([overlay.features[0]?.geometry.coordinates, codes(overlay)], broken).to.eql([
        [-71.425, 43.736, 0],
        ['assumed-number'],
      ]);
      const { features } = await readOverlay(line(`-71.4,43.7,0 ${broken} -71.5,43.8,0`));
      expect(features[0].geometry.coordinates.map(String), broken).to.eql(['-71.4,43.7,0', tuple, '-71.5,43.8,0']);
    }
  });

  it('is not seen between whole tuples', async () => {
    for (const text of ['7.5,43.5 8,44 9,45.5', '7.5,43.5,1 8,44 9.5,45.5,1', '7.5, 43.5 8.5, 44.5 9, 45']) {
      const overlay = await readOverlay(line(text));
      expect([overlay.features[0].geometry.coordinates.length, codes(overlay)], text).to.eql([3, []]);
    }
  });
});

describe('a server’s answer', () => {
  it('is reported if it is only a part', async () => {
    const limit = { exceededTransferLimit: true };
    for (const more of [
      limit,
      { properties: limit },
      { numberMatched: 9 },
      { totalFeatures: 9 },
      { links: [{ rel: 'next' }] },
    ])
      expect(codes(await readOverlay(POINTS.GeoJSON([GOOD], more)))).to.eql(['truncated']);
    expect(codes(await readOverlay(JSON.stringify({ ...limit, features: [{ geometry: { x: 1, y: 2 } }] })))).to.eql([
      'truncated',
    ]);
    for (const more of [{ numberMatched: 1, links: [{ rel: 'next' }] }, { totalFeatures: 'unknown' }])
      expect(codes(await readOverlay(POINTS.GeoJSON([GOOD], more)))).to.eql([]);
  });

  it('is quoted if it is an error', async () => {
    for (const text of [
      '{"error":{"code":499,"message":"Token Required","details":[]}}',
      '<ows:ExceptionReport><ows:Exception><ows:ExceptionText>Token Required</ows:ExceptionText></ows:Exception></ows:ExceptionReport>',
    ]) {
      const { code, message } = await failure(readOverlay(text));
      expect([code, message.includes('Token Required')]).to.eql(['server-error', true]);
    }
  });
});

describe('a file of another kind', () => {
  const KINDS = {
    PDF: '%PDF-1.4\n1,2\n3,4\n',
    '.prj': 'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.25]]]',
    '.dbf': '\x03\x7c\x05\x1f\x01\0\0\0\x41\0\x0b\0'.padEnd(32, '\0') + 'NAME'.padEnd(11, '\0') + 'C'.padEnd(21, '\0'),
    '.shp': '\0\0\x27\x0a'.padEnd(28, '\0') + '\xe8\x03\0\0'.padEnd(72, '\0'),
    picture: '\xff\xd8\xff\xe0\0\x10JFIF\0',
    SQLite: 'SQLite format 3\0'.padEnd(100, '\0'),
    GeoPackage: `${'SQLite format 3\0'.padEnd(68, '\0')}GPKG`,
    OziExplorer: 'OziExplorer Waypoint File Version 1.1\r\nWGS 84\r\n1,Hut,43.7,7.4\r\n2,Well,43.8,7.5\r\n',
    WBXML: '\x03\xa4\x08\x6a\0\xc5\x05',
  };

  for (const [words, content] of Object.entries(KINDS)) {
    it(`is named, alone and in a zip: ${words}`, async () => {
      for (const read of [readOverlay, readLandmarks, readTrace]) {
        const { code, message } = await failure(read(raw(content), { name: 'places.csv' }));
        expect([code, message.includes(words)], message).to.eql(['unsupported-format', true]);
      }
      expect((await failure(readOverlay(zip({ file: raw(content) })))).message).to.contain(words);
      const { warnings } = await readOverlay(zip({ 'a.gpx': POINTS.GPX([GOOD]), file: raw(content) }));
      expect(warnings[0].message)
        .to.match(/^file is/)
        .and.contain(words);
    });
  }

  it('is named if it is a workbook, even one that holds a CSV file', async () => {
    const error = await failure(readOverlay(zip({ 'xl/workbook.xml': '<workbook/>', 'xl/a.csv': 'lat,lon\n1,2' })));
    expect(error.message).to.contain('office document');
  });

  it('is not a table whose cells are padded with NULs', async () => {
    expect((await readOverlay(raw('name,lat,lon\nA\0\0\0\0,1.5,2.5\n'))).format).to.equal('csv');
  });
});

describe('the remedy in a message', () => {
  it('fits a table whose headings are swapped', async () => {
    const { message } = await failure(readOverlay('name,latitude,longitude\nA,139.69,35.68\nB,135.5,34.69'));
    expect(message).to.include('exchange their headings');
  });

  it('names the registry of a bare coordinate system code', async () => {
    const features = [{ attributes: {}, geometry: { x: 121000, y: 487000 } }];
    const { message } = await failure(readOverlay(JSON.stringify({ spatialReference: { wkid: 28992 }, features })));
    expect(message).to.include('EPSG:28992');
  });
});

describe('a table with doubtful positions', () => {
  const table = (...rows) => readLandmarks(['lat;lon', ...rows].join('\n'));

  it('counts its rows at 0, 0 as left out', async () => {
    const { warnings } = await table('43.7;7.4', ...Array(1002).fill('0;0'));
    expect(summariseWarnings(warnings).leftOut).to.equal(1002);
  });

  it('reports a last row that only looks like a header', async () => {
    expect(codes(await table('43.7;7.4', '43.8;7.5', 'x;y'))).to.eql(['bad-row']);
  });

  it('warns of a stray longitude beyond 180, but not of a column that runs across it', async () => {
    expect(codes(await table('43.7;7.4', '43.8;7.5', '43.9;274'))).to.eql(['assumed-columns']);
    expect(codes(await table('43.7;177.4', '43.8;179.5', '43.9;184'))).to.eql([]);
  });

  it('is read with Greek hemispheres and with Arabic or Persian digits', async () => {
    const { landmarks } = await table('37.5 Β;23.5 Α', '37.5 Ν;23.5 Δ', '٢٤٫٧;۴۶٫۷');
    expect(landmarks.map(({ lat, lon }) => `${lat} ${lon}`)).to.eql(['37.5 23.5', '-37.5 -23.5', '24.7 46.7']);
  });
});
