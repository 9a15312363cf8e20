import { expect } from 'chai';
import { readLandmarks, readOverlay } from '../../src/formats/index.js';
import { codes, kml, placemark, zip } from './support.js';

const named = (name) => placemark(`<name>${name}</name>`);
const link = (href) => `<NetworkLink><Link><href>${href}</href></Link></NetworkLink>`;

describe('KML that could lose or misplace a landmark', () => {
  it('is read through the links inside a KMZ, each file once, and warns of the files left unread', async () => {
    const file = await readLandmarks(
      zip({
        'doc.kml': kml(`<Folder><name>Wells</name>${link('files/a.kml')}</Folder>${link('https://a.example/c.kml')}`),
        'files/a.kml': kml(named('A') + link('b.kml') + link('../doc.kml') + link('empty.kml')),
        'files/b.kml': kml(named('B') + link('a.kml')),
        'files/empty.kml': '',
        'other.kml': kml(named('C')),
      }),
    );
    expect(file.landmarks.map(({ name, categories }) => [name, ...categories])).to.eql([
      ['A', 'Wells'],
      ['B', 'Wells'],
    ]);
    expect(codes(file)).to.eql(['empty-file', 'not-a-point', 'unread-files']);
  });

  it('leaves out the placemark whose position was cut off', async () => {
    const text = kml(named('A') + named('B'));
    const { landmarks } = await readLandmarks(text.slice(0, text.lastIndexOf('<Point>')));
    expect(landmarks.map(({ name }) => name)).to.eql(['A']);
  });

  it('never takes the halves of a number with a decimal comma for a position', async () => {
    const line = '<Placemark><LineString><coordinates>12,5,41,9,0 12,6,41,8,0</coordinates></LineString></Placemark>';
    const overlay = await readOverlay(kml(placemark('', '12,5 41,9') + line));
    expect([overlay.features, codes(overlay)]).to.eql([[], ['bad-coordinates', 'bad-coordinates']]);
  });
});
