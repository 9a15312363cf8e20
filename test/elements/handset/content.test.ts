import { expect } from 'chai';
import '../../../src/elements/compass/index.js';
import '../../../src/elements/location/index.js';
import '../../../src/elements/map/index.js';
import { standing } from '../../device/support.js';
import { newStore } from '../../landmarks/support.js';
import { nextEvent, recordEvents, shadowText, until } from '../../support/dom.js';
import { handsetOf } from './support.js';

const MODELS = ['t720', 'v600', 'e380', 'e390', 'series40', 'phone', 'tablet'];

async function compassIn(attributes, others = '') {
  const [{ emulator }, store] = await Promise.all([standing(), newStore([])]);
  const content = `<cairn-compass store="${store.name}" target="Mecca"></cairn-compass>${others}`;
  const shown = await handsetOf(`device="${emulator.name}" ${attributes}`, content);
  const compass = shown.handset.firstElementChild;
  await until(() => shadowText(compass).includes(' km'));
  const labels = () => [...shown.find('.soft').children].map(({ textContent }) => textContent.trim()).join('|');
  return { ...shown, compass, showsKeys: (wanted) => until(() => labels() === wanted) };
}

describe('Cairn’s tags in a handset', () => {
  it('a compass fits every screen, upright and on its side', async () => {
    const { handset, find, compass } = await compassIn('');
    for (const model of MODELS) {
      for (const landscape of [false, true]) {
        await Object.assign(handset, { model, landscape }).updateComplete;
        const { scrollHeight, clientHeight } = find('.content');
        expect(scrollHeight, model).to.equal(clientHeight);
        expect(compass.shadowRoot.querySelector('.dial').offsetHeight, model).to.be.above(clientHeight * 0.4);
      }
    }
  });

  it('a compass saves a place by the soft keys', async () => {
    const { compass, keys, showsKeys } = await compassIn('model="e380"');
    await showsKeys('Save||');
    keys('soft-left');
    await showsKeys('Save||Cancel');
    keys('soft-right');
    await showsKeys('Save||');
    keys('soft-left');
    await until(() => compass.shadowRoot.activeElement?.name === 'name');
    keys('2 3');
    await showsKeys('Save||Clear');
    const saved = nextEvent(compass, 'cairn-place-save');
    keys('soft-left');
    expect((await saved).name.toLowerCase()).to.equal('ad');
  });

  it('the page’s own soft key is not replaced by the compass’s', async () => {
    const { handset, keys, showsKeys } = await compassIn('model="e380"', '<button slot="soft-left">Map</button>');
    const clicks = recordEvents(handset.lastElementChild, 'click');
    await showsKeys('Map||');
    keys('soft-left');
    expect(clicks).to.have.length(1);
  });

  it('“Emulated” is shown once: in the status bar, or else on the tags', async () => {
    const { handset, find } = await compassIn('model="series40"', '<cairn-location></cairn-location>');
    const badges = () => [...handset.children].map((tag) => tag.shadowRoot.querySelector('.badge').checkVisibility());
    expect([find('.status').textContent.trim(), badges()]).to.eql(['Emulated', [false, false]]);
    await Object.assign(handset, { withoutBars: true }).updateComplete;
    expect(badges()).to.eql([true, true]);
  });

  it('the dot on a map does not repeat “Emulated”', async () => {
    const { emulator } = await standing();
    const content =
      '<cairn-map lat="51.128" lon="71.43" zoom="4"><cairn-location label="Van"></cairn-location></cairn-map>';
    const { handset } = await handsetOf(`model="series40" device="${emulator.name}"`, content);
    const map = handset.firstElementChild;
    await map.ready;
    const labels = () => map.maplibre.queryRenderedFeatures().map(({ properties }) => properties.label);
    expect(await until(() => labels().find((label) => label?.startsWith('Van')))).to.equal('Van');
  });

  it('a map’s credit is always visible, and takes under a tenth of the screen', async () => {
    const credit = '© OpenMapTiles © OpenStreetMap contributors';
    const { handset } = await handsetOf('', `<cairn-map attribution="${credit}"></cairn-map>`);
    const map = handset.firstElementChild;
    const credits = await until(() => map.shadowRoot.querySelector('[part=attribution]'));
    for (const model of MODELS) {
      await Object.assign(handset, { model }).updateComplete;
      const share = (credits.offsetWidth * credits.offsetHeight) / (map.offsetWidth * map.offsetHeight);
      expect(share, model).to.be.within(0.001, 0.1);
      expect(credits.innerText, model).to.include('© OpenMapTiles © OpenStreetMap');
    }
    expect(credits.innerText).to.include(credit);
  });

  it('the blank light region has its name as text', async () => {
    const { handset } = await handsetOf('model="t720"');
    expect(String(handset.lights.region(1))).to.equal('Blank');
  });
});
