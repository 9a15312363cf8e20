import { expect } from 'chai';
import '../../src/elements/map/index.js';
import '../../src/elements/marker/index.js';
import { expectAccessible, mount, nextEvent, shadowText, until } from '../support/dom.js';
import { emulateMedia } from '../support/engine.js';
import { at, click, press, tap, touchDrag } from '../support/input.js';
import { pixelsOf } from '../support/pixels.js';

const MAP = 'lat="48" lon="68" zoom="4" style="width:400px;height:300px"';
const HEAD = { x: 200, y: 128 };
const popupOf = (marker) => marker.shadowRoot.querySelector('[part=balloon]');

async function mountMarker(attributes, content = '') {
  const map = await mount(
    `<cairn-map ${MAP}><cairn-marker lat="48" lon="68" ${attributes}>${content}</cairn-marker></cairn-map>`,
  );
  return { map, marker: map.firstElementChild, pixels: await pixelsOf(await map.toImage()) };
}

describe('<cairn-marker>', () => {
  before(() => emulateMedia({ reducedMotion: 'reduce', colorScheme: 'light' }));

  it('stands with its tip on its position, and follows its attributes', async () => {
    const { map, marker, pixels } = await mountMarker('color="#ff00ff"');
    expect([pixels.is({ x: 200, y: 141 }, '#ff00ff'), pixels.is({ x: 200, y: 153 }, '#ff00ff')]).to.deep.equal([
      true,
      false,
    ]);
    marker.setAttribute('lon', '72');
    const { x } = map.toPixel({ lat: 48, lon: 72 });
    expect((await pixelsOf(await map.toImage())).is({ x, y: 141 }, '#ff00ff')).to.equal(true);
    marker.hidden = true;
    expect((await pixelsOf(await map.toImage())).count('#ff00ff')).to.equal(0);
  });

  it('opens a popup of its live content on a tap, and closes it on a press elsewhere', async () => {
    const { map, marker } = await mountMarker('label="<b>Camp</b>"', '<button>Go</button>');
    await tap(at(map, HEAD));
    await until(() => popupOf(marker));
    expect(shadowText(marker)).to.equal('<b>Camp</b>');
    await until(() => popupOf(marker).getBoundingClientRect().top >= 0);
    expect(document.elementFromPoint(...at(marker.firstElementChild))).to.equal(marker.firstElementChild);
    await expectAccessible(map);
    await click(at(map, { x: 20, y: 230 }));
    await until(() => !popupOf(marker));
  });

  it('is dragged by a finger without moving the map', async () => {
    const { map, marker } = await mountMarker('draggable');
    const dropped = nextEvent(marker, 'cairn-drag-end');
    await touchDrag([at(map, HEAD), at(map, { x: HEAD.x - 100, y: HEAD.y + 50 })]);
    const { x, y } = map.toPixel(await dropped);
    expect([x, y].map(Math.round)).to.deep.equal([100, 200]);
    expect([map.lon, marker.lon]).to.deep.equal([68, (await dropped).lon]);
  });

  it('follows a finger whose pointer the browser cancels', async () => {
    const { map, marker } = await mountMarker('draggable');
    const cancel = () => document.dispatchEvent(new PointerEvent('pointercancel', { pointerType: 'touch' }));
    marker.addEventListener('cairn-drag', cancel, { once: true });
    const dropped = nextEvent(marker, 'cairn-drag-end');
    await touchDrag([at(map, HEAD), at(map, { x: HEAD.x - 100, y: HEAD.y + 50 })]);
    const { x, y } = map.toPixel(await dropped);
    expect([x, y].map(Math.round)).to.deep.equal([100, 200]);
  });

  it('is reached, moved and opened by keyboard', async () => {
    const { map, marker } = await mountMarker('draggable label="Camp"');
    map.focus();
    for (const key of ['Tab', 'ArrowRight', 'Enter']) await press(key);
    expect(map.toPixel(marker).x).to.be.closeTo(210, 0.01);
    await until(() => popupOf(marker)?.matches(':focus'));
    await press('Escape');
    expect(marker.shadowRoot.activeElement.ariaLabel).to.equal('Camp');
  });

  it('shows an icon, and a pin with the reason if that fails', async () => {
    const svg = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"><path fill="cyan" d="M0 0h1v1H0z"/></svg>';
    const icon = `data:image/svg+xml,${encodeURIComponent(svg)}`;
    const { map, marker, pixels } = await mountMarker(`icon="${icon}" icon-size="20" anchor="center" color="#ff00ff"`);
    expect(pixels.count('#00ffff')).to.be.closeTo(400, 80);
    const error = nextEvent(marker, 'cairn-error');
    marker.icon = '/missing.png';
    expect((await error).message).to.contain('missing.png');
    expect((await pixelsOf(await map.toImage())).count('#ff00ff')).to.be.above(200);
  });

  it('is shown and hidden by tag, and the map fits what is left', async () => {
    const map = await mount(`
      <cairn-map ${MAP} show-tags="work">
        <cairn-marker lat="10" lon="179" tags="work" color="#ff00ff"></cairn-marker>
        <cairn-marker lat="12" lon="-179" tags="work, far away" color="#ffff00"></cairn-marker>
        <cairn-marker lat="11" lon="180" tags="home" color="#00ffff"></cairn-marker>
      </cairn-map>`);
    const shown = async () => {
      const pixels = await pixelsOf(await map.toImage());
      return ['#ff00ff', '#ffff00', '#00ffff'].map((color) => pixels.count(color) > 100);
    };
    expect(await map.fit()).to.equal(true);
    expect(await shown()).to.deep.equal([true, true, false]);
    map.showTags = undefined;
    map.hideTags = ['far away'];
    expect(await shown()).to.deep.equal([true, false, true]);
    await map.fit();
    expect(map.lon).to.be.closeTo(179.5, 1e-9);
  });

  it('finds a map by `for` that comes later, and says so until then', async () => {
    const box = await mount('<div><cairn-marker for="late" lat="48" lon="68" color="#ff00ff"></cairn-marker></div>');
    expect(shadowText(box.firstChild)).to.contain('no <cairn-map> has the id “late”');
    box.insertAdjacentHTML('beforeend', `<cairn-map id="late" ${MAP}></cairn-map>`);
    expect((await pixelsOf(await box.lastChild.toImage())).count('#ff00ff')).to.be.above(200);
  });

  it('never takes words for 0, 0', async () => {
    const map = await mount(`<cairn-map ${MAP}></cairn-map>`);
    const error = nextEvent(map, 'cairn-error');
    map.innerHTML = '<cairn-marker lat="north" lon="east" label="Camp"></cairn-marker>';
    expect((await error).message).to.contain('Camp');
    expect(await map.fit()).to.equal(false);
    const { lang } = document.documentElement;
    try {
      document.documentElement.lang = 'ru';
      await until(() => shadowText(map).includes('Маркеру «Camp» нужны lat'));
    } finally {
      document.documentElement.lang = lang;
    }
  });
});
