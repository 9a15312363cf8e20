import { LitElement, nothing } from 'lit';
import { property } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import type { Notice } from '../../core/notice.js';
import { plural, t } from '../../core/text.js';
import type { Landmark } from '../../formats/landmark.js';
import { rounded, type Point } from '../../geo/point.js';
import { keyOf } from '../../landmarks/key.js';
import type { Changes, LandmarkSummary } from '../../landmarks/store-reader.js';
import type { LandmarkStore } from '../../landmarks/store.js';
import type { Draggable } from '../../map/layers/layer.js';
import { PIN } from '../../map/layers/symbol-images.js';
import { LandmarkLayer, type LandmarkHandlers } from '../../map/landmarks/landmark-layer.js';
import { SELECTED_SCALE } from '../../map/landmarks/style-layers.js';
import type { MapContext, MapPosition } from '../../map/map-context.js';
import { followDrawer, type Drawer } from '../draw/draw-link.js';
import { requestEditor } from '../landmarks/editor-link.js';
import { followSelection, shareSelection } from '../landmarks/selection-sync.js';
import { StoreLink } from '../landmarks/store-link.js';
import { nameOf } from '../landmarks/display-text.js';
import { Popup } from '../shared/popup.js';
import { baseStyles } from '../shared/base.styles.js';
import { WhileConnected } from '../shared/while-connected.js';
import { emit, emitError } from '../shared/events.js';
import { arrowStep } from '../shared/keys.js';
import { LandmarkForm } from '../shared/landmark-form.js';
import { layerStyles } from '../shared/layer.styles.js';
import { MapLink } from '../shared/map-link.js';
import { askToPersist } from '../shared/save-landmark.js';
import { renderDetails, renderForm, renderGroup, type PopupActions } from './popup-content.js';
import { PopupExtras } from './popup-extras.js';
import { styles } from './landmark-layer.styles.js';

type Change = (store: LandmarkStore) => Promise<unknown>;

const PIN_HEIGHT = (PIN.height - PIN.foot) * SELECTED_SCALE;
const SHAPE_LIFT = 5;

/** A store that opens sooner than this shows no message. */
const LOADING_NOTICE_DELAY_MS = 600;
const KEY_STEP_PIXELS = 10;

/** Long presses that have made a landmark, so that two editable layers do not make one each. */
const handledPresses = new WeakSet<MapPosition>();

/** Set while a layer announces its own selection, so that another layer on the map does not move the view for it. */
let isSharingSelection = false;

interface SelectOptions {
  /** The selection was made on this layer, so the linked panels and the page are told of it. */
  byUser?: boolean;
  focus?: boolean;
  /** Where a shape was pressed. */
  at?: Point;
  /** Brings the whole of a shape into view. */
  reveal?: boolean;
}

/**
 * Draws a landmark store's pins, lines, areas and tracks on a map, labelled and coloured by category. Pins are clustered.
 * The categories are tags of the map.
 *
 * @tag cairn-landmark-layer
 * @summary Your landmarks on a map.
 *
 * @fires {CustomEvent<{ landmark?: Landmark }>} cairn-landmark-select - A person selected a landmark on the map, or cleared the selection.
 * @fires {CustomEvent<CairnError>} cairn-error - The store could not be opened, or a change could not be saved.
 *
 * @csspart balloon - The popup.
 * @cssprop [--cairn-balloon-width=21rem] - The maximum width of the popup.
 */
export class CairnLandmarkLayer extends LitElement {
  static override styles = [baseStyles, layerStyles, styles];

  /** The name of the landmark store. Without it, the default store is used. */
  @property() store?: string;

  /** Draws only this category, and puts new landmarks in it. */
  @property() category?: string;

  /** Lets people add a landmark with a long press, move a pin by dragging, and rename or delete any landmark. */
  @property({ type: Boolean }) editable = false;

  /** The id of the map to draw on, if the element is not inside that map. */
  @property() for?: string;

  readonly #map = new MapLink(this);
  readonly #link = new StoreLink(this);
  readonly #popup = new Popup(this, () => this.#onPopupClosed());
  readonly #extras = new PopupExtras(this);
  #layer?: LandmarkLayer;
  #drawer?: Drawer;
  /** Where the popup points. */
  #anchor?: Point;
  #selected?: string;
  /** The whole record of the selected landmark, once it has loaded. */
  #landmark?: Landmark;
  #editing?: { title: string; form: LandmarkForm };
  /** The landmarks at one position that the popup lists. */
  #group?: LandmarkSummary[];
  /** A series of arrow keys. Undo restores `from`, and `to` is ahead of the store while writes are `unsaved`. */
  #nudge?: { from: Landmark; to: Point; unsaved: number };

  constructor() {
    super();
    new WhileConnected(
      this,
      () => [this.#map.context, this.#link.open, this.#link.error, this.#link.settled, this.category],
      (signal) => this.#connect(signal),
    );
    this.addEventListener('keydown', (event) => this.#onKeyDown(event));
  }

  protected override render(): unknown {
    if (!this.#map.context) return this.#map.renderMissing();
    if (this.#group) {
      const title = plural(this.#group.length, '{count} landmark', '{count} landmarks');
      const content = renderGroup(this.#group, (key) => void this.#select(key, { byUser: true, focus: true }));
      return keyed(this.#group, this.#popup.render(title, content));
    }
    const [landmark, editing] = [this.#landmark, this.#editing];
    if (landmark?.lat === undefined) return nothing;
    const { store, reader } = this.#link.open!;
    const { categories } = reader;
    const actions = this.editable ? this.#actionsFor(landmark) : undefined;
    const extras = this.#extras.render(landmark, store);
    return editing && actions
      ? this.#popup.render(editing.title, keyed(editing, renderForm(editing.form, landmark, categories, actions)))
      : this.#popup.render(nameOf(landmark), renderDetails(landmark, categories, extras, actions));
  }

  get #summary(): LandmarkSummary | undefined {
    return this.#selected === undefined ? undefined : this.#link.open?.reader.summary(this.#selected);
  }

  #connect(signal: AbortSignal): void {
    const { context } = this.#map;
    const { open, error, settled, retry } = this.#link;
    if (!context) return;
    signal.addEventListener('abort', () => {
      this.#popup.close();
      this.#layer = this.#selected = this.#landmark = undefined;
      context.notify(this, undefined);
    });
    context.trackLoading(settled);
    if (error) this.#notify({ kind: 'error', message: error, action: { label: t('Retry'), run: retry } });
    // A press may come while a large store is still opening.
    context.longPressed.on((spot) => {
      if (!this.editable || handledPresses.has(spot)) return;
      handledPresses.add(spot);
      void settled.then(() => this.#add(spot));
    }, signal);
    if (!open && !error) {
      const timer = setTimeout(
        () => this.#notify({ kind: 'busy', message: t('Loading landmarks…') }),
        LOADING_NOTICE_DELAY_MS,
      );
      signal.addEventListener('abort', () => clearTimeout(timer));
    }
    if (!open) return;
    const { reader } = open;
    const isKeyboard = (): boolean => context.container.matches(':focus-visible');
    const handlers: LandmarkHandlers = {
      press: ({ key }, at) => void this.#select(key, { byUser: true, focus: isKeyboard(), at }),
      pressGroup: (landmarks, at) => {
        this.#popup.close();
        this.#group = landmarks;
        this.#popup.open(context, at, { lift: 20, focus: isKeyboard() });
      },
      drag: (landmark) => (this.editable ? this.#dragOf(landmark) : undefined),
      fail: this.#fail,
    };
    const category = this.category?.trim().normalize() || undefined;
    const layer = (this.#layer = new LandmarkLayer(context, reader, category, handlers, signal));
    reader.subscribe((changes) => void this.#onChange(changes).catch(this.#fail), signal);
    context.tagFilterChanged.on(() => this.#summary && !layer.shows(this.#summary) && this.#popup.close(), signal);
    const follow = (key: string | undefined): void => {
      const landmark = key === undefined ? undefined : reader.summary(key);
      void this.#select(landmark && layer.shows(landmark) ? key : undefined, { reveal: !isSharingSelection });
    };
    followSelection(context, this, follow, signal);
    const onDrawer = (drawer: Drawer | undefined): void => {
      this.#drawer = drawer;
      layer.hide(drawer?.editing);
      this.requestUpdate();
    };
    followDrawer(context, this, onDrawer, signal);
  }

  readonly #fail = (thrown: unknown): void => {
    const action = { label: t('Retry'), run: this.#link.retry };
    this.#notify({ kind: 'error', message: emitError(this, thrown), action });
  };

  /** A whole record, once the code that its popup needs has loaded too. */
  async #load(key: string): Promise<Landmark | undefined> {
    const landmark = await this.#link.open?.reader.load(key);
    if (landmark) await this.#extras.load(landmark);
    return landmark;
  }

  async #onChange(changes: Changes): Promise<void> {
    const key = this.#selected;
    if (key !== undefined && changes.has(key)) {
      const summary = this.#summary;
      if (!summary?.position) return this.#popup.close();
      if (!summary.shape) this.#popup.moveTo((this.#anchor = summary.position));
      const landmark = await this.#load(key);
      if (summary !== this.#summary) return;
      this.#landmark = landmark;
      if (landmark?.geometry && this.#anchor) {
        this.#popup.moveTo((this.#anchor = this.#extras.shapes!.anchorNear(landmark.geometry, this.#anchor)));
      }
    }
    this.requestUpdate();
  }

  async #select(key: string | undefined, options: SelectOptions = {}): Promise<void> {
    this.#selected = key;
    this.#layer?.select(key);
    const landmark = (key !== undefined && (await this.#load(key).catch(this.#fail))) || undefined;
    if (key !== this.#selected) return;
    const { context } = this.#map;
    this.#landmark = landmark;
    this.#editing = this.#group = this.#nudge = undefined;
    if (landmark && context) this.#openPopup(context, landmark, options);
    else this.#popup.close();
    if (!options.byUser) return;
    isSharingSelection = true;
    shareSelection(context, this, key);
    isSharingSelection = false;
    // The page gets a copy, since it may change what it is given.
    emit(this, 'cairn-landmark-select', { landmark: structuredClone(landmark) });
  }

  #openPopup(context: MapContext, landmark: Landmark, { focus, at, reveal }: SelectOptions): void {
    const [{ geometry }, { viewport }] = [landmark, context];
    if (!geometry) return this.#popup.open(context, (this.#anchor = landmark as Point), { lift: PIN_HEIGHT, focus });
    const { anchorNear, topOf, fitBeneathPopup } = this.#extras.shapes!;
    this.#anchor = at ? anchorNear(geometry, at) : topOf(geometry, viewport.targetCamera.bearing);
    this.#popup.open(context, this.#anchor, { lift: SHAPE_LIFT, focus });
    if (!reveal) return;
    void this.updateComplete.then(() => {
      const popup = this.renderRoot.querySelector<HTMLElement>('.map-popup');
      if (popup && landmark === this.#landmark) fitBeneathPopup(viewport, geometry, popup.offsetHeight);
    });
  }

  #onPopupClosed(): void {
    this.#group = undefined;
    if (this.#selected !== undefined) void this.#select(undefined, { byUser: true });
  }

  async #add(spot: Point): Promise<void> {
    const name = t('Landmark {number}', { number: (this.#link.open?.reader.size ?? 0) + 1 });
    const categories = this.category?.trim() ? [this.category] : [];
    await this.#save(async (store) => {
      const landmark = await store.add({ name, ...rounded(spot), categories });
      void askToPersist();
      await this.#select(keyOf(landmark), { byUser: true, focus: true });
      if (this.#selected !== keyOf(landmark) || requestEditor(this.#map.context, this, landmark, 'added')) return;
      this.#edit(t('Landmark saved'), landmark);
    });
  }

  /** Every keystroke is saved, so there is no draft to lose. An emptied field falls back on the previous name. */
  #edit(title: string, landmark: Landmark): void {
    const form: LandmarkForm = new LandmarkForm(this, {
      initial: () => landmark.name,
      onInput: () => this.#actionsFor(landmark).update({ name: form.get('name').trim() || landmark.name }),
      save: () => this.#popup.close(),
    });
    this.#editing = { title, form };
    void form.focusName({ preventScroll: true });
  }

  #actionsFor(landmark: Landmark): PopupActions {
    const drawer = landmark.geometry && this.#drawer;
    return {
      editShape: drawer && (() => drawer.start({ key: keyOf(landmark) })),
      edit: () => this.#edit(t('Edit landmark'), landmark),
      update: (changes) => void this.#save((store) => store.update(landmark, changes)),
      delete: () =>
        void this.#save(async (store) => {
          const deleted = await store.delete(landmark);
          this.#offerUndo(t('Deleted “{name}”.', { name: nameOf(deleted) }), () => store.add(deleted));
        }),
    };
  }

  #dragOf({ key, position }: LandmarkSummary): Draggable {
    const endDrag = (): void => this.#layer?.select(this.#selected);
    const drop = async (at: Point): Promise<void> => {
      const landmark = await this.#link.open?.reader.load(key);
      if (landmark) await this.#move(landmark, at);
      endDrag();
    };
    const move = (to: Point): void => {
      this.#popup.close();
      this.#layer?.select(key, to);
    };
    return { from: position!, move, drop, cancel: endDrag };
  }

  #move(landmark: Landmark, to: Point): Promise<void> {
    const { lat, lon, accuracy, time } = landmark;
    return this.#save(async (store) => {
      // The accuracy and time of the old position do not apply to the new one.
      await store.update(landmark, { ...rounded(to), accuracy: undefined, time: undefined });
      const undo = (): Promise<Landmark> => store.update(landmark, { lat, lon, accuracy, time });
      this.#offerUndo(t('Moved “{name}”.', { name: nameOf(landmark) }), undo);
    });
  }

  #onKeyDown(event: KeyboardEvent): void {
    const [step, landmark, viewport] = [arrowStep(event), this.#landmark, this.#map.context?.viewport];
    const onPopup = (event.composedPath()[0] as Element).matches('.map-popup');
    if (!this.editable || !step || !landmark || landmark.geometry || !viewport || !onPopup) return;
    event.preventDefault();
    const [last, position] = [this.#nudge, this.#summary?.position];
    const continues = last && (last.unsaved > 0 || (last.to.lat === position?.lat && last.to.lon === position.lon));
    const nudge = (this.#nudge = continues ? last : { from: landmark, to: landmark as Point, unsaved: 0 });
    const pixel = viewport.toPixel(nudge.to);
    const length = event.shiftKey ? 1 : KEY_STEP_PIXELS;
    const to = pixel && viewport.toPoint({ x: pixel.x + step.x * length, y: pixel.y + step.y * length });
    if (!to) return;
    nudge.to = rounded(to);
    nudge.unsaved++;
    void this.#move(nudge.from, to).then(() => nudge.unsaved--);
  }

  #offerUndo(message: string, undo: Change): void {
    this.#notify({ kind: 'info', message, action: this.#saveAction(t('Undo'), undo) });
  }

  /** If the change fails, the error is shown with a Retry button. */
  async #save(change: Change): Promise<void> {
    try {
      if (this.#link.open) await change(this.#link.open.store);
    } catch (thrown) {
      this.#notify({ kind: 'error', message: emitError(this, thrown), action: this.#saveAction(t('Retry'), change) });
    }
  }

  #saveAction(label: string, change: Change): Notice['action'] {
    const run = (): void => {
      this.#notify(undefined);
      void this.#save(change);
    };
    return { label, run };
  }

  #notify(notice: Notice | undefined): void {
    this.#map.context?.notify(this, notice);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'cairn-landmark-layer': CairnLandmarkLayer;
  }
}
