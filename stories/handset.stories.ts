import { html } from 'lit';
import { distance } from '../src/geo/index.js';
import { filled } from './landmark-stores.js';
import { attributes, fromManifest } from './support.js';
import { walker, walking } from './walkers.js';

const END_OF_WALK = { lat: 51.127274, lon: 71.437522 };
const manifest = fromManifest('cairn-handset');
const options = ['t720', 'v600', 'e380', 'e390', 'series40', 'phone', 'tablet'];
const handsetOf = ({ currentTarget }) => currentTarget.closest('cairn-handset');
const framing = (content) => (args) => html`<cairn-handset ${attributes(args)}>${content}</cairn-handset>`;

export default {
  ...manifest,
  title: 'Device/cairn-handset',
  argTypes: { ...manifest.argTypes, model: { ...manifest.argTypes.model, control: 'select', options } },
  args: { model: 't720' },
  render: framing(html`<cairn-landmarks store="story-handset"></cairn-landmarks>`),
};

/** The arrows move, Send chooses and the digits type. */
export const LandmarkList = { loaders: [filled('story-handset', 40)] };

/** Left and right choose a landmark. The left soft key names the place, and then saves it. */
export const CompassApplication = {
  loaders: [...walker.loaders, filled('story-handset-compass', 0)],
  args: { model: 'series40', ...walker.args },
  render: framing(html`
    <cairn-compass store="story-handset-compass" target="Eiffel Tower"></cairn-compass>
    <button
      slot="soft-left"
      @click=${(event) => {
        const handset = handsetOf(event);
        const compass = handset.querySelector('cairn-compass');
        if (!compass.matches(':focus-within')) compass.focus();
        handset.press('select');
      }}
    >
      Save
    </button>
  `),
};

function showDistance(event) {
  if (!event.detail.valid) return;
  const metres = Math.round(distance(event.detail, END_OF_WALK));
  handsetOf(event).external.current.textContent = `${metres} m to go`;
}

/** The arrows pan, and # and * zoom. Close the flip for the distance to go. */
export const MapWithOuterDisplay = {
  loaders: [walking('story-flip', { rate: 5 })],
  args: { device: 'story-flip' },
  render: framing(html`
    <cairn-map basemap="demo/astana.pmtiles" lat="51.129" lon="71.426" zoom="15">
      <cairn-location follow without-controls @cairn-fix=${showDistance}></cairn-location>
      <cairn-marker lat=${END_OF_WALK.lat} lon=${END_OF_WALK.lon} label="Goal"></cairn-marker>
    </cairn-map>
    <strong slot="external"></strong>
  `),
};

async function flash(event) {
  const { lights, external } = handsetOf(event);
  const ring = lights.region('Ring around Logo');
  external.alert('In the square', { timeout: 4000 });
  ring.setColor('#0f8');
  ring.takeControl();
  for (let step = 0; step < 10; step++) {
    await new Promise((resolve) => setTimeout(resolve, 400));
    ring.setColor(step % 2 ? '#0f8' : 0);
  }
  ring.releaseControl();
}

/** The walker enters the fence within seconds, and again on every lap. */
export const GeofenceFlashesTheRing = {
  loaders: [walking('story-ring', { rate: 30 })],
  args: { model: 'v600', device: 'story-ring', closed: true },
  render: framing(
    html`<cairn-geofence
      lat="51.128737"
      lon="71.430703"
      radius="200"
      label="Square"
      @cairn-enter=${flash}
    ></cairn-geofence>`,
  ),
};

export const Tablet = { ...LandmarkList, args: { model: 'tablet', landscape: true } };

export const Empty = { args: { model: 'e380' }, render: framing('') };

export const UnknownModel = { args: { model: 'brick' }, parameters: { fails: 'unknown-model' } };
