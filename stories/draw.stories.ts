import { html } from 'lit';
import { ref } from 'lit/directives/ref.js';
import { LandmarkStore } from '../src/landmarks/index.js';
import { filled } from './landmark-stores.js';
import { astana, attributes, fromManifest, onOpening } from './support.js';

const started = new WeakSet();

/** A map with a drawing tool, to which `begin` is done once. */
const tool = (begin?) => (args) => {
  const once = (draw) => {
    if (!draw || started.has(draw)) return;
    started.add(draw);
    requestAnimationFrame(() => begin?.(draw));
  };
  return astana(
    html`<cairn-landmark-layer store=${args.store} editable></cairn-landmark-layer>
      <cairn-draw ${attributes(args)} ${ref(once)}></cairn-draw>`,
    15,
  );
};

/** A ring around the middle of the map, from steps east and north. */
const ring = (...steps) => [...steps, steps[0]].map(([east, north]) => [71.43 + east / 1000, 51.129 + north / 1600]);

/** A story that edits a stored area. */
const editing = (store, name, ...coordinates) => ({
  args: { store },
  loaders: [
    onOpening(async () => {
      await LandmarkStore.delete(store);
      const opened = await LandmarkStore.open(store);
      await opened.add({ id: 'area', name, geometry: { type: 'Polygon', coordinates } });
      opened.close();
    }),
  ],
  render: tool((draw) => draw.edit({ id: 'area' })),
});

export default {
  ...fromManifest('cairn-draw'),
  title: 'Landmarks/cairn-draw',
  args: { store: 'story-draw' },
  loaders: [filled('story-draw', 12)],
  render: tool(),
};

/** The button with the pencil and the ruler opens it. */
export const Closed = {};

/** Tap the map, or pan it and press Add point. Points snap to the landmarks. */
export const Measuring = { render: tool((draw) => draw.start('line')) };

export const EditingAnAreaWithAHole = editing(
  'story-draw-hole',
  'Orchard',
  ring([-3, -2], [3, -2], [3.5, 2], [-2, 3]),
  ring([-1, -0.5], [0, 1.2], [1.2, -0.5]),
);

export const CrossingItself = editing('story-draw-crossing', 'Paddock', ring([-3, -1], [3, 3], [3, -1], [-3, 3]));
