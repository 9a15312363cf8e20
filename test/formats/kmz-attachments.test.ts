import { expect } from 'chai';
import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import { CairnError, findInArchive, readLandmarks, readOverlay, writeLandmarks } from '../../src/formats/index.js';
import { FORMATS } from './shape-samples.js';
import { codes, kml, placemark, zip } from './support.js';

const HUT = { id: 'hut', name: 'Hut', lat: 1, lon: 2, categories: [] };

/** An attachment whose content is its id. */
const file = (id, name, type = 'image/jpeg') => ({ id, name, type, bytes: id.length });
const write = (list, readAttachment = async (id) => new Blob([id])) => writeLandmarks(list, 'kmz', { readAttachment });
const unzip = async (blob) => unzipSync(new Uint8Array(await blob.arrayBuffer()));

/** Reads as the store does, and then puts each attachment's content in place of its id. */
async function read(input) {
  const { landmarks, warnings, files } = await readLandmarks(input, { forStore: true });
  for (const attachment of landmarks.flatMap(({ attachments = [] }) => attachments))
    attachment.id = await (await files.get(attachment.id)()).text();
  return { landmarks, warnings };
}

const described = (html) => placemark(`<description><![CDATA[${html}]]></description>`);

describe('attachments in a KMZ that Cairn wrote', () => {
  it('come back with their names, types and order, and the description as it was', async () => {
    const name = fc.oneof(
      fc.string(),
      fc.constantFrom('a.jpg', 'A.JPG', 'Родник 🗻.jpg', '../doc.kml', 'walk.gpx', '"<b>.png', ' \n'),
    );
    const type = fc.constantFrom('image/jpeg', 'image/heic', 'application/pdf', '');
    const attachments = fc
      .uniqueArray(fc.tuple(fc.constantFrom('1', '22', '333', '4444'), name, type), {
        selector: ([id]) => id,
        minLength: 1,
      })
      .map((list) => list.map((each) => file(...each)));
    const description = fc.oneof(
      fc.string(),
      fc.constantFrom('a < b\n', '<img src="files/a.jpg">', '<div class="cairn-attachments">mine</div>'),
    );
    const lists = fc.array(fc.record({ description, attachments }, { requiredKeys: [] }), { maxLength: 3 });
    const property = fc.asyncProperty(lists, async (list) => {
      const landmarks = list.map((fields, index) => ({ ...HUT, id: `hut-${index}`, ...fields }));
      const kmz = await write(landmarks);
      expect(await read(kmz)).to.eql({ landmarks, warnings: [] });
      const plain = landmarks.map((landmark) => JSON.parse(JSON.stringify({ ...landmark, attachments: undefined })));
      expect(await readLandmarks(kmz)).to.eql({ landmarks: plain, warnings: [] });
    });
    await fc.assert(property, { seed: 18, numRuns: 100 });
  });

  const PHOTOS = {
    ...HUT,
    description: 'Roof',
    attachments: [file('1', 'Café roof.jpg'), file('2', 'plan.pdf', 'application/pdf')],
  };

  it('are shown in the balloon, and are stored once however many landmarks have them', async () => {
    const kmz = await write([PHOTOS, { ...PHOTOS, id: 'other' }]);
    expect(Object.keys(await unzip(kmz))).to.eql(['doc.kml', 'files/Cafe-roof.jpg', 'files/plan.pdf']);
    const { features, archive } = await readOverlay(kmz);
    const [, picture, link] = /^Roof\s.*<img src="(.*?)".*<a href="(.*?)"/.exec(features[0].properties.description);
    expect([picture, link].map((href) => findInArchive(archive, href))).to.eql([
      'files/Cafe-roof.jpg',
      'files/plan.pdf',
    ]);
  });

  it('survive a program that drops the extras and adds to the description', async () => {
    const entries = await unzip(await write([PHOTOS]));
    const text = strFromU8(entries['doc.kml'])
      .replace(/<cairn:cairnExtras>.*<\/cairn:cairnExtras>/, '')
      .replace('</description>', 'Leaks</description>');
    const [landmark] = (await read(zip({ ...entries, 'doc.kml': text }))).landmarks;
    expect(landmark).to.deep.include({ description: 'Roof\nLeaks', attachments: PHOTOS.attachments });
  });

  it('do not stop the export if one is lost, and reading then says which', async () => {
    const kmz = await write([PHOTOS], async (id) => {
      if (id === '1') throw new CairnError('not-found', 'It is gone.');
      return new Blob([id]);
    });
    const found = await read(kmz);
    expect([found.landmarks[0].attachments, codes(found)]).to.eql([[PHOTOS.attachments[1]], ['missing-attachment']]);
  });

  it('are read a megabyte at a time, and only when they are asked for', async () => {
    const reads = [];
    class Watched extends Blob {
      slice(...range) {
        const slice = super.slice(...range);
        reads.push(slice.size);
        return slice;
      }
    }
    const photo = new Uint8Array(3e6).map((_, index) => index % 251);
    const kmz = await write([PHOTOS], async () => new Watched([photo]));
    expect(Math.max(...reads.splice(0))).to.equal(2 ** 20);
    const { landmarks, files } = await readLandmarks(new Watched([kmz]), { forStore: true });
    expect(reads.reduce((sum, size) => sum + size)).to.be.below(kmz.size);
    const blob = await files.get(landmarks[0].attachments[0].id)();
    expect(new Uint8Array(await blob.arrayBuffer()).every((byte, index) => byte === photo[index])).to.equal(true);
    expect([blob.size, blob.type]).to.eql([3e6, 'image/jpeg']);
  });

  it('leave no trace in the other formats', async () => {
    for (const format of FORMATS.filter((name) => name !== 'kmz')) {
      const blob = await writeLandmarks([PHOTOS], format, { readAttachment: async () => new Blob(['1']) });
      expect(await read(blob), format).to.eql({ landmarks: [{ ...HUT, description: 'Roof' }], warnings: [] });
    }
  });
});

describe('the pictures in another program’s KMZ', () => {
  const attachmentsOf = async (input) => (await read(input)).landmarks.map(({ attachments }) => attachments);

  it('are attached if a description, a field or a PhotoOverlay names them, but icons and thumbnails are not', async () => {
    const html = `<IMG SRC='Images\\My%20Roof.JPG'><img src="pin.png" width=16 height=16><img src="https://example.org/a.jpg">
      <a href="big.png"><img src="thumb.png"></a><a href="page.html">More</a>`;
    const kmz = zip({
      'doc.kml': kml(`${described(html)}
        ${placemark('<Style><IconStyle><Icon><href>pin.png</href></Icon></IconStyle></Style>')}
        ${placemark('<ExtendedData><Data name="photo"><value>images/door.jpg</value></Data></ExtendedData>')}
        <PhotoOverlay><Icon><href>big.png</href></Icon><Point><coordinates>3,4</coordinates></Point></PhotoOverlay>`),
      'images/my roof.jpg': 'roof',
      'images/door.jpg': 'door',
      'big.png': 'big',
      'thumb.png': 'thumb',
      'pin.png': 'pin',
    });
    const big = file('big', 'big.png', 'image/png');
    expect(await attachmentsOf(kmz)).to.eql([
      [file('roof', 'my roof.jpg'), big],
      undefined,
      [file('door', 'door.jpg')],
      [big],
    ]);
    expect((await read(kmz)).landmarks[0].description).to.equal(html);
    expect(JSON.stringify(await readLandmarks(kmz))).not.to.match(/attachments|files/);
  });

  it('do not include a pin that the description repeats, unless it is as large as a photo', async () => {
    const style = '<Style id="s"><IconStyle><Icon><href>a.jpg</href></Icon></IconStyle></Style>';
    const withPin = (content) =>
      attachmentsOf(zip({ 'doc.kml': kml(described('<img src="./a.jpg">') + style), 'a.jpg': content }));
    expect(await withPin('pin')).to.eql([undefined]);
    expect((await withPin('photo'.repeat(20_000)))[0]).to.have.length(1);
  });

  const kmzOf = (content) => zip({ 'doc.kml': kml(described('<img src="images/1.jpg">')), 'images/1.jpg': content });

  it('stay apart when two KMZ files in a zip use one path, also when they are exported again', async () => {
    const { landmarks } = await read(zip({ 'a.kmz': kmzOf('first'), 'b.kmz': kmzOf('second') }));
    const expected = [[file('first', '1.jpg')], [file('second', '1.jpg')]];
    expect(landmarks.map(({ attachments }) => attachments)).to.eql(expected);
    expect(await attachmentsOf(await write(landmarks))).to.eql(expected);
  });

  it('go back to where the description looks for them, and are shown once', async () => {
    const { landmarks } = await read(kmzOf('first'));
    const kmz = await write(landmarks);
    expect(Object.keys(await unzip(kmz))).to.eql(['doc.kml', 'images/1.jpg']);
    expect((await readOverlay(kmz)).features[0].properties.description).to.equal('<img src="images/1.jpg">');
  });

  it('give a warning if the zip was cut off in one', async () => {
    const whole = zip({ 'doc.kml': kml(described('<img src="1.jpg">')), '1.jpg': 'x'.repeat(2000) }, { level: 0 });
    const found = await read(whole.slice(0, -1000));
    expect([found.landmarks[0].attachments, codes(found)]).to.eql([undefined, ['missing-attachment', 'damaged-zip']]);
  });
});
