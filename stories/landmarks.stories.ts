import { html } from 'lit';
import { LandmarkStore } from '../src/landmarks/index.js';
import { makeDamagedStore } from './damaged-store.js';
import { fieldRecords, pressing } from './field-records.js';
import { filled, newerStore, slowStore } from './landmark-stores.js';
import { attributes, fromManifest, onOpening, showing } from './support.js';

export default {
  ...fromManifest('cairn-landmarks'),
  title: 'Landmarks/cairn-landmarks',
  args: { store: 'story' },
  loaders: [filled('story', 80)],
  render: (args) => html`<cairn-landmarks ${attributes(args)}></cairn-landmarks>`,
};

export const List = {};

/** What is selected in one is selected in the other. */
export const WithMap = {
  render: (args) => html`
    <cairn-map id="landmarks-map" basemap="demo/astana.pmtiles" lat="51.128" lon="71.43" zoom="13">
      <cairn-landmark-layer store=${args.store} editable></cairn-landmark-layer>
    </cairn-map>
    <cairn-landmarks for="landmarks-map" ${attributes(args)}></cairn-landmarks>
  `,
};

export const Nearest = {
  args: { sort: 'nearest' },
  parameters: showing(`<cairn-landmarks sort="nearest"></cairn-landmarks>
<script type="module">
  document.querySelector('cairn-landmarks').position = { lat: 51.128, lon: 71.43 };
</script>`),
  render: (args) =>
    html`<cairn-landmarks ${attributes(args)} .position=${{ lat: 51.128, lon: 71.43 }}></cairn-landmarks>`,
};

/** Lines, areas, a track, a photo and a conflict. The work is three days old, so a backup is suggested. */
export const FieldRecords = { args: { store: 'story-records' }, loaders: [fieldRecords('story-records')] };

export const Backup = { ...FieldRecords, play: pressing('Import, export') };

export const RecentlyDeleted = { ...FieldRecords, play: pressing('Import, export', 'Recently deleted') };

export const EarlierVersion = { ...FieldRecords, play: pressing('Import, export', 'Recently deleted', 'Old well') };

/** The stored landmarks cannot be read, and there is no second copy. */
export const Damaged = {
  args: { store: 'story-damaged' },
  loaders: [onOpening(() => LandmarkStore.delete('story-damaged').then(() => makeDamagedStore('story-damaged')))],
};

export const Empty = { args: { store: 'story-empty' }, loaders: [filled('story-empty', 0)] };

/** The store is filled first, which takes a few seconds. */
export const HundredThousand = {
  args: { store: 'story-large' },
  loaders: [filled('story-large', 100_000)],
};

/** Another tab holds the store. After a few seconds of waiting, the list says so. */
export const Loading = { ...slowStore };

export const NewerStore = { ...newerStore };
