import { expect } from 'chai';
import { readLandmarks, readOverlay } from '../../src/formats/index.js';
import { codes, kml, names, placemark } from './support.js';

const read = (body, options?) => readOverlay(kml(body), options);
const first = async (body) => (await read(body)).features[0];
const styleOf = (overlay, index = 0) => overlay.styles[overlay.features[index].properties.style];
const lineStyle = (id, width) => `<Style id="${id}"><LineStyle><width>${width}</width></LineStyle></Style>`;

describe('KML that is not well formed', () => {
  it('is read despite blanks before the declaration, and repeated or undeclared namespaces', async () => {
    const text = `\n <?xml version="1.0"?><kml xmlns="a" xmlns="a" xsi:x=y>${placemark('<name>A & B < C</name>')}</kml>`;
    expect(names(await readOverlay(text))).to.eql(['A & B < C']);
  });

  it('is read with a prefix on everything and no kml root', async () => {
    const text = `<Document>${placemark('<name>A</name>')}</Document>`.replace(/<(\/?)/g, '<$1k:');
    expect(names(await readOverlay(text))).to.eql(['A']);
  });

  it('keeps HTML in a description, however it is written', async () => {
    for (const written of ['a<br><b>c</b>', '<![CDATA[a<br><b>c</b>]]>', 'a&lt;br>&#60;b&gt;c<![CDATA[</b>]]>']) {
      const { properties } = await first(placemark(`<description>${written}</description>`));
      expect(properties.description).to.equal('a<br><b>c</b>');
    }
  });

  it('does not let a missing end tag swallow the placemark', async () => {
    const overlay = await read(placemark('<name>A') + placemark('<name>B</name>'));
    expect(names(overlay)).to.eql(['A', 'B']);
    expect(codes(overlay)).to.eql(['malformed-xml']);
  });

  it('reads on after a placemark that is never closed', async () => {
    const overlay = await read(placemark('<name>A</name>').replace('</Placemark>', '').repeat(300));
    expect(overlay.features).to.have.length(300);
  });

  it('expands no declared entity', async () => {
    const text = `<!DOCTYPE kml [<!ENTITY a "<b>x</b>"><!ENTITY b "&a;&a;">]>${kml(placemark('<name>&b;</name>'))}`;
    expect(names(await readOverlay(text))).to.eql(['&b;']);
  });
});

describe('KML geometry', () => {
  for (const text of ['1,2,3 4,5,6', '1,2,3, 4,5,6,', '1, 2, 3 4, 5, 6', '1,2,3,4,5,6', '+1,2e0,3\n\t4 ,5 ,6']) {
    it(`reads the coordinates ${JSON.stringify(text)}`, async () => {
      const { geometry } = await first(
        `<Placemark><LineString><coordinates>${text}</coordinates></LineString></Placemark>`,
      );
      expect(geometry.coordinates.flat()).to.eql([1, 2, 3, 4, 5, 6]);
      expect(geometry.coordinates).to.have.length(2);
    });
  }

  it('makes no position out of words, decimal commas or metres', async () => {
    const overlay = await read(
      ['no,no', ',', '12,5,41,9', '500000,4000000'].map((text) => placemark('', text)).join('\n'),
    );
    expect(overlay.features).to.eql([]);
    expect(overlay.warnings.map((warning) => warning.line)).to.eql([1, 2, 3, 4]);
  });

  it('flattens nested geometries, drops empty ones and closes rings', async () => {
    const ring = '<LinearRing><coordinates>0,0 1,0 1,1</coordinates></LinearRing>';
    const { geometry, properties } = await first(`<Placemark><MultiGeometry><MultiGeometry/>
      <MultiGeometry><Point><coordinates>1,2</coordinates></Point></MultiGeometry>
      <Polygon><extrude> true </extrude><altitudeMode>absolute</altitudeMode>
      <innerBoundaryIs>${ring}${ring}</innerBoundaryIs><outerBoundaryIs>${ring}</outerBoundaryIs></Polygon>
      </MultiGeometry></Placemark>`);
    expect(geometry.geometries.map((part) => part.type)).to.eql(['Point', 'Polygon']);
    expect(geometry.geometries[1].coordinates.map((positions) => positions.length)).to.eql([4, 4, 4]);
    expect(properties).to.include({ extrude: true, altitudeMode: 'absolute' });
  });

  it('keeps the times of a track in step across a pause', async () => {
    const whens = [1, 2, 3].map((second) => `<when>1970-01-01T00:00:0${second}Z</when>`).join('');
    const { geometry, properties } = await first(`<Placemark><gx:MultiTrack><Track><coord>5 6</coord></Track>
      <gx:Track>${whens}<gx:coord>1 2 0</gx:coord><gx:coord/><gx:coord>3 4 0</gx:coord></gx:Track></gx:MultiTrack></Placemark>`);
    expect(geometry.type).to.equal('MultiLineString');
    expect(properties.times).to.eql([[], [1000, 3000]]);
    expect(properties.time).to.eql({ begin: 1000, end: 3000 });
  });

  it('keeps models, photos, unknown elements and placemarks with only an address apart, and says so', async () => {
    const overlay =
      await read(`<Placemark><Model><Location><longitude>3</longitude><latitude>4</latitude></Location></Model></Placemark>
      <PhotoOverlay><Camera><longitude>5</longitude><latitude>6</latitude></Camera></PhotoOverlay>
      <Well><depth>9</depth><Point><coordinates>7,8</coordinates></Point></Well>
      <Placemark><address>1 High St</address></Placemark>`);
    expect(overlay.features).to.eql([]);
    expect(
      overlay.standIns.map(({ geometry, properties }) => `${properties.standsFor} ${geometry.coordinates}`),
    ).to.eql(['model 3,4', 'photo 5,6', 'unknown 7,8']);
    expect(overlay.standIns[2].properties.data).to.eql({ depth: '9' });
    expect(overlay.unplaced[0].address).to.eql({ street: '1 High St' });
    expect(codes(overlay)).to.eql(['shown-as-pin', 'shown-as-pin', 'unknown-element', 'no-position']);
  });

  it('has bounds that cross the antimeridian when the places do', async () => {
    expect((await read(placemark('', '179,1') + placemark('', '-178,2'))).bounds).to.eql({
      west: 179,
      south: 1,
      east: -178,
      north: 2,
    });
  });
});

describe('KML styles', () => {
  it('lays an inline style over a StyleMap that is defined later, highlight first', async () => {
    const overlay =
      await read(`${placemark('<styleUrl>map</styleUrl><Style><LineStyle><color>00112233</color></LineStyle></Style>')}
      <StyleMap id="map"><Pair><key>highlight</key><styleUrl>#b</styleUrl></Pair><Pair><key>normal</key><styleUrl>#a</styleUrl></Pair></StyleMap>
      ${lineStyle('a', 1)}<gx:CascadingStyle kml:id="b"><Style><LineStyle><width>2</width></LineStyle></Style></gx:CascadingStyle>`);
    expect(styleOf(overlay)).to.eql({
      normal: { lineWidth: 1, lineColor: '#33221100' },
      highlight: { lineWidth: 2, lineColor: '#33221100' },
    });
  });

  it('keeps one copy of styles that come to the same', async () => {
    const overlay = await read(lineStyle('a', 1) + placemark('<styleUrl>#a</styleUrl>') + placemark(lineStyle('', 1)));
    expect(overlay.styles).to.eql([{ normal: {} }, { normal: { lineWidth: 1 } }]);
  });

  it('reads short colours, hot spots, old built-in icons and an empty icon', async () => {
    const icon = (body) => placemark(`<Style><IconStyle>${body}</IconStyle></Style>`);
    const overlay = await read(
      icon('<color>ff0000</color><hotSpot x="20" y="2" xunits="pixels"/><Icon/>') +
        icon('<color>f00</color><Icon><href>root://icons/palette-4.png</href><x>32</x><y>192</y></Icon>'),
    );
    const iconHotSpot = { x: 20, y: 2, xUnits: 'pixels', yUnits: 'fraction' };
    expect(styleOf(overlay).normal).to.eql({ iconHref: '', iconColor: '#0000ffff', iconHotSpot });
    expect(styleOf(overlay, 1).normal.iconHref).to.match(/pal4\/icon9\.png$/);
  });

  it('survives a StyleMap that names itself, and warns of a style that is missing', async () => {
    const overlay = await read(`<StyleMap id="a"><Pair><styleUrl>#a</styleUrl></Pair></StyleMap>
      ${placemark('<styleUrl>#a</styleUrl>')}${placemark('<styleUrl>#none</styleUrl>').repeat(2)}`);
    expect(overlay.features).to.have.length(3);
    expect(codes(overlay)).to.eql(['missing-style']);
  });

  it('asks the loader once for another file, whose icons are relative to that file', async () => {
    const asked = [];
    const loadStyles = async (href) => {
      asked.push(href);
      return kml(`${lineStyle('b', 1)}<Style id="a"><IconStyle><Icon><href>pin.png</href></Icon></IconStyle></Style>`);
    };
    const body = ['a', 'b'].map((id) => placemark(`<styleUrl>../shared/s.kml#${id}</styleUrl>`)).join('');
    expect(styleOf(await read(body, { loadStyles })).normal).to.eql({ iconHref: '../shared/pin.png' });
    expect(asked).to.eql(['../shared/s.kml']);
    expect(codes(await read(body, { loadStyles: () => Promise.reject(new Error('No.')) }))).to.eql(['missing-style']);
  });
});

describe('the rest of a KML document', () => {
  it('lists folders with their own visibility, list type, time and region', async () => {
    const overlay =
      await read(`<name>Survey</name><LookAt><longitude>1</longitude><latitude>2</latitude><range>30</range></LookAt>
      <Folder>${placemark('')}<name>F</name><visibility>0</visibility><open>1</open>
      <Style><ListStyle><listItemType>radioFolder</listItemType></ListStyle></Style><TimeStamp><when>1970-02</when></TimeStamp>
      <Region><LatLonAltBox><north>2</north><south>1</south><east>4</east><west>3</west></LatLonAltBox>
      <Lod><minLodPixels>128</minLodPixels><maxLodPixels>-1</maxLodPixels></Lod></Region></Folder>`);
    expect(overlay.name).to.equal('Survey');
    expect(overlay.view).to.include({ kind: 'lookAt', lat: 2, range: 30 });
    expect(overlay.folders[1]).to.deep.include({
      name: 'F',
      folder: 0,
      hidden: true,
      open: true,
      listType: 'radioFolder',
      time: { begin: Date.UTC(1970, 1), end: Date.UTC(1970, 2) - 1, instant: true },
      region: { area: { west: 3, south: 1, east: 4, north: 2 }, minPixels: 128 },
    });
    expect(overlay.features[0].properties).to.eql({ order: 2, style: 0, folder: 1 });
    expect(structuredClone(overlay)).to.eql(overlay);
  });

  it('reads data of every kind, and a Schema that renames Placemark', async () => {
    const overlay =
      await read(`<Schema name="Trail" id="t"><SimpleField name="km"><displayName>Length</displayName></SimpleField></Schema>
      <Schema name="Hut" parent="Placemark"><SimpleField name="beds"/></Schema>
      ${placemark('<ExtendedData><Data name="a"><value>1</value></Data><SchemaData schemaUrl="#t"><SimpleData name="km">2</SimpleData></SchemaData><x:b>3</x:b></ExtendedData>')}
      ${placemark('<beds>4</beds>').replaceAll('Placemark', 'Hut')}`);
    expect(overlay.features.map((feature) => feature.properties.data)).to.eql([
      { a: '1', km: '2', b: '3' },
      { beds: '4' },
    ]);
    expect(overlay.features[0].properties.schema).to.equal('Trail');
    expect(overlay.fieldLabels).to.eql({ km: 'Length' });
  });

  it('reads overlays, wrapping a box that passes the antimeridian', async () => {
    const { groundOverlays, screenOverlays } = await read(`<GroundOverlay><Icon><href>a.png</href></Icon>
      <LatLonBox><north>2</north><south>1</south><east>-170</east><west>-235</west><rotation>5</rotation></LatLonBox></GroundOverlay>
      <GroundOverlay><gx:LatLonQuad><coordinates>0,0 2,0 2,1 0,1</coordinates></gx:LatLonQuad></GroundOverlay>
      <ScreenOverlay><screenXY x="0" y="1"/></ScreenOverlay>`);
    expect(groundOverlays[0]).to.deep.include({
      href: 'a.png',
      rotation: 5,
      area: { west: 125, south: 1, east: -170, north: 2 },
    });
    expect(groundOverlays[1].quad[2]).to.eql({ lat: 1, lon: 2 });
    expect(screenOverlays[0].screenXY).to.include({ x: 0, y: 1 });
  });

  it('lists links and their control in milliseconds, and draws nothing from an Update', async () => {
    const overlay =
      await readOverlay(`<kml><NetworkLinkControl><minRefreshPeriod>9</minRefreshPeriod><Update><Create>${placemark('')}</Create></Update></NetworkLinkControl>
      <NetworkLink><flyToView>1</flyToView><Url><href>a.kml</href><refreshMode>onInterval</refreshMode><refreshInterval>30</refreshInterval>
      <viewRefreshMode>onStop</viewRefreshMode><viewFormat/></Url></NetworkLink></kml>`);
    expect(overlay.links[0]).to.include({
      href: 'a.kml',
      refreshInterval: 30_000,
      viewRefreshTime: 4000,
      viewFormat: '',
      flyToView: true,
    });
    expect(overlay.control).to.eql({ minRefreshPeriod: 9000 });
    expect(overlay.features).to.eql([]);
    expect(codes(overlay)).to.eql(['unsupported-element']);
  });

  it('gives landmarks their folders as categories, and reports lines', async () => {
    const line = '<Placemark><LineString><coordinates>0,0 1,1</coordinates></LineString></Placemark>';
    const file = await readLandmarks(
      kml(
        `<name>D</name><Folder><name>A</name><Folder>${placemark('', '190,2,0')}<name>B</name></Folder></Folder>${line}`,
      ),
    );
    expect(file.landmarks.map(({ id, ...rest }) => rest)).to.eql([
      { name: '', lat: 2, lon: -170, categories: ['A', 'B'] },
    ]);
    expect(codes(file)).to.eql(['not-a-point']);
  });
});
