import { html, nothing } from 'lit';
import { AsyncDirective, directive } from 'lit/async-directive.js';
import { locale, t } from '../../../core/text.js';
import { clamp, type Point } from '../../../geo/point.js';
import type { ProfilePoint } from '../../../geo/track-figures.js';
import { styleProps } from '../style-props.js';
import { formatDistance, formatHeight } from '../units.js';

/** The chart is drawn this many units wide and 100 high, and is stretched to its box. */
const COLUMNS = 200;
/** The chart spans at least this many metres of height, so that noise on flat ground does not look like hills. */
const MIN_RANGE_METRES = 40;
/** By how much of the track's length each key moves. */
const KEY_STEPS: Record<string, number> = {
  ArrowRight: 0.02,
  ArrowUp: 0.02,
  ArrowLeft: -0.02,
  ArrowDown: -0.02,
  PageUp: 0.1,
  PageDown: -0.1,
  Home: -1,
  End: 1,
};

interface Chart {
  points: ProfilePoint[];
  lowest: number;
  highest: number;
  outline: string;
  area: string;
  /** Hundredths of the chart's height, from the top. */
  y: (alt: number) => number;
}

/** Keeps a line's ends, and the lowest and highest point of each column. */
function thin(line: ProfilePoint[], columnMetres: number): ProfilePoint[] {
  const columns = new Map<number, [low: ProfilePoint, high: ProfilePoint]>();
  for (const point of line) {
    const column = Math.floor(point.along / columnMetres);
    const [low, high] = columns.get(column) ?? [point, point];
    columns.set(column, [point.alt < low.alt ? point : low, point.alt > high.alt ? point : high]);
  }
  return [...new Set([line[0]!, ...[...columns.values()].flat(), line.at(-1)!])].sort((a, b) => a.along - b.along);
}

function chartOf(profile: ProfilePoint[][], length: number): Chart {
  const points = profile.flat();
  const lowest = points.reduce((least, { alt }) => Math.min(least, alt), Infinity);
  const highest = points.reduce((most, { alt }) => Math.max(most, alt), -Infinity);
  const range = Math.max(highest - lowest, MIN_RANGE_METRES);
  const x = (along: number): string => ((along / length) * COLUMNS).toFixed(1);
  const y = (alt: number): number => 48 - ((alt - (lowest + highest) / 2) / range) * 84;
  let [outline, area] = ['', ''];
  for (const line of profile) {
    const vertices = thin(line, length / COLUMNS).map(({ along, alt }) => `${x(along)} ${y(alt).toFixed(1)}`);
    const path = `M${vertices.join('L')}`;
    outline += path;
    area += `${path}V100H${x(line[0]!.along)}Z`;
  }
  return { points, lowest, highest, outline, area, y };
}

function nearestIndex(points: ProfilePoint[], along: number): number {
  const after = points.findIndex((point) => point.along >= along);
  if (after < 1) return after ? points.length - 1 : 0;
  return points[after]!.along - along < along - points[after - 1]!.along ? after : after - 1;
}

/** A chart of altitude against distance. It is a slider: a finger, the mouse or the arrow keys pick a position to read. */
class ElevationProfile extends AsyncDirective {
  #profile?: ProfilePoint[][];
  #chart!: Chart;
  #length = 0;
  #onPoint?: (point: Point | undefined) => void;
  #index?: number;

  render(profile: ProfilePoint[][], length: number, onPoint?: (point: Point | undefined) => void): unknown {
    if (profile !== this.#profile) {
      this.#forget();
      this.#chart = chartOf(profile, length);
    }
    [this.#profile, this.#length, this.#onPoint] = [profile, length, onPoint];
    return this.#render();
  }

  protected override disconnected(): void {
    this.#forget();
  }

  #forget(): void {
    if (this.#index !== undefined) this.#onPoint?.(undefined);
    this.#index = undefined;
  }

  #select(index: number | undefined): void {
    if (index === this.#index || !this.isConnected) return;
    this.#index = index;
    this.setValue(this.#render());
    this.#onPoint?.(index === undefined ? undefined : this.#chart.points[index]);
  }

  readonly #onPointer = (event: PointerEvent): void => {
    const chart = event.currentTarget as HTMLElement;
    // A drag along the chart must not pan a map that is under it.
    event.stopPropagation();
    if (event.type === 'pointerdown') chart.focus({ preventScroll: true });
    const { left, width } = chart.getBoundingClientRect();
    this.#select(nearestIndex(this.#chart.points, ((event.clientX - left) / width) * this.#length));
  };

  readonly #onLeave = (event: Event): void => {
    if (event.type === 'blur' || !(event.currentTarget as HTMLElement).matches(':focus')) this.#select(undefined);
  };

  readonly #onKey = (event: KeyboardEvent): void => {
    const step = KEY_STEPS[event.key];
    if (!step || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    event.stopPropagation();
    const [{ points }, from] = [this.#chart, this.#index ?? 0];
    const index = nearestIndex(points, points[from]!.along + step * this.#length);
    // Where points are far apart, a key still moves to the next one.
    this.#select(clamp(step > 0 ? Math.max(index, from + 1) : Math.min(index, from - 1), 0, points.length - 1));
  };

  #render(): unknown {
    const { points, lowest, highest, outline, area, y } = this.#chart;
    const { along, alt, time } = points[this.#index ?? 0]!;
    const reading = [
      t('{height} high at {distance}', { height: formatHeight(alt), distance: formatDistance(along) }),
      time !== undefined && new Date(time).toLocaleTimeString(locale.tag, { timeStyle: 'short' }),
    ]
      .filter(Boolean)
      .join(' · ');
    const range = t('Elevation {lowest} to {highest}', {
      lowest: formatHeight(lowest),
      highest: formatHeight(highest),
    });
    const isRead = this.#index !== undefined;
    const place = { '--_x': `${(along / this.#length) * 100}%`, '--_y': `${y(alt)}%` };
    return html`
      <div class="profile">
        <p class=${isRead ? 'reading' : 'muted'} aria-hidden="true">${isRead ? reading : range}</p>
        <div
          class="chart"
          dir="ltr"
          role="slider"
          tabindex="0"
          aria-label=${range}
          aria-valuemin="0"
          aria-valuemax=${Math.round(this.#length)}
          aria-valuenow=${Math.round(along)}
          aria-valuetext=${reading}
          @pointerdown=${this.#onPointer}
          @pointermove=${this.#onPointer}
          @pointerleave=${this.#onLeave}
          @focus=${() => this.#select(this.#index ?? 0)}
          @blur=${this.#onLeave}
          @keydown=${this.#onKey}
        >
          <svg viewBox="0 0 ${COLUMNS} 100" preserveAspectRatio="none" aria-hidden="true">
            <path class="ground" d=${area} />
            <path class="outline" d=${outline} />
          </svg>
          ${isRead ? html`<div class="cursor" ${styleProps(place)}></div>` : nothing}
        </div>
        <div class="axis muted" dir="ltr" aria-hidden="true">
          <bdi>0</bdi><bdi>${formatDistance(this.#length / 2)}</bdi><bdi>${formatDistance(this.#length)}</bdi>
        </div>
      </div>
    `;
  }
}

export const elevationProfile = directive(ElevationProfile);
