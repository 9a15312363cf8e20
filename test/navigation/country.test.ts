import { expect } from 'chai';
import { countryAt } from '../../src/navigation/country.js';

describe('countryAt', () => {
  const CASES = [
    ['Astana', 51.128, 71.43, 'KZ'],
    ['Monte Carlo', 43.7393, 7.4277, 'MC'],
    ['Beausoleil, a few streets away', 43.7435, 7.4235, 'FR'],
    ['Andorra la Vella', 42.507, 1.521, 'AD'],
    ['Maseru, inside South Africa', -29.32, 27.5, 'LS'],
    ['Gibraltar', 36.14, -5.353, 'GI'],
    ['Hong Kong', 22.3, 114.17, 'HK'],
    ['Macau', 22.19, 113.54, 'MO'],
    ['Charlotte Amalie', 18.342, -64.93, 'VI'],
    ['Saint Helier', 49.186, -2.107, 'JE'],
    ['Las Palmas', 28.12, -15.43, 'ES'],
    ['Kyrenia', 35.337, 33.318, 'CY'],
    ['the end of Southend Pier', 51.5146, 0.7219, 'GB'],
    ['Taveuni, east of the antimeridian', -16.8, -179.9, 'FJ'],
    ['Tokyo, one turn of the globe further on', 35.68, 139.77 + 360, 'JP'],
    ['the South Atlantic', -30, -25, undefined],
  ] as const;
  for (const [name, lat, lon, code] of CASES) {
    it(`gives ${code} for ${name}`, async () => expect(await countryAt({ lat, lon })).to.equal(code));
  }
});
