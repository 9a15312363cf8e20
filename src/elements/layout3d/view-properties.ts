import type { ReactiveElement } from 'lit';
import { fromDegrees, ONE } from '../../micro3d/units.js';
import { toOptionalNumber } from '../shared/attributes.js';
import { MAX_ZOOM, MIN_ZOOM, type Camera } from './camera.js';
import { numberOf } from './number-attributes.js';

export const VIEW = ['rotateX', 'rotateY', 'rotateZ', 'zoom'] as const;
type Name = (typeof VIEW)[number];

/** A little from above and from one side shows a shape best. */
const DEFAULTS = { rotateX: 12, rotateY: -25, rotateZ: 0, zoom: 1 };

/**
 * Backs the viewer's angles and zoom. They read as the user has left the view, and remember what was set for `reset()`.
 */
export class ViewProperties {
  readonly #host: ReactiveElement;
  readonly #camera: Camera;
  readonly #given: Partial<Record<Name, number>> = {};
  /**
   * The properties set since the last update. They are applied then, since a layout may be assigned along with them.
   */
  readonly #changed = new Set<Name>();

  constructor(host: ReactiveElement, camera: Camera) {
    this.#host = host;
    this.#camera = camera;
  }

  get(name: Name): number {
    const wanted = this.#wanted(name);
    if (this.#changed.has(name)) return wanted;
    if (name === 'zoom') return this.#camera.zoom;
    const angle = this.#camera.layout.angles[VIEW.indexOf(name)]!;
    // A layout has 4096 steps to a turn, and would give 12° back as 12.04°.
    return angle === fromDegrees(wanted) ? wanted : (angle * 360) / ONE;
  }

  set(name: Name, value: number | undefined): void {
    this.#given[name] = toOptionalNumber(value);
    // An initial `undefined` must not undo what a script has done to the layout.
    if (this.#host.hasUpdated || this.#given[name] !== undefined) this.#changed.add(name);
    this.#host.requestUpdate();
  }

  takeChanges(): Name[] {
    const names = [...this.#changed];
    this.#changed.clear();
    return names;
  }

  /** Moves the camera to what was set for these, and returns the errors. */
  apply(names: readonly Name[]): unknown[] {
    const errors: unknown[] = [];
    for (const name of names) {
      try {
        const wanted = this.#wanted(name);
        if (name === 'zoom') this.#camera.zoom = numberOf(name, wanted, 1, MIN_ZOOM, MAX_ZOOM);
        else this.#camera.setAngle(name, fromDegrees(numberOf(`rotate-${name.at(-1)!.toLowerCase()}`, wanted, 0)));
      } catch (error) {
        errors.push(error);
      }
    }
    return errors;
  }

  /** The value that was set, or its default. The default angles are 0 for a layout that the page assigned. */
  #wanted(name: Name): number {
    return this.#given[name] ?? (this.#camera.givenLayout && name !== 'zoom' ? 0 : DEFAULTS[name]);
  }
}
