import { expect } from 'chai';
import { TileGeocoder } from '../../../src/navigation/search/tile-geocoder.js';
import { at, road, town } from '../routing/town.js';

function house(east, properties) {
  const { lat, lon } = at(east, 120);
  return { type: 'Feature', geometry: { type: 'Point', coordinates: [lon, lat] }, properties };
}

describe('a reverse search of tiles for a postal code', () => {
  const housenumber = [
    house(200, { housenumber: '1', postcode: '01234' }),
    house(400, { housenumber: '3' }),
    house(500, { housenumber: '5', 'addr:postcode': 'NP20 1AA' }),
  ];
  const geocoder = new TileGeocoder(
    town([road('100,100 1100,100', { name: 'Mill Street' })], { areas: { housenumber } }),
  );
  const find = (east) => geocoder.reverse(at(east, 100), { level: 'postalCode' });

  it('gives that of the nearest house that has one', async () => {
    const { name, address, properties } = await find(210);
    expect([name, address.postalCode, properties.kind]).to.eql(['01234', '01234', 'postalCode']);
    expect((await find(400)).name).to.equal('NP20 1AA');
  });

  it('gives nothing if none is near', async () => {
    expect(await find(1000)).to.equal(undefined);
  });
});
