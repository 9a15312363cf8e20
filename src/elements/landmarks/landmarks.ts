import { html, LitElement, nothing } from 'lit';
import { property } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import type { Point } from '../../geo/point.js';
import { baseStyles } from '../shared/base.styles.js';
import { WhileConnected } from '../shared/while-connected.js';
import { FileDrop } from '../shared/file-drop.js';
import { MapLink } from '../shared/map-link.js';
import { renderNotice } from '../shared/notice.js';
import { renderPanel } from '../shared/panel.js';
import { panelStyles } from '../shared/panel.styles.js';
import { photoStyles } from '../shared/photos/photos.styles.js';
import { answerEditorRequests } from './editor-link.js';
import { editorStyles } from './editor.styles.js';
import { styles } from './landmarks.styles.js';
import { ListScreen } from './list-screen.js';
import { SchemaLink } from './schema-link.js';
import { ScreenRouter } from './screen-router.js';
import { StoreLink } from './store-link.js';

/**
 * A panel that lists, finds, edits, backs up, imports and exports a landmark store, and restores what was deleted or
 * changed. Linked to a map, it shares its selection with the map's landmark layer. Once it knows a position it shows the
 * distance and bearing to each landmark.
 *
 * @tag cairn-landmarks
 * @summary The list of your landmarks.
 *
 * @fires {CustomEvent<{ landmark?: Landmark }>} cairn-landmark-select - A person selected a landmark in the list.
 * @fires {CustomEvent<CairnError>} cairn-error - The store or the schema could not be read, or a change, import or export failed.
 *
 * @csspart panel - All of the content. Under a CSS reset, it also draws the frame.
 * @csspart header - The title and its buttons.
 * @csspart search - The search field.
 * @csspart chip - A category.
 * @csspart list - The part that scrolls.
 * @csspart row - One landmark.
 * @csspart empty - What is shown in place of an empty list.
 * @csspart footer - The count, and whether the browser will keep the store.
 * @csspart editor - The form for one landmark.
 * @csspart form - The fields that a schema adds to the editor.
 * @csspart conflicts - The values that lost when two devices had changed the same field.
 * @csspart photos - A landmark's photos and other files.
 * @csspart thumbnail - The small picture of a photo.
 * @csspart import - The progress and questions of an import.
 * @csspart manage - Backups, import, export, categories and storage.
 * @csspart notice - A message.
 */
export class CairnLandmarks extends LitElement {
  static override styles = [baseStyles, panelStyles, photoStyles, styles, editorStyles];

  /** The name of the landmark store. Without it, the default store is used. */
  @property() store?: string;

  /** The id of the map to link to, if the panel is not inside that map. */
  @property() for?: string;

  /** The URL of a JSON Schema that gives the editor a form for `properties`. As a property, it may be the schema itself. */
  @property() schema?: string | object;

  /** The title of the panel. */
  @property() label?: string;

  /** The order of the list. Until a position is known, `nearest` sorts like `newest`. */
  @property() sort: 'newest' | 'name' | 'nearest' = 'newest';

  /** The longest side of a photo that a person adds, in pixels from 64 to 4096, or `original` to keep files as they are. */
  @property({ attribute: 'photo-size' }) photoSize: number | string = 2048;

  /** The person's position. It defaults to the last `cairn-fix` from the map or, with no map, from anywhere in the page. */
  @property({ attribute: false }) position?: Point & { accuracy?: number; time?: number };

  readonly #link = new StoreLink(this);
  readonly #list = new ListScreen(this, this.#link);
  readonly #map = new MapLink(this);
  readonly #schema = new SchemaLink(this);
  #router?: ScreenRouter;

  constructor() {
    super();
    const links = { list: this.#list, map: this.#map, schema: this.#schema };
    new WhileConnected(
      this,
      () => [this.#link.open],
      (signal) => (this.#router = this.#link.open && new ScreenRouter(this, links, this.#link.open, signal)),
    );
    new WhileConnected(
      this,
      () => [this.#map.context],
      (signal) =>
        answerEditorRequests(
          this.#map.context,
          this,
          (...request) => !!this.#router?.editOnRequest(...request),
          signal,
        ),
    );
    new FileDrop(this, (files) => this.#router?.import(files));
    this.addEventListener('keydown', ({ key, isComposing }) => {
      if (key === 'Escape' && !isComposing) this.#router?.screen?.back();
    });
  }

  protected override render(): unknown {
    return renderPanel(this.#renderView());
  }

  #renderView(): unknown {
    const router = this.#router?.signal.aborted ? undefined : this.#router;
    const { screen, notice } = router ?? {};
    const dismiss = notice?.kind === 'busy' ? undefined : () => router?.notify(undefined);
    return html`
      ${screen ? keyed(screen, screen.render()) : this.#list.render(router)} ${router?.backups.renderProgress()}
      ${screen || notice ? nothing : this.#schema.renderError()}
      ${notice ? html`<div class="toast">${renderNotice(notice, dismiss)}</div>` : nothing}
    `;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'cairn-landmarks': CairnLandmarks;
  }
}
