import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { show, TAGS } from './every-tag.js';
import { KIT, launch, LOW_RESOLUTION, openTablet, serve } from './support.js';

/** What each kind of reset does to an element whose name it does not know. */
const RESETS = {
  'the universal reset': '* { margin: 0; padding: 0; border: 0 }',
  'a reset that clears backgrounds': '* { margin: 0; padding: 0; border: 0; outline: 0; background: transparent }',
  'Tailwind 3': '*, ::before, ::after { box-sizing: border-box; border-width: 0; border-style: solid }',
  'Tailwind 4':
    '@layer base { *, ::after, ::before { box-sizing: border-box; margin: 0; padding: 0; border: 0 solid } }',
  'Meyer’s': 'html, body, div, span { margin: 0; padding: 0; border: 0; font: inherit } body { line-height: 1 }',
  'Bootstrap’s': '*, ::before, ::after { box-sizing: border-box } [hidden] { display: none !important }',
  '“all: unset”, once it is undone': `* { all: unset; display: revert } ${TAGS} { all: revert-layer }`,
};
const DISPLAYS = ['block', 'inline-block', 'flow-root', 'flex', 'inline-flex', 'grid'];
const PANELS = ['cairn-landmarks', 'cairn-layers', 'cairn-route', 'cairn-emulator'];
const BOXES = TAGS.filter((tag) => !['cairn-figure', 'cairn-sprite'].includes(tag));

describe('every tag under a page’s own CSS', () => {
  let browser, site, page, plain;

  /** Applies the CSS, and returns for each tag its height, its frame, and where its buttons and parts are. */
  const measure = (css) =>
    page.evaluate(
      async ([css, tags]) => {
        const sheet = new CSSStyleSheet();
        sheet.replaceSync(`${css} [device] > * { width: 400px }`);
        document.adoptedStyleSheets = [sheet];
        for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
        const measureTag = (host) => {
          const { left, top, height } = host.getBoundingClientRect();
          const styles = [host, host.shadowRoot.querySelector('.panel') ?? []]
            .flat()
            .map((each) => getComputedStyle(each));
          const boxes = [...host.shadowRoot.querySelectorAll('button, input, [part]:not([part=panel])')]
            .map((inner) => inner.getBoundingClientRect())
            .filter(({ width }) => width)
            .map((box) => [box.left - left, box.top - top, box.width, box.height].map(Math.round).join(' '));
          const borders = styles.map((style) => style.borderTopWidth).filter((width) => width !== '0px');
          const background = styles.findLast((style) => style.backgroundColor !== 'rgba(0, 0, 0, 0)')?.backgroundColor;
          return { height: Math.round(height), borders, background: styles[1] ? background : undefined, boxes };
        };
        return Object.fromEntries(tags.map((tag) => [tag, measureTag(document.querySelector(tag))]));
      },
      [css, BOXES],
    );

  before(async () => {
    const index = '<!doctype html><script type="module" src="cairn/cairn.js"></script><body>';
    [browser, site] = await Promise.all([launch(), serve({ ...KIT, '/index.html': index, '/': 'demo' })]);
    page = await openTablet(browser, { ...LOW_RESOLUTION, reducedMotion: 'reduce' });
    await page.goto(site.url);
    await show(page);
    // What changes by itself could not be compared.
    await page.evaluate(() => {
      document.querySelector('cairn-emulator').pause();
      document.querySelector('cairn-handset').model = 'v600';
    });
  });
  after(() => Promise.all([browser?.close(), site?.stop()]));

  /** Compares with the bare page, measured just before, since a tag may still be loading something. */
  async function expectUnchanged(css, common = '') {
    let styled;
    for (let attempt = 0; attempt < 3; attempt++) {
      plain = await measure(common);
      styled = await measure(`${css} ${common}`);
      if (JSON.stringify(styled) === JSON.stringify(plain)) break;
    }
    assert.deepEqual(styled, plain);
  }

  for (const [name, css] of Object.entries(RESETS)) {
    it(`keeps its layout and its frame under ${name}`, async () => {
      await expectUnchanged(css);
      for (const tag of PANELS) assert.deepEqual(plain[tag].borders, ['1px'], tag);
    });
  }

  for (const display of DISPLAYS) {
    it(`keeps its layout with display: ${display}`, () => expectUnchanged(`${BOXES} { display: ${display} }`));
  }

  it('follows a height, a maximum height and padding as a block too', async () => {
    const block = `${PANELS}, cairn-handset { display: block }`;
    await expectUnchanged(block, `${PANELS}, cairn-handset { height: 350px; padding: 8px }`);
    assert.equal(plain['cairn-handset'].height, 350);
    await expectUnchanged(block, `${PANELS}, cairn-handset { max-height: 300px; border: 0 }`);
    for (const tag of PANELS) assert.equal(plain[tag].height, 300, tag);
  });

  it('takes the page’s border and background in place of its own, and can be hidden', async () => {
    const own = `${PANELS} { border: 3px solid red; background: rgb(1, 2, 3) }`;
    const styled = await measure(`${RESETS['the universal reset']} ${own}`);
    const bare = await measure(`${PANELS} { border: 0; background: none }`);
    const viaPart = await measure(`${RESETS['Tailwind 4']} ::part(panel) { border: 0 }`);
    for (const tag of PANELS) {
      assert.deepEqual([styled[tag].borders, styled[tag].background], [['3px'], 'rgb(1, 2, 3)'], tag);
      assert.deepEqual([bare[tag].borders, bare[tag].background, viaPart[tag].borders], [[], undefined, []], tag);
    }
    const hidden = await measure(`${BOXES} { display: none }`);
    for (const tag of BOXES) assert.deepEqual(hidden[tag].boxes, [], tag);
    assert.equal(await page.locator('reset-probe').count(), 0);
    assert.deepEqual(page.errors, []);
  });
});
