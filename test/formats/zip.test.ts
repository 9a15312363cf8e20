import { expect } from 'chai';
import { strToU8 } from 'fflate';
import { findInArchive, readFromArchive, readLandmarks, readOverlay, readTrace } from '../../src/formats/index.js';
import { failure } from '../support/dom.js';
import { codes, kml, names, placemark, raw, zip } from './support.js';

const named = (name, more = '') => placemark(`<name>${name}</name>${more}`);
const waypoint = (name) => `<gpx><wpt lat="3" lon="4"><name>${name}</name></wpt></gpx>`;
const link = (href) => `<NetworkLink><Link><href>${href}</href></Link></NetworkLink>`;
const landmarkNames = async (file) => (await readLandmarks(file)).landmarks.map(({ name }) => name);

describe('a zip of several files', () => {
  const mixed = zip({
    'trip/a.gpx': waypoint('A'),
    'b.kml': kml(`<Folder><name>Wells</name>${named('B')}</Folder>`),
    'c.json': '{"type":"Feature","geometry":{"type":"Point","coordinates":[5,6]},"properties":{"name":"C"}}',
    'd.csv': 'name,lat,lon\nD,7.5,8.5\nE,north,8.5\nF,7.5,8.6',
    'empty.gpx': '',
    'README.txt': 'Collected in May',
    '__MACOSX/._b.kml': 'x',
  });

  it('is one overlay with a folder for each file', async () => {
    const overlay = await readOverlay(mixed);
    const pathOf = ({ folder, name }) => (folder === undefined ? [name] : [...pathOf(overlay.folders[folder]), name]);
    const paths = overlay.features.map(({ properties }) => pathOf(properties).filter(Boolean).join('/'));
    expect(paths).to.eql(['b/Wells/B', 'a/Waypoints/A', 'd/D', 'd/F', 'c/C']);
    const orders = [...overlay.folders, ...overlay.features.map(({ properties }) => properties)].map(
      ({ order }) => order,
    );
    expect(new Set(orders).size).to.equal(orders.length);
    expect(overlay.bounds).to.eql({ west: 1, south: 2, east: 8.6, north: 7.5 });
  });

  it('gives all its landmarks, and names the file of each warning', async () => {
    expect(await landmarkNames(mixed)).to.eql(['B', 'A', 'D', 'F', 'C']);
    for (const read of [readOverlay, readLandmarks]) {
      const messages = (await read(mixed)).warnings.map(({ message }) => message);
      expect(messages.join('\n')).to.match(/^d\.csv: Line 3.*\nempty\.gpx is empty.*\n.*\(README\.txt\)[^\n]*$/);
    }
  });

  it('is one trace of its tracks, in order of time', async () => {
    const track = (day) =>
      `<gpx><trk><trkseg><trkpt lat="${day}" lon="1"><time>2023-07-0${day}T09:00:00Z</time></trkpt></trkseg></trk></gpx>`;
    const log = '$GPRMC,090000,A,0200.000,N,00100.000,E,1,0,020723,,';
    const trace = await readTrace(
      zip({ 'a.gpx': track(3), 'b.nmea': log, 'c.gpx': track(1), 'huts.gpx': waypoint('Hut') }),
    );
    expect(trace.fixes.map(({ lat }) => lat)).to.eql([1, 2, 3]);
    expect(trace.warnings[0].message).to.contain('huts.gpx');
  });

  it('keeps each picture with its own document, also in a KMZ inside the zip', async () => {
    const pictured = kml(
      named(
        'A',
        '<description><![CDATA[<img src="p.png">]]></description><Style><IconStyle><Icon><href>p.png</href></Icon></IconStyle></Style>',
      ),
    );
    const inner = zip({ 'doc.kml': pictured, 'p.png': 'three' });
    const overlay = await readOverlay(
      zip({ 'x/a.kml': pictured, 'x/p.png': 'one', 'y #/a.kml': pictured, 'y #/p.png': 'two', 'z.kmz': inner }),
    );
    const { archive, features, styles } = overlay;
    const pictureAt = async (href) => (await readFromArchive(archive, findInArchive(archive, href))).text();
    for (const hrefOf of [({ style }) => styles[style].normal.iconHref, ({ description }) => description.split('"')[1]])
      expect(await Promise.all(features.map(({ properties }) => pictureAt(hrefOf(properties))))).to.eql([
        'one',
        'two',
        'three',
      ]);
    expect(codes(overlay)).to.eql([]);
  });

  it('leaves a linked file to its link, so that nothing appears twice', async () => {
    const file = zip({
      'b.kml': kml(named('B') + link('c.kml')),
      'a.kml': kml(named('A') + link('b.kml')),
      'c.kml': kml(named('C')),
      'd.kml': kml(named('D')),
    });
    const overlay = await readOverlay(file);
    expect([names(overlay), overlay.links.length, codes(overlay)]).to.eql([['A', 'D'], 1, []]);
    expect(await landmarkNames(file))
      .to.have.members(['A', 'B', 'C', 'D'])
      .and.length(4);
  });

  it('is refused if its files together are too large', async () => {
    const bytes = zip({ 'a.gpx': waypoint('A'), 'b.gpx': waypoint('B'), 'c.gpx': waypoint('C') });
    const view = new DataView(bytes.buffer);
    const directory = view.getUint32(bytes.length - 6, true);
    for (const entry of [1, 2]) view.setUint32(directory + entry * (46 + 'a.gpx'.length) + 24, 200e6, true);
    for (const read of [readOverlay, readLandmarks, readTrace])
      expect((await failure(read(bytes))).code).to.equal('too-large');
  });
});

describe('the name of an entry', () => {
  /** A zip in which `bytes` take the place of as many `@` in a name. */
  function withName(bytes, files) {
    const placeholder = '@'.repeat(bytes.length);
    const text = String.fromCharCode(...zip(files(placeholder), { level: 0 }));
    return raw(text.replaceAll(placeholder, () => bytes));
  }

  const NAMES = {
    Колодцы: '\x8a\xae\xab\xae\xa4\xe6\xeb',
    Brücken: 'Br\x81cken',
    Søer: 'S\x9ber',
    Źródła: '\x8dr\xa2d\x88a',
    北门水井: '\xb1\xb1\xc3\xc5\xcb\xae\xbe\xae',
    避難所一覧: '\x94\xf0\x93\xef\x8f\x8a\x88\xea\x97\x97',
  };

  for (const [name, bytes] of Object.entries(NAMES)) {
    it(`is found by a link in any code page: ${name}`, async () => {
      const file = withName(bytes, (stem) => ({
        'doc.kml': kml(link(`${name}.kml`)),
        [`${stem}.kml`]: kml(named('A')),
      }));
      expect([await landmarkNames(file), codes(await readOverlay(file))]).to.eql([['A'], []]);
    });
  }

  it('is guessed where nothing links to it', async () => {
    for (const name of ['Колодцы', 'Brücken', 'Søer', '避難所一覧']) {
      const { archive } = await readOverlay(withName(NAMES[name], (stem) => ({ [`${stem}.gpx`]: waypoint('A') })));
      expect(archive.path).to.equal(`${name}.gpx`);
    }
  });

  it('comes from the Unicode path field, unless the entry was renamed', async () => {
    // The version, and the CRC-32 of "a.gpx".
    const field = Uint8Array.of(1, 0xb0, 0x2c, 0xe4, 0x1e, ...strToU8('井.gpx'));
    const pathOf = async (name) =>
      (await readOverlay(zip({ [name]: [strToU8(waypoint('A')), { extra: { 0x7075: field } }] }))).archive.path;
    expect([await pathOf('a.gpx'), await pathOf('b.gpx')]).to.eql(['井.gpx', 'b.gpx']);
  });
});
