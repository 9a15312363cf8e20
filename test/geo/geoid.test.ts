import { expect } from 'chai';
import { geoidHeight } from '../../src/geo/geoid.js';

describe('the geoid', () => {
  it('is within a metre and a half of EGM96 on every side of the globe', () => {
    const heights = [
      [51.128, 71.43, -32.3],
      [43.735, 7.42, 48.7],
      [51.48, -0.3, 46.1],
      [38.63, -90.22, -31.6],
      [-14.62, -54.98, -3],
      [4.7, 78.8, -107],
      [-33.87, 151.21, 22.4],
      [-17.5, 179.7, 50.7],
      [90, 0, 13.6],
      [-90, 0, -29.5],
    ];
    for (const [lat, lon, metres] of heights)
      expect(geoidHeight({ lat, lon }), `${lat}, ${lon}`).to.be.closeTo(metres, 1.5);
  });

  it('has no step at longitude 0 or 180', () => {
    for (const lon of [0, 180, -180, 360]) {
      expect(geoidHeight({ lat: -17.5, lon: lon - 1e-9 })).to.be.closeTo(geoidHeight({ lat: -17.5, lon }), 0.11);
    }
  });
});
