import { expect } from 'chai';
import fc from 'fast-check';
import { gzipSync } from 'fflate';
import { writeArchive } from '../../scripts/lib/write-archive.js';
import { openArchive } from '../../src/tiles/archive.js';
import { concat } from '../../src/tiles/download.js';
import { layerNamesOf } from '../../src/tiles/layer-names.js';
import { schemaOf } from '../../src/tiles/schema.js';
import { areaOfTile, tileAt, tilesIn } from '../../src/tiles/tile.js';
import { box, failureOf, fakeServer, HOST, islandArchive, islandTiles } from './support.js';

const TOP = { z: 0, x: 0, y: 0 };
const CITY = `${HOST}/city.pmtiles`;
/** An archive whose one tile lies beyond the first read. */
const pictures = (fill, size = 30_000) =>
  writeArchive([{ ...TOP, bytes: new Uint8Array(size).fill(fill) }], { type: 2 });
const firstByte = async (archive) => new Uint8Array(await archive.tile(TOP))[0];

describe('openArchive', () => {
  let server;
  beforeEach(() => (server = fakeServer()));
  afterEach(() => server.restore());

  it('opens with one request and reads a tile with one more', async () => {
    server.files['/city.pmtiles'] = pictures(7);
    const archive = await openArchive(`pmtiles://${CITY}`);
    expect(server.requests).to.have.length(1);
    expect(await firstByte(archive)).to.equal(7);
    expect(await archive.tile({ z: 0, x: 1, y: 0 })).to.equal(undefined);
    expect(server.requests).to.have.length(2);
  });

  it('fetches the file once from a host without ranges', async () => {
    server.ranges = false;
    server.files['/city.pmtiles'] = pictures(7);
    expect(await firstByte(await openArchive(CITY))).to.equal(7);
    expect(server.requests).to.have.length(1);
  });

  it('refuses to fetch a huge file whole', async () => {
    server.answer = () => new Response('PMTiles', { headers: { 'content-length': '9000000000' } });
    expect(await failureOf(openArchive(CITY))).to.include({ code: 'too-large' });
  });

  it('follows a file that is replaced on the server', async () => {
    server.files['/city.pmtiles'] = pictures(7);
    const archive = await openArchive(CITY);
    server.files['/city.pmtiles'] = pictures(8, 40_000);
    expect(new Uint8Array(await archive.tile(TOP))).to.have.length(40_000);
  });

  it('gives up on a server that never answers', async () => {
    server.answer = (_, { signal }) => new Promise((_, reject) => (signal.onabort = () => reject(signal.reason)));
    const realSetTimeout = window.setTimeout;
    window.setTimeout = (callback) => realSetTimeout(callback);
    const error = await failureOf(openArchive(CITY)).finally(() => (window.setTimeout = realSetTimeout));
    expect(error.code).to.equal('timeout');
  });

  it('rejects with the reason of an aborted signal', async () => {
    expect(await failureOf(openArchive(new Blob([pictures(1)]), AbortSignal.abort('enough')))).to.equal('enough');
  });

  it('finds layers that are listed as JSON inside the metadata', async () => {
    const json = JSON.stringify({ vector_layers: [{ id: 'transportation' }] });
    const file = writeArchive([{ ...TOP, bytes: new Uint8Array(1) }], { metadata: { json } });
    expect((await openArchive(new Blob([file]))).layers).to.eql(['transportation']);
  });

  describe('with no list of layers', () => {
    const sea = [box(-41, 29, -39, 31)];
    const corner = [box(-40.099, 29.901, -40.09, 29.91)];
    const open = (tiles, options) => openArchive(new Blob([writeArchive(tiles, { center: [10, 10, 12], ...options })]));

    it('finds them in its tiles, although its centre has none and its type is unknown', async () => {
      const tiles = islandTiles({ ocean: sea, streets: corner });
      const zipped = tiles.map((tile) => ({ ...tile, bytes: gzipSync(tile.bytes) }));
      for (const opening of [
        open(tiles, { metadata: { json: '{' } }),
        open(tiles, { type: 0 }),
        open(zipped, { type: 0 }),
      ]) {
        expect(await opening).to.deep.include({ format: 'mvt', layers: ['ocean', 'streets'] });
      }
    });

    it('looks at other zooms when one tile has too few', async () => {
      const tiles = [...islandTiles({ building: corner }, [12]), ...islandTiles({ transportation: corner }, [9])];
      expect((await open(tiles)).layers).to.eql(['building', 'transportation']);
    });

    it('treats images of an unknown type as raster tiles', async () => {
      expect((await open([{ ...TOP, bytes: new Uint8Array([0x89, 0x50]) }], { type: 0 })).format).to.equal('raster');
    });

    it('looks into leaf directories, and lists a coarser zoom where one has too many tiles', async () => {
      const [{ bytes }] = islandTiles({ earth: sea });
      const lengths = fc.sample(fc.nat(200), { seed: 1, numRuns: 30_000 });
      const many = lengths.map((length, index) => ({
        z: 9,
        x: index % 200,
        y: Math.floor(index / 200),
        bytes: new Uint8Array(1 + length),
      }));
      const file = writeArchive(
        [{ z: 8, x: 3, y: 4, bytes }, ...many.with(0, { ...many[0], bytes: concat(Array(20).fill(bytes)) })],
        { type: 0 },
      );
      const archive = await openArchive(new Blob([file]));
      expect(archive.header.leafDirectoryLength).to.be.above(0);
      expect(archive.layers).to.eql(['earth']);
      expect(await archive.listTiles(14)).to.eql([{ z: 8, x: 3, y: 4 }]);
    });
  });

  for (const [what, content, code, words] of [
    ['an empty file', '', 'not-an-archive', 'empty'],
    ['a web page', '<!doctype html>', 'not-an-archive', 'web page'],
    ['MBTiles', 'SQLite format 3', 'not-an-archive', 'pmtiles convert'],
    ['half an archive', pictures(1).slice(0, 20_000), 'damaged-archive', 'cut short'],
    ['half a header', pictures(1).slice(0, 50), 'damaged-archive', 'again'],
    ['Brotli tiles', pictures(1).with(98, 3), 'unsupported-archive', 'gzip'],
  ]) {
    it(`says what is wrong with ${what}`, async () => {
      const error = await failureOf(openArchive(new File([content], 'city.pmtiles')));
      expect(error.code).to.equal(code);
      expect(error.message).to.include('city.pmtiles').and.include(words);
    });
  }

  it('either reads a corrupted archive or fails with a CairnError', async () => {
    const file = islandArchive({ water: [box(-40, 30, -39.99, 30.01)] });
    const corruption = fc.asyncProperty(fc.nat(file.length - 1), fc.nat(255), async (at, byte) => {
      try {
        const archive = await openArchive(new Blob([file.with(at, byte)]));
        await archive.tile(tileAt({ lat: 30.005, lon: -39.995 }, 12));
      } catch (error) {
        expect(error.name).to.equal('CairnError');
      }
    });
    await fc.assert(corruption, { seed: 1, numRuns: 100 });
  });
});

describe('tiles', () => {
  it('holds each point in the area of its tile', () => {
    const degrees = (limit) => fc.integer({ min: -limit * 1000, max: limit * 1000 }).map((value) => value / 1000);
    const holds = fc.property(degrees(85), degrees(180), fc.nat(18), (lat, lon, z) => {
      const { west, south, east, north } = areaOfTile(tileAt({ lat, lon }, z));
      expect(lat).to.be.within(south - 1e-9, north + 1e-9);
      expect(lon).to.be.within(west - 1e-9, east + 1e-9);
    });
    fc.assert(holds, { seed: 1 });
  });

  it('lists tiles once, also across the antimeridian', () => {
    expect([...tilesIn({ west: 170, south: 1, east: -170, north: 2 }, 3)].map(({ x }) => x)).to.eql([7, 0]);
    expect([...tilesIn({ west: -180, south: -90, east: 180, north: 90 }, 2)]).to.have.length(16);
  });

  it('names the layers of a vector tile, and none in a picture', () => {
    const [{ bytes }] = islandTiles({ earth: [box(-41, 29, -39, 31)], water: [box(-41, 29, -39, 31)] });
    expect(layerNamesOf(bytes)).to.eql(['earth', 'water']);
    expect(layerNamesOf(new Uint8Array([0x89, 0x50, 0x4e, 0x47]))).to.equal(undefined);
  });

  it('detects a schema by its layers', () => {
    expect(schemaOf(['water', 'place']).name).to.equal('openmaptiles');
    expect(schemaOf(['earth', 'water', 'places']).name).to.equal('protomaps');
    expect(schemaOf(['parcels', 'water'])).to.equal(undefined);
  });
});
