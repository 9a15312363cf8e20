import { expect } from 'chai';
import { html } from 'lit';
import { msg } from '../../src/core/message.js';
import { t } from '../../src/core/text.js';
import '../../src/elements/compass/index.js';
import '../../src/elements/landmarks/index.js';
import { newStore } from '../landmarks/support.js';
import { mount, shadowText, until } from '../support/dom.js';
import { scrambledText } from '../support/scrambled-text.js';

const LONG_NAME = '12 wells along the northern edge of the old airfield (dry)';

const mirrored = async (content) => (await mount(html`<div dir="rtl">${content}</div>`)).firstElementChild;
const shows = (element, text) => until(() => shadowText(element).includes(text));

function boxOfLetter(element, index) {
  const text = [...element.childNodes].find((node) => node instanceof Text && node.data.trim());
  const range = new Range();
  range.setStart(text, index);
  range.setEnd(text, index + 1);
  return range.getBoundingClientRect();
}

describe('on a right-to-left page', () => {
  it('plain text is what goes out of order', async () => {
    expect(scrambledText(await mirrored(html`<p>7.2 km</p>`))).to.eql(['7.2 km']);
  });

  it('a list keeps distances, counts and names in order, lined up on the right, and cuts a name at its end', async () => {
    const store = await newStore([{ name: LONG_NAME, lat: -51, lon: -71 }]);
    const list = await mirrored(
      html`<cairn-landmarks
        store=${store.name}
        .position=${{ lat: -51, lon: -71.1 }}
        style="width: 320px"
      ></cairn-landmarks>`,
    );
    await shows(list, '7 km');
    expect(scrambledText(list)).to.eql([]);
    const [heading, name] = ['h2', '.lines bdi'].map((selector) => list.shadowRoot.querySelector(selector));
    expect(boxOfLetter(heading, 'Landmarks'.length - 1).right).to.be.closeTo(heading.getBoundingClientRect().right, 2);
    expect(boxOfLetter(name, 0).left).to.be.closeTo(name.parentElement.getBoundingClientRect().left, 2);
  });

  it('an untranslated sentence keeps its full stop at its end', async () => {
    const store = await newStore();
    const compass = await mirrored(html`<cairn-compass store=${store.name} target="Atlantis"></cairn-compass>`);
    await shows(compass, 'to point to.');
    expect(scrambledText(compass)).to.eql([]);
  });
});

describe('a value in a sentence', () => {
  it('is isolated if it or the sentence runs right to left, except in the message of an error', () => {
    expect(t('Saved “{name}”.', { name: 'مخيم 2' })).to.equal('Saved “\u2068مخيم 2\u2069”.');
    expect(t('{name} נשמר.', { name: '12 wells' })).to.equal('\u206812 wells\u2069 נשמר.');
    expect(t('Saved “{name}”.', { name: 'Лагерь' })).to.equal('Saved “Лагерь”.');
    expect(msg('No “{name}”.', { name: 'مخيم' }).message).to.equal('No “مخيم”.');
  });
});
