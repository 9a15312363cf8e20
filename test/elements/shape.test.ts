import { expect } from 'chai';
import '../../src/elements/map/index.js';
import '../../src/elements/shape/index.js';
import { destination } from '../../src/geo/index.js';
import { mount, nextEvent, shadowText, until } from '../support/dom.js';
import { at, click } from '../support/input.js';
import { pixelsOf } from '../support/pixels.js';

const SOLID = 'color="#ff00ff" fill="#00ffff" fill-opacity="1" line-width="6"';

async function draw(view, shape) {
  const map = await mount(
    `<cairn-map ${view} style="width:400px;height:400px"><cairn-shape ${SOLID} ${shape}>Inside</cairn-shape></cairn-map>`,
  );
  const pixels = await pixelsOf(await map.toImage());
  const partAt = (point) => ['#ff00ff', '#00ffff'].map((color) => pixels.is(map.toPixel(point), color));
  return { map, part: (point) => (partAt(point)[0] ? 'line' : partAt(point)[1] ? 'inside' : 'outside') };
}

describe('<cairn-shape>', () => {
  it('draws a circle whose radius is true in every direction', async () => {
    const center = { lat: 60, lon: 10 };
    const { part } = await draw('auto-fit', 'lat="60" lon="10" radius="1500000"');
    for (const degrees of [0, 90, 180, 250]) {
      const along = [1.3e6, 1.5e6, 1.7e6].map((metres) => part(destination(center, degrees, metres)));
      expect(along).to.deep.equal(['inside', 'line', 'outside']);
    }
  });

  it('fills a circle around a pole', async () => {
    const { part } = await draw('lat="70" lon="100" zoom="0.5"', 'lat="85" lon="0" radius="2000000"');
    expect([80, 50].map((lat) => part({ lat, lon: 120 }))).to.deep.equal(['inside', 'outside']);
  });

  it('draws a rectangle across the antimeridian', async () => {
    const { map, part } = await draw('auto-fit', 'area="170 -10 -170 10"');
    expect([175, -175, -170, -168].map((lon) => part({ lat: 0, lon }))).to.deep.equal([
      'inside',
      'inside',
      'line',
      'outside',
    ]);
    expect(Math.abs(map.lon)).to.equal(180);
  });

  it('bends a line along the shortest path', async () => {
    const { part } = await draw('lat="60" lon="0" zoom="1"', 'points="50,-60 50,60"');
    expect([50, 67.3].map((lat) => part({ lat, lon: 0 }))).to.deep.equal(['outside', 'line']);
  });

  it('opens its popup where a polygon is pressed', async () => {
    const { map, part } = await draw('auto-fit', 'type="polygon" label="Plot" points="0,0 0,1 1, 1 1,0"');
    expect(part({ lat: 0.2, lon: 0.3 })).to.equal('inside');
    const pressed = nextEvent(map.firstChild, 'cairn-press');
    await click(at(map, map.toPixel({ lat: 0.2, lon: 0.3 })));
    expect((await pressed).lat).to.be.closeTo(0.2, 0.01);
    await until(() => shadowText(map.firstChild) === 'Plot');
  });

  it('says what a wrong shape needs', async () => {
    const map = await mount('<cairn-map hidden></cairn-map>');
    const wrong = {
      'type="polygon" points="0,0 1,1"': '3 or more',
      'area="1 2 3"': 'west south',
      'type="star"': 'no type',
    };
    for (const [attributes, need] of Object.entries(wrong)) {
      const error = nextEvent(map, 'cairn-error');
      map.innerHTML = `<cairn-shape ${attributes}></cairn-shape>`;
      expect((await error).message).to.contain(need);
    }
  });
});
