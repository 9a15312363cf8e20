import { html } from 'lit';
import { astana, attributes, fromManifest, stalled } from './support.js';
import { newDevice } from './walkers.js';

const BAYTEREK = '51.1283,71.4305';
const KHAN_SHATYR = '51.1325,71.4037';
const OLD_TOWN = '51.1605,71.429';

export default {
  ...fromManifest('cairn-route'),
  title: 'Navigation/cairn-route',
  args: { waypoints: `${BAYTEREK} ${OLD_TOWN}`, open: true, fit: true },
  render: (args) => astana(html`<cairn-route slot="top-start" ${attributes(args)}></cairn-route>`, 13),
};

/** Drag either end. The route is found on the tiles that draw the map. */
export const ByCar = {};

export const OnFootWithAStop = {
  args: { waypoints: `${BAYTEREK} ${KHAN_SHATYR} ${OLD_TOWN}`, mode: 'pedestrian', avoid: 'stairs' },
};

/** Press a paler line, or its button, to choose that route. */
export const WithAlternatives = { args: { alternatives: true } };

/** “Drive this” sets the emulated device off along the route. */
export const Driving = { args: { device: 'story-route' }, loaders: [newDevice] };

/** With an `archive` of its own it needs no map. */
export const WithoutAMap = {
  args: { archive: 'demo/astana.pmtiles' },
  render: (args) => html`<cairn-route ${attributes(args)}></cairn-route>`,
};

export const Empty = { args: { waypoints: '' } };

export const Loading = { ...stalled, args: { provider: 'osrm', url: 'demo/slow.osrm' } };

export const OutsideTheData = {
  args: { waypoints: `${BAYTEREK} 43.238,76.945` },
  parameters: { fails: 'outside-data' },
};
