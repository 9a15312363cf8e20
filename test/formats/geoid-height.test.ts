import { expect } from 'chai';
import { readTrace, toNmea } from '../../src/formats/index.js';
import { writeTrack } from '../../src/formats/trace/write-gpx.js';

const firstOf = async (input) => (await readTrace(input)).fixes[0];
const gga = (separation) => `$GPGGA,101500,5107.680,N,07125.800,E,1,07,0.9,350.5,M,${separation},M,,\n`;

describe('the geoid height in a trace', () => {
  it('is kept from NMEA through GPX and back', async () => {
    const fix = await firstOf(gga('-32.1'));
    expect(fix).to.include({ alt: 350.5, altDatum: 'sea-level', geoidHeight: -32.1 });
    expect(toNmea(await firstOf(writeTrack([[fix]], '')))).to.contain(',350.5,M,-32.1,M,');
  });

  it('is read from GNS, which has no fields for units', async () => {
    const fix = await firstOf('$GNGNS,101500,5107.680,N,07125.800,E,AA,12,0.9,350.5,-32.1,,\n');
    expect(fix).to.include({ alt: 350.5, geoidHeight: -32.1 });
  });

  it('states no datum for a receiver that has no model', async () => {
    for (const separation of ['', '0.0']) {
      expect(await firstOf(gga(separation)))
        .to.include({ alt: 350.5 })
        .and.not.have.any.keys('altDatum', 'geoidHeight');
    }
  });
});
