import { expect } from 'chai';
import { readGeotag } from '../../src/photos/geotag.js';
import { openPicture } from '../../src/photos/picture.js';
import { resize } from '../../src/photos/resize.js';
import { exif, gpsAt, inHeic, pngHeader } from './exif-files.js';
import { looks, picture } from './pictures.js';

/** What a camera stores under each orientation, from 1 on, for a scene whose quarters are `rgbw`. */
const STORED = ['rgbw', 'grwb', 'wbgr', 'bwrg', 'rbgw', 'gwrb', 'wgbr', 'brwg'];

function turned(name, orientation, width, height) {
  const size = orientation > 4 ? [height, width] : [width, height];
  const tags = { main: { 0x112: { short: orientation } }, gps: gpsAt(51.5, 7.25) };
  return picture(name, ...size, { corners: STORED[orientation - 1], tags });
}

describe('resizing a picture', () => {
  it('turns all eight orientations upright, and keeps the position but not the orientation', async () => {
    for (let orientation = 1; orientation <= 8; orientation++) {
      const file = await turned('a.jpg', orientation, 800, 480);
      expect(await looks(file), 'the browser’s own reading').to.equal('800x480 rgbw');
      // A JPEG that shrinks to half or less takes another path through the decoder.
      for (const side of [600, 400]) {
        const { resized, thumbnail } = await resize(file, side);
        expect(await looks(resized), `orientation ${orientation}`).to.equal(`${side}x${side * 0.6} rgbw`);
        expect(await looks(thumbnail)).to.equal('360x216 rgbw');
        expect(await openPicture(resized)).to.include({ type: 'image/jpeg', orientation: 1, width: side });
        expect(await readGeotag(resized)).to.include({ lat: 51.5, lon: 7.25 });
      }
    }
  });

  it('leaves a small picture or an original as it is, and still makes an upright thumbnail', async () => {
    const file = await turned('a.jpg', 6, 800, 480);
    for (const side of [800, Infinity]) {
      const { resized, thumbnail } = await resize(file, side);
      expect([resized, await looks(thumbnail)]).to.deep.equal([undefined, '360x216 rgbw']);
    }
  });

  it('turns even a small PNG, whose orientation not every browser obeys', async () => {
    expect(await looks((await resize(await turned('a.png', 8, 80, 48), 2048)).resized)).to.equal('80x48 rgbw');
  });

  it('keeps transparency in a PNG, and writes an opaque picture as a JPEG', async () => {
    const clear = await resize(await picture('a.png', 800, 400, { corners: 'r-bw' }), 400);
    expect([clear.resized.type, await looks(clear.resized)]).to.deep.equal(['image/png', '400x200 r-bw']);
    expect(await looks(clear.thumbnail)).to.equal('360x180 r-bw');
    expect((await resize(await picture('a.png', 800, 400), 400)).resized.type).to.equal('image/jpeg');
  });

  it('names what it cannot decode, and does not try a picture with too many pixels or an SVG file', async () => {
    const outcome = async (bytes) => resize(new Blob([bytes], { type: 'image/png' }), 400);
    expect(await outcome(inHeic(exif({})))).to.deep.equal({ type: 'image/heic', problem: 'undecodable' });
    expect(await outcome(pngHeader(30_000, 30_000))).to.deep.equal({ type: 'image/png', problem: 'too-large' });
    expect(await outcome('<svg xmlns="http://www.w3.org/2000/svg"/>')).to.deep.equal({});
  });
});
