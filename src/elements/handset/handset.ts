import { html, LitElement, nothing, type PropertyValues } from 'lit';
import { property } from 'lit/decorators.js';
import { childOf } from '../../core/abort.js';
import { CairnError, invalidArgument } from '../../core/errors.js';
import { Listeners } from '../../core/listeners.js';
import { msg } from '../../core/message.js';
import type { Notice } from '../../core/notice.js';
import { t } from '../../core/text.js';
import { baseStyles } from '../shared/base.styles.js';
import { WhileConnected } from '../shared/while-connected.js';
import { DeviceLink } from '../shared/device-link.js';
import { emit, emitError } from '../shared/events.js';
import { renderNotice } from '../shared/notice.js';
import { Backlight } from './backlight.js';
import { realClock, type Clock } from './clock.js';
import { ContentObserver } from './content-observer.js';
import { DeviceState } from './device-state.js';
import { OuterDisplay, type ExternalDisplay } from './external-display.js';
import { isInZone, type Gesture, type GestureZone } from './gestures.js';
import { styles } from './handset.styles.js';
import { detailOf, Keypad, type Keystroke } from './keypad.js';
import { runKineticScroll, type KineticFrame, type KineticOptions } from './kinetic.js';
import { layOut } from './layout.js';
import { createLights, type Lights } from './lights.js';
import type { HandsetKey, HandsetModel } from './model.js';
import { addModel, modelAdded, modelKey, models } from './models/index.js';
import { KeyNavigation } from './key-navigation.js';
import { pageError } from './page-error.js';
import { listenToTouch } from './touch.js';
import { renderControl, renderHandset } from './view.js';

/**
 * A working phone or tablet around any HTML. The drawing fits the element's box, while the content is laid out at the
 * screen's true size in pixels.
 *
 * @tag cairn-handset
 * @summary A phone or tablet frame around any HTML.
 *
 * @fires {CustomEvent<Keystroke>} cairn-key - A key was pressed, repeated or released. Cancel it to keep it from the content.
 * @fires {CustomEvent<Gesture>} cairn-gesture - A gesture on a touch screen. Cancel it to prevent scrolling.
 * @fires {CustomEvent<{ closed: boolean }>} cairn-flip - The flip opened or closed.
 * @fires {CustomEvent<{ content: Element }>} cairn-external-show - Content appeared on the outer display.
 * @fires {CustomEvent<{ content: Element }>} cairn-external-hide - Content left the outer display.
 * @fires {CustomEvent<CairnError>} cairn-error - The model is unknown, the page is missing, or the device failed.
 *
 * @slot - What the screen shows, unless there is a `src`.
 * @slot external - What the outer display shows: one element at a time.
 * @slot soft-left - A button that gives the left soft key its label and action.
 * @slot soft-middle - A button that gives the middle soft key its label and action.
 * @slot soft-right - A button that gives the right soft key its label and action.
 *
 * @csspart frame - The whole device.
 * @csspart screen - The main display.
 * @csspart status - Its status bar.
 * @csspart content - The scroller between its bars.
 * @csspart soft-keys - Its bar of labels.
 * @csspart soft-key - One label.
 * @csspart key - Each key.
 * @csspart external - The outer display.
 * @csspart control - The button that opens and closes the flip, or rotates the handset.
 *
 * @cssprop --cairn-handset-bar-color - The bars of a model with keys.
 */
export class CairnHandset extends LitElement {
  static override styles = [baseStyles, styles];
  // Slots are assigned manually, since the outer display shows only one of the elements in its slot.
  static override shadowRootOptions = { mode: 'open', slotAssignment: 'manual' } as const;

  /** A copy of every model, by name. */
  static get models(): Record<string, HandsetModel> {
    return structuredClone(Object.fromEntries(models));
  }

  /** Adds a model. Handsets that already name it are drawn again. */
  static defineModel(name: string, model: HandsetModel): void {
    addModel(name, model);
  }

  /** `t720`, `v600`, `e380`, `e390`, `series40`, `phone`, `tablet`, or one that was defined. */
  @property() model = 'phone';

  /** A page to show in place of the content. Keys and gestures reach it if it is of the same origin. */
  @property() src?: string;

  /** The name of an emulated device, for the handset and everything in it. */
  @property({ reflect: true }) device?: string;

  /** Whether the flip is closed. */
  @property({ type: Boolean, reflect: true }) closed = false;

  /** Shows the handset in landscape, if its model can rotate. */
  @property({ type: Boolean, reflect: true }) landscape = false;

  /** Larger text in fewer lines. */
  @property({ type: Boolean }) zoomed = false;

  /** Shows all colours, whatever the model's depth. */
  @property({ attribute: 'full-color', type: Boolean }) fullColor = false;

  /** The state of the backlight. With `auto`, it turns off 15 s after the last key or touch. */
  @property() backlight: 'on' | 'off' | 'auto' = 'on';

  /** How soon a flick comes to rest. */
  @property() friction: 'low' | 'medium' | 'high' = 'medium';

  /** Locks dragging and flicking of the content to one axis. */
  @property({ attribute: 'scroll-axis' }) scrollAxis: 'free' | 'horizontal' | 'vertical' = 'free';

  /** Hides the status bar and the soft key labels, so that the content fills the screen. */
  @property({ attribute: 'without-bars', type: Boolean }) withoutBars = false;

  /** Hides the button that opens and closes the flip, or rotates the handset. */
  @property({ attribute: 'without-controls', type: Boolean }) withoutControls = false;

  /** @internal The source of time for every timer. */
  @property({ attribute: false }) clock: Clock = realClock;

  /** The model's light regions. */
  readonly lights: Lights = createLights({
    model: () => this.#model,
    clock: () => this.clock,
    read: (key) => this.#state.read(key),
    write: (key, value) => this.#state.write(key, value),
  });

  readonly #link = new DeviceLink(this);
  readonly #state = new DeviceState(
    () => this.requestUpdate(),
    (thrown) => emitError(this, thrown),
  );
  readonly #outer: OuterDisplay = new OuterDisplay(this, () => this.#model?.flip?.external);
  readonly #keypad = new Keypad(this, (key, type) => this.#onKey(key, type));
  readonly #navigation: KeyNavigation = new KeyNavigation(this, () => this.#root);
  readonly #content = new ContentObserver(this, this.#navigation);
  readonly #backlight = new Backlight(this);
  readonly #gestures = new Listeners<Gesture>();
  #connected?: AbortSignal;
  #page?: AbortController;
  #pageNotice?: Notice;
  #modelError?: CairnError;

  constructor() {
    super();
    new WhileConnected(
      this,
      () => [this.#link.device],
      (signal) => this.#state.follow(this.#link.device, signal),
    );
    new WhileConnected(
      this,
      () => [this.#model],
      (signal) => void this.#start(signal),
    );
  }

  /** The display on the outside of the flip. */
  get external(): ExternalDisplay {
    return this.#outer;
  }

  /** Presses and releases a key. */
  press(key: HandsetKey): void {
    const values = { model: String(this.model), key: String(key) };
    if (!this.#hasKey(key)) throw invalidArgument('The model “{model}” has no key “{key}”.', values);
    this.#keypad.down(key);
    this.#keypad.up(key);
  }

  /** Calls back with the gestures that start in a zone of a touch screen. */
  watchGestures(listener: (gesture: Gesture) => void, zone: GestureZone = {}): void {
    const signal = zone.signal ?? new AbortController().signal;
    this.#gestures.on((gesture) => isInZone(gesture, zone) && listener(gesture), signal);
  }

  /** Calls back with each frame of a movement that slows to a stop. A flick can be passed as it is. */
  kineticScroll(options: KineticOptions, onFrame: (frame: KineticFrame) => void): void {
    runKineticScroll(this.clock, options, onFrame);
  }

  /** The screen's own pixel under a pointer event of this page. */
  toScreen(event: { clientX: number; clientY: number }): { x: number; y: number } {
    const { clientX, clientY } = event;
    const screen = this.#find('.screen');
    const { left, top, width } = screen.getBoundingClientRect();
    const scale = width / screen.offsetWidth;
    return { x: (clientX - left) / scale, y: (clientY - top) / scale };
  }

  /** Gives the handset the keyboard focus. */
  override focus(options?: FocusOptions): void {
    (this.#find('.lid') ?? this.#root)?.focus(options);
  }

  /** @internal */
  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#keypad.releaseAll();
    this.requestUpdate();
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    // The state that the device has stored overrides the initial `closed` attribute.
    const shared = this.#state.read('closed');
    if (this.hasUpdated && changed.has('closed')) this.#state.write('closed', this.closed);
    else if (typeof shared === 'boolean') this.closed = shared;
    else if (this.closed && this.#state.isKnown) this.#state.write('closed', true);
    if (changed.has('backlight') || changed.has('clock') || changed.has('closed')) this.#backlight.wake();
    if (changed.has('src')) this.#pageNotice = this.src ? { kind: 'busy', message: t('Loading…') } : undefined;
    if (this.#model) this.#modelError = undefined;
    else if (changed.has('model')) {
      const known = [...models.keys()].join(', ');
      const message = msg('There is no model “{model}”. Use {known}.', { model: this.model, known });
      this.#modelError = emitError(this, new CairnError('unknown-model', message));
    }
  }

  protected override render(): unknown {
    const model = this.#model;
    const region = model?.lights?.find(({ backlight }) => backlight);
    const shining = region && this.lights.region(region.id).shining;
    const handset =
      model &&
      renderHandset(this, {
        model,
        keypad: this.#keypad,
        content: this.#content,
        status: this.#state.status,
        isLit: shining === undefined ? this.#backlight.isOn : shining > 0,
        isEmulated: this.#link.device.emulated,
        notice: this.#pageNotice,
        pressSoftKey: (side) =>
          this.press(side !== 'middle' ? `soft-${side}` : this.#hasKey('menu') ? 'menu' : 'select'),
        onPage: () => this.#onPage(),
      });
    return html`
      <div class="column">
        <div class="room">
          ${handset ?? html`<div class="card">${renderNotice({ kind: 'error', message: this.#modelError ?? '' })}</div>`}
        </div>
        ${model ? renderControl(this, model) : nothing}
      </div>
    `;
  }

  protected override updated(changed: PropertyValues<this>): void {
    this.#content.update(this.#model?.keypad && this.#root, this.#outer.update());
    this.#hideBadges();
    if (changed.size) this.#fit();
    if (changed.get('closed') === undefined || changed.get('closed') === this.closed || !this.#model?.flip) return;
    this.#keypad.releaseAll();
    emit(this, 'cairn-flip', { closed: this.closed });
  }

  get #model(): HandsetModel | undefined {
    return models.get(modelKey(this.model || 'phone'));
  }

  get #root(): HTMLElement {
    return this.#find('.content');
  }

  #find(selector: string): HTMLElement {
    return this.renderRoot?.querySelector(selector) as HTMLElement;
  }

  #hasKey(key: HandsetKey): boolean {
    return !!this.#model?.keypad?.keys.some((each) => each.key === key);
  }

  async #start(signal: AbortSignal): Promise<void> {
    this.#connected = signal;
    modelAdded.on(() => this.requestUpdate(), signal);
    this.#content.watch(signal);
    // The update that is under way draws the screen.
    await Promise.resolve();
    if (signal.aborted || !this.#model) return;
    const observer = new ResizeObserver(() => this.#fit());
    observer.observe(this.#find('.room'));
    signal.addEventListener('abort', () => observer.disconnect());
    this.#listen(this.#find('.screen'), (event) => this.toScreen(event), signal);
    if (this.src && !this.#pageNotice) this.#onPage();
  }

  #listen(target: HTMLElement | Document, locate: CairnHandset['toScreen'], signal: AbortSignal): void {
    this.#keypad.listen('defaultView' in target ? target.defaultView! : target, (key) => this.#hasKey(key), signal);
    target.addEventListener('pointerdown', () => this.#backlight.wake(), { signal, capture: true });
    const report = (gesture: Gesture): boolean => {
      this.#gestures.emit(gesture);
      return emit(this, 'cairn-gesture', gesture, { cancelable: true });
    };
    const isEnabled = (): boolean => !!this.#model?.touch;
    listenToTouch(target, { handset: this, root: this.#root, isEnabled, locate, report }, signal);
  }

  #onPage(): void {
    const page = (this.#find('iframe') as HTMLIFrameElement | null)?.contentDocument;
    const failure = page && pageError(page);
    this.#pageNotice = failure ? { kind: 'error', message: emitError(this, failure) } : undefined;
    this.requestUpdate();
    this.#page?.abort();
    if (!page) return;
    const { signal } = (this.#page = childOf(this.#connected));
    if (this.#model?.touch) page.documentElement.style.touchAction = 'none';
    this.#listen(page, ({ clientX, clientY }) => ({ x: clientX, y: clientY + this.#root.offsetTop }), signal);
    this.#content.listen(page, signal);
  }

  #onKey(key: HandsetKey, type: Keystroke['type']): void {
    const model = this.#model;
    this.requestUpdate();
    if (!model || !this.#root || (this.closed && model.flip && type !== 'release')) return;
    this.#backlight.wake();
    if (!emit(this, 'cairn-key', detailOf(model, key, type), { cancelable: true })) return;
    if (type === 'release') this.#navigation.release(key);
    else if (key === 'end' && this.lights.owner) this.lights.resume();
    else this.#navigation.press(key, type === 'repeat', this.#hasKey('menu'));
    this.#navigation.noteFocus();
  }

  /** While the status bar says “Emulated”, the tags on the screen do not repeat it. */
  #hideBadges(): void {
    const isInBar = this.#link.device.emulated && !this.withoutBars && !!this.#model?.screen.bars[0];
    const page = (this.#find('iframe') as HTMLIFrameElement | null)?.contentDocument?.documentElement;
    for (const root of [this.#root, page]) root?.style.setProperty('--_badge-display', isInBar ? 'none' : null);
  }

  #fit(): void {
    if (!this.#model) return;
    const { width, height } = layOut(this.#model, this);
    const { clientWidth, clientHeight } = this.#find('.room');
    this.#find('.frame').style.scale = String(Math.min(clientWidth / width, clientHeight / height) || 1);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'cairn-handset': CairnHandset;
  }
  interface HTMLElementEventMap {
    'cairn-key': CustomEvent<Keystroke>;
    'cairn-gesture': CustomEvent<Gesture>;
    'cairn-flip': CustomEvent<{ closed: boolean }>;
  }
}
