import { html, nothing } from 'lit';
import locate from 'lucide/dist/esm/icons/locate-fixed.mjs';
import square from 'lucide/dist/esm/icons/square.mjs';
import { childOf } from '../../core/abort.js';
import { plural, t } from '../../core/text.js';
import { averageOf, isElsewhere, type Average, type Sample } from '../../geo/average.js';
import { isPoint, type Point } from '../../geo/point.js';
import { icon } from '../shared/icon.js';
import { renderNotice } from '../shared/notice.js';
import { landmarkAt } from '../shared/save-landmark.js';
import { formatDistance } from '../shared/units.js';
import { followFixes, type UserPosition } from '../shared/user-position.js';
import type { Editing } from './editing.js';

/** In metres a second. A receiver at rest reports less. */
const WALKING_SPEED = 0.8;

/** One stray fix is left out. This many in a row mean that the person has walked on. */
const MAX_STRAYS = 3;

const round = (value: number | undefined, decimals: number): number | undefined =>
  value && Number(value.toFixed(decimals));

/** The part of the editor that shows a position's accuracy, and averages further fixes after “Save where I am”. */
export class FixAverager {
  readonly #editing: Editing;
  readonly #samples: Sample[] = [];
  #average?: Average;
  #running?: AbortController;
  #strays = 0;
  #isLost = false;

  constructor(editing: Editing) {
    this.#editing = editing;
  }

  stop(): void {
    this.#running?.abort();
    this.#running = undefined;
  }

  render(): unknown {
    const { base, measured, origin } = this.#editing.draft;
    const { accuracy } = measured ?? base;
    const count = this.#average?.count ?? 0;
    const mayAverage = origin === 'here';
    if (accuracy === undefined && !mayAverage) return nothing;
    const toggle = (): void => {
      if (this.#running) this.stop();
      else this.#start();
      this.#editing.changed();
    };
    const progress = this.#running
      ? this.#isLost
        ? t('Waiting for a position…')
        : plural(count, '{count} fix. Stand still.', '{count} fixes. Stand still.')
      : count > 1 && plural(count, 'Average of {count} fix', 'Average of {count} fixes');
    const message = t('The position has moved, so averaging has stopped.');
    return html`<div class="inline accuracy">
        <span class="lines">
          <span
            >${accuracy === undefined ? t('Accuracy unknown') : t('Accuracy ± {distance}', { distance: formatDistance(accuracy) })}</span
          >
          ${progress ? html`<small class="muted">${progress}</small>` : nothing}
        </span>
        ${
          mayAverage
            ? html`<button type="button" @click=${toggle}>
                ${icon(this.#running ? square : locate)}${this.#running ? t('Stop') : t('Average fixes')}
              </button>`
            : nothing
        }
      </div>
      ${this.#strays >= MAX_STRAYS ? renderNotice({ kind: 'warning', message }) : nothing}`;
  }

  #start(): void {
    const { router, draft } = this.#editing;
    const { host } = router;
    const { signal } = (this.#running = childOf(this.#editing.signal));
    [this.#strays, this.#isLost] = [0, false];
    if (!this.#samples.length) {
      const { lat, lon, alt, accuracy, altAccuracy, time = draft.began } = draft.measured ?? draft.base;
      this.#samples.push({ ...({ lat, lon } as Point), alt, accuracy, altAccuracy, time });
      this.#average = averageOf(this.#samples);
    }
    followFixes(host.ownerDocument, router.map.context, (fix) => isPoint(host.position) || this.#add(fix), signal);
    // A page that sets `position` gives a new object for each fix.
    let seen = host.position;
    const controller = {
      hostUpdate: () => seen !== host.position && isPoint((seen = host.position)) && this.#add(seen),
    };
    host.addController(controller);
    signal.addEventListener('abort', () => host.removeController(controller));
  }

  #add(fix: (UserPosition & { speed?: number }) | undefined): void {
    const { draft } = this.#editing;
    this.#isLost = !fix;
    if (!fix) return this.#editing.router.host.requestUpdate();
    const { lat, lon, accuracy, altAccuracy, time = Date.now() } = fix;
    // A location element repeats its last fix until it has a new one.
    if (time <= this.#samples.at(-1)!.time) return;
    const sample = { lat, lon, alt: landmarkAt(fix, '').alt, accuracy, altAccuracy, time };
    const isOtherSource = !!fix.emulated !== !!draft.base.properties?.emulated;
    if (isOtherSource || fix.speed! > WALKING_SPEED || isElsewhere(this.#average!, sample)) {
      if (++this.#strays >= MAX_STRAYS) this.stop();
      return this.#editing.changed();
    }
    this.#strays = 0;
    this.#samples.push(sample);
    const average = (this.#average = averageOf(this.#samples));
    draft.measured = {
      lat: round(average.lat, 8),
      lon: round(average.lon, 8),
      alt: round(average.alt, 2),
      accuracy: round(average.accuracy, 2),
      altAccuracy: round(average.altAccuracy, 2),
      time: average.time,
    };
    this.#editing.changed();
  }
}
