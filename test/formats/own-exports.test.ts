import { expect } from 'chai';
import { readLandmarks, writeLandmarks } from '../../src/formats/index.js';
import { writeCsv } from '../../src/formats/csv/write.js';
import { writeGpx } from '../../src/formats/gpx/write.js';
import { writeKml } from '../../src/formats/kml/write.js';
import { writeLmx } from '../../src/formats/lmx/write.js';
import { SLICE_LENGTH, stringsOf } from '../../src/formats/long-text.js';

const FORMATS = ['kml', 'kmz', 'gpx', 'geojson', 'csv', 'lmx'];
const roundTrip = async (landmarks, format) => (await readLandmarks(await writeLandmarks(landmarks, format))).landmarks;
const place = (id, more) => ({ id, name: '', lat: 10, lon: 20, categories: [], ...more });

describe('an export', () => {
  const KEYS =
    `NS|EW|lat_dir|Lat|latitude|X|Y|min|Lat_M|Date|time|timestamp|title|Name|nom|label|name:en|common_name|Total
    |WKT|geometry|location|Easting|Radius (km)|type|type (property)|ele_m|Address|id|links|cairnExtras|properties|sym|cmt
    |desc|fill|marker-color|coordTimes|_umap_options|google_maps_url|column 7|sep=;|'=a|__proto__|12`.split(/\s*\|/);
  const VALUES = ['S', 'W', '30', '51.5', '2024-05-01', 'POINT (1 2)'];

  for (const format of FORMATS) {
    it(`reads back from ${format} whatever its properties are called`, async () => {
      const lists = [...KEYS.map((key) => [key]), KEYS];
      for (const keys of lists) {
        for (const values of [['S', 'S', 'W'], ['W', 'W'], VALUES]) {
          const landmarks = values.map((value, index) =>
            place(`p${index}`, { properties: Object.fromEntries(keys.map((key) => [key, value])) }),
          );
          expect(await roundTrip(landmarks, format), keys.join()).to.eql(landmarks);
        }
      }
    });

    it(`reads back from ${format} whatever its landmarks are called, and wherever they are`, async () => {
      const landmarks = [
        place('a', { name: 'name', description: 'description' }),
        place('b', { name: '# latitude' }),
        place('c', { name: 'Total', lat: 20, lon: 40 }),
        place('d', { name: 'Null Island', lat: 0, lon: 0 }),
        { id: 'id', name: 'name', description: 'description', categories: [] },
      ];
      expect(await roundTrip(landmarks, format)).to.eql(landmarks);
    });
  }

  it('has the comment and the symbol of a waypoint as elements, in the order of the schema', async () => {
    const waypoint =
      '<name>Well</name><cmt>Dry</cmt><desc>Stone</desc><link href="a"></link><sym>Flag</sym><type>Water</type>';
    for (const body of [waypoint, waypoint.replace('Stone', 'Dry')]) {
      const { landmarks } = await readLandmarks(`<gpx><wpt lat="1" lon="2">${body}</wpt></gpx>`);
      expect(await (await writeLandmarks(landmarks, 'gpx')).text()).to.include(body);
    }
  });
});

describe('a long text', () => {
  // The length of each unit shares no factor with that of a slice, so slices end at every place in it.
  const long = (unit) => unit.repeat((SLICE_LENGTH * (unit.length + 1)) / unit.length);

  it('reads back from every format', async () => {
    const landmarks = [place('a', { description: long('🗻\r\n<'), properties: { html: long('&"]]>') } })];
    for (const format of FORMATS) expect(await roundTrip(landmarks, format), format).to.eql(landmarks);
  });

  it('is escaped a slice at a time', () => {
    const longest = (output) =>
      typeof output === 'string' ? output.length : Math.max(0, ...Array.from(output, longest));
    const landmarks = [place('a', { description: long('"&]]>').repeat(2) })];
    for (const write of [writeKml, writeGpx, writeLmx, writeCsv]) {
      expect(longest(write(landmarks)), write.name).to.be.below(SLICE_LENGTH * 6);
      expect([...stringsOf(write(landmarks))].join('').length).to.be.above(SLICE_LENGTH * 12);
    }
  });
});
