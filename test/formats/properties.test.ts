import { expect } from 'chai';
import fc from 'fast-check';
import { strToU8 } from 'fflate';
import { CairnError, readLandmarks, readOverlay, writeLandmarks } from '../../src/formats/index.js';
import { ADDRESS_FIELDS } from '../../src/formats/landmark.js';
import { pointOnShape } from '../../src/geo/shape.js';
import { failure } from '../support/dom.js';
import { byId, FIELD, FORMATS, geometries, shaped, WALK } from './shape-samples.js';
import { kml, placemark, streamOf } from './support.js';

const RUNS = { seed: 1, numRuns: 100 };
const AWKWARD = [
  ...'=+-@\'",;|<>&\\ \t\r\n\0\x0b\x1a\x85\ufeff\uffffaé1',
  '\ud800',
  '🗻',
  ']]>',
  '?>',
  '&amp;',
  '</name>',
];
const text = fc.oneof(fc.string({ unit: fc.constantFrom(...AWKWARD), maxLength: 5 }), fc.string());
const key = fc.oneof(
  text,
  fc.constantFrom('name', 'id', 'lat', 'time', 'properties', 'title', 'fill', '__proto__', 'constructor'),
);
const number = (min, max) => fc.double({ min, max, noNaN: true }).map((value) => value + 0);
const time = fc.integer({ min: -1e12, max: 4e12 });

const landmark = fc
  .tuple(
    fc.record(
      {
        id: text.filter(Boolean),
        name: text,
        author: text,
        description: text,
        alt: number(-500, 9000),
        accuracy: number(0, 99),
        altAccuracy: number(0, 99),
        radius: number(0, 99),
        time,
        created: time,
        updated: time,
        address: fc.dictionary(fc.constantFrom(...ADDRESS_FIELDS), text, { maxKeys: 3 }),
        links: fc.array(fc.record({ url: text, name: text, type: text }, { requiredKeys: ['url'] }), { maxLength: 2 }),
        categories: fc.uniqueArray(text, { maxLength: 3 }),
        properties: fc.dictionary(key, fc.oneof(text, fc.jsonValue({ maxDepth: 1 })), { maxKeys: 3 }),
      },
      { requiredKeys: ['id', 'name', 'categories'] },
    ),
    fc.option(fc.record({ lat: number(-90, 90), lon: number(-180, 180) })),
  )
  .map(([fields, position]) => JSON.parse(JSON.stringify({ ...fields, ...position })));

const withShape = fc
  .tuple(
    landmark,
    fc.option(geometries),
    fc.dictionary(
      fc.constantFrom('WKT', 'sym', 'coordTimes', 'coordinateProperties'),
      fc.constantFrom('a', [1, 2], { times: [1, 2] }),
    ),
  )
  .map(([fields, geometry, more]) => ({
    ...fields,
    properties: { ...fields.properties, ...more },
    ...(geometry && { ...pointOnShape(geometry), geometry }),
  }));

const HUT = { id: 'a', name: 'Hut', lat: 1, lon: 2, categories: ['Huts'], properties: { beds: 4 } };

describe('a round trip', () => {
  for (const format of FORMATS) {
    it(`through ${format} keeps every field`, async () => {
      const lists = fc.uniqueArray(landmark, { selector: ({ id }) => id, maxLength: 4 });
      const property = fc.asyncProperty(lists, async (landmarks) => {
        const file = await readLandmarks(await writeLandmarks(landmarks, format));
        expect(byId(file.landmarks)).to.eql(byId(landmarks));
      });
      await fc.assert(property, RUNS);
    });

    it(`through ${format} keeps every shape`, async () => {
      const lists = fc.uniqueArray(withShape, { selector: ({ id }) => id, maxLength: 4 });
      const property = fc.asyncProperty(lists, async (landmarks) => {
        const file = await readLandmarks(await writeLandmarks(landmarks, format), { shapes: true });
        expect(byId(file.landmarks)).to.eql(byId(landmarks));
      });
      await fc.assert(property, RUNS);
    });
  }

  it('adds a category to the file and not to the landmarks', async () => {
    const { landmarks } = await readLandmarks(await writeLandmarks([HUT], 'gpx', { category: 'Sent' }));
    expect([landmarks[0].categories, HUT.categories]).to.eql([['Huts', 'Sent'], ['Huts']]);
  });

  it('can be aborted, and refuses an unknown format', async () => {
    const controller = new AbortController();
    const writing = writeLandmarks([HUT], 'kmz', { signal: controller.signal });
    controller.abort('stop');
    expect(await failure(writing)).to.equal('stop');
    expect((await failure(writeLandmarks([HUT], 'shp'))).code).to.equal('invalid-argument');
  });
});

describe('every reader', () => {
  const rich = kml(`<!-- a > b --><Style id='s'><IconStyle><hotSpot x="1" y="2"/></IconStyle></Style>\r
    <Folder><name>é &amp; 🗻</name>${placemark('<description>a<br><![CDATA[</description>]]></description><styleUrl>#s</styleUrl>', '1.5,2.5 x')}
    <Placemark><gx:Track><when>2020</when><gx:coord>1 2</gx:coord></gx:Track></Placemark></Folder>`);

  it('gives the same document wherever the chunks of a stream end', async () => {
    const bytes = strToU8(rich.replace('<Document>', `<Document>${' '.repeat(2100)}`));
    const whole = await readOverlay(bytes);
    for (const size of [1, 2, 3, 5, 7, 11, 64]) expect(await readOverlay(streamOf(bytes, size))).to.eql(whole);
  });

  it('reads a number in KML exactly as the language does', async () => {
    const property = fc.asyncProperty(number(-90, 90), fc.nat(17), async (value, digits) => {
      const written = value.toFixed(digits);
      const { features } = await readOverlay(kml(placemark('', `${written},${written}`)));
      expect(features[0].geometry.coordinates).to.eql([Number(written), Number(written)]);
    });
    await fc.assert(property, RUNS);
  });

  it('throws nothing but a CairnError at a damaged file', async () => {
    const written = await Promise.all(
      FORMATS.flatMap((format) =>
        [HUT, shaped('a', FIELD), shaped('a', WALK)].map(async (each) =>
          (await writeLandmarks([each], format)).arrayBuffer(),
        ),
      ),
    );
    const samples = [
      ...written.map((buffer) => new Uint8Array(buffer)),
      strToU8(rich),
      strToU8(`<lbs><getRoute><location x='1' y='2'/></getRoute></lbs>`),
    ];
    const insertion = fc.oneof(
      fc.uint8Array({ maxLength: 4 }),
      text.map((value) => strToU8(value)),
    );
    const edits = fc.array(fc.tuple(fc.nat(1500), fc.nat(12), insertion), { maxLength: 4 });
    const property = fc.asyncProperty(fc.constantFrom(...samples), edits, async (sample, changes) => {
      const bytes = [...sample];
      for (const [at, count, inserted] of changes) bytes.splice(at % sample.length, count, ...inserted);
      for (const reader of [
        readOverlay,
        readLandmarks,
        (file) => readLandmarks(file, { shapes: true, forStore: true }),
      ]) {
        await reader(Uint8Array.from(bytes)).catch((error) => expect(error, error.stack).to.be.instanceOf(CairnError));
      }
    });
    await fc.assert(property, { ...RUNS, numRuns: RUNS.numRuns * 4 });
  });
});
