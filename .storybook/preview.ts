import { create } from 'storybook/theming';
import '../src/index.js';
import { onOpening } from '../stories/support.js';
import { frame } from './frame.js';
import { clearLeftovers } from './leftovers.js';
import { tidy } from './markup.js';
import './preview.css';
import { TagPage } from './tag-page.js';

const menu = (description, icon, titles) => ({
  description,
  toolbar: { icon, dynamicTitle: true, items: Object.entries(titles).map(([value, title]) => ({ value, title })) },
});

export default {
  tags: ['autodocs'],
  decorators: [frame],
  loaders: [onOpening(clearLeftovers)],
  globalTypes: {
    scheme: menu('Colour scheme', 'mirror', { light: 'Light', dark: 'Dark' }),
    language: menu('Language', 'globe', { en: 'English', ru: 'Русский' }),
    units: menu('Units', 'ruler', { metric: 'Metric', imperial: 'Imperial', nautical: 'Nautical' }),
    direction: menu('Direction', 'transfer', { ltr: 'Left to right', rtl: 'Right to left' }),
  },
  initialGlobals: { scheme: 'light', language: 'en', units: 'metric', direction: 'ltr' },
  parameters: {
    layout: 'fullscreen',
    controls: { expanded: true },
    docs: {
      page: TagPage,
      theme: create({ base: 'light', colorSecondary: '#0b6e5f' }),
      codePanel: true,
      source: { excludeDecorators: true, transform: tidy },
    },
    options: {
      storySort: {
        order: [
          'Introduction',
          'Recipes',
          'Theming',
          'Map',
          ['cairn-map'],
          'Files',
          ['cairn-overlay'],
          'Landmarks',
          ['cairn-landmarks'],
          'Navigation',
          ['cairn-search'],
          'Offline',
          'Device',
          ['cairn-location', 'cairn-compass', 'cairn-geofence', 'cairn-sensor', 'cairn-tracker'],
          '3D',
          ['cairn-layout3d'],
        ],
      },
    },
  },
};
