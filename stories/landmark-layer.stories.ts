import { html } from 'lit';
import { filled, newerStore, slowStore } from './landmark-stores.js';
import { manyShapes, survey } from './shape-stores.js';
import { astana, attributes, fromManifest } from './support.js';

export default {
  ...fromManifest('cairn-landmark-layer'),
  title: 'Landmarks/cairn-landmark-layer',
  args: { store: 'story', editable: true },
  loaders: [filled('story', 80)],
  render: (args) => astana(html`<cairn-landmark-layer ${attributes(args)}></cairn-landmark-layer>`, 13),
};

/** Hold a finger on the map, or right-click, to add one. Drag a pin to move it. */
export const Editable = {};

export const OneCategory = { args: { category: 'Water', editable: false } };

/** Tap a line, an area or the track for its figures. The pond wins over the park around it. */
export const Shapes = {
  args: { store: 'story-survey' },
  loaders: [survey('story-survey')],
  render: (args) => astana(html`<cairn-landmark-layer ${attributes(args)}></cairn-landmark-layer>`, 14),
};

/** The store is filled first, which takes a few seconds. Zoom out, and the plots become dots. */
export const TenThousandShapes = {
  ...Shapes,
  args: { store: 'story-plots' },
  loaders: [manyShapes('story-plots', 10_000)],
};

export const Empty = { args: { store: 'story-empty' }, loaders: [filled('story-empty', 0)] };

/** The store is filled first, which takes a few seconds. */
export const HundredThousand = {
  args: { store: 'story-large' },
  loaders: [filled('story-large', 100_000)],
};

/** Another tab holds the store. After a few seconds of waiting, the map says so. */
export const Loading = { ...slowStore };

export const NewerStore = { ...newerStore };
