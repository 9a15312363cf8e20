import { expect } from 'chai';
import { gzipSync } from 'fflate';
import { deleteDB } from 'idb';
import { TileType } from 'pmtiles';
import { writeArchive } from '../../../scripts/lib/write-archive.js';
import { SavedAreas } from '../../../src/offline/areas/saved-areas.js';
import { openArchive } from '../../../src/tiles/archive.js';
import { areaDatabase, readFile } from '../../../src/tiles/area-database.js';
import { tilesIn } from '../../../src/tiles/tile.js';
import { failure } from '../../support/dom.js';
import { fakeServer, HOST } from '../../tiles/support.js';

const area = { west: 1, south: 1, east: 9, north: 9 };
const TILES = [0, 1, 2, 3, 4, 5, 6, 7, 8].flatMap((z) => [...tilesIn(area, z)]);
const FINEST = TILES.filter(({ z }) => z === 8).length;
const ONE = `${HOST}/8/130/125.png`;

const status = (code) => () => new Response(null, { status: code });
const body = (bytes) => () => new Response(bytes, { headers: { 'content-type': 'image/png' } });
const OLD = `\0old${'.'.repeat(100)}`;
const NEW = `\0new${'.'.repeat(100)}`;

/** A reply with no CORS headers fails as a lost connection does, but a request that does not read it succeeds. */
const withoutCors = (init) => (init.mode === 'no-cors' ? new Response() : Promise.reject(new TypeError('Failed')));

const REFUSALS = {
  403: status(403),
  410: status(410),
  'an error with no CORS headers': withoutCors,
  JSON: body('{"error":"quota"}'),
  'half a picture': body(Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10, 0, 0)),
  'gzipped HTML': body(gzipSync(new TextEncoder().encode('\ufeff\n<h1>Sign in</h1>'))),
};
const ABSENCES = { 404: status(404), 204: status(204), 'empty gzip': body(gzipSync(new Uint8Array())) };

describe('saving from a server that fails', () => {
  const areas = new SavedAreas(() => undefined);
  const request = { basemap: `${HOST}/{z}/{x}/{y}.png`, area, maxZoom: 8 };
  let server;
  beforeEach(() => (server = fakeServer()));
  afterEach(async () => {
    server.restore();
    await deleteDB('cairn-areas');
  });

  /** Sends `bytes` for every tile, except that `fault` answers those whose URL has `part` in it. */
  function serve(bytes, part, fault) {
    server.answer = (url, init) => (fault && url.includes(part) ? fault(init) : body(bytes)());
  }
  const stored = async ({ id }, url) => (await readFile(id, url))?.data?.text();

  it('gives no empty area that passes as complete', async () => {
    server.answer = status(404);
    expect((await failure(areas.save(request))).code).to.equal('outside-data');
    expect(await areas.list()).to.eql([]);
  });

  it('fails after a few requests if the server refuses everything', async () => {
    for (const [fault, code] of [
      [status(401), 'http'],
      [REFUSALS.JSON, 'bad-reply'],
    ]) {
      Object.assign(server, { answer: fault, requests: [] });
      expect((await failure(areas.save({ ...request, maxZoom: 12 }))).code).to.equal(code);
      expect(server.requests.length).to.be.at.most(12);
    }
    expect(await areas.list()).to.eql([]);
  });

  for (const [name, fault] of Object.entries(REFUSALS)) {
    it(`reports one tile that answers with ${name}, and asks again for that one alone`, async () => {
      serve(OLD, ONE, fault);
      const saved = await areas.save(request);
      expect(saved).to.include({ complete: true, missing: 1, outdated: 0, bytes: (TILES.length - 1) * OLD.length });
      expect(await stored(saved, ONE)).to.equal(undefined);
      expect(await areas.resume(saved.id)).to.eql(saved);

      serve(NEW);
      server.requests = [];
      expect(await areas.resume(saved.id)).to.include({ missing: 0, bytes: TILES.length * OLD.length });
      expect([server.requests, await stored(saved, ONE)]).to.eql([[ONE], NEW]);
    });
  }

  it('does not count an empty or absent tile as missing', async () => {
    for (const fault of Object.values(ABSENCES)) {
      serve(OLD, ONE, fault);
      expect(await areas.save(request)).to.include({ complete: true, missing: 0 });
    }
  });

  it('saves the rest when a whole zoom is refused', async () => {
    serve(OLD, '/8/1', status(403));
    expect(await areas.save(request)).to.include({ complete: true, missing: FINEST });
  });

  it('stops, and can be resumed, when the server begins to refuse everything', async () => {
    serve(OLD);
    const onProgress = (fraction) => fraction > 0.3 && (server.answer = status(403));
    expect((await failure(areas.save({ ...request, onProgress }))).details.status).to.equal(403);
    const [half] = await areas.list();
    expect(half.complete).to.equal(false);
    serve(OLD);
    expect(await areas.resume(half.id)).to.include({ complete: true, missing: 0, bytes: TILES.length * OLD.length });
  });

  for (const [name, fault] of Object.entries({ ...ABSENCES, 403: REFUSALS[403], JSON: REFUSALS.JSON })) {
    it(`keeps the old tiles where an update gets ${name}`, async () => {
      serve(OLD);
      const { id, bytes } = await areas.save(request);
      serve(NEW, '/8/1', fault);
      const updated = await areas.update(id);
      expect(updated).to.include({ complete: true, missing: 0, outdated: FINEST, bytes });
      expect([await stored(updated, `${HOST}/0/0/0.png`), await stored(updated, ONE)]).to.eql([NEW, OLD]);
      expect(await areas.list()).to.eql([updated]);
    });
  }

  it('keeps a vanished tile until the server has it again, or the update is forced', async () => {
    serve(OLD);
    const saved = await areas.save(request);
    serve(OLD, ONE, status(404));
    const { id } = await areas.update(saved.id);
    expect(await areas.resume(id)).to.include({ outdated: 1, bytes: saved.bytes });
    serve(NEW);
    expect(await areas.resume(id)).to.include({ outdated: 0, bytes: saved.bytes });
    serve(NEW, ONE, status(404));
    const forced = await areas.update(id, { force: true });
    expect([forced.outdated, forced.missing, await stored(forced, ONE)]).to.eql([0, 0, undefined]);
  });

  it('does not carry over an error message that an earlier version stored as a tile', async () => {
    serve(OLD);
    const { id } = await areas.save(request);
    await areaDatabase.write((transaction) =>
      transaction
        .objectStore('pieces')
        .put({ start: 0, data: new TextEncoder().encode('{}').buffer, type: '' }, [id, ONE, 0]),
    );
    serve(NEW, ONE, status(403));
    expect(await areas.update(id)).to.include({ missing: 1, outdated: 0 });
  });

  it('leaves an area as it is if its update has no tiles, or only blank ones', async () => {
    serve(OLD);
    const saved = await areas.save(request);
    for (const [fault, code] of [
      [status(404), 'outside-data'],
      [body('\0blank'), 'poorer-update'],
    ]) {
      server.answer = fault;
      expect((await failure(areas.update(saved.id))).code).to.equal(code);
      expect(await areas.list()).to.eql([saved]);
    }
  });

  it('leaves an area whole while its update is cut short, and keeps its tiles when that is resumed', async () => {
    serve(OLD);
    const saved = await areas.save(request);
    const stop = new AbortController();
    await failure(areas.update(saved.id, { signal: stop.signal, onProgress: (done) => done > 0.2 && stop.abort() }));
    const [half, previous] = await areas.list();
    expect([half.complete, previous]).to.eql([false, saved]);
    serve(NEW, '/8/1', status(404));
    expect(await areas.resume(half.id)).to.include({ outdated: FINEST, bytes: saved.bytes });
  });

  it('follows tiles to a new address, unless fewer of them are there', async () => {
    const describeTiles = (folder, maxzoom, fault) => {
      const json = JSON.stringify({ tiles: [`${HOST}/${folder}/{z}/{x}/{y}.png`], maxzoom });
      server.answer = (url) =>
        (url.endsWith('.json') ? body(json) : fault && url.includes('/8/130/') ? fault : body(OLD))();
    };
    describeTiles('may', 8);
    const saved = await areas.save({ basemap: `${HOST}/tiles.json`, area });
    for (const poorer of [
      ['may', 7],
      ['june', 8, status(404)],
    ]) {
      describeTiles(...poorer);
      expect((await failure(areas.update(saved.id))).code).to.equal('poorer-update');
    }
    describeTiles('june', 8);
    expect(await areas.update(saved.id)).to.include({ complete: true, outdated: 0 });
  });

  describe('with an archive', () => {
    const basemap = `${HOST}/region.pmtiles`;
    const last = TILES.at(-1);
    const publish = (tiles, bytesOf = (tile) => (tile === last ? 20 : 2000)) => {
      const filled = tiles.map((tile) => ({ ...tile, bytes: new Uint8Array(bytesOf(tile)) }));
      server.files['/region.pmtiles'] = writeArchive(filled, { type: TileType.Png });
    };

    for (const [name, part] of Object.entries({ 'an area': { area }, all: {} })) {
      it(`refuses to update ${name} of it from a poorer edition, unless that is forced`, async () => {
        publish(TILES);
        const saved = await areas.save({ basemap, ...part });
        for (const poorer of [
          [TILES.filter(({ z }) => z < 8)],
          [TILES.filter((_, index) => index !== 30)],
          [TILES.map((tile) => (tile.z === 8 ? { ...tile, x: tile.x - 100 } : tile))],
          [TILES, () => 20],
        ]) {
          publish(...poorer);
          expect((await failure(areas.update(saved.id))).code).to.equal('poorer-update');
          expect(await areas.list()).to.eql([saved]);
        }
        const forced = await areas.update(saved.id, { force: true });
        expect(await areas.list()).to.eql([forced]);
      });

      it(`updates ${name} of it when a nearly empty tile has gone`, async () => {
        publish(TILES);
        const { id } = await areas.save({ basemap, ...part });
        publish(TILES.slice(0, -1));
        const updated = await areas.update(id);
        expect(await areas.list()).to.eql([updated]);
      });
    }

    it('still reads the saved tiles that the edition on the server lacks', async () => {
      publish(TILES);
      await areas.save({ basemap, area });
      publish(TILES.filter(({ z }) => z < 8));
      const archive = await openArchive(basemap);
      expect([archive.header.maxZoom, (await archive.tile(last)).byteLength]).to.eql([8, 20]);
      expect((await failure(archive.tile({ z: 8, x: 0, y: 0 }))).details.status).to.equal(404);
    });

    it('does not store a long error page as a range of it', async () => {
      publish(TILES);
      const file = server.files['/region.pmtiles'];
      server.answer = (_, { headers }) =>
        headers.range === 'bytes=0-16383'
          ? new Response(file.slice(0, 16_384), { status: 206 })
          : body('<p>'.repeat(1e5))();
      expect((await failure(areas.save({ basemap, area }))).code).to.equal('bad-reply');
      expect((await areas.list())[0].bytes).to.equal(0);
    });
  });
});
