import { expect } from 'chai';
import '../../src/elements/compass/index.js';
import { LandmarkStore } from '../../src/landmarks/index.js';
import { freshName, HERE, standing } from '../device/support.js';
import { expectAccessible, mount, nextEvent, shadowText, until } from '../support/dom.js';
import { press, type } from '../support/input.js';

async function facing(heading, attributes = '') {
  const { emulator } = await standing({ heading, pitch: 10 });
  const compass = await mount(
    `<cairn-compass device="${emulator.name}" store="${freshName()}" ${attributes}></cairn-compass>`,
  );
  await until(() => compass.heading === heading);
  return { emulator, compass };
}
const turnOf = (compass, part) => parseFloat(compass.shadowRoot.querySelector(`[part=${part}]`).style.rotate);
const shows = (compass, text) => until(() => shadowText(compass).includes(text));

describe('<cairn-compass>', () => {
  it('turns its card by minus the heading, the short way round', async () => {
    const { emulator, compass } = await facing(170);
    expect(turnOf(compass, 'card')).to.equal(-170);
    for (const [heading, turn] of [
      [260, -260],
      [350, -350],
      [0, -360],
      [10, -370],
    ]) {
      await emulator.set({ heading });
      await until(() => turnOf(compass, 'card') === turn);
    }
    expect(shadowText(compass)).to.contain('10° N').and.contain('True north').and.contain('Pitch 10°');
    await expectAccessible(compass);
  });

  it('points to a named target with its distance, and says when there is no such landmark', async () => {
    const { compass } = await facing(200, 'target="mecca"');
    await shows(compass, '4,287 km · 232°');
    expect(turnOf(compass, 'pointer')).to.be.closeTo(32, 0.6);
    compass.target = 'Atlantis';
    expect((await nextEvent(compass, 'cairn-error')).code).to.equal('not-found');
    await shows(compass, 'no landmark “Atlantis”');
  });

  it('fits 120 by 160 pixels, where keys alone save a place and go round the targets', async () => {
    const { compass } = await facing(0);
    compass.style.width = '120px';
    compass.focus();
    for (const [key, name] of [
      ['ArrowRight', 'Eiffel Tower'],
      ['ArrowLeft', 'No target'],
      ['ArrowLeft', 'Statue of Liberty'],
    ]) {
      await press(key);
      await shows(compass, name);
    }
    await shows(compass, 'km');
    expect(compass.offsetHeight).to.be.at.most(160);
    await press('Enter');
    await until(() => compass.shadowRoot.activeElement?.localName === 'input');
    await type('Camp');
    await press('Enter');
    await shows(compass, 'Saved “Camp”');
    const store = await LandmarkStore.open(compass.store);
    expect((await store.find())[0]).to.deep.include({ name: 'Camp', ...HERE, properties: { emulated: true } });
    store.close();
    await press('ArrowRight');
    await press('ArrowRight');
    await until(() => compass.target?.name === 'Camp');
  });

  it('shows all of its badge where that overlaps the dial, in a corner of a map', async () => {
    const { compass } = await facing(0, 'slot="top-end"');
    const badge = compass.shadowRoot.querySelector('[part=emulated]');
    const { x, y, width } = badge.getBoundingClientRect();
    expect(compass.shadowRoot.elementFromPoint(x + width / 2, y + 2) === badge).to.equal(true);
  });

  it('changes nothing on screen for a tremble', async () => {
    const { emulator, compass } = await facing(40);
    const changes = [];
    new MutationObserver((records) => changes.push(...records)).observe(
      compass.shadowRoot.querySelector('[part=card]'),
      {
        attributes: true,
      },
    );
    for (const heading of [40.2, 39.7, 40.1, 50]) await emulator.set({ heading });
    await until(() => turnOf(compass, 'card') === -50 && changes.length);
    expect(changes).to.have.length(1);
  });
});
