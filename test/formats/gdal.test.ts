// These tests run where GDAL's programs are installed (`gdal-bin` on Debian), and are skipped elsewhere.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { readLandmarks, writeLandmarks } from '../../src/formats/index.js';
import { area, byId, FIELD, line, multi, NOON, shaped, WALK } from './shape-samples.js';

const drivers = spawnSync('ogrinfo', ['--formats'], { encoding: 'utf8' }).stdout;

const LANDMARKS = [
  { id: 'hut', name: 'hut', lat: 43.5, lon: 7.5, categories: [] },
  shaped('field', FIELD, { properties: { WKT: 'not this' } }),
  shaped('islands', multi(area('1 1, 2 1, 2 2, 1 1'), area('3 3, 4 3, 4 4, 3 3'))),
  shaped('road', line('1 2, 3 4')),
  shaped('roads', multi(line('1 2, 3 4'), line('5 6, 7 8'))),
  shaped('walk', WALK),
  shaped('walks', {
    ...multi(line('1 2 3, 4 5 6'), line('7 8 9, 1 1 1')),
    times: [
      [NOON, NOON + 1000],
      [NOON + 2000, NOON + 3000],
    ],
  }),
];

const FIELD_RINGS = '((7 43,8 43,8 44,7 44,7 43),(7.2 43.2,7.4 43.4,7.4 43.2,7.2 43.2))';
const SHAPES = [
  'POINT (7.5 43.5)',
  `POLYGON ${FIELD_RINGS}`,
  'MULTIPOLYGON (((1 1,2 1,2 2,1 1)),((3 3,4 3,4 4,3 3)))',
  'LINESTRING (1 2,3 4)',
  'MULTILINESTRING ((1 2,3 4),(5 6,7 8))',
  'LINESTRING Z (7.1 43.1 10,7.2 43.2 0,7.3 43.1 12.5)',
  'MULTILINESTRING Z ((1 2 3,4 5 6),(7 8 9,1 1 1))',
];
const TRACKS = [
  SHAPES[0],
  `MULTILINESTRING ${FIELD_RINGS}`,
  'MULTILINESTRING ((1 1,2 1,2 2,1 1),(3 3,4 3,4 4,3 3))',
  'MULTILINESTRING ((1 2,3 4))',
  SHAPES[4],
  'MULTILINESTRING ((7.1 43.1,7.2 43.2,7.3 43.1))',
  'MULTILINESTRING ((1 2,4 5),(7 8,1 1))',
];

(drivers ? describe : describe.skip)('GDAL', () => {
  let folder;
  before(() => (folder = mkdtempSync(join(tmpdir(), 'cairn-gdal-'))));
  after(() => rmSync(folder, { recursive: true }));

  const run = (program, ...rest) => execFileSync(program, rest, { cwd: folder, encoding: 'utf8', stdio: 'pipe' });

  async function save(format) {
    const list = LANDMARKS.map((landmark) => ({
      ...landmark,
      attachments: [{ id: 'a', name: 'a.jpg', type: 'image/jpeg', bytes: 1 }],
    }));
    const blob = await writeLandmarks(list, format, { readAttachment: async () => new Blob(['a']) });
    writeFileSync(join(folder, `out.${format}`), new Uint8Array(await blob.arrayBuffer()));
    return `out.${format}`;
  }

  // Without its LIBKML driver, GDAL does not open a KMZ.
  for (const format of ['geojson', 'csv', 'gpx', 'kml', ...(drivers?.includes('LIBKML') ? ['kmz'] : [])]) {
    it(`reads every shape in ${format}`, async () => {
      const layers = format === 'gpx' ? ['waypoints', 'tracks'] : ['-al'];
      const text = run('ogrinfo', '-ro', '-q', await save(format), ...layers);
      const found = text
        .match(/(?<=^ {2})(MULTI)?(POINT|LINESTRING|POLYGON).*/gm)
        .map((wkt) => wkt.replace(/\.0\b/g, ''));
      expect(found).to.eql(format === 'gpx' ? TRACKS : SHAPES);
    });
  }

  const REWRITES = {
    geojson: [],
    csv: ['-lco', 'GEOMETRY=AS_WKT'],
  };
  for (const [format, options] of Object.entries(REWRITES)) {
    it(`saves ${format} so that it reads back as it was`, async () => {
      run('ogr2ogr', ...options, `again.${format}`, await save(format));
      const { landmarks } = await readLandmarks(readFileSync(join(folder, `again.${format}`)), { shapes: true });
      expect(byId(landmarks)).to.eql(byId(LANDMARKS));
    });
  }
});
