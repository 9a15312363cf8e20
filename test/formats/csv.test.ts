import { expect } from 'chai';
import { readLandmarks, readOverlay, writeLandmarks } from '../../src/formats/index.js';
import { failure } from '../support/dom.js';
import { codes, raw, utf16 } from './support.js';

const places = async (input, options?) =>
  (await readLandmarks(input, options)).landmarks.map(({ name, lat, lon }) => [name, lat, lon]);
const CAFE = [['Café', 51.5, -7.25]];

describe('CSV as people save it', () => {
  for (const [how, input] of Object.entries({
    'semicolons and decimal commas': 'Name;Breite;Länge\r\nCafé;51,5;-7,25\r\n',
    'quoted decimal commas': 'name, lat, lng\n"Café", "51,5", "-7,25"',
    'tabs in UTF-16': utf16('\ufeffTITLE\tY\tX\nCafé\t51.5\t-7.25', true),
    'Windows-1252 and old Mac line ends': raw('name|lat|lon\rCaf\xe9|51.5|-7.25\r'),
    'a sep= line': 'sep=~\nname~lat~lon\nCafé~51.5~-7.25',
    'blanks between the columns': 'name  lat   lon\nCafé  51.5  -7.25',
    'a title and empty rows':
      'Sites, by latitude, longitude\n\n,,\nSite name,Latitude (WGS84),GPS_Lon\n\nCafé,51.5,-7.25\n,,\n',
    'degrees, minutes and seconds': `name,lat,lon\nCafé,51°30'0"N,"7°15'0""W"`,
    'one column for both': 'name,location\nCafé,"51.5, -7.25"',
    'one column with longitude first': 'name,"Coordinates (lon, lat)"\nCafé,"-7.25,51.5"',
    WKT: 'WKT,name\nPOINT (-7.25 51.5),Café',
    'no header, as for Garmin': '-7.25,51.5,"Café"',
    'hemispheres in columns of their own': 'name,LATITUDE,N/S,LONGITUDE,E/W\nCafé,51.5,N,7.25,W',
    'the columns of ExifTool':
      'name,GPSLatitude,GPSLatitudeRef,GPSLongitude,GPSLongitudeRef\nCafé,51.5,North,7.25,West',
    'hemispheres in the headings': 'name,Latitude (°N),Longitude (°W)\nCafé,51.5,7.25',
    'exponents beside a hemisphere': 'name,lat,N/S,Long W\nCafé,5.15E+01,N,7.25E+00',
    'signs that overrule the headings': 'name,Lat N,Long W\nCafé,51.5,-7.25',
    'a column of compass points that is no hemisphere': 'name,lon,lat,aspect\nCafé,-7.25,51.5,S',
    'minutes in columns of their own': 'name,lat_deg,lat_min,lat_sec,lon_deg,lon_min,lon_sec\nCafé,51,30,0,-7,15,0',
    'O for oeste': 'Nombre;Latitud;Longitud\nCafé;51°30′N;7°15′O',
    'a WKT multi-point': 'WKT;name\n"MULTIPOINT ((-7.25 51.5))";Café',
    'metres beside degrees': 'x,y,name,lat,lon\n500000,4000000,Café,51.5,-7.25',
  })) {
    it(`is read with ${how}`, async () => expect(await places(input)).to.eql(CAFE));
  }

  it('draws WKT lines and polygons, and says that they are no landmarks', async () => {
    const text =
      'WKT,name\n"LINESTRING (1 2, 3 4)",A\n"MULTIPOLYGON (((0 0,9 0,9 9,0 0),(5 1,6 1,6 2,5 1)),((20 0,21 0,21 1,20 0)))",B\n"LINESTRING (1 2, 3",C';
    const overlay = await readOverlay(text);
    const [line, polygons] = overlay.features.map(({ geometry }) => geometry);
    expect(line).to.eql({
      type: 'LineString',
      coordinates: [
        [1, 2],
        [3, 4],
      ],
    });
    expect(polygons.coordinates.map((rings) => rings.length)).to.eql([2, 1]);
    expect(codes(overlay)).to.eql(['bad-row']);
    expect(codes(await readLandmarks(text))).to.eql(['not-a-point', 'not-a-point', 'bad-row']);
  });

  it('lists a row that a delimiter in its name has shifted, but reads a column that lacks a heading', async () => {
    const file = await readLandmarks('name;lat;lon\nPlot;12;51,5;7,25\nA;51,5;7,25');
    expect([file.landmarks.map(({ name }) => name), codes(file)]).to.eql([['A'], ['bad-row']]);
    expect(await places('name,lat,lon\nCafé,51.5,-7.25,30')).to.eql(CAFE);
  });

  it('says which order it took for a pair in square brackets', async () => {
    expect(codes(await readLandmarks('name,coordinates\nA,"[10.5, 50.5]"'))).to.eql(['assumed-columns']);
  });

  it('takes latitude first in a file with no header when the values prove it', async () => {
    expect(await places('35.5,139.5,Tokyo')).to.eql([['Tokyo', 35.5, 139.5]]);
  });

  it('lists every row that it cannot read by its line', async () => {
    const file = await readLandmarks('name,lat,lon\n"A\nB",1,2\nC,north,2\nD,95,2\nE,51,5,7,2\nTotal,,\n"F,3,4\nG,5,6');
    expect(file.landmarks.map((landmark) => landmark.name)).to.eql(['A\nB', '"F', 'G']);
    expect(file.warnings.map((warning) => warning.line)).to.eql([4, 5, 6, 7]);
  });

  it('keeps other columns, converts feet, and keeps a row that has only an address', async () => {
    const file = await readLandmarks(
      'name,lat,lon,Elevation (ft),Tags,Owner,Address\nA,1,2,100,x; y,Kim,\nB,,,,,,1 High St',
    );
    expect(file.landmarks[0]).to.deep.include({ alt: 30.48, categories: ['x', 'y'], properties: { Owner: 'Kim' } });
    expect(file.landmarks[1].address).to.eql({ street: '1 High St' });
    expect(codes(file)).to.eql(['no-position']);
  });

  it('reads thousands in an altitude by the way that the latitude is written', async () => {
    for (const [row, alt] of [
      ['1.5;2.5;1,760', 1760],
      ['1,5;2,5;1.760', 1760],
      ['1,5;2,5;1,760', 1.76],
      ['1,5;2,5;1 760 m', 1760],
    ]) {
      expect((await readLandmarks(`lat;lon;alt\n${row}`)).landmarks[0].alt, row).to.equal(alt);
    }
  });

  it('tells a row of totals from a place called Total', async () => {
    const rows = 'name,lat,lon\nA,1.5,2\nB,3,4\nTotal,';
    expect(codes(await readLandmarks(`${rows}4.5,6`))).to.eql(['bad-row']);
    expect(await places(`${rows}4,6`)).to.have.length(3);
  });

  it('asks which columns to use, and takes the answer', async () => {
    const text = 'what;a;b\nCafé;51,5;-7,25';
    const error = await failure(readLandmarks(text));
    expect(error.code).to.equal('ambiguous-columns');
    expect(error.details).to.eql({ header: ['what', 'a', 'b'], rows: [['Café', '51,5', '-7,25']] });
    expect(await places(text, { columns: { name: 'what', lat: 1, lon: 'B' } })).to.eql(CAFE);
    expect(await places('Café,51.5,-7.25', { columns: { name: 0, lat: 1, lon: 2 } })).to.eql(CAFE);
  });

  it('does not guess between two positions, swapped columns or metres', async () => {
    for (const [text, code] of [
      ['start_lat,start_lon,end_lat,end_lon\n1.5,2.5,3.5,4.5', 'ambiguous-columns'],
      ['lat,lon\n139.5,35.5', 'ambiguous-columns'],
      ['x,y\n500000,4000000', 'projected-coordinates'],
    ]) {
      expect((await failure(readLandmarks(text))).code, text).to.equal(code);
    }
  });
});

describe('CSV for a spreadsheet', () => {
  it('has a byte order mark, and keeps formulas as text but numbers as numbers', async () => {
    const blob = await writeLandmarks(
      [{ id: 'a', name: '=1+1', description: '@x', lat: -1, lon: 1e-7, categories: [] }],
      'csv',
    );
    const text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(await blob.arrayBuffer());
    expect(text).to.equal("\ufeffname,latitude,longitude,description,categories,id\r\n'=1+1,-1,0.0000001,'@x,,a\r\n");
  });
});
