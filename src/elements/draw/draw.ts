import { html, LitElement, nothing, render, type PropertyValues } from 'lit';
import { property } from 'lit/decorators.js';
import pencilRuler from 'lucide/dist/esm/icons/pencil-ruler.mjs';
import { childOf } from '../../core/abort.js';
import { CairnError, invalidArgument } from '../../core/errors.js';
import { msg } from '../../core/message.js';
import type { Notice } from '../../core/notice.js';
import { t } from '../../core/text.js';
import { isValidFix } from '../../formats/fix.js';
import type { Landmark, LandmarkGeometry } from '../../formats/landmark.js';
import { areaAround, contains, intersects } from '../../geo/area.js';
import { keyOf } from '../../landmarks/key.js';
import { figuresOf } from '../../map/draw/figures.js';
import { geometryOf, isComplete, newSketch, sketchOf } from '../../map/draw/sketch.js';
import type { MapContext } from '../../map/map-context.js';
import { coversAny, fitBesidePanel } from '../../map/view/fit-beside-panel.js';
import { requestEditor } from '../landmarks/editor-link.js';
import { StoreLink } from '../landmarks/store-link.js';
import { baseStyles } from '../shared/base.styles.js';
import { emit, emitError } from '../shared/events.js';
import { fieldStyles } from '../shared/field.styles.js';
import { iconButton } from '../shared/icon-button.js';
import { KeepAwake } from '../shared/keep-awake.js';
import { LandmarkForm } from '../shared/landmark-form.js';
import { LocationLink } from '../shared/location-link.js';
import { MapLink } from '../shared/map-link.js';
import { renderNotice } from '../shared/notice.js';
import { TabDraft } from '../shared/tab-draft.js';
import { WhileConnected } from '../shared/while-connected.js';
import { announceDrawer, offerDrawer, type Drawer, type DrawRequest } from './draw-link.js';
import { styles } from './draw.styles.js';
import { Drawing, type DrawingDraft } from './drawing.js';
import { handleCommandKey, handleMapKey } from './keys.js';
import { layerCategory, shownTest } from './landmark-layers.js';
import { saveDrawing } from './save-drawing.js';
import { renderDrawing, renderKinds } from './views.js';

/** How long the map offers to bring back a quick measurement that was closed. For anything more, the offer stays. */
const UNDO_CLOSE_MS = 10_000;

const isQuick = ({ sketch, target }: DrawingDraft): boolean =>
  !target && sketch.paths.every(({ vertices }) => vertices.length < 10 && !vertices.some(({ fix }) => fix));

/**
 * Draws, edits and measures points, lines and areas, by tapping, with a crosshair or by walking. A drawing that is saved
 * becomes a landmark.
 *
 * @tag cairn-draw
 * @summary Draws and measures on a map.
 *
 * @fires {CustomEvent<{ geometry?: LandmarkGeometry, length: number, area?: number }>} cairn-draw-change - The drawing was edited. The figures are metres and square metres.
 * @fires {CustomEvent<Landmark>} cairn-draw-save - A drawing was stored, as a new landmark or as a change to one.
 * @fires {CustomEvent<{ time: number, duration: number }>} cairn-gap - The page was hidden while the device's position was in use.
 * @fires {CustomEvent<CairnError>} cairn-error - The tool or the store could not be loaded, a drawing could not be saved, or there is no position.
 *
 * @csspart panel - The card with the figures and the buttons.
 * @csspart figures - The length or the area.
 * @csspart notice - A warning or an error in the card.
 */
export class CairnDraw extends LitElement {
  static override styles = [baseStyles, fieldStyles, styles];

  /** The name of the landmark store. Without it, the default store is used. */
  @property() store?: string;

  /** The id of the map to draw on, if the element is not inside that map. */
  @property() for?: string;

  /** The name of an emulated device to take positions from. */
  @property() device?: string;

  /** Lets the screen turn off while the device's position is in use. */
  @property({ type: Boolean, attribute: 'without-wake-lock' }) withoutWakeLock = false;

  readonly #map = new MapLink(this);
  readonly #link = new StoreLink(this);
  readonly #location = new LocationLink(this, {
    options: () => (this.#drawing?.usesGps ? {} : undefined),
    onFix: (fix) => this.#drawing?.onFix(isValidFix(fix) ? fix : undefined),
  });
  /** Holds the button that sits among the map's own. */
  readonly #control = document.createElement('div');
  #connection?: { context: MapContext; draft: TabDraft<DrawingDraft>; signal: AbortSignal };
  #drawing?: Drawing;
  #endDrawing?: AbortController;
  #isChoosing = false;
  #isSaving = false;
  /** Asks for the name of what has just been saved, where no list's editor does. */
  #naming?: LandmarkForm;
  #notice?: Notice;
  #awake?: KeepAwake;

  constructor() {
    super();
    new WhileConnected(
      this,
      () => [this.#map.context, this.store || ''],
      (signal) => this.#connect(signal),
    );
    new WhileConnected(
      this,
      () => [this.#drawing, this.#link.open],
      (signal) => this.#snapToStore(signal),
    );
    new WhileConnected(
      this,
      () => [this.#drawing?.usesGps],
      (signal) => (this.#awake = this.#drawing?.usesGps ? new KeepAwake(this, signal) : undefined),
    );
    this.addEventListener('keydown', (event) => this.#onKeyDown(event, false));
  }

  /** Starts a new drawing, as the buttons do. Resolves to false if an unsaved one is in the way, or there is no map. */
  async start(kind: 'point' | 'line' | 'area'): Promise<boolean> {
    if (!['point', 'line', 'area'].includes(kind)) {
      throw invalidArgument('A drawing is a point, a line or an area, not “{kind}”.', { kind: String(kind) });
    }
    return this.#request({ kind });
  }

  /** Starts to edit the shape or the position of a stored landmark. It resolves like `start`. */
  async edit(landmark: Pick<Landmark, 'id' | 'author'>): Promise<boolean> {
    return this.#request({ key: keyOf(landmark) });
  }

  override connectedCallback(): void {
    super.connectedCallback();
    // In a corner, the map keeps its notices and other controls clear of the card.
    if (!this.slot && this.parentElement?.localName === 'cairn-map') this.slot = 'bottom-start';
  }

  protected override render(): unknown {
    if (!this.#map.context) return this.#map.renderMissing();
    const content = this.#renderContent();
    if (!content) return nothing;
    const keys = this.#map.context.container.matches(':focus-visible') ? 'with-keys' : '';
    return html`<div class="tool card ${keys}" part="panel" role="group" aria-label=${t('Draw or measure')}>
      ${content}
    </div>`;
  }

  protected override update(changed: PropertyValues): void {
    const focused = this.shadowRoot?.activeElement;
    super.update(changed);
    // The buttons for a selected point come and go.
    if (focused && !focused.isConnected) this.renderRoot.querySelector<HTMLElement>('.place')?.focus();
  }

  protected override updated(): void {
    const expanded = this.#isChoosing || !!this.#drawing;
    const button = iconButton(t('Draw or measure'), pencilRuler, this.#toggle, { pressed: expanded });
    render(html`<div class="buttons card" part="draw">${button}</div>`, this.#control);
  }

  #renderContent(): unknown {
    // Other notices go with the next edit. A button to dismiss them would sit just above the one that closes the drawing.
    const dismiss = this.#notice?.kind === 'error' ? () => this.#notify(undefined) : undefined;
    const own = this.#notice ? renderNotice(this.#notice, dismiss) : nothing;
    if (this.#drawing) {
      const [position, gap] = [this.#location.notice, this.#awake?.notice];
      const notices = [own, position && renderNotice(position), gap && renderNotice(gap, this.#awake!.dismiss)];
      return renderDrawing(this.#drawing, notices, {
        save: this.#save,
        close: this.#close,
        toggleGps: this.#toggleGps,
      });
    }
    if (this.#naming) {
      const fields = html`${this.#naming.nameField()}<button class="primary">${t('Done')}</button>`;
      return html`<p class="name" role="status">${t('Landmark saved')}</p>
        ${own}${this.#naming.render(fields)}`;
    }
    return this.#isChoosing ? renderKinds((kind) => void this.start(kind)) : undefined;
  }

  #connect(signal: AbortSignal): void {
    const { context } = this.#map;
    if (!context) return;
    const draft = new TabDraft<DrawingDraft>(`drawing:${this.store || ''}`, 1, signal);
    this.#connection = { context, draft, signal };
    context.controls.append(this.#control);
    signal.addEventListener('abort', () => {
      this.#control.remove();
      context.notify(this, undefined);
      this.#connection = this.#drawing = this.#naming = undefined;
    });
    context.container.addEventListener('keydown', (event) => this.#onKeyDown(event, true), { signal });
    for (const type of ['focus', 'blur']) {
      context.container.addEventListener(type, () => this.requestUpdate(), { signal });
    }
    const editing = (): string | undefined => this.#drawing?.target && keyOf(this.#drawing.target);
    const drawer: Drawer = {
      get editing() {
        return editing();
      },
      start: (request) =>
        void this.#request(request).catch((thrown) => {
          context.notify(this, { kind: 'error', message: emitError(this, thrown) });
        }),
    };
    offerDrawer(context, this, drawer, signal);
    const restore = async (): Promise<void> => {
      const restored = await draft.restore(() => !this.#drawing);
      if (!restored) return;
      const shown = this.#begin(restored, true);
      this.#notify({ kind: 'info', message: msg('This drawing has not been saved yet.') });
      await shown;
    };
    context.trackLoading(restore());
  }

  async #request(request: DrawRequest): Promise<boolean> {
    await this.updateComplete;
    const draft: DrawingDraft =
      'key' in request
        ? await this.#draftOf(request.key)
        : { version: 1, sketch: newSketch(request.kind), category: request.category };
    const context = this.#connection?.context;
    if (!context) return false;
    context.element.scrollIntoView({ block: 'nearest' });
    if (this.#drawing?.draft) {
      this.#notify({ kind: 'warning', message: msg('Save or close this drawing first.') });
      return false;
    }
    context.container.focus({ preventScroll: true });
    await this.#begin({ ...draft, category: draft.category ?? layerCategory(context, this) }, false);
    return true;
  }

  async #draftOf(key: string): Promise<DrawingDraft> {
    await this.#link.settled;
    if (this.#link.error) throw this.#link.error;
    await this.#link.open?.reader.refresh();
    const landmark = await this.#link.open?.reader.load(key);
    if (!landmark) throw new CairnError('not-found', msg('This landmark is no longer in the store.'));
    const { id, author, name, lat, lon, geometry, categories } = landmark;
    const sketch = geometry ? sketchOf(geometry) : newSketch('point', lat === undefined ? [] : [{ lat, lon: lon! }]);
    return { version: 1, sketch, target: { id, author, name }, category: categories[0] };
  }

  async #begin(start: DrawingDraft, isRestored: boolean): Promise<void> {
    if (!this.#connection) return;
    const { context, draft, signal: connected } = this.#connection;
    this.#end();
    const { signal } = (this.#endDrawing = childOf(connected));
    const drawing = (this.#drawing = new Drawing(context, start, isRestored, () => this.requestUpdate(), signal));
    drawing.editor.changed.on((isEdit) => isEdit && this.#onEdit(drawing), signal);
    if (isRestored) void draft.save(drawing.draft);
    context.notify(this, undefined);
    announceDrawer(context);
    const points = start.sketch.paths.flatMap(({ vertices }) => vertices);
    const area = areaAround(points);
    if (area && !intersects(area, context.viewport.area)) context.viewport.fit(area);
    else if (area && !isRestored) {
      // A shape's popup leaves it at the bottom of the map, which on a phone is where the card opens.
      void this.updateComplete.then(() => {
        const isInView = points.every((point) => contains(context.viewport.area, point));
        const card = this.renderRoot.querySelector('.tool');
        if (card && isInView && coversAny(context, card, points)) fitBesidePanel(context, card, area);
      });
    }
    await this.#show(drawing);
  }

  async #show(drawing: Drawing): Promise<void> {
    const shown = drawing.show().catch((cause) => {
      const message = msg('The drawing tool could not be loaded. Check the connection and reload the page.');
      this.#notify({ kind: 'error', message: emitError(this, new CairnError('unreachable', message, { cause })) });
    });
    drawing.context.trackLoading(shown);
    await shown;
  }

  #end(): void {
    if (this.#drawing) void this.#connection?.draft.save(undefined);
    this.#endDrawing?.abort();
    this.#drawing = this.#naming = this.#notice = undefined;
    this.#isChoosing = false;
    announceDrawer(this.#connection?.context);
    this.requestUpdate();
  }

  #snapToStore(signal: AbortSignal): void {
    const [drawing, open] = [this.#drawing, this.#link.open];
    if (!drawing || !open) return;
    const [isShown, own] = [shownTest(drawing.context, this), drawing.target && keyOf(drawing.target)];
    drawing.snapping.follow(open.reader, (summary) => summary.key !== own && isShown(summary), signal);
  }

  #onEdit(drawing: Drawing): void {
    if (this.#notice?.kind !== 'error') this.#notice = undefined;
    void this.#connection?.draft.save(drawing.draft);
    const { sketch } = drawing.editor;
    const { length, area } = figuresOf(sketch);
    emit(this, 'cairn-draw-change', { geometry: geometryOf(sketch), length, area });
  }

  #onKeyDown(event: KeyboardEvent, isOnMap: boolean): void {
    const drawing = this.#drawing;
    if (drawing && (handleCommandKey(drawing, event, this.#save) || (isOnMap && handleMapKey(drawing, event)))) {
      event.preventDefault();
    } else if (event.key === 'Escape' && (this.#isChoosing || this.#naming || (drawing && !drawing.draft))) {
      this.#close();
    }
  }

  readonly #toggle = async (): Promise<void> => {
    if (this.#drawing || this.#isChoosing) return this.#close();
    this.#end();
    this.#isChoosing = true;
    await this.updateComplete;
    this.renderRoot.querySelector('button')?.focus();
  };

  readonly #toggleGps = (): void => {
    this.#drawing?.toggleGps();
    if (this.#drawing?.usesGps) void this.#location.ask();
  };

  readonly #close = (): void => {
    const [draft, context] = [this.#drawing?.draft, this.#connection?.context];
    this.#end();
    this.#control.querySelector('button')?.focus({ preventScroll: true });
    if (!draft || !context) return;
    const action = { label: t('Undo'), run: () => void this.#begin(draft, true) };
    const notice: Notice = { kind: 'info', message: msg('Closed without saving.'), action };
    context.notify(this, notice);
    if (!isQuick(draft)) return;
    setTimeout(() => context.notices.get(this) === notice && context.notify(this, undefined), UNDO_CLOSE_MS);
  };

  readonly #save = async (): Promise<void> => {
    const drawing = this.#drawing;
    if (!drawing || this.#isSaving || !isComplete(drawing.editor.sketch)) return;
    const { draft, context } = drawing;
    if (!draft) return this.#close();
    this.#isSaving = true;
    drawing.isWalking = false;
    try {
      if (this.#link.error) this.#link.retry();
      await this.updateComplete;
      await this.#link.settled;
      if (!this.#link.open) throw this.#link.error;
      const { landmark, isNew } = await saveDrawing(this.#link.open, draft);
      if (drawing === this.#drawing) this.#end();
      this.#control.querySelector('button')?.focus({ preventScroll: true });
      emit(this, 'cairn-draw-save', structuredClone(landmark));
      if (isNew && !requestEditor(context, this, landmark, 'drawn')) this.#askForName(landmark);
    } catch (thrown) {
      this.#notify({ kind: 'error', message: emitError(this, thrown) });
    }
    this.#isSaving = false;
  };

  /** Every keystroke is saved, so there is no draft to lose. An emptied field falls back on the first name. */
  #askForName(landmark: Landmark): void {
    const rename = (): void =>
      void this.#link.open?.store
        .update(landmark, { name: form.get('name').trim() || landmark.name })
        .catch((thrown) => this.#notify({ kind: 'error', message: emitError(this, thrown) }));
    const form: LandmarkForm = new LandmarkForm(this, {
      initial: () => landmark.name,
      onInput: rename,
      save: this.#close,
    });
    this.#naming = form;
    void form.focusName({ preventScroll: true });
  }

  #notify(notice: Notice | undefined): void {
    this.#notice = notice;
    this.requestUpdate();
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'cairn-draw': CairnDraw;
  }
  interface HTMLElementEventMap {
    'cairn-draw-change': CustomEvent<{ geometry?: LandmarkGeometry; length: number; area?: number }>;
    'cairn-draw-save': CustomEvent<Landmark>;
  }
}
