import { expect } from 'chai';
import { readLandmarks } from '../../src/formats/index.js';
import { failure } from '../support/dom.js';
import { codes } from './support.js';

const summary = ({ landmarks }) => landmarks.map(({ name, lat, lon }) => [name, lat, lon]);

async function days(header, dates, options?) {
  const text = [`lat;lon;${header}`, ...dates.map((date, at) => `5.5;6.${at + 1};${date}`)].join('\n');
  const result = await readLandmarks(text, options);
  return [...result.landmarks.map(({ time }) => time && new Date(time).toISOString().slice(0, 10)), ...codes(result)];
}

describe('a date with a year of two digits', () => {
  for (const [why, [header, dates, expected]] of Object.entries({
    'warns if nothing shows its order': ['date', ['24/05/13'], ['2013-05-24', 'assumed-dates']],
    'follows a date that must start with its year': ['date', ['24/05/13', '99/05/13'], ['2024-05-13', '1999-05-13']],
    'follows a date that must end with its year': ['date', ['24/05/13', '24/05/98'], ['2013-05-24', '1998-05-24']],
    'follows a pattern in the heading': ['Date (yy/mm/dd)', ['24/05/13'], ['2024-05-13']],
    'starts with the year in Japanese': ['日付', ['24/05/13', '12/05/11'], ['2024-05-13', '2012-05-11']],
    'starts with the year in Swedish': ['Datum;Namn', ['24-05-13;A'], ['2024-05-13']],
    'starts with the day in Spanish': ['Fecha', ['24/05/13'], ['2013-05-24']],
    'starts with the day if it has full stops': ['Datum', ['24.05.13'], ['2013-05-24']],
    'ends with the number that stays the same': [
      'date',
      ['13/05/24', '14/05/24', '15/05/24'],
      ['2024-05-13', '2024-05-14', '2024-05-15'],
    ],
    'starts with the number that stays the same, and says so': [
      'date',
      ['24/05/13', '24/05/14', '24/05/15'],
      ['2024-05-13', '2024-05-14', '2024-05-15', 'assumed-dates'],
    ],
  })) {
    it(why, async () => expect(await days(header, dates)).to.eql(expected));
  }

  it('is read in the order that the caller gives', async () => {
    expect(await days('date', ['24/05/13'], { dateOrder: 'ymd' })).to.eql(['2024-05-13']);
    expect(await days('日付', ['24/05/13'], { dateOrder: 'dmy' })).to.eql(['2013-05-24']);
  });
});

describe('a Thai year', () => {
  it('is converted, however the date is written', async () => {
    for (const [header, date] of [
      ['date', '29/02/2567'],
      ['time', '2567-02-29 10:00:00'],
      ['time', '2567-02-29'],
      ['วันที่', '29/2/67'],
      ['วันที่', '29 ก.พ. 67'],
      ['วันที่', '๒๙ กุมภาพันธ์ พ.ศ. ๒๕๖๗'],
    ])
      expect(await days(header, [date]), date).to.eql(['2024-02-29']);
  });
});

describe('a row with words for its position', () => {
  const [a, b, c] = ['A,51.125,7.125', 'B,51.25,7.25', 'C,51.375,7.375'];

  it('is reported wherever it is, and does not change the other rows', async () => {
    for (const row of ['D,x,y', 'D,Y,X', 'D,lat,lon'])
      for (const at of [0, 1, 2, 3]) {
        const result = await readLandmarks(['name,lat,lon', ...[a, b, c].toSpliced(at, 0, row)].join('\n'));
        expect(summary(result).map(String), `${row} at ${at}`).to.eql([a, b, c]);
        expect(codes(result)).to.eql(['bad-row']);
      }
  });

  it('is not the header of a table whose columns were chosen', async () => {
    const result = await readLandmarks(['name,a,b', a, 'D,x,y', b, c].join('\n'), { columns: { lat: 1, lon: 2 } });
    expect(summary(result).map(String)).to.eql([a, b, c]);
  });

  it('starts another table if its other cells are headings', async () => {
    const result = await readLandmarks(['name,lat,lon', a, 'name,x,y', 'B,7.25,51.25'].join('\n'));
    expect(summary(result).map(String)).to.eql([a, b]);
  });
});

describe('a coordinate in a CSV cell', () => {
  for (const [how, [header, north, south, east, west]] of Object.entries({
    Finnish: ['Leveysaste;Pituusaste', 'P', 'E', 'I', 'L'],
    Czech: ['Zeměpisná šířka;Zeměpisná délka', 'S', 'J', 'V', 'Z'],
    'English under Czech headings': ['Zeměpisná šířka;Zeměpisná délka', 'N', 'S', 'E', 'W'],
    Swedish: ['Latitud;Longitud', 'N', 'S', 'Ö', 'V'],
    Vietnamese: ['Vĩ độ;Kinh độ', 'B', 'N', 'Đ', 'T'],
    Hungarian: ['Földrajzi szélesség;Földrajzi hosszúság', 'É', 'D', 'K', 'Ny'],
    Indonesian: ['Lintang;Bujur', 'U', 'S', 'T', 'B'],
    Lithuanian: ['Platuma;Ilguma', 'Š', 'P', 'R', 'V'],
    Ukrainian: ['Широта;Довгота', 'Пн', 'Пд', 'Сх', 'Зх'],
    Thai: ['ละติจูด;ลองจิจูด', 'เหนือ', 'ใต้', 'ตะวันออก', 'ตะวันตก'],
  })) {
    it(`has its hemisphere in ${how}`, async () => {
      for (const [lat, latSign] of [
        [north, 1],
        [south, -1],
      ])
        for (const [lon, lonSign] of [
          [east, 1],
          [west, -1],
        ]) {
          const result = await readLandmarks(`name;${header}\nA;33,125 ${lat};70,625 ${lon}`);
          expect(summary(result), `${lat} ${lon}`).to.eql([['A', 33.125 * latSign, 70.625 * lonSign]]);
        }
    });
  }

  it('has a Czech hemisphere in a column of its own', async () => {
    const result = await readLandmarks('Název;lat;;lon;\nA;50,125;S;14,375;V');
    expect(summary(result)).to.eql([['A', 50.125, 14.375]]);
  });

  it('is not placed by letters that two languages read differently', async () => {
    const result = await readLandmarks('name;lat;lon\nA;50,125 S;14,375 V\nB;1,5;2,5\nC;1,5;2,5');
    expect(summary(result).map(([name]) => name)).to.eql(['B', 'C']);
    expect(codes(result)).to.eql(['bad-row']);
  });

  it('is read from accounting formats and scaled whole numbers', async () => {
    for (const text of [
      'name,lat,lon\nA,-33.45d,-70.66d',
      'name,lat,lon\nA,(33.45),(70.66)',
      'name;lat;lon\nA;33,45-;70,66-',
      'name,latitudeE7,longitudeE7\nA,-334500000,-706600000',
      'name,lat_e6,lng_e6\nA,-33450000,-70660000',
      'name,latE7,lngE7\nA,3960467296,3588367296',
    ])
      expect(summary(await readLandmarks(text)), text).to.eql([['A', -33.45, -70.66]]);
  });

  it('names a spreadsheet’s thousands separators, and does not call them metres', async () => {
    for (const header of ['lat;lon', 'Y;X']) {
      const error = await failure(readLandmarks(`name;${header}\nA;48.137.154;11.576.124`));
      expect(error.code).to.equal('grouped-coordinates');
    }
    expect((await failure(readLandmarks('name;Y;X\nA;5.334.120;4.468.500'))).code).to.equal('projected-coordinates');
    const { warnings } = await readLandmarks('name;lat;lon\nA;48.137.154;11.576.124\nB;48.14;11.57\nC;48.15;11.58');
    expect(warnings[0].message).to.contain('thousands separators');
  });
});
