import { LitElement, nothing } from 'lit';
import { property } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import type { Notice } from '../../core/notice.js';
import { plural, t } from '../../core/text.js';
import type { Landmark } from '../../formats/landmark.js';
import type { Point } from '../../geo/point.js';
import type { Changes } from '../../landmarks/catalog.js';
import { copyOf, keyOf } from '../../landmarks/record.js';
import type { LandmarkStore } from '../../landmarks/store.js';
import type { Draggable } from '../../map/layers/layer.js';
import { PIN } from '../../map/layers/symbol-images.js';
import { LandmarkLayer } from '../../map/landmarks/landmark-layer.js';
import { RAISED_SCALE } from '../../map/landmarks/style-layers.js';
import type { Spot } from '../../map/map-context.js';
import { followSelection, shareSelection } from '../landmarks/selection.js';
import { askToPersist, StoreLink } from '../landmarks/store-link.js';
import { nameOf } from '../landmarks/wording.js';
import { Popup } from '../shared/popup.js';
import { baseStyles } from '../shared/base.styles.js';
import { WhileConnected } from '../shared/connection.js';
import { emit, emitError } from '../shared/events.js';
import { arrowStep } from '../shared/keys.js';
import { layerStyles } from '../shared/layer.styles.js';
import { MapLink } from '../shared/map-link.js';
import { renderDetails, renderNaming, renderPile, type Actions } from './balloons.js';
import { styles } from './landmark-layer.styles.js';

const LIFT = (PIN.height - PIN.foot) * RAISED_SCALE;

/** A store that opens sooner than this shows no message. */
const QUIET_MS = 600;
const KEY_STEP = 10;

/** Long presses that have made a landmark, so that two editable layers do not make one each. */
const answered = new WeakSet<Spot>();

/**
 * Draws a landmark store on a map: clustered, labelled and coloured by category. The categories are tags of the map.
 *
 * @tag cairn-landmark-layer
 * @summary Your landmarks on a map.
 *
 * @fires {CustomEvent<{ landmark?: Landmark }>} cairn-landmark-select - A person selected a landmark on the map, or none.
 * @fires {CustomEvent<CairnError>} cairn-error - The store could not be opened, or a change could not be saved.
 *
 * @csspart balloon - The balloon.
 * @cssprop [--cairn-balloon-width=21rem] - The most that a balloon may be wide.
 */
export class CairnLandmarkLayer extends LitElement {
  static override styles = [baseStyles, layerStyles, styles];

  /** The name of the store. The default store if absent. */
  @property() store?: string;

  /** Draws only this category, and puts new landmarks in it. */
  @property() category?: string;

  /** Lets people add by a long press, move by dragging, rename and delete. */
  @property({ type: Boolean }) editable = false;

  /** The id of its map, if that is not an ancestor. */
  @property() for?: string;

  readonly #map = new MapLink(this);
  readonly #link = new StoreLink(this);
  readonly #balloon = new Popup(this, () => this.#onBalloonClosed());
  #layer?: LandmarkLayer;
  #selected?: string;
  #naming?: { title: string; name: string };
  #pile?: Landmark[];
  /** A run of arrow keys: the landmark before it, which Undo restores, and where it is going while writes lag behind. */
  #nudge?: { from: Landmark; to: Point; unsaved: number };

  constructor() {
    super();
    new WhileConnected(
      this,
      () => [this.#map.context, this.#link.open, this.#link.error, this.#link.settled, this.category],
      (signal) => this.#join(signal),
    );
    this.addEventListener('keydown', (event) => this.#onKeyDown(event));
  }

  protected override render(): unknown {
    if (!this.#map.context) return this.#map.renderMissing();
    if (this.#pile) {
      const title = plural(this.#pile.length, '{count} landmark', '{count} landmarks');
      const pick = (landmark: Landmark): void => this.#choose(keyOf(landmark), true);
      return keyed(this.#pile, this.#balloon.render(title, renderPile(this.#pile, pick)));
    }
    const landmark = this.#landmark;
    if (landmark?.lat === undefined) return nothing;
    const { categories } = this.#link.open!.replica.catalog.head;
    const actions = this.editable ? this.#actionsFor(landmark) : undefined;
    const naming = this.#naming;
    return naming && actions
      ? this.#balloon.render(naming.title, keyed(naming, renderNaming(landmark, naming.name, categories, actions)))
      : this.#balloon.render(nameOf(landmark), renderDetails(landmark, categories, actions));
  }

  get #landmark(): Landmark | undefined {
    return this.#selected === undefined ? undefined : this.#link.open?.replica.catalog.get(this.#selected);
  }

  #join(signal: AbortSignal): void {
    const { context } = this.#map;
    const { open, error, settled, retry } = this.#link;
    if (!context) return;
    signal.addEventListener('abort', () => {
      this.#balloon.close();
      this.#layer = undefined;
      context.notify(this, undefined);
    });
    context.trackLoading(settled);
    if (error) this.#notify({ kind: 'error', message: error.message, action: { label: t('Retry'), run: retry } });
    // A press may come while a large store is still opening.
    context.longPressed.on((spot) => {
      if (!this.editable || answered.has(spot)) return;
      answered.add(spot);
      void settled.then(() => this.#add(spot));
    }, signal);
    if (!open && !error) {
      const timer = setTimeout(() => this.#notify({ kind: 'busy', message: t('Loading landmarks…') }), QUIET_MS);
      signal.addEventListener('abort', () => clearTimeout(timer));
    }
    if (!open) return;
    const handlers = {
      press: (landmark: Landmark) => this.#choose(keyOf(landmark), context.container.matches(':focus-visible')),
      pressPile: (landmarks: Landmark[], at: Point) => {
        this.#balloon.close();
        this.#pile = landmarks;
        this.#balloon.open(context, at, { lift: 20, focus: context.container.matches(':focus-visible') });
      },
      drag: (landmark: Landmark) => (this.editable ? this.#dragOf(landmark) : undefined),
    };
    const category = this.category?.trim().normalize() || undefined;
    const layer = (this.#layer = new LandmarkLayer(context, open.replica.catalog, category, handlers, signal));
    const showsSelected = (): boolean => !this.#landmark || layer.shows(this.#landmark);
    open.replica.changed.on((changes) => this.#onChange(changes), signal);
    context.tagFilterChanged.on(() => showsSelected() || this.#balloon.close(), signal);
    const follow = (key: string | undefined): void => {
      const landmark = key === undefined ? undefined : open.replica.catalog.get(key);
      this.#select(landmark && layer.shows(landmark) ? key : undefined);
    };
    followSelection(context, this, follow, signal);
  }

  #onChange(changes: Changes): void {
    this.#layer?.apply(changes);
    const change = this.#selected === undefined ? undefined : changes.get(this.#selected);
    if (change && change.after?.lat === undefined) this.#balloon.close();
    else if (change) this.#balloon.moveTo(change.after as Point);
    this.requestUpdate();
  }

  #select(key: string | undefined, focus = false): void {
    this.#selected = key;
    this.#naming = this.#pile = this.#nudge = undefined;
    this.#layer?.raise(key);
    const [landmark, { context }] = [this.#landmark, this.#map];
    if (landmark && context) this.#balloon.open(context, landmark as Point, { lift: LIFT, focus });
    else this.#balloon.close();
  }

  /** A selection that was made here, which the list and the page are told of. */
  #choose(key: string | undefined, focus = false): void {
    this.#select(key, focus);
    shareSelection(this.#map.context, this, key);
    emit(this, 'cairn-landmark-select', { landmark: this.#landmark && copyOf(this.#landmark) });
  }

  #onBalloonClosed(): void {
    this.#pile = undefined;
    if (this.#selected !== undefined) this.#choose(undefined);
  }

  async #add(spot: Point): Promise<void> {
    const name = t('Landmark {number}', { number: (this.#link.open?.replica.catalog.size ?? 0) + 1 });
    const categories = this.category?.trim() ? [this.category] : [];
    await this.#save(async (store) => {
      const landmark = await store.add({ name, ...rounded(spot), categories });
      void askToPersist();
      this.#choose(keyOf(landmark), true);
      void this.#startNaming(t('Landmark saved'), name);
    });
  }

  async #startNaming(title: string, name: string): Promise<void> {
    this.#naming = { title, name };
    this.requestUpdate();
    await this.updateComplete;
    const input = this.renderRoot.querySelector('input');
    input?.focus({ preventScroll: true });
    input?.select();
  }

  #actionsFor(landmark: Landmark): Actions {
    return {
      rename: () => void this.#startNaming(t('Edit landmark'), landmark.name),
      change: (changes) => void this.#save((store) => store.update(landmark, changes)),
      done: () => this.#balloon.close(),
      delete: () =>
        void this.#save(async (store) => {
          const deleted = await store.delete(landmark);
          this.#offerUndo(t('Deleted “{name}”.', { name: nameOf(deleted) }), () => store.add(deleted));
        }),
    };
  }

  #dragOf(landmark: Landmark): Draggable {
    const key = keyOf(landmark);
    const settle = (): void => this.#layer?.raise(this.#selected);
    return {
      from: landmark as Point,
      move: (to) => {
        this.#balloon.close();
        this.#layer?.raise(key, to);
      },
      drop: (at) => void this.#move(landmark, at).then(settle),
      cancel: settle,
    };
  }

  #move(landmark: Landmark, to: Point): Promise<void> {
    const { lat, lon, accuracy, time } = landmark;
    return this.#save(async (store) => {
      // How well and when the old position was measured says nothing about the new one.
      await store.update(landmark, { ...rounded(to), accuracy: undefined, time: undefined });
      const undo = (): Promise<Landmark> => store.update(landmark, { lat, lon, accuracy, time });
      this.#offerUndo(t('Moved “{name}”.', { name: nameOf(landmark) }), undo);
    });
  }

  #onKeyDown(event: KeyboardEvent): void {
    const [step, landmark, viewport] = [arrowStep(event), this.#landmark, this.#map.context?.viewport];
    const onBalloon = (event.composedPath()[0] as Element).matches('.balloon');
    if (!this.editable || !step || !landmark || !viewport || !onBalloon) return;
    event.preventDefault();
    const run = this.#nudge;
    const goesOn = run && (run.unsaved > 0 || (run.to.lat === landmark.lat && run.to.lon === landmark.lon));
    const nudge = (this.#nudge = goesOn ? run : { from: landmark, to: landmark as Point, unsaved: 0 });
    const pixel = viewport.toPixel(nudge.to);
    const length = event.shiftKey ? 1 : KEY_STEP;
    const to = pixel && viewport.toPoint({ x: pixel.x + step.x * length, y: pixel.y + step.y * length });
    if (!to) return;
    nudge.to = rounded(to);
    nudge.unsaved++;
    void this.#move(nudge.from, to).then(() => nudge.unsaved--);
  }

  #offerUndo(message: string, undo: () => Promise<unknown>): void {
    const run = (): void => {
      this.#notify(undefined);
      void this.#save(undo);
    };
    this.#notify({ kind: 'info', message, action: { label: t('Undo'), run } });
  }

  /** A change that fails stays on offer, to be tried again. */
  async #save(change: (store: LandmarkStore) => Promise<unknown>): Promise<void> {
    const store = this.#link.open?.store;
    if (!store) return;
    try {
      await change(store);
    } catch (thrown) {
      const run = (): void => {
        this.#notify(undefined);
        void this.#save(change);
      };
      this.#notify({ kind: 'error', message: emitError(this, thrown).message, action: { label: t('Retry'), run } });
    }
  }

  #notify(notice: Notice | undefined): void {
    this.#map.context?.notify(this, notice);
  }
}

/** To about a centimetre: further digits would be noise in every export. */
function rounded({ lat, lon }: Point): Point {
  return { lat: Number(lat.toFixed(7)), lon: Number(lon.toFixed(7)) };
}

declare global {
  interface HTMLElementTagNameMap {
    'cairn-landmark-layer': CairnLandmarkLayer;
  }
}
