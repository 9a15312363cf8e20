import { html } from 'lit';
import { astana, attributes, fromManifest } from './support.js';
import { walker, without } from './walkers.js';

export default {
  ...fromManifest('cairn-location'),
  title: 'Device/cairn-location',
  loaders: walker.loaders,
  args: { ...walker.args },
  render: (args) => html`<cairn-location ${attributes(args)}></cairn-location>`,
};

export const ReadOut = {};

export const Recording = { args: { track: 'story-recording', format: 'dms' } };

/** Pan to stop following. The button follows again, and then turns the way ahead to the top. */
export const OnAMap = {
  args: { follow: true, track: 'story-on-a-map' },
  render: (args) => astana(html`<cairn-location ${attributes(args)}></cairn-location>`, 16),
};

/** Record for a while and stop. Each recording is listed as a landmark, with its figures and elevation profile. */
export const TracksAsLandmarks = {
  args: { follow: true, track: 'Walk', store: 'story-tracks' },
  render: (args) => html`
    ${astana(
      html`<cairn-landmark-layer store=${args.store}></cairn-landmark-layer>
        <cairn-location ${attributes(args)}></cairn-location>`,
      16,
    )}
    <cairn-landmarks store=${args.store}></cairn-landmarks>
  `,
};

export const HeadingUp = { ...OnAMap, args: { follow: true, 'heading-up': true } };

export const AnotherDevice = {
  ...OnAMap,
  args: {
    follow: true,
    label: 'Truck 2',
    src: 'data:application/json,{"lat":51.1283,"lon":71.428,"acc":40,"cog":100}',
  },
};

export const RealDevice = { args: { device: '' } };

export const Asking = { ...without.permission };

export const Searching = { ...without.sky };

export const Denied = { ...without.consent };
