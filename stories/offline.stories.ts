import { html, LitElement } from 'lit';
import { ref } from 'lit/directives/ref.js';
import { action } from 'storybook/actions';
import { CairnOffline } from '../src/elements/offline/index.js';
import { renderStatus } from '../src/elements/offline/status-view.js';
import { define } from '../src/elements/shared/define.js';
import { astana, attributes, fromManifest, showing } from './support.js';

// A working service worker would take over Storybook itself, so most stories show the element's view in a fixed state.
define(
  'offline-preview',
  class extends LitElement {
    static styles = CairnOffline.styles;
    static properties = { status: {} };
    render() {
      return renderStatus(
        { warnings: [], ...this.status },
        { retry: action('retry'), reload: action('reload'), openServerPage: action('openServerPage') },
      );
    }
  },
);

const preview = (status, slot = '') => html`<offline-preview slot=${slot} .status=${status}></offline-preview>`;

const fixed = (render, code = '<cairn-offline worker="cairn-sw.js"></cairn-offline>') => ({
  render,
  parameters: { controls: { disable: true }, ...showing(code) },
});

export default {
  ...fromManifest('cairn-offline'),
  title: 'Offline/cairn-offline',
  render: (args) => html`<cairn-offline ${attributes(args)}></cairn-offline>`,
};

/** Tap the pill for details. A service worker would take over Storybook, so the states here are fixed. */
export const Ready = fixed(() => preview({ state: 'ready' }));

export const Preparing = fixed(() => preview({ state: 'preparing', progress: 0.6 }));

export const WorkingOffline = fixed(() => preview({ state: 'offline' }));

export const UpdateWaiting = fixed(() => preview({ state: 'update' }));

export const WithWarnings = fixed(() =>
  preview({
    state: 'ready',
    warnings: [
      { code: 'not-kept', message: 'Could not load wells.kml: the server answered 404. Check the address.' },
      { code: 'too-large', message: 'country.pmtiles is larger than 25 MB, so it needs a connection.' },
    ],
  }),
);

export const SignInNeeded = fixed(() =>
  preview({
    state: 'offline',
    warnings: [
      { code: 'page-not-updated', message: 'The page now leads to another site, which may ask you to sign in.' },
    ],
  }),
);

const ON_A_MAP = `<cairn-map basemap="city.pmtiles">
  <cairn-offline slot="top-start" worker="cairn-sw.js"></cairn-offline>
</cairn-map>`;

export const OnAMap = fixed(() => astana(preview({ state: 'ready' }, 'top-start')), ON_A_MAP);

/** The real element, with a worker that is not there. */
export const Failed = { args: { worker: 'missing-sw.js' }, parameters: { fails: 'worker-missing' } };

const open = (element) => element?.updateComplete.then(() => element.shadowRoot.querySelector('.status').click());

const areasOf = (basemap) => ({
  args: Failed.args,
  render: (args) => html`
    <cairn-map basemap=${basemap} lat="51.128" lon="71.43" zoom="14" style="height: 40rem">
      <cairn-offline slot="top-start" ${attributes(args)} ${ref(open)}></cairn-offline>
    </cairn-map>
  `,
  parameters: { ...Failed.parameters, ...showing(ON_A_MAP) },
});

/** “Save area” works out the size, and really stores the area. That needs no worker, and there is none here. */
export const SaveAnArea = areasOf('demo/astana.pmtiles');

/** The built-in world needs no saving, so only a file can be opened. */
export const OpenAFile = areasOf('');
