import { html } from 'lit';
import { filled } from './landmark-stores.js';
import { survey } from './shape-stores.js';
import { astana, attributes, fromManifest } from './support.js';
import { walker, without } from './walkers.js';

export default {
  ...fromManifest('cairn-geofence'),
  title: 'Device/cairn-geofence',
  loaders: walker.loaders,
  args: { ...walker.args, lat: 51.1283, lon: 71.4305, radius: 150, label: 'Bayterek' },
  render: (args) => html`<cairn-geofence ${attributes(args)}></cairn-geofence>`,
};

export const Card = {};

export const OnAMap = {
  render: (args) =>
    astana(
      html`<cairn-geofence ${attributes(args)}></cairn-geofence
        ><cairn-location device=${args.device}></cairn-location>`,
      15,
    ),
};

export const Category = {
  ...OnAMap,
  loaders: [filled('story-fences', 200)],
  args: { store: 'story-fences', category: 'Water', radius: 80, label: '' },
};

/** An area is entered at its outline, and a line within the radius. */
export const Shapes = {
  ...OnAMap,
  loaders: [survey('story-shape-fences')],
  args: { store: 'story-shape-fences', radius: 40, label: '' },
};

export const Asking = { ...without.permission };

export const Searching = { ...without.sky };

export const WrongRadius = { args: { radius: -5 }, parameters: { fails: 'invalid-argument' } };
