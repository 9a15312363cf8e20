import { ContextEvent } from '@lit/context';
import { expect } from 'chai';
import { locale } from '../../src/core/text.js';
import '../../src/elements/layers/index.js';
import { scaleOf } from '../../src/elements/layers/time-scale.js';
import '../../src/elements/map/index.js';
import '../../src/elements/overlay/index.js';
import russian from '../../src/elements/shared/language/catalogues/ru/index.js';
import { MAP_CONTEXT } from '../../src/elements/shared/map-link.js';
import { overlaysOf } from '../../src/map/overlay/overlay-registry.js';
import { button, expectAccessible, mount, recordEvents, shadowText, until } from '../support/dom.js';
import { emulateMedia } from '../support/engine.js';
import { at, devtools, mouseDrag, press, tap, type } from '../support/input.js';

const kml = (body) => `<kml><Document><name>Trip</name>${body}</Document></kml>`;
const pin = (name, extra = '', lon = 0) =>
  `<Placemark><name>${name}</name>${extra}<Point><coordinates>${lon},0</coordinates></Point></Placemark>`;
const folder = (name, body) => `<Folder><name>${name}</name><open>1</open>${body}</Folder>`;
const listStyle = (kind) => `<Style><ListStyle><listItemType>${kind}</listItemType></ListStyle></Style>`;
const on = (date) => `<TimeStamp><when>${date}</when></TimeStamp>`;
const HIDDEN = '<visibility>0</visibility>';
const DAY = 86_400_000;
const DAYS = pin('First', on('2024-03-01')) + pin('Last', on('2024-03-10'));

describe('<cairn-layers>', () => {
  let map, panel, registry;
  const find = (selector) => panel.shadowRoot.querySelector(selector);
  const rows = () => [...panel.shadowRoot.querySelectorAll('[role=treeitem]')];
  const nameOf = (each) => each.querySelector('.name').textContent;
  const names = () => rows().map(nameOf);
  const checkStates = () => rows().map(({ ariaChecked }) => ariaChecked);
  const row = (name) => rows().find((each) => nameOf(each) === name);
  const active = () => panel.shadowRoot.getElementById(find('[role=tree]').getAttribute('aria-activedescendant'));

  async function click(element) {
    element.click();
    await panel.updateComplete;
  }
  const toggle = (name) => click(row(name).querySelector('.checkbox'));

  async function keys(...chords) {
    for (const chord of chords) await press(chord);
    await panel.updateComplete;
  }

  async function open(body, properties) {
    const overlay = map.appendChild(
      Object.assign(document.createElement('cairn-overlay'), { text: kml(body) }, properties),
    );
    await until(() => overlay.document && row('Trip'));
    return overlay;
  }

  function pick(...files) {
    const transfer = new DataTransfer();
    for (const file of files) transfer.items.add(file);
    Object.assign(find('[type=file]'), { files: transfer.files }).dispatchEvent(new Event('change'));
  }

  before(async () => {
    await emulateMedia({ reducedMotion: 'reduce', colorScheme: 'light' });
    map = document.body.appendChild(Object.assign(document.createElement('cairn-map'), { id: 'map' }));
    map.style.cssText = 'position:absolute;left:380px;top:0;width:390px;height:500px';
    await map.ready;
    map.dispatchEvent(new ContextEvent(MAP_CONTEXT, document.body, (context) => (registry = overlaysOf(context))));
  });

  beforeEach(async () => {
    map.replaceChildren();
    Object.assign(map, { hideTags: [], showTags: undefined });
    await until(() => !registry.overlays.length);
    registry.timeWindow = undefined;
    panel = (await mount('<div style="display:flex"><cairn-layers for="map"></cairn-layers></div>')).firstElementChild;
  });

  after(() => map.remove());

  it('has a useful size with no CSS, and says how to open a file', async () => {
    expect([panel.offsetWidth, panel.offsetHeight]).to.satisfy((sides) => sides.every((side) => side > 300));
    expect(shadowText(panel)).to.include('No files on this map');
    await expectAccessible(panel);
  });

  it('says so when its map does not exist', async () => {
    panel.for = 'nowhere';
    await until(() => shadowText(panel).includes('no <cairn-map> has the id “nowhere”'));
  });

  it('takes a partly shown folder to all, then to none', async () => {
    await open(folder('Wells', pin('A') + pin('B', HIDDEN)));
    expect(checkStates()).to.deep.equal(['mixed', 'mixed', 'true', 'false']);
    await toggle('Wells');
    expect(checkStates()).to.deep.equal(['true', 'true', 'true', 'true']);
    await toggle('Wells');
    expect(checkStates()).to.deep.equal(['mixed', 'false', 'false', 'false']);
  });

  it('shows one child of a radio folder, and lists none of a folder that hides them', async () => {
    await open(
      folder('Season', listStyle('radioFolder') + pin('Summer') + pin('Winter')) +
        folder('Sealed', listStyle('checkHideChildren') + pin('Secret')),
    );
    await toggle('Winter');
    expect(names()).to.deep.equal(['Trip', 'Season', 'Summer', 'Winter', 'Sealed']);
    expect(checkStates()).to.deep.equal(['true', 'true', 'false', 'true', 'true']);
    expect(row('Sealed').ariaExpanded).to.equal(null);
  });

  it('hides a folder that may only be unchecked', async () => {
    await open(folder('Heavy', listStyle('checkOffOnly') + pin('A') + pin('B', HIDDEN)));
    await toggle('Heavy');
    expect(row('Heavy').ariaChecked).to.equal('false');
  });

  it('lists what a link fetched, and gives the cause and a retry for one that failed', async () => {
    const link = (name, href) =>
      `<NetworkLink><name>${name}</name><open>1</open><Link><href>${href}</href></Link></NetworkLink>`;
    await open(link('Broken', '/missing.kml') + link('Survey', '/demo/survey.kml'), { tags: 'live' });
    await until(() => button(panel, 'Retry Broken') && row('Trees'));
    expect(row('Broken').ariaLabel).to.include('404');
    expect(row('Trees').ariaLevel).to.equal('3');
    await click(find('.summary'));
    expect(find('[part=warnings]').textContent).to.include('missing.kml');
    await expectAccessible(panel);
  });

  it('shows a link’s error, and the reason within it, in the page’s language', async () => {
    const overlay = await open('<NetworkLink><name>Far</name><Link><href>file:///a.kml</href></Link></NetworkLink>');
    await until(() => find('.summary'));
    locale.find = (key) => (typeof russian[key] === 'string' ? russian[key] : undefined);
    try {
      await click(find('.summary'));
      const reason = 'не загружена: «file:///a.kml» — не файл из KMZ';
      expect(row('Far').ariaLabel).to.include(reason);
      expect(find('[part=warnings]').textContent).to.include(reason);
    } finally {
      delete locale.find;
    }
    expect(overlay.warnings[0].message).to.include('was not followed: “file:///a.kml” is neither in the KMZ');
  });

  it('is worked by keyboard, into a popup and back', async () => {
    const overlay = await open(folder('Wells', pin('North') + pin('Éast', '<description>Dry</description>', 20)));
    find('[role=tree]').focus();
    await keys('ArrowDown', 'ArrowLeft');
    expect(names()).to.deep.equal(['Trip', 'Wells']);
    await keys('ArrowRight', 'ArrowRight', 'Space');
    expect([nameOf(active()), active().ariaChecked]).to.deep.equal(['North', 'false']);
    await keys('e', 'Enter');
    await until(() => overlay.shadowRoot.activeElement?.textContent.includes('Dry'));
    expect(map.lon).to.be.closeTo(20, 0.01);
    await keys('Escape', 'ArrowLeft');
    expect(nameOf(active())).to.equal('Wells');
  });

  it('renders few of many rows, each with its true place, and keeps the active one', async () => {
    await open(Array.from({ length: 5000 }, (_, index) => pin(`P${index + 1}`, HIDDEN)).join(''));
    const tree = find('[role=tree]');
    tree.focus();
    await keys('End');
    expect([nameOf(active()), active().ariaPosInSet, active().ariaSetSize]).to.deep.equal(['P5000', '5000', '5000']);
    expect(active().getBoundingClientRect().bottom).to.be.closeTo(tree.getBoundingClientRect().bottom, 1);
    tree.scrollTop = tree.scrollHeight / 2;
    await until(() => row('P2502'));
    expect(rows().length).to.be.below(30);
    expect(nameOf(active())).to.equal('P5000');
  });

  it('filters without regard to case or accents, and expands to the matches only meanwhile', async () => {
    await open(`<Folder><name>Swiss</name>${pin('Bern')}${pin('Lake\nZürich')}</Folder>${pin('Oslo')}`);
    find('[type=search]').focus();
    await type('ZURICH lake');
    await until(() => rows().length === 3 && shadowText(panel).includes('1 match'));
    expect([rows()[2].ariaLabel.includes('Zürich'), rows()[2].ariaSetSize]).to.deep.equal([true, '1']);
    await type('x');
    await until(() => shadowText(panel).includes('Nothing matches'));
    await keys('Escape');
    expect(names()).to.deep.equal(['Trip', 'Swiss', 'Oslo']);
  });

  it('hides and shows a tag, also one that the map left out of show-tags', async () => {
    await open(pin('A'), { tags: 'wells' });
    await click(await until(() => button(panel, 'wells')));
    expect(map.hideTags).to.deep.equal(['wells']);
    expect(row('A').ariaLabel).to.include('Hidden by time or tags');
    map.showTags = ['other'];
    await click(button(panel, 'wells'));
    expect([map.showTags, map.hideTags]).to.deep.equal([['other', 'wells'], []]);
  });

  it('sets the time window by keyboard, touch and mouse', async () => {
    await open(DAYS);
    const first = Date.UTC(2024, 2, 1);
    find('.handle.begin').focus();
    await keys('ArrowRight');
    expect(registry.timeWindow).to.deep.equal({ begin: first + DAY, end: undefined });
    expect(row('First').ariaLabel).to.include('Hidden by time');
    const day = find('.rail').offsetWidth / 10;
    const moved = ([x, y], days) => [x + Math.round(days * day), y];
    const [x, y] = at(find('.handle.end'));
    await devtools('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [{ x, y }] });
    await devtools('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: [{ x: x - 5.5 * day, y }] });
    await devtools('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    await until(() => registry.timeWindow.end === first + 5 * DAY - 1);
    await mouseDrag(at(find('.window')), moved(at(find('.window')), 2.5));
    await until(() => registry.timeWindow.begin === first + 3 * DAY);
    expect(find('.handle.begin').ariaValueText).to.equal('Mar 4, 2024');
    await expectAccessible(panel);
    await click(button(panel, 'Show all times'));
    expect(registry.timeWindow).to.equal(undefined);
  });

  it('plays to the end and stops, and forgets the window when the file goes', async () => {
    const overlay = await open(DAYS);
    const { begin, end } = registry.timeExtent;
    registry.timeWindow = { begin, end: end - DAY / 4 };
    await click(button(panel, 'Play'));
    expect(button(panel, 'Pause')).to.not.equal(undefined);
    await until(() => button(panel, 'Play'));
    expect(row('Last').ariaLabel).to.not.include('Hidden');
    registry.timeWindow = { begin, end: begin };
    overlay.remove();
    await until(() => !registry.timeWindow);
  });

  it('words times as finely as their extent needs', () => {
    const begin = Date.UTC(2024, 2, 1, 12);
    const worded = (length) => scaleOf({ begin, end: begin + length }, 'en-GB').format.format(begin);
    expect(worded(600_000)).to.match(/2024, \d+:\d\d:\d\d$/);
    expect(worded(DAY)).to.match(/2024, \d+:\d\d$/);
    expect([30, 5000, 50_000].map((days) => worded(days * DAY))).to.deep.equal(['1 Mar 2024', 'Mar 2024', '2024']);
  });

  it('opens files of any name, lists one that failed, and closes only those that the user opened', async () => {
    await open(pin('A'));
    expect(find('[type=file]').accept).to.equal('');
    pick(
      new File([`<kml><Document><name>Mine</name>${pin('B')}</Document></kml>`], 'mine.bin'),
      new File([], 'empty.kml'),
    );
    await until(() => row('B') && row('empty.kml')?.classList.contains('failed'));
    expect(button(panel, 'Close Trip')).to.equal(undefined);
    await click(button(panel, 'Close empty.kml'));
    await until(() => !row('empty.kml'));
    await keys('Home', 'Delete', 'm', 'Delete');
    await until(() => !row('Mine'));
    expect(names()).to.deep.equal(['Trip', 'A']);
  });

  it('is one button in a corner, and gets out of the way of a feature on a narrow map', async () => {
    const overlay = await open(pin('Well', '<description>Dry</description>'));
    panel = map.appendChild(document.createElement('cairn-layers'));
    const toggles = recordEvents(panel, 'cairn-layers-toggle');
    await panel.updateComplete;
    expect([panel.offsetWidth, panel.offsetHeight]).to.deep.equal([44, 44]);
    await tap(at(panel));
    await until(() => row('Well'));
    expect(panel.getBoundingClientRect().right).to.be.below(map.getBoundingClientRect().right);
    await tap(at(row('Well')));
    await until(() => shadowText(overlay).includes('Dry'));
    expect(toggles).to.deep.equal([{ open: true }, { open: false }]);
  });

  it('stays within its map in every corner', async () => {
    panel = map.appendChild(Object.assign(document.createElement('cairn-layers'), { open: true }));
    for (const slot of ['top-start', 'top-end', 'bottom-start', 'bottom-end']) {
      panel.slot = slot;
      await panel.updateComplete;
      const [inner, outer] = [panel, map].map((element) => element.getBoundingClientRect());
      const margins = [
        inner.top - outer.top,
        inner.left - outer.left,
        outer.right - inner.right,
        outer.bottom - inner.bottom,
      ];
      expect(Math.min(...margins), slot).to.be.above(0);
      expect(inner.height, slot).to.be.above(400);
    }
  });
});
