import type { LitElement } from 'lit';
import type { CairnError } from '../../core/errors.js';
import { t } from '../../core/text.js';
import type { Orientation } from '../../device/device.js';
import { unwrapLon } from '../../geo/point.js';
import { WhileConnected } from '../shared/while-connected.js';
import type { LocationLink } from '../shared/location-link.js';

/** A sensor's true or magnetic north, or the direction of travel. */
export type HeadingSource = 'true' | 'magnetic' | 'course';

/** A smaller change is a shaking hand or sensor noise, and would cause constant rendering. */
const MIN_CHANGE_DEGREES = 0.6;
/** Below this speed, in metres a second, a GPS course is noise. */
const MIN_SPEED = 0.4;

/** Gives `<cairn-compass>` the device's heading: from its compass sensor or, without one, from its GPS course. */
export class HeadingController {
  orientation?: Orientation;
  /** Why there is no orientation. */
  error?: CairnError;
  readonly #link: LocationLink;
  #course?: number;

  constructor(host: LitElement, link: LocationLink) {
    this.#link = link;
    const onOrientation = (now: Orientation): void => {
      const before = this.orientation;
      const isSame = (name: 'heading' | 'pitch' | 'roll'): boolean =>
        Math.abs(unwrapLon(now[name], before![name]) - before![name]) < MIN_CHANGE_DEGREES;
      if (before?.north === now.north && isSame('heading') && isSame('pitch') && isSame('roll')) return;
      this.orientation = now;
      this.error = undefined;
      host.requestUpdate();
    };
    const onError = (error: CairnError): void => {
      this.orientation = undefined;
      this.error = error;
      host.requestUpdate();
    };
    new WhileConnected(
      host,
      () => [link.device],
      (signal) => {
        this.orientation = this.error = this.#course = undefined;
        link.device.watchOrientation(onOrientation, { signal, onError });
      },
    );
  }

  get degrees(): number | undefined {
    return this.orientation?.heading ?? this.#course;
  }

  get source(): HeadingSource | undefined {
    return this.orientation?.north ?? (this.#course === undefined ? undefined : 'course');
  }

  get sourceName(): string | undefined {
    const names = { true: t('True north'), magnetic: t('Magnetic north'), course: t('GPS course') };
    return this.source && names[this.source];
  }

  /** The last course is kept while the device stands still. */
  onFix(): void {
    const { valid, course, speed = Infinity } = this.#link.fix ?? {};
    if (valid && course !== undefined && speed >= MIN_SPEED) this.#course = course;
  }
}
