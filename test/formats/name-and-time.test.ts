import { expect } from 'chai';
import fc from 'fast-check';
import { readLandmarks, readOverlay, readTrace } from '../../src/formats/index.js';
import { failure } from '../support/dom.js';
import { codes } from './support.js';

const table = (header, ...rows) => [`lat|lon|${header}`, ...rows.map((row, at) => `5.5|6.${at + 1}|${row}`)].join('\n');
const first = async (header, row) => (await readLandmarks(table(header, row))).landmarks[0];
const iso = ({ time }) => time && new Date(time).toISOString().replace(/(:00)?\.000Z/, '');
const times = async (text, options?) => (await readLandmarks(text, options)).landmarks.map(iso);

describe('the name of a place', () => {
  it('is the best of its columns', async () => {
    for (const header of [
      'user_name|common_name',
      'scientific_name|vernacularName',
      'Observer name|Nom',
      'COUNTY_NAME|SCHOOL_NAME',
      'common_name|title',
      'file name|Название объекта',
      'Nombre del observador|Nombre del sitio',
      'Standort|Bezeichnung',
      '编号|站点名称',
    ]) {
      expect((await first(header, 'wrong|right')).name, header).to.equal('right');
    }
  });

  it('is never that of whoever recorded it', async () => {
    expect(await first('Observer name', 'Kim')).to.deep.include({ name: '', properties: { 'Observer name': 'Kim' } });
  });

  it('comes from the next best column where the best is empty, unless that one is explicit', async () => {
    expect((await first('common_name|scientific_name', '|Fagus')).name).to.equal('Fagus');
    expect((await first('name|scientific_name', '|Fagus')).name).to.equal('');
  });
});

describe('the time of a place', () => {
  it('is read as people and programs write it', async () => {
    for (const [header, row] of [
      ['Date|Time', '2024-05-13|14:05'],
      ['Time|Date', '2:05:00 PM|5/13/2024'],
      ['Datum|Uhrzeit', '13.05.24|14.05'],
      ['Date|Heure', '13 mai 2024|14h05'],
      ['Дата и время', '13 мая 2024 г., 14:05'],
      ['Fecha|Hora', 'lunes, 13 de mayo de 2024|2:05 p. m.'],
      ['日時', '2024年5月13日 14時05分'],
      ['시간', '2024. 5. 13. 오후 2:05:00'],
      ['Timestamp', 'May 13th, 2024 at 2:05 pm'],
      ['Timestamp', '2024/05/13 4:05:00 PM GMT+2'],
      ['Timestamp', 'Mon May 13 16:05:00 CEST 2024'],
      ['time', 'Mon, 13 May 2024 10:05:00 -0400'],
      ['time', '13-May-24 14:05'],
      ['time', '20240513T140500Z'],
      ['time', '1715609100'],
      ['timestamp_ms', '1715609100000'],
      ['Time (UTC+2)', '2024-05-13 16:05'],
      ['Date Time, GMT-05:00', '05/13/24 09:05:00 AM'],
      ['DateTimeOriginal', '2024:05:13 14:05:00'],
      ['DATE|TIME', '240513|140500'],
      ['acq_date|acq_time', '2024-05-13|1405'],
      ['Date', '45425.586806'],
      ['Date|Time', '13/05/2024 00:00|14:05'],
      ['observed_on|time_observed_at', '2024-05-13|2024-05-13 14:05:00 UTC'],
      ['LOCAL DATE|LOCAL TIME|UTC DATE|UTC TIME', '2024/05/14|00:05:00|2024/05/13|14:05:00'],
    ]) {
      expect(iso(await first(header, row)), row).to.equal('2024-05-13T14:05');
    }
  });

  it('is not taken from a duration, an impossible date or the date of something else', async () => {
    for (const [header, row] of [
      ['time', '45425'],
      ['Time', '14:05'],
      ['Date', '31/02/2024'],
      ['Datum', 'WGS 84'],
      ['data', '45425'],
      ['Date of birth', '2024-05-13'],
      ['expiry_date', '2024-05-13'],
    ]) {
      const { time, properties } = await first(header, row);
      expect([time, properties], header).to.eql([undefined, { [header]: row }]);
    }
  });

  it('takes the order of day and month from any row, the heading or full stops', async () => {
    expect((await times(table('Date', ...Array(300).fill('01/05/2024'), '25/12/2024')))[0]).to.equal(
      '2024-05-01T00:00',
    );
    expect((await times(table('Date', '01/05/2024', '12/25/2024')))[0]).to.equal('2024-01-05T00:00');
    expect(await times(table('Date (MM/DD/YYYY)', '01/05/2024'))).to.eql(['2024-01-05T00:00']);
    expect(await times(table('Datum', '01.05.2024'))).to.eql(['2024-05-01T00:00']);
  });

  it('stays text, with a warning, until the order is given', async () => {
    const text = table('time', '01/05/2024 10:00', '02/05/2024 10:00');
    const file = await readLandmarks(text);
    expect(file.landmarks[0].properties).to.eql({ time: '01/05/2024 10:00' });
    expect([file.landmarks.map(iso), codes(file)]).to.eql([[undefined, undefined], ['ambiguous-dates']]);
    expect(file.warnings[0].message).to.include('2024-05-01 or 2024-01-05');
    const answered = await readOverlay(text, { dateOrder: 'mdy' });
    expect([answered.time.begin, answered.warnings]).to.eql([Date.UTC(2024, 0, 5, 10), []]);
    expect(answered.features[0].properties).not.to.have.property('data');
    expect((await failure(readOverlay(text, { dateOrder: 'ydm' }))).code).to.equal('invalid-argument');
  });

  it('is never a guess in a column that has both orders, or where only some dates read the same', async () => {
    expect(await times(table('Date', '13/05/2024', '05/13/2024', '01/05/2024'))).to.eql([
      '2024-05-13T00:00',
      '2024-05-13T00:00',
      undefined,
    ]);
  });

  it('says so when it takes six digits as year, month and day', async () => {
    const text = table('date|time', '130524|140500');
    expect(codes(await readLandmarks(text))).to.eql(['assumed-dates']);
    expect(await times(text, { dateOrder: 'dmy' })).to.eql(['2024-05-13T14:05']);
  });

  it('times a trace', async () => {
    const text = table('Date|Time', '1/5/2024|23:59:30', '2/5/2024|0:00:30');
    const { fixes, timed } = await readTrace(text, { dateOrder: 'dmy' });
    expect([timed, fixes[1].time - fixes[0].time]).to.eql([true, 60_000]);
    const unclear = await readTrace(text);
    expect([unclear.timed, codes(unclear)]).to.eql([false, ['ambiguous-dates']]);
  });

  it('is read back from the way that any of these locales writes it', async () => {
    const locale = fc.constantFrom(...'en-US en-GB de fr es it pt-BR nl pl ru sv fi cs tr ja zh-CN ko'.split(' '));
    const style = fc.constantFrom('medium', 'long');
    const seconds = fc.integer({ min: 1e9, max: 2e9 });
    const property = fc.asyncProperty(locale, style, seconds, async (language, dateStyle, second) => {
      const written = new Date(second * 1000).toLocaleString(language, {
        dateStyle,
        timeStyle: 'medium',
        timeZone: 'UTC',
      });
      const { landmarks } = await readLandmarks(table('time', written), { dateOrder: 'dmy' });
      expect(landmarks[0].time, written).to.equal(second * 1000);
    });
    await fc.assert(property, { seed: 1, numRuns: 150 });
  });
});
