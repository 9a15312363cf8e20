import { expect } from 'chai';
import { readLandmarks, readOverlay } from '../../src/formats/index.js';
import { failure } from '../support/dom.js';
import { codes, inRussian, names } from './support.js';

const point = (coordinates, properties = {}) => ({
  type: 'Feature',
  geometry: { type: 'Point', coordinates },
  properties,
});
const collection = (features, more = {}) => JSON.stringify({ type: 'FeatureCollection', ...more, features });

describe('GPX', () => {
  const gpx = `<gpx><metadata><name>Walk</name></metadata>
    <wpt lon="2" lat="1"><ele>0</ele><name>Hut</name><cmt>a &lt; b</cmt><sym>Flag</sym><type>Shelter</type>
      <extensions><g:WaypointExtension><g:Address><g:City>Bern</g:City></g:Address></g:WaypointExtension></extensions></wpt>
    <wpt lat="undefined" lon=""/>
    <trk><name>Up</name><extensions><g:DisplayColor>Red</g:DisplayColor></extensions><trkseg/>
      <trkseg><trkpt lat="1" lon="2"><time>1970-01-01T01:00:01+01:00</time></trkpt><trkpt lat="3" lon="4"><ele/></trkpt></trkseg></trk></gpx>`;

  it('draws waypoints and tracks, and leaves out a point that is not a number', async () => {
    const overlay = await readOverlay(gpx, { name: 'wrong.kml' });
    const [hut, track] = overlay.features;
    expect([overlay.format, overlay.name, codes(overlay)]).to.eql(['gpx', 'Walk', ['bad-coordinates']]);
    expect(hut.properties).to.deep.include({ description: 'a < b', plainText: true, tags: ['Shelter'] });
    expect(track.properties.times).to.eql([[1000, null]]);
    expect(overlay.styles[track.properties.style].normal).to.eql({ lineColor: '#ff0000ff' });
  });

  it('makes landmarks of waypoints and reports the track', async () => {
    const file = await readLandmarks(gpx);
    expect(file.landmarks).to.have.length(1);
    expect(file.landmarks[0]).to.deep.include({ lat: 1, lon: 2, alt: 0, address: { city: 'Bern' } });
    expect(codes(file)).to.include('not-a-point');
  });
});

describe('GeoJSON of many batches', () => {
  const many = Array.from({ length: 4000 }, (_, index) => point([1, 2], { name: `n${index}` }));
  const all = many.map(({ properties }) => properties.name);
  const text = collection(many);
  const nested = many.map((each) => ({ ...each, properties: { ...each.properties, like: [0, ...many.slice(0, 3)] } }));
  const FORMS = {
    plain: text,
    indented: JSON.stringify(JSON.parse(text), null, 2),
    'with a comment late on': text.replace('"n3500"', '"n3500" /* checked */'),
    'with features in its properties': collection(nested),
    'with other features first': collection(many, { source: { features: many.slice(0, 1500) } }),
    'as two collections': `${collection(many.slice(0, 2500))}\n${collection(many.slice(2500))}`,
  };

  for (const [form, file] of Object.entries(FORMS)) {
    it(`gives each feature once: ${form}`, async () => expect(names(await readOverlay(file))).to.eql(all));
  }

  it('gives what came before a cut, numbers a bad feature, and reads what follows the features', async () => {
    const cut = await readOverlay(text.slice(0, text.indexOf('n3000')));
    expect([names(cut), codes(cut)]).to.eql([all.slice(0, 3000), ['truncated']]);
    expect((await readOverlay(collection([...many, 7]))).warnings[0].message).to.include('Feature 4001');
    const projected = `${text.slice(0, -1)},"crs":{"properties":{"name":"EPSG:3857"}}}`;
    expect((await failure(readOverlay(projected))).code).to.equal('projected-coordinates');
  });
});

describe('GeoJSON', () => {
  it('turns simplestyle into a style and the other properties into data', async () => {
    const overlay = await readOverlay(
      collection([point([1, 2], { Title: 'A', 'marker-color': '#f00', fill: '#00ff00', depth: 3 })]),
    );
    expect(overlay.features[0].properties).to.deep.include({ name: 'A', data: { depth: 3 } });
    expect(overlay.styles[1].normal).to.eql({ iconColor: '#ff0000ff', fillColor: '#00ff0099' });
  });

  it('reads a bare geometry, a bare feature and one feature a line', async () => {
    const feature = JSON.stringify(point([1, 2]));
    for (const [text, count] of [
      [JSON.stringify(point([1, 2]).geometry), 1],
      [feature, 1],
      [`${feature}\n${feature}\n`, 2],
    ]) {
      expect((await readOverlay(text)).features).to.have.length(count);
    }
  });

  it('forgives comments, trailing commas and NaN, but not inside text', async () => {
    const text =
      '// Survey\n{"type":"Feature","geometry":{"type":"Point","coordinates":[1,2,NaN]},"properties":{"name":"// NaN,]",},}';
    const overlay = await readOverlay(text);
    expect([names(overlay), overlay.features[0].geometry.coordinates]).to.eql([['// NaN,]'], [1, 2]]);
  });

  it('refuses projected coordinates, declared or not', async () => {
    const crs = { type: 'name', properties: { name: 'urn:ogc:def:crs:EPSG::3857' } };
    for (const text of [collection([point([1, 2])], { crs }), collection([point([500_000, 4_000_000])])]) {
      expect((await failure(readOverlay(text))).code).to.equal('projected-coordinates');
    }
  });

  it('keeps the whole features of a file that is cut off', async () => {
    const overlay = await readOverlay(collection([point([1, 2], { name: '}"' }), point([3, 4])]).slice(0, -20));
    expect([names(overlay), codes(overlay)]).to.eql([['}"'], ['truncated']]);
  });
});

describe('LMX', () => {
  it('tells the names of a landmark, its links and its categories apart', async () => {
    const { landmarks } = await readLandmarks(`<lmx><landmark><addressInfo><city>Oulu</city></addressInfo>
      <mediaLink><name>Photo</name><url>a.jpg</url></mediaLink><category><id>3</id><name>Shops</name></category></landmark></lmx>`);
    expect(landmarks[0]).to.deep.include({
      name: '',
      address: { city: 'Oulu' },
      links: [{ url: 'a.jpg', name: 'Photo' }],
      categories: ['Shops'],
    });
    expect(landmarks[0]).not.to.have.property('lat');
  });
});

describe('a location document', () => {
  it('gives its locations, routes, id and zoom', async () => {
    const overlay = await readOverlay(`<lbs id='trip' clear='a, b'>
      <location x='7143000' y='5112800' label='Tower' region='Akmola' rating='4.5' categories='Sights' zoom='10'/>
      <getRoute><location lon='100000' lat='200000' label='A'/><location x='300000' y='400000' label='B'/></getRoute></lbs>`);
    expect(overlay.features[0].properties).to.deep.include({
      address: { state: 'Akmola' },
      data: { rating: 4.5 },
      tags: ['Sights'],
    });
    expect(overlay.locationDocument).to.eql({
      id: 'trip',
      clear: ['a', 'b'],
      view: { lat: 51.128, lon: 71.43, zoom: 6 },
      routes: [
        {
          stops: [
            { lat: 2, lon: 1 },
            { lat: 4, lon: 3 },
          ],
          points: [1, 2],
          line: 3,
        },
      ],
    });
  });

  it('knows every way of clearing', async () => {
    for (const [word, mode] of Object.entries({
      NONE: undefined,
      DOCS: 'docs',
      LOCATIONS: 'locations',
      ROUTES: 'routes',
      ALL: 'all',
    })) {
      expect((await readOverlay(`<lbs clear='${word}'></ lbs>`)).locationDocument.clear).to.equal(mode);
    }
  });
});

describe('messages', () => {
  it('are translated with their line and their reason', async () => {
    const [warning] = (await readOverlay('name,lat,lon\nA,1.5,2.5\nB,north,2.5\nC,3.5,4.5')).warnings;
    expect(warning.message).to.equal('Line 3: The row was left out, because “north” is not a latitude.');
    expect(inRussian(warning)).to.equal('Строка 3: Строка пропущена: “north” — не широта.');
    expect(inRussian(await failure(readOverlay('')))).to.match(/^Файл пуст\./);
  });

  it('are only counted past the limit of their kind', async () => {
    const { warnings } = await readOverlay(`name,lat,lon\nA,1.5,2.5\n${'B,north,2.5\n'.repeat(2200)}`);
    expect(warnings).to.have.length(1001);
    expect(warnings[999].message).to.match(/^Line 1002: /);
    expect(warnings[1000].message).to.equal('1200 more warnings of the kind “bad-row” are not listed.');
  });
});

describe('the ids of landmarks', () => {
  const idsOf = async (text) => (await readLandmarks(text)).landmarks.map((landmark) => landmark.id);

  it('come from the content, never change, and differ for identical places', async () => {
    const hut = point([71.43, 51.128], { name: 'Hut' });
    expect(await idsOf(collection([hut, hut]))).to.eql(['0nthchw1iwg1hv', '0nthchw1iwg1hv-2']);
    expect(await idsOf('name,lat,lon\nHut,51.128,71.43')).to.eql(['0nthchw1iwg1hv']);
  });

  it('are kept where the file has them, and renumbered only where it repeats them', async () => {
    expect(await idsOf(collection(['a', 'a', 'a-2'].map((id) => ({ ...point([1, 2]), id }))))).to.eql([
      'a',
      'a-3',
      'a-2',
    ]);
  });
});
