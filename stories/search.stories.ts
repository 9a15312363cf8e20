import { html } from 'lit';
import { filled } from './landmark-stores.js';
import { astana, attributes, fromManifest, stalled } from './support.js';

export default {
  ...fromManifest('cairn-search'),
  title: 'Navigation/cairn-search',
  args: { store: 'story-search' },
  loaders: [filled('story-search', 0)],
  render: (args) => astana(html`<cairn-search slot="top-start" ${attributes(args)}></cairn-search>`),
};

/** Try “baiterek”, “Kenesary 35”, “hotels near Khan Shatyr” or “51.13, 71.42”. */
export const Empty = {};

export const Address = { args: { value: 'Kenesary 35', routable: true } };

/** Press Enter in the field to pin them all. */
export const Category = { args: { value: 'hotels near Khan Shatyr' } };

export const BesideTheMap = {
  render: (args) => html`
    <cairn-search for="searched" ${attributes(args)}></cairn-search>
    <cairn-map id="searched" basemap="demo/astana.pmtiles" lat="51.128" lon="71.43" zoom="14">
      <cairn-overlay src="demo/survey.kml"></cairn-overlay>
    </cairn-map>
  `,
};

export const NothingFound = { args: { value: 'Atlantis Quay' } };

export const Loading = { ...stalled, args: { provider: 'photon', url: 'demo/slow.photon', value: 'mill' } };

export const Failed = { args: { archive: 'demo/missing.pmtiles', value: 'Bayterek' }, parameters: { fails: 'http' } };
