import { expect } from 'chai';
import { html } from 'lit';
import { Emulator } from '../../src/device/emulator/emulator.js';
import '../../src/elements/map/index.js';
import '../../src/elements/overlay/index.js';
import '../../src/elements/route/index.js';
import { applyLanguage } from '../../src/elements/shared/language/apply.js';
import { distance } from '../../src/geo/geodesic.js';
import { at, road, town } from '../navigation/routing/town.js';
import { button, expectAccessible, mount, nextEvent, recordEvents, shadowText, until } from '../support/dom.js';
import { at as onScreen, tap, touchDrag } from '../support/input.js';

const archive = town([
  road('100,100 600,100 1100,100', { name: 'High Street' }),
  road('600,100 600,600', { name: 'Mill Lane' }),
  road('1100,100 1100,600 600,600', { name: 'Ring Road' }),
]);
const [START, END] = [at(100, 100), at(600, 500)];

const alone = (waypoints, device?) =>
  mount(html`<cairn-route .archive=${archive} .waypoints=${waypoints} .device=${device}></cairn-route>`);
const shows = (element, text) => until(() => shadowText(element).includes(text));
const onMap = (content) =>
  mount(html`<cairn-map .basemap=${archive} lat="0.003" lon="0.005" zoom="14">${content}</cairn-map>`);

async function deviceAt(point) {
  const emulator = new Emulator(crypto.randomUUID());
  await emulator.set({ rate: 20 });
  await emulator.moveTo(point);
  return emulator;
}

describe('<cairn-route>', () => {
  it('shows the route, and finds it again when the way of travel changes', async () => {
    const element = await alone(`${START.lat},${START.lon} ${END.lat}, ${END.lon}`);
    await shows(element, 'Turn left onto Mill Lane');
    expect(shadowText(element)).to.contain('900 m').and.contain('Near High Street');
    button(element, 'Route options').click();
    await element.updateComplete;
    await expectAccessible(element);
    const { seconds } = element.route;
    button(element, 'Walk').click();
    expect((await nextEvent(element, 'cairn-route-change')).route.seconds).to.be.above(3 * seconds);
    expect(await (await element.export('gpx')).text()).to.contain('Mill Lane');
  });

  it('leaves about half of a small map, or more, in sight while it is open', async () => {
    const map = await onMap(html`<cairn-route slot="top-start" open .waypoints=${[START, END]}></cairn-route>`);
    const element = map.firstElementChild;
    await shows(element, 'Mill Lane');
    for (const [width, height] of [
      [390, 480],
      [540, 480],
      [600, 480],
      [600, 800],
      [760, 480],
    ]) {
      Object.assign(map.style, { width: `${width}px`, height: `${height}px` });
      expect((element.offsetWidth * element.offsetHeight) / (width * height), `${width} × ${height}`).to.be.below(0.5);
    }
  });

  it('says in place what is wrong, and recovers', async () => {
    const element = await alone([START, { lat: 5, lon: 5 }]);
    await shows(element, 'The destination is outside the map data');
    element.waypoints = 'here nowhere';
    await shows(element, 'Waypoint 2 is not a position');
    Object.assign(element, { waypoints: [START, END], archive: undefined });
    await shows(element, 'Directions need a street map');
    element.archive = archive;
    await shows(element, 'Mill Lane');
  });

  it('shows errors and warnings in the page’s language and units', async () => {
    const use = (lang, units) => {
      document.documentElement.lang = lang;
      document.documentElement.dataset.cairnUnits = units;
      return applyLanguage();
    };
    const { lang, dataset } = document.documentElement;
    try {
      await use('en', 'imperial');
      await shows(await alone([START, at(100, 400)]), 'The destination is 984 ft from the nearest road');
      await use('ru', 'metric');
      const element = await alone([START, { lat: 5, lon: 5 }, END]);
      const { message } = await nextEvent(element, 'cairn-error');
      expect(message).to.match(/^Stop 1 is outside the map data/);
      await shows(element, 'Остановка 1 за пределами карты');
    } finally {
      await use(lang, 'metric');
      delete dataset.cairnUnits;
    }
  });

  it('ignores a late answer to an earlier request', async () => {
    const element = await alone([START, END]);
    const { route } = await nextEvent(element, 'cairn-route-change');
    const answers = [];
    element.provider = { route: () => new Promise((resolve) => answers.push(resolve)) };
    await element.updateComplete;
    element.type = 'shortest';
    await element.updateComplete;
    answers[1]({ ...route, metres: 2 });
    await nextEvent(element, 'cairn-route-change');
    answers[0]({ ...route, metres: 1 });
    await new Promise((resolve) => setTimeout(resolve));
    expect(element.route.metres).to.equal(2);
  });

  it('routes from the present location, and drives an emulated device to the end, even one that loops', async () => {
    const emulator = await deviceAt(START);
    await emulator.set({ loop: true });
    const element = await alone([END], emulator.name);
    const maneuvers = recordEvents(element, 'cairn-maneuver');
    (await until(() => button(element, 'Drive this'))).click();
    await nextEvent(element, 'cairn-arrive');
    expect(maneuvers[0].instruction).to.equal('Turn left onto Mill Lane');
    await shows(element, 'You have arrived');
    await expectAccessible(element);
    button(element, 'Done').click();
    await shows(element, 'Where to?');
  });

  it('finds a new route when the device leaves the old one', async () => {
    const emulator = await deviceAt(START);
    const element = await alone([START, END], emulator.name);
    (await until(() => button(element, 'Start'))).click();
    await nextEvent(element, 'cairn-maneuver');
    const rerouted = nextEvent(element, 'cairn-route-change');
    await emulator.moveTo(at(1100, 400));
    expect(distance((await rerouted).route.line[0], at(1100, 400))).to.be.below(2);
    expect(element.route.maneuvers[0].street).to.equal('Ring Road');
    expect(element.waypoints).to.eql([START, END]);
  });

  it('takes waypoints from taps, drags and searches on its own map, and clears up after itself', async () => {
    const map = await onMap(html`<span></span>`);
    const element = await mount('<cairn-route></cairn-route>');
    map.id = element.for = 'town';
    await map.ready;
    const pixelOf = ({ lat, lon }) => onScreen(map, map.maplibre.project([lon, lat]));
    const drawn = (role) => map.maplibre.queryRenderedFeatures().some(({ properties }) => properties.role === role);

    element.shadowRoot.querySelector('.place').click();
    await element.updateComplete;
    await tap(pixelOf(START));
    await until(() => element.waypoints[0]);
    const detail = { ...END, name: 'The Mill' };
    map.firstElementChild.dispatchEvent(new CustomEvent('cairn-route-to', { detail, bubbles: true, composed: true }));
    await shows(element, 'The Mill');
    await until(() => drawn('solid'));
    // Stops are placed some frames after the line is drawn.
    map.maplibre.triggerRepaint();
    await map.maplibre.once('idle');
    expect(drawn('stop')).to.equal(true);

    const edits = recordEvents(element, 'cairn-waypoints-change');
    const moved = nextEvent(element, 'cairn-route-change');
    await touchDrag([pixelOf(element.waypoints[0]), pixelOf(at(400, 100))]);
    expect((await moved).route.metres).to.be.closeTo(600, 20);
    expect(edits).to.eql([{ waypoints: element.waypoints }]);

    element.remove();
    await until(() => !drawn('solid') && !drawn('stop'));
  });

  it('draws the route of a location document along roads, or else straight with the reason', async () => {
    const map = await onMap(html`<cairn-overlay></cairn-overlay>`);
    const overlay = map.firstElementChild;
    const place = ({ lat, lon }) => `<location x="${Math.round(lon * 1e5)}" y="${Math.round(lat * 1e5)}" label="P"/>`;
    const load = async (end) => {
      overlay.src = new File([`<lbs><getRoute>${place(START)}${place(end)}</getRoute></lbs>`], 'route.xml');
      await nextEvent(overlay, 'cairn-load');
      return overlay.document.warnings.filter(({ code }) => code === 'straight-route');
    };
    expect(await load(END)).to.eql([]);
    const corner = map.maplibre.project([at(590, 100).lon, at(590, 100).lat]);
    await until(() => map.maplibre.queryRenderedFeatures(corner).some(({ layer }) => layer.id.startsWith('cairn:')));
    expect((await load({ lat: 5, lon: 5 }))[0].message).to.contain('outside the map data');
  });
});
