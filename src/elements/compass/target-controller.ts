import type { LitElement } from 'lit';
import { CairnError, invalidArgument } from '../../core/errors.js';
import { Limiter } from '../../core/limiter.js';
import { msg } from '../../core/message.js';
import type { ValidFix } from '../../formats/fix.js';
import type { Landmark } from '../../formats/landmark.js';
import { isPoint, type Point } from '../../geo/point.js';
import { WhileConnected } from '../shared/while-connected.js';
import type * as Targets from './targets.js';
import type { Bearing, TargetOptions, CompassTarget } from './targets.js';

type Host = LitElement & TargetOptions & { target?: CompassTarget | string };

/** Resolves the `target` of `<cairn-compass>` to a place, and steps through the landmarks that it can point to. */
export class TargetController {
  place?: CompassTarget;
  readonly #host: Host;
  #module?: typeof Targets;
  /** The targets keep their order until the person has stepped through them all, even if walking changes the nearest. */
  #choices: CompassTarget[] = [];
  /** The heading changes many times a second, and a long track should not be searched again for each. */
  #last?: { here: Point; there: CompassTarget; bearing: Bearing };
  readonly #steps = new Limiter(1);

  constructor(host: Host, onError: (thrown: unknown) => void) {
    this.#host = host;
    new WhileConnected(
      host,
      () => [host.target, host.store, host.withoutExamples],
      (signal) => this.#resolve(signal).catch((thrown) => signal.aborted || onError(thrown)),
    );
  }

  bearingFrom(here: Point | undefined): Bearing | undefined {
    const [module, there, last] = [this.#module, this.place, this.#last];
    if (!module || !here || !there) return undefined;
    if (there.geometry && there === last?.there && here.lat === last.here.lat && here.lon === last.here.lon) {
      return last.bearing;
    }
    this.#last = { here, there, bearing: module.bearingTo(there, here) };
    return this.#last.bearing;
  }

  /** Goes to the next or previous target. One step between the last and the first selects no target. */
  step(direction: number, here: Point | undefined): Promise<CompassTarget | undefined> {
    return this.#steps.run(async () => {
      const { listTargets } = await this.#load();
      const { target } = this.#host;
      if (!this.#choices.includes(target as CompassTarget)) this.#choices = await listTargets(this.#host, here);
      const at = this.#choices.findIndex((each) => each === target || (!!each.id && each.id === this.place?.id));
      return (this.#host.target = this.place =
        this.#choices[at < 0 && direction < 0 ? this.#choices.length - 1 : at + direction]);
    });
  }

  async save(name: string, fix: ValidFix): Promise<Landmark> {
    const landmark = await (await this.#load()).savePlace(this.#host, name, fix);
    this.#choices = [];
    return landmark;
  }

  async #load(): Promise<typeof Targets> {
    return (this.#module ??= await import('./targets.js'));
  }

  async #resolve(signal: AbortSignal): Promise<void> {
    const { target } = this.#host;
    this.place = typeof target === 'object' && isPoint(target) ? target : undefined;
    if (!target) return;
    const { findTarget } = await this.#load();
    if (typeof target !== 'string' && !isPoint(target))
      throw invalidArgument('A target needs numbers for lat and lon.');
    const place = typeof target === 'string' ? await findTarget(this.#host, target.trim()) : target;
    if (signal.aborted) return;
    const name = String(target);
    if (!place) throw new CairnError('not-found', msg('There is no landmark “{name}” to point to.', { name }));
    this.place = place;
    this.#host.requestUpdate();
  }
}
