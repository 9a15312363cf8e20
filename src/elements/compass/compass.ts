import { html, LitElement, nothing } from 'lit';
import { property } from 'lit/decorators.js';
import chevronLeft from 'lucide/dist/esm/icons/chevron-left.mjs';
import mapPinPlus from 'lucide/dist/esm/icons/map-pin-plus.mjs';
import type { Text } from '../../core/message.js';
import { locale, t, translated } from '../../core/text.js';
import { deviceError } from '../../device/errors.js';
import { isValidFix, type ValidFix } from '../../formats/fix.js';
import type { Landmark } from '../../formats/landmark.js';
import { unwrapLon } from '../../geo/point.js';
import { baseStyles } from '../shared/base.styles.js';
import { renderEmulated } from '../shared/emulated.js';
import { emit, emitError } from '../shared/events.js';
import { fieldStyles } from '../shared/field.styles.js';
import { iconButton } from '../shared/icon-button.js';
import { icon } from '../shared/icon.js';
import { arrowStep } from '../shared/keys.js';
import { LandmarkForm } from '../shared/landmark-form.js';
import { LocationLink } from '../shared/location-link.js';
import { formatDistance } from '../shared/units.js';
import { styles } from './compass.styles.js';
import { pointName, renderDial, type DialState } from './dial.js';
import { dialStyles } from './dial.styles.js';
import { TargetController } from './target-controller.js';
import { HeadingController, type HeadingSource } from './heading-controller.js';
import type { Bearing, CompassTarget } from './targets.js';

/**
 * A compass that also points to a landmark. The left and right arrow keys choose the landmark, and Enter saves the current
 * position. Its layout follows its width: a full instrument, a small screen, or only a dial in a corner slot of a map.
 *
 * @tag cairn-compass
 * @summary Shows north and the direction of a landmark.
 *
 * @fires {CustomEvent<{ heading: number, source: HeadingSource }>} cairn-heading - The heading changed.
 * @fires {CustomEvent<{ target?: CompassTarget }>} cairn-target-change - The person chose what to point to.
 * @fires {CustomEvent<Landmark>} cairn-place-save - The current position was saved as a landmark.
 * @fires {CustomEvent<CairnError>} cairn-error - A target was not found, or saving failed.
 *
 * @csspart panel - The whole compass.
 * @csspart heading - The heading as text.
 * @csspart dial - The instrument.
 * @csspart card - The rotating card of the dial.
 * @csspart pointer - The arrow to the target.
 * @csspart target - The target's name and distance, and the buttons beside them.
 * @csspart status - Where the heading comes from, or why there is none.
 * @csspart emulated - The badge that marks an emulated device.
 *
 * @cssprop --cairn-north-color - The colour of the north end of the needle.
 */
export class CairnCompass extends LitElement {
  static override styles = [baseStyles, fieldStyles, dialStyles, styles];
  static override shadowRootOptions = { mode: 'open', delegatesFocus: true } as const;

  /** The name of an emulated device. If neither this element nor an ancestor has one, the real hardware is used. */
  @property() device?: string;

  /** What to point to: the name or id of a landmark or, as a property, `{ lat, lon, name? }`. */
  @property() target?: CompassTarget | string;

  /** The name of the landmark store. Without it, the default store is used. */
  @property() store?: string;

  /** Offers only landmarks of this category, and saves into it. */
  @property() category?: string;

  /** Leaves out the Eiffel Tower, Mecca and the Statue of Liberty. */
  @property({ attribute: 'without-examples', type: Boolean }) withoutExamples = false;

  readonly #link: LocationLink = new LocationLink(this, {
    options: () => ({}),
    onFix: () => this.#heading.onFix(),
    quiet: true,
  });
  readonly #heading = new HeadingController(this, this.#link);
  readonly #targets = new TargetController(this, (thrown) => this.#fail(thrown));
  #dial: DialState = { card: 0 };
  #lastEmitted?: string;
  #form?: LandmarkForm;
  #message?: { text: Text; target: unknown };

  /** Degrees clockwise from north, or `undefined` while that is unknown. */
  get heading(): number | undefined {
    return this.#heading.degrees;
  }

  /** Where the heading comes from: `true` or `magnetic` north from the sensor, or the GPS `course`. */
  get source(): HeadingSource | undefined {
    return this.#heading.source;
  }

  /** Requests permission for the motion sensors and for location, if needed. Call it from a tap or a click. */
  async start(): Promise<void> {
    await Promise.all([this.#link.device.requestPermission('motion'), this.#link.ask()]);
  }

  /** Stores the current position as a landmark. */
  async savePlace(name: string): Promise<Landmark> {
    const { fix } = this.#link;
    if (!isValidFix(fix)) throw this.#link.error ?? deviceError();
    return this.#save(name, fix);
  }

  protected override render(): unknown {
    const { degrees, orientation } = this.#heading;
    const bearing = this.#targets.bearingFrom(this.#link.position);
    const { card, pointer } = this.#dial;
    const turn = unwrapLon(-(degrees ?? 0), card);
    // With no heading, an arrow would point the wrong way, and inside an area it would point away from it.
    const toTarget =
      bearing?.isInside === false && degrees !== undefined ? Math.round(bearing.azimuth * 2) / 2 - degrees : undefined;
    this.#dial = {
      card: turn,
      pointer: toTarget === undefined ? undefined : unwrapLon(toTarget, pointer ?? toTarget),
      pitch: orientation?.pitch,
      roll: orientation?.roll,
    };
    const figures = degrees === undefined ? '–' : `${Math.round(degrees) % 360}° ${pointName(degrees)}`;
    const tapLabel = this.#needsTap ? t('Turn the compass on') : t('Heading {figures}. Next target', { figures });
    return html`
      <div
        class="panel ${degrees === undefined ? 'unknown' : ''} ${this.#targets.place ? 'guiding' : ''}"
        part="panel"
        role="group"
        tabindex="0"
        aria-label=${t('Compass')}
        aria-description=${t('Left and right choose a landmark. Enter saves this place.')}
        @keydown=${this.#onKey}
      >
        <div class="top">
          <bdi class="heading" part="heading" dir="ltr">${figures}</bdi>
          ${renderEmulated(this.#link.device.emulated)}
        </div>
        <div class="dial" part="dial">
          <div aria-hidden="true">${renderDial(this.#dial)}</div>
          <button class="tap" aria-label=${tapLabel} title=${translated(this.#status)} @click=${this.#onTap}></button>
          ${this.#needsTap ? html`<button class="primary ask" @click=${this.start}>${t('Turn on')}</button>` : nothing}
        </div>
        <div class="status muted" part="status">
          <span role="status">${translated(this.#status)}</span>
          ${
            orientation && !this.#activeMessage
              ? html`<span class="tilt"
                  >${t('Pitch {pitch}° · Roll {roll}°', { pitch: Math.round(orientation.pitch) + 0, roll: Math.round(orientation.roll) + 0 })}</span
                >`
              : nothing
          }
        </div>
        ${this.#form ? this.#renderForm(this.#form) : this.#renderTarget(bearing)}
      </div>
    `;
  }

  protected override updated(): void {
    const { heading, source } = this;
    if (heading === undefined || !source || `${heading} ${source}` === this.#lastEmitted) return;
    this.#lastEmitted = `${heading} ${source}`;
    emit(this, 'cairn-heading', { heading, source });
  }

  get #needsTap(): boolean {
    const { error, degrees } = this.#heading;
    const needsPosition = !!this.#targets.place || (degrees === undefined && !!error);
    return (
      (degrees === undefined && error?.code === 'permission-needed') ||
      (needsPosition && this.#link.permission === 'prompt')
    );
  }

  /** A message ends early if the target changes. */
  get #activeMessage(): Text | undefined {
    return this.#message?.target === this.target ? this.#message?.text : undefined;
  }

  get #status(): Text {
    const { sourceName, error } = this.#heading;
    const known = this.#activeMessage ?? sourceName;
    if (known) return known;
    if (!error) return t('Finding north…');
    if (this.#needsTap) return t('The compass needs your permission.');
    if (this.#link.error) return error.code === 'unsupported' ? this.#link.error : error;
    if (error.code === 'permission-denied') return t('Allow motion sensors for this site, or walk to find north.');
    return t('No compass sensor. Walk to find north.');
  }

  #renderTarget(bearing: Bearing | undefined): unknown {
    const { place } = this.#targets;
    const noPosition = this.#link.state === 'out-of-service' ? t('Location is off') : t('No position yet');
    const detail = bearing ? describeBearing(bearing) : place ? noPosition : t('Choose one');
    return html`
      <div class="target" part="target">
        ${iconButton(t('Previous target'), chevronLeft, () => this.#step(-1), { class: 'step' })}
        <div class="place">
          <strong class="ellipsis" role="status"
            >${place ? place.name || t('Unnamed landmark') : t('No target')}</strong
          >
          <bdi class="muted ellipsis">${detail}</bdi>
        </div>
        ${iconButton(t('Next target'), chevronLeft, () => this.#step(1), { class: 'step next' })}
        <button
          class="icon-only save"
          aria-label=${t('Save this place')}
          title=${t('Save this place')}
          data-default-soft-key="left"
          data-soft-label=${t('Save')}
          @click=${this.#openForm}
        >
          ${icon(mapPinPlus)}
        </button>
      </div>
    `;
  }

  #renderForm(form: LandmarkForm): unknown {
    return form.render(html`
      <div class="target">
        ${form.nameField(t('Name of this place'))}
        <button class="primary" data-default-soft-key="left">${t('Save')}</button>
        <button type="button" class="plain cancel" data-default-soft-key="right" @click=${this.#closeForm}>
          ${t('Cancel')}
        </button>
      </div>
    `);
  }

  #onKey(event: KeyboardEvent): void {
    const step = arrowStep(event)?.x;
    const isPlainEnter = event.key === 'Enter' && event.target === event.currentTarget;
    if (this.#form && event.key !== 'Escape') return;
    if (this.#form) this.#closeForm();
    else if (step) this.#step(this.matches(':dir(rtl)') ? -step : step);
    else if (isPlainEnter) void (this.#needsTap ? this.start() : this.#openForm());
    else return;
    event.preventDefault();
  }

  #onTap(): void {
    if (this.#needsTap) void this.start();
    else this.#step(1);
  }

  #step(direction: number): void {
    void this.start();
    this.#targets
      .step(direction, this.#link.position)
      .then((target) => emit(this, 'cairn-target-change', { target }), this.#fail);
  }

  #openForm(): void {
    const { fix, error } = this.#link;
    void this.#link.ask();
    if (!isValidFix(fix)) return this.#showMessage(error ?? t('There is no position to save yet.'));
    // It saves the fix from when the form was opened. With no name typed, the place is named after that time.
    const save = async (): Promise<void> => {
      const time = new Date(fix.time).toLocaleString(locale.tag, { dateStyle: 'medium', timeStyle: 'short' });
      const { name } = await this.#save(form.get('name').trim() || time, fix);
      this.#closeForm();
      this.#showMessage(t('Saved “{name}”.', { name }));
    };
    const form: LandmarkForm = (this.#form = new LandmarkForm(this, { save: () => save().catch(this.#fail) }));
    this.#showMessage(undefined);
    void form.focusName();
  }

  #closeForm(): void {
    this.#form = undefined;
    this.renderRoot.querySelector<HTMLElement>('.panel')!.focus();
    this.requestUpdate();
  }

  async #save(name: string, fix: ValidFix): Promise<Landmark> {
    const landmark = await this.#targets.save(name, fix);
    emit(this, 'cairn-place-save', landmark);
    return landmark;
  }

  readonly #fail = (thrown: unknown): void => this.#showMessage(emitError(this, thrown), Infinity);

  #showMessage(text: Text | undefined, ms = 5000): void {
    const message = (this.#message = text ? { text, target: this.target } : undefined);
    if (message && ms < Infinity) setTimeout(() => message === this.#message && this.#showMessage(undefined), ms);
    this.requestUpdate();
  }
}

function describeBearing({ azimuth, metres, isInside }: Bearing): string {
  const distance = formatDistance(metres);
  if (isInside) return `${t('Inside')} · ${t('{distance} from the edge', { distance })}`;
  return `${distance} · ${Math.round(azimuth) % 360}°`;
}

declare global {
  interface HTMLElementTagNameMap {
    'cairn-compass': CairnCompass;
  }
  interface HTMLElementEventMap {
    'cairn-heading': CustomEvent<{ heading: number; source: HeadingSource }>;
    'cairn-target-change': CustomEvent<{ target?: CompassTarget }>;
    'cairn-place-save': CustomEvent<Landmark>;
  }
}
