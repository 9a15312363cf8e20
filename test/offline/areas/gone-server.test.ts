import { expect } from 'chai';
import { deleteDB } from 'idb';
import { SavedAreas } from '../../../src/offline/areas/saved-areas.js';
import { failure } from '../../support/dom.js';
import { fakeServer, HOST } from '../../tiles/support.js';

describe('a tile server whose tiles have gone', () => {
  const areas = new SavedAreas(() => undefined);
  const wish = { basemap: `${HOST}/{z}/{x}/{y}.png`, area: { west: 1, south: 1, east: 9, north: 9 }, maxZoom: 2 };
  const missing = () => new Response(null, { status: 404 });
  let server;
  beforeEach(() => (server = fakeServer()));
  afterEach(async () => {
    server.restore();
    await deleteDB('cairn-areas');
  });

  it('gives no empty area that passes as complete', async () => {
    server.answer = missing;
    expect((await failure(areas.save(wish))).code).to.equal('outside-data');
    expect(await areas.list()).to.eql([]);
  });

  it('does not replace a saved area with an empty one', async () => {
    server.answer = () => new Response('picture');
    const saved = await areas.save(wish);
    server.answer = missing;
    expect((await failure(areas.update(saved.id))).code).to.equal('outside-data');
    expect(await areas.list()).to.eql([saved]);
  });
});
