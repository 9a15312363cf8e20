import { expect } from 'chai';
import { LitElement } from 'lit';
import { Emulator, getDevice, installShim } from '../../src/device/index.js';
import '../../src/elements/emulator/index.js';
import '../../src/elements/map/index.js';
import { DeviceLink } from '../../src/elements/shared/device-link.js';
import { distance } from '../../src/geo/index.js';
import { button, expectAccessible, failure, mount, nextEvent, shadowText, until } from '../support/dom.js';
import { at, press, tap, touchDrag, type } from '../support/input.js';
import { freshName, HERE, standing, testSignal } from './support.js';

customElements.define(
  'device-user',
  class extends LitElement {
    static properties = { device: {} };
    link = new DeviceLink(this);
  },
);
const uses = (element, name) => until(() => element.link.device === getDevice(name));

describe('an element’s device', () => {
  it('is the nearest one named, at any time, and otherwise the hardware', async () => {
    const outer = await mount('<div><p><device-user></device-user></p></div>');
    const user = outer.querySelector('device-user');
    expect(user.link.device.emulated).to.equal(false);
    outer.setAttribute('device', 'outer');
    await uses(user, 'outer');
    user.device = 'own';
    await uses(user, 'own');
    user.device = undefined;
    await uses(user, 'outer');
    user.parentElement.setAttribute('device', '');
    await uses(user, undefined);
  });

  it('comes through slots and from the frame that holds the page', async () => {
    const frame = await mount('<iframe device="framed"></iframe>');
    const host = frame.contentDocument.body.appendChild(document.createElement('div'));
    host.attachShadow({ mode: 'open' });
    const user = document.createElement('device-user');
    // Style sheets cannot follow an element into another document, but this one has none.
    host.append(user);
    await uses(user, 'framed');
    host.shadowRoot.innerHTML = '<div device="slotted"><slot></slot></div>';
    await uses(user, 'slotted');
  });
});

describe('<cairn-emulator>', () => {
  const walk = (name, more = '') =>
    mount(`<cairn-emulator device="${name}" src="/demo/walk.gpx" ${more}></cairn-emulator>`);
  const loaded = (element) => until(() => shadowText(element).includes('walk.gpx'));

  it('plays its source, and a second one with the same source goes on from there', async () => {
    const name = freshName();
    const first = await walk(name, 'rate="2" autoplay');
    await until(() => button(first, 'Pause'));
    await tap(at(button(first, 'Pause')));
    await until(() => button(first, 'Play'));
    await first.seek(60_000);
    await loaded(await walk(name, 'rate="2" autoplay'));
    expect(await first.emulator.state()).to.include({ elapsed: 60_000, playing: false, rate: 2 });
    for (const section of first.shadowRoot.querySelectorAll('details')) {
      section.open = true;
      await expectAccessible(first);
    }
  });

  it('takes a typed position, and explains one that it cannot read', async () => {
    const element = await walk(freshName());
    await loaded(element);
    const field = element.shadowRoot.querySelector('[aria-label=Position]');
    for (const text of ['nowhere', '48°51′N 2°18′E']) {
      field.focus();
      field.select();
      await type(text);
      await press('Enter');
      await until(() => shadowText(element).includes('Type a latitude') === (text === 'nowhere'));
    }
    // The message goes as the change starts, and the device has the position once it is stored.
    await until(async () => (await getDevice(element.device).getFix()).lat < 50);
    expect(await getDevice(element.device).getFix()).to.include({ lat: 48.85, lon: 2.3 });
  });

  it('shows a source that is missing', async () => {
    const error = nextEvent(document, 'cairn-error');
    const element = await mount(`<cairn-emulator device="${freshName()}" src="/missing.gpx"></cairn-emulator>`);
    expect((await error).code).to.equal('http');
    await until(() => shadowText(element).includes('missing.gpx'));
  });

  it('asks for permission when privacy says so, and holds the request meanwhile', async () => {
    const { device, emulator } = await standing({ privacy: 'ask' });
    const element = await mount(`<cairn-emulator device="${device.name}"></cairn-emulator>`);
    const refused = failure(device.getFix());
    await tap(at(await until(() => button(element, 'Deny'))));
    expect((await refused).code).to.equal('permission-denied');
    await emulator.set({ consent: 'prompt' });
    const allowed = device.getFix();
    await tap(at(await until(() => button(element, 'Allow'))));
    expect(await allowed).to.include(HERE);
  });

  it('seeks by a tap on its trace, and moves by a drag or a tap on the map', async () => {
    const emulator = new Emulator(freshName());
    await emulator.load([
      { ...HERE, lon: 71.428 },
      { ...HERE, lon: 71.432 },
    ]);
    const box = await mount(`<div device="${emulator.name}" style="display:flex">
      <cairn-map id="map" lat="51.128" lon="71.43" zoom="15" style="width:400px;height:400px"></cairn-map>
      <cairn-emulator for="map"></cairn-emulator></div>`);
    const [map, element] = box.children;
    const pixel = (x, y) => at(map, { x, y });
    const drawn = (x, y, id) =>
      until(() => map.maplibre?.queryRenderedFeatures([x, y]).some(({ layer }) => layer.id.endsWith(id)));
    const reaches = (x, y) => {
      const { lat, lng: lon } = map.maplibre.unproject([x, y]);
      return until(async () => distance((await emulator.state()).position, { lat, lon }) < 5);
    };
    await map.ready;
    await drawn(200, 200, 'trace');
    await tap(pixel(200, 200));
    await reaches(200, 200);
    await drawn(200, 210, 'handle');
    await touchDrag([pixel(200, 200), pixel(120, 280)]);
    await reaches(120, 280);
    await tap(at(button(element, 'Set the position on the map')));
    await until(() => button(element, 'Set the position on the map').ariaPressed === 'true');
    await tap(pixel(280, 140));
    await reaches(280, 140);
  });
});

describe('the shim', () => {
  it('leads MapLibre’s own GeolocateControl to the emulated device', async () => {
    const { emulator } = await standing();
    installShim(emulator.name, { signal: testSignal() });
    const { GeolocateControl } = await import('maplibre-gl');
    const map = await mount('<cairn-map style="width:300px;height:300px"></cairn-map>');
    await map.ready;
    const control = new GeolocateControl({
      trackUserLocation: true,
      fitBoundsOptions: { animate: false, maxZoom: 12 },
    });
    map.maplibre.addControl(control);
    await until(() => map.shadowRoot.querySelector('.maplibregl-ctrl-geolocate:enabled'));
    control.trigger();
    const centredOn = (point) =>
      until(() => distance({ lat: map.maplibre.getCenter().lat, lon: map.maplibre.getCenter().lng }, point) < 1);
    await centredOn(HERE);
    await emulator.moveTo({ lat: 48.85, lon: 2.3 });
    await centredOn({ lat: 48.85, lon: 2.3 });
  });

  it('sends orientation events and refusals, and gives the browser’s own back', async () => {
    const { emulator } = await standing({ heading: 90, pitch: 10, privacy: 'restricted' });
    const controller = new AbortController();
    installShim(emulator.name, { signal: controller.signal });
    const event = await new Promise((resolve) =>
      addEventListener('deviceorientationabsolute', resolve, { once: true }),
    );
    expect([event.alpha, event.beta, event.absolute]).to.eql([270, 10, true]);
    const error = await new Promise((resolve) => navigator.geolocation.getCurrentPosition(() => {}, resolve));
    expect(error.code).to.equal(error.PERMISSION_DENIED);
    expect((await navigator.permissions.query({ name: 'geolocation' })).state).to.equal('denied');
    controller.abort();
    expect(navigator.geolocation.watchPosition).to.equal(Geolocation.prototype.watchPosition);
  });
});
