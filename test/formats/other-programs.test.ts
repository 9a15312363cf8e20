import { expect } from 'chai';
import { readLandmarks, readOverlay, readTrace, writeLandmarks } from '../../src/formats/index.js';
import { failure } from '../support/dom.js';
import { codes, kml, names, placemark, zip } from './support.js';

const json = JSON.stringify;
const feature = (type, coordinates, properties = {}) => ({
  type: 'Feature',
  geometry: { type, coordinates },
  properties,
});
const collection = (features, more = {}) => json({ type: 'FeatureCollection', features, ...more });
const landmarksOf = async (input) => (await readLandmarks(input)).landmarks;

describe('a uMap backup', () => {
  const backup = json({
    type: 'umap',
    geometry: { type: 'Point', coordinates: [5, 45] },
    properties: { name: 'Allotments', color: 'Teal' },
    layers: [
      {
        properties: { name: 'Water', labelKey: '{kind} {no}' },
        layers: [
          {
            _storage: { name: 'Taps', displayOnLoad: false },
            features: [feature('Point', [5.1, 45.1], { kind: 'Tap', no: 4, _storage_options: { color: 'Crimson' } })],
          },
        ],
      },
      {
        _umap_options: { name: 'Paths', weight: '6' },
        features: [
          feature(
            'LineString',
            [
              [5, 45],
              [5.1, 45],
            ],
            { name: 'Main' },
          ),
        ],
      },
      { properties: { name: 'Live', remoteData: { url: 'https://a.example/live.json' } }, features: [] },
    ],
  });

  it('gives its layers as folders with their colours, and not its centre', async () => {
    const overlay = await readOverlay(backup);
    expect([overlay.name, names(overlay), codes(overlay)]).to.eql(['Allotments', ['Tap 4', 'Main'], ['unread-files']]);
    expect(overlay.folders[1]).to.include({ name: 'Taps', folder: 0, hidden: true });
    expect(overlay.features.map(({ properties }) => overlay.styles[properties.style].normal)).to.eql([
      { iconColor: '#dc143cff' },
      { lineColor: '#00808080', lineWidth: 6 },
    ]);
  });

  it('gives its layers as categories, and no settings as properties', async () => {
    const [tap] = await landmarksOf(backup);
    expect(tap).to.deep.include({ categories: ['Water', 'Taps'], properties: { kind: 'Tap', no: 4 } });
  });
});

describe('Google Takeout', () => {
  const date = '2023-06-01T08:00:00Z';
  const read = async (coordinates, properties) =>
    (await landmarksOf(collection([feature('Point', coordinates, properties)])))[0];

  it('gives the name, address, link, rating and text of a review', async () => {
    const location = { name: 'Bakery', address: '2 Mill Lane', country_code: 'IE' };
    const url = 'https://maps.google.com/?cid=7';
    const review = {
      date,
      google_maps_url: url,
      location,
      five_star_rating_published: 4,
      review_text_published: 'Good',
    };
    expect(await read([-6.2, 53.3], review)).to.deep.include({
      name: 'Bakery',
      description: 'Good',
      time: Date.parse(date),
      address: { street: '2 Mill Lane', countryCode: 'IE' },
      links: [{ url, name: 'Google Maps' }],
      properties: { rating: 4 },
    });
  });

  it('takes a place at 0, 0 from its URL', async () => {
    const at = (query) =>
      read([0, 0], { date, google_maps_url: `http://maps.google.com/?${query}`, Comment: 'Kein Ort' });
    expect(await at('q=-33.9,18.4'))
      .to.include({ lat: -33.9, lon: 18.4 })
      .and.not.have.property('properties');
    expect(await at('q=2+Mill+Lane,+Cork&ftid=0x1'))
      .to.include({ name: '2 Mill Lane, Cork' })
      .and.not.have.property('lat');
  });

  it('reads the older keys', async () => {
    const Location = {
      'Business Name': 'Inn',
      Address: 'Quay 1',
      'Geo Coordinates': { Latitude: '53.3', Longitude: '-6.2' },
    };
    const place = await read([0, 0], {
      'Google Maps URL': 'http://maps.google.com/?cid=7',
      Location,
      Published: date,
      Title: 'Inn',
    });
    expect(place).to.deep.include({
      name: 'Inn',
      lat: 53.3,
      lon: -6.2,
      address: { street: 'Quay 1' },
      time: Date.parse(date),
    });
  });
});

describe('Esri JSON', () => {
  const geometryOf = async (geometry, more = {}) =>
    (await readOverlay(json({ ...more, features: [{ attributes: {}, geometry }] }))).features[0].geometry;
  const square = (from, to) => [
    [from, from],
    [from, to],
    [to, to],
    [to, from],
    [from, from],
  ];

  it('gives the display field as the name, dates as text, and aliases as labels', async () => {
    const overlay = await readOverlay(
      json({
        displayFieldName: 'TAG',
        fields: [{ name: 'LAID', type: 'esriFieldTypeDate', alias: 'Laid on' }],
        features: [{ attributes: { name: 'Crew 2', TAG: 'V-17', LAID: -86_400_000 }, geometry: { x: 1, y: 2, z: 3 } }],
      }),
    );
    expect(overlay.features[0].properties).to.deep.include({
      name: 'V-17',
      data: { name: 'Crew 2', TAG: 'V-17', LAID: '1969-12-31T00:00:00.000Z' },
    });
    expect([overlay.features[0].geometry.coordinates, overlay.fieldLabels]).to.eql([[1, 2, 3], { LAID: 'Laid on' }]);
  });

  it('puts each hole in the smallest ring around it, in any order', async () => {
    const [land, lake, island, pond] = [square(1, 9), square(2, 8).reverse(), square(3, 7), square(4, 6).reverse()];
    expect((await geometryOf({ rings: [pond, land, island, lake] })).coordinates).to.eql([
      [land, lake],
      [island, pond],
    ]);
  });

  it('takes no measure for a height, and undoes quantization', async () => {
    expect(
      (
        await geometryOf(
          {
            points: [
              [1, 2, 9],
              [3, 4, 9],
            ],
          },
          { hasM: true },
        )
      ).coordinates,
    ).to.eql([
      [1, 2],
      [3, 4],
    ]);
    const transform = { originPosition: 'upperLeft', scale: [0.5, 0.5], translate: [10, 50] };
    expect(
      (
        await geometryOf(
          {
            paths: [
              [
                [2, 2],
                [2, -4],
              ],
            ],
          },
          { transform },
        )
      ).coordinates,
    ).to.eql([
      [11, 49],
      [12, 51],
    ]);
  });

  it('converts Web Mercator, and refuses other projections by name', async () => {
    const [lon, lat] = (await geometryOf({ x: 1_113_194.908, y: 6_446_275.841, spatialReference: { wkid: 102100 } }))
      .coordinates;
    expect([lon.toFixed(6), lat.toFixed(6)]).to.eql(['10.000000', '50.000000']);
    const error = await failure(geometryOf({ x: 1, y: 2 }, { spatialReference: { wkid: 27700 } }));
    expect([error.code, error.message.includes('27700')]).to.eql(['projected-coordinates', true]);
  });
});

describe('GeoJSON from other programs', () => {
  it('may be in any datum that is in degrees', async () => {
    const read = (name) =>
      readOverlay(collection([feature('Point', [1, 2])], { crs: { type: 'name', properties: { name } } })).then(
        codes,
        ({ code }) => code,
      );
    for (const name of [
      'EPSG:6318',
      'urn:ogc:def:crs:EPSG:6.6:4171',
      'http://www.opengis.net/def/crs/EPSG/0/4937',
      'urn:ogc:def:crs:OGC:1.3:CRS84',
      'ETRS89',
      'urn:ogc:def:crs,crs:EPSG::4258,crs:EPSG::5783',
    ])
      expect(await read(name), name).to.eql([]);
    for (const name of ['EPSG:4277', 'EPSG::4230', 'urn:ogc:def:crs:OGC:1.3:CRS27'])
      expect(await read(name), name).to.eql(['assumed-datum']);
    for (const name of ['EPSG:4807', 'EPSG:4647', 'EPSG:4978', 'ETRS89 / UTM zone 32N'])
      expect(await read(name), name).to.equal('projected-coordinates');
  });

  it('may be in a Markdown fence', async () => {
    expect(
      names(await readOverlay(['```json', json(feature('Point', [1, 2], { name: 'A' })), '```'].join('\n'))),
    ).to.eql(['A']);
  });

  it('may be in several code blocks among sentences, but not in a cell of a table', async () => {
    const [a, b] = ['A', 'B'].map((name) => json(feature('Point', [1, 2], { name })));
    const chat = ['Here is "A":', '```json', a, '```', 'Run:', '```sh', 'ls', '```', '~~~ geojson', b, '~~~', 'Enjoy.'];
    expect(names(await readOverlay(chat.join('\r\n')))).to.eql(['A', 'B']);
    expect(names(await readOverlay('name,lat,lon,note\nC,1,2,"See\n```json\n{}\n```"'))).to.eql(['C']);
  });

  it('says how many features have no geometry', async () => {
    const { warnings } = await readOverlay(collection([1, 2].map(() => ({ type: 'Feature', geometry: null }))));
    expect(warnings).to.have.length(1);
    expect(warnings[0].message).to.match(/no geometry.*: 2/);
  });

  it('continues an uncut shape past 180°, and leaves a box around the world alone', async () => {
    const box = (west, east, south, north) =>
      feature('Polygon', [
        [
          [west, south],
          [east, south],
          [east, north],
          [west, north],
          [west, south],
        ],
      ]);
    const overlay = await readOverlay(collection([box(178, -179, 51, 52)]));
    expect(overlay.features[0].geometry.coordinates[0].map(([lon]) => lon)).to.eql([178, 181, 181, 178, 178]);
    expect([overlay.bounds.west, overlay.bounds.east, codes(overlay)]).to.eql([178, -179, ['assumed-crossing']]);
    for (const world of [box(-180, 180, -10, 10), box(-179, 179, -60, 75), box(-100, 100, 0, 10)]) {
      const read = await readOverlay(collection([world]));
      expect([read.features[0].geometry, codes(read)]).to.eql([world.geometry, []]);
    }
  });

  it('has the times of a track, which stay with their vertices', async () => {
    const lines = [
      [
        [1, 1],
        ['x', 1],
        [1, 2],
      ],
      [[1, 3]],
    ];
    const seconds = [[1.7e9, 1.7e9 + 1, 1.7e9 + 2], [1.7e9 + 9]];
    const texts = seconds.map((line) => line.map((time) => new Date(time * 1000).toISOString()));
    for (const properties of [{ coordTimes: texts }, { coordinateProperties: { times: seconds } }]) {
      const { fixes } = await readTrace(json(feature('MultiLineString', lines, properties)));
      expect(fixes.map(({ time }) => time - 1.7e12)).to.eql([0, 2000, 9000]);
    }
  });

  it('gets a name and a time by the same rule as KML data, unless Cairn wrote it', async () => {
    const properties = { Nombre: 'Pozo', fecha: '2024-05-31' };
    const data = Object.entries(properties).map(
      ([name, value]) => `<Data name="${name}"><value>${value}</value></Data>`,
    );
    for (const file of [
      json(feature('Point', [1, 2], properties)),
      kml(placemark(`<ExtendedData>${data.join('')}</ExtendedData>`)),
    ]) {
      expect((await landmarksOf(file))[0]).to.include({ name: 'Pozo', time: Date.UTC(2024, 4, 31) });
      expect(names(await readOverlay(file))).to.eql(['Pozo']);
    }
    const own = {
      id: 'a',
      name: '',
      lat: 0,
      lon: 0,
      categories: [],
      properties: { ...properties, google_maps_url: 'x', date: 'y' },
    };
    for (const format of ['geojson', 'kml', 'gpx'])
      expect(await readLandmarks(await writeLandmarks([own], format)), format).to.eql({
        landmarks: [own],
        warnings: [],
      });
  });
});

describe('GPX from other programs', () => {
  const road =
    '<extensions><x:RoutePointExtension><x:rpt lat="1" lon="1"/><x:rpt lat="1.5" lon="1"/></x:RoutePointExtension></extensions>';
  const route = `<gpx><wpt lat="2" lon="2"><name>Hut</name></wpt><rte><name>Round</name>
    <rtept lat="1" lon="1"><name>Gate</name><desc>Code 12</desc>${road}</rtept>
    <rtept lat="1.5" lon="2"><name>RPT002</name></rtept><rtept lat="2" lon="2"><name>Hut</name></rtept></rte></gpx>`;

  it('has the road of a Garmin route, on the map and as a trace', async () => {
    expect((await readOverlay(route)).features[1].geometry.coordinates).to.eql([
      [1, 1],
      [1, 1.5],
      [2, 1.5],
      [2, 2],
    ]);
    expect((await readTrace(route)).fixes).to.have.length(4);
  });

  it('shows named route points, unless they are only numbered or repeat a waypoint', async () => {
    const { standIns, features } = await readOverlay(route);
    expect(standIns.map(({ properties }) => [properties.name, properties.description])).to.eql([['Gate', 'Code 12']]);
    expect(features[1].properties.data.routePoints).to.equal('Gate: Code 12\nHut');
    const turns = await readOverlay(route.replace('Gate', '0001'));
    expect([turns.standIns, turns.features[1].properties.data.routePoints]).to.eql([[], '0001: Code 12\nHut']);
  });

  it('makes landmarks of named route points if there are no waypoints', async () => {
    const found = await landmarksOf(route.replace(/<wpt.*<\/wpt>/, ''));
    expect(found.map(({ name, categories }) => [name, ...categories])).to.eql([
      ['Gate', 'Round'],
      ['Hut', 'Round'],
    ]);
  });

  it('keeps every log of a geocache apart from the cache itself', async () => {
    const log = (type, text) => `<g:log><g:type>${type}</g:type><g:text>${text}</g:text></g:log>`;
    const [cache] =
      await landmarksOf(`<gpx><wpt lat="1" lon="2"><name>GC1</name><g:cache><g:name>Oak</g:name><g:type>Multi</g:type>
      <g:attributes><g:attribute inc="1">Bikes</g:attribute><g:attribute inc="0">Dogs</g:attribute></g:attributes>
      <g:logs>${log('Found it', 'Dry')}${log('Note', 'Wet')}</g:logs>
      <g:travelbugs><g:travelbug><g:name>Frog</g:name></g:travelbug></g:travelbugs></g:cache></wpt></gpx>`);
    expect(cache.properties).to.eql({
      name: 'Oak',
      type: 'Multi',
      attributes: 'Bikes\n✗ Dogs',
      logs: 'Found it · Dry\nNote · Wet',
      travelbugs: 'Frog',
    });
  });

  it('drops the times from before the logger knew the date', async () => {
    const times = ['2000-01-01T00:00:01', '2000-01-01T00:00:02', '2023-07-01T09:00:00', '2023-07-01T09:00:10'];
    const points = times.map((time) => `<trkpt lat="1" lon="2"><time>${time}Z</time></trkpt>`);
    const gpx = `<gpx><trk><trkseg>${points.join('')}</trkseg></trk></gpx>`;
    const trace = await readTrace(gpx);
    expect([trace.fixes[3].time - trace.fixes[0].time, codes(trace)]).to.eql([10_000, ['time-order']]);
    expect((await readOverlay(gpx)).time.begin).to.equal(Date.UTC(2023, 6, 1, 9));
  });
});

describe('Organic Maps', () => {
  const list =
    kml(`<name>Springs</name><ExtendedData xmlns:mwm="https://omaps.app"><mwm:accessRules>Local</mwm:accessRules></ExtendedData>
    ${placemark(`<name>Bath</name><ExtendedData xmlns:mwm="https://omaps.app">
      <mwm:name><mwm:lang code="default">Bath</mwm:lang><mwm:lang code="de">Bad</mwm:lang></mwm:name>
      <mwm:description><mwm:lang code="default"><![CDATA[Hot & <b>free</b>]]></mwm:lang></mwm:description>
      <mwm:featureTypes><mwm:value>natural-spring</mwm:value><mwm:value>tourism</mwm:value></mwm:featureTypes>
      <mwm:scale>17</mwm:scale><mwm:visibility>1</mwm:visibility></ExtendedData>`)}`);

  it('gives a bookmark its texts and its list, without markup or settings', async () => {
    expect((await landmarksOf(list))[0]).to.deep.include({
      name: 'Bath',
      description: 'Hot & <b>free</b>',
      categories: ['Springs'],
      properties: { 'name:de': 'Bad', featureTypes: 'natural-spring, tourism' },
    });
  });

  it('gives each list of a backup as one category', async () => {
    const link = (name) => `<NetworkLink><name>${name}</name><Link><href>files/${name}.kml</href></Link></NetworkLink>`;
    const backup = zip({
      'doc.kml': kml(link('Springs1') + link('Huts')),
      'files/Springs1.kml': list,
      'files/Huts.kml': kml(placemark('')),
    });
    expect((await landmarksOf(backup)).map(({ categories }) => categories)).to.eql([['Springs'], ['Huts']]);
  });
});

describe('an NMEA log as an overlay', () => {
  const rmc = (second, status) => `$GNRMC,09000${second},${status},510${second}.000,N,07130.000,E,1,0,010723,,`;

  it('is one timed track of its valid fixes', async () => {
    const { format, features } = await readOverlay([rmc(0, 'A'), rmc(1, 'V'), rmc(6, 'A')].join('\r\n'));
    expect([format, features[0].geometry.coordinates]).to.eql([
      'nmea',
      [
        [71.5, 51],
        [71.5, 51.1],
      ],
    ]);
    expect(features[0].properties.times).to.eql([[0, 6].map((second) => Date.UTC(2023, 6, 1, 9, 0, second))]);
  });

  it('gives each of its waypoints once', async () => {
    const waypoint = '$GPWPL,5106.000,N,07130.000,W,CAMP';
    const found = await landmarksOf([waypoint, waypoint].join('\n'));
    expect(found.map(({ name, lat, lon }) => [name, lat, lon])).to.eql([['CAMP', 51.1, -71.5]]);
  });

  it('is not a table that quotes a sentence', async () => {
    expect((await readOverlay(`name,lat,lon,raw\nA,1.5,2.5,"${rmc(0, 'A')}"`)).format).to.equal('csv');
  });
});

describe('a location document', () => {
  it('is read in any letter case', async () => {
    const stop = (x) => `<Location X='${x}' Y='200000' Label='Stop ${x}' PostalCode='N2L'/>`;
    const overlay = await readOverlay(`<LBS ID='Trip'><GetRoute>${stop(100_000)}${stop(300_000)}</GetRoute></LBS>`);
    expect(overlay.locationDocument.id).to.equal('Trip');
    expect(overlay.locationDocument.routes[0].stops).to.eql([
      { lat: 2, lon: 1 },
      { lat: 2, lon: 3 },
    ]);
    expect(overlay.features[0].properties).to.deep.include({ name: 'Stop 100000', address: { postalCode: 'N2L' } });
  });
});
