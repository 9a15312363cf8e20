import { expect } from 'chai';
import { addressesIn } from '../../src/elements/figure/sources.js';
import '../../src/elements/layout3d/index.js';
import { standing } from '../device/support.js';
import { bytesAt, gltfSquare } from '../micro3d/support.js';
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
import { at, press, touchDrag } from '../support/input.js';
import { pixelsOf } from '../support/pixels.js';

const ROBOT = 'src="/demo/robot.mbac" texture="/demo/robot.bmp" actions="/demo/robot.mtra"';
const HAT = '#ffc928';

const contexts = [];
const { getContext } = HTMLCanvasElement.prototype;
HTMLCanvasElement.prototype.getContext = function (type, ...rest) {
  const context = getContext.call(this, type, ...rest);
  if (type === 'webgl2' && !contexts.includes(context)) contexts.push(context);
  return context;
};
const liveContexts = () => contexts.filter((context) => !context.isContextLost());

const markup = (own = '', figure = '', style = 'width: 120px; height: 160px') =>
  `<cairn-layout3d unlit style="${style}" ${own}><cairn-figure ${ROBOT} ${figure}></cairn-figure></cairn-layout3d>`;

async function robot(...parts) {
  const loaded = nextEvent(document, 'cairn-load');
  const viewer = await mount(markup(...parts));
  await loaded;
  return { viewer, figure: viewer.firstElementChild };
}

/** What is on the screen now, without asking for a new drawing. */
const onScreen = (viewer) => pixelsOf(viewer.shadowRoot.querySelector('canvas'));
const degreesOf = ({ layout }) => layout.angles.map((angle) => Math.round((angle * 360) / 4096));
const frames = async (count) => {
  while (count--) await new Promise(requestAnimationFrame);
};
const fileAt = async (name) => new File([await bytesAt(`/demo/${name}`)], name);

function countDraws(viewer) {
  const context = viewer.shadowRoot.querySelector('canvas').getContext('2d');
  const draws = { count: 0 };
  context.drawImage = (...given) => {
    draws.count++;
    CanvasRenderingContext2D.prototype.drawImage.apply(context, given);
  };
  return draws;
}

describe('cairn-layout3d', () => {
  it('has drawn a figure by cairn-load, then draws only what changes', async () => {
    const { viewer, figure } = await robot();
    expect((await onScreen(viewer)).count(HAT)).to.be.above(200);
    await frames(3);
    const draws = countDraws(viewer);
    await frames(5);
    expect(draws.count).to.equal(0);
    figure.figure.pattern = 0;
    await until(async () => !(await onScreen(viewer)).count(HAT));
    viewer.layout.rotateY(100);
    await until(() => draws.count === 2);
  });

  it('plays only while it is in view', async () => {
    await emulateMedia({ reducedMotion: 'no-preference' });
    const { viewer, figure } = await robot('', 'autoplay', 'width: 60px; height: 80px; margin-top: 300vh');
    await frames(4);
    expect([figure.paused, figure.time]).to.eql([false, 0]);
    viewer.style.marginTop = 0;
    await until(() => figure.time > 0);
    Object.assign(figure, { once: true, rate: 20 });
    await nextEvent(figure, 'cairn-action-end');
    expect([figure.paused, figure.figure.frameIndex]).to.eql([true, 20 * 65536]);
    expect([figure.time, figure.duration, figure.actionList[0].duration]).to.eql([1000, 1000, 1000]);
  });

  it('can be used with keys alone on a small screen', async () => {
    const { viewer, figure } = await robot('rotate-x="0" rotate-y="0"');
    const hat = async () => (await pixelsOf(await viewer.toImage())).count(HAT);
    const before = await hat();
    viewer.focus();
    await press('1');
    expect(await hat()).to.be.closeTo(before * 0.64, before * 0.12);
    for (const key of ['ArrowRight', '6', '8', '9', '7']) await press(key);
    expect([degreesOf(viewer), figure.actionIndex, figure.shownPatterns]).to.eql([[15, 30, 0], 1, []]);
    for (const key of ['0', '5']) await press(key);
    expect([degreesOf(viewer), figure.paused]).to.eql([[0, 0, 0], false]);
  });

  it('has angles and a zoom that follow a person, can be set back, and are what a reset returns to', async () => {
    const { viewer } = await robot('rotate-y="0" zoom="2"');
    const view = () => [viewer.rotateX, viewer.rotateY, viewer.rotateZ, viewer.zoom];
    expect(view()).to.eql([12, 0, 0, 2]);
    viewer.focus();
    for (const key of ['6', '3']) await press(key);
    expect(viewer.rotateY).to.be.closeTo(15, 0.1);
    expect([viewer.zoom, viewer.getAttribute('zoom')]).to.eql([2.5, '2']);
    Object.assign(viewer, { rotateY: 0, zoom: 3 });
    expect(view()).to.eql([12, 0, 0, 3]);
    await viewer.updateComplete;
    expect(degreesOf(viewer)).to.eql([12, 0, 0]);
    for (const key of ['8', '1', '0']) await press(key);
    expect(view()).to.eql([12, 0, 0, 3]);
    viewer.layout.rotateZ(1024);
    viewer.zoom = undefined;
    await viewer.updateComplete;
    expect(view()).to.eql([12, 0, 90, 1]);
  });

  it('is reset to an angle that was set after a person turned a layout of the page’s own', async () => {
    const { viewer } = await robot();
    viewer.layout = new viewer.layout.constructor();
    viewer.focus();
    await press('6');
    await Object.assign(viewer, { rotateY: 90 }).updateComplete;
    await press('6');
    viewer.reset();
    expect(viewer.rotateY).to.equal(90);
  });

  it('turns under a finger by the same amount inside a CSS scale, and stays sharp', async () => {
    const style = 'width: 120px; height: 160px; scale: 2; transform-origin: 0 0';
    const { viewer } = await robot('rotate-x="0" rotate-y="0"', '', style);
    expect((await onScreen(viewer)).width).to.equal(240);
    await touchDrag([at(viewer), at(viewer, { x: 180, y: 160 })]);
    await until(() => degreesOf(viewer)[1] === 50);
  });

  it('zooms by the wheel only once it has the focus', async () => {
    const { viewer } = await robot();
    const roll = () => {
      const wheel = new WheelEvent('wheel', { deltaY: -200, bubbles: true, cancelable: true });
      viewer.shadowRoot.querySelector('canvas').dispatchEvent(wheel);
      return [wheel.defaultPrevented, viewer.zoom > 1];
    };
    expect(roll()).to.eql([false, false]);
    viewer.focus();
    expect(roll()).to.eql([true, true]);
  });

  it('zooms under a pinch, and pans under two fingers', async () => {
    const { viewer } = await robot('without-controls', '', 'width: 300px; height: 300px');
    const path = (from, to) => [from, to].map((x) => at(viewer, { x, y: 150 }));
    async function leftEdge() {
      await frames(2);
      const picture = await onScreen(viewer);
      const differs = (x) => String(picture.at({ x, y: 150 })) !== String(picture.at({ x: 0, y: 150 }));
      return [...Array(300).keys()].find(differs);
    }
    const angles = degreesOf(viewer);
    await touchDrag(path(120, 90), path(180, 210));
    await until(() => Math.abs(viewer.zoom - 2) < 0.05);
    const before = await leftEdge();
    await touchDrag(path(60, 120), path(140, 200));
    await until(async () => Math.abs((await leftEdge()) - before - 60) < 10);
    expect(degreesOf(viewer)).to.eql(angles);
  });

  it('has accessible controls for patterns, actions and time', async () => {
    const { viewer, figure } = await robot('', '', 'width: 340px; height: 220px');
    await expectAccessible(viewer);
    button(viewer, 'Pattern 1').click();
    const [select, slider] = ['select', 'input'].map((tag) => viewer.shadowRoot.querySelector(tag));
    Object.assign(select, { selectedIndex: 1 }).dispatchEvent(new Event('change'));
    await figure.updateComplete;
    Object.assign(slider, { value: 50 }).dispatchEvent(new Event('input'));
    await figure.updateComplete;
    expect([figure.shownPatterns, figure.figure.actionIndex, figure.figure.frameIndex]).to.eql([[2], 1, 14 * 65536]);
  });

  it('shares one context, replaces it when it is lost, and frees it with the last viewer', async () => {
    const viewers = [(await robot()).viewer, (await robot()).viewer];
    expect(liveContexts()).to.have.length(1);
    const draws = countDraws(viewers[0]);
    liveContexts()[0].getExtension('WEBGL_lose_context').loseContext();
    await until(async () => draws.count && liveContexts().length && (await onScreen(viewers[0])).count(HAT) > 200);
    for (const viewer of viewers) viewer.remove();
    await until(() => !liveContexts().length);
    document.body.append(viewers[0]);
    await nextEvent(viewers[0], 'cairn-load');
    expect((await onScreen(viewers[0])).count(HAT)).to.be.above(200);
    viewers[0].remove();
  });

  it('opens dropped files by their content, and takes a texture later', async () => {
    const viewer = await mount('<cairn-layout3d unlit style="width: 120px; height: 160px"></cairn-layout3d>');
    const dataTransfer = new DataTransfer();
    for (const name of ['robot.mtra', 'robot.mbac']) dataTransfer.items.add(await fileAt(name));
    viewer.dispatchEvent(new DragEvent('drop', { dataTransfer, cancelable: true }));
    expect((await nextEvent(viewer, 'cairn-load')).warnings[0].code).to.equal('missing-texture');
    await viewer.open([await fileAt('robot.bmp')]);
    expect((await onScreen(viewer)).count(HAT)).to.be.above(200);
    expect((await failure(viewer.open([new File(['hello'], 'notes.txt')]))).code).to.equal('unknown-format');
  });

  it('plays a glTF animation by name, and refuses what it cannot decode or find', async () => {
    const viewer = await mount(
      '<cairn-layout3d unlit rotate-y="0" style="width: 120px; height: 80px"></cairn-layout3d>',
    );
    await viewer.open(gltfSquare({ extensionsUsed: ['KHR_draco_mesh_compression'] }));
    const isRedAt = async (x) => (await pixelsOf(await viewer.toImage())).is({ x, y: 40 }, '#ff0000');
    expect([await isRedAt(36), await isRedAt(84)]).to.eql([true, false]);
    Object.assign(viewer.firstElementChild, { action: 'Slide', time: 2000 });
    expect([await isRedAt(36), await isRedAt(84)]).to.eql([false, true]);
    for (const [files, message] of [
      [gltfSquare({ extensionsRequired: ['KHR_draco_mesh_compression'] }), 'Draco'],
      [gltfSquare({ nodes: [{ children: [0] }] }), 'tree'],
      [gltfSquare({ buffers: [{ uri: 'https://example.invalid/far.bin' }] }), 'far.bin is missing'],
    ]) {
      expect((await failure(viewer.open(files))).message).to.include(message);
      await until(() => shadowText(viewer).includes(message));
    }
  });

  it('names a wrong attribute, and recovers when it is corrected', async () => {
    const { viewer, figure } = await robot();
    const errors = recordEvents(viewer, 'cairn-error');
    for (const [element, name, message] of [
      [viewer, 'zoom', 'zoom must be'],
      [figure, 'action', 'no action “big”'],
    ]) {
      element.setAttribute(name, 'big');
      await until(() => shadowText(viewer).includes(message));
      element.removeAttribute(name);
      await until(() => !shadowText(viewer).includes(message));
    }
    expect(errors.map(({ code }) => code)).to.eql(['invalid-argument', 'invalid-argument']);
  });

  it('holds sprites in their places as the device that it follows turns', async () => {
    const { emulator } = await standing({ heading: 0, pitch: 0 });
    const viewer = await mount(`
      <cairn-layout3d follow device="${emulator.name}" style="width: 100px; height: 100px">
        <cairn-sprite texture="/demo/sprites.bmp" region="58 70 8 8" z="-100" size="pixel" width="30"></cairn-sprite>
        <cairn-sprite texture="/demo/sprites.bmp" region="0 0 4 4" z="100" size="pixel"></cairn-sprite>
      </cairn-layout3d>`);
    const isNorthAt = async (pixel) => (await pixelsOf(await viewer.toImage())).is(pixel, '#e03e36');
    await until(() => isNorthAt({ x: 50, y: 3 }));
    await emulator.set({ heading: 90 });
    await until(() => isNorthAt({ x: 3, y: 50 }));
  });

  it('divides a list of textures without breaking names that hold spaces or commas', () => {
    expect(addressesIn('my face.bmp  b.PNG?v=2,c.jpg, /d, /e')).to.eql([
      'my face.bmp',
      'b.PNG?v=2',
      'c.jpg',
      '/d',
      '/e',
    ]);
    expect(addressesIn('data:image/png;base64,AAAA')).to.have.length(1);
  });
});
