import { html } from 'lit';
import { LandmarkStore } from '../src/landmarks/index.js';
import { exif, gpsAt, inJpeg } from '../test/photos/exif-files.js';
import { filled } from './landmark-stores.js';
import { attributes, fromManifest, onOpening } from './support.js';

const STORE = 'story-photos';

/** A drawn landscape that stands in for a photo. */
async function landscape(name, hue, tags = {}) {
  const canvas = new OffscreenCanvas(1200, 900);
  const context = canvas.getContext('2d');
  for (let band = 0; band < 5; band++) {
    context.fillStyle = `hsl(${hue + band * 8} 45% ${85 - band * 15}%)`;
    for (let x = 0; x < 1200; x++) {
      context.fillRect(x, band && 150 + band * 140 + 60 * Math.sin(x / (90 + band * 40) + hue + band), 1, 900);
    }
  }
  const jpeg = new Uint8Array(await (await canvas.convertToBlob({ type: 'image/jpeg' })).arrayBuffer());
  return new File([inJpeg(exif(tags), jpeg)], name, { type: 'image/jpeg' });
}

const empty = filled(STORE, 0);

const withPhotos = onOpening(async (context) => {
  await empty(context);
  const store = await LandmarkStore.open(STORE);
  const missing = { id: '0'.repeat(64), name: 'Inlet.jpg', type: 'image/jpeg', bytes: 640_000 };
  await store.add({ name: 'Culvert', lat: 51.13, lon: 71.44, attachments: [missing] });
  const ridge = await store.add({ name: 'Ridge', lat: 51.128, lon: 71.43 });
  for (const [name, hue] of Object.entries({ 'North.jpg': 190, 'East.jpg': 20, 'South.jpg': 90 })) {
    await store.attach(ridge, await landscape(name, hue), { name });
  }
  await store.attach(ridge, new Blob(['Access by the east gate.'], { type: 'text/plain' }), { name: 'Access.txt' });
  store.close();
});

async function find(canvasElement, selector) {
  for (;;) {
    const found = canvasElement.querySelector('cairn-landmarks')?.shadowRoot?.querySelector(selector);
    if (found) return found;
    await new Promise(requestAnimationFrame);
  }
}

/** A play function that presses the buttons with these labels. */
const pressing =
  (...labels) =>
  async ({ canvasElement }) => {
    for (const label of labels) (await find(canvasElement, `[aria-label="${label}"]`)).click();
  };

export default {
  ...fromManifest('cairn-landmarks'),
  title: 'Landmarks/Photos',
  tags: ['!autodocs'],
  args: { store: STORE },
  loaders: [withPhotos],
  // The viewer lies outside the story's own markup.
  beforeEach: () => () => document.querySelector('.cairn-photo-viewer')?.shadowRoot.querySelector('dialog').close(),
  render: (args) => html`<cairn-landmarks ${attributes(args)}></cairn-landmarks>`,
};

/** Drop geotagged photos of your own on the list. */
export const InTheList = {};

export const InTheEditor = { play: pressing('Edit Ridge') };

export const Viewer = { play: pressing('Edit Ridge', 'View East.jpg') };

/** The landmark lists a file that this device does not have. */
export const MissingFile = { play: pressing('Edit Culvert', 'View Inlet.jpg') };

/** Two photos were dropped on the list, and one of them has no position. */
export const Dropped = {
  async play({ canvasElement }) {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(await landscape('Spring.jpg', 150, { gps: gpsAt(51.12, 71.42) }));
    dataTransfer.items.add(await landscape('Shed.jpg', 280));
    const { host } = (await find(canvasElement, '[part=row]')).getRootNode();
    host.dispatchEvent(new DragEvent('drop', { dataTransfer }));
    await find(canvasElement, '[part=import] .notice');
  },
};
