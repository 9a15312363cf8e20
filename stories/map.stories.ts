import { html } from 'lit';
import { attributes, fromManifest, stalled } from './support.js';

const STREETS = { basemap: 'demo/astana.pmtiles', lat: 51.128, lon: 71.43, zoom: 14 };

export default {
  ...fromManifest('cairn-map'),
  title: 'Map/cairn-map',
  render: (args) => html`<cairn-map ${attributes(args)}></cairn-map>`,
};

export const Streets = { args: STREETS };

/** With no basemap, the built-in world. It asks no server for anything. */
export const World = {};

export const Dark = { args: { ...STREETS, theme: 'dark' } };

/** Buildings rise when the map is tilted. */
export const TurnedAndPitched = { args: { ...STREETS, zoom: 16, bearing: 100, pitch: 55 } };

export const Preferences = { args: { ...STREETS, language: 'local', 'hide-layers': 'buildings pois' } };

/** The view cannot leave the area. */
export const Bounded = { args: { ...STREETS, bounds: '71.39 51.11 71.47 51.145' } };

/** The view is in Berlin, and the basemap covers Astana. */
export const NoMapHere = { args: { ...STREETS, lat: 52.52, lon: 13.405 } };

/** A line marks where the data ends. */
export const EdgeOfTheData = { args: { ...STREETS, zoom: 9 } };

export const CornerSlots = {
  args: STREETS,
  render: (args) => html`
    <cairn-map ${attributes(args)}>
      <button slot="top-start">top-start</button>
      <button slot="top-end">top-end</button>
      <button slot="bottom-start">bottom-start</button>
      <button slot="bottom-end">bottom-end</button>
    </cairn-map>
  `,
};

export const Loading = { ...stalled, args: { ...STREETS, basemap: 'demo/slow.pmtiles' } };

/** A basemap that cannot be reached gives way to the world, with the reason. */
export const MissingBasemap = {
  args: { ...STREETS, basemap: 'demo/missing.pmtiles', zoom: 3 },
  parameters: { fails: 'http' },
};

/** Move the map, hide something or open a file, and reload the page. The button with a clock lists what is remembered. */
export const Remember = {
  render: () => html`
    <cairn-map id="remembering" basemap="demo/astana.pmtiles" remember>
      <cairn-overlay src="demo/survey.kml" tags="survey" fit></cairn-overlay>
      <cairn-layers slot="top-start"></cairn-layers>
    </cairn-map>
  `,
};
