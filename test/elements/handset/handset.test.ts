import { expect } from 'chai';
import { CairnHandset } from '../../../src/elements/handset/index.js';
import { standing } from '../../device/support.js';
import { expectAccessible, failure, nextEvent, recordEvents, shadowText, until } from '../../support/dom.js';
import { emulateMedia, skipForLackOf } from '../../support/engine.js';
import { at, devtools } from '../../support/input.js';
import { pixelsOf } from '../../support/pixels.js';
import { handsetOf } from './support.js';

async function colorAt(element) {
  const [x, y] = at(element);
  const { data } = await devtools('Page.captureScreenshot', { clip: { x, y, width: 2, height: 2, scale: 1 } });
  return (await pixelsOf(await (await fetch(`data:image/png;base64,${data}`)).blob())).at({ x: 0, y: 0 });
}

describe('<cairn-handset>', () => {
  it('keeps the screen’s true size at any scale, and rotates', async () => {
    const { handset, find } = await handsetOf('model="t720"');
    const size = () => [find('.screen').offsetWidth, find('.screen').offsetHeight];
    const { right, bottom } = find('.screen').getBoundingClientRect();
    expect(size()).to.deep.equal([120, 160]);
    expect(handset.toScreen({ clientX: right, clientY: bottom }).y).to.be.closeTo(160, 0.1);
    await expectAccessible(handset);
    await Object.assign(handset, { model: 'tablet', landscape: true }).updateComplete;
    expect(size()).to.deep.equal([1024, 768]);
  });

  it('says so when the server refuses its page', async () => {
    if (!('responseStatus' in PerformanceNavigationTiming.prototype)) skipForLackOf('the status of a navigation');
    const failed = nextEvent(document, 'cairn-error');
    const { handset } = await handsetOf('src="/no-such-page.html"');
    expect((await failed).code).to.equal('page-failed');
    await until(() => shadowText(handset).includes('/no-such-page.html: the server answered 404'));
  });

  it('shows each display’s colour depth, unless told not to', async () => {
    const patch = 'style="height:30px;background:#fee3ce"';
    const { handset } = await handsetOf('model="t720"', `<div ${patch}></div><div slot="external" ${patch}></div>`);
    expect(await colorAt(handset.firstChild)).to.deep.equal([0xf0, 0xe0, 0xc0]);
    await Object.assign(handset, { closed: true }).updateComplete;
    expect(await colorAt(handset.lastChild)).to.deep.equal([255, 255, 255]);
    await Object.assign(handset, { fullColor: true }).updateComplete;
    expect(await colorAt(handset.lastChild)).to.deep.equal([0xfe, 0xe3, 0xce]);
  });

  it('has nine lines or seven, and a backlight that a key wakes', async () => {
    const { handset, find, clock } = await handsetOf('model="t720" backlight="auto"');
    const lines = () =>
      Math.round(find('.content').clientHeight / parseFloat(getComputedStyle(find('.content')).lineHeight));
    expect(lines()).to.equal(9);
    clock.tick(15_000);
    await Object.assign(handset, { zoomed: true }).updateComplete;
    expect([lines(), !!find('.unlit')]).to.deep.equal([7, true]);
    handset.press('5');
    await until(() => !find('.unlit'));
  });

  it('names an unknown model, and draws it once it is defined', async () => {
    const { handset, find } = await handsetOf('model="mine"');
    expect(shadowText(handset)).to.contain('There is no model “mine”');
    expect((await failure(() => CairnHandset.defineModel('mine', {}))).code).to.equal('invalid-argument');
    CairnHandset.defineModel('mine', CairnHandset.models.e380);
    await until(() => find('.screen')?.offsetWidth === 128);
  });

  it('shows outer content while closed and requested, and returns to it after an alert', async () => {
    const { handset, clock } = await handsetOf('model="t720"', '<b slot="external">a</b><b slot="external">b</b>');
    const { external } = handset;
    const log = [];
    for (const name of ['show', 'hide'])
      handset.addEventListener(`cairn-external-${name}`, ({ detail }) =>
        log.push(`${name} ${detail.content.textContent}`),
      );
    expect(external).to.include({
      width: 96,
      height: 32,
      colors: 2,
      isColor: false,
      shown: false,
      current: handset.firstChild,
    });
    const steps = [
      () => (handset.closed = true),
      () => external.release(),
      () => external.request(),
      () => external.alert('!', { timeout: 500, next: handset.children[1] }),
      () => clock.tick(499),
      () => (log.push('late'), clock.tick(1)),
      () => (handset.closed = false),
    ];
    for (const step of steps) await (step(), handset.updateComplete);
    expect(log.join()).to.equal('show a,hide a,show a,hide a,show !,late,hide !,show b,hide b');
  });

  it('shares flip, battery and lights through its device, in version 1 of the format', async () => {
    const { emulator } = await standing({ battery: 40 });
    await emulator.share({ 'handset/1/closed': true, 'handset/1/light-3': { color: 1, wanted: true } });
    const one = await handsetOf(`model="v600" full-color device="${emulator.name}"`);
    const two = await handsetOf(`model="v600" full-color device="${emulator.name}"`);
    await until(() => one.handset.closed && two.find('[aria-label="Battery 40%"]'));
    expect(two.handset.lights.region(3).shining).to.equal(0xffffff);
    one.handset.closed = false;
    one.handset.lights.region(4).setColor('#f00');
    one.handset.lights.region(4).takeControl();
    await until(() => !two.handset.closed && two.handset.lights.region(4).shining === 0xff0000);
  });
});

describe('a handset’s lights', () => {
  it('are the model’s regions, white or of four bits a channel, and otherwise blank', async () => {
    const { lights } = (await handsetOf('model="e380"')).handset;
    expect(lights.regions.join()).to.equal('Display,Navigation Keypad,Numeric Keypad,Sideband');
    expect((await failure(() => lights.region(1).color)).code).to.equal('no-color');
    for (const region of lights.regions) region.setColor(0xff1e83ce);
    expect(lights.regions.map(({ color }) => color)).to.deep.equal([0xffffff, 0x1188cc, 0xffffff, 0x1188cc]);
    const blank = lights.region(9);
    expect([blank.id, blank.setColor(1), blank.takeControl(), blank.color]).to.deep.equal([0, 'queued', 'queued', 0]);
  });

  it('ignore changes within 200 ms, and glow while controlled', async () => {
    const { handset, clock, find } = await handsetOf('model="e390" full-color');
    const band = handset.lights.region('Left Sideband');
    expect([band.setColor(1), band.setColor(0xff), band.takeControl(), band.setColor(2)].join()).to.equal(
      'queued,queued,success,ignored',
    );
    clock.tick(200);
    expect(band.setColor(0xff00)).to.equal('success');
    clock.tick(199);
    expect([band.setColor(3), band.takeControl()].join()).to.equal('ignored,ignored');
    await until(() => find('[data-light="3"]').style.color === 'rgb(0, 255, 0)');
    band.releaseControl();
    expect([band.shining, band.setColor(4)]).to.deep.equal([undefined, 'queued']);
  });

  it('keep only the latest colour while a call has them', async () => {
    const { handset, clock } = await handsetOf('model="v600"');
    const ring = handset.lights.region(4);
    handset.lights.interrupt('Call', '#00f');
    expect(ring.takeControl()).to.equal('queued');
    for (const color of ['#f00', '#0f0']) expect((clock.tick(200), ring.setColor(color))).to.equal('queued');
    expect(ring.shining).to.equal(0xff);
    handset.press('end');
    expect(ring.shining).to.equal(0xff00);
  });
});

describe('a handset’s touch screen', () => {
  async function touching() {
    const made = await handsetOf('model="series40" full-color', '<div style="height:3000px"></div>');
    const finger = (type, x, y) => {
      const { left, top, width } = made.find('.screen').getBoundingClientRect();
      const init = {
        clientX: left + (x * width) / 240,
        clientY: top + (y * width) / 240,
        isPrimary: true,
        bubbles: true,
        composed: true,
      };
      made.handset.firstChild.dispatchEvent(new PointerEvent(`pointer${type}`, init));
    };
    return { ...made, finger };
  }

  it('tells taps, long presses, drags and drops to the zone they start in', async () => {
    const { handset, clock, finger } = await touching();
    const heard = [];
    handset.watchGestures(({ type }) => heard.push(type), { area: { x: 0, y: 0, width: 100, height: 100 } });
    for (const [x, ms] of [
      [150, 0],
      [50, 599],
      [50, 1200],
    ]) {
      finger('down', x, 50);
      clock.tick(ms);
      finger('up', x, 50);
    }
    finger('down', 50, 50);
    finger('move', 150, 50);
    clock.tick(300);
    finger('up', 150, 50);
    expect(heard.join()).to.equal('tap,long-press,long-press-repeat,long-press-repeat,drag,drop');
  });

  it('gives a flick’s direction and speed, and scrolls on by it', async () => {
    await emulateMedia({ reducedMotion: 'no-preference' });
    const { handset, clock, finger, find } = await touching();
    const gestures = recordEvents(handset, 'cairn-gesture');
    finger('down', 100, 200);
    clock.tick(50);
    finger('move', 100, 150);
    finger('up', 100, 150);
    expect(gestures.at(-1).speed).to.be.closeTo(1000, 1);
    expect(gestures.at(-1).direction).to.equal(0);
    clock.tick(5000);
    expect(find('.content').scrollTop).to.be.closeTo(372, 5);
  });

  it('scrolls less far with more friction, and keeps to a locked axis', async () => {
    const { handset, clock } = await touching();
    const ends = [];
    for (const options of [{ friction: 'low' }, { axis: 'horizontal' }, { friction: 'high', axis: 'vertical' }]) {
      handset.kineticScroll(
        { speed: 1414, direction: 135, ...options },
        ({ x, y, last }) => last && ends.push([x, y].map((each) => Math.round(each / 20))),
      );
      clock.tick(9000);
    }
    expect(ends).to.deep.equal([
      [32, 32],
      [16, 0],
      [0, 8],
    ]);
  });
});
