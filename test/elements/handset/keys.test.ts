import { expect } from 'chai';
import '../../../src/elements/compass/index.js';
import '../../../src/elements/landmarks/index.js';
import '../../../src/elements/map/index.js';
import { freshName, standing } from '../../device/support.js';
import { nextEvent, recordEvents, shadowText, until } from '../../support/dom.js';
import { at, click, press } from '../../support/input.js';
import { focused, handsetOf } from './support.js';

describe('a handset’s keys', () => {
  it('give the T720’s codes and game actions', async () => {
    const { handset, keys } = await handsetOf('model="t720"');
    const events = recordEvents(handset, 'cairn-key');
    keys('# * 0 1 2 3 4 5 6 7 8 9 down left soft-left right soft-right send up menu');
    const presses = events.filter(({ type }) => type === 'press');
    expect(presses.map(({ code, gameAction }) => `${code}:${gameAction}`).join(' ')).to.equal(
      '35:0 42:0 48:0 49:9 50:0 51:10 52:0 53:0 54:0 55:11 56:0 57:12 -11:6 -12:2 -20:0 -13:5 -21:7 -14:8 -10:1 -22:0',
    );
  });

  it('work by pointer and then by keyboard, and repeat while held', async () => {
    const { handset, find, clock } = await handsetOf('model="t720" full-color');
    const events = recordEvents(handset, 'cairn-key');
    await click(at(find('[data-key="5"]')));
    for (const key of ['Enter', 'F1']) await press(key);
    expect(
      events
        .splice(0)
        .map(({ key }) => key)
        .join(),
    ).to.equal('5,5,send,send,soft-left,soft-left');
    find('[data-key="up"]').dispatchEvent(new PointerEvent('pointerdown'));
    clock.tick(650);
    find('[data-key="up"]').dispatchEvent(new PointerEvent('pointerup'));
    clock.tick(1000);
    expect(events.map(({ type }) => type).join()).to.equal('press,repeat,repeat,release');
  });

  it('move the focus past disabled and hidden controls, into shadow roots, scrolling and wrapping', async () => {
    const { handset, keys, find } = await handsetOf(
      'model="t720"',
      '<button>a</button><button disabled>b</button><button hidden>c</button><span></span><p style="height:200px"></p><button>e</button>',
    );
    handset.querySelector('span').attachShadow({ mode: 'open' }).innerHTML = '<button>d</button>';
    const visit = () => (keys('down'), focused().textContent + (find('.content').scrollTop ? '↓' : ''));
    expect([1, 2, 3, 4, 5].map(visit).join(' ')).to.equal('a d d↓ e↓ a');
  });

  it('activate with Send, unless the key is cancelled', async () => {
    const { handset, keys } = await handsetOf('model="t720"', '<input type="checkbox">');
    keys('down send');
    handset.addEventListener('cairn-key', (event) => event.preventDefault());
    keys('send');
    expect(handset.firstChild.checked).to.equal(true);
  });

  it('enter text by multi-tap', async () => {
    const { handset, keys, clock } = await handsetOf('model="t720"', '<input><input type="number">');
    keys('down 4 4');
    clock.tick(1000);
    keys('4 4 4 0 # 2 2 # 7 7 soft-right down 1 1 * 5');
    expect([...handset.children].map(({ value }) => value)).to.deep.equal(['hi B7', '11.5']);
  });

  it('enter one digit when held', async () => {
    const { handset, find, keys, clock } = await handsetOf('model="t720"', '<input>');
    keys('down 2');
    find('[data-key="5"]').dispatchEvent(new PointerEvent('pointerdown'));
    clock.tick(2000);
    find('[data-key="5"]').dispatchEvent(new PointerEvent('pointerup'));
    keys('5');
    expect(handset.firstChild.value).to.equal('a5j');
  });

  it('take soft labels from the content, and clip them', async () => {
    const { handset, find, keys } = await handsetOf('model="t720"', '<button slot="soft-left">Options</button>');
    const clicks = recordEvents(handset.firstChild, 'click');
    await until(() => find('.soft .left').textContent === 'Option');
    handset.firstChild.textContent = 'Go';
    await until(() => find('.soft .left').textContent === 'Go');
    keys('soft-left');
    expect(clicks).to.have.length(1);
  });

  it('reach into a page of the same origin', async () => {
    const src = URL.createObjectURL(
      new Blob(['<input><button data-soft-key="left">Done</button>'], { type: 'text/html' }),
    );
    const { find, keys } = await handsetOf(`model="series40" full-color src="${src}"`);
    await until(() => !find('.cover') && find('.soft .left').textContent === 'Done');
    keys('down 2 2');
    await press('3');
    expect(find('iframe').contentDocument.querySelector('input').value).to.equal('bd');
  });

  it('pan and zoom a map, and leave it by End', async () => {
    const { handset, keys } = await handsetOf(
      'model="t720" full-color',
      '<cairn-map lat="51" lon="71" zoom="5"></cairn-map><button>Out</button>',
    );
    const map = handset.firstChild;
    await map.ready;
    keys('right');
    await until(() => map.lon > 71.5);
    keys('#');
    await until(() => map.zoom === 6);
    keys('end');
    expect(focused().closest('.map-container')).to.equal(null);
  });

  it('save a place from the compass, and pick it from the landmark list', async () => {
    const [{ emulator }, store] = [await standing(), freshName()];
    const { handset, keys } = await handsetOf(
      `model="t720" full-color device="${emulator.name}"`,
      `<cairn-compass store="${store}"></cairn-compass>`,
    );
    const compass = handset.firstChild;
    const chosen = nextEvent(compass, 'cairn-target-change');
    keys('right');
    await chosen;
    await until(() => /\d km/.test(shadowText(compass)));
    keys('send');
    await until(() => focused().localName === 'input');
    const saved = nextEvent(compass, 'cairn-place-save');
    keys('4 4 8 8 send');
    expect((await saved).name).to.equal('hu');
    handset.innerHTML = `<cairn-landmarks store="${store}"></cairn-landmarks>`;
    await until(() => focused().matches('.main') || keys('down'));
    keys('send');
    await until(() => focused().matches('.back'));
    keys('end');
    await until(() => shadowText(handset.firstChild).includes('1 landmark'));
    await until(() => focused().matches('.main') || keys('down'));
    keys('down down');
    expect(focused().closest('li')).to.equal(null);
  });
});
