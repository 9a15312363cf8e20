import { html, svg } from 'lit';
import { locale } from '../../core/text.js';
import type { SensorChannel, SensorReading } from '../../device/device.js';

type Values = SensorReading['values'];

const SAMPLES = 180;

/** The line chart of a `<cairn-sensor>`. It skips repeated readings, so that a sensor at rest causes no redraw. */
export class Plot {
  readonly #samples: Values[] = [];

  /** Returns whether the picture has changed. */
  add(values: Values): boolean {
    if (JSON.stringify(values) === JSON.stringify(this.#samples.at(-1))) return false;
    if (this.#samples.push(values) > SAMPLES) this.#samples.shift();
    return true;
  }

  render(channels: readonly SensorChannel[]): unknown {
    const measured = channels.filter(({ unit }) => unit);
    const [low, high] = this.#range(measured);
    const y = (value: number): string => (96 - (92 * (value - low)) / (high - low)).toFixed(1);
    const line = ({ name, min, max }: SensorChannel, index: number): unknown => {
      let [path, before] = ['', undefined as number | undefined];
      this.#samples.forEach(({ [name]: value }, at, { length }) => {
        if (value === undefined) return;
        const x = SAMPLES - length + at;
        // The first value is drawn from the left edge. A heading that passes north is not drawn across the whole plot.
        if (before === undefined) path = `M0 ${y(value)}H${x}`;
        else path += `${Math.abs(value - before) > (max - min) * 0.75 ? 'M' : 'L'}${x} ${y(value)}`;
        before = value;
      });
      return svg`<path class="series-${index % 3}" d=${path && `${path}H${SAMPLES}`} />`;
    };
    const hasSamples = this.#samples.length > 0;
    return html`
      <div class="plot" part="plot" aria-hidden="true">
        <svg viewBox="0 0 ${SAMPLES} 100" preserveAspectRatio="none">
          <path class="axis" d="M0 ${hasSamples ? y(0) : 50}H${SAMPLES}" />
          ${measured.map(line)}
        </svg>
        <span>${hasSamples ? high.toLocaleString(locale.tag) : ''}</span
        ><span>${hasSamples ? low.toLocaleString(locale.tag) : ''}</span>
      </div>
    `;
  }

  /** Round numbers around the samples and zero, so that the scale seldom changes. */
  #range(channels: SensorChannel[]): [number, number] {
    const values = this.#samples.flatMap((sample) => channels.map(({ name }) => sample[name] ?? 0));
    const round = (size: number): number => {
      const decade = 10 ** Math.floor(Math.log10(Math.max(size, 1)));
      return decade * [1, 2, 5, 10].find((factor) => factor * decade >= size)!;
    };
    const least = Math.min(0, ...channels.map(({ min }) => min));
    const most = Math.max(1, ...channels.map(({ max }) => max));
    if (channels[0]?.unit === '%') return [least, most];
    return [Math.max(least, -round(-Math.min(0, ...values))), Math.min(most, round(Math.max(0, ...values)))];
  }
}
