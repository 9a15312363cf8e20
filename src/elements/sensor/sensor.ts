import { html, LitElement, nothing } from 'lit';
import { property } from 'lit/decorators.js';
import activity from 'lucide/dist/esm/icons/activity.mjs';
import pause from 'lucide/dist/esm/icons/pause.mjs';
import play from 'lucide/dist/esm/icons/play.mjs';
import { CairnError, toCairnError } from '../../core/errors.js';
import { msg } from '../../core/message.js';
import type { Notice } from '../../core/notice.js';
import { locale, t } from '../../core/text.js';
import type { Sensor, SensorChannel, SensorReading } from '../../device/device.js';
import { numberAttribute, toOptionalNumber } from '../shared/attributes.js';
import { baseStyles } from '../shared/base.styles.js';
import { WhileConnected } from '../shared/while-connected.js';
import { DeviceLink } from '../shared/device-link.js';
import { renderEmulated } from '../shared/emulated.js';
import { emit, emitError } from '../shared/events.js';
import { iconButton } from '../shared/icon-button.js';
import { icon } from '../shared/icon.js';
import { renderNotice } from '../shared/notice.js';
import { readoutStyles } from '../shared/readout.styles.js';
import { Plot } from './plot.js';
import { styles } from './sensor.styles.js';

/** The latest reading, with all the readings of its batch. */
export interface SensorBatch extends SensorReading {
  readings: SensorReading[];
  /** Whether earlier readings were dropped. */
  dataLost: boolean;
}

/**
 * Shows a sensor's channels and plots them. With no `quantity` or `url`, the user chooses from all sensors.
 *
 * @tag cairn-sensor
 * @summary Any sensor's channels.
 *
 * @fires {CustomEvent<SensorBatch>} cairn-reading - A buffer is full: `{ time, values, readings, dataLost }`.
 * @fires {CustomEvent<CairnError>} cairn-error - There is no such sensor, or it may not be used.
 *
 * @csspart panel - The card.
 * @csspart plot - The plot.
 * @csspart channels - The values, units and ranges.
 * @csspart emulated - The badge that marks an emulated sensor.
 * @csspart notice - A message.
 *
 * @cssprop --cairn-plot-height - The height of the plot.
 */
export class CairnSensor extends LitElement {
  static override styles = [baseStyles, readoutStyles, styles];

  /** What is measured: `acceleration`, `rotation_rate`, `orientation`, `battery_charge`, … */
  @property() quantity?: string;

  /** Where it is measured. */
  @property() context?: 'device' | 'ambient' | 'user' | 'vehicle';

  /** Names the sensor in place of `quantity` and `context`, as in `sensor:acceleration;contextType=device`. */
  @property() url?: string;

  /** How many readings each event carries, from 1 (the default) to 1024. */
  @property({ attribute: 'buffer-size', converter: numberAttribute }) bufferSize?: number;

  /** Delivers the buffered readings after this many milliseconds, even if the buffer is not full. */
  @property({ converter: numberAttribute }) period?: number;

  /** Stops listening to the sensor. `read()` still works. */
  @property({ type: Boolean, reflect: true }) paused = false;

  /** The name of an emulated device. If neither this element nor an ancestor names one, the hardware is used. */
  @property() device?: string;

  readonly #devices = new DeviceLink(this);
  #finding: Promise<void> = Promise.resolve();
  #found: Sensor[] = [];
  #sensor?: Sensor;
  #reading?: SensorReading;
  #plot = new Plot();
  #error?: CairnError;
  #wasDataLost = false;

  constructor() {
    super();
    new WhileConnected(
      this,
      () => [this.#devices.device, this.quantity, this.context, this.url],
      (signal) => (this.#finding = this.#find(signal)),
    );
    new WhileConnected(
      this,
      () => [this.#sensor, this.paused, this.bufferSize, this.period],
      (signal) => this.#listen(signal),
    );
  }

  /** The sensor that was found, with its channels, units and ranges. */
  get sensor(): Sensor | undefined {
    return this.#sensor;
  }

  /** The latest reading. */
  get reading(): SensorReading | undefined {
    return this.#reading;
  }

  /** Takes one reading. */
  async read(options?: { signal?: AbortSignal }): Promise<SensorReading> {
    await this.updateComplete;
    await this.#finding;
    if (!this.#sensor) throw this.#error;
    return this.#sensor.read(options);
  }

  protected override render(): unknown {
    const channels = this.#sensor?.channels ?? [];
    const label = this.paused ? t('Resume') : t('Pause');
    const notice = this.#notice;
    const url = html`<span><bdi>${this.#sensor?.url}</bdi></span>`;
    const toggle = (): boolean => (this.paused = !this.paused);
    return html`
      <div class="panel" part="panel">
        <header role="none">
          ${icon(activity)} ${this.#renderTitle()}
          ${iconButton(label, this.paused ? play : pause, toggle, { disabled: !this.#sensor })}
        </header>
        <div class="chart">${this.#plot.render(channels)} ${renderEmulated(this.#devices.device.emulated)}</div>
        <dl part="channels">${channels.map((channel, index) => this.#renderChannel(channel, index))}</dl>
        <footer role="none">${notice ? renderNotice(notice) : html`<div class="notice muted">${url}</div>`}</footer>
      </div>
    `;
  }

  get #notice(): Notice | undefined {
    const error = this.#error;
    if (error?.code === 'permission-needed') {
      const run = (): unknown => this.#devices.device.requestPermission('motion');
      return { kind: 'info', message: t('This needs the motion sensors.'), action: { label: t('Allow'), run } };
    }
    if (error) return { kind: 'error', message: error };
    if (this.paused) return { kind: 'info', message: t('Paused.') };
    if (this.#wasDataLost) return { kind: 'warning', message: t('Some readings were lost.') };
    return this.#reading ? undefined : { kind: 'busy', message: t('Waiting for a reading…') };
  }

  #renderTitle(): unknown {
    if (this.#found.length < 2) return html`<span class="title">${t(this.#sensor?.description ?? 'Sensor')}</span>`;
    const choose = ({ target }: Event): void =>
      this.#setSensor(this.#found[(target as HTMLSelectElement).selectedIndex]);
    return html`<select class="title" aria-label=${t('Sensor')} @change=${choose}>
      ${this.#found.map((each) => html`<option .selected=${each === this.#sensor}>${t(each.description)}</option>`)}
    </select>`;
  }

  #renderChannel({ name, unit, min, max }: SensorChannel, index: number): unknown {
    const value = this.#reading?.values[name];
    const digits = unit === '%' || max >= 90 ? 0 : 2;
    const number = (Number(value?.toFixed(digits)) + 0).toLocaleString(locale.tag, { minimumFractionDigits: digits });
    const measure = unit === '°' ? `${number}°` : `${number} ${t(unit)}`;
    const text = value === undefined ? '–' : unit ? measure : value ? t('Yes') : t('No');
    return html`
      <div class=${unit ? `series-${index % 3}` : ''}>
        <dt>${t(name)}</dt>
        <dd><bdi dir="ltr">${text}</bdi></dd>
        ${unit ? html`<dd class="range"><bdi>${t('{min} to {max}', { min, max })}</bdi></dd>` : nothing}
      </div>
    `;
  }

  async #find(signal: AbortSignal): Promise<void> {
    const { url, quantity, context } = this;
    this.#found = [];
    this.#setSensor(undefined);
    try {
      const found = await this.#devices.device.findSensors(url || { quantity, context });
      if (signal.aborted) return;
      const name = url || [quantity, context].filter(Boolean).join(', ');
      if (!found.length) throw new CairnError('unsupported', msg('This device has no sensor for “{name}”.', { name }));
      this.#found = found;
      this.#setSensor(found[0]);
    } catch (thrown) {
      if (!signal.aborted) this.#fail(toCairnError(thrown));
    }
  }

  #setSensor(sensor: Sensor | undefined): void {
    this.#sensor = sensor;
    this.#reading = this.#error = undefined;
    this.#plot = new Plot();
    this.requestUpdate();
  }

  #listen(signal: AbortSignal): void {
    if (!this.#sensor) return;
    const [bufferSize, period] = [this.bufferSize, this.period].map(toOptionalNumber);
    this.#error = undefined;
    this.#wasDataLost = false;
    try {
      if (!this.paused) this.#sensor.listen(this.#onReadings, { bufferSize, period, signal, onError: this.#fail });
    } catch (thrown) {
      this.#fail(toCairnError(thrown));
    }
  }

  readonly #onReadings = (readings: SensorReading[], dataLost: boolean): void => {
    const changes = readings.map(({ values }) => this.#plot.add(values));
    if (changes.includes(true) || this.#error || dataLost !== this.#wasDataLost) this.requestUpdate();
    this.#error = undefined;
    this.#wasDataLost = dataLost;
    this.#reading = readings.at(-1)!;
    emit(this, 'cairn-reading', { ...this.#reading, readings, dataLost });
  };

  readonly #fail = (error: CairnError): void => {
    this.#error = error.code === 'permission-needed' ? error : emitError(this, error);
    this.requestUpdate();
  };
}

declare global {
  interface HTMLElementTagNameMap {
    'cairn-sensor': CairnSensor;
  }
  interface HTMLElementEventMap {
    'cairn-reading': CustomEvent<SensorBatch>;
  }
}
