import { expect } from 'chai';
import '../../src/elements/map/index.js';
import '../../src/elements/marker/index.js';
import { PLACEHOLDER_TIMEOUT_MS } from '../../src/map/rendering/basemap-loader.js';
import {
  button,
  expectAccessible,
  failure,
  mount,
  nextEvent,
  recordEvents,
  shadowText,
  until,
} from '../support/dom.js';
import { emulateMedia } from '../support/engine.js';
import { at, click, hold, mouseDrag, press, tap, touchDrag } from '../support/input.js';
import { pixelsOf } from '../support/pixels.js';

const SIZE = 'style="width:400px;height:300px"';
const PIN = '<cairn-marker lat="48" lon="68" color="#ff00ff"></cairn-marker>';

async function mountMap(attributes = '', content = '') {
  const map = await mount(`<cairn-map lat="48" lon="68" zoom="4" ${attributes} ${SIZE}>${content}</cairn-map>`);
  await map.ready;
  return map;
}

const pinPixels = async (map) => (await pixelsOf(await map.toImage())).count('#ff00ff');

describe('<cairn-map>', () => {
  beforeEach(() => emulateMedia({ reducedMotion: 'reduce', colorScheme: 'light' }));

  it('has a useful size with no CSS, also as a flex item', async () => {
    const box = await mount(
      '<div hidden><cairn-map></cairn-map><div style="display:flex"><cairn-map></cairn-map></div></div>',
    );
    box.hidden = false;
    for (const map of box.querySelectorAll('cairn-map'))
      expect(Math.min(map.offsetWidth, map.offsetHeight)).to.be.above(300);
    box.remove();
  });

  it('draws the built-in world without asking any other host', async () => {
    const map = await mountMap('hide-layers="labels borders"');
    map.moveTo({ lat: 20, lon: 0, zoom: 2 });
    const pixels = await pixelsOf(await map.toImage());
    const [sahara, atlantic] = [
      { lat: 25, lon: 10 },
      { lat: 20, lon: -28 },
    ].map((point) => pixels.at(map.toPixel(point)));
    expect(atlantic[2] - atlantic[0]).to.be.above(20);
    expect(sahara[2] - sahara[0]).to.be.below(5);
    const hosts = performance.getEntriesByType('resource').map(({ name }) => new URL(name).origin);
    expect([...new Set(hosts)]).to.deep.equal([origin]);
    await expectAccessible(map);
  });

  it('places points where MapLibre draws them', async () => {
    const map = await mountMap('bearing="70" pitch="50"');
    const point = { lat: 50, lon: 71 };
    const { x, y } = map.maplibre.project([point.lon, point.lat]);
    expect(map.toPixel(point).x).to.be.closeTo(x, 0.01);
    expect(map.toPixel(point).y).to.be.closeTo(y, 0.01);
  });

  it('follows attributes and methods, and tells of each move', async () => {
    const map = await mountMap('min-zoom="2" max-zoom="6"');
    const moves = recordEvents(map, 'cairn-move');
    map.setAttribute('zoom', '9');
    expect(moves).to.deep.equal([{ lat: 48, lon: 68, zoom: 6, bearing: 0, pitch: 0, byUser: false }]);
    expect(map.zoomLevels).to.deep.equal([2, 3, 4, 5, 6]);
    expect(map.panBy(10, 0)).to.deep.equal({ x: 10, y: 0 });
    expect(map.maplibre.getCenter().lng).to.be.closeTo(map.lon, 1e-9);
    map.resize(200, 150, { keep: 'area' });
    expect([map.zoom, map.maplibre.getZoom(), map.maplibre.getCanvas().clientWidth]).to.deep.equal([5, 5, 200]);
    expect((await failure(() => map.resize(0, 10))).code).to.equal('invalid-argument');
  });

  it('animates to a view', async () => {
    await emulateMedia({ reducedMotion: 'no-preference' });
    const map = await mountMap();
    map.moveTo({ zoom: 5 }, { animate: true });
    map.panBy(20, 0, { animate: true });
    await until(() => !map.maplibre.isMoving());
    expect(map.zoom).to.be.closeTo(5, 1e-9);
    expect(map.toPixel({ lat: 48, lon: 68 }).x).to.be.closeTo(180, 0.01);
  });

  it('moves by mouse, and within its bounds', async () => {
    const map = await mountMap('bounds="58 35 90 60"');
    const moves = recordEvents(map, 'cairn-move');
    await mouseDrag(at(map, { x: 50, y: 100 }), at(map, { x: 300, y: 100 }));
    await until(() => !map.maplibre.isMoving());
    expect(map.viewport.west).to.be.closeTo(58, 1e-6);
    expect(moves[0].byUser).to.equal(true);
    await mouseDrag(at(map, { x: 150, y: 250 }), at(map, { x: 250, y: 150 }), 'right');
    await until(() => map.bearing > 5 && map.pitch > 5);
  });

  it('says that it is still loading while it shows the built-in world for a slow basemap', async () => {
    const { fetch, setTimeout } = window;
    window.setTimeout = (run, ms, ...rest) => setTimeout(run, ms === PLACEHOLDER_TIMEOUT_MS ? 0 : ms, ...rest);
    const { promise: slow, resolve: answer } = Promise.withResolvers();
    window.fetch = (url, init) => (String(url).endsWith('slow.json') ? slow : fetch(url, init));
    try {
      const map = await mount('<cairn-map basemap="slow.json"></cairn-map>');
      await until(() => shadowText(map).includes('Natural Earth'));
      expect(shadowText(map).match(/Loading the map/g)).to.have.length(1);
      answer(Response.json({ version: 8, sources: {}, layers: [] }));
      await until(() => !shadowText(map).includes('Loading the map'));
    } finally {
      Object.assign(window, { fetch, setTimeout });
    }
  });

  it('takes no short press for a long one because the page stalled in the middle of it', async () => {
    const map = await mountMap();
    const held = recordEvents(map, 'cairn-long-press');
    const send = (type) =>
      map.maplibre
        .getCanvas()
        .dispatchEvent(new PointerEvent(type, { isPrimary: true, bubbles: true, composed: true }));
    send('pointerdown');
    for (const end = performance.now() + 600; performance.now() < end;);
    await new Promise((resolve) => setTimeout(resolve));
    send('pointerup');
    expect(held).to.eql([]);
  });

  it('pans, pinches, taps and long-presses by touch', async () => {
    const map = await mountMap();
    const presses = recordEvents(map, 'cairn-press');
    const held = await hold(at(map), nextEvent(map, 'cairn-long-press'));
    expect(held.lon).to.be.closeTo(68, 0.05);
    await tap(at(map, { x: 50, y: 50 }));
    await until(() => presses.length);
    expect(presses.map(({ lon }) => lon < 62)).to.deep.equal([true]);
    await touchDrag([
      [250, 150],
      [100, 150],
    ]);
    await until(() => map.lon > 70);
    await touchDrag(
      [
        [180, 100],
        [60, 100],
      ],
      [
        [220, 100],
        [340, 100],
      ],
    );
    await until(() => map.zoom > 5);
  });

  it('moves by keyboard and by its controls', async () => {
    const map = await mountMap();
    map.focus();
    for (const key of ['ArrowRight', '+', 'Shift+ArrowRight', 'Shift+ArrowUp']) await press(key);
    expect(map.lon).to.be.above(70);
    expect([map.zoom, map.bearing, map.pitch].map(Math.round)).to.deep.equal([5, 15, 10]);
    await click(at(button(map, 'Zoom out')));
    await click(at(button(map, 'Turn north up')));
    expect([map.zoom, map.bearing, map.pitch]).to.deep.equal([4, 0, 0]);
    expect(map.shadowRoot.querySelector('[part=scale]').textContent).to.equal('300 km');
  });

  it('puts slotted HTML in its corners, where it can be pressed', async () => {
    const slots = ['top-start', 'top-end', 'bottom-start', 'bottom-end'];
    const map = await mount(
      `<cairn-map ${SIZE}>${slots.map((slot) => `<button slot="${slot}">x</button>`).join('')}</cairn-map>`,
    );
    const corners = [...map.children].map((child) => {
      const [x, y] = at(child);
      expect(document.elementFromPoint(x, y)).to.equal(child);
      return `${y < 60 ? 'top' : 'bottom'}-${x < 200 ? 'start' : 'end'}`;
    });
    expect(corners).to.deep.equal(slots);
  });

  it('follows the device’s colour scheme unless it has a theme', async () => {
    const map = await mountMap();
    const brightness = async () => (await pixelsOf(await map.toImage())).at({ x: 150, y: 110 })[1];
    expect(await brightness()).to.be.above(180);
    await emulateMedia({ colorScheme: 'dark' });
    await until(async () => (await brightness()) < 90);
    map.theme = 'light';
    expect(await brightness()).to.be.above(180);
  });

  it('says which attribute it cannot read, and stays where it was', async () => {
    const map = await mount(`<cairn-map lat="48" zoom="4" ${SIZE}></cairn-map>`);
    const error = nextEvent(map, 'cairn-error');
    map.setAttribute('lat', '51,128');
    expect((await error).code).to.equal('invalid-argument');
    await until(() => shadowText(map).includes('lat must be a number'));
    expect(map.lat).to.equal(48);
  });

  it('keeps its layers and the page’s own through changes of basemap, and says why one fails', async () => {
    const map = await mountMap('', PIN);
    map.maplibre.addLayer({ id: 'own', type: 'background', paint: { 'background-opacity': 0 } });
    const error = nextEvent(map, 'cairn-error');
    map.basemap = '/missing.pmtiles';
    await map.ready;
    expect((await error).message).to.contain('missing.pmtiles');
    expect(shadowText(map)).to.contain('missing.pmtiles');
    map.basemap = '/demo/astana.pmtiles';
    await map.ready;
    expect(shadowText(map)).to.contain('OpenStreetMap').and.not.contain('missing');
    expect(map.maplibre.getLayer('own')).to.be.an('object');
    expect(await pinPixels(map)).to.be.above(200);
  });

  it('moves the page’s layers on a basemap’s source over to the next basemap', async () => {
    const map = await mountMap('basemap="/demo/astana.pmtiles"');
    map.moveTo({ lat: 51.128, lon: 71.43, zoom: 15 });
    const { source } = map.maplibre.getStyle().layers.find((layer) => layer['source-layer'] === 'building');
    const paint = { 'fill-color': '#ff00ff' };
    map.maplibre.addLayer({ id: 'own', type: 'fill', source, 'source-layer': 'building', paint });
    const before = map.maplibre.getSource(source);
    map.basemap = await (await fetch('/demo/astana.pmtiles')).blob();
    await map.ready;
    expect(map.maplibre.getSource(source) === before).to.equal(false);
    expect(await pinPixels(map)).to.be.above(200);
    map.basemap = undefined;
    await map.ready;
    expect(map.maplibre.getSource(source)).to.equal(undefined);
  });

  it('answers for the size that it has in the page, with no wait', async () => {
    const box = await mount('<div hidden></div>');
    const map = Object.assign(document.createElement('cairn-map'), { lat: 48, lon: 68, zoom: 4 });
    map.style.cssText = 'width:600px;height:200px';
    box.hidden = false;
    box.append(map);
    expect(map.toPixel({ lat: 48, lon: 68 })).to.deep.equal({ x: 300, y: 100 });
    map.style.width = '500px';
    expect(map.size).to.deep.equal({ width: 500, height: 200 });
    map.remove();
  });

  it('keeps a message readable on a tiny map', async () => {
    const map = await mount('<cairn-map lat="north" style="width:120px;height:160px"></cairn-map>');
    const message = await until(() => map.shadowRoot.querySelector('.notices .notice > span'));
    expect(message.offsetWidth).to.be.above(90);
  });

  for (const restored of [true, false]) {
    it(`keeps its layers when a lost WebGL context is ${restored ? 'restored' : 'never restored'}`, async () => {
      const map = await mountMap('', PIN);
      map.maplibre.addLayer({ id: 'own', type: 'background', paint: { 'background-opacity': 0 } });
      const canvas = map.maplibre.getCanvas();
      const extension = canvas.getContext('webgl2').getExtension('WEBGL_lose_context');
      extension.loseContext();
      await nextEvent(canvas, 'webglcontextlost');
      if (restored) setTimeout(() => extension.restoreContext());
      expect(await pinPixels(map)).to.be.above(200);
      expect(map.maplibre.getLayer('own')).to.be.an('object');
    });
  }

  it('keeps running when moved in the page, frees its context when removed, and comes back', async () => {
    const map = await mountMap('', PIN);
    const { maplibre, parentElement } = map;
    const context = maplibre.getCanvas().getContext('webgl2');
    parentElement.appendChild(document.createElement('section')).append(map);
    expect(await pinPixels(map)).to.be.above(200);
    expect(map.maplibre).to.equal(maplibre);
    map.remove();
    await until(() => !map.maplibre && context.isContextLost());
    parentElement.append(map);
    await map.ready;
    expect(await pinPixels(map)).to.be.above(200);
  });

  it('starts 30 maps as they are scrolled to, on no more than 6 contexts', async () => {
    const one = '<cairn-map style="height:120px;width:160px;float:left" zoom="0" hide-layers="labels"></cairn-map>';
    const box = await mount(`<div>${`<div style="height:1000px">${one.repeat(10)}</div>`.repeat(3)}</div>`);
    const maps = [...box.querySelectorAll('cairn-map')];
    const running = () => maps.filter((map) => map.maplibre);
    const isShown = (map) => map.maplibre ?? map.shadowRoot.querySelector('canvas.snapshot');
    for (const first of [0, 10, 20]) {
      const group = maps.slice(first, first + 10);
      expect(group.some(isShown) && first > 0).to.equal(false);
      group[0].scrollIntoView();
      await Promise.all(group.map((map) => map.ready));
      await until(() => group.every(isShown));
      expect(running().length).to.be.at.most(6);
    }
    const suspended = maps.slice(20).find((map) => !map.maplibre);
    suspended.focus();
    await until(() => suspended.maplibre);
    await maps[0].ready;
    expect(!!maps[0].maplibre, 'a paused map runs again once it is ready').to.equal(true);
    scrollTo(0, 0);
  }).timeout(180_000);

  describe('toImage', () => {
    it('draws a map that is not in the page, fitted to its content', async () => {
      const map = document.createElement('cairn-map');
      map.innerHTML = `${PIN}<cairn-marker lat="-30" lon="20" color="#00ffff"></cairn-marker>`;
      const pixels = await pixelsOf(await map.toImage({ width: 320, height: 300 }));
      expect([pixels.width, pixels.height, map.isConnected]).to.deep.equal([320, 300, false]);
      expect(Math.min(pixels.count('#ff00ff'), pixels.count('#00ffff'))).to.be.above(200);
    });

    it('takes pictures of several sizes at once, and leaves the map as it was', async () => {
      const box = document.createElement('div');
      box.innerHTML = `<cairn-map>${PIN}</cairn-map>`;
      const map = box.firstChild;
      const pictures = await Promise.all([200, 300].map((width) => map.toImage({ width, height: 200 }).then(pixelsOf)));
      expect(pictures.map(({ width }) => width)).to.deep.equal([200, 300]);
      expect(pictures[1].count('#ff00ff')).to.be.above(200);
      expect([map.parentNode === box, map.style.width, map.autoFit]).to.deep.equal([true, '', false]);
      map.moveTo({ lat: -30, lon: -60, zoom: 5 });
      expect(await pinPixels(map)).to.equal(0);
    });

    it('draws a hidden map at the size asked for', async () => {
      const map = await mount(`<cairn-map lat="48" lon="68" zoom="4" hidden>${PIN}</cairn-map>`);
      const pixels = await pixelsOf(await map.toImage({ width: 120, height: 160 }));
      expect([pixels.width, pixels.height, pixels.is({ x: 60, y: 70 }, '#ff00ff')]).to.deep.equal([120, 160, true]);
    });

    it('rejects if the map is removed first', async () => {
      const map = await mount(`<cairn-map ${SIZE}></cairn-map>`);
      const never = () => new Promise(() => {});
      map.basemap = Object.assign(new Blob(['PMTiles']), { slice: () => ({ arrayBuffer: never }), arrayBuffer: never });
      const picture = failure(map.toImage());
      map.remove();
      expect((await picture).name).to.equal('AbortError');
    });

    it('gives what has loaded so far, tells when there is more, and can be aborted', async () => {
      const map = await mount(`<cairn-map lat="48" lon="68" ${SIZE}>${PIN}</cairn-map>`);
      const updated = nextEvent(map, 'cairn-content-update');
      const controller = new AbortController();
      const aborted = failure(map.toImage({ signal: controller.signal }));
      const early = await pixelsOf(await map.toImage({ complete: false }));
      controller.abort();
      expect([early.width, early.count('#ff00ff')]).to.deep.equal([400, 0]);
      expect((await aborted).name).to.equal('AbortError');
      await updated;
      expect(await pinPixels(map)).to.be.above(200);
    });
  });
});
