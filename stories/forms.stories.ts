import { html } from 'lit';
import { LandmarkStore } from '../src/landmarks/index.js';
import { filled } from './landmark-stores.js';
import { showing } from './support.js';

const SURVEY = {
  type: 'object',
  properties: {
    surveyor: { title: 'Surveyor', type: 'string', 'x-same-as-last': true },
    seen: { title: 'Seen on', type: 'string', format: 'date', default: 'now' },
  },
  'x-categories': {
    Trees: {
      properties: {
        species: { title: 'Species', enum: ['Birch', 'Elm', 'Poplar'] },
        height: { title: 'Height', type: 'number', minimum: 0, maximum: 60, 'x-unit': 'm' },
        work: { title: 'Work needed', type: 'array', items: { enum: ['Prune', 'Stake', 'Water'] } },
        damaged: { title: 'Damaged', type: 'boolean' },
      },
      required: ['species'],
      if: { properties: { damaged: { const: true } }, required: ['damaged'] },
      then: { properties: { damage: { title: 'Photo of the damage', type: 'string', format: 'photo' } } },
    },
    Wells: { properties: { depth: { title: 'Depth', type: 'number', minimum: 0, 'x-unit': 'm' } } },
  },
};

const ELM = { id: 'elm', name: 'Elm by the gate', lat: 51.128, lon: 71.43, categories: ['Trees'] };

/** Presses the panel's button that has this label, once it is there. */
const pressing =
  (label) =>
  async ({ canvasElement, abortSignal }) => {
    const find = () =>
      canvasElement.querySelector('cairn-landmarks')?.shadowRoot?.querySelector(`[aria-label="${label}"]:enabled`);
    while (!find() && !abortSignal.aborted) await new Promise(requestAnimationFrame);
    find()?.click();
  };

/** A story that opens the editor on what `fill` has put in an empty store. */
function editing(store, schema, fill) {
  const prepare = async (context) => {
    await filled(store, 0)(context);
    const opened = await LandmarkStore.open(store);
    await fill(opened).finally(() => opened.close());
  };
  const script = `document.querySelector('cairn-landmarks').schema = ${JSON.stringify(schema, null, 2)};`;
  return {
    loaders: [prepare],
    parameters: showing(
      `<cairn-landmarks></cairn-landmarks>${schema ? `\n<script type="module">\n${script}\n</script>` : ''}`,
    ),
    render: () => html`<cairn-landmarks store=${store} .schema=${schema} style="height: 44rem"></cairn-landmarks>`,
    play: pressing(`Edit ${ELM.name}`),
  };
}

const withElm = (properties) => (store) => store.add({ ...ELM, properties });

export default { title: 'Landmarks/Forms', tags: ['!autodocs'] };

/** Each category has fields of its own. Answering “Yes” to “Damaged” asks for a photo. */
export const Form = { ...editing('story-form', SURVEY, withElm({ species: 'Elm', height: 12.5 })) };

/** Values that the schema does not know, or that no longer fit it, are kept. */
export const OlderValues = { ...editing('story-older', SURVEY, withElm({ species: 'Oak', height: 'tall', tag: 118 })) };

export const NoSchema = {
  ...editing('story-properties', undefined, withElm({ tag: 118, owner: 'City', listed: true })),
};

const broken = editing(
  'story-bad-schema',
  { properties: { girth: { type: 'nummer' }, age: { type: 'integer' } } },
  withElm(),
);

/** The error names the field, and the rest of the form works. */
export const BadSchema = { ...broken, parameters: { ...broken.parameters, fails: 'invalid-schema' } };

/** Two tablets changed the height, and their backups were merged. */
export const Conflict = {
  ...editing('story-conflict', SURVEY, async (store) => {
    await withElm({ species: 'Elm' })(store);
    await LandmarkStore.delete('story-colleague');
    const other = await LandmarkStore.open('story-colleague');
    await other.import(await store.export('backup'));
    await other.update('elm', { properties: { species: 'Elm', height: 11 } });
    await store.update('elm', { properties: { species: 'Elm', height: 12.5 } });
    await store.import(await other.export('backup'));
    other.close();
  }),
};

/** A new point is placed by moving the map under a crosshair. */
export const PlacingAPoint = {
  loaders: [filled('story-placing', 0)],
  render: () => html`
    <cairn-map id="placing-map" basemap="demo/astana.pmtiles" lat="51.128" lon="71.43" zoom="15">
      <cairn-landmark-layer store="story-placing"></cairn-landmark-layer>
    </cairn-map>
    <cairn-landmarks for="placing-map" store="story-placing"></cairn-landmarks>
  `,
  play: pressing('Add a landmark'),
};
