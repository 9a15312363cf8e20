import { expect } from 'chai';
import fc from 'fast-check';
import { readLandmarks, readOverlay, writeLandmarks } from '../../src/formats/index.js';
import { failure } from '../support/dom.js';
import { codes } from './support.js';

const round = (degrees) => degrees && Number(degrees.toFixed(6));
const summary = ({ landmarks }) => landmarks.map(({ name, lat, lon }) => [name, round(lat), round(lon)]);
const places = async (input, options?) => summary(await readLandmarks(input, options));
const geometries = async (input) => (await readOverlay(input)).features.map(({ geometry }) => geometry);

/** 33° 27′ 9″ south, 70° 39′ 45″ west. */
const PLAZA = [['Plaza', -33.4525, -70.6625]];

describe('the position in a CSV file', () => {
  for (const [how, text] of Object.entries({
    'a width and a length in metres': 'Name;Länge (m);Breite (m);X;Y\nPlaza;80,5;40,25;-70,6625;-33,4525',
    'a width and a length with no unit': 'Naam;Lengte;Breedte;X;Y\nPlaza;80,5;40;-70,6625;-33,4525',
    'sizes beside one column for both': 'Nazwa;Długość;Szerokość;Współrzędne\nPlaza;80;40;-33.4525, -70.6625',
    'sizes beside their geographic namesakes':
      'Nazwa;Długość [m];Szerokość [m];Szerokość geograficzna;Długość geograficzna\nPlaza;80;40;-33,4525;-70,6625',
    'questions with "long" in them': 'site,How long is it,Long term plan,y,x\nPlaza,12.5,3,-33.4525,-70.6625',
    'a question beside a latitude': 'site,Lat,Waited long,X\nPlaza,-33.4525,12,-70.6625',
    'errors beside the position': 'name,lat_err,lon_err,gps_lat,gps_lon\nPlaza,0.0012,0.0015,-33.4525,-70.6625',
    'metres under Lat_M': 'name,Lat_M,Lon_M,Y,X\nPlaza,12.5,14.5,-33.4525,-70.6625',
    'a grid beside degrees': 'name,Easting,Northing,Y,X\nPlaza,345500,6297300,-33.4525,-70.6625',
    'the same position twice': 'name,gps_lat,gps_lon,dec_lat,dec_lon\nPlaza,-33.4525,-70.6625,-33.4525,-70.6625',
    'an empty pair first': 'name,latitude,longitude,gps_lat,gps_lon\nPlaza,,,-33.4525,-70.6625',
    'an empty pair beside a full point': 'name,lat,lon,Location 1\nPlaza,,,"1 Main St\n(-33.4525, -70.6625)"',
    'the columns of KoboToolbox':
      'name;spot;_spot_latitude;_spot_longitude\nPlaza;-33.4525 -70.6625 520 4;-33.4525;-70.6625',
    'words run together': 'SITENAME,STARTLATITUDE,STARTLONGITUDE\nPlaza,-33.4525,-70.6625',
    'Turkish headings': 'Adı;Enlem;Boylam\nPlaza;-33,4525;-70,6625',
    'Czech headings': 'Název;Zeměpisná šířka;Zeměpisná délka\nPlaza;-33,4525;-70,6625',
    'Greek headings': 'Όνομα;Γεωγραφικό πλάτος;Γεωγραφικό μήκος\nPlaza;-33,4525;-70,6625',
    'Korean headings': '이름,위도,경도\nPlaza,-33.4525,-70.6625',
    'Arabic headings': 'الاسم,خط العرض,خط الطول\nPlaza,-33.4525,-70.6625',
    'initials for the parts': 'Name,Lat_D,Lat_M,Lat_S,Long_D,Long_M,Long_S\nPlaza,-33,27,9,-70,39,45',
    'initials and hemispheres': 'LatD,LatM,LatS,NS,LonD,LonM,LonS,EW,Name\n33,27,9,S,70,39,45,W,Plaza',
    'the parts out of order': 'name,lat_min,lon_min,lat_deg,lon_deg\nPlaza,27.15,39.75,-33,-70',
    'the parts in Spanish':
      'Nombre;Latitud grados;Latitud minutos;Latitud segundos;Hemisferio;Longitud grados;Longitud minutos;Longitud segundos;E/O\nPlaza;33;27;9;Sur;70;39;45;O',
    'the parts in Russian':
      'Название;Широта, град.;мин.;сек.;;Долгота, град.;мин.;сек.;\nPlaza;33;27;9,0;Ю;70;39;45,0;З',
    'the parts in German': 'Name;Breite Grad;Breite Minuten;Länge Grad;Länge Minuten\nPlaza;-33;27,15;-70;39,75',
    'the parts in Japanese': '名称,緯度(度),緯度(分),緯度(秒),経度(度),経度(分),経度(秒)\nPlaza,-33,27,9,-70,39,45',
    'marks for the parts': `Name;Lat °;Lat ';Lat '';Lon °;Lon ';Lon ''\nPlaza;-33;27;9;-70;39;45`,
    'merged headings': 'Name,Latitude,,,,Longitude,,,\nPlaza,33,27,9,S,70,39,45,W',
    'merged headings over a second row':
      'Nom;Latitude;;;Longitude;;\n;deg;min;sec;deg;min;sec\nPlaza;-33;27;9;-70;39;45',
    'a merged heading over both': 'Name,Position,\n,Lat,Lon\nPlaza,-33.4525,-70.6625',
    'a row of units': 'station,latitude,longitude\n,degrees_north,degrees_east\nPlaza,-33.4525,289.3375',
    'French hemispheres in the cells': `Nom;Latitude;Longitude\nPlaza;33°27'9" Sud;70°39'45" O`,
    'Chinese hemispheres in the cells': '名称,纬度,经度\nPlaza,南纬33度27分9秒,西经70度39分45秒',
    'the minutes of a GPS receiver': 'name,lat,N/S,lon,E/W\nPlaza,3327.1500,S,07039.7500,W',
    'a longitude to 360 in one column': 'name,position\nPlaza,"-33.4525, 289.3375"',
    'an ODK point under any heading': 'name,where_are_you\nPlaza,-33.4525 -70.6625 1520.0 4.5',
    'GeoJSON under any heading': 'name;st_asgeojson\nPlaza;{"type":"Point","coordinates":[-70.6625,-33.4525]}',
    'X and Y in one column': 'name,"Coordinates (x, y)"\nPlaza,"-70.6625, -33.4525"',
  })) {
    it(`is found with ${how}, and with no warning`, async () => {
      const file = await readLandmarks(text);
      expect([summary(file), file.warnings]).to.eql([PLAZA, []]);
    });
  }

  it('counts south and west where a heading says so, in any language, and warns', async () => {
    for (const header of [
      'Latitude Sud;Longitude Ouest',
      'Latitud (S);Longitud (O)',
      'Latitude Sul;Longitude Oeste',
      'Latitudine sud;Longitudine ovest',
      'Südliche Breite;Westliche Länge',
      'Zuiderbreedte;Westerlengte',
      'Szerokość południowa;Długość zachodnia',
      'Южная широта;Западная долгота',
      'Широта (ю.ш.);Долгота (з.д.)',
      'Enlem (Güney);Boylam (Batı)',
      '南纬;西经',
      '緯度(南);経度(西)',
      'Lat_S;Long_W',
    ]) {
      const file = await readLandmarks(`name;${header}\nPlaza;33,4525;70,6625`);
      expect([summary(file), codes(file)], header).to.eql([PLAZA, ['assumed-columns', 'assumed-columns']]);
    }
  });

  it('does not take a degree sign, a possessive, a format or Ost for south or west', async () => {
    for (const header of [
      'Latitud (º);Longitud (º)',
      "Site's latitude;Site's longitude",
      'Lat (d m s);Long (d m s)',
      'Breite N;Länge O',
      'West gate lat;West gate lon',
      '_How long is it_latitude;_How long is it_longitude',
      'Latitude (N/S);Longitude (E/W)',
    ]) {
      expect(await places(`name;${header}\nA;33,4525;70,6625`), header).to.eql([['A', 33.4525, 70.6625]]);
    }
  });

  it('asks, and suggests an answer, when two readings are plausible', async () => {
    for (const [text, suggested] of [
      ['from_lat,from_lon,to_lat,to_lon\n1.5,2.5,3.5,4.5', { lat: 0, lon: 1 }],
      ['Breite;Länge;Y;X\n6,125;24,375;48,1374;11,5755', { lat: 0, lon: 1 }],
      ['start location;end location\n1.5, 2.5;3.5, 4.5', { coordinates: 0 }],
      ['lat,a,b,lon,c,d\n43,43,52,7,25,11', { lat: 0, lon: 3 }],
      ['lat,lon\n-122.4,37.7\n-118.2,34.1\n-74.1,40.7\n-80.2,25.8\n-71.1,42.4', { lat: 1, lon: 0 }],
      ['name,a,b\nA,51.12,71.12\nB,51.23,71.23\nC,x,y', undefined],
      ['name,Lat_M,Long_M\nA,43.5,25.5', undefined],
      ['Name;Länge (m);Breite (m)\nSteg;12,5;2,5', undefined],
    ]) {
      const { code, details } = await failure(readLandmarks(text));
      expect([code, details.suggested], text).to.eql(['ambiguous-columns', suggested]);
    }
  });

  it('says which columns it took when they may be sizes, and not once they are chosen', async () => {
    const text = 'Name;Breite;Länge\nSteg;2,5;12,5';
    expect(codes(await readLandmarks(text))).to.eql(['assumed-columns']);
    expect(codes(await readLandmarks(text, { columns: { lat: 1, lon: 2 } }))).to.eql([]);
  });

  it('says which order it took for three numbers in a cell, or for a longitude first', async () => {
    expect(codes(await readLandmarks('name,coordinates\nA,"2.3522,48.8566,0"'))).to.eql(['assumed-columns']);
    const file = await readLandmarks('name,coordinates\nA,"139.69,35.68"');
    expect([summary(file), codes(file)]).to.eql([[['A', 35.68, 139.69]], ['assumed-columns']]);
  });

  it('takes the order in one column from the caller', async () => {
    const file = await readLandmarks('name,coordinates\nA,"2.35,48.85,0"', { columns: { reversedCoordinates: 1 } });
    expect([summary(file), codes(file)]).to.eql([[['A', 48.85, 2.35]], []]);
  });

  it('names metres as the cause, even beside an address or sizes', async () => {
    for (const text of [
      'Name,Address,Easting,Northing\nA,1 High St,451200,206300',
      'Name,Address,Easting,Northing\nA,1 High St,"451,200","206,300"',
      'Name;Adresse;Rechtswert;Hochwert\nA;Weg 1;4.468.503;5.333.780',
      'Nom;Adresse;X Lambert 93;Y Lambert 93\nA;1 rue Haute;652 469,0;6 862 035,3',
      'Name,Address,UTM_E,UTM_N\nA,1 High St,451200,5206300',
      'Name;Länge;Breite;X;Y\nSteg;12,5;2,5;691000;5334000',
      'name,X (m),Y (m)\nTree,12.25,30.75',
      'name,address,WKT\nA,1 High St,POINT (451200 206300)',
      'name,geom\nA,"SRID=27700;LINESTRING(451200 206300,451300 206400)"',
    ]) {
      const { code, message } = await failure(readOverlay(text));
      expect([code, /metres/.test(message)], text).to.eql(['projected-coordinates', true]);
    }
  });

  it('names the cause for one row in metres, one swapped and one at 0, 0', async () => {
    const good = 'A,35.68,139.69\n'.repeat(5);
    const file = await readLandmarks(`name,lat,lon\n${good}B,3950000,380000\nC,139.69,35.68\nD,0.0,0.0`);
    expect(file.landmarks).to.have.length(5);
    expect(file.warnings.map(({ message }) => /metres|swapped|no GPS fix/.exec(message)?.[0])).to.eql([
      'metres',
      'swapped',
      'no GPS fix',
    ]);
  });

  it('keeps 0, 0 among places near it, and the address of a row that has no fix', async () => {
    expect(await places('name,lat,lon\nA,0,0\nB,0.5,0.5')).to.have.length(2);
    const { landmarks } = await readLandmarks('name,lat,lon,address\nA,0,0,1 High St\nB,51.5,0,');
    expect(landmarks.map(({ lat, address }) => lat ?? address.street)).to.eql(['1 High St', 51.5]);
  });
});

describe('the header of a CSV file', () => {
  const names = async (text) => {
    const file = await readLandmarks(text);
    return [file.landmarks.map(({ name, lat }) => name + lat).join(), codes(file)];
  };

  it('may come again, in any case and with a byte order mark', async () => {
    const text = 'name,lat,lon\nA,1.5,9\n\ufeffName,Lat,Lon\nB,2.5,9\nname,lat,lon\nC,3.5,9\nD,4.5,9';
    expect(await names(text)).to.eql(['A1.5,B2.5,C3.5,D4.5', []]);
  });

  it('may come again with its columns in another order', async () => {
    expect(await names('name,lat,lon\nA,1.5,9.5\n\nlon,lat,name\n9.5,2.5,B')).to.eql(['A1.5,B2.5', []]);
  });

  it('is not joined with a first row that has no position, nor with a column that lacks a heading', async () => {
    expect(await names('name,lat,lon\nA,N/A,N/A\nB,2.5,9.5')).to.eql(['B2.5', ['bad-row']]);
    expect(await places('name,lat,lon,\nA,43,7,12')).to.eql([['A', 43, 7]]);
  });

  it('may have been sorted among the rows', async () => {
    expect(await names('A,1.5,9.5\nB,2.5,9.5\nname,lat,lon\nZ,3.5,9.5')).to.eql(['A1.5,B2.5,Z3.5', []]);
  });
});

describe('shapes in CSV cells', () => {
  const line = [
    [36.5, -1.5],
    [36.6, -1.6],
  ];

  it('reads the points, traces and shapes of ODK', async () => {
    const [point, trace, shape] = await geometries(
      'name,geometry\nA,-1.5 36.5 1650 4.5\nB,-1.5 36.5 0 0; -1.6 36.6 0 0;\nC,-1.5 36.5 0 0;-1.6 36.6 0 0;-1.5 36.6 0 0;-1.5 36.5 0 0',
    );
    expect(point.coordinates).to.eql([36.5, -1.5, 1650]);
    expect(trace).to.eql({ type: 'LineString', coordinates: line });
    expect([shape.type, shape.coordinates[0].length]).to.eql(['Polygon', 4]);
    const { landmarks } = await readLandmarks('name,a\nA,-1.5 36.5 1650 4.5', { columns: { coordinates: 'a' } });
    expect(landmarks[0]).to.include({ lat: -1.5, alt: 1650, accuracy: 4.5 });
  });

  it('reads nested WKT collections, and GeoJSON of several parts', async () => {
    const wkt = 'GEOMETRYCOLLECTION(POINT EMPTY,GEOMETRYCOLLECTION(POINT Z (1 2 3)),LINESTRING(36.5 -1.5,36.6 -1.6))';
    const json = JSON.stringify({ type: 'MultiLineString', coordinates: [line, line] });
    const [collection, lines] = await geometries(`name\tgeom\nA\t${wkt}\nB\t${json}`);
    expect(collection.geometries).to.eql([
      { type: 'Point', coordinates: [1, 2, 3] },
      { type: 'LineString', coordinates: line },
    ]);
    expect(lines).to.eql({ type: 'MultiLineString', coordinates: [line, line] });
  });

  it('draws a shape rather than its centre, and imports the centre as a landmark', async () => {
    for (const text of [
      'name,lat,lon,the_geom\nA,-1.55,36.55,"LINESTRING (36.5 -1.5, 36.6 -1.6)"',
      `name;Geo Point;Geo Shape\nA;-1.55, 36.55;${JSON.stringify({ coordinates: line, type: 'LineString' })}`,
    ]) {
      expect(await geometries(text)).to.eql([{ type: 'LineString', coordinates: line }]);
      expect(await places(text)).to.eql([['A', -1.55, 36.55]]);
    }
  });
});

describe('lengths in a CSV file', () => {
  it('are converted from the unit of the heading or the cell', async () => {
    for (const [heading, cell, radius] of [
      ['Radius (km)', '1.1', 1100],
      ['radius_km', '2', 2000],
      ['Radius in miles', '1', 1609.344],
      ['Radius [NM]', '2', 3704],
      ['Радиус, км', '3', 3000],
      ['Rayon (km)', '250 m', 250],
      ['radius', '5km', 5000],
      ['Radius (px)', '5', undefined],
      ['radius', '5 blocks', undefined],
    ]) {
      const [place] = (await readLandmarks(`lat;lon;${heading}\n1.5;2.5;${cell}`)).landmarks;
      expect([place.radius, place.properties], heading).to.eql([radius, radius ? undefined : { [heading]: cell }]);
    }
  });
});

describe('a CSV file that Cairn wrote', () => {
  it('reads back exactly, whatever its names and values would mean in another table', async () => {
    const key = fc.constantFrom(
      ...'NS,E/W,lat_dir,lon_ref,min,lat_min,Lat_M,hemisphere,Date,nom,geo shape,Enlem,Boylam,rayon'.split(','),
    );
    const value = fc.constantFrom(
      'S',
      'W',
      '30',
      '01/05/2024',
      '2024-05-01',
      'POINT (1 2)',
      'LINESTRING (1 2, 3 4)',
      'lat',
    );
    const degrees = fc.constantFrom(0, 1, 2, 3, 4.5);
    const name = fc.constantFrom('', 'Total', 'name', 'latitude', 'Итого');
    const landmark = fc.record({
      name,
      lat: degrees,
      lon: degrees,
      properties: fc.dictionary(key, value, { minKeys: 1, noNullPrototype: true }),
    });
    const property = fc.asyncProperty(fc.array(landmark, { minLength: 1, maxLength: 5 }), async (given) => {
      const landmarks = given.map((each, at) => ({ ...each, id: `id${at}`, categories: [] }));
      expect(await readLandmarks(await writeLandmarks(landmarks, 'csv'))).to.eql({ landmarks, warnings: [] });
    });
    await fc.assert(property, { seed: 1, numRuns: 100 });
  });

  it('keeps the signs and a landmark named Total in a file of the first release', async () => {
    const rows = ['A,1,2,,,a,S,W', 'B,3,4,,,b,S,W', 'Total,4,6,,,c,S,W'];
    const text = ['name,latitude,longitude,description,categories,id,NS,lon_dir', ...rows].join('\r\n');
    expect((await places(text)).join(' ')).to.equal('A,1,2 B,3,4 Total,4,6');
  });
});
