import { VectorTile } from '@mapbox/vector-tile';
import { expect } from 'chai';
import { PbfReader } from 'pbf';
import { openArchive } from '../../src/tiles/archive.js';
import { schemaOf } from '../../src/tiles/schema.js';
import { tileAt } from '../../src/tiles/tile.js';

describe('the demo archive', () => {
  it('is credited OpenMapTiles with Latin names and bare house numbers, and names no contributor', async () => {
    const archive = await openArchive('/demo/astana.pmtiles');
    expect(schemaOf(archive.layers).name).to.equal('openmaptiles');
    expect(archive.attribution).to.include('© OpenStreetMap contributors');

    const { layers } = new VectorTile(new PbfReader(await archive.tile(tileAt({ lat: 51.128, lon: 71.43 }, 14))));
    const all = (layer) => Array.from({ length: layer.length }, (_, index) => layer.feature(index).properties);
    expect(all(layers.transportation_name).map((street) => street['name:latin'])).to.include('ulitsa Dostyk');
    expect([...new Set(all(layers.housenumber).flatMap(Object.keys))]).to.eql(['housenumber']);
    expect(Object.values(layers).flatMap(all).flatMap(Object.keys).join()).not.to.include('@');
  });
});
