import { unsafeHTML } from 'lit/directives/unsafe-html.js';
import { filled } from './landmark-stores.js';
import fieldPage from './recipes/field-page.html?raw';
import geofenceAlert from './recipes/geofence-alert.html?raw';
import ownLook from './recipes/own-look.html?raw';
import searchAndDirections from './recipes/search-and-directions.html?raw';
import staticImage from './recipes/static-image.html?raw';
import { showing } from './support.js';
import { walker, walking } from './walkers.js';

export default {
  title: 'Recipes',
  tags: ['!autodocs'],
  parameters: {
    controls: { disable: true },
    events: [
      'cairn-landmark-select',
      'cairn-enter',
      'cairn-leave',
      'cairn-route-to',
      'cairn-route-change',
      'cairn-error',
    ],
  },
};

/** What runs is the very text that is shown. */
const recipe = (markup, ...loaders) => ({ render: () => unsafeHTML(markup), parameters: showing(markup), loaders });

export const FieldPage = recipe(fieldPage, ...walker.loaders, filled('story-field', 12));

export const GeofenceAlert = recipe(geofenceAlert, walking('story-guard', { rate: 10 }));

export const SearchAndDirections = recipe(searchAndDirections, filled('story-found', 0));

export const StaticImage = recipe(staticImage);

export const OwnLook = recipe(ownLook, filled('story-found', 0));
