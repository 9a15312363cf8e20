import { expect } from 'chai';
import { html, LitElement } from 'lit';
import { CairnError } from '../../src/core/errors.js';
import { fetchFile } from '../../src/core/fetch.js';
import { msg } from '../../src/core/message.js';
import { browserLanguage, locale, plural, t, translated } from '../../src/core/text.js';
import { findTarget } from '../../src/elements/compass/targets.js';
import { changesOf, draftOf, textOf } from '../../src/elements/landmarks/draft.js';
import { define } from '../../src/elements/shared/define.js';
import { applyLanguage } from '../../src/elements/shared/language/apply.js';
import { addLanguage } from '../../src/elements/shared/language/index.js';
import { formatDistance, formatHeight, formatSpeed } from '../../src/elements/shared/units.js';
import { readOverlay } from '../../src/formats/index.js';
import { storageFailure } from '../../src/landmarks/storage/storage-errors.js';

const root = document.documentElement;
const spaced = (...texts) => texts.map((text) => text.replace(/\s/g, ' '));
const landmarks = (count) => plural(count, '{count} landmark', '{count} landmarks');

function use(lang, units = 'metric') {
  root.lang = lang;
  root.dataset.cairnUnits = units;
  return applyLanguage(locale, t, new Set(), browserLanguage());
}

describe('languages', () => {
  it('chooses plural forms and writes numbers by the rules of the language', async () => {
    await use('ru-KZ');
    expect(spaced(...[1, 3, 11, 21, 12000].map(landmarks))).to.eql([
      '1 метка',
      '3 метки',
      '11 меток',
      '21 метка',
      '12 000 меток',
    ]);
    expect(msg('{count} landmarks', { count: 12000 }).message).to.equal('12,000 landmarks');
  });

  it('shows English with the page’s numbers where it has no words, and survives a bad tag', async () => {
    await use('it');
    expect([1, 12000].map(landmarks)).to.eql(['1 landmark', '12.000 landmarks']);
    await use('not a tag!');
    expect([t('Zoom in'), t('constructor')]).to.eql(['Zoom in', 'constructor']);
  });

  it('prefers a region’s wording to its language’s, and a site’s to the kit’s', async () => {
    addLanguage('ru-by', { 'Zoom in': 'Ближе', 'Zoom out': '' });
    addLanguage('ru', { 'Zoom in': 'Крупнее', Map: 'План' });
    await use('ru_BY');
    expect([t('Zoom in'), t('Map'), t('Zoom out')]).to.eql(['Ближе', 'План', 'Отдалить']);
  });

  it('refuses a bad tag, a bad form and an unknown placeholder', () => {
    expect(() => addLanguage('de DE', {})).to.throw('not a language tag');
    expect(() => addLanguage('de', { Map: { one: 'Karte' } })).to.throw('“other”');
    expect(() => addLanguage('de', { 'Edit {name}': '{nmae} ändern' })).to.throw('{nmae}');
  });

  it('finds a compass’s example by its English name or its translated one', async () => {
    await use('ru');
    const find = async (name) => (await findTarget({ withoutExamples: false }, name))?.name;
    expect([await find('Eiffel Tower'), await find('мекка')]).to.eql(['Эйфелева башня', 'Мекка']);
  });

  it('ends in the language that was asked for last', async () => {
    await Promise.all([use('ru'), use('en')]);
    expect(t('Zoom out')).to.equal('Zoom out');
  });

  it('translates an error for display, with its reason, and leaves its message English', async () => {
    await use('ru');
    const missing = await fetchFile('/no-such.kml').catch((thrown) => thrown);
    expect(missing.message).to.equal('Could not load no-such.kml: the server answered 404. Check the address.');
    expect(translated(missing)).to.equal(
      'Не удалось загрузить no-such.kml: сервер ответил кодом 404. Проверьте адрес.',
    );
    expect(
      translated(
        msg('Could not load {file}: the server answered {status}. {cure}', { file: 'a', status: 500, cure: '' }),
      ),
    ).to.match(/кодом 500\.$/);
    const empty = await readOverlay('', { name: 'Map' }).catch((thrown) => thrown);
    expect(translated(empty)).to.match(/^Map пуст\./);
    const full = storageFailure('work', new DOMException('', 'QuotaExceededError'));
    expect(translated(full)).to.match(/^Хранилище меток «work» переполнено/);
    const tour =
      '<kml>\n\n\n\n\n<Folder><Placemark><Point><coordinates>1,2</coordinates></Point></Placemark>\n<Tour/></Folder></kml>';
    expect((await readOverlay(tour)).warnings.map(translated)).to.eql(['Строка 7: Тур пропущен.']);
  });

  it('lets a site translate an error by its key, by a key with other placeholder names, or by its whole text', async () => {
    const error = (file) => new CairnError('http', msg('Could not load {file}: {why}', { file, why: 'it is gone.' }));
    addLanguage('nl', {
      'Could not load {a}: {b}': '{b} ({a})',
      'it is gone.': 'Het is weg.',
      'Could not load b.kml: it is gone.': 'Geen b.',
    });
    await use('nl');
    expect([translated(error('a.kml')), translated(error('b.kml'))]).to.eql(['Het is weg. (a.kml)', 'Geen b.']);
  });

  it('leaves a message that it does not know whole', async () => {
    await use('ru');
    for (const message of ['Feed the yak.', 'At most 3 are drawn.', 'Line up: now', '']) {
      expect(translated(message)).to.equal(message);
    }
  });
});

describe('units', () => {
  const measures = () => spaced(...[30, 2500, 100_000].map(formatDistance), formatHeight(3048), formatSpeed(10));

  it('writes distances, heights and speeds in each system', async () => {
    await use('en-US');
    expect(measures()).to.eql(['30 m', '2.5 km', '100 km', '3,048 m', '36 km/h']);
    await use('en-US', 'imperial');
    expect(measures()).to.eql(['98 ft', '1.6 mi', '62 mi', '10,000 ft', '22 mph']);
    await use('en-US', 'nautical');
    expect(measures()).to.eql(['30 m', '1.3 NM', '54 NM', '3,048 m', '19 kn']);
  });

  it('gives the scale bar a round length in the unit that it names', async () => {
    await use('en-US', 'imperial');
    expect([700, 9000].map(locale.units.scale)).to.eql([
      [2000 * 0.3048, '2,000 ft'],
      [5 * 1609.344, '5 mi'],
    ]);
    await use('en-US', 'nautical');
    expect([250, 1000].map(locale.units.scale)).to.eql([
      [200, '200 m'],
      [926, '0.5 NM'],
    ]);
  });

  it('converts the distance in a route’s warning', async () => {
    await use('en-US', 'imperial');
    const key = '{waypoint} is {distance} from the nearest road that the route can use.';
    expect(translated(msg(key, { waypoint: 'The start', distance: { metres: 120 } }))).to.contain('is 394 ft from');
  });

  it('edits a landmark in feet and saves metres, even if the units change meanwhile', async () => {
    await use('en-US', 'imperial');
    const stored = { id: 'a', name: 'Hut', alt: 1000, categories: [] };
    const draft = draftOf(stored, false);
    expect(textOf(draft, 'alt')).to.equal('3280.8');
    draft.typed.radius = '100';
    await use('en-US');
    expect(changesOf(draft, stored).changes).to.eql({ radius: 30.48, categories: [] });
  });
});

describe('an element', () => {
  it('follows the page, also through a change made while it was away', async () => {
    await use('en-US');
    let rendered;
    class Probe extends LitElement {
      render() {
        const text = `${t('Zoom out')} ${formatHeight(3.048)}`;
        rendered?.(spaced(text)[0]);
        return html`${text}`;
      }
    }
    const shows = (wanted) => new Promise((resolve) => (rendered = (text) => text === wanted && resolve()));
    define('language-probe', Probe);
    const probe = document.body.appendChild(new Probe());
    await shows('Zoom out 3 m');
    root.lang = 'ru';
    await shows('Отдалить 3 м');
    probe.remove();
    root.lang = 'en-US';
    root.dataset.cairnUnits = 'imperial';
    while (!locale.units) await new Promise((resolve) => setTimeout(resolve));
    document.body.append(probe);
    await shows('Zoom out 10 ft');
    expect(probe.shadowRoot.textContent).to.equal('Zoom out 10 ft');
    probe.remove();
  });
});
