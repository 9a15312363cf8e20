import type { LitElement } from 'lit';
import { CairnError, invalidArgument } from '../../core/errors.js';
import { english } from '../../core/text.js';
import type { ValidFix } from '../../formats/fix.js';
import type { Landmark } from '../../formats/landmark.js';
import { isPoint, type Point } from '../../geo/point.js';
import { WhileConnected } from '../shared/connection.js';
import type * as Targets from './targets.js';
import type { Shelf, CompassTarget } from './targets.js';

type Host = LitElement & Shelf & { target?: CompassTarget | string };

/** What a compass points to. */
export class Guide {
  place?: CompassTarget;
  readonly #host: Host;
  #module?: typeof Targets;
  /** The order stays as it is for one round, though walking changes which is nearest. */
  #round: CompassTarget[] = [];
  #steps: Promise<unknown> = Promise.resolve();

  constructor(host: Host, onError: (thrown: unknown) => void) {
    this.#host = host;
    new WhileConnected(
      host,
      () => [host.target, host.store, host.withoutExamples],
      (signal) => this.#resolve(signal).catch((thrown) => signal.aborted || onError(thrown)),
    );
  }

  wayFrom(here: Point | undefined): { azimuth: number; metres: number } | undefined {
    const [module, there] = [this.#module, this.place];
    return module && here && there && { azimuth: module.azimuth(here, there), metres: module.distance(here, there) };
  }

  /** Goes to the next or previous target. Between the last and the first there is none. */
  step(direction: number, here: Point | undefined): Promise<CompassTarget | undefined> {
    const run = async (): Promise<CompassTarget | undefined> => {
      const { listTargets } = await this.#load();
      const { target } = this.#host;
      if (!this.#round.includes(target as CompassTarget)) this.#round = await listTargets(this.#host, here);
      const at = this.#round.findIndex((each) => each === target || (!!each.id && each.id === this.place?.id));
      return (this.#host.target = this.place =
        this.#round[at < 0 && direction < 0 ? this.#round.length - 1 : at + direction]);
    };
    const result = this.#steps.then(run);
    this.#steps = result.catch(() => {});
    return result;
  }

  async save(name: string, fix: ValidFix): Promise<Landmark> {
    const landmark = await (await this.#load()).savePlace(this.#host, name, fix);
    this.#round = [];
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
    if (!place)
      throw new CairnError(
        'not-found',
        english('There is no landmark “{name}” to point to.', { name: String(target) }),
      );
    this.place = place;
    this.#host.requestUpdate();
  }
}
