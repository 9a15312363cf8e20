import { expect } from 'chai';
import { html } from 'lit';
import '../../src/elements/location/index.js';
import '../../src/elements/map/index.js';
import '../../src/elements/route/index.js';
import { HERE, standing } from '../device/support.js';
import { at, road, town } from '../navigation/routing/town.js';
import { button, mount, recordEvents, shadowText, until } from '../support/dom.js';
import { fakeScreen } from '../support/screen.js';

const shows = (element, text) => until(() => shadowText(element).includes(text));

async function recording(wrap = (markup) => markup) {
  const { emulator } = await standing();
  const root = await mount(wrap(`<cairn-location device="${emulator.name}" interval="20" track></cairn-location>`));
  const element = root.querySelector('cairn-location') ?? root;
  await until(() => element.fix?.valid);
  await element.startRecording();
  await element.updateComplete;
  return { root, element, emulator };
}

describe('keeping the screen awake', () => {
  const screen = fakeScreen();
  const holds = (count) => until(() => screen.locks.size === count);

  it('holds a lock only while recording, and takes it again when the page is shown', async () => {
    const { element } = await recording();
    await holds(1);
    screen.hide();
    await holds(0);
    screen.showAfter(1000);
    for (const property of ['withoutWakeLock', 'paused']) {
      await holds(1);
      element[property] = true;
      await holds(0);
      element[property] = false;
    }
    await holds(1);
    await element.stopRecording();
    await holds(0);
    await element.startRecording();
    await holds(1);
    element.remove();
    await holds(0);
  });

  it('records after a refusal, and asks again only at the next tap', async () => {
    screen.refuses = true;
    const { element, emulator } = await recording();
    const errors = recordEvents(element, 'cairn-error');
    await emulator.moveTo({ ...HERE, lat: 51.129 });
    await shows(element, 'Recording · 111 m');
    expect([screen.requests, errors]).to.deep.equal([1, []]);
    screen.refuses = false;
    document.body.dispatchEvent(new PointerEvent('pointerup', { bubbles: true }));
    await holds(1);
  });

  it('tells the page of every gap, and the person of a long one', async () => {
    const { element } = await recording();
    const gaps = recordEvents(element, 'cairn-gap');
    screen.hide();
    screen.showAfter(1000);
    await element.updateComplete;
    expect(shadowText(element)).not.to.contain('hidden');
    screen.hide();
    screen.showAfter(240_000);
    expect(gaps.map(({ duration }) => Math.floor(duration / 1000))).to.deep.equal([1, 240]);
    await shows(element, 'This page was hidden for 4 min');
    button(element, 'Dismiss').click();
    await until(() => !shadowText(element).includes('hidden'));
  });

  it('says so on the map, and counts afresh once that is dismissed', async () => {
    const { root } = await recording((markup) => `<cairn-map>${markup}</cairn-map>`);
    for (const seconds of [40, 20]) {
      screen.hide();
      screen.showAfter(seconds * 1000);
      await shows(root, `hidden for ${seconds} sec`);
      button(root, 'Dismiss').click();
      await until(() => !shadowText(root).includes('hidden'));
    }
  });

  it('does not join the points on the two sides of a gap', async () => {
    const { element, emulator } = await recording();
    const lengths = async () =>
      (await (await element.exportTrack()).text())
        .split('<trkseg>')
        .slice(1)
        .map((segment) => segment.split('<trkpt').length - 1);
    await emulator.moveTo({ ...HERE, lat: 51.129 });
    await shows(element, 'Recording · 111 m');
    screen.hide();
    screen.showAfter(60_000);
    await emulator.moveTo({ ...HERE, lat: 51.13 });
    await until(() => element.fix.lat === 51.13);
    await emulator.moveTo({ ...HERE, lat: 51.131 });
    await until(() => element.fix.lat === 51.131);
    expect(await lengths()).to.deep.equal([2, 2]);
    expect(shadowText(element)).to.match(/Recording · 22[23] m/);
  });

  it('holds a lock while navigating, until the device arrives', async () => {
    const { emulator } = await standing();
    const [archive, waypoints] = [town([road('100,100 600,100')]), [at(100, 100), at(600, 100)]];
    await emulator.moveTo(waypoints[0]);
    const route = await mount(
      html`<cairn-route .archive=${archive} .waypoints=${waypoints} .device=${emulator.name}></cairn-route>`,
    );
    await until(() => route.route);
    expect(screen.requests).to.equal(0);
    route.navigating = true;
    await holds(1);
    const gaps = recordEvents(route, 'cairn-gap');
    screen.hide();
    screen.showAfter(60_000);
    expect(gaps).to.have.length(1);
    await holds(1);
    await emulator.set({ rate: 20 });
    await route.drive();
    await shows(route, 'You have arrived');
    await holds(0);
  });
});
