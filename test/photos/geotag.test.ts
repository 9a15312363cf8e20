import { expect } from 'chai';
import fc from 'fast-check';
import { fingerprintOf } from '../../src/photos/fingerprint.js';
import { readGeotag } from '../../src/photos/geotag.js';
import { readHeader } from '../../src/photos/header.js';
import { exif, gpsAt, inHeic, inJpeg, inPng, inWebp } from './exif-files.js';

const CONTAINERS = { jpeg: inJpeg, png: inPng, webp: inWebp, heic: inHeic, tiff: (data) => Uint8Array.from(data) };
const SEEDED = { seed: 18, numRuns: 150 };
const read = (tags) => readGeotag(new Blob([inJpeg(exif(tags))]));
const whole = (...numbers) => numbers.map((number) => [number, 1]);

const FULL = {
  photo: { 0x9003: '2024:05:01 23:30:05', 0x9011: '-03:30', 0x9291: '25' },
  gps: { ...gpsAt(-33.5, -70.25), 5: { byte: 1 }, 6: [[125, 10]], 31: [[9, 2]] },
};

describe('a photo’s geotag', () => {
  it('is read from every kind of file, in either byte order', async () => {
    const time = Date.parse('2024-05-02T03:00:05.250Z');
    for (const [name, wrap] of Object.entries(CONTAINERS)) {
      for (const isLittleEndian of [false, true]) {
        const file = new Blob([wrap(exif(FULL, isLittleEndian))]);
        expect(await readGeotag(file), name).to.deep.equal({
          lat: -33.5,
          lon: -70.25,
          alt: -12.5,
          accuracy: 4.5,
          time,
          doubts: [],
        });
        expect(await readHeader(file)).to.include({
          type: `image/${name}`,
          ...(name !== 'tiff' && { width: 40, height: 30 }),
        });
      }
    }
  });

  it('gives back any position that was written', async () => {
    const degrees = (most) => fc.integer({ min: -most * 1e5, max: most * 1e5 }).map((units) => units / 1e5);
    const property = fc.asyncProperty(degrees(90), degrees(180), async (lat, lon) => {
      fc.pre(!!(lat || lon));
      const geotag = await read({ gps: gpsAt(lat, lon) });
      expect(geotag.lat).to.be.closeTo(lat, 1e-7);
      expect(geotag.lon).to.be.closeTo(lon, 1e-7);
    });
    await fc.assert(property, SEEDED);
  });

  it('has no position where a camera or Android wrote zeros, or where the numbers are impossible', async () => {
    const blank = Array(3).fill([0, 0]);
    const cases = [gpsAt(0, 0), { 1: '', 2: blank, 3: '', 4: blank }, gpsAt(91, 10), { 1: 'N', 2: whole(5, 0, 0) }];
    for (const gps of [...cases, { ...gpsAt(5, 5), 2: whole(5, 99, 0) }]) {
      expect(await read({ gps: { ...gps, 6: [[0, 1]] } })).to.deep.equal({ doubts: [] });
    }
  });

  it('reads decimal degrees, decimal minutes and signed numbers, and leaves out an unknown altitude', async () => {
    const gps = {
      1: 'South',
      2: [
        [-515, 10],
        [0, 0],
        [0, 0],
      ],
      3: 'e',
      4: [
        [7, 1],
        [305, 10],
        [0, 1],
      ],
      6: [[0, 0]],
    };
    expect(await read({ gps })).to.deep.equal({ lat: -51.5, lon: 7.50833333, doubts: [] });
  });

  it('says what is doubtful about a position', async () => {
    const doubts = async (tags) => (await read({ gps: { ...gpsAt(35, 139), ...tags } })).doubts;
    expect(await doubts({ 9: 'A', 18: 'WGS-84' })).to.deep.equal([]);
    expect(await doubts({ 3: '', 9: 'V', 18: 'TOKYO' })).to.deep.equal(['no-hemisphere', 'no-fix', 'other-datum']);
  });

  it('takes the time from the camera with its offset, then from the receiver, and then in the device’s zone', async () => {
    const [photo, gps] = [{ 0x9003: '2024:05:01 12:00:00' }, { 7: whole(6, 59, 58), 29: '2024:05:01' }];
    expect((await read({ photo: { ...photo, 0x9011: '+05:00' }, gps })).time).to.equal(Date.UTC(2024, 4, 1, 7));
    expect((await read({ photo, gps })).time).to.equal(Date.UTC(2024, 4, 1, 6, 59, 58));
    expect(await read({ photo })).to.deep.equal({ time: +new Date(2024, 4, 1, 12), doubts: ['no-time-zone'] });
    for (const unset of ['0000:00:00 00:00:00', '    :  :     :  :  ', '2023:02:30 10:00:00']) {
      expect(await read({ photo: { 0x9003: unset }, gps: { ...gps, 29: '1970:01:01' } })).to.deep.equal({ doubts: [] });
    }
  });

  it('is found behind large segments and padding', async () => {
    const segment = Uint8Array.from({ length: 0xffff + 2 }, (_, at) => [0xff, 0xe2, 0xff, 0xff][at] ?? 0);
    const jpeg = inJpeg(exif(FULL));
    const file = new Blob([jpeg.subarray(0, 2), segment, segment, segment, Uint8Array.of(0, 0xff), jpeg.subarray(2)]);
    expect(await readGeotag(file)).to.include({ lat: -33.5 });
  });

  it('never fails, and never gives a number that the store would refuse, when a file is damaged or cut off', async () => {
    const edits = fc.array(fc.tuple(fc.nat(), fc.constantFrom(0, 1, 5, 12, 128, 255)), { maxLength: 8 });
    const property = fc.asyncProperty(
      fc.constantFrom(...Object.values(CONTAINERS)),
      edits,
      fc.nat(900),
      async (wrap, changes, length) => {
        const bytes = wrap(exif(FULL));
        for (const [at, value] of changes) bytes[at % bytes.length] = value;
        const { doubts, ...numbers } = await readGeotag(new Blob([bytes.subarray(0, length)]));
        expect(Object.values(numbers).every(Number.isFinite)).to.equal(true);
        expect(Math.abs(numbers.lat ?? 0)).to.be.at.most(90);
        expect('lat' in numbers).to.equal('lon' in numbers);
      },
    );
    await fc.assert(property, { ...SEEDED, numRuns: 400 });
  });
});

describe('a photo’s fingerprint', () => {
  it('stays what stored landmarks were named by, and differs for another end', async () => {
    // This is the FNV-1a hash of “foobar”.
    const hash = (0xbf9cf968).toString(36);
    expect(await fingerprintOf(new Blob(['foobar']))).to.equal(`6-${hash}-${hash}`);
    const start = new Uint8Array(200_000);
    expect(await fingerprintOf(new Blob([start, 'a']))).not.to.equal(await fingerprintOf(new Blob([start, 'b'])));
  });
});
